"""Daily counts as cases without ids, which is how the model of one setting takes them."""

from collections import Counter
from itertools import chain, repeat

import numpy as np

from plci_core.base.arrays import Floats, Ints
from plci_core.base.errors import PlciError
from plci_core.formats.apply.counts import NO_DAY, Tally
from plci_core.formats.cases.line_list import Case
from plci_core.formats.mapping import MappedTable
from plci_core.formats.tables.numbers import number

MAX_CASES = 1_000_000
# How long an ill child is taken to be away, in turning absences into cases. An assumption.
DAYS_AWAY = 3


def daily_cases(tally: Tally, table: MappedTable, group_of: dict[str, str]) -> list[Case]:
    """All the cases of one entry are one object, so that many take little room."""
    if (interval := table.setting("interval")) != "day":
        raise PlciError(
            f"{table.name} counts by the {interval}, but a forecast for one school or home needs "
            "the cases of each day. Regions (plci regions) forecasts from weekly counts. If these "
            "really are days, answer interval=day."
        )
    tally = _latest(tally)
    counts = np.nan_to_num(tally.counts)
    if counts.sum() > MAX_CASES:
        raise PlciError(
            f"{table.name} counts more than {MAX_CASES:,} cases, the limit. Regions (plci "
            "regions) takes any number."
        )
    if table.setting("counts") == "away":
        counts = _rise_in_absences(tally, table)
    elif (counts % 1).any():
        table.note("some counts are not a whole number. They are rounded so that their sum stays.")
    if (counts < 0).any() or (counts % 1).any():
        counts = _whole_and_positive(tally, counts)
    entries: Counter[Case] = Counter()
    for at in np.flatnonzero(counts).tolist():
        name = tally.places[tally.place[at]]
        days = (tally.onset[at], tally.report[at])
        onset, report = (None if day == NO_DAY else int(day) for day in days)
        group, is_imported = group_of.get(name, name) or None, bool(tally.imported[at])
        entries[Case(None, group, onset, report, imported=is_imported)] += int(counts[at])
    return list(chain.from_iterable(repeat(case, count) for case, count in entries.items()))


def _latest(tally: Tally) -> Tally:
    """Each place and day as its latest version has it."""
    if (tally.as_of == NO_DAY).all():
        return tally
    cell = np.unique(tally.place * 10**10 + tally.days, return_inverse=True)[1]
    latest = np.full(cell.max() + 1, NO_DAY)
    np.maximum.at(latest, cell, tally.as_of)
    return tally.only(tally.as_of == latest[cell])


def _in_time(tally: Tally) -> list[Ints]:
    """The entries of each place, in the order of their days."""
    order = np.lexsort((tally.days, tally.place))
    return np.split(order, np.flatnonzero(np.diff(tally.place[order])) + 1)


def _whole_and_positive(tally: Tally, counts: Floats) -> Floats:
    """A correction comes off the days before it, and fractions carry on to the next day."""
    result = np.zeros(counts.size)
    for entries in _in_time(tally):
        totals = np.minimum.accumulate(np.cumsum(counts[entries])[::-1])[::-1]
        result[entries] = np.diff(np.round(totals.clip(min=0)), prepend=0)
    return result


def _rise_in_absences(tally: Tally, table: MappedTable) -> Floats:
    """New cases are the rise over the usual level, less those who are still away."""
    counts, usual_in_all = np.zeros(tally.counts.size), 0.0
    stated, is_given = number(table.setting("usual level") or "-", "."), ~np.isnan(tally.counts)
    for series in np.unique(tally.series[is_given]):
        entries = np.flatnonzero((tally.series == series) & is_given)
        entries = entries[np.argsort(tally.days[entries], kind="stable")]
        days, away = tally.days[entries], tally.counts[entries]
        usual = float(np.quantile(away, 0.25, method="lower")) if stated is None else stated
        usual_in_all += usual
        for nth, entry in enumerate(entries.tolist()):
            recent = entries[np.searchsorted(days, days[nth] - DAYS_AWAY, "right") : nth]
            counts[entry] = max(away[nth] - usual - counts[recent].sum(), 0)
    table.note(
        f"these are absences, not new cases. The rise over the usual level ({usual_in_all:g} away "
        f"a day) is taken as illness that keeps each away for {DAYS_AWAY} days. That is rough."
    )
    return counts

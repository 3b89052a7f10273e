"""What a table's counts are: new cases, a running total or absences; by the day, week or month."""

from datetime import date

import numpy as np

from plci_core.formats.apply.counts import Tally, tally_as_written
from plci_core.formats.propose.counts import COUNT_ROLES
from plci_core.formats.propose.proposal import Proposal
from plci_core.formats.tables.cell_text import shown
from plci_core.formats.tables.columns import Column
from plci_core.formats.vocabulary.headings import says

# A series that has not fallen in so many steps is likelier a running total; past the second
# figure, that is not worth a question.
LIKELY_TOTAL, SURE_TOTAL = 16, 200
_INTERVALS = {"week": "by the week", "day": "by the day"}


def propose_series(table: Proposal) -> None:
    sheet, named = table.sheet, table.columns("count", "imported count")
    column, headings = table.columns(*COUNT_ROLES)[0], " ".join(one.heading for one in named)
    titles = " ".join((sheet.title, *sheet.titles, "" if named else sheet.header[0]))
    is_of_absences = says(titles, "absent") and not (
        says(titles, "new start") or says(headings, "cases onset")
    )
    if says(headings, "admission"):
        table.settings.setdefault("counts of", "admissions")
    if says(headings, "new incidence"):
        pass
    elif says(headings, "absent") and all(one.is_exactly("absences") for one in named):
        table.settings.setdefault("counts", "away")
    elif is_of_absences or says(headings, "absent prevalence still symptoms"):
        ways = {"away": "all who are away or ill on that day", "new": "those who newly fell ill"}
        table.ask_setting(
            column, "counts", "These seem to be absences, not new cases. Whom do they count?", ways
        )
    elif says(headings or titles, "cumulative"):
        table.settings.setdefault("counts", "running total")
    tally = tally_as_written(table)
    _ask_about_sums(table, tally)
    if "counts" not in table.settings and not says(headings, "new incidence"):
        _propose_running_total(table, column, tally, says(headings, "total"))
    _propose_interval(table, tally)


def _ask_about_sums(table: Proposal, tally: Tally) -> None:
    """A place whose counts are those of all others together, as England's are among its regions."""
    column, (days, day) = table.column("community"), np.unique(tally.days, return_inverse=True)
    if column is None or len(tally.places) < (2 if "" in tally.places else 3) or days.size < 2:
        return
    sums = np.zeros((len(tally.places), days.size))
    np.add.at(sums, (tally.place, day), np.nan_to_num(tally.counts))
    at = int(sums.sum(axis=1).argmax())
    name, rest = tally.places[at], sums.sum(axis=0) - sums[at]
    if rest.sum() > 5 and np.allclose(sums[at], rest, rtol=0.03):
        is_new = name not in table.values.get(column, {})
        table.roles["breakdown"] = tuple(dict.fromkeys((*table.columns("breakdown"), column)))
        table.mark(column, {name: "total"})
        ways = {"total": "a total, which is left out", "counted": "a place like the others"}
        if is_new:
            choices = {words: [f"{column.label}:{name}={one}"] for one, words in ways.items()}
            who = f"{shown(name)} has" if name else "The rows without a place have"
            table.ask(column, f"{who} as many as all the others together. What is it?", choices)


def _propose_running_total(
    table: Proposal, column: Column, tally: Tally, is_headed_total: bool
) -> None:
    steps = tally.steps()[1]
    falls, rises = np.count_nonzero(steps < 0), np.count_nonzero(steps > 0)
    if steps.size < 3 or rises < 2 or falls > (rises + falls) / 8:
        return
    if rises >= SURE_TOTAL or (is_headed_total and not falls):
        table.settings["counts"] = "running total"
    is_likely = is_headed_total or (steps.size if tally.places[1:] else rises) >= LIKELY_TOTAL
    ways = [("running total", "a running total"), ("new", "the new cases of each day")]
    question = f"The counts {'hardly ever' if falls else 'never'} fall. Are they a running total?"
    table.ask_setting(column, "counts", question, dict(ways if is_likely else ways[::-1]))


def _propose_interval(table: Proposal, tally: Tally) -> None:
    column = table.columns("onset", "report", "count on day")[0]
    heading = " ".join(one.heading for one in table.columns("onset", "report", "count"))
    days = np.unique(tally.days)
    gaps = np.diff(days)
    entries, changes = (
        tally.steps() if table.setting("counts") == "running total" else (slice(None), tally.counts)
    )
    busy = np.unique(tally.days[entries][np.nan_to_num(changes) != 0])
    are_weeks_apart = gaps.size > 0 and not (gaps % 7).any()
    is_padded = busy.size > 2 and np.unique(busy % 7).size == 1 and not are_weeks_apart
    dates = (
        [date.fromordinal(day) for day in days.tolist()] if tally.dated and days.size > 2 else []
    )
    next_days = {date.fromordinal(one.toordinal() + 1).day for one in dates if one < date.max}
    if len({one.day for one in dates}) == 1 or next_days == {1}:
        table.settings.setdefault("interval", "month")
    elif are_weeks_apart and (
        days.size > 3 or says(heading, "week") or "weekly" in heading.lower()
    ):
        table.settings.setdefault("interval", "week")
    elif is_padded or (gaps.size > 1 and gaps.min() >= 5 and np.median(gaps) == 7):
        question = "The counts lie a week apart. Are they by the week?"
        table.ask_setting(column, "interval", question, _INTERVALS)
    is_a_weekend = bool(dates) and dates[0].weekday() >= 5 and not says(heading, "start")
    if table.setting("interval") == "week" and (says(heading, "end") or is_padded or is_a_weekend):
        table.settings.setdefault("dates mark", "last day")

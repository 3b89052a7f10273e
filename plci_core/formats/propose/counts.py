"""Whether a table counts cases, in which columns, and whether by day, by week or in all."""

import math
import re
from collections import Counter
from collections.abc import Callable, Sequence
from datetime import date
from itertools import pairwise

import numpy as np

from plci_core.formats.apply.counts import Tally, tally_as_written
from plci_core.formats.propose.dates import kind_of_days
from plci_core.formats.propose.proposal import Proposal
from plci_core.formats.tables.cell_text import listed, shown
from plci_core.formats.tables.content import is_running_number, variety
from plci_core.formats.tables.missing import present
from plci_core.formats.tables.numbers import share_of_numbers
from plci_core.formats.vocabulary.headings import (
    fit,
    has_word,
    is_exactly,
    is_unknown,
    is_usual,
    names_a_group,
    says,
)
from plci_core.formats.vocabulary.values import meaning_of

# From the best sign to the weakest.
_PATTERNS = ("new_cases", "cases", "admissions", "absences", "count")
_PARTS = "local imported positive probable pupil resident staff some_people"
_OF_ONE_CASE = "age sex birth other sign amount relation dose vaccine id grouping area reach dated"
# A series that has not fallen in so many steps is likelier a running total; past the second
# figure, that is not worth a question.
LIKELY_TOTAL, SURE_TOTAL = 16, 200
IsKnown = Callable[[str], bool]


def propose_counts(table: Proposal, is_place: IsKnown) -> None:
    """Give a table of counts its shape and its columns of counts. Leave a list of cases alone."""
    sheet = table.sheet
    if (
        table.columns("count", "imported count", "count in group", "count on day")
        and table.shape != "cases"
    ):
        table.shape = "counts"
        return
    numeric = [
        at
        for at in table.free()
        if share_of_numbers(sheet.columns[at]) >= 0.5 and not _counts_rows(table, at)
    ]
    numeric += [
        at
        for at in table.free()
        if not present(sheet.columns[at])
        and says(sheet.header[at], "cases incidence count")
        and says(sheet.header[at], "cases incidence case ill")
    ]
    named = _named_counts(table, numeric)
    if (
        table.shape == "cases"
        or "count" in table.closed
        or (not table.shape and _lists_people(table, named))
    ):
        return
    places = _columns_of_places(table, numeric, is_place)
    if places:
        table.give("count in group", places)
    elif named:
        _give_named(table, named)
    else:
        _give_unnamed(table, numeric)
    if table.columns("count", "imported count", "count in group"):
        table.shape = "counts"


def _is_a_flag(cells: list[str]) -> bool:
    return set(present(cells)) <= {"0", "1"}


def _counts_rows(table: Proposal, column: int) -> bool:
    cells, heading = table.sheet.columns[column], table.sheet.header[column]
    is_named = says(heading, "cases incidence new") or has_word(heading, "count freq value")
    return (
        not is_named
        and (len(cells) > 3 or says(heading, "serial id case"))
        and is_running_number(cells)
        and len(cells) > 1
    )


def _named_counts(table: Proposal, numeric: list[int]) -> dict[int, tuple[object, ...]]:
    """The columns that are named like counts, each with how well: the least is the best."""
    sheet, found = table.sheet, {}
    is_of_onsets = any(says(sheet.header[at], "illness") for at in table.columns("onset"))
    has_days = all(
        map(any, zip(*(sheet.columns[at] for at in table.columns("onset", "report")), strict=True))
    )
    for at in numeric:
        heading = sheet.header[at]
        fits = [
            (one.unknown_words, says(heading, "cumulative total"), rank, one.rank)
            for rank, pattern in enumerate(_PATTERNS)
            if (one := fit(heading, pattern))
        ]
        is_a_tick = (
            _is_a_flag(sheet.columns[at])
            and not says(heading, "cases count incidence new")
            and not (has_days and _has_one_row_a_day(table) and len(sheet.columns) < 4)
        )
        is_of_one_case = has_word(heading, "days") or (says(heading, "absent") and is_of_onsets)
        if fits and not (is_a_tick or is_of_one_case):
            unknown_words, is_a_total, *ranks = min(fits)
            found[at] = (ranks[0] > 1, is_a_total, unknown_words, *ranks, says(heading, "serial"))
    return dict(sorted(found.items(), key=lambda item: item[1]))


def _has_one_row_a_day(table: Proposal) -> bool:
    sheet = table.sheet
    groups = [
        at
        for at in table.free()
        if says(sheet.header[at], "grouping area")
        or not (sheet.header[at] or share_of_numbers(sheet.columns[at]))
    ]
    keys = (
        sheet.columns[at] for at in (*table.columns("onset", "report", "month", "year"), *groups)
    )
    return len(set(zip(*keys, strict=True))) == len(sheet)


def _lists_people(table: Proposal, named: dict[int, tuple[object, ...]]) -> bool:
    """Whether a column says who each row is. Numbers that only count the days do not."""
    sheet = table.sheet
    is_counted = any(
        says(sheet.header[at], "cases incidence new")
        or (
            says(sheet.header[at], "case")
            and says(sheet.header[at], "count")
            and not says(sheet.header[at], "serial")
        )
        for at in named
    )
    for at in table.free():
        heading, cells = sheet.header[at], sheet.columns[at]
        is_numeric = share_of_numbers(cells) == 1
        if at in sheet.of_kind("id", "name", "first name", "last name") and any(cells):
            is_of_a_person = (
                says(heading, "person id") and not says(heading, "people staff cases")
            ) or says(heading, "id")
            if not is_counted and (
                is_of_a_person
                or not is_numeric
                or (
                    at not in named
                    and _counts_rows(table, at)
                    and not (named and _has_one_row_a_day(table))
                )
            ):
                return True
            if (
                not is_numeric
                and variety(cells) > 0.5
                and says(heading, "person first_name last_name")
            ):
                return True
        elif (
            not heading
            and not is_numeric
            and variety(cells) > 0.8
            and not kind_of_days(cells)
            and not all(map(names_a_group, cells))
        ):
            return True
    return bool(table.columns("id", "name"))


def _columns_of_places(table: Proposal, numeric: list[int], is_place: IsKnown) -> list[int]:
    """A column for each class or region. Among states, ID and IN are not headings like others."""
    header = table.sheet.header
    columns = [at for at in numeric if not meaning_of(header[at], "all")]
    known = [
        at
        for at in columns
        if is_place(header[at])
        or (
            names_a_group(header[at])
            and not is_exactly(header[at], *_PATTERNS)
            and not says(header[at], "id name age size")
        )
    ]
    unknown = [at for at in columns if header[at] and not is_usual(header[at])]
    if (
        len(columns) >= 5
        and len({*known, *unknown}) > 0.7 * len(columns)
        and not any(says(header[at], "cases") for at in columns)
        and _has_one_row_a_day(table)
    ):
        return columns
    return (
        [at for at in columns if at in known or (at in unknown and is_unknown(header[at]))]
        if len(known) > 1
        else []
    )


def _give_named(table: Proposal, named: dict[int, tuple[object, ...]]) -> None:
    sheet, best = table.sheet, next(iter(named))
    strong = [
        at
        for at in named
        if named[at][:2] == named[best][:2]
        and is_exactly(sheet.header[at], "new_cases", "cases", "absences")
    ]
    parts = [at for at in strong if says(sheet.header[at], _PARTS)]
    if len(parts) > 1 and parts == strong:
        for at in sorted(parts):
            table.give("imported count" if says(sheet.header[at], "imported") else "count", [at])
        return
    table.give("imported count" if says(sheet.header[best], "imported") else "count", [best])
    rivals = [
        at for at in named if named[at] == named[best] and sheet.columns[at] != sheet.columns[best]
    ]
    if rivals or not is_exactly(sheet.header[best], *_PATTERNS):
        _ask_which(table, [best, *rivals], together=False)


def _ask_which(table: Proposal, columns: Sequence[int], *, together: bool) -> None:
    labels = [table.sheet.labels[at] for at in columns]
    choices = {
        f"{one} counts the cases": [
            f"{other}={'count' if other == one else 'unused'}" for other in labels
        ]
        for one in labels[:6]
    }
    added = (
        {"they add up": [f"{one}={'count in group' if together else 'count'}" for one in labels]}
        if len(labels) > 1
        else {}
    )
    choices = (added | choices if together else choices | added) | {
        "each row is one case": ["shape=cases"]
    }
    table.ask(
        columns[0],
        f"Which is the count column: {listed(labels, 6)}?"
        if len(labels) > 1
        else f"Is {table.sheet.label(columns[0])} the count column, with the number of new cases?",
        next(iter(choices)),
        dict(choices),
    )


def _give_unnamed(table: Proposal, numeric: list[int]) -> None:
    """Days beside nothing but numbers are counts, unless the numbers describe a case."""
    sheet, header = table.sheet, table.sheet.header
    kinds = [
        at
        for at in numeric
        if is_exactly(header[at], "people")
        or (says(header[at], "cases") and not says(header[at], "rate cumulative total"))
    ]
    unknown = [
        at for at in numeric if not says(header[at], _OF_ONE_CASE) or says(header[at], "cases")
    ]
    is_daily = _has_one_row_a_day(table) or bool(table.shape)
    if (
        len(kinds) == len(numeric) > 0
        and is_daily
        and not (len(kinds) == 1 and _is_a_flag(sheet.columns[kinds[0]]))
    ):
        table.give("count", kinds)
        return
    is_of_cases = any(says(header[at], "illness") for at in table.columns("onset"))
    unknown = [
        at
        for at in unknown
        if not (_is_a_flag(sheet.columns[at]) and (is_of_cases or not is_daily))
    ]
    described = [
        at
        for at in table.free()
        if at not in numeric
        and says(header[at], "sex age outcome illness")
        and not says(header[at], "group")
    ]
    if not unknown or (described and not table.shape):
        return
    if (
        not any(header) and len(unknown) == 1
    ):  # pasted: a day and then its number, or an id and its day
        is_an_id = (
            unknown[0] < min(table.columns("onset", "report"), default=0)
            and variety(sheet.columns[unknown[0]]) == 1
        )
        if not is_an_id or table.shape:
            table.give("count", unknown)
            if variety(sheet.columns[unknown[0]]) == 1 and all(
                len(cell) > 2 for cell in sheet.columns[unknown[0]]
            ):
                _ask_which(table, unknown, together=False)
    elif is_daily and (len(sheet) > 2 or not is_of_cases):
        together = len(unknown) > 1 and all(is_unknown(header[at]) for at in unknown)
        table.give("count in group" if together else "count", unknown if together else unknown[:1])
        _ask_which(table, unknown, together=together)
    else:
        label = sheet.labels[unknown[0]]
        choices = {
            f"{label} counts the cases": [f"{label}=count"],
            "each row is one case": ["shape=cases"],
        }
        table.give("count", unknown[:1])
        table.ask(
            unknown[0],
            f"Is {sheet.label(unknown[0])} the count column, or is each row one case?",
            next(iter(choices)),
            dict(choices),
        )


def propose_count_details(table: Proposal, is_place: IsKnown) -> None:
    """The places, the versions, and the rows that are totals or count something else."""
    sheet = table.sheet
    table.give(
        "as of",
        [
            at
            for at in table.headed("as_of", exactly=True)
            if kind_of_days(sheet.columns[at]) == "dates"
        ][:1],
    )
    if not table.columns("count in group"):
        propose_places(table, is_place)
    keys = [
        sheet.columns[at]
        for at in table.columns("onset", "report", "month", "year", "as of", "community")
    ]
    if len(set(zip(*keys, strict=True))) < len(sheet):
        coded = [at for at in table.free() if says(sheet.header[at], "age sex")]
        table.give(
            "breakdown",
            [
                at
                for at in dict.fromkeys(_worded(table) + coded)
                if at in table.free() and 1 < len(set(sheet.columns[at])) < 200
            ],
        )
    for at in table.columns("community")[-1:]:
        if len(values := set(sheet.columns[at])) > 1 and any(
            meaning_of(one, "all") for one in values
        ):
            table.roles["breakdown"] = tuple(dict.fromkeys((*table.columns("breakdown"), at)))
    for at in table.columns("breakdown"):
        _interpret_breakdown(table, at)


def _worded(table: Proposal) -> list[int]:
    """The free columns of words. Age bands such as 5-9 look like dates."""
    sheet = table.sheet
    filled = [
        at
        for at in table.free()
        if present(sheet.columns[at][:2000]) and not share_of_numbers(sheet.columns[at])
    ]
    return [
        at
        for at in filled
        if kind_of_days(sheet.columns[at]) != "dates" or says(sheet.header[at], "age")
    ]


def propose_places(table: Proposal, is_place: IsKnown) -> None:
    """The finest places: counties before their state, and names before codes."""
    sheet, worded = table.sheet, _worded(table)
    values = {at: set(present(sheet.columns[at])) for at in table.free()}
    named = [
        at
        for at in values
        if says(sheet.header[at], "grouping area")
        and not says(sheet.header[at], "age sex type size people count rate")
        and kind_of_days(sheet.columns[at]) != "empty"
        and sheet.keys[at] != "population"
        and not (
            share_of_numbers(sheet.columns[at])
            and says(sheet.header[at], "calendar_year")
            and min(values[at]) > "1900"
        )
    ]
    known = [
        at
        for at in (*named, *worded)
        if 2 * sum(map(is_place, list(values[at])[:200])) > min(len(values[at]), 200)
    ]
    others = [
        at
        for at in worded
        if (is_unknown(sheet.header[at]) or at in sheet.of_kind("name", "id"))
        and not any(_measure_in(one) is not None for one in list(values[at])[:50])
    ]
    found = known or named or (others if table.columns("count on day") or len(others) == 1 else [])
    finest = sorted(
        found, key=lambda at: (-len(values[at]), at not in worded, says(sheet.header[at], "id"))
    )
    table.give("community", finest[:1])


def _measure_in(value: str) -> bool | None:
    """Whether a value of a long table names the cases (True), or something else that is counted."""
    if len(value) > 40:
        return None
    if is_exactly(value, "new_cases", "cases", "onset") and not says(value, "cumulative total"):
        return True
    is_other = says(
        value, "other_day test admission recovered rate cumulative vaccine prevalence"
    ) and not says(value, "place")
    return False if is_other or (says(value, "total") and says(value, "cases")) else None


def _interpret_breakdown(table: Proposal, column: int) -> None:
    sheet = table.sheet
    values = [
        value
        for value in dict.fromkeys(sheet.columns[column])
        if value not in table.values.get(column, {})
    ]
    measures = {value: _measure_in(value) for value in dict.fromkeys(sheet.columns[column])}
    is_a_place = column in table.columns("community")
    names_measures = not is_a_place and (
        False in measures.values() or says(sheet.header[column], "metric")
    )
    chosen = [value for value, is_cases in measures.items() if is_cases] or list(measures)[:1]

    def meaning(value: str) -> str:
        is_struck_out = (
            meaning_of(value, "status") == "no case" or meaning_of(value, "test") == "negative"
        )
        if is_struck_out or (names_measures and value not in chosen):
            return "not counted"
        return "total" if meaning_of(value, "all") and not names_measures else "counted"

    table.interpret(column, "breakdown", meaning)
    is_clear = None not in measures.values() and list(measures.values()).count(True) == 1
    if names_measures and values and not is_clear:
        label, names = sheet.labels[column], list(measures)[:20]
        choices = {
            one: [
                f"{label}:{other}={'counted' if other == one else 'not counted'}" for other in names
            ]
            for one in dict.fromkeys(chosen[:1] + names[:6])
        }
        choices["all of them add up"] = [f"{label}:{one}=counted" for one in names]
        table.ask(
            column,
            f"Which rows count the cases: {listed(names, 6)}?",
            " and ".join(chosen),
            dict(choices),
        )


def propose_count_settings(table: Proposal) -> None:
    sheet = table.sheet
    headings = [sheet.header[at] for at in table.columns("count", "imported count")]
    column = table.columns("count", "imported count", "count in group", "count on day")[0]
    titles = [sheet.title, *sheet.titles, *(sheet.header[:1] if not headings else ())]
    is_of_cases = any(says(one, "cases onset new incidence") for one in headings)
    if any(says(one, "admission") for one in headings):
        table.settings.setdefault("counts of", "admissions")
    if headings and all(is_exactly(one, "absences") for one in headings):
        table.settings.setdefault("counts", "away")
    elif not is_of_cases and any(
        says(one, "absent prevalence") and not says(one, "new start")
        for one in (*titles, *headings)
    ):
        ways = {"away": "all who are away on that day", "new": "those who newly fell ill"}
        table.ask_setting(
            column, "counts", "This seems to be a table of absences. Whom does it count?", ways
        )
    elif any(says(one, "cumulative") for one in headings or titles):
        table.settings.setdefault("counts", "running total")
    tally = tally_as_written(table)
    _ask_about_sums(table, tally)
    if "counts" not in table.settings and not any(says(one, "new incidence") for one in headings):
        _propose_running_total(table, column, tally, any(says(one, "total") for one in headings))
    _propose_interval(table, tally)


def _ask_about_sums(table: Proposal, tally: Tally) -> None:
    """A place whose counts are those of all others together, as England's are among its regions."""
    column = table.column("community")
    if column is None or len(tally.places) < 3 or np.unique(tally.days).size < 3:
        return
    days, day = np.unique(tally.days, return_inverse=True)
    sums = np.zeros((len(tally.places), days.size))
    np.add.at(sums, (tally.place, day), np.nan_to_num(tally.counts))
    at = int(sums.sum(axis=1).argmax())
    name, rest = tally.places[at], sums.sum(axis=0) - sums[at]
    if (
        rest.sum() > 10
        and np.allclose(sums[at], rest, rtol=0.03)
        and table.values.get(column, {}).get(name) is None
    ):
        table.roles["breakdown"] = tuple(dict.fromkeys((*table.columns("breakdown"), column)))
        table.values.setdefault(column, {})[name] = "total"
        label = table.sheet.labels[column]
        choices = {
            "a total, which is left out": [f"{label}=community", f"{label}:{name}=total"],
            "a place like the others": [f"{label}:{name}=counted"],
        }
        table.ask(
            column,
            f"{shown(name)} has as many as all the others together. What is it?",
            next(iter(choices)),
            dict(choices),
        )


def _propose_running_total(
    table: Proposal, column: int, tally: Tally, is_headed_total: bool
) -> None:
    steps = tally.steps()[1]
    falls, rises = np.count_nonzero(steps < 0), np.count_nonzero(steps > 0)
    if steps.size < 3 or rises < 2 or falls > (rises + falls) / 8:
        return
    is_likely = (
        rises >= LIKELY_TOTAL
        or (steps.size >= LIKELY_TOTAL and len(tally.places) > 1)
        or is_headed_total
    )
    if is_likely and (rises >= SURE_TOTAL or (is_headed_total and not falls)):
        table.settings["counts"] = "running total"
        return
    ways = {"running total": "a running total", "new": "the new cases of each day"}
    question = f"The counts {'hardly ever' if falls else 'never'} fall. Are they a running total?"
    table.ask_setting(
        column, "counts", question, ways if is_likely else dict(reversed(ways.items()))
    )


def _propose_interval(table: Proposal, tally: Tally) -> None:
    column = next(iter(table.columns("onset", "report", "count on day")))
    heading = " ".join(table.sheet.header[at] for at in table.columns("onset", "report", "count"))
    days = np.unique(tally.days).tolist()
    step = math.gcd(*(after - before for before, after in pairwise(days)))
    is_total = table.setting("counts") == "running total"
    changes = tally.steps() if is_total else (np.arange(tally.counts.size), tally.counts)
    busy = np.unique(tally.days[changes[0][np.nan_to_num(changes[1]) != 0]])
    dates = [date.fromordinal(day) for day in days] if tally.dated and len(days) > 2 else []
    is_first = {one.day for one in dates} == {1}
    is_last = {date.fromordinal(day + 1).day for day in days} == {1} if dates else False
    is_padded = busy.size > 2 and np.unique(busy % 7).size == 1 and step % 7 != 0
    if is_first or is_last or (len({one.day for one in dates}) == 1):
        table.settings.setdefault("interval", "month")
    elif (
        step % 7 == 0
        and (len(days) > 3 or re.search("week|woche", heading.casefold()))
        and len(days) > 1
    ):
        table.settings.setdefault("interval", "week")
    elif is_padded or (step == 7 and len(days) == 3):
        question = "All the counts fall on one day of the week. Are they by the week?"
        table.ask_setting(
            column, "interval", question, {"week": "by the week", "day": "by the day"}
        )
    elif (
        len(gaps := Counter(after - before for before, after in pairwise(days)))
        and len(days) > 4
        and min(gaps) >= 5
        and max(gaps, key=gaps.__getitem__) == 7
    ):
        table.ask_setting(
            column,
            "interval",
            "Most days are a week apart. Are the counts by the week?",
            {"week": "by the week", "day": "by the day"},
        )
    is_a_weekend = bool(dates) and dates[0].weekday() >= 5
    if table.setting("interval") == "week" and (
        says(heading, "end") or is_padded or (is_a_weekend and not says(heading, "start"))
    ):
        table.settings.setdefault("dates mark", "last day")

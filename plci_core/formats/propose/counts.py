"""Whether a table counts cases, in which columns, and which of its rows count."""

from collections.abc import Callable, Sequence

from plci_core.formats.propose.person_ids import ID_KINDS
from plci_core.formats.propose.proposal import Proposal
from plci_core.formats.tables.cell_text import listed
from plci_core.formats.tables.columns import Column, labels_of
from plci_core.formats.vocabulary.headings import fit, is_exactly, is_usual, names_a_group, says
from plci_core.formats.vocabulary.values import meaning_of

COUNT_ROLES = ("count", "imported count", "count in group", "count on day")
# From the best sign to the weakest.
_PATTERNS = ("new_cases", "cases", "admissions", "absences", "count")
_ONE_CASE_A_ROW = {"each row is one case": ["shape=cases"]}
IsPlace = Callable[[str], bool]


def propose_counts(table: Proposal, is_place: IsPlace) -> None:
    """Give a table of counts its shape and its columns of counts. Leave a list of cases alone."""
    if table.shape == "cases":
        return
    if not (table.columns(*COUNT_ROLES) or "count" in table.closed):
        numeric = [one for one in table.free() if _may_count(table, one)]
        named = sorted((one for one in numeric if _is_named_a_count(table, one)), key=_merit)
        if not table.shape and _lists_people(table, named):
            return
        if places := _columns_of_places(table, numeric, is_place):
            table.give("count in group", places)
        elif named and named[0].is_exactly(*_PATTERNS):
            _give_named(table, named)
        else:
            _give_unnamed(table, list(dict.fromkeys(named + numeric)))
    if table.columns(*COUNT_ROLES):
        table.shape = "counts"


def _says_cases(column: Column) -> bool:
    is_a_count_of_cases = column.says("case") and column.says("count") and not column.says("serial")
    return column.says("cases incidence new") or is_a_count_of_cases


def _may_count(table: Proposal, column: Column) -> bool:
    """Numbers, or cases that are empty or tally marks. Those before the days may number rows."""
    is_first = column < min(table.columns("onset", "report"), default=0)
    numbers_rows = (
        is_first and len(column.cells) > 1 and column.counts_rows and not _says_cases(column)
    )
    are_strokes = all(set(cell) <= set("I|/") for cell in column.values)
    return (column.numbers >= 0.5 and not numbers_rows) or (_says_cases(column) and are_strokes)


def _is_of_onsets(table: Proposal) -> bool:
    return any(one.says("illness") for one in table.columns("onset"))


def _is_named_a_count(table: Proposal, column: Column) -> bool:
    """Not "Days off" or "Absent" beside an onset, nor "Ill" above 1 and 0."""
    if column.has_word("days") or (column.says("absent") and _is_of_onsets(table)):
        return False
    is_a_tick = column.is_flag and not (_says_cases(column) or column.says("count"))
    is_a_tick = is_a_tick and not (len(table.sheet.cols) < 4 and _has_one_row_a_day(table))
    return not is_a_tick and any(fit(column.heading, pattern) for pattern in _PATTERNS)


def _merit(column: Column) -> tuple[int, ...]:
    """The least is the best: cases before other things, and new ones before a total."""
    fits = [
        (one, rank) for rank, name in enumerate(_PATTERNS) if (one := fit(column.heading, name))
    ]
    best, rank = min(fits, key=lambda pair: (pair[0].unknown_words, pair[1]))
    return (
        rank > 1,
        best.unknown_words,
        column.says("cumulative total"),
        rank,
        best.rank,
        column.says("serial"),
    )


def _has_one_row_a_day(table: Proposal) -> bool:
    groups = [
        one for one in table.free() if one.says("grouping area") or not (one.heading or one.numbers)
    ]
    days = table.columns("onset", "report", "month", "year")
    rows = set(zip(*(one.cells for one in (*days, *groups)), strict=True))
    return len(rows) == len(table.sheet) and all(any(row[: len(days)]) for row in rows)


def _lists_people(table: Proposal, named: Sequence[Column]) -> bool:
    """Whether a column says who each row is. Beside a count of cases, only people's names do."""
    is_counted = any(map(_says_cases, named))
    for one in (one for one in table.free() if any(one.cells)):
        is_varied = one.numbers < 1 and one.variety > 0.5
        if not one.heading:
            is_who = is_varied and not one.days and not all(map(names_a_group, one.values))
        elif one.kind not in ID_KINDS:
            is_who = False
        elif is_counted:
            is_who = is_varied and one.says("person first_name last_name")
        elif one.says("person") and one.says("serial"):  # "Pupil number"
            is_who = True
        elif one.numbers == 1 and one.is_exactly("count", "people"):  # "No." or "Staff"
            is_who = not _may_count(table, one) and not (named and _has_one_row_a_day(table))
        else:
            is_who = True
        if is_who:
            return True
    return bool(table.columns("id", "name"))


def _columns_of_places(table: Proposal, numeric: list[Column], is_place: IsPlace) -> list[Column]:
    """A column for each class or region. Among states, ID and IN are not headings like others."""
    columns = [one for one in numeric if one.heading and not meaning_of(one.heading, "all")]
    rest = [
        one for one in columns if not (one.is_exactly(*_PATTERNS) or one.says("id name age size"))
    ]
    known = [
        one
        for one in columns
        if is_place(one.heading) or (one in rest and names_a_group(one.heading))
    ]
    likely = [one for one in columns if one in known or not is_usual(one.heading)]
    is_wide = len(likely) > max(4, 0.7 * len(columns)) and not any(map(_says_cases, columns))
    if is_wide and _has_one_row_a_day(table):
        return columns
    return [one for one in columns if one in known or one.is_unknown] if known[1:] else []


def _give_named(table: Proposal, named: list[Column]) -> None:
    """Parts, such as local and imported, add up. Otherwise the best column counts."""
    best = named[0]
    equals = [
        one
        for one in named
        if (_merit(one)[:3], one.says("new")) == (_merit(best)[:3], best.says("new"))
    ]
    are_parts = len(equals) > 1 and all(one.says("part_of_count") for one in equals)
    for one in sorted(equals) if are_parts else [best]:
        table.give("imported count" if one.says("imported") else "count", [one])
    rivals = [one for one in named if _merit(one) == _merit(best) and one.cells != best.cells]
    numbers_rows = len(best.cells) > 3 and best.counts_rows and not _says_cases(best)
    if (rivals and not are_parts) or numbers_rows:
        table.ask(best, *_which_counts([best, *rivals]))


def _which_counts(columns: list[Column]) -> tuple[str, dict[str, list[str]]]:
    choices = {
        f"{chosen.label} counts the cases": [
            f"{one.label}={'count' if one == chosen else 'unused'}" for one in columns
        ]
        for chosen in columns[:6]
    }
    if len(columns) == 1:
        return (
            f"Is {columns[0].title} the count column, with the number of new cases?",
            choices | _ONE_CASE_A_ROW,
        )
    choices["they add up"] = [f"{one.label}=count in group" for one in columns]
    return f"Which is the count column: {labels_of(columns, 6)}?", choices | _ONE_CASE_A_ROW


def _give_unnamed(table: Proposal, numeric: list[Column]) -> None:
    """Days beside nothing but numbers are counts, unless the numbers describe a case."""
    is_daily, is_of_onsets = _has_one_row_a_day(table) or bool(table.shape), _is_of_onsets(table)
    is_a_flag = len(numeric) == 1 and numeric[0].is_flag
    are_parts = numeric[1:] and all(
        one.says("cases") and not one.says("rate total") for one in numeric
    )
    if (
        numeric
        and is_daily
        and not is_a_flag
        and (are_parts or all(one.is_exactly("people") for one in numeric))
    ):
        table.give("count", numeric)
        return
    symptoms = [one for one in numeric if is_daily and one.says("sign") and not one.is_flag]
    symptoms = [one for one in symptoms if all(map(str.isdecimal, one.values))]
    columns = [
        one
        for one in numeric
        if one in symptoms or one.says("cases") or not one.says("of_one_case")
    ]
    columns = [one for one in columns if not (one.is_flag and (is_of_onsets or not is_daily))]
    if not columns:
        if is_daily and not is_of_onsets and len(table.sheet) > 1:
            _refuse_other_figures(table, numeric)
        return
    first = columns[0]
    question, choices = _which_counts(columns)
    if (
        not first.heading and len(columns) == 1
    ):  # pasted: a day and its number, or an id and its day
        is_an_id = first.variety == 1 and first < min(table.columns("onset", "report"), default=0)
        table.give("count", [] if is_an_id and not table.shape else columns)
        if not is_an_id and first.variety == 1 and min(map(len, first.cells)) > 2:
            table.ask(first, question, choices)
    elif not table.shape and any(
        one.says("sex age outcome") and not one.says("group") for one in table.free()
    ):
        if first.is_unknown or first.says("count"):
            table.ask(first, question, _ONE_CASE_A_ROW | choices)
    elif first.says("other_day test rate present enrolment") or "%" in first.heading:
        raise table.refusal(first, question, choices)
    elif columns[1:] and all(one.is_unknown or one in symptoms for one in columns):
        table.give("count in group", columns)
        table.ask(first, question, {"they add up": []} | choices)
    else:
        table.give("count", [first])
        table.ask(first, question, choices)


def _refuse_other_figures(table: Proposal, numeric: list[Column]) -> None:
    """A day and a number of doses or of beds is no case, although a day and an age may be."""
    figures = [one for one in numeric if not (one.is_flag or one.kind in (*ID_KINDS, "group"))]
    figures = [one for one in figures if not one.says("dated")]
    if figures and not any(one.says("age sex birth outcome") for one in table.free()):
        raise table.refusal(figures[0], *_which_counts(figures))


def propose_breakdowns(table: Proposal, is_place: IsPlace) -> None:
    """The versions, the places, and the rows that are totals or count something else."""
    table.give(
        "as of", [one for one in table.headed("as_of", exactly=True) if one.days == "dates"][:1]
    )
    if not table.columns("count in group"):
        propose_places(table, is_place)
    keys = [
        one.cells for one in table.columns("onset", "report", "month", "year", "as of", "community")
    ]
    if len(set(zip(*keys, strict=True))) < len(table.sheet):
        columns = [one for one in table.free() if _is_worded(one) or one.says("age sex")]
        table.give("breakdown", [one for one in columns if 1 < len(one.values) < 200])
    for one in table.columns("community")[-1:]:
        if len(one.values) > 1 and any(meaning_of(cell, "all") for cell in one.values):
            table.roles["breakdown"] = tuple(dict.fromkeys((*table.columns("breakdown"), one)))
    for one in table.columns("breakdown"):
        _interpret_breakdown(table, one)


def _is_worded(column: Column) -> bool:
    return not (column.is_empty or column.numbers or column.days == "dates")


def propose_places(table: Proposal, is_place: IsPlace) -> None:
    """The finest places: counties before their state, and names before codes."""
    free = [one for one in table.free() if not one.is_empty]
    named = [one for one in free if one.says("grouping area") and not one.says("no_place")]
    named = [
        one
        for one in named
        if not (one.says("calendar_year") and one.numbers and min(one.values) > "1900")
    ]
    worded = list(filter(_is_worded, free))
    known = [one for one in named + worded if 2 * sum(map(is_place, one.values)) > len(one.values)]
    others = [one for one in worded if one.is_unknown or one.kind in ("name", "id")]
    others = [one for one in others if all(_counts_cases(cell) is None for cell in one.values)]
    found = known or named or (others if table.columns("count on day") or len(others) == 1 else [])
    found.sort(key=lambda one: (-len(set(one.cells)), one not in worded, one.says("id")))
    table.give("community", found[:1])


def _counts_cases(value: str) -> bool | None:
    """Whether a value of a long table names the cases (True), or something else that is counted."""
    if is_exactly(value, "new_cases", "cases", "onset"):
        return not says(value, "cumulative total")
    is_other = says(value, "other_day test admission recovered rate cumulative vaccine prevalence")
    return False if is_other and len(value) < 40 and not says(value, "place") else None


def _interpret_breakdown(table: Proposal, column: Column) -> None:
    measures = {value: _counts_cases(value) for value in dict.fromkeys(column.cells)}
    is_new = not measures.keys() <= table.values.get(column, {}).keys()
    are_measures = False in measures.values() or column.says("metric")
    are_measures = are_measures and column not in table.columns("community")
    chosen = [value for value, is_cases in measures.items() if is_cases][:1] or list(measures)[:1]

    def meaning(value: str) -> str:
        if are_measures:
            return "counted" if value in chosen else "not counted"
        if meaning_of(value, "status") == "no case" or meaning_of(value, "test") == "negative":
            return "not counted"
        return "total" if meaning_of(value, "all") else "counted"

    table.interpret(column, "breakdown", meaning)
    if are_measures and is_new and [one for one in measures.values() if one is not False] != [True]:
        names = list(dict.fromkeys([*chosen, *measures]))[:20]
        choices = {
            name: [
                f"{column.label}:{one}={'counted' if one == name else 'not counted'}"
                for one in names
            ]
            for name in names[:6]
        }
        choices["all of them add up"] = [f"{column.label}:{one}=counted" for one in names]
        table.ask(column, f"Which rows count the cases: {listed(names, 6)}?", choices)

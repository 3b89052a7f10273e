"""Which columns of a table of cases hold the onset, the report and the other days."""

from plci_core.base.errors import PlciError
from plci_core.formats.apply.dates import day_cells, subject_of
from plci_core.formats.propose.proposal import Proposal, one_of
from plci_core.formats.roles import EVENT_ROLES
from plci_core.formats.tables.cell_text import shown
from plci_core.formats.tables.columns import Column, labels_of
from plci_core.formats.tables.dates import kind_of_days
from plci_core.formats.tables.spellings import as_whole_number
from plci_core.formats.vocabulary.headings import fit

LAST_SCHOOL_YEAR = 14
# The days by which a case can be placed in time.
PLACING = ("onset", "report", "rash", "swelling", "tested")
_EXPLAINED = ("onset", "first_sign", "first_absent", "report", "tested", "rash", "swelling")


def propose_day_columns(table: Proposal) -> bool:
    """Return whether a heading or the user says that the table's days are those of cases."""
    _propose_dates_in_parts(table)
    daily = [one for one in table.headed("any_day", exactly=True) if one.variety == 1]
    # Beside dates, a number under "onset" is a flag or a count.
    is_dated = any(
        one.days == "dates" for one in (*table.headed("onset"), *table.headed("report"), *daily)
    )
    kinds = ("dates", "empty") if is_dated else ("dates", "numbers", "empty")
    _give_best(table, "onset", _days(table, "onset", kinds))
    if any(kind_of_days(day_cells(table, one)) == "numbers" for one in table.columns("onset")):
        kinds = ("numbers", "empty")
    _give_best(table, "report", _days(table, "report", kinds))
    # The end of a fever is no end of all symptoms, so it has the first pick.
    for role in dict.fromkeys(("fever end", *EVENT_ROLES)) if table.shape != "counts" else ():
        found = _days(table, role.replace(" ", "_"), kinds)
        table.give(role, found if role == "last symptoms" else found[:1])
    table.give("onset", _days(table, "first_sign", kinds[:-1]))
    has_a_sign = table.columns("rash", "swelling")
    if not has_a_sign:
        absent = _days(table, "first_absent", kinds[:-1])
        table.give(
            "onset", [one for one in absent if one.days == "dates" or one.has_word("day first")][:1]
        )
    is_sure = bool(table.columns(*PLACING))
    if table.lacks("onset") and not has_a_sign:
        dated = [one for one in table.free() if one.days == "dates" and not _is_another_day(one)]
        if is_sure:
            _ask_about_earlier_day(table, dated)
        elif not _propose_period(table, dated):
            _propose_any_date(table, dated)
    return is_sure


def _days(table: Proposal, pattern: str, kinds: tuple[str, ...]) -> list[Column]:
    """The free columns that fit a pattern and hold days of these kinds, the best first."""

    def holds_days(one: Column) -> bool:
        """ "Fever" above 1 and 0, or above 38.5, holds none."""
        is_named = one.says("date onset start end report") and not one.has_word("days")
        is_a_flag = one.ticks is not None and bool(one.values) and pattern != "onset"
        return one.days == "dates" or (is_named and not is_a_flag)

    found = [one for one in table.headed(pattern) if one.days in kinds and holds_days(one)]
    return sorted(found, key=lambda one: kinds.index(one.days or ""))


def _give_best(table: Proposal, role: str, found: list[Column]) -> None:
    if found and table.lacks(role):
        best, *rest = found
        table.give(role, [best])
        equals = [one for one in rest if fit(one.heading, role) == fit(best.heading, role)]
        rivals = [one for one in equals if one.days == "dates" and one.cells != best.cells]
        if rivals := [one for one in rivals if not one.has_word("time")]:
            table.ask(best, f"Which is the {role} column?", one_of([best, *rivals], role))


def _propose_dates_in_parts(table: Proposal) -> None:
    """Day, month and year in columns of their own."""
    free = [*table.free(), *table.columns("onset", "report")]
    months = {subject_of(one.heading): one for one in free if one.says("month")}
    years = {subject_of(one.heading): one for one in free if _holds_years(one)}
    for day in (one for one in free if one.says("day") and one.days == "numbers"):
        subject = subject_of(day.heading)
        fitting = [role for role in ("onset", "report") if fit(" ".join([*subject, "date"]), role)]
        roles = table.roles_of(day) or fitting or ([] if subject else ["onset"])
        if roles and months.get(subject, day) != day:
            table.give(roles[0], [day])
            table.give("month", [months[subject]] if table.roles_of(day) else [])
            table.give("year", [years[subject]] if subject in years and table.roles_of(day) else [])


def _holds_years(column: Column) -> bool:
    """A school year is no part of a date."""
    years = map(as_whole_number, column.values) if column.says("calendar_year") else ["-"]
    return all(len(one) < 5 and one.isdecimal() and int(one) > LAST_SCHOOL_YEAR for one in years)


def _ask_about_earlier_day(table: Proposal, dated: list[Column]) -> None:
    """Beside a report, another date may be the onset. One that says "start" is assumed to be."""
    reports = [one.cells for one in table.columns("report")]
    for one in [one for one in dated if reports and one.cells not in reports][:1]:
        table.give("onset" if one.says("start") else "unused", [one])
        table.ask_role(one, f"Is {one.title} the onset column?", ["onset"])


def _propose_period(table: Proposal, dated: list[Column]) -> bool:
    """Week numbers, months or day numbers, where no column of dates is named as such."""
    named = [one for one in table.free() if one.is_exactly("week", "any_day")]
    if set(dated) & set(named):
        return False
    periods = [one for one in named if not one.has_word("days")]
    settings = dict(table.settings)
    for one in sorted(periods, key=lambda one: (one.says("month"), one.says("week"))):
        interval = "" if one.says("day") else next(filter(one.says, ("week", "month")), "")
        years = [
            other for other in table.free() if interval and other != one and _holds_years(other)
        ]
        table.roles |= {"onset": (one,), "year": tuple(years[:1])}
        table.settings = ({"interval": interval} if interval else {}) | settings
        if (interval or not dated) and kind_of_days(day_cells(table, one)):
            return True
    table.roles |= {"onset": (), "year": ()}
    table.settings = settings
    return False


def _propose_any_date(table: Proposal, dated: list[Column]) -> None:
    """A column that is headed "date", or else the only one with dates."""
    named = [one for one in dated if one.is_exactly("week", "any_day")]
    found = sorted(named or dated, key=lambda one: (one.numbers, one.says("week"), one.says("end")))
    table.give("onset", found[:1])
    digits = {"".join(filter(str.isdigit, "".join(one.cells[:200]))) for one in found}
    if len(digits) > 1 and not any(one.says("week month") for one in found):
        question = "Which is the onset column, with the day on which each case fell ill?"
        if not named:
            raise table.refusal(found[0], question, one_of(found, "onset"))
        table.ask(found[0], question, one_of(found, "onset"))
        table.give("unused", found[1:])


def _is_another_day(column: Column) -> bool:
    """A date of birth, of admission and the like; or codes that only look like serials."""
    is_a_code = column.numbers == 1 and bool(column.heading) and not column.says("dated period")
    is_an_end = column.says("end") and not column.says("week period")
    return (
        is_a_code
        or is_an_end
        or (column.says("not_onset") and not column.is_exactly("any_day", "week"))
    )


def ask_about_other_days(table: Proposal) -> None:
    """A column of dates that no heading explains may be one from which guidance counts."""
    used = [one.cells for one in table.columns(*PLACING)]
    for one in (one for one in table.free() if one.days == "dates" and one.cells not in used):
        is_known = one.is_exactly(*_EXPLAINED) or (
            one.is_exactly("any_day") and table.columns("report")
        )
        if not (is_known or _is_another_day(one) or one.says("week month")):
            roles = [role for role in ("onset", "report", *EVENT_ROLES) if not table.columns(role)]
            table.ask_role(one, f"Which day does {one.title} hold?", roles)


def no_days(table: Proposal) -> PlciError:
    """The refusal of a table in which no column has the days of cases."""
    for one in table.headed("onset", exactly=True):
        if one.says("onset date") and one.days is None:
            row = next(row for row, cell in enumerate(one.cells) if kind_of_days([cell]) is None)
            return table.sheet.error(
                row,
                f"{shown(one.cells[row])} in {one.title} is not a date, nor are most of that "
                "column's cells. Write dates such as 2025-03-14 or 14 March 2025, or day numbers.",
            )
    dated = [one for one in table.sheet.cols if one.days == "dates"]
    columns = dated or list(table.sheet.cols)
    question = (
        "It is not clear which column says when each case fell ill. "
        f"{'The columns with dates' if dated else 'Its columns'} are {labels_of(columns)}. Head "
        "one 'onset', or set the onset column option."
    )
    return table.refusal(None, question, one_of(columns, "onset"))

"""Which columns of a table of cases hold the onset, the report and the other days."""

from plci_core.formats.apply.dates import day_cells, subject_of
from plci_core.formats.propose.dates import kind_of_days
from plci_core.formats.propose.proposal import Proposal
from plci_core.formats.roles import EVENT_ROLES, ROLES
from plci_core.formats.tables.cell_text import shown
from plci_core.formats.tables.content import variety
from plci_core.formats.tables.missing import present
from plci_core.formats.tables.numbers import share_of_numbers
from plci_core.formats.tables.spellings import as_whole_number
from plci_core.formats.vocabulary.headings import fit, has_word, is_exactly, is_unknown, says
from plci_core.formats.vocabulary.values import meaning_of

LAST_SCHOOL_YEAR = 14
# The days by which a case can be placed in time.
PLACING = ("onset", "report", "rash", "swelling", "tested")


def propose_day_columns(table: Proposal) -> bool:
    """Return whether a heading or the user says that the table's days are those of cases."""
    sheet = table.sheet
    kinds: dict[int, str | None] = {
        at: kind_of_days(cells) for at, cells in enumerate(sheet.columns)
    }
    _propose_dates_in_parts(table)
    has_dates = any(
        kinds[at] == "dates" for at in _days(table, "onset", kinds) + _days(table, "report", kinds)
    )
    is_daily = any(
        kinds[at] == "dates" and variety(sheet.columns[at]) == 1
        for at in table.headed("any_day", exactly=True)
    )
    if has_dates or is_daily:  # then a number under "onset" is a flag, or a count
        kinds = {at: None if kind == "numbers" else kind for at, kind in kinds.items()}
    _give_best(table, "onset", _days(table, "onset", kinds), kinds)
    if (
        table.columns("onset")
        and kind_of_days(day_cells(table, table.columns("onset")[0])) == "numbers"
    ):
        kinds = {at: None if kind == "dates" else kind for at, kind in kinds.items()}
    _give_best(table, "report", _days(table, "report", kinds), kinds)
    # The end of a fever is no end of all symptoms, so it has the first pick.
    for role in dict.fromkeys(("fever end", *EVENT_ROLES)) if table.shape != "counts" else ():
        found = _days(table, role.replace(" ", "_"), kinds)
        table.give(role, found if role == "last symptoms" else found[:1])
    if table.lacks("onset"):
        table.give(
            "onset", [at for at in _days(table, "first_sign", kinds) if kinds[at] != "empty"]
        )
    if table.lacks("onset") and not table.columns("rash", "swelling"):
        table.give(
            "onset",
            [
                at
                for at in _days(table, "first_absent", kinds)
                if kinds[at] == "dates" or has_word(sheet.header[at], "day first")
            ][:1],
        )
    is_sure = bool(table.columns(*PLACING))
    if table.lacks("onset") and not table.columns("rash", "swelling"):
        _propose_any_day(table, kinds)
    return is_sure


def _days(table: Proposal, pattern: str, kinds: dict[int, str | None]) -> list[int]:
    """The free columns of days that fit a pattern. "Fever" above 1 and 0, or 38.5, holds none."""
    found = []
    for at in table.headed(pattern):
        heading, cells = table.sheet.header[at], table.sheet.columns[at]
        is_named_a_day = says(heading, "date onset start end report") and not has_word(
            heading, "days"
        )
        is_a_flag = (
            "1" in cells
            and set(cells) <= {"", "0", "1"}
            and not (pattern == "onset" and is_exactly(heading, pattern))
        )
        is_ongoing = (
            any(meaning_of(cell, "status") == "still ill" for cell in set(cells[:200]))
            and kinds[at] == "empty"
        )
        if (
            kinds[at] == "dates"
            or is_ongoing
            or (
                kinds[at]
                and is_named_a_day
                and not is_a_flag
                and not (kinds[at] == "empty" and present(cells) and pattern != "onset")
            )
        ):
            found.append(at)
    return sorted(found, key=lambda at: ("dates", "numbers", "empty").index(kinds[at] or ""))


def _give_best(table: Proposal, role: str, found: list[int], kinds: dict[int, str | None]) -> None:
    if not (found and table.lacks(role)):
        return
    sheet, best = table.sheet, found[0]
    table.give(role, [best])
    rivals = [
        at
        for at in found[1:]
        if (kinds[at], fit(sheet.header[at], role)) == ("dates", fit(sheet.header[best], role))
        and sheet.columns[at] != sheet.columns[best]
        and not has_word(sheet.header[at], "time")
    ]
    if rivals:
        choices = {sheet.labels[at]: [f"{sheet.labels[at]}={role}"] for at in (best, *rivals)}
        table.ask(best, f"Which is the {role} column?", sheet.labels[best], dict(choices))


def _propose_dates_in_parts(table: Proposal) -> None:
    """Day, month and year in columns of their own. A school year is no part of a date."""
    sheet, free = table.sheet, [*table.free(), *table.columns("onset", "report")]

    def parts(concept: str) -> dict[frozenset[str], int]:
        return {subject_of(sheet.header[at]): at for at in free if says(sheet.header[at], concept)}

    months = parts("month")
    years = {
        subject: at
        for subject, at in parts("calendar_year").items()
        if _are_years(sheet.columns[at])
    }
    for subject, day in parts("day").items():
        heading = " ".join([*sorted(subject), "date"])
        role = (
            "onset"
            if not subject or fit(heading, "onset")
            else "report"
            if fit(heading, "report")
            else ""
        )
        role = next(iter(table.roles_of(day)), role)
        if (
            role
            and months.get(subject, day) != day
            and kind_of_days(sheet.columns[day]) == "numbers"
            and role not in table.closed - set(table.roles_of(day))
        ):
            table.give(role, [day])
            table.give("month", [months[subject]])
            table.give("year", [years.get(subject)])


def _are_years(cells: list[str]) -> bool:
    years = [as_whole_number(cell) for cell in set(present(cells))]
    return all(len(one) < 5 and one.isdecimal() and int(one) > LAST_SCHOOL_YEAR for one in years)


def _propose_any_day(table: Proposal, kinds: dict[int, str | None]) -> None:
    """A column that is headed "date" or "week", or else the only one with dates."""
    sheet = table.sheet
    dated = [at for at in table.free() if kinds[at] == "dates" and not _is_another_day(table, at)]
    if table.columns(*PLACING):  # beside a report, an earlier date is the onset
        known = sheet.columns[table.columns(*PLACING)[0]]
        for at in [at for at in dated if sheet.columns[at] != known][
            : bool(table.columns("report"))
        ]:
            is_a_start = says(sheet.header[at], "start")
            table.give("onset", [at] if is_a_start else [])
            table.ask_role(at, f"Is {sheet.label(at)} the onset column?", ["onset"])
            table.give("unused", [] if is_a_start else [at])
        return
    named = list(
        dict.fromkeys(table.headed("week", exactly=True) + table.headed("any_day", exactly=True))
    )
    periods = [
        at for at in named if kinds[at] != "dates" and not has_word(sheet.header[at], "days")
    ]
    periods.sort(key=lambda at: (says(sheet.header[at], "month"), says(sheet.header[at], "week")))
    for at in periods if not set(dated) & set(named) else ():
        years = [
            one
            for one in table.free()
            if says(sheet.header[one], "calendar_year")
            and one != at
            and _are_years(sheet.columns[one])
        ]
        table.roles |= {
            "onset": (at,),
            "year": tuple(years[:1]) if says(sheet.header[at], "week month") else (),
        }
        if says(sheet.header[at], "week month") or not dated:
            if says(sheet.header[at], "week month") and not says(sheet.header[at], "day"):
                table.settings.setdefault(
                    "interval", "week" if says(sheet.header[at], "week") else "month"
                )
            if kind_of_days(day_cells(table, at)):
                return
        table.roles |= {"onset": (), "year": ()}
        table.settings.pop("interval", None)
    found = [at for at in named if at in dated] or dated
    table.give(
        "onset",
        sorted(
            found,
            key=lambda at: (share_of_numbers(sheet.columns[at]), says(sheet.header[at], "week")),
        )[:1],
    )
    different = {tuple(map(_digits, sheet.columns[at][:200])) for at in found}
    if len(different) > 1 and not any(says(sheet.header[at], "week month") for at in found):
        choices = {sheet.labels[at]: [f"{sheet.labels[at]}=onset"] for at in found}
        assumed = sheet.labels[table.columns("onset")[0]] if found[0] in named else None
        table.ask(
            found[0],
            "Which is the onset column, with the day on which each case fell ill?",
            assumed,
            dict(choices),
        )
        table.give("unused", [at for at in found if at not in table.columns("onset")])


def _digits(cell: str) -> str:
    return "".join(filter(str.isdigit, cell))


def _is_another_day(table: Proposal, column: int) -> bool:
    """A date of birth, of admission and the like; or codes that only look like serials."""
    heading, cells = table.sheet.header[column], table.sheet.columns[column]
    is_a_code = share_of_numbers(cells) == 1 and bool(heading) and not says(heading, "dated period")
    is_other = says(
        heading,
        "birth age other_day vaccine dose enrolment left admission back recovered as_of "
        "intended grouping area linking",
    )
    is_an_end = says(heading, "end") and not says(heading, "week period")
    return is_a_code or is_an_end or (is_other and not is_exactly(heading, "any_day", "week"))


def ask_about_other_days(table: Proposal) -> None:
    """A column of dates that no heading explains may be one from which guidance counts."""
    sheet = table.sheet
    for at in table.free():
        heading = sheet.header[at]
        is_bare = is_exactly(heading, "any_day") and not table.columns("report")
        is_unclear = (
            is_unknown(heading)
            or not says(heading, "detail")
            or is_bare
            or not is_exactly(
                heading,
                "any_day",
                "onset",
                "first_sign",
                "first_absent",
                "report",
                "tested",
                "rash",
                "swelling",
            )
        )
        is_a_copy = any(
            sheet.columns[at] == sheet.columns[other] for other in table.columns(*PLACING)
        )
        if (
            is_unclear
            and not is_a_copy
            and kind_of_days(sheet.columns[at]) == "dates"
            and not _is_another_day(table, at)
            and not says(heading, "week month")
        ):
            roles = [role for role in ("onset", "report", *EVENT_ROLES) if not table.columns(role)]
            table.ask_role(at, f"Which day does {sheet.label(at)} hold?", roles)


def ask_for_days(table: Proposal) -> None:
    """Refuse a table in which no column has the days of cases."""
    sheet = table.sheet
    for at in table.headed("onset", exactly=True):
        cells = sheet.columns[at]
        if says(sheet.header[at], "onset date") and kind_of_days(cells) is None:
            row = next(row for row, cell in enumerate(cells) if kind_of_days([cell]) is None)
            raise sheet.error(
                row,
                f"{shown(cells[row])} in {sheet.label(at)} is not a date, nor are most of that "
                "column's cells. Write dates such as 2025-03-14 or 14 March 2025, or day numbers.",
            )
    dates = [at for at, cells in enumerate(sheet.columns) if kind_of_days(cells) == "dates"]
    found = "The columns with dates are" if dates else "Its columns are"
    columns = dates or list(range(len(sheet.columns)))
    table.ask(
        None,
        f"It is not clear which column says when each case fell ill. {found} "
        f"{sheet.labels_of(columns)}. Head one 'onset', or set the onset column option.",
        None,
        {
            f"{ROLES['onset']}: {sheet.labels[at]}": [f"{sheet.labels[at]}=onset"]
            for at in columns[:8]
        },
    )

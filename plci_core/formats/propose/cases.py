"""The mapping for a table of cases: a list, counts, or a register of absences."""

import re

from plci_core.formats.apply.dates import day_cells, days_in
from plci_core.formats.cases.options import CaseOptions
from plci_core.formats.propose import counts, statuses
from plci_core.formats.propose.case_ids import ask_about_namesakes, propose_group, propose_ids
from plci_core.formats.propose.dates import ask_about_strays, propose_date_settings
from plci_core.formats.propose.day_columns import ask_about_other_days, propose_day_columns
from plci_core.formats.propose.proposal import Proposal, one_of, one_shape_of
from plci_core.formats.propose.records import propose_roles
from plci_core.formats.propose.series import propose_series
from plci_core.formats.roles import EVENT_ROLES, UNUSED
from plci_core.formats.tables.dates import kind_of_days
from plci_core.formats.tables.headers import headed_at
from plci_core.formats.tables.numbers import is_number
from plci_core.formats.vocabulary.headings import names_a_group
from plci_core.formats.vocabulary.values import meaning_of
from plci_core.network.network import Network

_OPTIONS = {"status": "status", "id": "id", "community": "group", "count": "count"}


def propose_days(table: Proposal, options: CaseOptions, *, is_own: bool) -> bool:
    """The first step, which finds the days. Return whether they are surely those of cases.

    `is_own` says that the table is the network's own list of people.
    """
    if not (table.remembered or table.pinned or is_own or options.header == "no"):
        _find_header(table)
    table.take_option("onset", options.onset_column, "onset")
    table.take_option("report", options.report_column, "report")
    for role, option in list(_OPTIONS.items())[: 1 if is_own else None]:
        table.take_option(role, getattr(options, f"{option}_column"), option)
    has_onsets = table.columns("onset", "report") or any(
        one.days == "dates" for one in table.headed("onset")
    )
    if not (has_onsets or is_own or table.shape == "cases"):
        _propose_days_across(table)
    return bool(table.columns("count on day", "mark on day")) or propose_day_columns(table)


def _find_header(table: Proposal) -> None:
    """A first row of words above dates, or of dates above marks, is the header."""
    sheet = table.sheet
    if len(sheet) < 2 or any(sheet.header):
        return
    top = [kind_of_days(cells[:1]) for cells in sheet.columns]
    dated = [cells[0] for cells in sheet.columns if kind_of_days(cells[1:]) == "dates"]
    if any(
        cell and not re.search(r"\d", cell) and kind_of_days([cell]) is None for cell in dated
    ) or (top.count("dates") > 1 and not dated):
        table.use_sheet(headed_at(sheet, int(sheet.rows[0])))


def _propose_days_across(table: Proposal) -> None:
    """A column for each date: counts where the rows are places, or else a register's marks."""
    first, free = table.sheet.cols[0], [one for one in table.free() if one > 0]
    across = [
        one for one in free if kind_of_days([one.heading]) == "dates" and not is_number(one.heading)
    ]
    if len(across) < (1 if table.shape else 2):
        return
    names_people = any(
        one.says("person first_name last_name") or one.key == "name" for one in table.sheet.cols
    )
    are_groups = (
        first.says("grouping area") or all(map(names_a_group, first.cells))
    ) and not names_people
    are_numbers = all(one.numbers == 1 or one.is_empty for one in across)
    are_counts = are_numbers and (are_groups or not all(one.is_flag for one in across))
    table.shape = table.shape or ("counts" if are_counts else "register")
    table.give("count on day" if table.shape == "counts" else "mark on day", across)


def propose_rest(
    table: Proposal,
    options: CaseOptions,
    network: Network | None,
    is_place: counts.IsPlace,
    *,
    is_own: bool = False,
) -> None:
    """The second step, for a table that has days. A network without people stands for places."""
    if not is_own and table.shape != "register":
        counts.propose_counts(table, is_place)
    table.shape = table.shape or "cases"
    if table.shape == "counts" and not table.columns("onset", "report"):
        table.give("report", table.columns("tested", "rash")[:1])
    table.roles = {
        role: held for role, held in table.roles.items() if role in (UNUSED, *table.possible_roles)
    }
    _check_shape(table)
    across = table.columns("count on day", "mark on day")
    columns = table.columns("onset", "report", *EVENT_ROLES, "as of")
    propose_date_settings(table, columns, options.date_order, across=across)
    if network is not None and not network.people:
        counts.propose_places(table, is_place)
    elif not is_own and (network is not None or table.shape != "counts"):
        propose_group(table, network)
    if table.shape == "counts":
        counts.propose_breakdowns(table, is_place)
        propose_series(table)
    elif not is_own:
        propose_ids(table, network)
        propose_roles(table)
        ask_about_namesakes(table, network)
    if table.shape == "register":
        statuses.propose_marks(table)
    elif table.shape == "cases":
        _propose_list(table, options, network, is_own)
    if table.shape != "register" and not is_own:
        statuses.ask_about_diseases(table)
    if not across:
        ask_about_strays(table)
    table.describe(lists_unused=not is_own)


def _check_shape(table: Proposal) -> None:
    """The user may have chosen a shape whose main columns cannot be found."""
    if table.shape == "counts" and not table.columns(*counts.COUNT_ROLES):
        choices = one_of(table.free(), "count") | one_shape_of("cases")
        raise table.refusal(None, "Which is the count column, with the number of cases?", choices)
    if table.shape == "register" and not table.columns("mark on day"):
        question = "A register has a column for each date, and this table has none. What is it?"
        raise table.refusal(None, question, one_shape_of("cases", "counts"))


def _propose_list(
    table: Proposal, options: CaseOptions, network: Network | None, is_own: bool
) -> None:
    for one in table.columns(*EVENT_ROLES):
        worded = (cell for cell in one.values if not cell[0].isdigit())
        table.mark(
            one, {cell: "still ill" for cell in worded if meaning_of(cell, "status") == "still ill"}
        )
    statuses.propose_statuses(table)
    if options.lists != "auto":
        table.settings["lists"] = options.lists
    elif is_own:
        table.settings.setdefault("lists", "everyone")
    statuses.propose_who_is_listed(table, network)
    if not is_own:
        ask_about_other_days(table)
    days = days_in(table)[0]
    for onset, report in zip(table.columns("onset"), table.columns("report"), strict=False):
        pairs = enumerate(zip(day_cells(table, onset), day_cells(table, report), strict=True))
        if early := [row for row, (a, b) in pairs if a in days and b in days and days[b] < days[a]]:
            ways = {"as written": "it is right", "left out": "leave those report dates out"}
            question = (
                f"The report date lies before the onset in {table.sheet.places(early)}. Is "
                "that right?"
            )
            table.ask_setting(report, "early reports", question, ways)

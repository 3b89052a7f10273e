"""The mapping for a table of cases: a list, counts, or a register of absences."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from plci_core.formats.account import Account
from plci_core.formats.apply.cases import people_meant
from plci_core.formats.apply.dates import day_cells, days_in, is_blank, says_not_ill
from plci_core.formats.apply.people import communities_in, names_in
from plci_core.formats.cases.options import CaseOptions
from plci_core.formats.propose import counts
from plci_core.formats.propose.dates import (
    ask_about_strays,
    kind_of_days,
    places_of_cells,
    propose_date_settings,
)
from plci_core.formats.propose.day_columns import (
    PLACING,
    ask_about_other_days,
    propose_day_columns,
)
from plci_core.formats.propose.person_ids import IdColumn, person_ids
from plci_core.formats.propose.proposal import Proposal
from plci_core.formats.propose.records import propose_names, propose_roles
from plci_core.formats.propose.statuses import propose_marks, propose_statuses
from plci_core.formats.roles import EVENT_ROLES
from plci_core.formats.tables.cell_text import shown
from plci_core.formats.tables.headers import headed_at
from plci_core.formats.tables.missing import present
from plci_core.formats.tables.numbers import share_of_numbers
from plci_core.formats.tables.ticks import ticked
from plci_core.formats.vocabulary.headings import (
    GROUP_WORDS,
    group_word,
    names_a_group,
    plain,
    says,
    says_only,
    words_for,
)
from plci_core.formats.vocabulary.values import meaning_of
from plci_core.network.network import Network
from plci_core.network.people_finder import PeopleFinder

_OPTIONS = {
    "onset": "onset",
    "report": "report",
    "id": "id",
    "community": "group",
    "status": "status",
    "count": "count",
}


def propose_days(table: Proposal, options: CaseOptions, *, is_own: bool) -> bool:
    """The first step, which finds the days. Return whether they are surely those of cases.

    `is_own` says that the table is the network's own list of people.
    """
    if not (table.remembered or is_own or options.header == "no" or any(table.sheet.header)):
        _find_header(table)
    for role, option in _OPTIONS.items():
        if not (is_own and role in ("id", "community", "count")):
            table.take_option(
                role,
                getattr(options, f"{option}_column"),
                option if role in ("onset", "report") else "",
            )
    sheet = table.sheet
    across = [
        at
        for at in table.free()
        if at
        and kind_of_days([sheet.header[at]]) == "dates"
        and not share_of_numbers([sheet.header[at]])
    ]
    is_wide = table.shape in ("counts", "register") and not table.columns("onset", "report")
    has_onsets = table.columns("onset", "report") or any(
        kind_of_days(sheet.columns[at]) == "dates" for at in table.headed("onset")
    )
    if len(across) > (0 if is_wide else 1) and not (has_onsets or is_own or table.shape == "cases"):
        first = sheet.columns[0]
        is_named = any(
            says(one, "person first_name last_name") or plain(one) == "name"
            for one in sheet.header
            if one
        )
        are_numbers = all(
            share_of_numbers(sheet.columns[at]) == bool(present(sheet.columns[at])) for at in across
        )
        is_many = any(
            cell not in ("0", "1") for at in across for cell in present(sheet.columns[at])
        )
        are_groups = says(sheet.header[0], "grouping area") or all(map(names_a_group, first))
        table.shape = table.shape or (
            "counts" if are_numbers and (is_many or (are_groups and not is_named)) else "register"
        )
        table.give("count on day" if table.shape == "counts" else "mark on day", across)
    if table.columns("count on day", "mark on day"):
        return True
    return propose_day_columns(table)


def _find_header(table: Proposal) -> None:
    """A first row of words above dates, or of dates above marks, is the header."""
    sheet = table.sheet
    if len(sheet) < 2 or table.pinned:
        return
    top = [kind_of_days(cells[:1]) for cells in sheet.columns]
    below = [kind_of_days(cells[1:]) for cells in sheet.columns]
    is_above_dates = any(
        a is None and b == "dates" and not re.search(r"\d", cells[0])
        for a, b, cells in zip(top, below, sheet.columns, strict=True)
    )
    if is_above_dates or (top.count("dates") > 1 and "dates" not in below):
        table.sheet = headed_at(sheet, int(sheet.rows[0]))
        table.account = Account(table.sheet)


def propose_rest(
    table: Proposal,
    options: CaseOptions,
    network: Network | None,
    is_place: counts.IsKnown,
    *,
    is_own: bool = False,
    places: bool = False,
) -> None:
    """The second step, for a table that has days."""
    sheet = table.sheet
    for role, option in _OPTIONS.items():
        if not (is_own and role in ("id", "community", "count")) and role not in table.closed:
            table.take_option(role, getattr(options, f"{option}_column"), option)
    if not is_own and table.shape != "register":
        counts.propose_counts(table, is_place)
    table.shape = table.shape or "cases"
    if table.shape == "counts" and not table.columns("onset", "report"):
        table.give("report", table.columns("tested") or table.columns("rash"))
    table.roles = {
        role: columns
        for role, columns in table.roles.items()
        if role == "unused" or role in table.possible_roles
    }
    across = table.columns("count on day", "mark on day")
    cells = places_of_cells(table, table.columns("onset", "report", *EVENT_ROLES, "as of"))
    propose_date_settings(
        table, cells | {sheet.header[at]: (at, None) for at in across}, options.date_order
    )
    if table.shape == "counts":
        if network is not None and not places:
            _propose_group(table, network)
        counts.propose_count_details(table, is_place)
        counts.propose_count_settings(table)
    else:
        if places:
            counts.propose_places(table, is_place)
        if not is_own:
            _propose_group(table, network)
            _propose_ids(table, network)
            propose_roles(table)
        if table.shape == "register":
            propose_marks(table)
        else:
            _propose_list(table, options, network, is_own)
        if network is not None and not is_own:
            _ask_about_namesakes(table, network)
    if not across:
        ask_about_strays(table)
    table.notes.insert(0, table.describe())


def _propose_group(table: Proposal, network: Network | None) -> None:
    """The column that has the network's communities, or else the one that is named like a class."""
    sheet, free = table.sheet, table.free()
    named = [
        at
        for at in sheet.of_kind("group")
        if at in free
        and group_word(sheet.header[at])
        not in (*words_for("household"), "role", "school", "hospital", "hosp", "teacher")
    ]
    named.sort(
        key=lambda at: (
            not network or sheet.keys[at] != plain(network.community_kind),
            GROUP_WORDS.index(group_word(sheet.header[at])),
        )
    )
    if network is None or not table.lacks("community"):
        table.give("community", named[:1])
        return
    finder = PeopleFinder(network)

    def matches(way: IdColumn) -> int:
        return sum(
            rows
            for cell, rows in Counter(way.ids[:500]).items()
            if cell and finder.find_community(cell)
        )

    # Ages and scores would match communities that are numbered.
    worded = [
        at
        for at in free
        if (not sheet.header[at] and table.shape != "counts")
        or kind_of_days(sheet.columns[at]) is None
    ]
    ways = [IdColumn.of(sheet, at) for at in (*named, *worded)]
    ways += [
        IdColumn.of(sheet, wider, at, mark=" ")
        for at in named[:2]
        for wider in named[:3]
        if wider != at
    ]
    fitting = [
        way for way in ways if 2 * matches(way) > sum(not is_blank(cell) for cell in way.ids[:500])
    ]
    if best := max(fitting, key=matches, default=None):
        table.give("community", best.columns)
        table.settings |= {"community joined by": best.mark} if best.mark else {}
    elif network.communities > 1:
        table.give("community", named[:1])


def _propose_ids(table: Proposal, network: Network | None) -> None:
    """Cases that are numbered 1, 2, 3 are seldom the people 1, 2, 3 of the network."""
    sheet = table.sheet
    if table.lacks("id"):
        free = [*table.free(), *table.columns("name", "first name", "last name")]
        found = _likeliest_ids(table, free, network)
        if found and network and _could_be_mistaken(found.ids, network):
            column, is_serial = found.columns[0], _numbers_the_cases(table, found, network)
            label = sheet.labels[column]
            ways = {
                "it only numbers the cases": [f"{label}=unused"],
                "it has the people's own numbers": [f"{label}=id"],
            }
            if is_serial is None:
                table.ask(
                    column,
                    f"{sheet.label(column).capitalize()} counts up from 1. What is it?",
                    list(ways)[1],
                    dict(ways),
                )
            elif is_serial:
                table.note(
                    f"{sheet.label(column)} counts up from 1, so it is taken to number the "
                    "cases and not to say "
                    "who they are. If it does hold the network's ids, set the id column "
                    "option to it."
                )
                table.give("unused", [column])
                found = _likeliest_ids(table, [at for at in free if at != column], network)
        if found:
            table.roles["id"] = found.columns
            table.settings = found.settings | table.settings
    if table.columns("id") or "id" not in table.closed:
        propose_names(table)


def _likeliest_ids(
    table: Proposal, free: Sequence[int], network: Network | None
) -> IdColumn | None:
    sheet = table.sheet
    known = (
        [] if network is None else [*network.ids.tolist(), *(one.name for one in network.records)]
    )
    # Ages and day numbers would match people who are numbered.
    named, kinds = sheet.of_kind("id", "name"), {at: kind_of_days(sheet.columns[at]) for at in free}
    usable = [
        at
        for at, kind in sorted(kinds.items())
        if kind is None
        or (kind != "empty" and at in named)
        or (kind == "numbers" and not any(sheet.header))
    ]
    usable = [
        at
        for at in usable
        if not says_only(sheet.header[at], "staff") or ticked(sheet.columns[at]) is None
    ]
    if not known and {"caseid", "visualid"} & {sheet.keys[at] for at in usable}:
        usable = [
            at for at in usable if sheet.keys[at] != "id"
        ]  # Go.Data's own, beside the one people see
    part = replace(
        sheet,
        header=tuple(sheet.header[at] for at in usable),
        columns=tuple(sheet.columns[at] for at in usable),
    )
    found = person_ids(part, _spelled_as_in(part.columns, network) or known) if usable else None
    return found and replace(found, columns=tuple(usable[at] for at in found.columns))


def _spelled_as_in(columns: Sequence[list[str]], network: Network | None) -> list[str]:
    """The cells that name one of the network's people."""
    if network is None:
        return []
    finder = PeopleFinder(network)
    return [
        cell
        for cells in columns[:30]
        for cell in set(cells[:200])
        if cell and finder.find_in_full(cell)
    ]


def _could_be_mistaken(ids: Sequence[str], network: Network) -> bool:
    given = present(ids)
    counts_up = set(given) == {str(at + 1) for at in range(len(given))}
    return (
        counts_up
        and 0 < len(given) < 0.9 * network.people
        and not set(given).isdisjoint(network.ids.tolist())
    )


def _numbers_the_cases(table: Proposal, found: IdColumn, network: Network) -> bool | None:
    """By its heading, or by the groups or the names beside it. None if nothing tells."""
    finder, heading = PeopleFinder(network), table.sheet.header[found.columns[0]]
    homes = dict(zip(network.ids.tolist(), network.community.tolist(), strict=True))
    agree = [
        network.community_names[homes[person]] == name
        for person, group in zip(found.ids, communities_in(table), strict=True)
        if person in homes and group and (name := finder.find_community(group))
    ]
    has_names = bool(table.sheet.of_kind("name", "first name", "last name"))
    if heading == "#" or says_only(heading, "serial case") or not all(agree):
        return True
    return (
        True
        if has_names and not agree and says_only(heading, "id case")
        else False
        if agree
        else None
    )


def _ask_about_namesakes(table: Proposal, network: Network) -> None:
    """Two people of one name, or a number and a name of two people: never pick one."""
    column, finder = table.column("id"), PeopleFinder(network)
    if column is None:
        return
    rows = zip(table.text("id"), names_in(table), communities_in(table), strict=True)
    for text, name, group in dict.fromkeys(rows):
        found = people_meant(finder, text, name, group)
        if len(found) > 1 and (text or name) not in table.values.get(column, {}):
            subject = f"{table.sheet.labels[column]}:{text or name}"
            choices = {"nobody in particular": [f"{subject}=a person"]}
            choices |= {
                _who_is(network, at): [f"{subject}=is {network.ids[at]}"] for at in found[:8]
            }
            table.values.setdefault(column, {})
            who = (
                shown(text or name)
                if text in (name, "") or not name
                else f"{shown(text)}, {shown(name)}"
            )
            table.ask(
                column,
                f"{who} could be more than one person. Who is it?",
                next(iter(choices)),
                dict(choices),
            )


def _who_is(network: Network, person: int) -> str:
    number = f", {network.ids[person]}" if network.record_of(person).name else ""
    return (
        f"{network.name_of(person)} ({network.community_names[network.community[person]]}{number})"
    )


def _propose_list(
    table: Proposal, options: CaseOptions, network: Network | None, is_own: bool
) -> None:
    for at in table.columns(*EVENT_ROLES):
        ongoing = [
            cell
            for cell in set(table.cells(at))
            if not cell[:1].isdigit() and meaning_of(cell, "status") == "still ill"
        ]
        table.values[at] = dict.fromkeys(ongoing, "still ill") | table.values.get(at, {})
    propose_statuses(table)
    if options.lists != "auto" or is_own:
        table.settings["lists"] = "everyone" if options.lists == "auto" else options.lists
    _propose_who_is_listed(table, network)
    if not is_own:
        ask_about_other_days(table)
    _ask_about_early_reports(table)


def _propose_who_is_listed(table: Proposal, network: Network | None) -> None:
    """In a list of everyone, a row without a day is someone who is not ill."""
    sheet, (days, dated) = table.sheet, days_in(table)
    columns = table.columns(*PLACING)
    main = day_cells(table, columns[0])
    if not dated and table.settings.get("lists") != "cases":
        found = Counter(days[cell] for cell in main if cell in days)
        day, times = next(iter(found.most_common(1)), (1, 0))
        is_most = 2 * times > found.total() or (times >= 10 and 3 * times >= found.total())
        is_a_mark = day <= 0 and ((times >= 3 and is_most) or times == found.total())
        if is_a_mark or (table.settings.get("lists") == "everyone" and 0 in found):
            table.settings.setdefault("day of no illness", str(day if is_a_mark else 0))
            table.settings.setdefault("lists", "everyone")
    rows = zip(*(day_cells(table, at) for at in columns), strict=True)
    dayless = sum(all(is_blank(cell) or (dated and cell == "0") for cell in row) for row in rows)
    ids = table.text("id")
    is_everyone = (
        network is not None
        and len(ids) >= 10
        and len(set(network.ids.tolist()).intersection(ids)) >= 0.95 * network.people
    )
    says_no = any(
        (cell == "0" and dated) or (says_not_ill(cell) and present([cell])) for cell in set(main)
    )
    if "lists" in table.settings or not dayless:
        return
    headings = [sheet.header[at] for at in table.columns("id")]
    is_of_cases = any(says(one, "case report") for one in headings) or any(
        says(one, "outcome classification") for one in sheet.header
    )
    if is_everyone or (says_no and not is_of_cases):
        table.settings["lists"] = "everyone"
    elif 2 * dayless > len(sheet) and not is_of_cases:
        if table.columns("community", "status", "name", "first name") or any(
            says(one, "person") for one in headings
        ):
            table.settings["lists"] = "everyone"
        else:
            ways = {"cases": "cases without a date", "everyone": "people who are not ill"}
            table.ask_setting(
                columns[0],
                "lists",
                f"{dayless:,} of the {len(sheet):,} rows have no day. Who are they?",
                ways,
            )


def _ask_about_early_reports(table: Proposal) -> None:
    onset, report = table.column("onset"), table.column("report")
    if onset is None or report is None:
        return
    days, sheet = days_in(table)[0], table.sheet
    pairs = zip(*(map(days.get, day_cells(table, at)) for at in (onset, report)), strict=True)
    if early := [
        row
        for row, (began, told) in enumerate(pairs)
        if began is not None and told is not None and told < began
    ]:
        ways = {"as written": "it is right", "left out": "leave those report dates out"}
        question = f"The report date lies before the onset in {sheet.places(early)}. Is that right?"
        table.ask_setting(report, "early reports", question, ways)

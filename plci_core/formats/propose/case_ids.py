"""Which columns of a table of cases say who each case is, and in which group."""

from collections import Counter

from plci_core.formats.apply.case_matching import people_meant
from plci_core.formats.apply.people import communities_in, names_in
from plci_core.formats.propose.person_ids import IdColumn, person_ids
from plci_core.formats.propose.proposal import MOST_CHOICES, Proposal
from plci_core.formats.propose.records import propose_names
from plci_core.formats.roles import NAME_ROLES
from plci_core.formats.tables.cell_text import listed
from plci_core.formats.tables.columns import Column
from plci_core.formats.tables.missing import present
from plci_core.formats.vocabulary.headings import GROUP_WORDS, plain
from plci_core.network.network import Network
from plci_core.network.people_finder import PeopleFinder

_NO_COMMUNITIES = ("role", "school", "hospital", "hosp", "teacher")


def propose_group(table: Proposal, network: Network | None) -> None:
    """The column that has the network's communities, or else the one that is named like a class."""
    free, kind = table.free(), plain(network.community_kind) if network else ""
    named = [one for one in free if one.kind == "group" and not one.is_group_of("household")]
    named = [one for one in named if one.group_word not in _NO_COMMUNITIES or one.key == kind]
    named.sort(key=lambda one: (one.key != kind, GROUP_WORDS.index(one.group_word)))
    if network is not None and table.lacks("community"):
        finder = PeopleFinder(network)

        def share_known(way: IdColumn) -> float:
            uses = Counter(present(way.ids[:500]))
            return sum(uses[cell] for cell in uses if finder.find_community(cell)) / max(
                uses.total(), 1
            )

        # Ages and scores would match communities that are numbered.
        worded = [
            one for one in free if one.days is None or not (one.heading or table.shape == "counts")
        ]
        ways = list(map(IdColumn.of, named + worded))
        ways += [IdColumn.of(a, b, mark=" ") for b in named[:2] for a in named[:3] if a != b]
        best = max(ways, key=share_known, default=None)
        if best and share_known(best) > 0.5:
            table.give("community", best.columns)
            table.settings |= {"community joined by": best.mark} if best.mark else {}
    if network is None or network.communities > 1:
        table.give("community", named[:1])


def propose_ids(table: Proposal, network: Network | None) -> None:
    """Cases that are numbered 1, 2, 3 are seldom the people 1, 2, 3 of the network."""
    if table.lacks("id"):
        found = _likeliest_ids(table, network)
        if found and network and _could_be_mistaken(found.ids, network):
            column, is_serial = found.columns[0], _numbers_the_cases(table, found, network)
            if is_serial is None:
                ways = {
                    "it has the people's own numbers": "id",
                    "it only numbers the cases": "unused",
                }
                choices = {words: [f"{column.label}={role}"] for words, role in ways.items()}
                table.ask(column, f"What is {column.title}, which counts up from 1?", choices)
            elif is_serial:
                table.note(
                    f"{column.title} counts up from 1, so it is taken to number the cases and not "
                    "to say who they are. If it does hold the network's ids, set the id column "
                    "option to it."
                )
                table.give("unused", [column])
                found = _likeliest_ids(table, network)
        if found:
            table.roles["id"] = found.columns
            table.settings = found.settings | table.settings
    if table.columns("id") or "id" not in table.closed:
        propose_names(table)


def _likeliest_ids(table: Proposal, network: Network | None) -> IdColumn | None:
    def may_be_ids(one: Column) -> bool:
        """Ages and day numbers would match people who are numbered."""
        if one.says_only("staff") and one.ticks is not None:
            return False
        is_named = one.kind in ("id", "name") or (one.days == "numbers" and not one.heading)
        return one.days is None or is_named

    usable = list(filter(may_be_ids, [*table.free(), *table.columns(*NAME_ROLES)]))
    known: list[str] = []
    if network is not None:
        finder = PeopleFinder(network)
        cells = {cell for one in usable[:30] for cell in one.cells[:200]} - {""}
        known = list(filter(finder.find_in_full, cells)) or network.ids.tolist()
    elif {"caseid", "visualid"} & {one.key for one in usable}:
        usable = [
            one for one in usable if one.key != "id"
        ]  # Go.Data's own, beside the one people see
    return person_ids(table.sheet.emptied(set(table.sheet.cols) - set(usable)), known)


def _could_be_mistaken(ids: list[str], network: Network) -> bool:
    given = set(present(ids))
    counts_up = given == {str(at + 1) for at in range(len(present(ids)))}
    return (
        counts_up
        and len(given) < 0.9 * network.people
        and not given.isdisjoint(network.ids.tolist())
    )


def _numbers_the_cases(table: Proposal, found: IdColumn, network: Network) -> bool | None:
    """By its heading, or by the groups or the names beside it. None if nothing tells."""
    finder, column = PeopleFinder(network), found.columns[0]
    homes = dict(zip(network.ids.tolist(), network.community.tolist(), strict=True))
    agree = [
        network.community_names[homes[person]] == name
        for person, group in zip(found.ids, communities_in(table), strict=True)
        if person in homes and group and (name := finder.find_community(group))
    ]
    if column.heading == "#" or column.says_only("serial case") or not all(agree):
        return True
    if agree:
        return False
    return True if table.sheet.of_kind(*NAME_ROLES) and column.says_only("id case") else None


def ask_about_namesakes(table: Proposal, network: Network | None) -> None:
    """Two people of one name, or a number and a name of two people: never pick one."""
    column = table.column("id")
    if column is None or network is None:
        return
    finder, rows = (
        PeopleFinder(network),
        zip(table.text("id"), names_in(table), communities_in(table), strict=True),
    )
    for text, name, group in dict.fromkeys(rows):
        found = people_meant(finder, text, name, group)
        if len(found) > 1 and (text or name) not in table.values.get(column, {}):
            subject = f"{column.label}:{text or name}"
            choices = {"nobody in particular": [f"{subject}=a person"]}
            for at in found[:MOST_CHOICES]:
                number = f", {network.ids[at]}" if network.record_of(at).name else ""
                home = network.community_names[network.community[at]]
                choices[f"{network.name_of(at)} ({home}{number})"] = [
                    f"{subject}=is {network.ids[at]}"
                ]
            who = listed(list(dict.fromkeys(filter(None, (text, name)))))
            table.ask(column, f"{who} could be more than one person. Who is it?", choices)

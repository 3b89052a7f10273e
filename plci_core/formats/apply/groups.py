"""Each person's community, and their further groups such as a household or a year."""

from collections import Counter
from collections.abc import Iterable, Sequence

from plci_core.base.words import counted
from plci_core.formats.apply.identities import Identities, alike
from plci_core.formats.apply.pairs import Pairs
from plci_core.formats.apply.people import PersonRows
from plci_core.formats.tables.cell_text import in_natural_order, listed, shown
from plci_core.formats.tables.context import Context
from plci_core.formats.tables.missing import MISSING, blanked
from plci_core.formats.tables.spellings import group_key
from plci_core.network.groupings import Grouping


def read_communities(
    tables: Sequence[PersonRows],
    logs: Iterable[Pairs],
    people: Identities,
    context: Context,
) -> list[str]:
    """Each person's community, or "" where nothing says."""
    groups = [""] * len(people.ids)
    for rows in (rows for rows in tables if not rows.table.sheet.from_graph):
        _add_communities(groups, rows, people, context)
    others = [found for log in logs for found in _groups_in_log(log, people, context)]
    for rows in (rows for rows in tables if rows.table.sheet.from_graph):
        own = [""] * len(people.ids)
        _add_communities(own, rows, people, context)
        others.append((rows.table.sheet.name, own))
    for name, suggested in others:
        differ = [
            person
            for person, ours, theirs in zip(people.ids, groups, suggested, strict=True)
            if _disagree(ours, theirs, context)
        ]
        if differ:
            winner = "the people table" if tables else "the first file"
            context.note(
                f"{name} gives another group for {counted(len(differ), 'person', 'people')} "
                f"({listed(differ, 3)}); {winner} wins."
            )
        groups = [ours or theirs for ours, theirs in zip(groups, suggested, strict=True)]
    return _in_one_spelling(groups, context)


def read_groupings(
    tables: Sequence[PersonRows], people: Identities, context: Context
) -> tuple[tuple[Grouping, ...], str, str]:
    """The further groupings, the heading of the communities, and that of the households."""
    kind = next((rows.community_kind for rows in tables if any(rows.groups)), "")
    names, household = {kind.casefold(): kind}, ""
    cells: dict[str, list[str]] = {}
    for rows in tables:
        table = rows.table
        for column in sorted(set(table.columns("grouping", "household"))):
            heading = table.sheet.header[column] or f"column {column + 1}"
            name = (
                kind
                if table.columns("community") == (column,)
                else names.setdefault(heading.casefold(), heading)
            )
            if column in table.columns("household"):
                household = household or name
            if name == kind:
                continue
            groups, torn = cells.setdefault(name, [""] * len(people.ids)), []
            for person, group in zip(rows.ids, _groups(rows, column, context), strict=True):
                at = people.position[person]
                torn += [person] if _disagree(groups[at], group, context) else []
                groups[at] = groups[at] or group
            if torn:
                table.note(
                    f"{table.sheet.cols[column].title} gives more than one group for "
                    f"{listed(list(dict.fromkeys(torn)), 3)}; the first is used."
                )
    spelled = {name: _in_one_spelling(groups, context) for name, groups in cells.items()}
    groupings = (
        Grouping.of(name, groups, in_natural_order(set(groups))) for name, groups in spelled.items()
    )
    return tuple(groupings), kind, household


def _groups(rows: PersonRows, column: int, context: Context) -> list[str]:
    cells = rows.pick(rows.table.cells(column))
    if not context.respells or not (marks := MISSING.intersection(cells) - {""}):
        return cells
    rows.table.note(
        f"{listed(sorted(marks), 4)} in {rows.table.sheet.cols[column].title} means no group."
    )
    return blanked(cells)


def _key(group: str, context: Context) -> str:
    rule = context.options.letter_case
    group = group_key(group) if context.respells else group
    return group if rule == "respect" or (rule == "auto" and context.saved) else group.casefold()


def _disagree(one: str, other: str, context: Context) -> bool:
    return bool(one and other) and one != other and _key(one, context) != _key(other, context)


def _add_communities(
    groups: list[str], rows: PersonRows, people: Identities, context: Context
) -> None:
    for at, person, group in zip(rows.at, rows.ids, rows.groups, strict=True):
        earlier = groups[people.position[person]]
        if earlier and _disagree(earlier, group, context):
            raise rows.table.sheet.error(
                at,
                f"{shown(person)} is put in {shown(group)} but is already in {shown(earlier)}. "
                "A person belongs to one community.",
            )
        groups[people.position[person]] = earlier or group


def _groups_in_log(log: Pairs, people: Identities, context: Context) -> list[tuple[str, list[str]]]:
    sheet, one, other = log.sheet, log.column("source group"), log.column("target group")
    if one is None:
        return []
    other = one if other is None else other
    seen = Counter(zip(log.source, sheet.columns[one], strict=True))
    targets: Iterable[tuple[str, str]] = zip(log.target, sheet.columns[other], strict=True)
    if one == other:  # it is the source's group, and that of a target who is never a source
        sources = set(log.source)
        targets = [row for row in targets if row[0] not in sources]
    seen.update(targets)
    groups = [""] * len(people.ids)
    torn = set()
    for person, group in sorted(seen, key=lambda pair: (-seen[pair], pair)):
        at = people.position.get(person)
        if at is None or (context.respells and group in MISSING):
            continue
        if _disagree(groups[at], group, context):
            torn.add(person)
        groups[at] = groups[at] or group
    if torn:
        context.note(
            f"{sheet.name} gives more than one group for {counted(len(torn), 'person', 'people')} "
            f"({listed(sorted(torn), 3)}); the most frequent is used."
        )
    return [(sheet.name, groups)]


def _in_one_spelling(groups: list[str], context: Context) -> list[str]:
    uses = Counter(groups)
    usual: dict[str, str] = {}
    for spellings in alike(uses.keys(), lambda group: _key(group, context)):
        usual |= dict.fromkeys(spellings, max(spellings, key=uses.__getitem__))
    if usual:
        in_case = all(one.casefold() == other.casefold() for one, other in usual.items())
        how = "letter case" if in_case else "spelling"
        context.note(f"Groups that differ only in {how} are one: {listed([*usual], 6)}.")
    return [usual.get(group, group) for group in groups]

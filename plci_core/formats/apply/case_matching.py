"""Listed cases, matched to the people of a network and each counted once."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from plci_core.base.words import counted
from plci_core.formats.account import Fate
from plci_core.formats.apply.cases import ENDS, Row
from plci_core.formats.cases.line_list import EVENTS, Case
from plci_core.formats.tables.cell_text import listed, shown
from plci_core.formats.tables.missing import MISSING
from plci_core.formats.tables.spellings import as_whole_number
from plci_core.network.network import Network
from plci_core.network.people_finder import PeopleFinder

CASE, REPEAT = Fate("case", "cases"), Fate("repeat", "repeats")
_BETWEEN_NAMES = re.compile(r" *(?:[,;&\n]| and ) *")
_REMARKS = {
    "short": "Matched by a shortened or respelled name: {rows}.",
    "unclear": "Several people have the name of {rows}, so the case counts without one. Give its "
    "{noun}, or its number.",
    "moved": "The network has another {noun} for {rows}, and wins.",
}


def named(things: Sequence[object], most: int = 10) -> str:
    texts = list(dict.fromkeys(map(str, things)))
    rest = f" and {len(texts) - most:,} more" if len(texts) > most else ""
    return ", ".join(texts[:most]) + rest


def people_meant(finder: PeopleFinder, text: str, name: str, group: str) -> list[int]:
    """Who a row's id and name may be. If they are two different people, it may be either."""
    by_id = finder.find(as_whole_number(text), group) if text not in MISSING else []
    by_name = finder.find(name, group) if name and name != text else []
    return [at for at in by_id if at in by_name] or [*by_id, *by_name]


def matched(rows: list[Row], network: Network | None, notes: list[str]) -> list[Row]:
    """Ids and groups as the network has them. Those that it lacks are kept, and named."""
    finder = PeopleFinder(network or Network.of([], [], []))
    rows = _one_name_each(rows, finder, notes)
    if network is None:
        return rows
    remarked: defaultdict[str, list[Row]] = defaultdict(list)
    result = [replace(row, case=_matched(row, network, finder, remarked)) for row in rows]
    for kind, sentence in _REMARKS.items():
        if remarked[kind]:
            notes.append(sentence.format(rows=named(remarked[kind]), noun=network.noun.one))
    strangers = remarked["stranger"]
    groups = dict.fromkeys(shown(row.case.group or "") for row in remarked["elsewhere"])
    notes += not_in_the_network(strangers, "id", "ids")
    notes += not_in_the_network(list(groups), *network.noun)
    if network.regions is None and len(strangers) == sum(bool(row.case.id) for row in result) > 0:
        examples = listed(network.ids[:3].tolist(), 2)
        notes.append(f"No case matches anyone: the network knows its people as {examples}.")
    return result


def _matched(
    row: Row, network: Network, finder: PeopleFinder, remarked: dict[str, list[Row]]
) -> Case:
    """One row's case. The row joins `remarked` under whatever should be said about it."""
    case = row.case
    group = finder.find_community(case.group) if case.group else None
    people = [at for at in finder.find(case.id or "") if row.settled and network.ids[at] == case.id]
    people = people or people_meant(finder, case.id or "", case.name or "", case.group or "")
    if len(people) != 1:
        if case.group and not group:
            remarked["elsewhere"].append(row)
        if people:
            remarked["unclear"].append(row)
            case = replace(case, id=None, name=case.name or case.id)
        elif case.id:
            remarked["stranger"].append(row)
        return replace(case, group=group or case.group)
    (person,) = people
    record, home = network.record_of(person), network.community_names[network.community[person]]
    if not row.settled and not any(finder.find_in_full(one or "") for one in (case.id, case.name)):
        remarked["short"].append(row)
    if not row.settled and group not in (None, home, *record.works_in):
        remarked["moved"].append(row)
    if case.group and not group:
        group = home if row.settled or record.role == "staff" else case.group
    role = case.role or record.role
    return replace(case, id=network.ids[person], name=record.name or None, group=group, role=role)


def not_in_the_network(missing: Sequence[object], one: str, many: str) -> list[str]:
    subject = f"{counted(len(missing), one, many)} of the cases"
    verb = "is" if len(missing) == 1 else "are"
    return [f"{subject} {verb} not in the network: {named(missing, 50)}."] if missing else []


def _one_name_each(rows: list[Row], finder: PeopleFinder, notes: list[str]) -> list[Row]:
    """Each name in a cell is a case. "Lee, Ann" is one, unless Lee and Ann are both known."""
    single, several = [], []
    for row in rows:
        cell = row.case.id or ""
        parts = list(filter(None, _BETWEEN_NAMES.split(cell)))
        is_divisible = len(parts) > 1 and not row.settled and not finder.find(cell)
        known = [bool(finder.find_in_full(part)) for part in parts if is_divisible]
        are_full_names = all(" " in part for part in parts) and (any(known) or cell.count(",") != 1)
        if is_divisible and (all(known) or are_full_names):
            several.append(row)
            single += [replace(row, case=replace(row.case, id=name, name=None)) for name in parts]
        else:
            single.append(row)
    if several:
        notes.append(f"Each name in a cell is a case of its own: {named(several)}.")
    return single


def each_once(rows: list[Row], notes: list[str]) -> list[Case]:
    """A repeated id counts once, from its earliest day. Namesakes in two groups are two people."""
    once: list[Row] = []
    places: dict[str, list[int]] = {}
    repeated = []
    for row in rows:
        case = row.case
        same = places.setdefault(" ".join(case.id.casefold().split()), []) if case.id else []
        at = next((at for at in same if not _are_namesakes(once[at].case, case)), None)
        if at is None:
            same.append(len(once))
            once.append(row)
        else:
            repeated.append(row)
            once[at] = replace(once[at], case=_merged(once[at].case, case))
    for table in dict.fromkeys(row.table for row in rows):
        for fate, some in ((CASE, once), (REPEAT, repeated)):
            table.account.mark([row.at for row in some if row.table is table], fate)
    if repeated:
        notes.append(
            f"A repeated id counts once, by its earliest day. Repeated: {named(repeated)}."
        )
    unplaced = [row for row in once if row.case.onset is None]
    reported = [row for row in unplaced if row.case.reported is not None]
    undated = [row for row in unplaced if row.case.reported is None]
    for found, what in (
        (reported, "Without an onset, so placed by the report date"),
        (undated, "Undated, so counted but left out of forecasts"),
    ):
        if len(found) == len(once) > 1:
            notes.append(f"{what}: all {len(found):,} cases.")
        elif found:
            notes.append(f"{what}: {counted(len(found), 'case')}: {named(found)}.")
    return [row.case for row in once]


def _are_namesakes(one: Case, other: Case) -> bool:
    is_name = not any(map(str.isdigit, one.id or ""))
    return bool(is_name and one.group and other.group and one.group.lower() != other.group.lower())


def _merged(one: Case, other: Case) -> Case:
    """A later row that says when the illness ended settles an earlier "ongoing"."""
    days: dict[str, Any] = {}
    for name in ("onset", "reported", *EVENTS):
        known = [day for day in (getattr(one, name), getattr(other, name)) if day is not None]
        days[name] = (max if name in ENDS else min)(known, default=None)
    has_ended = other.last_symptoms is not None or other.fever_end is not None
    return replace(
        one,
        group=one.group or other.group,
        role=one.role or other.role,
        still_ill=other.still_ill or (one.still_ill and not has_ended),
        imported=one.imported or other.imported,
        **days,
    )

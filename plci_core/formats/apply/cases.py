"""The cases in a list or in a register of absences, each once and matched to the network."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from plci_core.base.words import counted
from plci_core.formats.account import Fate
from plci_core.formats.apply.dates import day_cells, days_in, possible_days
from plci_core.formats.apply.people import PersonRows, communities_in, names_in
from plci_core.formats.apply.records import roles_in
from plci_core.formats.cases.line_list import EVENTS, Case
from plci_core.formats.mapping import MappedTable
from plci_core.formats.roles import EVENT_ROLES
from plci_core.formats.tables.cell_text import listed, shown
from plci_core.formats.tables.dates import is_blank
from plci_core.formats.tables.missing import MISSING, blanked
from plci_core.formats.tables.spellings import as_whole_number
from plci_core.network.network import Network
from plci_core.network.people_finder import PeopleFinder

CASE, REPEAT = Fate("case", "cases"), Fate("repeat", "repeats")
# Of two days for one case, the later counts for these, and the earlier for the rest.
_ENDS = ("last_symptoms", "fever_end", "crusted", "last_present")
_BETWEEN_NAMES = re.compile(r" *(?:[,;&\n]| and ) *")
_DAY_NOT_KNOWN = ("?", "unknown", "not known", "tbc", "unsure")


@dataclass(frozen=True)
class Row:
    """A case, and the position of its row. A `settled` case has the network's id already."""

    case: Case
    table: MappedTable
    at: int
    settled: bool = False

    def __str__(self) -> str:
        place, who = (
            f"{self.table.sheet.row_noun} {self.table.sheet.rows[self.at]}",
            self.case.name or self.case.id,
        )
        return f"{shown(who)} ({place})" if who else place


def named(things: Sequence[object], most: int = 10) -> str:
    texts = list(dict.fromkeys(map(str, things)))
    return ", ".join(texts[:most]) + (
        f" and {len(texts) - most:,} more" if len(texts) > most else ""
    )


def rows_of_cases(table: MappedTable, own: PersonRows | None = None) -> list[Row]:
    """`own` gives the rows' ids where the table is the network's own list of people."""
    ids, names = blanked(table.text("id")), names_in(table)
    groups, roles = blanked(communities_in(table)), roles_in(table)
    rows: Sequence[int] = range(len(table.sheet))
    if own is not None:
        rows = list(own.at)
        table.account.mark(
            sorted(set(range(len(table.sheet))) - set(rows)),
            Fate("not among the people", "not among the people", used=False),
        )
        for row, person, group in zip(rows, own.ids, own.groups, strict=True):
            ids[row], groups[row] = person, group
    chosen = {
        text: one[3:]
        for at in table.columns("id")[:1]
        for text, one in table.values.get(at, {}).items()
        if one.startswith("is ")
    }
    found = []
    for row, fields in (_absences if table.shape == "register" else _illnesses)(
        table, rows
    ).items():
        text = ids[row] or names[row]
        name = names[row] if names[row] != text or text in chosen else ""
        case = Case(
            chosen.get(text, text) or None,
            groups[row] or None,
            name=name or None,
            role=roles[row],
            **fields,
        )
        found.append(Row(case, table, row, own is not None or text in chosen))
    return found


def _illnesses(table: MappedTable, rows: Sequence[int]) -> dict[int, dict[str, Any]]:
    """The days and the state of each row that is a case."""
    sheet, (days, _) = table.sheet, days_in(table)
    not_ill = table.setting("day of no illness")
    days = {cell: day for cell, day in days.items() if str(day) != not_ill}
    columns = {at: role for role in ("onset", "report", *EVENT_ROLES) for at in table.columns(role)}
    cells = {at: day_cells(table, at) for at in columns}
    said = {at: table.meanings(at, "status") for at in table.columns("status")}
    said |= {at: table.meanings(at, role) for at, role in columns.items() if table.values.get(at)}
    dating = table.columns("onset", "report", "rash", "swelling") or table.columns("tested")
    signs = table.columns("onset", "rash", "swelling")
    has_blanks = any("" in cells[at] for at in dating[:1])

    def is_filled(cell: str) -> bool:
        is_empty = (
            is_blank(cell) or as_whole_number(cell) == not_ill or (cell == "0" and cell not in days)
        )
        return not is_empty or (has_blanks and cell.casefold() in _DAY_NOT_KNOWN)

    kept, well, struck = [], [], {at: [] for at in said}  # type: ignore[var-annotated]
    for row in rows:
        meanings = {at: column[row] for at, column in said.items()}
        is_called_a_case = not {"case", "still ill", "imported"}.isdisjoint(meanings.values())
        has_a_day = any(is_filled(cells[at][row]) for at in dating)
        has_fallen_ill = any(is_filled(cells[at][row]) for at in signs)
        no_case = ["no case"]
        if not is_called_a_case:
            no_case += [] if has_a_day else ["not ill"]
            no_case += [] if has_fallen_ill else ["negative"]
        if not (has_a_day or is_called_a_case) and table.setting("lists") == "everyone":
            well.append(row)
        elif against := [at for at, meaning in meanings.items() if meaning in no_case]:
            struck[against[0]].append(row)
        else:
            kept.append(row)
    table.account.mark(well, Fate("who is not ill", "who are not ill", used=False))
    if well:
        table.notes.append(
            f"{sheet.name} is read as a list of everyone, in which "
            f"{counted(len(well), 'row')} without a day "
            f"{'is' if len(well) == 1 else 'are'} not ill. If every row is a case, set the "
            "lists option to cases."
        )
    for at, out in struck.items():
        example = shown(sheet.columns[at][out[0]]) if out else ""
        table.leave_out(
            out, "that is no case", "that are no cases", f", by {example} in {sheet.cols[at].title}"
        )
    fields: dict[int, dict[str, Any]] = {row: {} for row in kept}
    for at, role in columns.items():
        name = "reported" if role == "report" else role.replace(" ", "_")
        for row, day in possible_days(table, at, cells[at], days, kept).items():
            fields[row][name] = (max if name in _ENDS else min)(day, fields[row].get(name, day))
    return {
        row: _completed(table, fields[row], {column[row] for column in said.values()})
        for row in kept
    }


def _completed(table: MappedTable, fields: dict[str, Any], said: set[str]) -> dict[str, Any]:
    """A rash or a swelling stands in for a missing onset, and a test for a missing report."""
    if "onset" not in fields and (
        signs := [fields[one] for one in ("rash", "swelling") if one in fields]
    ):
        fields["onset"] = min(signs)
    if "onset" not in fields and "tested" in fields:
        fields.setdefault("reported", fields["tested"])
    if "negative" in said:
        fields.pop("tested", None)
    if table.setting("early reports") == "left out" and fields.get("reported", 0) < fields.get(
        "onset", 0
    ):
        fields.pop("reported", None)
    return fields | {"still_ill": "still ill" in said, "imported": "imported" in said}


def register_days(table: MappedTable) -> list[tuple[int, int]]:
    """Each day of a register that has been filled in, with its column, in order."""
    days, sheet = days_in(table)[0], table.sheet
    return sorted(
        (days[sheet.header[at]], at)
        for at in table.columns("mark on day")
        if sheet.header[at] in days and any(sheet.columns[at])
    )


def _absences(table: MappedTable, rows: Sequence[int]) -> dict[int, dict[str, Any]]:
    """Each person's first day away stands for their onset."""
    sheet, days = table.sheet, register_days(table)
    marks = {
        mark: one
        for at in table.columns("mark on day")
        for mark, one in table.values.get(at, {}).items()
    }
    found: dict[int, dict[str, Any]] = {}
    for row in rows:
        away = [
            nth for nth, (_, at) in enumerate(days) if marks.get(sheet.columns[at][row]) == "away"
        ]
        if away:
            found[row] = {"onset": days[away[0]][0]}
    table.account.mark(
        [row for row in rows if row not in found],
        Fate("who was never away ill", "who were never away ill", used=False),
    )
    table.note(
        "this is a register of absences. The first day away of "
        f"{counted(len(found), 'person', 'people')} "
        "stands for their onset, which is rough: an absence need not be this illness."
    )
    return found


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
    found: dict[str, list[Row]] = {kind: [] for kind in ("short", "unclear", "moved", "stranger")}
    result, elsewhere = [], {}
    for row in rows:
        case = row.case
        group = finder.find_community(case.group) if case.group else None
        people = _people_of(row, network, finder)
        if len(people) == 1:
            record, home = (
                network.record_of(people[0]),
                network.community_names[network.community[people[0]]],
            )
            is_in_full = row.settled or any(
                finder.find_in_full(one or "") for one in (case.id, case.name)
            )
            found["short"] += [] if is_in_full else [row]
            found["moved"] += (
                [row] if group not in (None, home, *record.works_in) and not row.settled else []
            )
            case = replace(
                case,
                id=network.ids[people[0]],
                name=record.name or None,
                role=case.role or record.role,
            )
            group = group or (
                home if case.group and (row.settled or record.role == "staff") else None
            )
        elif people:
            found["unclear"].append(row)
            case = replace(case, id=None, name=case.name or case.id)
        elif case.id:
            found["stranger"].append(row)
        if case.group and not group and len(people) != 1:
            elsewhere[case.group] = shown(case.group)
        result.append(replace(row, case=replace(case, group=group or case.group)))
    noun = network.noun
    sentences = {
        "short": "Matched by a shortened or respelled name: {}.",
        "unclear": f"Several people have the name of {{}}, so the case counts without one. "
        "Give its "
        f"{noun.one}, or its number.",
        "moved": f"The network has another {noun.one} for {{}}, and wins.",
    }
    notes += [
        sentence.format(named(found[kind])) for kind, sentence in sentences.items() if found[kind]
    ]
    notes += not_in_the_network(found["stranger"], "id", "ids") + not_in_the_network(
        [*elsewhere.values()], *noun
    )
    if (
        network.regions is None
        and len(found["stranger"]) == sum(bool(row.case.id) for row in result) > 0
    ):
        notes.append(
            "No case matches anyone: the network knows its people as "
            f"{listed(network.ids[:3].tolist(), 2)}."
        )
    return result


def _people_of(row: Row, network: Network, finder: PeopleFinder) -> list[int]:
    case = row.case
    if row.settled and (
        exact := [at for at in finder.find(case.id or "") if network.ids[at] == case.id]
    ):
        return exact
    return people_meant(finder, case.id or "", case.name or "", case.group or "")


def not_in_the_network(missing: Sequence[object], one: str, many: str) -> list[str]:
    verb = "is" if len(missing) == 1 else "are"
    sentence = (
        f"{counted(len(missing), one, many)} of the cases {verb} not in the network: "
        f"{named(missing, 50)}."
    )
    return [sentence] if missing else []


def _one_name_each(rows: list[Row], finder: PeopleFinder, notes: list[str]) -> list[Row]:
    """Each name in a cell is a case. "Lee, Ann" is one, unless Lee and Ann are both known."""
    single, several = [], []
    for row in rows:
        cell = row.case.id or ""
        parts = list(filter(None, _BETWEEN_NAMES.split(cell)))
        if len(parts) > 1 and not row.settled and not finder.find(cell):
            known = [bool(finder.find_in_full(part)) for part in parts]
            if all(known) or (
                all(" " in part for part in parts) and (any(known) or cell.count(",") != 1)
            ):
                several.append(row)
                single += [
                    replace(row, case=replace(row.case, id=name, name=None)) for name in parts
                ]
                continue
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
    for found, what in (
        (
            [row for row in unplaced if row.case.reported is not None],
            "Without an onset, so placed by the report date",
        ),
        (
            [row for row in unplaced if row.case.reported is None],
            "Undated, so counted but left out of forecasts",
        ),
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
        days[name] = (max if name in _ENDS else min)(known, default=None)
    has_ended = other.last_symptoms is not None or other.fever_end is not None
    return replace(
        one,
        group=one.group or other.group,
        role=one.role or other.role,
        still_ill=other.still_ill or (one.still_ill and not has_ended),
        imported=one.imported or other.imported,
        **days,
    )

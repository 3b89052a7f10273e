"""Which columns hold the rest of a person's record: name, role, risk, age, and who has left."""

import re
from functools import partial

from plci_core.formats.apply.dates import dates_in_cell
from plci_core.formats.apply.records import BETWEEN_WINGS
from plci_core.formats.cases.days import latest_today
from plci_core.formats.propose.dates import propose_order_if_plain
from plci_core.formats.propose.proposal import Proposal
from plci_core.formats.roles import NAME_ROLES
from plci_core.formats.tables.columns import Column
from plci_core.formats.tables.dates import is_blank
from plci_core.formats.tables.missing import MISSING, present
from plci_core.formats.tables.ticks import tick
from plci_core.formats.vocabulary.headings import says, says_only, words
from plci_core.formats.vocabulary.values import meaning_of, mentioned

_RISKS = {"pregnant": "pregnant", "compromised": "immunosuppressed", "infant": "infant"}
_NO_RISK = ("not", "no", "low", "medium", "normal", "standard", "nil")


def propose_names(table: Proposal) -> None:
    """The name may be the id as well."""
    ids = table.columns("id")
    usable = [one for one in (*ids, *table.free()) if any(one.cells) and one.key != "label"]
    for role in NAME_ROLES:
        has_halves = role == "name" and table.columns("first name") and table.columns("last name")
        table.give(role, [one for one in (ids if has_halves else usable) if one.kind == role][:1])
    if not table.columns(*NAME_ROLES):  # such as "Pupil" beside "Pupil no."
        named = [one for one in table.free() if one.says_only("person") and one.ticks is None]
        table.give(
            "name",
            [
                one
                for one in named
                if one.variety > 0.5 and not re.search(r"\d", "".join(one.cells))
            ][:1],
        )


def propose_roles(table: Proposal) -> None:
    """Who is a pupil, a resident or staff: by a column, a class such as "Staff", or a heading."""
    candidates = [*table.free(), *table.columns("grouping", "community")]
    table.give("role", [one for one in candidates if _holds_roles(one)])
    has_jobs = bool(table.columns("role"))
    for one in table.columns("community")[-1:]:
        has_wings = not has_jobs and one.has_word("wing wings ward unit floor wohnbereich")
        staff = [
            cell
            for cell in one.values
            if _staff_group(cell) or (has_wings and _are_wings(cell, one))
        ]
        if staff and one not in table.columns("role"):
            table.give("role", [one])
            table.interpret(
                one,
                "role",
                {cell: "staff" if cell in staff else "neither" for cell in one.values}.get,
            )
    for one in table.columns("role"):
        table.mark(one, _roles_by_initial(one))
        # Beside pupils or residents, any other job is one of the staff's.
        are_jobs = one.has_word("job position post") or any(
            _role_in(cell) in ("pupil", "resident") for cell in one.values
        )
        is_a_group = one in table.columns("community") and not one.is_exactly("role")
        table.interpret(
            one, "role", partial(_role, "staff" if are_jobs else "neither" if is_a_group else None)
        )
    titles = [one.heading for one in table.columns("id", *NAME_ROLES)]
    for text in (*titles, table.sheet.title.partition(".")[0].removesuffix("list")):
        roles = [role for role in ("pupil", "resident", "staff") if says(text, role)]
        if len(roles) == 1 and says_only(
            text, "person people staff name id serial first_name last_name"
        ):
            table.settings.setdefault("everyone is", roles[0])


def _holds_roles(column: Column) -> bool:
    if column.says("staff") and column.says_only("staff person") and column.ticks is not None:
        return bool(column.values)
    if column.variety > 0.5 and len(column.values) > 200:
        return False
    roles = {cell: role for cell in column.values if (role := _role_in(cell))}
    roles |= _roles_by_initial(column)
    if column.is_exactly("role"):
        return bool(roles)
    is_plain = any(
        cell.casefold() == "staff" or meaning_of(cell, "role") in ("pupil", "resident")
        for cell in roles
    )
    is_mostly = 2 * sum(map(roles.__contains__, column.cells)) > len(present(column.cells))
    return is_plain and is_mostly and not column.says("guardian report relation")


def _roles_by_initial(column: Column) -> dict[str, str]:
    """R and S under "Resident/Staff"."""
    named = [(word[0], role) for word in words(column.heading) if (role := _role_in(word))]
    initials = dict(named) if len(dict(named)) == len(named) > 1 else {}
    return {cell: initials[cell.lower()] for cell in column.values if cell.lower() in initials}


def _role_in(cell: str) -> str | None:
    found = mentioned(cell, "role")
    return meaning_of(cell, "role") or ("staff" if "staff" in found else min(found, default=None))


def _role(otherwise: str | None, cell: str) -> str | None:
    if (said := tick(cell)) is not None:
        return "staff" if said else "neither"
    return None if cell in MISSING else _role_in(cell) or _staff_group(cell) or otherwise


def _staff_group(cell: str) -> str | None:
    return meaning_of(cell, "staff_group")


def _are_wings(cell: str, column: Column) -> bool:
    parts = BETWEEN_WINGS.split(cell)
    return bool(meaning_of(cell, "all")) or (len(parts) > 1 and column.values.issuperset(parts))


def propose_records(table: Proposal, *, is_roster: bool) -> None:
    for role in ("works in", "age", "birth"):
        table.give(role, table.headed(role.replace(" ", "_"), exactly=True)[:1])
    propose_order_if_plain(table, table.columns("immunity", "dose", "birth"))
    table.give("high risk", [one for one in table.headed("high_risk") if one.kind != "group"])
    table.give("high risk", [one for one in table.headed("note") if any(map(_risk_in, one.values))])
    for one in table.columns("high risk"):
        named = [kind for concept, kind in _RISKS.items() if one.says(concept)]
        if named or one.says("high_risk risk") or one.ticks is not None:
            table.interpret(
                one, "high risk", partial(_risk, named[0] if len(named) == 1 else "other")
            )
        else:
            table.mark(one, {cell: risk for cell in one.values if (risk := _risk_in(cell))})
    for one in (
        [*table.headed("enrolment", exactly=True), *table.columns("enrolment")] if is_roster else ()
    ):
        _propose_enrolment(table, one)


def _risk_in(cell: str) -> str | None:
    clauses = [one for one in re.split(r"[;,.]", cell) if not mentioned(one, "not_own_risk")]
    found = {kind for clause in clauses for kind in mentioned(clause, "risk")}
    return next(
        (kind for kind in ("immunosuppressed", "pregnant", "infant", "other") if kind in found),
        None,
    )


def _risk(kind: str, cell: str) -> str:
    """Under a heading of risk, whatever is not a no is a mark. That errs towards care."""
    is_no = cell in MISSING or tick(cell) is False or "".join(words(cell)[:1]) in _NO_RISK
    return _risk_in(cell) or ("not at risk" if is_no else kind)


def _propose_enrolment(table: Proposal, column: Column) -> None:
    """Someone who has fallen ill is never taken to have left without a question."""
    meanings = {cell: _enrolment(table, column, cell) for cell in set(column.cells)}
    for onset in table.headed("onset"):
        for cell in {
            cell for cell, day in zip(column.cells, onset.cells, strict=True) if not is_blank(day)
        }:
            meanings[cell] = (
                "here" if meanings[cell] == "here" or meaning_of(cell, "status") else None
            )
    said = set(meanings.values())
    if "here" in said and (len(said) > 1 or column.says("enrolment left")):
        table.give("enrolment", [column])
    if column in table.columns("enrolment"):
        table.interpret(column, "enrolment", meanings.get)


def _enrolment(table: Proposal, column: Column, cell: str) -> str | None:
    if column.says("left") and (dates := dates_in_cell(table, cell)):
        return "left" if max(dates[0]) < latest_today() - 1 else "here"
    if column.says("left enrolment") and not column.says("status date") and tick(cell) is not None:
        return "left" if tick(cell) == column.says("left") else "here"
    said = meaning_of(cell, "enrolment")
    return None if said == "perhaps left" else said or "here"

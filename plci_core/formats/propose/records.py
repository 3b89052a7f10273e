"""Which columns hold a person's record: name, role, doses, risk, age, and who has left."""

import re
from collections import Counter
from functools import partial

from plci_core.formats.apply.dates import dates_in_cell
from plci_core.formats.apply.records import BETWEEN_WINGS
from plci_core.formats.cases.days import latest_today
from plci_core.formats.propose.dates import kind_of_days, propose_order_if_plain
from plci_core.formats.propose.proposal import Proposal
from plci_core.formats.roles import DISEASES, DOSES, NAME_ROLES
from plci_core.formats.tables.content import variety
from plci_core.formats.tables.missing import MISSING, present
from plci_core.formats.tables.numbers import share_of_numbers
from plci_core.formats.tables.spellings import as_whole_number
from plci_core.formats.tables.ticks import tick, ticked
from plci_core.formats.vocabulary.headings import (
    has_word,
    is_exactly,
    is_unknown,
    kind_of,
    says,
    says_only,
    words,
)
from plci_core.formats.vocabulary.values import meaning_of, mentioned

_COUNT_OF_DOSES = re.compile(
    r"(?:[a-z]{3,4} ?x ?|x ?)?([0-6])(?: ?(?:x|doses?|dosen|dosis|shots?|jabs?|(?:/|of)"
    r" ?[1-6])(?: of)?(?: [a-z]{3,4})?)?"
)


def propose_names(table: Proposal) -> None:
    """The name may be the id as well. Where there are several, a legal name comes before others."""
    sheet = table.sheet
    usable = {*table.free(), *table.columns("id")}
    for role in NAME_ROLES:
        found = [
            at
            for at in sheet.of_kind(role)
            if at in usable and any(sheet.columns[at]) and sheet.keys[at] != "label"
        ]
        table.give(role, sorted(found, key=lambda at: at not in table.columns("id"))[:1])
    if not table.columns(*NAME_ROLES):  # such as "Pupil" beside "Pupil no."
        worded = [
            at
            for at in table.free()
            if says_only(sheet.header[at], "person")
            and not re.search(r"\d", "".join(sheet.columns[at]))
        ]
        table.give(
            "name",
            [
                at
                for at in worded
                if variety(sheet.columns[at]) > 0.5 and ticked(sheet.columns[at]) is None
            ][:1],
        )
    elif (
        table.columns("first name")
        and table.columns("last name")
        and not table.pinned & set(table.columns("name"))
    ):
        table.roles["name"] = tuple(at for at in table.columns("name") if at in table.columns("id"))


def propose_roles(table: Proposal) -> None:
    """Who is a pupil, a resident or staff: by a column, a class such as "Staff", or a heading."""
    sheet = table.sheet
    for at in [*table.free(), *table.columns("grouping", "community")]:
        heading, cells = sheet.header[at], present(sheet.columns[at])
        known = [
            cell for cell, rows in Counter(cells).items() if _role_in(cell) for _ in range(rows)
        ]
        is_a_flag = (
            says_only(heading, "staff person")
            and says(heading, "staff")
            and cells
            and ticked(cells) is not None
        )
        is_named = is_exactly(heading, "role") and known
        is_worded = any(
            meaning_of(cell, "role") in ("pupil", "resident") or cell.casefold() == "staff"
            for cell in set(known)
        )
        if (
            is_a_flag
            or is_named
            or (
                is_worded
                and 2 * len(known) > len(cells)
                and not says(heading, "guardian report relation")
            )
        ):
            table.give("role", [at])
    for at in (
        table.columns("community")[-1:]
        if not table.columns("role") or any(map(_staff_group, set(table.text("community"))))
        else ()
    ):
        groups = set(table.cells(at))
        of_wings = has_word(sheet.header[at], "wing wings ward unit floor wohnbereich")
        meanings = {
            cell: "staff"
            if _staff_group(cell) or (of_wings and _are_wings(cell, groups))
            else "neither"
            for cell in groups
        }
        if "staff" in meanings.values() and at not in table.columns("role"):
            table.give("role", [at])
            table.interpret(at, "role", meanings.get)
    for at in table.columns("role"):
        is_a_group = at in table.columns("community") and not is_exactly(sheet.header[at], "role")
        is_a_job = any(_role_in(cell) in ("pupil", "resident") for cell in set(sheet.columns[at]))
        is_a_job = is_a_job or has_word(sheet.header[at], "job position post")
        table.interpret(
            at, "role", partial(_role, "staff" if is_a_job else "neither" if is_a_group else None)
        )
    titles = [sheet.header[at] for at in table.columns("id", *NAME_ROLES)]
    titles += [sheet.title.partition(".")[0]]
    for text in (
        text
        for text in titles
        if says_only(text, "person people staff name id serial first_name last_name")
        or words(text)[-1:] == ("list",)
    ):
        if len(roles := [role for role in ("pupil", "resident", "staff") if says(text, role)]) == 1:
            table.settings.setdefault("everyone is", roles[0])


def _role_in(cell: str) -> str | None:
    found = mentioned(cell, "role")
    return meaning_of(cell, "role") or ("staff" if "staff" in found else min(found, default=None))


def _role(otherwise: str | None, cell: str) -> str | None:
    if (said := tick(cell)) is not None:
        return "staff" if said else "neither"
    return None if cell in MISSING else _role_in(cell) or _staff_group(cell) or otherwise


def _staff_group(cell: str) -> str | None:
    return meaning_of(cell, "staff_group")


def _are_wings(cell: str, groups: set[str]) -> bool:
    parts = BETWEEN_WINGS.split(cell)
    return bool(meaning_of(cell, "all")) or (len(parts) > 1 and groups.issuperset(parts))


def propose_records(table: Proposal, *, is_roster: bool) -> None:
    sheet = table.sheet
    if table.shape == "sizes":
        _propose_coverage(table)
        return
    if "immunity" not in table.closed:
        _propose_doses(table)
    _interpret_doses(table)
    if sheet.from_graph:
        return
    table.give("works in", table.headed("works_in", exactly=True)[:1])
    table.give("age", table.headed("age", exactly=True)[:1])
    table.give("birth", table.headed("birth", exactly=True)[:1])
    propose_order_if_plain(table, table.columns("immunity", "dose", "birth"))
    _propose_high_risk(table)
    if is_roster:
        _propose_enrolment(table)


def _propose_coverage(table: Proposal) -> None:
    sheet = table.sheet
    for at in table.headed("covered", exactly=True)[
        : not table.columns("immune count", "immune share")
    ]:
        cells = present(sheet.columns[at])
        if share_of_numbers(cells) == 1:
            is_a_share = (
                says(sheet.header[at], "rate")
                or has_word(sheet.header[at], "coverage")
                or re.search(r"%|\.\d\d?$", sheet.header[at] + " ".join(cells))
            )
            table.give("immune share" if is_a_share else "immune count", [at])
    for at in table.free() if not table.columns("immune count", "immune share") else ():
        if says(sheet.header[at], "vaccine immune protected susceptible exempt"):
            table.ask_role(
                at,
                f"Does {sheet.label(at)} say how many are immune?",
                ["immune count", "immune share"],
            )


def _diseases(text: str) -> list[str]:
    found = [one for one in DISEASES[:-1] if says(text, one)]
    return found or (["other"] if says(text, "other_disease") else [])


def _is_one_of_a_course(heading: str) -> bool:
    return says(heading, "nth") or (
        any(word in ("1", "2", "3", "4", "5") for word in words(heading))
        and "doses" not in words(heading)
    )


def _propose_doses(table: Proposal) -> None:
    """Only a heading that is known exactly makes anyone immune. One that hints is asked about."""
    sheet = table.sheet
    table.give("exemption", table.headed("exemption", exactly=True))
    found = list(
        dict.fromkeys(
            table.headed("immunity", exactly=True) + table.headed("unprotected", exactly=True)
        )
    )
    found = [at for at in found if not is_exactly(sheet.header[at], "exemption")]
    for at in found:
        names = set(present(sheet.columns[at]))
        are_vaccines = 2 * sum(
            bool(_diseases(name)) and not _immunity(name) for name in names
        ) > len(names)
        if are_vaccines and not _diseases(sheet.header[at]):
            table.give("vaccine", [at])
    found = [at for at in found if at in table.free()]
    for at in table.headed("disease", exactly=True):  # "Varicella" beside "MMR", or above "Had it"
        if found or any(meaning_of(cell, "immunity") for cell in set(present(sheet.columns[at]))):
            found.append(at)
    if table.columns("vaccine"):
        found += [at for at in table.headed("of_a_dose", exactly=True) if at not in found]
    dated = [at for at in found if kind_of_days(sheet.columns[at]) == "dates"]
    has_repeats = variety(table.text("id")) < 0.9 and bool(table.columns("id"))
    for at in sorted(found, key=lambda at: (at in dated, says(sheet.header[at], "dose"), at)):
        alike = [
            other
            for other in dated
            if _diseases(sheet.header[other]) == _diseases(sheet.header[at])
        ]
        is_in_a_course = table.columns("vaccine") or has_repeats or len(alike) > 1
        if _is_one_of_a_course(sheet.header[at]) or (at in dated and is_in_a_course):
            table.give("dose", [at])
        elif table.columns("vaccine") and dated and share_of_numbers(sheet.columns[at]) == 1:
            table.give("unused", [at])  # the number of a dose, which its date proves or does not
        else:
            table.give("immunity", [at])
    _ask_about_immunity(table)


def _ask_about_immunity(table: Proposal) -> None:
    sheet = table.sheet
    is_told = bool(table.columns("immunity", "dose", "vaccine"))
    ticks = [
        at
        for at in table.free()
        if ticked(sheet.columns[at]) and not share_of_numbers(sheet.columns[at])
    ]
    for at in table.free():
        heading, values = sheet.header[at], set(present(sheet.columns[at]))
        is_explained = (
            says(heading, "intended compromised reach guardian note reason") or not values
        )
        is_hinted = says(heading, "vaccine immune susceptible protected dose") or (
            at in ticks and says(heading, "disease")
        )
        is_worded = (
            any(
                re.search("vacc|immun|impf|dose", value.casefold())
                and meaning_of(value, "immunity")
                for value in values
            )
            if len(values) < 12
            else False
        )
        is_a_riddle = (
            ticks == [at]
            and heading
            and is_unknown(heading)
            and not (is_told or sheet.from_graph)
            and table.shape == "people"
        )
        if not is_explained and (is_hinted or is_worded or is_a_riddle):
            label = sheet.labels[at]
            inverse = [
                f"{label}:{one}={'no dose' if tick(one) else 'vaccinated'}"
                for one in sorted(values)
                if tick(one) is not None
            ]
            choices = {
                "no, it is not used": [f"{label}=unused"],
                "yes, it says who is immune or vaccinated": [f"{label}=immunity"],
            }
            choices |= {"it says who is not": [f"{label}=immunity", *inverse]} if inverse else {}
            table.ask(
                at, f"Does {sheet.label(at)} say who is immune?", next(iter(choices)), dict(choices)
            )
            table.give("unused", [at] if is_hinted or is_worded else [])


def _interpret_doses(table: Proposal) -> None:
    sheet = table.sheet
    for at in (
        table.columns("immunity", "dose", "exemption") if "immunity" not in table.closed else ()
    ):
        if not any(role.startswith("against") for role in table.roles_of(at)):
            for disease in _diseases(sheet.header[at]):
                table.roles[f"against {disease}"] = (*table.columns(f"against {disease}"), at)
    for at in table.columns("vaccine"):
        table.interpret(at, "vaccine", lambda cell: " ".join(_diseases(cell)) or "other")
    for at in table.columns("exemption"):
        table.interpret(
            at,
            "exemption",
            lambda cell: "not exempt" if cell in MISSING or tick(cell) is False else "exempt",
        )
    is_one_dose = bool(table.columns("vaccine")) and (
        bool(table.columns("dose"))
        or len(set(zip(table.text("id"), table.text("vaccine"), strict=True))) < len(sheet)
    )
    for role in ("immunity", "dose"):
        for at in table.columns(role):
            heading, values = sheet.header[at], set(sheet.columns[at])
            dates = {cell for cell in values if dates_in_cell(table, cell)}
            meanings = _meanings(heading, values - dates, role == "dose" or is_one_dose, role)
            table.interpret(at, role, lambda cell, known=meanings: known.get(cell, "unknown"))  # type: ignore[misc]
            table.values[at] = {
                cell: one for cell, one in table.values[at].items() if cell not in dates
            }


def _immunity(cell: str) -> str | None:
    count = _COUNT_OF_DOSES.fullmatch(as_whole_number(cell).casefold())
    return DOSES[int(count[1])] if count else meaning_of(cell, "immunity")


def _meanings(
    heading: str, values: set[str], is_one_dose: bool, role: str
) -> dict[str, str | None]:
    """What each value of a column of immunity means. None is not known."""
    numbers = {as_whole_number(cell) for cell in values if as_whole_number(cell).isdecimal()}
    are_counts = role == "immunity" and (
        (says(heading, "dose count") and not is_exactly(heading, "unprotected"))
        or (bool(numbers - {"0", "1"}) and ("0" in numbers or bool(_diseases(heading))))
    )
    is_of_illness = says(heading, "immune had") and not says(heading, "vaccine")
    yes, no = ("1 dose" if is_one_dose else "immune" if is_of_illness else "vaccinated"), "no dose"
    if is_of_illness and says(heading, "had"):
        no = "unknown"  # they may still be vaccinated
    if is_exactly(heading, "unprotected"):
        yes, no = no, yes
    ticks = ticked(cell for cell in values if tick(cell) is not None) or set()

    def meaning(cell: str) -> str | None:
        said = _immunity(cell)
        if as_whole_number(cell) in numbers and (are_counts or numbers - {"0", "1"}):
            return said if are_counts else None  # 1 and 2 may be codes for yes and no
        if tick(cell) is not None:
            return yes if cell in ticks else no
        if (
            said is None
            and tick(re.split(r"\W", cell)[0])
            and not mentioned(cell, "immunity") - {"vaccinated", "2 doses", "immune"}
            and not re.search(r"\b1\b", cell)
            and len(cell.split()[0]) > 2
        ):
            return yes  # "Yes, in 2019"
        return yes if said == "vaccinated" and is_one_dose else said

    return {cell: meaning(cell) for cell in values}


def _propose_high_risk(table: Proposal) -> None:
    sheet = table.sheet
    table.give(
        "high risk",
        [at for at in table.headed("high_risk") if kind_of(sheet.header[at]) != "group"],
    )
    notes = [at for at in table.headed("note") if any(map(_risk_in, set(sheet.columns[at])))]
    table.give("high risk", notes)
    for at in table.columns("high risk"):
        heading = sheet.header[at]
        kinds = {"pregnant": "pregnant", "compromised": "immunosuppressed", "infant": "infant"}
        named = [kind for concept, kind in kinds.items() if says(heading, concept)]
        own = named[0] if len(named) == 1 else "other"
        is_a_note = (
            not says(heading, "pregnant compromised infant high_risk risk")
            and ticked(sheet.columns[at]) is None
        )
        table.interpret(at, "high risk", partial(_risk, None if is_a_note else own))
        if is_a_note:  # the rest of people's notes has no place in a mapping
            table.values[at] = {
                cell: one for cell, one in table.values[at].items() if one != "not at risk"
            }


def _risk_in(cell: str) -> str | None:
    clauses = [one for one in re.split(r"[;,.]", cell) if not mentioned(one, "not_own_risk")]
    found = {kind for clause in clauses for kind in mentioned(clause, "risk")}
    return next(
        (kind for kind in ("immunosuppressed", "pregnant", "infant", "other") if kind in found),
        None,
    )


def _risk(own: str | None, cell: str) -> str:
    """Under a heading of risk, whatever is not a no is a mark. That errs towards care."""
    is_no = (
        cell in MISSING
        or tick(cell) is False
        or words(cell)[:1]
        in (("not",), ("no",), ("low",), ("medium",), ("normal",), ("standard",), ("nil",))
    )
    return _risk_in(cell) or (own if own and not is_no else "not at risk")


def _propose_enrolment(table: Proposal) -> None:
    """Someone who has fallen ill is never taken to have left without a question."""
    sheet = table.sheet
    onsets = [sheet.columns[at] for at in table.headed("onset")]
    for at in [*table.headed("enrolment", exactly=True), *table.columns("enrolment")]:
        heading, cells = sheet.header[at], sheet.columns[at]
        meanings = {cell: _enrolment(table, heading, cell) for cell in set(cells)}
        for row in (
            row
            for onset in onsets
            for row, cell in enumerate(onset)
            if cell not in MISSING and tick(cell) is not False
        ):
            is_known = meanings[cells[row]] == "here" or meaning_of(cells[row], "status")
            meanings[cells[row]] = "here" if is_known else None
        if "here" in meanings.values() and (
            set(meanings.values()) != {"here"} or says(heading, "enrolment left")
        ):
            table.give("enrolment", [at])
        if at in table.columns("enrolment"):
            table.interpret(at, "enrolment", meanings.get)


def _enrolment(table: Proposal, heading: str, cell: str) -> str | None:
    says_left, says_here = (
        says(heading, "left"),
        says(heading, "enrolment") and not says(heading, "status date"),
    )
    if says_left and (dates := dates_in_cell(table, cell)):
        return "left" if max(dates[0]) < latest_today() - 1 else "here"
    if (says_left or says_here) and tick(cell) is not None:
        return "left" if tick(cell) == says_left else "here"
    said = meaning_of(cell, "enrolment")
    return None if said == "perhaps left" else said or "here"

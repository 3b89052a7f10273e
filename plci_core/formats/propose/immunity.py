"""Which columns say who is immune. Only an exactly known heading or value makes anyone so."""

import re
from unicodedata import normalize

from plci_core.formats.apply.dates import dates_in_cell
from plci_core.formats.propose.proposal import Proposal
from plci_core.formats.roles import DISEASES, DOSES
from plci_core.formats.tables.columns import Column
from plci_core.formats.tables.content import variety
from plci_core.formats.tables.spellings import as_whole_number
from plci_core.formats.tables.ticks import tick, ticked
from plci_core.formats.vocabulary.headings import says
from plci_core.formats.vocabulary.values import meaning_of, mentioned

# 2, x2, MMR x2, 2/2 and "2 doses of MMR".
_COUNT_OF_DOSES = re.compile(
    r"(?:[a-z]{3,4} ?x ?|x ?)?([0-6])"
    r"(?: ?(?:x|doses?|dosen|dosis|shots?|jabs?|(?:/|of) ?[1-6])(?: of)?(?: [a-z]{3,4})?)?"
)
_YES_AND_MORE = re.compile(r"(yes|ja|oui)\W.*", re.IGNORECASE)


def propose_immunity(table: Proposal) -> None:
    if "immunity" not in table.closed:
        _propose_columns(table)
        _ask_about_hints(table)
        for column in table.columns("immunity", "dose", "exemption"):
            is_settled = any(role.startswith("against") for role in table.roles_of(column))
            for role in (
                () if is_settled else (f"against {one}" for one in _diseases(column.heading))
            ):
                table.roles[role] = (*table.columns(role), column)
    for column in table.columns("vaccine"):
        table.interpret(column, "vaccine", _vaccine)
    for column in table.columns("exemption"):
        exempt = {cell for cell in column.values if tick(cell) is not False}
        meanings = {cell: "exempt" if cell in exempt else "not exempt" for cell in column.cells}
        table.interpret(column, "exemption", meanings.get)
    visits = list(map(str, zip(table.text("id"), table.text("vaccine"), strict=True)))
    is_by_dose = bool(table.columns("vaccine") and (table.columns("dose") or variety(visits) < 1))
    for role in ("immunity", "dose"):
        for column in table.columns(role):
            dates = {cell for cell in column.values if dates_in_cell(table, cell)}
            known = _meanings(column, column.values - dates, is_by_dose or role == "dose", role)
            table.interpret(column, role, (known | dict.fromkeys(dates, "unknown")).get)
            table.values[column] = {a: b for a, b in table.values[column].items() if a not in dates}


def _diseases(text: str) -> list[str]:
    found = [one for one in DISEASES[:-1] if says(text, one)]
    return found or (["other"] if says(text, "other_disease") else [])


def _vaccine(cell: str) -> str | None:
    """A cell that counts doses as well, as "MMR x2" does, is not understood."""
    return None if re.search(r"x ?\d|\d ?x", cell) else " ".join(_diseases(cell)) or "other"


def _propose_columns(table: Proposal) -> None:
    table.give("exemption", table.headed("exemption", exactly=True))
    found = [one for one in table.free() if one.is_exactly("immunity", "unprotected")]
    # "No. MMR" counts doses, and "No MMR" marks who lacks them.
    unclear = [one for one in found if one.has_word("no") and not one.says("dose")]
    found = [one for one in found if not (one in unclear and one.is_flag and one.values)]
    for one in (one for one in found if not _diseases(one.heading)):
        vaccines = [cell for cell in one.values if _diseases(cell) and not _immunity(cell)]
        table.give("vaccine", [one] if 2 * len(vaccines) > len(one.values) else [])
    found = [one for one in found if one in table.free()]
    # "Varicella" says who is immune if it stands beside "MMR", or above "Had it".
    diseases = [one for one in table.headed("disease", exactly=True) if one not in found]
    found += [
        one for one in diseases if found or any(meaning_of(cell, "immunity") for cell in one.values)
    ]
    if table.columns("vaccine"):
        found += [one for one in table.headed("of_a_dose", exactly=True) if one not in found]
    dated = [one for one in found if one.days == "dates"]
    has_repeats = bool(table.columns("id")) and variety(table.text("id")) < 0.9
    # The first of them is behind `Network.immune`: a yes or no before a date or a number of doses.
    found.sort(
        key=lambda one: (
            one.says("other_disease pertussis chickenpox") and not one.says("measles"),
            one in dated,
            one.says("dose"),
            one,
        )
    )
    for one in found:
        alike = [other for other in dated if _diseases(other.heading) == _diseases(one.heading)]
        is_numbered = one.says("nth") or (one.has_word("1 2 3 4 5") and not one.has_word("doses"))
        if is_numbered or (one in dated and (table.columns("vaccine") or has_repeats or alike[1:])):
            table.give("dose", [one])
        elif table.columns("vaccine") and dated and one.numbers == 1:
            table.give("unused", [one])  # the number of a dose, which its date proves or does not
        else:
            table.give("immunity", [one])


def _ask_about_hints(table: Proposal) -> None:
    """By its heading, by its values, or as the only column of ticks under an unknown word."""
    ticks = [one for one in table.free() if one.ticks and not one.numbers]
    is_untold = table.shape == "people" and not table.columns("immunity", "dose", "vaccine")
    for one in table.free():
        if one.is_empty or one.says("intended compromised reach guardian note reason"):
            continue
        worded = (
            cell for cell in set(one.cells[:50]) if re.search("vacc|immun|impf|dose", cell.lower())
        )
        is_hinted = one.says("vaccine immune susceptible protected dose") or (
            one in ticks and one.says("disease")
        )
        is_hinted = is_hinted or any(meaning_of(cell, "immunity") for cell in worded)
        is_a_riddle = is_untold and ticks == [one] and one.heading and one.is_unknown
        if is_hinted or (is_a_riddle and not table.sheet.from_graph):
            choices = {
                "no, it is not used": [f"{one.label}=unused"],
                "yes, it says who is immune or vaccinated": [f"{one.label}=immunity"],
            }
            if one.ticks:
                meanings = {
                    cell: "no dose" if cell in one.ticks else "vaccinated"
                    for cell in sorted(one.values)
                }
                inverse = [f"{one.label}:{cell}={meaning}" for cell, meaning in meanings.items()]
                choices["it says who is not"] = [f"{one.label}=immunity", *inverse]
            table.ask(one, f"Does {one.title} say who is immune?", choices)
            table.give("unused", [one] if is_hinted else [])


def _immunity(cell: str) -> str | None:
    count = _COUNT_OF_DOSES.fullmatch(as_whole_number(normalize("NFKC", cell)).casefold())
    return DOSES[int(count[1])] if count else meaning_of(cell, "immunity")


def _meanings(
    column: Column, values: set[str], is_one_dose: bool, role: str
) -> dict[str, str | None]:
    """What each value of a column of immunity means. None is not known."""
    numbers = set(filter(str.isdecimal, map(as_whole_number, values)))
    is_negative, goes_past_1 = column.is_exactly("unprotected"), bool(numbers - {"0", "1"})
    # Without a 0 or a disease, 1 and 2 may be codes for yes and no.
    are_counts = goes_past_1 and ("0" in numbers or bool(_diseases(column.heading)))
    are_counts = (
        role == "immunity" and not is_negative and (are_counts or column.says("dose count"))
    )
    is_of_illness = column.says("immune had") and not column.says("vaccine")
    yes = "1 dose" if is_one_dose else "immune" if is_of_illness else "vaccinated"
    no = "unknown" if is_of_illness and column.says("had") else "no dose"  # they may be vaccinated
    yes, no = (no, yes) if is_negative else (yes, no)
    ticks = ticked(cell for cell in values if tick(cell) is not None) or set()

    def meaning(cell: str) -> str | None:
        said = _immunity(cell)
        if as_whole_number(cell) in numbers and (are_counts or goes_past_1):
            return said if are_counts else None
        if tick(cell) is not None:
            return yes if cell in ticks else no
        if is_of_illness and (result := meaning_of(cell, "test")):
            return "immune" if result == "case" else "unknown"
        is_qualified = mentioned(cell, "immunity") & {"1 dose", "no dose", "unknown"} or re.search(
            r"\b1\b", cell
        )
        is_yes = said is None and _YES_AND_MORE.fullmatch(cell) and not is_qualified
        return yes if is_yes or (said == "vaccinated" and is_one_dose) else said

    return {cell: meaning(cell) for cell in values}


def propose_coverage(table: Proposal) -> None:
    """Beside the sizes of groups: how many of each are immune."""
    if table.columns("immune count", "immune share"):
        return
    for one in (one for one in table.headed("covered", exactly=True) if one.numbers == 1):
        has_fractions = any(re.search(r"%|\.\d\d?$", text) for text in (one.heading, *one.values))
        is_a_share = one.says("rate") or one.has_word("coverage") or has_fractions
        table.give("immune share" if is_a_share else "immune count", [one])
        return
    for one in (one for one in table.free() if one.says("vaccine immune protected susceptible")):
        table.ask_role(
            one, f"Does {one.title} say how many are immune?", ["immune count", "immune share"]
        )

"""Who is in the network: which ids are nobody, and which are one person in two spellings."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Sequence, Set
from dataclasses import dataclass

from plci_core.base.errors import PlciError
from plci_core.base.words import counted
from plci_core.formats.tables.cell_text import in_natural_order, listed, shown
from plci_core.formats.tables.context import Context
from plci_core.formats.tables.missing import MISSING
from plci_core.formats.tables.spellings import (
    IdFinder,
    as_whole_number,
    evenly_typed,
    is_shortened,
    r_name,
)
from plci_core.network.checks import MAX_PEOPLE

Aliases = dict[str, str]
_FRACTION = re.compile(r"-?\d+[.,]\d*[1-9]\d*")
_UNNAMED = re.compile(r"V\d+")
_UNKNOWN = re.compile(r"\W{0,3}(?i:unknown|unidentified|not known|n ?/ ?a)\b\D*")
_AS_TEXT = re.compile(r"""="(.+)"|'(\d+)""")
_GROUPED = re.compile(r"[1-9]\d{0,2}(?:[, ]\d{3})+")
_R_MARK = re.compile(r"^X\d|\.")


@dataclass(frozen=True)
class Identities:
    """`position` knows every spelling of an id, and none that stands for nobody."""

    ids: list[str]
    position: dict[str, int]
    nobody: frozenset[str]


def identify(
    listings: Sequence[Sequence[str]],
    mentions: Sequence[Set[str]],
    context: Context,
    labels: Set[str],
) -> Identities:
    """`listings` are the ids of each table of people, and `mentions` those in each other column.

    The `labels` of a matrix list people too, but do not settle their spelling.
    """
    declared = dict.fromkeys(person for ids in listings for person in ids)
    everyone = set(declared).union(*mentions)
    nobody = _nobody(everyone).difference(declared, labels) if context.respells else frozenset({""})
    everyone -= nobody
    if len(everyone) > MAX_PEOPLE:
        raise PlciError(f"{len(everyone):,} people are too many; the limit is {MAX_PEOPLE:,}.")
    alias: Aliases = {}
    if context.respells:
        alias = _other_spellings(everyone, list(map(set, listings)), mentions, labels)
        _note(alias, "Another spelling is recognised for", context)
    cased = _other_cases(everyone - alias.keys(), declared.keys(), context)
    _note(cased, "Letter case is ignored in", context)
    alias = {spelling: cased.get(person, person) for spelling, person in alias.items()} | cased
    everyone = (everyone - alias.keys()).union(alias.values())
    _note_lookalikes(everyone, declared.keys(), context)
    if context.saved:
        ids = [person for person in declared if person in everyone]
        ids += in_natural_order(everyone - declared.keys())
    else:
        ids = in_natural_order(everyone)
    position = dict(zip(ids, range(len(ids)), strict=True))
    return Identities(
        ids, position | {one: position[person] for one, person in alias.items()}, nobody
    )


def _nobody(everyone: Set[str]) -> frozenset[str]:
    """Beside the usual marks: "unknown source", and the -1 of a sensor that saw no one."""
    marks = list(filter(_UNKNOWN.fullmatch, everyone))
    if "-1" in everyone and "-3" not in everyone:
        marks += ["-1", "-2"]
    return MISSING.union(marks)


def _note(alias: Aliases, start: str, context: Context) -> None:
    if alias:
        spelling, person = min(alias.items())
        context.note(f"{start} {counted(len(alias), 'id')}: {shown(spelling)} is {shown(person)}.")


def _other_spellings(
    everyone: set[str], listings: list[set[str]], mentions: Sequence[Set[str]], labels: Set[str]
) -> Aliases:
    """Two ids that one table of people lists side by side are two people, however alike."""
    text = "\0".join(everyone)
    declared = set().union(*listings)
    alias: Aliases = {}
    if re.search(r"[.,]0|[eE]\+", text):
        alias |= _numbers(everyone)
    if '="' in text or "'" in text:  # Excel's two ways to keep 007 as text
        alias |= {one[0]: one[1] or one[2] for one in map(_AS_TEXT.fullmatch, everyone) if one}
    if "," in text or " " in text:
        bare = {one: re.sub("[, ]", "", one) for one in filter(_GROUPED.fullmatch, everyone)}
        alias |= bare if not everyone.isdisjoint(bare.values()) else {}
    if "  " in text or not text.isascii():
        for spellings in alike(everyone, evenly_typed):
            person = min(spellings, key=lambda one: (one not in declared, one != evenly_typed(one)))
            alias |= {spelling: person for spelling in spellings if spelling != person}
    if (
        (" " in text or "?" in text)
        and declared
        and (strangers := everyone - declared - alias.keys())
    ):
        finder = IdFinder(declared)
        found = {one: finder.find(one) for one in strangers if " " in one or "?" in one}
        alias |= {a: b for a, b in found.items() if b and a.casefold() != b.casefold()}
    if "X" in text or "V1" in text or "." in text:
        alias |= _from_r(everyone - alias.keys(), [*listings, *mentions])
    alias = {
        spelling: person
        for spelling, person in alias.items()
        if not any(spelling in ids and person in ids for ids in (*listings, labels))
    }
    return {spelling: person for spelling, person in alias.items() if person not in alias}


def _numbers(everyone: set[str]) -> Aliases:
    if shortened := sorted(filter(is_shortened, everyone)):
        raise PlciError(
            f"The id {shown(shortened[0])} is a long number whose last digits a spreadsheet has "
            "cut off, so it may stand for several people. Export the ids as text, or set the id "
            "spelling option to exact."
        )
    # Among 1.1 and 1.2, the id 1.0 is one of them; and where all are 1.0 and 2.0, none is in doubt.
    if any(map(_FRACTION.fullmatch, everyone)) or not any(map(str.isdecimal, everyone)):
        return {}
    return {text: whole for text in everyone if (whole := as_whole_number(text)) != text}


def _from_r(everyone: set[str], columns: Sequence[Set[str]]) -> Aliases:
    """A column of ids that were once the names of R's columns holds only names that R allows."""
    alias: Aliases = {}
    for column in columns:
        if "V1" in column and all(map(_UNNAMED.fullmatch, column)):
            numbers = {name[1:]: name for name in column}
            if any(other == numbers.keys() for other in columns):
                alias |= {name: number for number, name in numbers.items()}
        elif any(map(_R_MARK.search, column)) and all(r_name(one) == one for one in column if one):
            others = everyone - column
            twins = {one for group in alike(others, r_name) for one in group}
            meant = {r_name(person): person for person in others - twins}
            alias |= {spelling: meant[spelling] for spelling in column & meant.keys()}
    return alias


def _other_cases(everyone: Set[str], declared: Set[str], context: Context) -> Aliases:
    rule = context.options.letter_case
    if rule == "respect":
        return {}
    alias: Aliases = {}
    for spellings in alike(everyone, str.casefold):
        known = [spelling for spelling in spellings if spelling in declared]
        if rule == "ignore" or len(known) == 1:
            person = (known or spellings)[0]
            alias |= {spelling: person for spelling in spellings if spelling != person}
    return alias


def _note_lookalikes(ids: Set[str], declared: Set[str], context: Context) -> None:
    """Ids stay as they are, but Bob, BOB and "Bob." are more likely slips than three people."""

    def bare(text: str) -> str:
        return unicodedata.normalize("NFKC", text).casefold().rstrip(".,;:")

    found = [text for group in alike(ids, bare) if not declared >= set(group) for text in group]
    if found:
        context.note(
            "Some ids differ only in letter case or punctuation, and count as different people: "
            f"{listed(found, 6)}. If they are the same, correct them or set the letter case option "
            "to ignore."
        )


def alike(texts: Set[str], key: Callable[[str], str]) -> list[list[str]]:
    """The sets of two or more texts that share a key."""
    if len(set(map(key, texts))) == len(texts):
        return []
    spellings = defaultdict(list)
    for text in sorted(texts):
        spellings[key(text)].append(text)
    return [group for group in spellings.values() if len(group) > 1]

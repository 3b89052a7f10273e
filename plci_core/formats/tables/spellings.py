"""One id in two spellings: 12.0 and 12, 1e+05 and 100000, Ann.Lee and Ann Lee."""

import re
from collections.abc import Callable, Iterable, Sequence
from decimal import Decimal
from functools import cached_property

from plci_core.formats.tables.cell_text import tidy
from plci_core.formats.tables.missing import present
from plci_core.formats.tables.numbers import share_of_numbers

# The sign of the exponent is needed, since 53e1 is a common kind of id.
_DOUBLE = re.compile(r"-?(?:0|[1-9][0-9]{0,20})(?:[.,]0+|(?:[.,][0-9]{1,20})?[eE]\+[0-9]{1,2})")
_SHORTENED = re.compile(r"[1-9][.,][0-9]{1,5}E\+(?:1[1-9]|[2-9][0-9])")
_PLAINER: dict[int, int] = str.maketrans("’‘´‐‑–", "'''---")
_PLAINER |= {wide: wide - 0xFEE0 for wide in range(0xFF01, 0xFF5F)}  # Ａ１ for A1


def as_whole_number(text: str) -> str:
    """The whole number that a program printed as a double, or else the text as it is.

    >>> [as_whole_number(text) for text in ("12.0", "1e+05", "007", "12.5", "53e1")]
    ['12', '100000', '007', '12.5', '53e1']
    """
    if not _DOUBLE.fullmatch(text):
        return text
    value = Decimal(text.replace(",", "."))
    return str(int(value)) if value == int(value) else text


def is_shortened(text: str) -> bool:
    """Whether this is what Excel leaves of a long number, such as 1.23457E+11."""
    return bool(_SHORTENED.fullmatch(text))


def evenly_typed(text: str) -> str:
    """With single spaces, and with plain apostrophes, hyphens and widths of letters."""
    spaced = " ".join(text.split())
    return spaced if spaced.isascii() else spaced.translate(_PLAINER)


def group_key(name: str) -> str:
    """The same for the spellings of one group or event, but for letter case."""
    return evenly_typed(as_whole_number(name)).rstrip(".") or name


def place_key(place: str) -> str:
    """Without letter case and without the leading zeros that spreadsheets drop from codes."""
    return as_whole_number(place).casefold().lstrip("0")


def joined(parts: Sequence[list[str]], mark: str | None = None) -> list[str]:
    """One column from several: names with a space between, and codes with a hyphen."""
    if len(parts) == 1:
        return parts[0]
    are_codes = any(share_of_numbers(cells) > 0.5 for cells in parts)
    between = (" ", "-")[are_codes] if mark is None else mark
    rows = ([as_whole_number(cell) for cell in present(row)] for row in zip(*parts, strict=True))
    return [between.join(row) if len(row) == len(parts) or not are_codes else "" for row in rows]


def r_name(text: str) -> str:
    """What R makes of the text as the name of a column.

    >>> r_name("3rd bed"), r_name("Ann")
    ('X3rd.bed', 'Ann')
    """
    start = "" if re.match(r"[^\W\d_]|\.(?!\d)", text) else "X"
    return start + re.sub(r"[^\w.]", ".", text)


def _without_case(text: str) -> str:
    return evenly_typed(as_whole_number(text.rstrip("? "))).casefold()


def _in_any_order(text: str) -> str:
    """Lee, Ann as Ann Lee. The order of numbers matters: 1 2 is not 2 1."""
    parts = _without_case(text).replace(",", " ").split()
    return text if re.search(r"\d", text) else " ".join(sorted(parts))


class IdFinder:
    """Finds the known id that a text means, in whichever spelling.

    >>> finder = IdFinder(["12", "Ann Lee", "007"])
    >>> finder.find("12.0"), finder.find("LEE, Ann"), finder.find("7")
    ('12', 'Ann Lee', None)
    """

    def __init__(self, ids: Iterable[str]) -> None:
        self._ids = set(ids)

    def find(self, text: str) -> str | None:
        """The id, or None if the text fits none, or several."""
        if text in self._ids:
            return text
        for key, ids in self._by_key:
            if (wanted := key(tidy(text))) in ids:
                return ids[wanted]
        return None

    @cached_property
    def _by_key(self) -> list[tuple[Callable[[str], str], dict[str, str | None]]]:
        tables: list[tuple[Callable[[str], str], dict[str, str | None]]] = []
        for key in (as_whole_number, _without_case, _in_any_order):
            ids: dict[str, str | None] = {}
            for person in self._ids:
                spelling = key(tidy(person))
                ids[spelling] = None if spelling in ids else person
            tables.append((key, ids))
        return tables

"""Numbers as people write them: 0.25, 0,25, 25%, 1 200, 1.234,5 and 0:05:00."""

import re
import unicodedata
from collections.abc import Sequence

from plci_core.formats.tables.missing import present

LARGEST = 1e100  # sums of any number of these stay finite
_CLOCK = re.compile(r"([0-9]{1,6}):([0-5][0-9])(?::([0-5][0-9]))?")
_GROUPED = re.compile(r"[+-]?[1-9][0-9]{0,2}([ ',.’])[0-9]{3}(?:\1[0-9]{3})*(?![0-9])")
_PLAIN = re.compile(r"[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?")


def number(text: str, mark: str) -> float | None:
    """The value of a text in which `mark` is the decimal mark, if it has one."""
    text = unicodedata.normalize("NFKC", text).replace("−", "-")
    if clock := _CLOCK.fullmatch(text):
        return 3600.0 * int(clock[1]) + 60 * int(clock[2]) + int(clock[3] or 0)
    scale = 100 if text.endswith("%") else 1
    text = text.removesuffix("%").rstrip()
    if (grouped := _GROUPED.match(text)) and grouped[1] != mark:
        text = grouped[0].replace(grouped[1], "") + text[grouped.end() :]
    if mark == "," and "." in text:
        return None
    text = text.replace(mark, ".")
    return float(text) / scale if _PLAIN.fullmatch(text) else None


def is_number(text: str) -> bool:
    return number(text, ".") is not None or number(text, ",") is not None


def share_of_numbers(cells: Sequence[str]) -> float:
    """The share of numbers among the first filled cells."""
    sample = present(cells[:200])
    return sum(map(is_number, sample)) / max(len(sample), 1)

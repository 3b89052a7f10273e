"""The text of a cell: tidied on the way in, and escaped on the way out where tidying would bite."""

import json
import re
import unicodedata
from collections.abc import Iterable, Sequence
from contextlib import suppress
from numbers import Real

FORMULA_STARTS = tuple("=+-@＝＋－＠")
_INVISIBLE = re.compile(r"\x1b\[[0-9;]*m|[\x00\ufeff\u200b\ud800-\udfff]")
_DIGITS = re.compile(r"([0-9]+)")


def tidy(text: str) -> str:
    """Without stray spaces and invisible marks, with accents in one form, and unescaped."""
    text = unicodedata.normalize("NFC", _INVISIBLE.sub("", text)).strip()
    if text.startswith("'"):
        if text[1:].startswith(FORMULA_STARTS):
            return text[1:]
        if text.startswith("'\""):
            with suppress(ValueError):
                return str(json.loads(text[1:]))
    return text


def tidy_all(texts: Sequence[str]) -> list[str]:
    joined = "".join(texts)
    if joined.isascii() and not any(mark in joined for mark in "'\x00\x1b"):
        return list(map(str.strip, texts))
    tidied = {text: tidy(text) for text in set(texts)}
    return list(map(tidied.__getitem__, texts))


def escaped(text: str) -> str:
    """A cell that `tidy` turns back into exactly this text.

    >>> escaped("Ann"), tidy(escaped(" Ann "))
    ('Ann', ' Ann ')
    """
    return text if text.isprintable() and tidy(text) == text else "'" + json.dumps(text)


def as_text(value: object) -> str:
    """A typed value as a cell. 7.0 is 7, as tools that know only doubles store whole numbers."""
    if isinstance(value, str):
        return value
    if value is None or isinstance(value, dict | list):
        return ""
    if isinstance(value, Real) and not isinstance(value, int):
        return str(value).removesuffix(".0")
    if isinstance(value, set | frozenset):  # networkx names a community by its members
        return min(map(str, value), default="")
    return str(value)


def in_natural_order(texts: Iterable[str]) -> list[str]:
    """Sorted as people count: 2 before 10."""
    ordered = sorted(texts)
    if all(map(str.isdecimal, ordered)):
        return sorted(ordered, key=len)
    return sorted(ordered, key=lambda text: _DIGITS.sub(lambda run: run[0].zfill(20), text))


def shown(text: str) -> str:
    return repr(text if len(text) <= 60 else text[:57] + "…")


def listed(texts: Sequence[str], most: int = 12) -> str:
    return ", ".join(map(shown, texts[:most])) + (", …" if len(texts) > most else "")

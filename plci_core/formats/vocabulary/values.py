"""What a cell means, by the vocabulary in values.toml."""

import re
import tomllib
from functools import cache
from importlib.resources import files

from plci_core.formats.vocabulary.headings import words

_DATA = tomllib.loads(files(__package__).joinpath("values.toml").read_text("utf-8"))
# What form systems put before a choice: Go.Data's key, or the choice's number.
_CODE = re.compile(r"^LNG_\w*?_(CLASSIFICATION|OUTCOME|RESULT|STATUS)_|^\d+ ?[-,.:=)] ?(?=\D)")
_CLAUSE = re.compile(r"[:;,(]| [-–] ")


@cache
def phrases(topic: str) -> dict[tuple[str, ...], str]:
    """The meaning of each phrase of a topic, by the phrase's words."""
    entries = _DATA[topic].items()
    return {words(phrase): meaning for meaning, text in entries for phrase in text.split(",")}


@cache
def _joined(topic: str) -> dict[str, str]:
    return {"".join(phrase): meaning for phrase, meaning in phrases(topic).items()}


def meaning_of(cell: str, topic: str) -> str | None:
    """The meaning of a cell that is known exactly, or of one whose first clause is.

    >>> meaning_of("Not a case: hay fever", "status"), meaning_of("Holiday, then sick", "reason")
    ('no case', None)
    """
    cell = _CODE.sub("", cell[:200])
    first, *rest = _CLAUSE.split(cell, 1)
    whole, start = (_joined(topic).get("".join(words(text))) for text in (cell, first))
    is_contradicted = bool(rest) and bool(mentioned(rest[0], topic) - {start})
    return whole or (None if is_contradicted else start)


def mentioned(cell: str, topic: str) -> set[str]:
    """The meanings of the phrases inside a cell. That is a hint, and decides nothing unsafe."""
    said, known = words(cell), phrases(topic)
    runs = (said[at : at + length] for at in range(len(said)) for length in (1, 2, 3))
    return {known[run] for run in runs if run in known}

"""A dated set of guidance: the sets that PLCI ships, and the file in which users keep their own."""

import json
from dataclasses import dataclass
from datetime import date
from functools import cache
from pathlib import Path
from typing import Annotated, Any, ClassVar, Self

from pydantic import Field

from plci_core.base.errors import PlciError
from plci_core.base.stored import Document, Stored, StoredFormat
from plci_core.disease.guidance.rule import Kind, Rule
from plci_core.formats.cases.days import show_day

KIND = "plci-guidance"
SHIPPED = ("us", "england")
MOST_RULES = 1000
LARGEST_FILE = 1_000_000

Words = Annotated[str, Field(min_length=1, max_length=120)]


@dataclass(frozen=True)
class Source:
    title: Annotated[str, Field(max_length=300)]
    url: Annotated[str, Field(max_length=500)] = ""


@dataclass(frozen=True)
class Citation:
    """A rule as it is shown beside a name or a date. `status` is whether it was confirmed."""

    rule: str
    source: str
    urls: tuple[str, ...]
    status: str

    def __str__(self) -> str:
        doubt = {"second-hand": " Confirmed only at second hand.", "unconfirmed": " Unconfirmed."}
        source = f" Source: {self.source}." if self.source else ""
        return f"{self.rule}{source}{doubt.get(self.status, '')}"


@dataclass(frozen=True)
class Guidance(Stored):
    """One authority's rules.

    Attributes:
        name: As a sentence gives it, such as "US guidance".
        authority: Whom to notify and to ask, such as "the local health department".
        dated: The day on which the rules were gathered or last changed.
        sources: By the key with which a rule names them.
    """

    FORMAT: ClassVar[StoredFormat] = StoredFormat("The guidance")

    name: Words
    authority: Words
    dated: date
    rules: Annotated[tuple[Rule, ...], Field(max_length=MOST_RULES)]
    sources: dict[str, Source]

    @property
    def title(self) -> str:
        return f"{self.name} of {show_day(self.dated.toordinal(), dated=True)}"

    def rules_for(self, disease: str, residential: bool) -> tuple[Rule, ...]:
        """Where people live in, residential rules replace the others of their kind.

        Rules on cases are all kept, since which of them hold depends on each case's role.
        """
        own = [rule for rule in self.rules if rule.disease == disease]
        general = [rule for rule in own if rule.setting == "any"]
        if not residential:
            return tuple(general)
        special = [rule for rule in own if rule.setting == "residential"]
        replaced: set[Kind] = {rule.kind for rule in special if rule.kind != "case"}
        return (*special, *(rule for rule in general if rule.kind not in replaced))

    def cite(self, rule: Rule) -> Citation:
        keys = [key.strip() for key in rule.source.split(",")]
        if not all(key in self.sources for key in keys):
            return Citation(rule.sentence, rule.source.rstrip(". "), (), rule.status)
        sources = [self.sources[key] for key in keys]
        titles = "; ".join(source.title for source in sources)
        urls = tuple(one.url for one in sources if one.url.startswith(("https://", "http://")))
        return Citation(rule.sentence, titles, urls, rule.status)

    @classmethod
    def read(cls, data: bytes, file_name: str) -> Self:
        """From the bytes of a file that `to_bytes` wrote, perhaps edited since."""
        if len(data) > LARGEST_FILE:
            raise PlciError(f"{file_name} is too large to be a guidance file.")
        try:
            document = json.loads(data)
        except (ValueError, RecursionError) as error:
            where = f" (line {error.lineno})" if isinstance(error, json.JSONDecodeError) else ""
            raise PlciError(f"{file_name} is not a guidance file: it is not JSON{where}.") from None
        if not isinstance(document, dict) or document.pop("format", None) != KIND:
            raise PlciError(
                f"{file_name} is not a PLCI guidance file. To make one, save a copy of the "
                "guidance on the Respond page, or run plci guidance --out FILE."
            )
        document = cls.FORMAT.upgraded(document, file_name)
        rules = document.get("rules")
        for number, rule in enumerate(rules if isinstance(rules, list) else (), 1):
            try:
                Rule(**rule if isinstance(rule, dict) else {})
            except PlciError as error:
                raise PlciError(f"{file_name}, rule {number}: {error}") from None
        try:
            return cls.from_dict({"sources": {}} | document)
        except PlciError as error:
            raise PlciError(f"{file_name}: {error}") from None

    def to_bytes(self) -> bytes:
        """JSON with a line for each rule and source, so that it can be read and edited as text."""

        def line(value: Any) -> str:
            return json.dumps(value, ensure_ascii=False)

        document: Document = {"format": KIND} | self.to_dict()
        del document["rules"]
        rules = (line(rule.model_dump(exclude_defaults=True)) for rule in self.rules)
        sources = (f"{line(key)}: {line(one)}" for key, one in document.pop("sources").items())
        parts = [f"{line(key)}: {line(value)}" for key, value in document.items()]
        parts.append('"rules": [\n    ' + ",\n    ".join(rules) + "\n  ]")
        parts.append('"sources": {\n    ' + ",\n    ".join(sources) + "\n  }")
        return ("{\n  " + ",\n  ".join(parts) + "\n}\n").encode("utf-8", "replace")


GuidanceChoice = Guidance | str | Path | None


@cache
def shipped(name: str) -> Guidance:
    file = Path(__file__).with_name(f"{name}.json")
    return Guidance.read(file.read_bytes(), file.name)


def load_guidance(choice: GuidanceChoice) -> Guidance | None:
    """Return the guidance that "us", "england", "none" or a file's path stands for."""
    if choice is None or isinstance(choice, Guidance):
        return choice
    if isinstance(choice, str) and choice.lower() in (*SHIPPED, "none"):
        return None if choice.lower() == "none" else shipped(choice.lower())
    if not isinstance(choice, str | Path) or not Path(choice).is_file():
        raise PlciError(
            f"The guidance must be {', '.join(SHIPPED)}, none, or a guidance file; there is no "
            f"file {str(choice)[:200]!r}."
        )
    with Path(choice).open("rb") as file:
        return Guidance.read(file.read(LARGEST_FILE + 1), Path(choice).name)


def for_language(language: str) -> str:
    """The shipped set for a browser's language.

    >>> for_language("en-GB"), for_language("en-US"), for_language("de")
    ('england', 'us', 'us')
    """
    return "england" if language.lower().replace("_", "-").endswith("-gb") else "us"

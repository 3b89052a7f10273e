"""Playbooks: a few rules that fit on a notice board, their text, and their words."""

from typing import Any, Self

from pydantic import Field, model_validator

from plci_core.base.errors import PlciError
from plci_core.base.settings import SettingsError
from plci_core.base.words import counted
from plci_core.response.measures.catalogue import MEASURES, MeasureFields
from plci_core.response.measures.isolation import isolation_clause
from plci_core.response.measures.measure import LONGEST_RULE_DAYS, MOST_CASES
from plci_core.response.model import Model


class Playbook(MeasureFields):
    """The fields of every measure, and those that several share. 0 turns a rule off.

    >>> Playbook.parse("trace=0.6, close_at=2").spec, Playbook.parse("close_at=1").spec
    ('trace=0.6,close_at=2', 'close-1')
    >>> Playbook.parse("guidance, close_at=2").spec
    'guidance,close_at=2'
    """

    count_days: int = Field(
        default=0, ge=0, le=LONGEST_RULE_DAYS, title="Days over which cases are counted",
        description="0: as long as a closure.",
    )  # fmt: skip
    until_quiet: bool = Field(
        default=False, title="Reopen only after a quiet spell",
        description="Each new case starts the days of a closure again.",
    )  # fmt: skip
    exempt: bool = Field(
        default=False, title="Those who have had it need not stay home",
        description="Recovered cases, and whoever has a dose or immunity on record.",
    )  # fmt: skip
    stop_at: int = Field(
        default=0, ge=0, le=MOST_CASES, title="Cases after which no more measures start",
        description="Counted over the whole outbreak. Cases still stay home. 0: never stop.",
    )  # fmt: skip

    @model_validator(mode="after")
    def _check_floor(self) -> Self:
        if self.guidance and not self.isolate:
            raise SettingsError({"isolate": "Under the guidance, reported cases stay home."})
        return self

    @classmethod
    def parse(cls, text: str) -> Self:
        """From a playbook's name, from fields, or from a name followed by fields.

        A switch that stands alone, such as "cohort", is on.
        """
        parts = [part.strip() for part in str(text).lower().split(",") if part.strip()]
        values = NAMED[parts.pop(0)].changes if parts and parts[0] in NAMED else {}
        given: dict[str, Any] = {}
        for part in parts or ([] if str(text).strip(" ,") else [""]):
            name, equals, value = (side.strip() for side in part.partition("="))
            name = name.replace("-", "_")
            field = cls.model_fields.get(name)
            if field is None or not (equals or field.annotation is bool):
                raise PlciError(
                    f"{part[:60]!r} is neither a standard playbook ({', '.join(NAMED)}) nor a "
                    f"known field with a value, as in trace=0.6,close_at=2. The fields are "
                    f"{', '.join(cls.model_fields)}."
                )
            if name in given:
                raise PlciError(f"The playbook {text[:200]!r} sets {name} twice.")
            given[name] = value if equals else True
        try:
            return cls(**values | given)
        except SettingsError as error:
            raise PlciError(f"In the playbook {text[:200]!r}: {error}") from None

    @property
    def changes(self) -> dict[str, Any]:
        return self.model_dump(exclude_defaults=True)

    @property
    def spec(self) -> str:
        """The text that `parse` reads back to this playbook."""
        fields = (
            "guidance" if name == "guidance" else f"{name}={_written(value)}"
            for name, value in self.changes.items()
        )
        return _NAMES.get(self) or ",".join(fields)

    @property
    def days_counted(self) -> int:
        return self.count_days or self.close_days or 1

    @property
    def rules(self) -> int:
        """How many things people must be told: of two equal playbooks, the simpler is better."""
        return sum(
            bool(value)
            for name, value in self
            if name == "exclude_days" or not (name.endswith("_days") or name == "guidance")
        )

    def check(self, model: Model, text: str) -> None:
        """Refuse it if it has a rule that cannot act in this network or setting."""
        for measure in MEASURES:
            if refusal := measure.refusal(self, model):
                raise PlciError(f"The playbook {text[:200]!r} {refusal}")

    def sentence(self, model: Model) -> str:
        """The playbook as one sentence to announce.

        >>> from plci_core import example
        >>> from plci_core.response.assumptions import Assumptions
        >>> school = Model.of(example("school"), Assumptions(disease="flu"))
        >>> Playbook(close_at=2).sentence(school)
        'Keep reported cases at home; close a class for 7 days at its second case in 7 days.'
        """
        clauses = [clause for clause, _ in self._words(model)]
        if self.guidance and model.rules():
            first = "follow the guidance"
        else:
            first = isolation_clause(model) if self.isolate else "let cases come in"
        if not clauses:
            return self._without_measures(first)
        if self.until_quiet and self._counts_cases:
            clauses.append("start those days again at each new case")
        if self.exempt:
            immune = " or are immune" if model.immunity.on_record.any() else ""
            clauses.append(f"those who have had it{immune} need not stay away")
        if self.stop_at:
            clauses.append(f"start no more measures after {counted(self.stop_at, 'case')} in all")
        return _capitalised("; ".join([first, *clauses])) + "."

    def title(self, model: Model) -> str:
        """The playbook in a few words, for a legend."""
        parts = [title for _, title in self._words(model)]
        if self.guidance and model.rules():
            if not parts:
                return "The guidance alone"
            parts.insert(0, "guidance")
        if not parts:
            return "Isolate cases" if self.isolate else "Do nothing"
        extras = {
            ", until quiet": self.until_quiet,
            ", recovered exempt": self.exempt,
            f", stop at {counted(self.stop_at, 'case')}": self.stop_at,
            ", no isolation": not self.isolate,
        }
        return _capitalised(" + ".join(parts)) + "".join(one for one in extras if extras[one])

    def _words(self, model: Model) -> list[tuple[str, str]]:
        return [
            pair for one in MEASURES if one.is_on(self, model) for pair in one.words(self, model)
        ]

    @property
    def _counts_cases(self) -> bool:
        return any(value for name, value in self if name.endswith("_at") and name != "stop_at")

    def _without_measures(self, first: str) -> str:
        if not self.isolate:
            return "Do nothing: even reported cases keep coming in."
        if first == "follow the guidance":
            return "Follow the guidance, and add nothing to it."
        nobody = " (there are no households or recorded contacts to trace)" if self.trace else ""
        return f"{_capitalised(first)}, and nobody else{nobody}."


def _written(value: object) -> str:
    return value if isinstance(value, str) else f"{value:.15g}"


def _capitalised(text: str) -> str:
    return text[0].upper() + text[1:]


GUIDANCE = Playbook(guidance=True)
STANDARD = {
    "nothing": Playbook(isolate=False),
    "isolate": Playbook(),
    "trace": Playbook(trace=1),
    "close-1": Playbook(close_at=1),
    "close-2": Playbook(close_at=2),
    "apart": Playbook(apart_at=1),
    "close-all": Playbook(close_all_at=1),
}
NAMED = {"guidance": GUIDANCE, **STANDARD}
_NAMES = {playbook: name for name, playbook in NAMED.items()}

"""One rule of a set of guidance, and the sentence that states it."""

from typing import Literal, Self

from pydantic import Field, model_validator

from plci_core.base.settings import Settings, SettingsError
from plci_core.base.words import counted
from plci_core.disease.disease import DiseaseName

Kind = Literal[
    "case", "infectious_from", "infectious_to", "exclude", "offer_exclusion", "presumed_immune",
    "vaccinate", "second_dose", "prophylaxis", "watch", "notify", "outbreak", "cohort", "advice",
    "over",
]  # fmt: skip
Event = Literal[
    "onset", "rash", "swelling", "last_symptoms", "fever_end", "crusted", "antibiotics", "tested",
    "report", "first_exposure", "last_exposure",
]  # fmt: skip
Condition = Literal["always", "if_given", "if_untreated", "after_prophylaxis", "if_baby_at_home"]

# What each choice is called in a form.
KINDS: dict[Kind, str] = {
    "case": "A case stays away",
    "infectious_from": "Infectious from",
    "infectious_to": "Infectious up to",
    "exclude": "Contacts stay away",
    "offer_exclusion": "Contacts may be kept away",
    "presumed_immune": "Immune by year of birth",
    "vaccinate": "Offer a vaccine",
    "second_dose": "Offer a second dose",
    "prophylaxis": "Offer prophylaxis",
    "watch": "Watch for symptoms",
    "notify": "Notify the authority",
    "outbreak": "It is an outbreak",
    "cohort": "Cohort the ill and the staff",
    "advice": "Other advice",
    "over": "It can be declared over",
}
EVENTS: dict[Event, str] = {
    "onset": "the first symptoms",
    "rash": "the start of the rash",
    "swelling": "the start of the swelling",
    "last_symptoms": "the last symptoms",
    "fever_end": "the end of the fever",
    "crusted": "the crusting of the last spot",
    "antibiotics": "the first antibiotic",
    "tested": "the positive test",
    "report": "the report",
    "first_exposure": "the first exposure",
    "last_exposure": "the last exposure",
}
CONDITIONS: dict[Condition, str] = {
    "always": "",
    "if_given": "if that date is known",
    "if_untreated": "if no antibiotic is taken",
    "after_prophylaxis": "after prophylaxis",
    "if_baby_at_home": "where someone there is a baby or pregnant",
}
SCOPES = {
    "everyone": "anywhere on the premises",
    "group": "in a case's own group or household",
    "household": "in a case's household",
}
_CONTACTS = {
    "unprotected": "Those without a dose on record",
    "all": "People",
    "high_risk": "Those at high risk",
}
_ROLES = {
    "anyone": "A case",
    "child": "A case under 18",
    "adult": "An adult case",
    "resident": "An ill resident",
    "staff": "An ill member of staff",
}
_OF_CASES_ALONE = ("case", "infectious_from", "infectious_to", "over")


class Rule(Settings):
    """The event's day is day 0, and a rule's date is `days` after it."""

    disease: DiseaseName = Field(title="Disease")
    kind: Kind = Field(title="What it is about")
    setting: Literal["any", "residential"] = Field(
        default="any", title="Where",
        description="Where people live in, residential rules replace the others of their kind.",
    )  # fmt: skip
    role: Literal["anyone", "child", "adult", "resident", "staff"] = Field(
        default="anyone", title="For whom",
        description="The cases, in a rule on cases. The contacts, in a rule on prophylaxis.",
    )  # fmt: skip
    event: Event = Field(default="onset", title="Counted from")
    days: int | None = Field(
        default=0, ge=-60, le=365, title="Days",
        description="After the event. For a count of cases: the days within which they fell ill. "
        "Empty: no limit.",
    )  # fmt: skip
    condition: Condition = Field(default="always", title="Condition")
    scope: Literal["everyone", "group", "household"] = Field(
        default="everyone", title="Contacts where"
    )
    who: Literal["unprotected", "all", "high_risk"] = Field(
        default="unprotected", title="Which contacts"
    )
    cases: int = Field(default=1, ge=1, le=1000, title="From how many cases")
    readmits: bool = Field(
        default=False, title="A dose in time readmits",
        description="For a vaccine: whoever has their first dose by the deadline may come back.",
    )  # fmt: skip
    born_before: int | None = Field(default=None, ge=1900, le=2100, title="Born before")
    text: str = Field(
        default="", max_length=400, title="Words",
        description="What is offered, for prophylaxis. Otherwise a remark that goes with the rule.",
    )  # fmt: skip
    source: str = Field(
        default="", max_length=300, title="Source",
        description="The keys of sources in this set, with commas between, or any text.",
    )  # fmt: skip
    status: Literal["confirmed", "second-hand", "unconfirmed"] = Field(
        default="unconfirmed", title="Confirmed",
        description="Whether it was seen in the issuing body's own text, in another's account of "
        "it, or not at all.",
    )  # fmt: skip

    @model_validator(mode="after")
    def _check_fit(self) -> Self:
        about = KINDS[self.kind]
        if self.kind in _OF_CASES_ALONE and self.event.endswith("exposure"):
            raise SettingsError({"event": f"“{about}” counts from a case's date, not an exposure."})
        is_timed = self.kind in (*_OF_CASES_ALONE, "exclude", "offer_exclusion", "watch")
        if is_timed and self.days is None:
            raise SettingsError({"days": f"“{about}” needs a number of days."})
        if self.kind != "infectious_from" and (self.days or 0) < 0:
            raise SettingsError({"days": f"“{about}” needs 0 days or more."})
        if self.kind in ("prophylaxis", "advice") and not self.text.strip():
            raise SettingsError({"text": f"“{about}” needs words that say what it is."})
        if self.kind == "presumed_immune" and self.born_before is None:
            raise SettingsError({"born_before": f"“{about}” needs a year."})
        return self

    @property
    def sentence(self) -> str:
        """The rule in words, made from its figures so that an edit cannot leave it stale.

        >>> Rule(disease="measles", kind="case", event="rash", days=4).sentence
        'A case stays away up to and including 4 days after the start of the rash.'
        """
        if self.kind == "advice":
            return self.text
        condition = CONDITIONS[self.condition]
        stated = f"{self._statement()}, {condition}." if condition else f"{self._statement()}."
        return stated if self.kind == "prophylaxis" else f"{stated} {self.text}".strip()

    def _statement(self) -> str:
        people = (
            "Residents" if (self.who, self.role) == ("all", "resident") else _CONTACTS[self.who]
        )
        contacts = f"{people} {SCOPES[self.scope]}"
        deadline = "at once" if self.days is None else f"by {self._date()}"
        match self.kind:
            case "case":
                verb = "stays in their room" if self.role == "resident" else "stays away"
                return f"{_ROLES[self.role]} {verb} up to and including {self._date()}"
            case "infectious_from":
                return f"A case can pass it on from {self._date()}"
            case "infectious_to":
                return f"A case can pass it on up to {self._date()}"
            case "exclude":
                return f"{contacts} stay away up to and including {self._date()}"
            case "offer_exclusion":
                return f"{contacts} may be kept away up to and including {self._date()}"
            case "presumed_immune":
                return f"Anyone born before {self.born_before} counts as immune"
            case "vaccinate":
                back = ", and may come back if they have it then" if self.readmits else ""
                return f"{contacts} are offered a dose {deadline}{back}"
            case "second_dose":
                return "Those with one dose on record may stay, and need a second at once"
            case "prophylaxis":
                return f"{contacts} are offered {self.text} {deadline}"
            case "watch":
                return f"Contacts are watched for symptoms up to {self._date()}"
            case "notify":
                return f"The authority is told {self._count()}"
            case "outbreak":
                return f"It counts as an outbreak {self._count()}"
            case "cohort":
                return f"The ill are nursed apart, and staff keep to one group, {self._count()}"
        return f"It can be declared over no sooner than {self._date()} of the last case"

    def _date(self) -> str:
        event, days = EVENTS[self.event], self.days or 0
        if not days:
            return f"the day of {event}"
        return f"{counted(abs(days), 'day')} {'after' if days > 0 else 'before'} {event}"

    def _count(self) -> str:
        if self.cases == 1:
            return "from the first case"
        within = f" within {counted(self.days, 'day')}" if self.days else ""
        return f"at {self.cases} cases{within}"

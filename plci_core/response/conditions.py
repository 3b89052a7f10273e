"""What a result was worked out for, so that a report needs nothing but the result."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Self

from plci_core.base.words import counted
from plci_core.disease.disease import USUAL, Disease
from plci_core.response.assumptions import Assumptions
from plci_core.response.mixing.shares import COMMUNITY, CONTACTS, EVERYONE, HOUSEHOLD
from plci_core.response.model import Model
from plci_core.response.settings import SETTINGS, Setting


@dataclass(frozen=True)
class Conditions:
    """The people, the disease and the assumptions of a result.

    Attributes:
        assumptions: With the setting, the immune share and the worth filled in.
        scale: The residents that one person stands for, or 1.
        mixing, immunity: Who meets whom, and who is protected, in sentences.
        guidance: The name of the set that applies, or "".
        staff, member_communities: How many are staff, and how many communities have others too.
        resident_weight: How many times a resident's infection counts.
    """

    network: str
    people: int
    communities: int
    community_noun: tuple[str, str]
    known_immune: int
    scale: float
    disease: Disease
    assumptions: Assumptions
    mixing: str
    seed: int
    warnings: tuple[str, ...]
    notes: tuple[str, ...]
    immunity: str
    guidance: str
    staff: int
    member_communities: int
    resident_weight: float

    @classmethod
    def of(cls, model: Model, seed: int) -> Self:
        network, assumptions = model.network, model.assumptions
        return cls(
            network.name,
            network.people,
            network.communities,
            (model.noun.one, model.noun.many),
            int(model.immunity.on_record.sum()),
            network.scale,
            model.disease,
            assumptions.replace(
                setting=model.setting.name,
                immune=model.immunity.share,
                worth=assumptions.plain_worth,
                shut_days=None if model.setting.residential else assumptions.shut_days,
            ),
            _mixing(model),
            int(seed),
            tuple(_warnings(model)),
            tuple(_notes(model)),
            _immunity(model),
            model.guidance.name if model.guidance else "",
            int(model.roles.staff.sum()),
            int(model.has_members.sum()),
            model.resident_weight,
        )

    @property
    def setting(self) -> Setting:
        return SETTINGS[self.assumptions.setting or "school"]


def _mixing(model: Model) -> str:
    network = model.network
    shares = {name: share for name, share in model.mixing.shares.items() if share}
    if network.communities == 1 and shares.keys() <= {COMMUNITY, EVERYONE}:
        return "Everyone mixes evenly."
    places = {
        CONTACTS: "along recorded contacts",
        COMMUNITY: f"within a {model.noun.one}",
        HOUSEHOLD: "at home",
        EVERYONE: "among everyone",
    }
    parts = [
        f"{share / sum(shares.values()):.0%} {places.get(name, f'within a {name}')}"
        for name, share in shares.items()
    ]
    travel = ", and travel comes on top" if len(network.links) else ""
    return f"Exposures happen {', '.join(parts) or 'nowhere else'}{travel}."


def _immunity(model: Model) -> str:
    immunity, sentences = model.immunity, []
    if on_record := int(immunity.on_record.sum()):
        protected = immunity.by_record[immunity.on_record].mean()
        who = counted(on_record, "person has", "people have")
        if protected == 1:
            sentences.append(f"{counted(on_record, 'person is', 'people are')} marked as immune.")
        else:
            sentences.append(f"{who} a dose on record, which protects {protected:.0%} of them.")
    unknown = sum(not one.is_known for one in immunity.records)
    if 0 < unknown < len(immunity.records):
        sentences.append(f"The {unknown:,} without a record are taken to be like the rest.")
    if immunity.share:
        who = "the others" if on_record else "people"
        usual = ", as is usual" if immunity.is_usual else ""
        sentences.append(f"{100 * immunity.share:.3g}% of {who} are taken to be immune{usual}.")
    return " ".join(sentences) or "Nobody is immune at the start."


def _warnings(model: Model) -> Iterator[str]:
    network = model.network
    if network.scale > 1.5:
        yield (
            f"This is a scale model of {network.people:,} people for "
            f"{network.people * network.scale:,.0f} residents. Each case counts as one of its "
            "people, so it runs out of people to infect far sooner than the regions would, and its "
            "totals are not residents. To make it truer, read the region tables again with the "
            "option People set higher."
        )
    preset = model.disease.preset
    if model.immunity.is_usual and preset and preset.vaccine:
        yield (
            f"No vaccinations are on record, so the figures take {model.immunity.share:.0%} to be "
            "immune, as is usual. If fewer are, they are far too low: add the doses to the list of "
            "people, or set the share who are immune."
        )
    if model.disease.name == "measles" and model.guidance is None:
        yield (
            "For measles, call the health authority at once. No guidance is applied here: it would "
            "keep contacts who are not immune at home for 21 days, and offer them a vaccine."
        )


def _notes(model: Model) -> Iterator[str]:
    disease, assumptions = model.disease, model.assumptions
    if model.setting.residential and assumptions.shut_days:
        yield "Residents live here every day, so the days when everyone is at home are ignored."
    elif model.noun.one == "class" and not assumptions.shut_days:
        yield "Every day counts as a school day, weekends too, since no shut days are set."
    has_doses = any(record.immunisations for record in model.network.records)
    if has_doses and not model.immunity.records:
        yield f"The list's vaccinations are not against {disease.word}, so they protect nobody."
    if disease.name == "custom":
        usual = [
            f"{name} {getattr(disease, name):g}"
            for name in ("incubation_sd", *USUAL)
            if getattr(assumptions, name) is None and name not in ("delay", "admitted")
        ]
        if usual:
            yield f"These figures were not given, so they are assumed: {', '.join(usual)}."

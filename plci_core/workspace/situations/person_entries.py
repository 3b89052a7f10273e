"""What the user has entered about people. It lies over their list, and outlasts a new upload."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Annotated

from pydantic import Field

from plci_core.disease.disease import Disease, DiseaseName
from plci_core.network.network import Network
from plci_core.network.records import HighRisk, Immunisation, PersonRecord, Role
from plci_core.response.immunity import DoseRecord, dose_records, is_about, listed_name

MOST_DOSES = 20

Doses = Annotated[int, Field(ge=0, le=MOST_DOSES)]


@dataclass(frozen=True)
class ProtectionEntry:
    """One person's protection against one disease. A field of None leaves the list's word.

    Attributes:
        doses: All that they have had, those of `dose_days` included.
        listed_doses: What the list said when that was entered. If a later list says otherwise, it
            has news, and the higher count holds.
        prophylaxis: The day on which it was given.
    """

    who: str
    disease: DiseaseName
    doses: Doses | None = None
    dose_days: tuple[int, ...] = ()
    listed_doses: int | None = None
    immune: bool | None = None
    prophylaxis: int | None = None

    def over(self, listed: DoseRecord) -> DoseRecord:
        """A dose that was entered, and that the list has since too, counts once."""
        immune = listed.immune if self.immune is None else self.immune
        if self.doses is None:
            return replace(
                listed, doses=listed.doses if immune else listed.doses or 0, immune=immune
            )
        doses = (
            self.doses if listed.doses == self.listed_doses else max(self.doses, listed.doses or 0)
        )
        days = sorted({*listed.dose_days, *self.dose_days})
        return DoseRecord(doses, tuple(days[-doses:]) if doses else (), immune)


@dataclass(frozen=True)
class PersonEntry:
    """What holds of a person whatever the disease. A field of None leaves the list's word."""

    who: str
    role: Role | None = None
    high_risk: tuple[HighRisk, ...] | None = None

    def over(self, listed: PersonRecord) -> PersonRecord:
        role = self.role or listed.role
        return replace(
            listed,
            role=role,
            works_in=listed.works_in if self.role in (None, "staff") else (),
            high_risk=listed.high_risk if self.high_risk is None else self.high_risk,
        )


def with_entries(
    network: Network,
    disease: Disease,
    protection: Sequence[ProtectionEntry],
    people: Sequence[PersonEntry],
) -> Network:
    """The list as the user has corrected it, for this disease."""
    protection = [
        one
        for one in protection
        if one.disease == disease.name and (one.doses, one.immune) != (None, None)
    ]
    if not protection and not people:
        return network
    records = list(map(network.record_of, range(network.people)))
    for at, person in zip(network.positions_of(one.who for one in people), people, strict=True):
        records[at] = person.over(records[at])

    listed = dose_records(network, disease) if protection else []
    changed = {}
    if listed and not any(record.immunisations for record in records):
        changed = dict(
            enumerate(listed)
        )  # a bare column of the immune is read only without records
    positions = network.positions_of(one.who for one in protection).tolist()
    for at, entry in zip(positions, protection, strict=True):
        changed[at] = entry.over(listed[at] if listed else DoseRecord())
    for at, record in changed.items():
        others = (one for one in records[at].immunisations if not is_about(one, disease))
        own = as_immunisation(record, disease)
        records[at] = replace(records[at], immunisations=(own, *others))
    return replace(network, records=tuple(records))


def as_immunisation(record: DoseRecord, disease: Disease) -> Immunisation:
    return Immunisation(listed_name(disease), record.doses, record.dose_days, immune=record.immune)


def without_dose_dates(network: Network, disease: Disease, before: float = math.inf) -> Network:
    """Doses given before a day keep their count, and so count as given long ago."""

    def undated(one: Immunisation) -> Immunisation:
        later = tuple(day for day in one.dose_days if day >= before)
        if later == one.dose_days or (one.complete and one.doses is None):
            return replace(one, dose_days=later)
        return replace(one, doses=max(one.doses or 0, len(one.dose_days)), dose_days=later)

    if not any(one.dose_days for record in network.records for one in record.immunisations):
        return network
    records = [
        replace(record, immunisations=tuple(map(undated, record.immunisations)))
        for record in network.records
    ]
    # Dates in several columns add up to a count that none of those columns has.
    left = dose_records(replace(network, records=tuple(records)), disease)
    for at, (was, now) in enumerate(zip(dose_records(network, disease), left, strict=True)):
        if was.doses != now.doses:
            count = as_immunisation(DoseRecord(was.doses), disease)
            records[at] = replace(records[at], immunisations=(*records[at].immunisations, count))
    return replace(network, records=tuple(records))

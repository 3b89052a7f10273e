"""Who is protected against a disease: by the list's records, and by a share drawn at random."""

from dataclasses import dataclass
from functools import cache
from typing import Self

import numpy as np

from plci_core.base.arrays import Floats, Mask
from plci_core.disease.disease import Disease
from plci_core.network.network import Network
from plci_core.network.records import Immunisation, PersonRecord

# For a disease without a preset, so many doses count as immune.
USUAL_COURSE = 2
# The name under which a list's columns know a preset, where it differs.
_LISTED_AS = {"covid-current": "covid"}


@dataclass(frozen=True)
class DoseRecord:
    """One person's record for the disease at hand. `doses` is None where it is unknown."""

    doses: int | None = None
    dose_days: tuple[int, ...] = ()
    immune: bool = False

    @property
    def is_known(self) -> bool:
        return self.immune or self.doses is not None

    def doses_by(self, day: int | None) -> int:
        """Those given up to a day, or all. One without a date is taken to be from long before."""
        later = 0 if day is None else sum(given > day for given in self.dose_days)
        return (self.doses or 0) - later


def dose_records(network: Network, disease: Disease) -> list[DoseRecord]:
    """Each person's record. Empty if the list says nothing on this disease."""
    if not any(record.immunisations for record in network.records):
        if not network.immune.any():
            return []
        immune, unprotected = DoseRecord(immune=True), DoseRecord(doses=0)
        return [immune if marked else unprotected for marked in network.immune.tolist()]

    @cache
    def of(immunisations: tuple[Immunisation, ...]) -> DoseRecord | None:
        return _dose_record([one for one in immunisations if is_about(one, disease)], disease)

    found = [of(record.immunisations) for record in network.records]
    return [one or DoseRecord() for one in found] if any(found) else []


def is_about(immunisation: Immunisation, disease: Disease) -> bool:
    """A column that names no disease is taken to be about this one."""
    if disease.preset is None:
        return immunisation.against in ((), ("other",))
    if not immunisation.against:
        return immunisation.immune or disease.preset.vaccine is not None
    return _LISTED_AS.get(disease.name, disease.name) in immunisation.against


def listed_name(disease: Disease) -> tuple[str, ...]:
    """`Immunisation.against` for a record on this disease."""
    return (_LISTED_AS.get(disease.name, disease.name),) if disease.preset else ()


def _dose_record(entries: list[Immunisation], disease: Disease) -> DoseRecord | None:
    if not entries:
        return None
    vaccine = disease.preset and disease.preset.vaccine
    course = vaccine.course if vaccine else USUAL_COURSE
    days = tuple(sorted({day for one in entries for day in one.dose_days}))
    counts = [one.doses for one in entries if one.doses is not None]
    counts += [course for one in entries if one.complete and one.doses is None]
    counts += [len(days)] if days else []
    return DoseRecord(max(counts, default=None), days, any(one.immune for one in entries))


def is_presumed_immune(record: PersonRecord, born_before: int | None, this_year: int) -> bool:
    """An age leaves two years of birth open, of which the later counts."""
    year = record.birth_year or (None if record.age is None else this_year - record.age)
    return born_before is not None and year is not None and year < born_before


@dataclass(frozen=True, eq=False)
class Immunity:
    """Protection is all or nothing, and is drawn anew in each run.

    Attributes:
        records: Each person's, or empty if the list says nothing on this disease.
        by_record: Each person's chance of being protected by what their record says.
        on_record: Who has a dose or immunity on record, and so is spared where a rule allows it.
        share: The share who are immune beside that.
        is_usual: Whether that share is the disease's usual one, for want of anything better.
        share_is_known: Whether those in that share can show it, and so are spared too.
    """

    records: list[DoseRecord]
    by_record: Floats
    on_record: Mask
    share: float
    is_usual: bool
    share_is_known: bool

    @classmethod
    def of(
        cls, network: Network, disease: Disease, share: float | None, doses_by: int | None = None
    ) -> Self:
        """Doses given after the day `doses_by` came too late to count."""
        records, preset = dose_records(network, disease), disease.preset
        known = np.array([one.is_known for one in records], dtype=bool)
        by_record, on_record = np.zeros(network.people), np.zeros(network.people, dtype=bool)
        if known.any():
            by_record = np.array([_protection(one, disease, doses_by) for one in records])
            on_record = by_record > 0
            by_record[~known] = by_record[known].mean()
        if share is not None or known.any() or preset is None:
            return cls(records, by_record, on_record, share or 0.0, False, True)
        usual = float(preset.value("immune"))
        return cls(records, by_record, on_record, usual, usual > 0, preset.vaccine is not None)

    @property
    def chance(self) -> Floats:
        """Each person's chance of being protected, for whichever reason."""
        return self.by_record + (1 - self.by_record) * self.share

    @property
    def at_risk(self) -> float:
        """How many people are not protected, on average."""
        return float((1 - self.by_record).sum() * (1 - self.share))


def _protection(record: DoseRecord, disease: Disease, doses_by: int | None) -> float:
    doses, vaccine = record.doses_by(doses_by), disease.preset and disease.preset.vaccine
    if record.immune or not doses:
        return float(record.immune)
    if not vaccine:
        return float(doses >= USUAL_COURSE)
    return float((vaccine.full if doses >= vaccine.course else vaccine.partial).value)

"""What a list of people says about each person: name, role, immunisations and risk."""

from dataclasses import dataclass, replace
from typing import Literal

Role = Literal["pupil", "resident", "staff"]
HighRisk = Literal["pregnant", "immunosuppressed", "infant", "other"]
FULL_COURSES = {"flu": 1, "pertussis": 3}


@dataclass(frozen=True)
class Immunisation:
    """One person's record for one vaccine or disease. With nothing set, the record is unknown.

    Attributes:
        against: The diseases that the heading names, such as ("measles", "mumps") for MMR, out of
            measles, mumps, chickenpox, pertussis, flu and covid. ("other",) for any other disease,
            and empty if the heading names none.
        doses: How many doses are on record. 0 is "not vaccinated", and None is "not stated".
        dose_days: The days of those doses that have a date, as `date.toordinal()`, in order.
        complete: The list says "fully vaccinated", with or without a number of doses.
        immune: The list says "immune", as after the illness or a blood test.
    """

    against: tuple[str, ...] = ()
    doses: int | None = None
    dose_days: tuple[int, ...] = ()
    complete: bool = False
    immune: bool = False

    @property
    def full_course(self) -> int:
        """How many doses make someone fully vaccinated."""
        return max((FULL_COURSES.get(disease, 2) for disease in self.against), default=2)

    @property
    def protects(self) -> bool:
        """Whether it says that they are immune or fully vaccinated."""
        return self.immune or self.complete or (self.doses or 0) >= self.full_course


@dataclass(frozen=True)
class PersonRecord:
    """One person's details beside their id and community. Whatever the list lacks is left empty.

    Attributes:
        name: Their name, where the id is a number.
        role: Whether they are a pupil, a resident or staff.
        works_in: For staff, the communities that they work in: several for "Ash/Birch", all of
            them for "All", and none for "Kitchen".
        immunisations: An entry for each vaccine or disease that the list has columns for.
        high_risk: Why an infection would be dangerous for them.
        age: In whole years.
        birth_year: The year in which they were born.
    """

    name: str = ""
    role: Role | None = None
    works_in: tuple[str, ...] = ()
    immunisations: tuple[Immunisation, ...] = ()
    high_risk: tuple[HighRisk, ...] = ()
    age: int | None = None
    birth_year: int | None = None

    def marked_immune(self, immune: bool) -> "PersonRecord":
        """Return the record after a user has said that they are immune, or that they are not."""
        entries = [replace(one, immune=immune) for one in self.immunisations or [Immunisation()]]
        if not immune:
            entries = [Immunisation(one.against, 0) if one.protects else one for one in entries]
        return replace(self, immunisations=tuple(entries))


NO_RECORD = PersonRecord()

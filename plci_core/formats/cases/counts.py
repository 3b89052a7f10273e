"""Counts by place and period, as arrays. There is never a row for each case."""

from dataclasses import dataclass, replace
from datetime import date
from typing import Literal

import numpy as np

from plci_core.base.arrays import Floats, Ints
from plci_core.base.errors import PlciError
from plci_core.formats.places import Places

Interval = Literal["day", "week", "month"]
MOST_CELLS = 50_000_000


@dataclass(frozen=True, eq=False)
class Counts:
    """New cases or admissions, or the number who are away, in each place and period.

    Attributes:
        places: As the table spells them. A table without places has one, named "".
        starts: The first day of each period, without gaps: `date.toordinal()` if `dated`.
        versions: An array of (version, place, period). NaN is missing, which is not 0. A running
            total has become its steps, so a downward correction is a negative number.
        as_of: The day on which each version was known. Empty if there is only the one.
        notes: What was assumed or left out.
    """

    places: tuple[str, ...]
    starts: Ints
    versions: Floats
    interval: Interval = "day"
    dated: bool = True
    measure: Literal["cases", "admissions", "absences"] = "cases"
    as_of: tuple[int, ...] = ()
    notes: tuple[str, ...] = ()

    @property
    def values(self) -> Floats:
        """The latest version, as an array of (place, period)."""
        return self.versions[-1]

    @property
    def ends(self) -> Ints:
        """The last day of each period."""
        if self.interval != "month":
            return self.starts + (6 if self.interval == "week" else 0)
        return np.array([first_of_month(day + 31) - 1 for day in self.starts.tolist()], np.int64)

    def as_known_on(self, day: int) -> "Counts":
        """Return the version that was known on a day, with the periods that had ended by then."""
        known = sum(one <= day for one in self.as_of) if self.as_of else 1
        if not known:
            raise PlciError("No counts had been reported by that day.")
        is_filled = ~np.isnan(self.versions[known - 1]).all(axis=0) & (self.ends <= day)
        periods = int(np.flatnonzero(is_filled).max(initial=-1)) + 1
        versions = self.versions[:known, :, :periods]
        return replace(
            self, starts=self.starts[:periods], versions=versions, as_of=self.as_of[:known]
        )

    def for_places(self, places: Places) -> tuple["Counts", dict[str, float]]:
        """Return the counts in the order of these places, and the totals of those that they lack.

        A place without counts is NaN throughout. Two spellings of one place add up.
        """
        versions = np.full((len(self.versions), len(places.names), self.starts.size), np.nan)
        unknown = {}
        for row, name in enumerate(self.places):
            at = 0 if (name, len(places.names)) == ("", 1) else places.find(name)
            if at is None:
                unknown[name] = float(np.nansum(self.values[row]))
            else:
                ours, theirs = versions[:, at], self.versions[:, row]
                versions[:, at] = np.where(np.isnan(ours), theirs, ours + np.nan_to_num(theirs))
        return replace(self, places=places.names, versions=versions), unknown


def first_of_month(day: int) -> int:
    return date.fromordinal(day).replace(day=1).toordinal()

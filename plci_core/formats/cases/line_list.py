"""The cases of an outbreak, and the measures already taken, as plain values."""

from dataclasses import dataclass
from datetime import date

from plci_core.formats.cases.days import plain_day, show_day, typed_day
from plci_core.network.records import Role

# The fields of a case that hold the days from which guidance counts.
EVENTS = (
    "rash", "swelling", "last_symptoms", "fever_end", "crusted", "antibiotics", "tested",
    "last_present",
)  # fmt: skip


@dataclass(frozen=True)
class Case:
    """One ill person. Any field may be unknown; a daily count has neither ids nor groups.

    Attributes:
        onset: The day of the first symptoms. A list with only the day of the rash, or of the
            swelling, has that day here too.
        name: Their name, where the id is a number.
        role: What the list of cases says that they are.
        rash, swelling: The day on which it appeared.
        last_symptoms, fever_end: The last day with symptoms, and with fever.
        crusted: The day on which all the spots had crusted.
        antibiotics: The day of the first dose.
        tested: The day of the positive test.
        last_present: Their last day at school or at work.
        still_ill: The list says that the illness goes on, as with "ongoing" in place of its end.
        imported: They caught it elsewhere.
    """

    id: str | None = None
    group: str | None = None
    onset: int | None = None
    reported: int | None = None
    name: str | None = None
    role: Role | None = None
    rash: int | None = None
    swelling: int | None = None
    last_symptoms: int | None = None
    fever_end: int | None = None
    crusted: int | None = None
    antibiotics: int | None = None
    tested: int | None = None
    last_present: int | None = None
    still_ill: bool = False
    imported: bool = False


@dataclass(frozen=True)
class Measure:
    """A measure already taken.

    Attributes:
        kind: "home" for one person, "close" for a community, "close_all", or "apart" for keeping
            communities apart. An action's `measures` may also be "exclude" (those not immune),
            "cohort", "pause", "no_admissions", "notify" or "prophylaxis".
        who: A person's id, a community's name, or else empty.
        first, last: Its first and its last day: `date.toordinal()`, or the cases' day numbers.

    >>> from datetime import date
    >>> monday = date(2026, 11, 2).toordinal()
    >>> closure = Measure("close", "3B", monday, monday + 4)
    """

    kind: str
    who: str
    first: int
    last: int


@dataclass(frozen=True)
class LineList:
    """The cases of an outbreak, each once, as `read_cases` and `drill` return them.

    Attributes:
        cases: Each has `id`, `group`, `onset` and `reported`, any of which may be None.
        dated: Whether days are `date.toordinal()`, or else the list's own day numbers.
        rows: The rows that were read.
        notes: What was assumed or left out. They can name people.
        made_up: Whether it is a drill.
        complete_to: The last day of a table of counts, which may be days after its last case.
        rough: Whether the cases are worked out from absences.
        counted, with_onset: How many cases there are, and how many of them have an onset.
        first_onset, last_onset: Days, or None.

    >>> cases = LineList((Case("Ana", onset=3), Case("Ben", reported=6)), dated=False, rows=2)
    >>> cases.counted, cases.with_onset, cases.show_day(cases.first_onset)
    (2, 1, 'day 3')
    """

    cases: tuple[Case, ...]
    dated: bool
    rows: int
    notes: tuple[str, ...] = ()
    made_up: bool = False
    complete_to: int | None = None
    rough: bool = False

    @property
    def counted(self) -> int:
        return len(self.cases)

    @property
    def with_onset(self) -> int:
        return len(self._onsets)

    @property
    def first_onset(self) -> int | None:
        return min(self._onsets, default=None)

    @property
    def last_onset(self) -> int | None:
        return max(self._onsets, default=None)

    @property
    def _onsets(self) -> list[int]:
        return [case.onset for case in self.cases if case.onset is not None]

    def show_day(self, day: int, *, year: bool = True, weekday: bool = False) -> str:
        """A day for people to read: "2 Dec 1861", or "day 12"."""
        return show_day(day, self.dated, year=year, weekday=weekday)

    def plain_day(self, day: int) -> str | int:
        """A day for JSON and tables: an ISO date, or the day's number."""
        return plain_day(day, self.dated)

    def parse_day(self, typed: str | int | date) -> int:
        """The day that a user means. 03/04 is read the way that lies near the cases."""
        days = [d for case in self.cases for d in (case.onset, case.reported) if d is not None]
        return typed_day(str(typed), self.dated, days)

    def summary(self) -> dict[str, int | str | None]:
        first, last = self.first_onset, self.last_onset
        return {
            "rows": self.rows,
            "counted": self.counted,
            "with_onset": self.with_onset,
            "first_onset": None if first is None else self.plain_day(first),
            "last_onset": None if last is None else self.plain_day(last),
        }

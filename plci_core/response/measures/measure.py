"""What every measure can do, and the plain values that go in and out of one."""

import copy
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, ClassVar, Literal, NamedTuple, Self

import numpy as np

from plci_core.base.arrays import Floats, Ints, Mask
from plci_core.base.keyed_draws import Keys
from plci_core.base.words import counted
from plci_core.response.measures.attendance import NEVER, Attendance
from plci_core.response.mixing.mixing import Exposures
from plci_core.response.model import Model

if TYPE_CHECKING:
    from plci_core.response.playbook import Playbook

LONGEST_RULE_DAYS = 60
MOST_CASES = 1_000_000
# The round numbers of cases at which the search lets a rule start.
CASES = (1, 2, 3, 5, 8, 12, 20, 30, 50, 100, 200, 500, 1000, 2000, 5000, 10_000, 20_000)
EVERYONE = -1
_ORDINALS = ("first", "second", "third", "fourth", "fifth")

# Gives the words for a day that is counted from today.
ShowDay = Callable[[int], str]


class Reports(NamedTuple):
    """One day's reports. Nobody is traced from a case that is not `named`, and one that is not
    `located` counts only among everyone.
    """

    lane: Ints
    person: Ints
    onset: Ints
    named: Mask | bool = True
    located: Mask | bool = True

    def only(self, chosen: Mask) -> Self:
        columns: list[Any] = [one[chosen] if isinstance(one, np.ndarray) else one for one in self]
        return type(self)(*columns)


@dataclass(frozen=True, eq=False)
class TakenMeasure:
    """A measure that the user entered. `subject` is a person, a community or EVERYONE."""

    kind: str
    subject: int
    first_day: int
    last_day: int


class Entry(NamedTuple):
    """A kind of measure that users can enter as taken, with its name in a form."""

    kind: str
    label: str
    subject: Literal["person", "community", "community or everyone", "nobody"]


class Order(NamedTuple):
    """What a measure asks for, on one person, one community or EVERYONE.

    Attributes:
        kind: The kind of action, as results name it.
        entry: The kind under which it is entered once it is done.
        what: The order in words, without its last day. Empty where the people are counted instead.
        keeps: Whom it keeps away.
    """

    kind: str
    entry: str
    subject: int
    until: int
    what: str
    why: str = ""
    keeps: Literal["nobody", "person", "members", "unprotected"] = "nobody"


class SearchedRule(NamedTuple):
    """A rule that the search may turn on: its field, that of its length, and the values to try.

    Without values it cannot act here. A rule that `quarantines` or `closes` must last an
    incubation to be worth announcing, and nothing is closed in the holidays.
    """

    field: str
    days_field: str | None
    values: tuple[Any, ...]
    quarantines: bool = False
    closes: bool = False


class Measure:
    """One kind of measure, at work in a batch of lanes. A subclass overrides what it needs.

    An exposure gets through with the product of the measures' factors. Measures that only keep two
    people apart set `separates`: a contact is cut once, so the strictest of those counts alone.
    `per_lane` names the attributes that have a first axis of lanes.
    """

    separates: ClassVar[bool] = True
    per_lane: ClassVar[tuple[str, ...]] = ()

    def __init__(
        self, model: Model, playbooks: Sequence["Playbook"], attendance: Attendance
    ) -> None:
        self.model, self.attendance = model, attendance
        self.last_day = NEVER
        # While advice is worked out, this gets each order that the playbook gives.
        self.watch: tuple[Callable[[Order], None], ShowDay] | None = None

    def for_lanes(self, lanes: Ints, attendance: Attendance) -> Self:
        """A batch whose lanes start as copies of these."""
        batch = copy.copy(self)
        batch.attendance = attendance
        for name in self.per_lane:
            setattr(batch, name, getattr(self, name)[lanes])
        return batch

    @classmethod
    def is_on(cls, playbook: "Playbook", model: Model) -> bool:
        """Whether a playbook uses it. If none does and none was entered, it costs no time."""
        raise NotImplementedError

    def act_on(self, reports: Reports, day: int, active: Mask) -> None:
        """Start whatever a day's reports call for, in the lanes that are still `active`."""

    def impose(self, taken: TakenMeasure) -> None:
        """Put an entered measure in force in every lane. It is told of those of all kinds."""

    def redirected(self, exposures: Exposures, keys: Keys, day: int) -> Exposures:
        """The exposures, with other targets where the measure changes who meets whom."""
        return exposures

    def factor(self, exposures: Exposures, day: int) -> Floats | None:
        """Each exposure's chance of getting through. It is asked only up to `last_day`."""
        return None

    def outside_factor(self, lane: Ints, person: Ints, day: int) -> Floats | None:
        """The same for exposures from outside."""
        return None

    def cost(self, day: int) -> Floats | None:
        """Each lane's person-days, beside those of being away."""
        return None

    @classmethod
    def entries(cls, model: Model) -> Iterator[Entry]:
        """The ways in which it can be entered as taken."""
        return iter(())

    @classmethod
    def entered_order(cls, taken: TakenMeasure, model: Model) -> Order:
        """The order that one of its entries stands for."""
        raise NotImplementedError

    @classmethod
    def searched(cls, model: Model) -> Iterator[SearchedRule]:
        """Its rules, each with the values that make sense in this network and setting."""
        return iter(())

    @classmethod
    def refusal(cls, playbook: "Playbook", model: Model) -> str | None:
        """Why a playbook's use of it cannot be simulated here, if it cannot."""
        return None

    @classmethod
    def words(cls, playbook: "Playbook", model: Model) -> Iterator[tuple[str, str]]:
        """For each of its rules that is on: a clause to announce, and a few words for a legend."""
        return iter(())


def by_lane(playbooks: Sequence["Playbook"], field: str) -> Any:
    return np.array([getattr(playbook, field) for playbook in playbooks])


def case_counts(people: float) -> tuple[int, ...]:
    """The numbers of cases worth trying as a trigger among so many people."""
    return tuple(count for count in CASES if count <= max(3, people / 4))


def at_case(whose: str, count: int, playbook: "Playbook") -> str:
    """A trigger in words, such as "at its second case in 7 days"."""
    within = f" in {counted(playbook.days_counted, 'day')}" if count > 1 else ""
    if count > len(_ORDINALS):
        return f"at {count:,} cases{within}"
    return f"at {whose} {_ORDINALS[count - 1]} case{within}"


def for_days_at(days: int, cases: int) -> str:
    return f"for {counted(days, 'day')} at {counted(cases, 'case')}"


def with_article(noun: str) -> str:
    return f"{'an' if noun[0] in 'aeio' else 'a'} {noun}"

"""A situation's people and measures as the model gets them, so that its answers are steady."""

from collections import defaultdict
from dataclasses import replace

from plci_core.formats.cases.line_list import Measure
from plci_core.network.groupings import Grouping
from plci_core.network.network import Network
from plci_core.response.canonical_order import in_canonical_order
from plci_core.response.immunity import dose_records
from plci_core.workspace.situations.lists import FLOOR, asked_for
from plci_core.workspace.situations.situation import Situation

# A dose from so many days before the first onset on may have come too late to protect.
RECENT_DOSE_DAYS = 30


def simulated_measures(situation: Situation) -> tuple[Measure, ...]:
    """The entries, without those of today that only say that the advice is followed.

    The forecast under that advice has them anyway, so ticking them changes no figure. In a large
    network, where the lists take seconds, that is left to the search.
    """
    entered, today = (
        tuple(one for one in situation.entered if one.kind != "notify"),
        situation.today,
    )
    earlier = tuple(one for one in situation.measures if one.first != today)
    if situation.is_large or earlier == situation.measures:
        return entered
    asked = asked_for(replace(situation, measures=earlier), situation.adopted or FLOOR)
    return tuple(
        one
        for one in entered
        if one.first != today or one.last > asked.get((one.kind, one.who), today - 1)
    )


def simulated_people(situation: Situation) -> Network | int:
    """In an order that a copy without names has too.

    The model takes those without a record to be like those with one. Where the list has no records
    at all, the few that were entered would speak for everyone, so they serve only the lists.
    """
    if not situation.has_names:
        return situation.population
    if not any(one.is_known for one in dose_records(situation.network, situation.disease)):
        unprotected = (
            replace(one, doses=None, immune=None) for one in situation.protection_entries
        )
        situation = replace(situation, protection_entries=tuple(unprotected))
    network = in_canonical_order(situation.people, situation.disease, _marks(situation))
    # The model breaks its ties by the numbers of the households, which must follow this order too.
    groupings = (
        Grouping.of(one.name, one.cells()) if one.name == network.household_column else one
        for one in network.groupings
    )
    return replace(network, groupings=tuple(groupings))


def _marks(situation: Situation) -> dict[int, tuple[int, ...]]:
    """What sets people apart beside their illness: a recent dose, or being sent home."""
    marks: dict[int, list[int]] = defaultdict(list)
    first = min((case.onset for case in situation.reports), default=situation.today)
    for person, record in enumerate(situation.dose_records):
        if recent := [day for day in record.dose_days if day >= first - RECENT_DOSE_DAYS]:
            marks[person] += recent
    for one in sorted(simulated_measures(situation), key=lambda one: (one.first, one.last)):
        if one.kind == "home" and one.who in situation.positions:
            marks[situation.positions[one.who]] += [one.first, one.last]
    return {person: tuple(numbers) for person, numbers in marks.items()}

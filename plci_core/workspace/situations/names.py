"""People as users type and read them: by number or by name."""

from difflib import get_close_matches

from plci_core.base.errors import PlciError
from plci_core.formats.tables.cell_text import listed, shown
from plci_core.network.network import Network
from plci_core.network.people_finder import PeopleFinder
from plci_core.workspace.situations.situation import Situation

MOST_COMPARED = 5000
_BEFORE_GROUP = " · "


class NamesakesError(PlciError):
    """What was `typed` fits several people. Each of `choices` can be typed in its place."""

    def __init__(self, typed: str, choices: list[str]) -> None:
        super().__init__(f"{shown(typed)} could be {listed(choices)}. Which is meant?")
        self.typed, self.choices = typed, choices


def name_and_number(network: Network, person: int) -> str:
    who, name = str(network.ids[person]), network.name_of(person)
    return who if name == who else f"{name} ({who})"


def group_of(network: Network, person: int) -> str:
    return network.community_names[network.community[person]]


def label_of(network: Network, person: int) -> str:
    """How a person is offered for choosing. Typed back, it means them and nobody else."""
    return f"{name_and_number(network, person)}{_BEFORE_GROUP}{group_of(network, person)}"


def typed_person(situation: Situation, typed: str, group: str = "") -> int | None:
    """The position of the person who is meant, or None for nobody in the list."""
    network = situation.network
    if not typed or not situation.has_names:
        return None
    if _BEFORE_GROUP in typed:
        for person in range(network.people):
            if label_of(network, person).split() == typed.split():
                return person
    found = PeopleFinder(network).find_in_full(typed, group)
    if len(found) > 1:
        raise NamesakesError(typed, [label_of(network, person) for person in found])
    return found[0] if found else None


def listed_person(situation: Situation, typed: str) -> int:
    """As `typed_person`, for someone who must be in the list."""
    person = typed_person(situation, typed)
    if person is None:
        raise not_among_the_people(situation, typed) if typed else PlciError("Say who it is.")
    return person


def not_among_the_people(situation: Situation, typed: str, remedy: str = "") -> PlciError:
    network = situation.network
    near = PeopleFinder(network).find(typed)[:1] if situation.has_names else []
    names = [network.name_of(at) for at in list(situation.positions.values())[:MOST_COMPARED]]
    guesses = [*map(network.name_of, near), *get_close_matches(typed, names, 1)]
    guess = f" Do you mean {guesses[0]}?" if guesses else ""
    return PlciError(f"{shown(typed)} is not among the people.{guess} {remedy}".strip())

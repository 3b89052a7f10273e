"""A made-up list of people for each setting, with names, roles and records as real lists have."""

from functools import cache
from itertools import product

import numpy as np

from plci_core.network.groupings import Grouping
from plci_core.network.network import Network
from plci_core.network.records import HighRisk, Immunisation, PersonRecord

NAMES = {
    "school": "Example school (made up)",
    "care-home": "Example care home (made up)",
    "workplace": "Example office (made up)",
    "other": "Example ship (made up)",
}
MADE_UP = "Generated: the names and records are made up. Nobody in it is real."

_FIRST_NAMES = (
    "Ada", "Amir", "Ben", "Chloé", "Dev", "Elif", "Finn", "Grace", "Hugo", "Ines", "Jamal", "Kira",
    "Leo", "Mei", "Noah", "Olga", "Pablo", "Rosa", "Sam", "Tariq", "Uma", "Vera", "Will", "Zoë",
)  # fmt: skip
_STEMS = (
    "Acorn", "Amber", "Aspen", "Barley", "Bramble", "Clover", "Cobble", "Ember", "Fennel", "Ginger",
    "Heather", "Juniper", "Maple", "Nettle", "Pebble", "Poppy", "Quince", "Saffron", "Thistle",
    "Willow",
)  # fmt: skip
_ENDINGS = (
    "bank", "brook", "by", "combe", "croft", "dale", "field", "ford", "gate", "hurst", "mere",
    "stead", "wick", "wood",
)  # fmt: skip
# The shares of families whose children have two doses, one, none, and no record.
_DOSES = {2: 0.85, 1: 0.04, 0: 0.07, None: 0.04}
_YEARS, _CLASS_SIZE, _FAMILIES, _SCHOOL_STAFF = 6, 24, 210, 20


@cache
def example_roster(setting: str) -> Network:
    """Return the made-up people of a school, a care-home, a workplace or an other setting.

    >>> example_roster("school").people, example_roster("care-home").noun.many
    (308, 'wings')
    """
    random = np.random.default_rng(18)
    if setting == "school":
        return _school(random)
    if setting == "workplace":
        return _office(random)
    if setting == "care-home":
        return _with_residents(random, setting, "wing", ("Ash", "Birch", "Cedar"))
    return _with_residents(random, setting, "unit", ("Deck 1", "Deck 2", "Deck 3"))


def _surnames(random: np.random.Generator) -> list[str]:
    return random.permutation([stem + end for stem, end in product(_STEMS, _ENDINGS)]).tolist()


def _names(random: np.random.Generator, count: int) -> list[str]:
    return [f"{random.choice(_FIRST_NAMES)} {last}" for last in _surnames(random)[:count]]


def _immunisations(doses: int | None) -> tuple[Immunisation, ...]:
    """Whoever has missed a dose of MMR has missed others too."""
    return (
        Immunisation(("measles", "mumps"), doses),
        Immunisation(("chickenpox",), doses),
        Immunisation(("pertussis",), doses and 3 * doses - 1),
    )


def _school(random: np.random.Generator) -> Network:
    classes = [f"{year}{stream}" for year in range(1, _YEARS + 1) for stream in "AB"]
    pupils, surnames = len(classes) * _CLASS_SIZE, _surnames(random)
    family = random.permutation(np.arange(pupils) % _FAMILIES).tolist()
    family += range(_FAMILIES, _FAMILIES + _SCHOOL_STAFF)
    levels = random.choice(len(_DOSES), len(surnames), p=list(_DOSES.values()))
    first_names = [random.permutation(_FIRST_NAMES).tolist() for _ in surnames]
    at_risk: dict[int, HighRisk] = {61: "immunosuppressed", pupils + 3: "pregnant"}
    records = []
    for person, home in enumerate(family):
        teaches = classes[person - pupils :][:1] if person >= pupils else []
        records.append(
            PersonRecord(
                f"{first_names[home].pop()} {surnames[home]}",
                "pupil" if person < pupils else "staff",
                tuple(teaches),
                _immunisations(list(_DOSES)[levels[home]]),
                (at_risk[person],) if person in at_risk else (),
            )
        )
    community = [person // _CLASS_SIZE for person in range(pupils)]
    community += [min(one, len(classes)) for one in range(_SCHOOL_STAFF)]
    years = [f"Year {one // 2 + 1}" if one < len(classes) else "" for one in community]
    return Network.of(
        [*range(1001, 1001 + pupils), *(f"T{one + 1}" for one in range(_SCHOOL_STAFF))],
        community,
        [*classes, "Staff"],
        name=NAMES["school"],
        notes=[MADE_UP],
        community_kind="class",
        groupings=[
            Grouping.of("year", years),
            Grouping.of("household", [surnames[home] for home in family]),
        ],
        household_column="household",
        immune=[record.immunisations[0].protects for record in records],
        records=records,
    )


def _with_residents(
    random: np.random.Generator, setting: str, kind: str, groups: tuple[str, ...]
) -> Network:
    """Most of the staff keep to one group. Some cover two or all, and the kitchen's none."""
    posts = [*[(one,) for one in groups] * 7, *[groups[:2]] * 2, *[groups] * 5, *[()] * 4]
    residents = 20 * len(groups)
    names = iter(_names(random, residents + len(posts)))
    records = [PersonRecord(next(names), "resident") for _ in range(residents)]
    records += [PersonRecord(next(names), "staff", post) for post in posts]
    communities = [*groups, "Staff", "Kitchen"]
    homes = [one for one in groups for _ in range(20)]
    homes += ["Staff" if post == groups else post[0] if post else "Kitchen" for post in posts]
    return Network.of(
        [f"R{one + 1}" for one in range(residents)] + [f"S{one + 1}" for one in range(len(posts))],
        list(map(communities.index, homes)),
        communities,
        name=NAMES[setting],
        notes=[MADE_UP],
        community_kind=kind,
        records=records,
    )


def _office(random: np.random.Generator) -> Network:
    teams, size = ("Accounts", "Design", "Engineering", "Sales", "Support", "Warehouse"), 20
    people = len(teams) * size
    return Network.of(
        range(101, 101 + people),
        np.arange(people) // size,
        teams,
        name=NAMES["workplace"],
        notes=[MADE_UP],
        community_kind="team",
        records=[PersonRecord(name, "staff") for name in _names(random, people)],
    )

"""Who is staff, who lives in, and in which communities the staff work."""

import numpy as np

from plci_core.base.arrays import Ints, Mask
from plci_core.network.network import Network
from plci_core.response.settings import Setting

_STAFF_GROUPS = {"staff", "teachers", "teacher", "faculty", "employees", "crew"}


class Roles:
    """The people of a network in a setting.

    Attributes:
        staff, resident: A mask over the people.
        base: Each person's own community. Staff who work in several are dealt out among those.
        rota: Who spends time in which community, as two arrays in order of person. None if
            everyone keeps to their own.
    """

    def __init__(self, network: Network, setting: Setting) -> None:
        self.staff = _staff(network, setting)
        self.resident: Mask = ~self.staff & setting.residential
        self.base: Ints = network.community
        self.rota: tuple[Ints, Ints] | None = None
        position = {name: at for at, name in enumerate(network.community_names)}
        posts = {
            person: places
            for person, record in enumerate(network.records)
            if (places := sorted({position[one] for one in record.works_in if one in position}))
            and places != [network.community[person]]
        }
        if posts:
            self._deal_out(network, posts)

    def _deal_out(self, network: Network, posts: dict[int, list[int]]) -> None:
        """Each goes to whichever of their communities has the fewest staff for its size."""
        self.base = network.community.copy()
        fixed = self.staff & ~np.isin(np.arange(network.people), list(posts))
        staffed = np.bincount(self.base[fixed], minlength=network.communities)
        members = np.bincount(self.base[~self.staff], minlength=network.communities)
        for person, places in posts.items():
            self.base[person] = places[np.argmin(staffed[places] / np.maximum(members[places], 1))]
            staffed[self.base[person]] += 1
        pairs = [
            (person, place)
            for person, own in enumerate(network.community.tolist())
            for place in posts.get(person, [own])
        ]
        person_of, community_of = np.array(pairs).T
        self.rota = person_of, community_of

    def communities_of(self, person: int) -> list[int]:
        """Those in which a person spends time."""
        if self.rota is None:
            return [int(self.base[person])]
        return self.rota[1][self.rota[0] == person].tolist()

    def members_of(self, communities: list[int]) -> Mask:
        """Who spends time in any of these communities."""
        if self.rota is None:
            return np.isin(self.base, communities)
        there = self.rota[0][np.isin(self.rota[1], communities)]
        return np.bincount(there, minlength=self.base.size) > 0


def _staff(network: Network, setting: Setting) -> Mask:
    if setting.name == "workplace":
        return np.ones(network.people, dtype=bool)
    named = np.array([name.casefold() in _STAFF_GROUPS for name in network.community_names])
    staff = named[network.community]
    for person, record in enumerate(network.records):
        if record.role:
            staff[person] = record.role == "staff"
    return staff

"""A synthetic society from a census: the residents of regions, and the flows between them."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from plci_core.base.arrays import Floats
from plci_core.base.errors import PlciError
from plci_core.network.calibration import calibrated
from plci_core.network.checks import MAX_PEOPLE
from plci_core.network.edges import Edges, merge_repeats
from plci_core.network.generator import generate_in
from plci_core.network.network import Network
from plci_core.network.random_contacts import apportion
from plci_core.network.regions import Regions

FEWEST_PEOPLE = 1000
SMALLEST_REGION = 20
# To give the smallest region its people, a society grows to the larger of these, and no further.
MOST_PEOPLE, MOST_PER_REGION = 20_000, 30
USUAL_FLOOR, FLOOR = 10, 5


def society(
    names: Sequence[str],
    residents: Floats,
    flows: Edges,
    *,
    people: int | None,
    contacts_per_person: float | None,
    infections_per_case: float,
    seed: int,
) -> Network:
    """One community per region, in proportion. `flows` are one-way, in residents."""
    regions, total = len(names), float(residents.sum())
    floor = USUAL_FLOOR if people is None else FLOOR
    people = people or _usual_size(residents)
    if people < 2 * regions:
        raise PlciError(
            f"{people:,} people are too few for {regions:,} regions. "
            f"Set the people option to {2 * regions:,} or more."
        )
    floor = min(floor, people // regions)
    sizes = apportion(people, np.maximum(residents / total, 1e-9), floor, people)
    made = generate_in(sizes, names, mu=0, mean_degree=contacts_per_person, seed=seed)
    contacts, _ = calibrated(made.contacts, infections_per_case)
    contacts = replace(contacts, made_up=np.ones(len(contacts), dtype=bool))
    scale = total / people
    notes = [
        f"{total:,.0f} residents of {regions:,} regions become {people:,} people: one person "
        f"stands for {scale:,.{0 if scale >= 100 else 2}f} residents.",
        f"The people and their contacts are synthetic, made up at random (seed {seed}): "
        f"{2 * len(contacts) / people:.3g} contacts per person, with chances set so that an "
        f"average case infects {2 * contacts.weight.sum() / people:.2g} of them.",
    ]
    if raised := int((residents / scale < floor).sum()):
        notes.append(
            f"Small regions get at least {floor} people, which enlarges {raised:,} of them."
        )

    links = merge_repeats(flows, regions, "sum")
    travellers = links.weight / 2 / scale
    room = np.minimum(sizes[links.source], sizes[links.target])
    notes.append(
        "Flows are averaged over both directions and scaled like the residents."
        if len(links)
        else "There are no flows, so nobody travels. Add an origin–destination table."
    )
    if cut := int((travellers > room).sum()):
        notes.append(f"The size of the smaller community caps {cut:,} of the travel links.")
    scaled = replace(links, weight=np.minimum(travellers, room))
    return replace(
        made,
        contacts=contacts,
        links=scaled[scaled.weight > 0],
        regions=Regions(residents, Edges.of(links.source, links.target, links.weight)),
        notes=tuple(notes),
    )


def _usual_size(residents: Floats) -> int:
    regions, total = residents.size, float(residents.sum())
    wanted = math.ceil(SMALLEST_REGION * total / residents[residents > 0].min())
    most = max(MOST_PEOPLE, MOST_PER_REGION * regions)
    return max(min(max(wanted, FEWEST_PEOPLE), most, round(total), MAX_PEOPLE), 2 * regions)

"""What an infection or an exposure goes on to cost, in infections and in later limits."""

from plci_core.arrays import Floats
from plci_core.epidemic.observation import Observation
from plci_core.epidemic.outlook import Stakes
from plci_core.epidemic.parameters import Parameters
from plci_core.epidemic.region import Region

# Stands for an infinite worth: cost then only decides between plans that infect alike.
HIGHEST_WORTH = 1e9
ROUNDS = 2
DISCOUNT = 0.7


def outbreak_stakes(
    observation: Observation, parameters: Parameters, region: Region, stay: Floats
) -> Stakes:
    network, weight = observation.network, region.weight
    own = min(parameters.infection_worth, HIGHEST_WORTH) * network.risk[region.people]
    free = DISCOUNT * (1 - region.chance)
    value = own
    for _ in range(ROUNDS):
        value = own + region.sum_from(weight * (free * value)[region.target])
    return Stakes(own, weight * value[region.target])

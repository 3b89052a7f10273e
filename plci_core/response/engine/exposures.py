"""One day's exposures, and which of them get through."""

import numpy as np

from plci_core.base.arrays import Floats, Ints, Mask, ragged
from plci_core.base.keyed_draws import Keys, below, derive, uniform
from plci_core.response.engine.cases import Cases
from plci_core.response.engine.draws import poisson, two_uniforms
from plci_core.response.measures.in_force import MeasuresInForce
from plci_core.response.model import Model


def draw_exposures(cases: Cases, rates: Floats, day: int) -> tuple[Ints, Keys]:
    """The case behind each of the day's exposures, and its key. It uses up the cases' gaps.

    Exposures are a Poisson process, so only a case whose gap runs out needs a draw. Draws are keyed
    by the day of the illness: whenever a person is infected, they expose the same people.
    """
    np.subtract(cases.gap, rates, out=cases.gap)
    exposing = (cases.gap < 0).nonzero()[0]
    keys = derive(cases.key.take(exposing), (day + 2**14) - cases.onset.take(exposing))
    for_count, for_gap = two_uniforms(keys)
    owner, rank = ragged(1 + poisson(-cases.gap.take(exposing), for_count))
    cases.gap[exposing] = -np.log(for_gap)
    return exposing.take(owner), derive(keys.take(owner), rank)


def getting_through(
    model: Model,
    measures: MeasuresInForce,
    susceptible: Mask,
    lane: Ints,
    source: Ints,
    keys: Keys,
    day: int,
) -> Ints:
    """The slots of the susceptible whom these exposures reach; one may be reached twice.

    Measures with a single lane hold for all the lanes.
    """
    ruling = lane if measures.lanes > 1 else np.zeros_like(lane)
    exposures = model.mixing.draw(ruling, source, *two_uniforms(keys))
    exposures = measures.redirected(exposures, keys, day)
    slots = lane * model.network.people + exposures.target
    hits = susceptible.take(slots).nonzero()[0]
    if measures.limits_anything(day):
        hits = hits[_passes(measures.factor(exposures.only(hits), day), keys.take(hits))]
    return slots.take(hits)


def exposed_from_outside(
    model: Model, measures: MeasuresInForce, expected: Floats, keys: Keys, day: int
) -> Ints:
    """The slots of people drawn at random, so many in each lane on average."""
    people = model.network.people
    lane, rank = ragged(poisson(expected, two_uniforms(keys)[0]))
    person = below(keys.take(lane), rank, np.array([people]))
    factor = measures.outside_factor(lane if measures.lanes > 1 else 0 * lane, person, day)
    return (lane * people + person)[_passes(factor, derive(keys.take(lane), rank))]


def _passes(factor: Floats, keys: Keys) -> Mask:
    """Only an exposure that a measure touches needs a draw."""
    passes = factor >= 1
    limited = (~passes).nonzero()[0]
    draws = uniform(keys.take(limited), np.zeros(1, dtype=np.int64))
    passes[limited] = draws >= 1 - factor.take(limited)
    return passes

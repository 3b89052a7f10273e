"""Whether the onsets would fit another disease much better, by a quick renewal model."""

import math

import numpy as np

from plci_core.base.arrays import Floats, Ints
from plci_core.disease.disease import Disease
from plci_core.response.assumptions import Assumptions

# Diseases whose timings lie far enough apart for onsets to tell them from each other.
COMPARED = ("flu", "covid", "measles", "norovirus")
# The log likelihood by which another disease must lead: odds of about 1,000 to 1.
CLEAR_LEAD = 7.0
# The prior for R counts as so many cases, and a day's count varies by this much beyond chance.
PRIOR_CASES, OVERDISPERSION = 3.0, 0.15
FROM_OUTSIDE = 0.03


def better_fitting(disease: Disease, onsets: Ints, at_risk: float) -> Disease | None:
    """`onsets` counts the cases of each day, from the first to the last that is complete."""
    others = [Disease.of(Assumptions.of(name, {})) for name in COMPARED if name != disease.name]
    fits = [_log_likelihood(other, onsets, at_risk) for other in others]
    leads = max(fits) - _log_likelihood(disease, onsets, at_risk) > CLEAR_LEAD
    return others[int(np.argmax(fits))] if leads else None


def _log_likelihood(disease: Disease, onsets: Ints, at_risk: float) -> float:
    """Of each day's count given those before it, with an R that follows the recent days."""
    interval = _serial_interval(disease)
    pressure = np.convolve(onsets, interval)[: onsets.size]
    # The first cases may have caught it from someone who was never noticed.
    unseen = interval[int(interval.argmax()) // 2 :][: onsets.size]
    pressure[: unseen.size] += unseen
    earlier = np.cumsum(onsets) - onsets
    pressure *= np.maximum(1 - earlier / max(at_risk * disease.noticed, onsets.sum()), 0.01)
    memory = math.exp(-1 / disease.generation_time)
    prior_r = max(disease.r, 0.1)
    cases, sources, total = 0.0, 0.0, 0.0
    for count, force in zip(onsets[1:].tolist(), pressure[1:].tolist(), strict=True):
        shape = 1 / (1 / (PRIOR_CASES + cases) + OVERDISPERSION)
        mean = force * (PRIOR_CASES + cases) / (PRIOR_CASES / prior_r + sources) + FROM_OUTSIDE
        total += math.lgamma(shape + count) - math.lgamma(shape)
        total += shape * math.log(shape / (shape + mean)) + count * math.log(mean / (shape + mean))
        cases, sources = memory * (cases + count), memory * (sources + force)
    return total


def _serial_interval(disease: Disease) -> Floats:
    """The chance of each number of days from one onset to the next, with any below 1 as 1."""
    chances = np.convolve(disease.profile, disease.incubation_chances)
    return np.concatenate(([0, chances[: disease.before + 2].sum()], chances[disease.before + 2 :]))

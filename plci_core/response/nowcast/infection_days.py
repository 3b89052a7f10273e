"""On which day each particle infects the known cases, and the weight that this earns it."""

import numpy as np

from plci_core.base.arrays import Floats, Ints, ragged, ratio
from plci_core.response.model import Model
from plci_core.response.nowcast.back_projection import back_projected


class InfectionDays:
    """The days on which the known cases were infected, drawn by an auxiliary (look-ahead) proposal.

    A case's likelihood sums over its possible infection days: Σ_t λ_t f(onset − t). For the days
    still to come, a back-projection stands in for λ_t. So a particle's weight changes on the day of
    an infection and not an incubation later, and the stand-in has cancelled out by the onset.
    """

    def __init__(self, model: Model, onsets: Ints, first_day: int, particles: int) -> None:
        self._first_day, self._incubation = first_day, model.disease.incubation_chances
        days, longest = 1 - first_day, self._incubation.size
        self._onsets = np.bincount(onsets - first_day, minlength=days + longest)
        self._first_case = np.cumsum(self._onsets) - self._onsets
        self._waiting = np.tile(self._onsets, (particles, 1))
        to_report = np.cumsum(np.convolve(self._incubation, model.delay_chances))
        ages = np.minimum(np.arange(days)[::-1], to_report.size - 1)
        self._reported_share = model.disease.noticed * to_report[ages]
        guess = back_projected(self._onsets[:days], self._incubation, self._reported_share)
        self._guess = np.pad(guess, (0, longest))

    def reported_share(self, day: int) -> float:
        """The share of a day's infections that would be known by today."""
        return float(self._reported_share[day - self._first_day])

    def draw(
        self, day: int, pressure: Floats, shape: Floats, rng: np.random.Generator
    ) -> tuple[Ints, Floats]:
        """Particles × the onset days in reach: how many are infected today. And each log weight.

        The day's multiplier, a gamma draw of this `shape`, is summed out.
        """
        from scipy.special import gammaln

        at, share = day - self._first_day, self.reported_share(day)
        ahead = self._onset_days(day) - at
        f, guess = self._incubation[ahead], self._guess[at]
        guesses = self._guess[at + 1 : at + self._incubation.size]
        later = np.convolve(guesses, self._incubation)[ahead - 1]
        waiting = self._waiting[:, at + ahead]

        # Where bursts are likely, propose nearer to the guess: the multiplier can make up the rest.
        proposed = pressure * (shape + share * guess) / (shape + share * pressure)
        now = proposed[:, None] * f
        infected = rng.binomial(waiting, ratio(now, now + later))
        count = infected.sum(axis=1)
        log_weight = (waiting * np.log(ratio(now + later, guess * f + later, 1))).sum(axis=1)
        log_weight += count * np.log(pressure / proposed) + gammaln(shape + count) - gammaln(shape)
        log_weight += shape * np.log(shape) - (shape + count) * np.log(shape + share * pressure)
        return infected, log_weight

    def take(self, day: int, infected: Ints) -> tuple[Ints, Ints]:
        """The particle and the known case of each of these infections, which wait no longer."""
        onset_days = self._onset_days(day)
        self._waiting[:, onset_days] -= infected
        cell, rank = ragged(infected.ravel())
        lane, column = np.divmod(cell, max(onset_days.size, 1))
        onset = onset_days[column]
        return lane, self._first_case[onset] + self._waiting[lane, onset] + rank

    def resample(self, ancestors: Ints) -> None:
        self._waiting = self._waiting[ancestors]

    def _onset_days(self, day: int) -> Ints:
        first = day - self._first_day + 1
        return first + np.flatnonzero(self._onsets[first : first + self._incubation.size - 1])

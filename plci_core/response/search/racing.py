"""Successive halving: many playbooks on few runs, then the best and their neighbours on more."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from plci_core.base.arrays import Floats, Ints
from plci_core.base.pareto import pareto_front
from plci_core.base.progress import Progress, part_of
from plci_core.base.statistics import paired_difference
from plci_core.response.playbook import GUIDANCE, STANDARD, Playbook
from plci_core.response.search.candidates import Candidates
from plci_core.response.search.effort import Effort
from plci_core.response.simulation import Simulator, Totals

# The search's runs start here, far from those whose figures are shown.
FIRST_RUN = 2**24
FEWEST_RUNS = 3
FRONT_POINTS = 6
# A simpler playbook wins unless the runs put it this many standard errors behind.
TIE_ERRORS = 1.0
# Nor is a gain below this share of the score worth another rule.
NEGLIGIBLE = 0.005
# The guidance, or a rule that was adopted, gives way only to one that is this much better.
CLEAR_ERRORS, CLEAR_GAIN = 2.0, 0.03


class Round(NamedTuple):
    """So many `kept` from the round before, with so many `new` ones, at a share of the effort."""

    kept: int
    new: int
    effort: float


ROUNDS = (Round(0, 110, 0.17), Round(12, 30, 0.15), Round(6, 22, 0.15), Round(5, 12, 0.13))
FINAL = Round(4, 0, 0.14)


class Found(NamedTuple):
    winner: Playbook
    front: list[Playbook]


def search(
    simulate: Simulator,
    worth: float,
    effort: Effort,
    progress: Progress,
    adopted: Playbook | None = None,
) -> Found:
    """The winner at this worth, and others that span the trade-off of infections and cost."""
    reported = sum(day.person.size for day in simulate.start.reports.values())
    candidates = Candidates(simulate.model, np.random.default_rng(simulate.seed), reported)
    standard, standing = candidates.standard, adopted
    if simulate.model.guidance and not (adopted and candidates.can_be_announced(adopted)):
        standing = GUIDANCE
    ranked: list[Playbook] = []
    front: list[Playbook] = []
    for number, (kept, new, share) in enumerate((*ROUNDS, FINAL)):
        new = min(new, max(4, effort.outbreaks(share) // (2 * FEWEST_RUNS)))
        if number == 0:
            field = [*standard, *candidates.first_spread(new)]
        elif new:
            parents = ranked[: kept // 3]
            field = [*ranked[:kept], *(standard + front) * (number == 1)]
            field += [
                near for one in parents for near in candidates.neighbours(one, new // len(parents))
            ]
        else:
            field = [*ranked[:kept], *candidates.simplifications(ranked[0]), *standard]
            field += [standing] if standing else []
        field = list(dict.fromkeys(field))
        first = FIRST_RUN * (number + 1)
        runs = range(first, first + effort.runs(share, len(field), FEWEST_RUNS, 1000))
        totals = simulate(field, runs, part_of(progress, number, len(ROUNDS) + 1))
        effort.learn(totals)
        scores = totals.score(worth)
        ranked = [field[at] for at in np.argsort(scores.mean(axis=1), kind="stable")]
        if number <= 1:
            front = _spanning(field, totals, FRONT_POINTS * (3 - 2 * number))
        if number == 1:  # the standard playbooks have had two rounds: only the best go on
            standard = [one for one in ranked if one in standard][:2]
    best = simplest_of_the_best(field, scores)
    if standing and not is_clearly_better(scores[best], scores[field.index(standing)]):
        best = field.index(standing)
    return Found(field[best], [*front, *(candidates.standard if simulate.model.guidance else ())])


def is_clearly_better(scores: Floats, standing: Floats) -> bool:
    gain = paired_difference(standing, scores)
    return bool(gain.mean > max(CLEAR_ERRORS * (gain.se or 0), CLEAR_GAIN * standing.mean()))


def simplest_of_the_best(playbooks: Sequence[Playbook], scores: Floats) -> int:
    """The one with the fewest rules among those that the runs cannot tell from the best."""
    means = scores.mean(axis=1)
    best = int(means.argmin())

    def ties(at: int) -> bool:
        behind = paired_difference(scores[at], scores[best])
        return behind.mean <= max(TIE_ERRORS * (behind.se or 0), NEGLIGIBLE * means[best])

    def simplicity(at: int) -> tuple[bool, int, bool, float]:
        one = playbooks[at]
        # Where the runs cannot tell, nobody should be told that the ill may come in.
        return not one.isolate, one.rules, one not in STANDARD.values(), means[at]

    return min(filter(ties, range(len(playbooks))), key=simplicity)


def front_of(totals: Totals) -> Ints:
    """The playbooks that no other beats on both infections and cost, by rising cost."""
    return pareto_front(-totals.infected.mean(axis=1), totals.cost.mean(axis=1))


def _spanning(playbooks: Sequence[Playbook], totals: Totals, count: int) -> list[Playbook]:
    """Points of the front, about evenly spaced along it."""
    front = front_of(totals)
    points = np.column_stack([totals.infected.mean(axis=1), totals.cost.mean(axis=1)])[front]
    steps = np.diff(points / np.maximum(np.ptp(points, axis=0), 1e-9), axis=0)
    along = np.append(0, np.cumsum(np.hypot(*steps.T)))
    marks = np.linspace(0, along[-1], count + 1)[1:]
    return [playbooks[at] for at in np.unique(front[np.abs(along - marks[:, None]).argmin(axis=1)])]

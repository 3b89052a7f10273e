"""How much a recommendation gains, and whether it holds at other worths and assumptions."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from plci_core.base.arrays import Floats
from plci_core.base.errors import PlciError
from plci_core.base.progress import Progress, part_of
from plci_core.base.statistics import Estimate, paired_difference, paired_ratio
from plci_core.response.model import Model
from plci_core.response.playbook import NAMED, Playbook
from plci_core.response.results import Check, Evidence
from plci_core.response.search.effort import Effort
from plci_core.response.simulation import Simulator, Totals

WORTHS = np.unique(np.outer(10.0 ** np.arange(-1, 4), [1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8, 9]))
OTHER_R = {"a quarter lower": 0.75, "a third higher": 4 / 3}
LOWER_COMPLIANCE = 0.75
CHECK_EFFORT = 0.03
FIRST_CHECK_RUN = 2**23


def evidence_for(
    chosen: int,
    playbooks: Mapping[str, Playbook],
    totals: Totals,
    worth: float,
    simulate: Simulator,
    effort: Effort,
    progress: Progress,
) -> Evidence:
    names, scores = list(playbooks), totals.score(worth)
    others = [int(at) for at in np.argsort(scores.mean(axis=1), kind="stable") if at != chosen]
    standard = [at for at in others if playbooks[names[at]] in NAMED.values()]
    rival = (standard or others)[0]
    gain = scores[rival] - scores[chosen]
    # Under other assumptions the challengers are the near ones, the cheapest and the safest.
    extremes = [
        min(standard or others, key=lambda at: by[at].mean())
        for by in (totals.cost, totals.infected)
    ]
    compared = dict.fromkeys([chosen, *standard[:2], *others[:2], *extremes])
    return Evidence(
        names[rival],
        paired_difference(scores[rival], scores[chosen]),
        paired_ratio(gain, scores[rival]) or Estimate(0.0),
        paired_difference(totals.infected[rival], totals.infected[chosen]),
        paired_difference(totals.cost[chosen], totals.cost[rival]),
        *_worth_range(chosen, totals, worth),
        tuple(
            _checks(
                {names[at]: playbooks[names[at]] for at in compared},
                worth,
                simulate,
                effort,
                progress,
            )
        ),
    )


def _is_beaten(chosen: int, scores: Floats) -> bool:
    behind = scores[chosen] - scores
    errors = behind.std(axis=1, ddof=1) / np.sqrt(scores.shape[1]) if scores.shape[1] > 1 else 0
    return bool((behind.mean(axis=1) > 2 * errors + 0.01 * scores[chosen].mean()).any())


def _worth_range(chosen: int, totals: Totals, worth: float) -> tuple[float | None, float | None]:
    """Both None if it is beaten even at this worth."""
    if _is_beaten(chosen, totals.score(worth)):
        return None, None

    def furthest(worths: Floats) -> float | None:
        last = worth
        for other in worths.tolist():
            if _is_beaten(chosen, totals.score(other)):
                return last
            last = other
        return None

    return furthest(WORTHS[worth > WORTHS][::-1]) or 0.0, furthest(WORTHS[worth < WORTHS])


def _checks(
    playbooks: Mapping[str, Playbook],
    worth: float,
    simulate: Simulator,
    effort: Effort,
    progress: Progress,
) -> Iterator[Check]:
    """The first playbook is the recommended one."""
    runs = range(
        FIRST_CHECK_RUN, FIRST_CHECK_RUN + effort.runs(CHECK_EFFORT, len(playbooks), 4, 200)
    )
    variants = dict(_variants(simulate.model))
    for number, (assumption, model) in enumerate(variants.items()):
        totals = replace(simulate, model=model)(
            list(playbooks.values()), runs, part_of(progress, number, len(variants))
        )
        scores = totals.score(worth)
        means = scores.mean(axis=1)
        excess = means[0] / means.min() - 1 if means.min() else 0.0
        best = list(playbooks)[means.argmin()]
        yield Check(assumption, not _is_beaten(0, scores), best, float(excess))


def _variants(model: Model) -> Iterator[tuple[str, Model]]:
    for words, times in OTHER_R.items():
        try:
            yield f"R is {words}", replace(model, k=model.mixing.k_for(times * model.disease.r))
        except PlciError:
            continue  # the network cannot reach a higher R, so there is nothing to fear from one
    lower = round(LOWER_COMPLIANCE * model.compliance, 2)
    yield f"compliance is only {lower:.0%}", replace(model, compliance=lower)

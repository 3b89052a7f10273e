"""From a simulator to a `Choice`: search or take the user's playbooks, then measure afresh."""

import os
from collections.abc import Callable, Iterable, Mapping

import numpy as np

from plci_core.base.errors import PlciError
from plci_core.base.parallel import SERIAL, Workers
from plci_core.base.progress import Progress, span_of
from plci_core.base.statistics import bands, estimate
from plci_core.response.model import Model
from plci_core.response.playbook import GUIDANCE, NAMED, STANDARD, Playbook
from plci_core.response.results import Choice, Outcome, Spread
from plci_core.response.search.effort import Effort
from plci_core.response.search.evidence import evidence_for
from plci_core.response.search.racing import Found, front_of, search, simplest_of_the_best
from plci_core.response.simulation import COST, INFECTED, REPORTED, Simulator, Totals
from plci_core.response.wording.choice import summary_of

MOST_PLAYBOOKS = 20
MOST_RUNS = 100_000
SHOWN_EFFORT = 0.2
# However slow the disease is to simulate, a playbook's runs hold this many people in all.
FEWEST_PEOPLE_SHOWN = 25_000
CURVE_RUNS = 200
LARGE_SHARE = 0.1
MOST_OPTIONS = 4
# Two playbooks whose infections and costs differ by less than this are no choice to a reader.
ALIKE = 0.1
# Below this size, starting other processes takes longer than they save.
PEOPLE_FOR_WORKERS = 20_000


def given_playbooks(model: Model, texts: Iterable[str] | str) -> dict[str, Playbook]:
    """By their text as it was typed."""
    given = {text: Playbook.parse(text) for text in ([texts] if isinstance(texts, str) else texts)}
    if len(given) > MOST_PLAYBOOKS:
        raise PlciError(f"Give at most {MOST_PLAYBOOKS} playbooks; there are {len(given)}.")
    for text, playbook in given.items():
        playbook.check(model, text)
    return given


def check_runs(runs: object) -> None:
    if runs is not None and (type(runs) is not int or not 1 <= runs <= MOST_RUNS):
        raise PlciError(
            f"Runs must be a whole number from 1 to {MOST_RUNS:,}; {runs!r} is not allowed."
        )


def workers_for(model: Model, workers: int | None, scheduler: str | None) -> Workers:
    unasked = workers is None and not scheduler and not os.environ.get("PLCI_SCHEDULER")
    small = model.network.people < PEOPLE_FOR_WORKERS
    return SERIAL if unasked and small else Workers.given(workers, scheduler)


def under_guidance(playbook: Playbook, model: Model) -> Playbook:
    """A playbook as it acts when it is adopted, which is on top of the guidance."""
    return playbook.replace(guidance=True, isolate=True) if model.guidance else playbook


Decide = Callable[[Simulator], Found]


def choose(
    simulate: Simulator,
    worth: float,
    given: Mapping[str, Playbook],
    runs: int | None,
    progress: Progress,
    adopted: Playbook | None = None,
    steadily: Callable[[Decide], Found] | None = None,
) -> Choice[Outcome]:
    """Choose among the given playbooks, or with none given, among all that the search can find.

    Args:
        adopted: The rule that stands. The search replaces it only by one that is clearly better.
        steadily: Makes the decision on a simulator of its own, in place of `simulate`.
    """
    model, effort = simulate.model, Effort(simulate)
    playbooks, winner, searching = dict(given), None, 0.0 if given else 0.7
    if not given:

        def searched(deciding: Simulator) -> Found:
            return search(deciding, worth, effort, span_of(progress, 0, searching), adopted)

        winner, front = steadily(searched) if steadily else searched(simulate)
        playbooks = STANDARD | {one.spec: one for one in (winner, *front)}
    if adopted and adopted not in playbooks.values():
        playbooks[adopted.spec] = adopted
    fewest = int(np.clip(FEWEST_PEOPLE_SHOWN // model.network.people, 12, 100))
    runs = runs or effort.runs(1 if given else SHOWN_EFFORT, len(playbooks), fewest, 1000)
    shown, showing = range(runs), span_of(progress, searching, 0.9)
    totals = simulate(list(playbooks.values()), shown, showing, daily_runs=CURVE_RUNS)
    effort.learn(totals)

    offered = _offered(model, playbooks, bool(given))
    offered_totals = totals.only([list(playbooks).index(name) for name in offered])
    listed = list(offered.values())

    def best_given(deciding: Simulator) -> Found:
        found = offered_totals if deciding is simulate else deciding(listed, shown)
        return Found(listed[simplest_of_the_best(listed, found.score(worth))], [])

    if winner is None:
        winner = (steadily(best_given) if steadily and listed[1:] else best_given(simulate)).winner
    chosen, evidence = listed.index(winner), None
    if len(listed) > 1:
        checking = span_of(progress, 0.9, 1)
        evidence = evidence_for(chosen, offered, offered_totals, worth, simulate, effort, checking)
    large_from = _large_from(model)
    outcomes = {
        name: _outcome(model, playbook, at, totals, worth, large_from, name in offered)
        for at, (name, playbook) in enumerate(playbooks.items())
    }
    recommended = list(offered)[chosen]
    under_way = bool(simulate.start.reports)
    summary = summary_of(outcomes, recommended, evidence, worth, large_from, under_way, model)
    always = [name for name, one in offered.items() if one in (GUIDANCE, adopted)]
    options = _options(outcomes, [recommended, *always])
    progress(1)
    return Choice(outcomes, recommended, evidence, summary, runs, worth, large_from, options)


def _offered(model: Model, playbooks: dict[str, Playbook], given: bool) -> dict[str, Playbook]:
    """Those that are ways to act. Under guidance, the rest are there only for comparison."""
    if model.guidance is None:
        return playbooks
    fitting = {
        name: one for name, one in playbooks.items() if (one.isolate if given else one.guidance)
    }
    return fitting or playbooks


def _options(outcomes: Mapping[str, Outcome], first: list[str]) -> tuple[str, ...]:
    """These names, and then the best playbooks that differ from them in kind and in figures."""
    options = list(dict.fromkeys(first))
    for name in sorted(outcomes, key=lambda name: outcomes[name].score_mean):
        one = outcomes[name]
        is_new = not any(_are_alike(one, outcomes[other]) for other in options)
        if one.offered and one.spec != "nothing" and is_new and len(options) < MOST_OPTIONS:
            options.append(name)
    return tuple(options)


def _are_alike(one: Outcome, other: Outcome) -> bool:
    def kinds(outcome: Outcome) -> set[str]:
        fields = Playbook.parse(outcome.spec).changes
        rules = {name for name in fields if name == "exclude_days" or not name.endswith("_days")}
        return {name.replace("_group", "") for name in rules} - {"until_quiet", "exempt", "stop_at"}

    pairs = (one.infected_mean, other.infected_mean), (one.cost_mean, other.cost_mean)
    same_figures = all(abs(a - b) <= max(ALIKE * max(a, b), 0.5) for a, b in pairs)
    is_left_open = "exclude_days" in one.spec and one.spec != other.spec
    return (same_figures and not is_left_open) or kinds(one) == kinds(other)


def _large_from(model: Model) -> int:
    at_risk = model.immunity.at_risk
    return max(1, round(max(LARGE_SHARE * at_risk, min(10, at_risk / 2))))


def _outcome(
    model: Model,
    playbook: Playbook,
    at: int,
    totals: Totals,
    worth: float,
    large_from: int,
    offered: bool,
) -> Outcome:
    infected, cost = estimate(totals.infected[at]), estimate(totals.cost[at])
    score = estimate(totals.score(worth)[at])
    daily = totals.daily[:, at]
    # The few longest outbreaks would stretch every curve over a year of zeros.
    going = np.maximum.accumulate(daily.sum(axis=0)[:, ::-1] > 0, axis=1)[:, ::-1].mean(axis=0)
    daily = daily[:, :, : np.count_nonzero(going > 0.02) + 1]
    return Outcome(
        playbook.spec,
        playbook.title(model),
        playbook.sentence(model),
        playbook in NAMED.values(),
        offered,
        bool(at in front_of(totals)),
        *(infected.mean, infected.se, cost.mean, cost.se, score.mean, score.se),
        infected=Spread.of(totals.infected[at]),
        cost=Spread.of(totals.cost[at]),
        large_chance=float((totals.infected[at] >= large_from).mean()),
        curves={
            "infected": bands(daily[INFECTED]),
            "reported": bands(daily[REPORTED]),
            "cost": bands(daily[COST]),
            "total_infected": bands(daily[INFECTED].cumsum(axis=1)),
        },
    )

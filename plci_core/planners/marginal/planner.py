"""The plan with the lowest score for the whole outbreak, or the paper's own front."""

from dataclasses import replace
from functools import cache
from itertools import count

import numpy as np

from plci_core.arrays import ratio
from plci_core.epidemic.forecast import OUT_OF_REACH
from plci_core.epidemic.outlook import Outlook, Stakes
from plci_core.epidemic.plan import Levers, within_budget
from plci_core.epidemic.region import Region
from plci_core.planners.decision import Decision, Request, Search
from plci_core.planners.marginal.descent import STEPS, Landscape
from plci_core.planners.marginal.stakes import outbreak_stakes
from plci_core.planners.marginal.sweep import plans_by_budget, search_of
from plci_core.planners.vikor import compare


def marginal(request: Request) -> Decision:
    return _for_f1(request) if request.parameters.objective == "f1" else _for_score(request)


def _for_score(request: Request) -> Decision:
    observation, parameters = request.observation, request.parameters
    region = Region.around(observation, steps=4)
    levers = Levers.of(observation.network, parameters, region.contacts, observation.critical_links)
    outlook = Outlook(observation, parameters, region, levers)
    stakes = outbreak_stakes(observation, parameters, region, outlook.stay)
    landscape = Landscape(levers, outlook, stakes)

    critical = (region.chance > 0)[region.source].any(axis=0)
    starts = [
        levers.ceiling * np.concatenate([critical, np.full(levers.links.size, travel)])
        for travel in ((False, True) if levers.links.size else (False,))
    ]
    ticks = count()
    trials = [
        landscape.descend(
            within_budget(start, levers.price, parameters.budget),
            parameters.budget,
            lambda: request.progress(next(ticks) / (STEPS * len(starts))),
        )
        for start in starts
    ]
    best = min(trials, key=lambda trial: trial.score)
    plan = levers.plan(best.eta)
    request.progress(1)

    @cache
    def search() -> Search:
        top = _highest_budget(request, at_least=best.cost)
        plans = plans_by_budget(request, landscape, top)
        return search_of(request, [*plans, plan], chosen=len(plans))

    return Decision(plan, search)


def _for_f1(request: Request) -> Decision:
    observation, parameters = request.observation, request.parameters
    region, levers = Region.around(observation, steps=1), observation.critical(parameters)
    outlook = Outlook(observation, parameters, region, levers)
    risk = observation.network.risk[region.people]
    unlimited = outlook(np.zeros(len(levers)), Stakes(risk)).chances
    stakes = Stakes(ratio(risk, np.where(unlimited > OUT_OF_REACH, unlimited, 0)))
    plans = plans_by_budget(request, Landscape(levers, outlook, stakes), _highest_budget(request))
    tried = search_of(request, plans, 0)
    chosen = compare(np.column_stack([tried.f1, tried.cost]), parameters.q1, parameters.q2)
    return Decision(plans[chosen], lambda: replace(tried, chosen=chosen, best=np.array([chosen])))


def _highest_budget(request: Request, at_least: float = 0) -> float:
    """The cost of a lockdown, unless the budget is lower."""
    levers, budget = request.observation.critical(request.parameters), request.parameters.budget
    top = max(float((levers.price * levers.ceiling).sum()) * (1 + 1e-8), at_least)
    return top if budget is None else min(top, budget)

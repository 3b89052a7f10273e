"""Fronts: the best plans found for a range of budgets."""

from collections.abc import Sequence

import numpy as np

from plci_core.arrays import Floats
from plci_core.epidemic.forecast import Forecast
from plci_core.epidemic.plan import Levers, Plan
from plci_core.planners.decision import Request, Search
from plci_core.planners.marginal.descent import Landscape, fill
from plci_core.planners.pareto import pareto_front

POINTS = 24


def plans_by_budget(request: Request, landscape: Landscape, top: float) -> list[Plan]:
    levers = landscape.levers
    trial = landscape.trial(np.zeros(len(levers)))
    gains, plans = trial.gains, [Plan()]
    for number, budget in enumerate(top * np.linspace(0, 1, POINTS + 1)[1:] ** 2):
        request.progress(number / POINTS)
        trial = landscape.trial(fill(levers, gains, budget, least_return=0))
        gains = (gains + trial.gains) / 2
        plans.append(levers.plan(trial.eta))
    return plans


def search_of(request: Request, plans: Sequence[Plan], chosen: int) -> Search:
    """The plans by the forecast that all planners share."""
    network, parameters = request.observation.network, request.parameters
    contacts = np.unique(np.concatenate([plan.contacts for plan in plans]))
    links = np.unique(np.concatenate([plan.links for plan in plans]))
    levers = Levers.of(network, parameters, contacts, links)
    eta: Floats = np.zeros((len(plans), len(levers)))
    for row, plan in zip(eta, plans, strict=True):
        row[np.searchsorted(contacts, plan.contacts)] = plan.contact_eta
        row[contacts.size + np.searchsorted(links, plan.links)] = plan.link_eta
    f1 = Forecast(request.observation, parameters, levers).f1(eta)
    cost = np.array([plan.cost(network, parameters) for plan in plans])
    generation = np.zeros(len(plans), dtype=np.int64)
    front = pareto_front(f1, cost)
    return Search(f1, cost, generation, front, chosen, np.array([chosen]), plans.__getitem__)

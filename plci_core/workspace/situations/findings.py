"""What is worked out for a situation, in stages, so that each can be shown when it is there."""

import hashlib
import json
import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property
from typing import Any, Generic, TypeVar

import numpy as np
from pydantic import TypeAdapter

from plci_core import __version__
from plci_core.base.pareto import pareto_front
from plci_core.base.progress import Progress
from plci_core.response.advice.values import Advice
from plci_core.response.forecast import Nowcast, nowcast
from plci_core.response.prepare import Preparation, prepare
from plci_core.response.replay import FIRST_CASES, Replay, replay
from plci_core.response.respond import Response, respond
from plci_core.response.results import Choice
from plci_core.workspace.documents import Document
from plci_core.workspace.situations.playbooks import adopted_playbook, own_playbooks
from plci_core.workspace.situations.simulated import simulated_measures, simulated_people
from plci_core.workspace.situations.situation import Situation

Result = TypeVar("Result")
AnyChoice = TypeVar("AnyChoice", bound=Choice[Any])
Named = TypeVar("Named", bound=Response | Preparation)

# Earlier forecasts look a week ahead, or a few days while the outbreak is too young for that.
REPLAYED_DAYS, EARLY_REPLAYED_DAYS = 7, 3
REPLAYED_DATES, REPLAYED_DATES_IF_LARGE = 8, 3


@dataclass(frozen=True)
class Stage(Generic[Result]):
    """`arguments` are all that `work` gets beside the network. `effort` weighs it in a job."""

    name: str
    doing: str
    effort: float
    result: type[Result]
    work: Callable[..., Result]
    arguments: Callable[[Situation], dict[str, Any]]

    def key(self, situation: Situation, network_key: str) -> str:
        """The same for any two situations that give the same result."""
        facts: list[object] = [__version__, self.name, network_key, situation.only_counted]
        facts += [situation.protection_entries, situation.person_entries, self.arguments(situation)]
        text = json.dumps(facts, default=_plain, sort_keys=True)
        return hashlib.sha256(text.encode()).hexdigest()[:32]

    def run(self, situation: Situation, progress: Progress) -> Result:
        return self.work(
            simulated_people(situation), progress=progress, **self.arguments(situation)
        )

    def to_dict(self, result: Result) -> Document:
        return dict(self._adapter.dump_python(result, mode="json"))

    def from_dict(self, document: Document) -> Result:
        return self._adapter.validate_python(document)

    @cached_property
    def _adapter(self) -> TypeAdapter[Result]:
        return TypeAdapter(self.result)


def _plain(value: object) -> object:
    return value.isoformat() if isinstance(value, date) else vars(value)


def _before_cases(situation: Situation) -> dict[str, Any]:
    assumed = situation.assumed.model_dump()
    return {"initial": situation.initial, "guidance": situation.rules, **assumed}


def _from_cases(situation: Situation) -> dict[str, Any]:
    return {
        "cases": replace(situation.cases, rows=0, notes=()),
        "measures": simulated_measures(situation),
        "guidance": situation.rules,
        **situation.assumed.model_dump(),
    }


def _from_today(situation: Situation) -> dict[str, Any]:
    today = situation.cases.plain_day(situation.today)
    return {"today": today, "days": situation.days, **_from_cases(situation)}


def _until_today(situation: Situation) -> dict[str, Any]:
    span = _days_to_replay(situation)
    days = REPLAYED_DAYS if span > REPLAYED_DAYS + 1 else EARLY_REPLAYED_DAYS
    dates = REPLAYED_DATES_IF_LARGE if situation.is_large else REPLAYED_DATES
    return {
        "until": situation.cases.plain_day(situation.today),
        "days": days,
        "every": math.ceil((span - days + 1) / dates),
        **_from_cases(situation),
    }


def _days_to_replay(situation: Situation) -> int:
    first = situation.reports[FIRST_CASES - 1 : FIRST_CASES]
    return situation.today - first[0].report if first else 0


def _adopting(situation: Situation) -> dict[str, Any]:
    return {"adopt": adopted_playbook(situation), **_from_today(situation)}


def _own(arguments: Callable[[Situation], dict[str, Any]]) -> Callable[[Situation], dict[str, Any]]:
    return lambda situation: {"playbooks": _tried(situation), **arguments(situation)}


def _tried(situation: Situation) -> list[str]:
    """The user's own playbooks, and the adopted one where the search does not take it in."""
    adopted = None if situation.has_cases else adopted_playbook(situation)
    return list(dict.fromkeys(filter(None, (*own_playbooks(situation), adopted))))


_COMPARING, _TRYING = "Comparing playbooks", "Trying your playbooks"
FORECAST = Stage("forecast", "Forecasting", 1, Nowcast, nowcast, _from_today)
ADVICE = Stage("advice", _COMPARING, 5, Response, respond, _adopting)
OWN_ADVICE = Stage("own advice", _TRYING, 2, Response, respond, _own(_from_today))
REPLAY = Stage("replay", "Checking earlier forecasts", 3, Replay, replay, _until_today)
PREPARATION = Stage("preparation", _COMPARING, 5, Preparation, prepare, _before_cases)
OWN_PREPARATION = Stage("own preparation", _TRYING, 2, Preparation, prepare, _own(_before_cases))


def choice_stages(situation: Situation) -> list[Stage[Any]]:
    """The search, and then the user's own playbooks if there are any."""
    stages: list[Stage[Any]] = (
        [ADVICE, OWN_ADVICE] if situation.has_cases else [PREPARATION, OWN_PREPARATION]
    )
    return stages if _tried(situation) else stages[:1]


def stages_of(situation: Situation) -> list[Stage[Any]]:
    choosing = choice_stages(situation)
    replaying = [REPLAY] if _days_to_replay(situation) >= EARLY_REPLAYED_DAYS else []
    return [FORECAST, *choosing, *replaying] if situation.has_cases else choosing


def with_own_playbooks(found: AnyChoice, *own: AnyChoice) -> AnyChoice:
    """They stand beside those of the search, whose recommendation stays."""
    if not own:
        return found
    specs = {outcome.spec for outcome in found.playbooks.values()}
    playbooks = found.playbooks | {
        name: outcome
        for choice in own
        for name, outcome in choice.playbooks.items()
        if outcome.spec not in specs
    }
    infected, cost = np.array([(one.infected_mean, one.cost_mean) for one in playbooks.values()]).T
    front = pareto_front(-infected, cost).tolist()
    return replace(
        found,
        playbooks={
            name: replace(outcome, on_front=at in front)
            for at, (name, outcome) in enumerate(playbooks.items())
        },
    )


def with_lists(response: Response, lists: Advice) -> Response:
    """The search does not know what has been ticked today, and the lists do."""
    return replace(
        response,
        advice=lists,
        actions=lists.actions,
        stay_home=lists.stay_home,
        headline=lists.headline,
    )


def as_named(found: Named, situation: Situation) -> Named:
    """For a report, which then gives the situation's name in place of the network's."""
    return replace(found, conditions=replace(found.conditions, network=situation.name))

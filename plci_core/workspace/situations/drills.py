"""A situation whose cases are made up, to practise on."""

import secrets
from dataclasses import replace
from typing import Any

import numpy as np

from plci_core.disease.presets import LATEST, LATEST_CRUST
from plci_core.formats.cases.line_list import Case
from plci_core.response.canonical_order import in_canonical_order
from plci_core.response.drill import drill
from plci_core.workspace.situations.cases import events_in_use
from plci_core.workspace.situations.situation import Situation


def new_drill(like: Situation, seed: int | None = None) -> Situation:
    """With the people and the disease of another situation. A seed repeats an outbreak."""
    seed = secrets.randbits(31) if seed is None else seed
    fresh = replace(like.without_history(), protection_entries=(), drill=seed)
    return played_to_today(fresh)


def played_to_today(situation: Situation) -> Situation:
    """A drill's cases follow from its seed, its day and the measures taken. Real cases stay.

    They do not follow from the entries on people, which would rewrite the days gone by.
    """
    if situation.drill is None:
        return situation
    network = situation.network
    cases = drill(
        network.people
        if situation.only_counted
        else in_canonical_order(network, situation.disease),
        today=situation.chosen_day,
        measures=situation.measures,
        guidance=situation.rules,
        seed=situation.drill,
        **situation.assumed.model_dump(),
    )
    played = replace(situation, cases=cases)
    events = events_in_use(situation)
    known = (_as_known_today(played, events, at) for at in range(cases.counted))
    return replace(played, cases=replace(cases, cases=tuple(known)), chosen_day=played.today)


def _as_known_today(situation: Situation, events: list[str], at: int) -> Case:
    """A case with their name, and with each day that the rules ask for, once it has passed."""
    case, preset = situation.cases.cases[at], situation.disease.preset
    assert case.onset is not None and case.reported is not None
    latest = preset.latest if preset else LATEST
    share = np.random.default_rng([situation.drill or 0, at]).uniform(0.5, 1)
    days = {
        "last_present": case.reported - 1,
        "tested": case.reported,
        "antibiotics": case.reported,
        "fever_end": case.onset + int(share * latest["fever_end"]),
        "last_symptoms": case.onset + int(share * latest["last_symptoms"]),
        "crusted": (case.rash or case.onset) + int(share * LATEST_CRUST),
    }
    # That a day was the last with symptoms is known only on the next.
    ends = ("fever_end", "last_symptoms", "crusted")
    known: dict[str, Any] = {
        event: day
        for event, day in days.items()
        if event in events and (event not in ends or day < situation.today)
    }
    person = situation.positions.get(case.id or "")
    name = "" if person is None else situation.network.record_of(person).name
    return replace(case, name=name or None, **known)

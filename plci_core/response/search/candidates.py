"""The playbooks that the search may try: a first spread of them, and the neighbours of one."""

import math
from collections.abc import Iterator
from itertools import product
from typing import Any

import numpy as np

from plci_core.response.measures.catalogue import MEASURES
from plci_core.response.measures.measure import CASES
from plci_core.response.model import Model
from plci_core.response.playbook import GUIDANCE, STANDARD, Playbook

DAYS = (1, 2, 3, 4, 5, 7, 10, 14, 21, 28)
# An addition to the guidance has at most so many rules, or it cannot be announced.
MOST_ADDED_RULES = 2
Fields = dict[str, Any]


class Candidates:
    """Only rules that can act in this network, at round numbers that are easy to announce.

    Where guidance applies, each is the guidance with an addition that `can_be_announced`.
    """

    def __init__(self, model: Model, rng: np.random.Generator, reported: int) -> None:
        self._model, self._rng, self._is_bounded = model, rng, model.guidance is not None
        order = list(Playbook.model_fields)
        rules = [rule for measure in MEASURES for rule in measure.searched(model)]
        self._rules = {one.field: one for one in sorted(rules, key=lambda r: order.index(r.field))}
        self._days_of = {name: rule.days_field for name, rule in self._rules.items()}
        self._day_fields = [*dict.fromkeys(filter(None, self._days_of.values())), "count_days"]
        # Where all who could catch it are away already, a closure would send home the immune.
        all_away = any(rule.scope == "everyone" for rule in model.rules("exclude"))
        in_holidays = reported and model.shut_days.is_holiday(model.origin)
        no_closures = self._is_bounded and (all_away or in_holidays)
        self._measures = [
            name
            for name, rule in self._rules.items()
            if rule.values and not (rule.closes and no_closures)
        ]
        stops = tuple(reported + more for more in CASES if more <= model.network.people / 2)
        self._values: dict[str, tuple[Any, ...]] = {
            **{name: self._rules[name].values for name in self._measures},
            **dict.fromkeys(self._day_fields, DAYS),
            "stop_at": () if self._is_bounded else stops,
        }
        generation = model.disease.generation_time
        self._usual_days = sorted({_nearest(DAYS, generation * times) for times in (0.8, 1.4, 2.5)})
        incubation = math.ceil(model.disease.incubation)
        self._shortest_quarantine = next((days for days in DAYS if days >= incubation), incubation)

    @property
    def standard(self) -> list[Playbook]:
        """Those that every search includes: under guidance, itself and what it leaves open."""
        if not self._is_bounded:
            return list(STANDARD.values())
        offered = (rule.days for rule in self._model.rules("offer_exclusion"))
        return [GUIDANCE, *(GUIDANCE.replace(exclude_days=min(days or 0, 60)) for days in offered)]

    def can_be_announced(self, playbook: Playbook) -> bool:
        """Whether it may be recommended as an addition to the guidance."""
        fields = self._spelled_out(playbook)
        for name, rule in self._rules.items():
            is_brief = fields[rule.days_field or "close_days"] < self._model.disease.incubation
            is_quarantine = rule.quarantines or rule.closes
            if fields[name] and (name not in self._measures or (is_quarantine and is_brief)):
                return False
        added = playbook.rules - 1  # isolation is the guidance's own
        return playbook.guidance and not playbook.stop_at and added <= MOST_ADDED_RULES

    def first_spread(self, count: int) -> list[Playbook]:
        """Each measure alone, then the pairs at their strictest, then random mixtures."""
        alone = [
            self._turned_on(name, value, days)
            for days, name in product(self._usual_days, self._measures)
            for value in self._first_values(name)
        ]
        pairs = [
            self._turned_on(one, 1, days) | self._turned_on(other, 1, days)
            for days, one, other in product(self._usual_days, self._measures, self._measures)
            if one < other
        ]
        planned = [{**fields, "exempt": True} for fields in (*alone, *pairs)]
        kept = np.sort(self._rng.permutation(len(planned))[: 2 * count // 3])
        chosen = [planned[at] for at in kept]
        mixtures = range(count - len(chosen) if self._measures else 0)
        return self._tidied([*chosen, *(self._mixture() for _ in mixtures)])

    def neighbours(self, playbook: Playbook, count: int) -> list[Playbook]:
        """So many of the playbooks that are one small change away, drawn at random."""
        near = self._tidied(list(self._changes(self._spelled_out(playbook))))
        return [near[at] for at in self._rng.permutation(len(near))[:count]]

    def simplifications(self, playbook: Playbook) -> list[Playbook]:
        """The playbook without each of its rules in turn."""
        fields = self._spelled_out(playbook)
        names = (
            name for name in (*self._rules, "stop_at", "until_quiet", "exempt") if fields[name]
        )
        return self._tidied([fields | {name: 0} for name in names])

    def _turned_on(self, name: str, value: Any, days: int) -> Fields:
        days_field = self._days_of[name]
        return {name: value, days_field: days} if days_field else {name: value}

    def _first_values(self, name: str) -> list[Any]:
        values = self._values[name]
        if name == "trace":
            return list(values[::-2][:4])
        return list(dict.fromkeys((*values[:2], values[len(values) // 2])))

    def _pick(self, values: Any) -> Any:
        return values[self._rng.integers(len(values))]

    def _mixture(self) -> Fields:
        fields: Fields = {"exempt": True, "until_quiet": self._rng.random() < 0.5}
        for at in self._rng.permutation(len(self._measures))[: self._rng.integers(1, 4)]:
            name = self._measures[at]
            value = self._pick(self._first_values(name))
            fields |= self._turned_on(name, value, self._pick(self._usual_days))
        if self._values["stop_at"] and self._rng.random() < 0.5:
            fields["stop_at"] = self._pick(self._values["stop_at"])
        return fields

    def _changes(self, fields: Fields) -> Iterator[Fields]:
        fields = fields | {"isolate": True}
        for name, values in self._values.items():
            if fields[name] and values:
                at = values.index(_nearest(values, fields[name]))
                for value in values[max(at - 1, 0) : at + 2]:
                    yield fields | {name: value}
        for name in self._measures:
            if not fields[name]:
                for value in self._first_values(name)[::2]:
                    yield fields | self._turned_on(name, value, self._pick(self._usual_days))
        if self._values["stop_at"]:
            for _ in range(2):
                yield fields | {"stop_at": self._pick(self._values["stop_at"])}
        for name in ("until_quiet", "exempt"):
            yield fields | {name: not fields[name]}
        for name in (*self._rules, "stop_at"):
            yield fields | {name: 0}

    def _spelled_out(self, playbook: Playbook) -> Fields:
        """With the lengths filled in that 0 leaves as long as a closure."""
        fields = playbook.model_dump()
        for name in self._day_fields:
            if not Playbook.model_fields[name].default:
                fields[name] = fields[name] or playbook.close_days
        return fields

    def _tidied(self, candidates: list[Fields]) -> list[Playbook]:
        playbooks = dict.fromkeys(map(self._tidy, candidates))
        return [one for one in playbooks if not self._is_bounded or self.can_be_announced(one)]

    def _tidy(self, candidate: Fields) -> Playbook:
        """Without the fields that change nothing, so that equal playbooks are one."""
        fields = Playbook().model_dump() | candidate
        on = [rule for name, rule in self._rules.items() if fields[name]]
        kept = {name: fields[name] for rule in on for name in rule[:2] if name}
        if self._is_bounded:
            kept["guidance"] = True
            for name in (rule.days_field for rule in on if rule.quarantines or rule.closes):
                kept[str(name)] = max(kept[str(name)], self._shortest_quarantine)
        elif on:
            kept |= {"exempt": fields["exempt"], "stop_at": fields["stop_at"]}
        if counting := [rule for rule in on if rule.field.endswith("_at")]:
            kept["until_quiet"] = fields["until_quiet"]
            usual = kept.setdefault("close_days", kept[str(counting[0].days_field)])
            if any(fields[rule.field] > 1 for rule in counting):
                kept["count_days"] = fields["count_days"]
            for name in self._day_fields:
                if not Playbook.model_fields[name].default and kept.get(name) == usual:
                    del kept[name]
        return Playbook(**kept)


def _nearest(values: tuple[Any, ...], wanted: float) -> Any:
    return min(values, key=lambda value: abs(np.log(value / wanted)))

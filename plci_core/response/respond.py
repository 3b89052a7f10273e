"""From today's list of cases to a forecast, a playbook and today's actions."""

import time
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from plci_core.base.progress import Progress, no_progress, span_of
from plci_core.base.statistics import Bands, bands
from plci_core.disease.guidance.guidance import GuidanceChoice
from plci_core.formats.cases.line_list import LineList, Measure
from plci_core.network.network import Network
from plci_core.response.advice.advice import advice_for
from plci_core.response.advice.values import Action, Advice, StayHome
from plci_core.response.assumptions import Assumptions
from plci_core.response.conditions import Conditions
from plci_core.response.forecast import Nowcast, from_today, nowcast_of, reports_ahead
from plci_core.response.playbook import GUIDANCE, Playbook
from plci_core.response.results import Choice, Outcome, Spread
from plci_core.response.search.choosing import (
    check_runs,
    choose,
    given_playbooks,
    under_guidance,
    workers_for,
)
from plci_core.response.search.steadiness import steadily
from plci_core.response.simulation import Simulator
from plci_core.response.situation import Situation, Today
from plci_core.response.wording.choice import left_unchecked, worth_considering
from plci_core.response.wording.situation import outlook_of

FEWEST_RUNS_AHEAD = 200


@dataclass(frozen=True)
class OutcomeAhead(Outcome):
    """An `Outcome` from today on. `reports` is of the forecast's days in all, and `fan` of each."""

    reports: Spread
    fan: Bands


@dataclass(frozen=True)
class Response(Choice[OutcomeAhead]):
    """What to do today, and what to expect. Infections and costs are counted from today on.

    Attributes:
        playbooks, recommended, options, evidence, summary, runs, worth, large_from: As in
            `Preparation`.
        today: An ISO date, or a day number.
        cases_used: The cases that were reported by today.
        r: The spread of R, for nothing done, leaving aside those known or taken to be immune.
        unreported: The spread of those who have caught it and are not reported.
        headline: Today's actions in one sentence.
        outlook: The reports to expect, in one sentence.
        actions: Each has `kind`, `who`, `until`, `why`, `basis` and the `rules` behind it.
        stay_home: Each has `id`, `name`, `community`, `where`, `until`, `why`, `basis`, `rules`,
            and whether the date is `provisional`.
        over_on: The first day on which it can be declared over, or None if no rule says.
        adopted: The name of the playbook that the lists follow, on top of the guidance.
        considering: In a sentence, what the recommended playbook would add to that.
        advice: The lists once more, with who comes back today and the guidance's reminders.
        nowcast: The cases so far by day and by community, and the forecast with isolation alone.
        conditions: The network's size, the disease's figures and the other assumptions.
        warnings: What must be read beside the advice.
        notes: The warnings, then what was assumed. None of them names a person.
        unknown_ids: The cases' ids that are not in the network.
        seconds: The time spent on computing.

    >>> from plci_core import drill
    >>> found = respond(200, drill(200, "flu", r=2, today=8), "flu", playbooks=["isolate"], runs=20)
    >>> found.headline.startswith("Today:"), found.r.q05 < 2 < found.r.q95
    (True, True)
    """

    playbooks: dict[str, OutcomeAhead]  # said again, since pydantic does not follow a generic base
    today: str | int
    cases_used: int
    r: Spread
    unreported: Spread
    headline: str
    outlook: str
    actions: tuple[Action, ...]
    stay_home: tuple[StayHome, ...]
    over_on: str | int | None
    adopted: str
    considering: str
    advice: Advice
    nowcast: Nowcast
    conditions: Conditions
    warnings: tuple[str, ...]
    notes: tuple[str, ...]
    unknown_ids: tuple[str, ...]
    seconds: float


def respond(
    network: Network | int,
    cases: LineList,
    disease: str,
    *,
    today: Today = None,
    days: int = 14,
    measures: Iterable[Measure] = (),
    guidance: GuidanceChoice = "us",
    playbooks: Iterable[str] = (),
    adopt: str | None = None,
    runs: int | None = None,
    seed: int = 0,
    workers: int | None = None,
    scheduler: str | None = None,
    progress: Progress = no_progress,
    **assumptions: Any,
) -> Response:
    """Return today's actions by the guidance, a forecast, and what is worth adding.

    The lists follow the guidance, the measures entered and the adopted playbook. Each of the
    result's `playbooks` also has `reports`, the spread of the reports in the next `days` days. No
    case that was reported after today affects the result.

    Args:
        network: A network, or a number of people who mix evenly.
        cases: From `read_cases` or `drill`.
        disease: As for `prepare`.
        today: A date, or a day number if the cases have those; by default the last report.
        days: How far ahead the reports are forecast.
        measures: Those already taken, which count in the past and in the forecast.
        guidance: As for `prepare`. With "none", the recommended playbook is adopted.
        playbooks: As for `prepare`: with any, nothing is searched, and the best is adopted.
        adopt: The playbook whose actions join the lists.
        runs: Outbreaks behind each mean; by default as many as the network's size allows.
        seed: The same seed gives the same result, on any workers.
        workers: Processes on this computer. By default only large networks use several.
        scheduler: The address of a Dask cluster, in place of `workers`.
        progress: Called with the share of the work that is done.
        assumptions: As for `prepare`. Its `r` is the middle of what the cases then correct.

    >>> from plci_core import drill, example
    >>> school = example("school")
    >>> found = respond(school, drill(school, "flu", r=2), "flu", playbooks=["close-1"], runs=50)
    >>> found.actions[0].kind, found.playbooks["close-1"].reports.q50 < found.nowcast.reports.q50
    ('close', True)
    """
    started = time.perf_counter()
    assumed = Assumptions.of(disease, assumptions)
    situation = Situation.of(network, cases, assumed, today, measures, guidance)
    model = situation.model
    given = given_playbooks(model, playbooks)
    adopted = _adopted(situation, adopt, given)
    check_runs(runs)
    pool = workers_for(model, workers, scheduler)
    posterior, simulate = from_today(situation, days, seed, span_of(progress, 0, 0.2))
    now = nowcast_of(situation, posterior, simulate)

    simulate = replace(simulate, workers=pool)
    choice = choose(
        simulate, assumed.infection_worth, given, runs, span_of(progress, 0.2, 0.9), adopted,
        partial(steadily, situation, simulate, adopted or GUIDANCE),
    )  # fmt: skip
    specs = [(one.spec, name) for name, one in choice.playbooks.items()]
    name = next(
        (name for spec, name in specs if adopted and spec == adopted.spec), choice.recommended
    )
    outcomes = _with_reports_ahead(choice, name, now, simulate, posterior.r.size)
    advice = advice_for(situation, Playbook.parse(outcomes[name].spec))
    unchecked = left_unchecked(outcomes, name, choice.worth, model.setting.days_lost)
    warnings = (*advice.warnings, *now.warnings, *unchecked)
    over_day = advice.course.over_day
    progress(1)
    chosen: dict[str, Any] = vars(choice) | {"playbooks": outcomes}
    return Response(
        **chosen,
        today=now.today,
        cases_used=now.cases_used,
        r=now.r,
        unreported=now.unreported,
        headline=advice.headline,
        outlook=outlook_of(outcomes[name].reports, now.reports, days),
        actions=advice.actions,
        stay_home=advice.stay_home,
        over_on=None if over_day is None else cases.plain_day(over_day),
        adopted=name,
        considering=worth_considering(outcomes, choice.recommended, name, model, bool(given)),
        advice=advice,
        nowcast=now,
        conditions=Conditions.of(model, seed),
        warnings=warnings,
        notes=tuple(dict.fromkeys((*warnings, *now.notes))),
        unknown_ids=now.unknown_ids,
        seconds=time.perf_counter() - started,
    )


def _adopted(
    situation: Situation, adopt: str | None, given: dict[str, Playbook]
) -> Playbook | None:
    """None where the recommended playbook is adopted: among those given, or without guidance."""
    model = situation.model
    if adopt is None:
        return GUIDANCE if model.guidance and not given else None
    (playbook,) = given_playbooks(model, [adopt]).values()
    return playbook if playbook in given.values() else under_guidance(playbook, model)


def _with_reports_ahead(
    choice: Choice[Outcome], adopted: str, now: Nowcast, simulate: Simulator, particles: int
) -> dict[str, OutcomeAhead]:
    """Isolation and the advice are forecast from every particle. To save time, the rest are not."""
    rules = {name: Playbook.parse(outcome.spec) for name, outcome in choice.playbooks.items()}
    ahead = {name: (now.reports, now.fan) for name, rule in rules.items() if rule == Playbook()}
    fewer = min(particles, max(choice.runs, FEWEST_RUNS_AHEAD))
    advised = list(dict.fromkeys([adopted, choice.recommended]))
    for wanted, runs in ((advised, particles), (list(rules), fewer)):
        if names := [name for name in wanted if name not in ahead]:
            reports = reports_ahead(simulate, [rules[name] for name in names], runs, now.days)
            for name, daily in zip(names, reports, strict=True):
                ahead[name] = Spread.of(daily.sum(axis=1)), bands(daily)
    return {
        name: OutcomeAhead(**vars(outcome), reports=ahead[name][0], fan=ahead[name][1])
        for name, outcome in choice.playbooks.items()
    }

"""Whether forecasts from cases can be trusted: on simulated outbreaks, and on real ones."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import count, islice
from typing import Any, NamedTuple

import numpy as np

from benchmarks.days_size import roster
from benchmarks.measuring import SEED, heading, real_data, row, verdict
from plci_core import example, read_cases, read_network, replay, respond
from plci_core.base.statistics import crps, paired_ratio
from plci_core.formats.cases.line_list import Case, LineList, Measure
from plci_core.network.network import Network
from plci_core.response.advice.advice import advice_for
from plci_core.response.assumptions import Assumptions
from plci_core.response.drill import reported_cases
from plci_core.response.engine.days import days_of
from plci_core.response.engine.start import LAST_DAY, FirstCases
from plci_core.response.forecast import from_today, reports_ahead
from plci_core.response.model import Model
from plci_core.response.nowcast.transmission import R_PRIOR_SD
from plci_core.response.playbook import Playbook
from plci_core.response.prepare import USUAL_FIRST_CASES, prepare
from plci_core.response.simulation import Simulator
from plci_core.response.situation import Situation, taken_measures

WEEK = 7
USUAL_R = {"flu": 2.0, "covid": 2.5, "norovirus": 2.75}


class Truth(NamedTuple):
    """An outbreak whose R is drawn from the prior around the one assumed."""

    network: Network
    assumed: Assumptions
    r: float
    simulate: Simulator

    @classmethod
    def drawn(cls, network: Network, disease: str, rng: np.random.Generator) -> "Truth":
        assumed = Assumptions.of(disease, {"r": USUAL_R[disease]})
        r = rng.lognormal(np.log(USUAL_R[disease]), R_PRIOR_SD)
        model, seed = Model.of(network, assumed.replace(r=r)), int(rng.integers(2**31))
        return cls(network, assumed, r, Simulator(model, FirstCases(USUAL_FIRST_CASES), seed))

    def situation(self, cases: list[Case], today: int, taken: list[Measure]) -> Situation:
        listed = LineList(tuple(cases), dated=False, rows=len(cases))
        return Situation.of(self.network, listed, self.assumed, today, taken)


def calibration(quick: bool) -> None:
    rng = np.random.default_rng(SEED)
    found = np.array(list(islice(_forecasts(rng), 12 if quick else 200)))
    below, tied, r_below, error, naive_error = found.T
    # A tie between the outcome and the forecast's values takes a random rank among them.
    rank = below + rng.random(below.size) * tied
    heading("Band", "Held, ties at random", "Held, ties inside", "Held the true R")
    for width in (0.9, 0.5):
        low, high = (1 - width) / 2, (1 + width) / 2
        held = (
            (low <= rank) & (rank <= high),
            (low <= below + tied) & (below < high),
            (low <= r_below) & (r_below <= high),
        )
        row(f"{width:.0%}", *(f"{one.mean():.1%}" for one in held))
    print(f"\nCRPS ÷ that of the last 7 days: {error.sum() / naive_error.sum():.2f}")
    share = float(((rank >= 0.05) & (rank <= 0.95)).mean())
    verdict("the 90% band holds 85–95%", f"{share:.1%}", 0.85 <= share <= 0.95)


def _forecasts(rng: np.random.Generator) -> Iterator[tuple[float, ...]]:
    """One for each outbreak that has three reports by a day two to seven generations in."""
    networks = [example("sn1"), example("town"), roster(500)]
    for number in count():
        truth = Truth.drawn(networks[number // 3 % 3], list(USUAL_R)[number % 3], rng)
        today = int(truth.simulate.model.disease.generation_time * rng.uniform(2, 7))
        cases = list(reported_cases(truth.simulate, 0, today + WEEK))
        weeks = np.array([(case.reported or 0) - today - 1 for case in cases]) // WEEK
        if np.count_nonzero(weeks < 0) < 3:
            continue
        posterior, simulate = from_today(truth.situation(cases, today, []), WEEK, SEED)
        sample = reports_ahead(simulate, [Playbook()], posterior.r.size, WEEK)[0].sum(axis=1)
        came, naive = int((weeks == 0).sum()), int((weeks == -1).sum())
        shares = (sample < came).mean(), (sample == came).mean(), (posterior.r < truth.r).mean()
        yield *shares, crps(sample, came), abs(naive - came)


def real_outbreaks(quick: bool) -> None:
    # MERS has no preset: these figures are a rough guess, as are the 10,000 people at risk.
    mers = {"r": 1.5, "incubation": 7, "incubation_sd": 3, "before": 0, "after": 14, "noticed": 0.9}
    outbreaks: list[tuple[str, str, str, int, dict[str, Any]]] = [
        ("Hagelloch 1861", "measles_hagelloch_1861.csv", "measles", 0, {}),
        ("Derbyshire 2001", "norovirus_derbyshire_2001.csv", "norovirus", 0, {}),
        ("Korea 2015", "mers_korea_2015_linelist.csv", "custom", 10_000, mers),
    ]
    heading("Outbreak", "Disease", "Forecasts", "90% band held", "50% band held", "CRPS ratio")
    ratios, held = [], []
    for name, file, disease, people, figures in outbreaks:
        for path in real_data(f"outbreaks/{file}"):
            network = people or read_network(path)
            every = WEEK if quick else None
            found = replay(network, read_cases(path), disease, every=every, seed=SEED, **figures)
            ratios.append(found.crps_ratio or 1)
            held += [one.reports.q05 <= one.observed <= one.reports.q95 for one in found.forecasts]
            shares = f"{found.held_90:.0%}", f"{found.held_50:.0%}"
            row(name, disease, len(found.forecasts), *shares, f"{ratios[-1]:.2f}")
    if ratios:
        mean, share = float(np.exp(np.log(ratios).mean())), float(np.mean(held))
        verdict("a geometric mean of at most 0.7", f"{mean:.2f}", mean <= 0.7)
        verdict("the 90% band holds at least 80%", f"{share:.0%}", share >= 0.8)


def weekly_advice(quick: bool) -> None:
    """Both sides act each day on that day's advice. One keeps its playbook, one asks each week."""
    network, rng = roster(300), np.random.default_rng(SEED)
    fixed = Playbook.parse(
        prepare(network, "flu", r=USUAL_R["flu"], guidance="none", seed=SEED).recommended
    )
    truths = [Truth.drawn(network, "flu", rng) for _ in range(2 if quick else 60)]
    weekly, kept = np.array([[_followed(one, None), _followed(one, fixed)] for one in truths]).T
    heading("Outbreaks", "Score, weekly advice", f"Score, `{fixed.spec}`")
    row(len(truths), f"{weekly.mean():,.0f}", f"{kept.mean():,.0f}")
    if ratio := paired_ratio(weekly, kept):
        verdict("a ratio of at most 1", f"{ratio.mean:.2f} ± {ratio.se:.2f}", ratio.mean <= 1)


def _followed(truth: Truth, fixed: Playbook | None) -> float:
    """The score. Draws are keyed, so the outbreak replays the same up to each new measure."""
    taken: list[Measure] = []
    simulate, playbook, next_update, day = truth.simulate, fixed, 0, 0
    while day := _next_report(simulate, day, next_update if playbook and not fixed else LAST_DAY):
        situation = truth.situation(list(reported_cases(simulate, 0, day)), day, taken)
        if playbook is None or (not fixed and day >= next_update):
            advised = respond(
                truth.network, situation.cases, today=day, measures=taken, runs=2, seed=SEED,
                guidance="none", **truth.assumed.model_dump(),
            )  # fmt: skip
            playbook, next_update = Playbook.parse(advised.recommended), day + WEEK
        for action in advice_for(situation, playbook).actions:
            taken += action.measures
        start = FirstCases(USUAL_FIRST_CASES, taken_measures(simulate.model, taken))
        simulate = replace(simulate, start=start)
    totals = simulate([Playbook(exempt=True)], range(1))
    return float(totals.score(truth.assumed.infection_worth)[0, 0])


def _next_report(simulate: Simulator, after: int, or_by: int) -> int:
    """The next day with a report, or the day of the next update if that is sooner. 0 at the end."""
    lane = np.zeros(1, dtype=np.int64)
    days = days_of(simulate.model, simulate.start, [Playbook()], lane, lane, simulate.seed)
    news = (day.number for day in days if day.reports.person.size or day.number == or_by)
    return next((day for day in news if day > after), 0)

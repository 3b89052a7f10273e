"""R from the same cases, beside epyestim's (`pip install '.[peers]'`).

They are different quantities. epyestim gives Cori's R of the last days, as it was realised. Ours
is for nobody immune and nothing done, so it is also shown less what isolation and immunity take.
"""

import importlib.util
import os
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from benchmarks.days_size import roster
from benchmarks.measuring import SEED, heading, row
from plci_core.disease.disease import Disease
from plci_core.formats import read_network
from plci_core.formats.case_reading import read_cases
from plci_core.formats.cases.line_list import LineList
from plci_core.network.network import Network
from plci_core.response.assumptions import Assumptions
from plci_core.response.drill import drill
from plci_core.response.forecast import Nowcast, nowcast
from plci_core.response.mixing.shares import HOUSEHOLD
from plci_core.response.model import Model
from plci_core.response.population import as_network

TRUE_R = 2.5
# The defaults of epyestim's own `r_covid`.
PRIOR_SHAPE, PRIOR_SCALE = 3, 1


class Estimates(NamedTuple):
    cases: float
    ours: float
    low: float
    high: float
    realised: float
    theirs: float
    their_low: float
    their_high: float


def days_r(quick: bool) -> None:
    if not importlib.util.find_spec("epyestim"):
        print("epyestim is not installed.")
        return
    heading("Outbreak", "Cases", "PLCI's R", "Less isolation and immunity", "epyestim's R")
    seeds = range(SEED, SEED + (2 if quick else 12))
    for name, network in (("5,000 mixing evenly", as_network(5000)), ("500 pupils", roster(500))):
        outbreaks = [drill(network, "covid", today=365, initial=5, seed=seed) for seed in seeds]
        for count in (40, 150):
            found = [
                _estimates(network, cases, cases.cases[count - 1].reported, disease="covid")
                for cases in outbreaks
                if cases.counted >= count
            ]
            _show(f"{name}, true R {TRUE_R}, median of {len(found)}", np.median(found, axis=0))
    for name, network, cases, days, assumed in _real_outbreaks():
        for today in days:
            day = cases.show_day(cases.parse_day(today))
            _show(f"{name}, {day}", _estimates(network, cases, today, **assumed))


def _real_outbreaks() -> Iterator[tuple[str, Network, LineList, list[Any], dict[str, Any]]]:
    folder = Path(os.environ.get("PLCI_REAL_DATA", "")) / "outbreaks"
    if not folder.is_dir():
        print("\nReal outbreaks are left out: PLCI_REAL_DATA does not name their folder.")
        return
    for name, file, days, disease in (
        ("Hagelloch", "measles_hagelloch_1861.csv", ["1861-11-25", "1861-12-08"], "measles"),
        ("Derbyshire", "norovirus_derbyshire_2001.csv", [14, 21], "norovirus"),
    ):
        network = read_network(folder / file)
        cases = read_cases(folder / file, network=network)
        yield f"{disease.capitalize()}, {name}", network, cases, days, {"disease": disease}


def _estimates(network: Network, cases: LineList, today: Any, **assumed: Any) -> Estimates:
    import pandas as pd
    from epyestim.estimate_r import estimate_r, gamma_quantiles

    model = Model.of(network, Assumptions(**assumed))
    now = nowcast(network, cases, today=today, seed=SEED, **assumed)
    window = max(7, round(model.disease.generation_time))
    reports = pd.Series(now.by_report, pd.date_range("2000-01-01", periods=len(now.by_report)))
    posterior = estimate_r(
        reports, model.disease.generation_chances, PRIOR_SHAPE, PRIOR_SCALE, window_size=window
    ).iloc[-1]
    theirs = [gamma_quantiles(q, *posterior) for q in (0.5, 0.05, 0.95)]
    realised = now.r.q50 * _past_isolation(model) * _still_at_risk(model, now, window)
    return Estimates(now.cases_used, now.r.q50, now.r.q05, now.r.q95, realised, *theirs)


def _past_isolation(model: Model) -> float:
    """The share of exposures that happen although reported cases stay home."""
    disease: Disease = model.disease
    incubation, day = np.indices(disease.infectiousness.shape)
    at_home = disease.infectiousness * (day >= incubation + disease.delay)
    shares = model.mixing.shares
    stoppable = 1 - shares.get(HOUSEHOLD, 0) / sum(shares.values())
    after_report = float(disease.incubation_chances @ at_home.sum(axis=1))
    return 1 - disease.noticed * model.compliance * stoppable * after_report


def _still_at_risk(model: Model, now: Nowcast, window: int) -> float:
    """The share of all people not yet infected, when the window's average case was."""
    so_far = np.cumsum(now.by_report) / model.disease.noticed
    infected = np.average(so_far[-window:], weights=now.by_report[-window:])
    return 1 - float(infected) / model.network.people


def _show(name: str, figures: Any) -> None:
    one = Estimates(*figures)
    row(
        name,
        f"{one.cases:.0f}",
        f"{one.ours:.1f} ({one.low:.1f}–{one.high:.1f})",
        f"{one.realised:.1f}",
        f"{one.theirs:.1f} ({one.their_low:.1f}–{one.their_high:.1f})",
    )

"""The time and memory of forecasts and plans for many places."""

import importlib.util
import multiprocessing
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from benchmarks.measuring import SEED, heading, real_data, row, timed, timed_in_turns, verdict
from benchmarks.regions_forecast import COVID, US, inputs_of
from benchmarks.size import peak_gb
from plci_core.api.regions import run_stages
from plci_core.base.parallel import SERIAL
from plci_core.regions.forecast.outlook import forecast
from plci_core.regions.planners.front import plan_at, plan_front
from plci_core.regions.planners.problem import PlanningProblem
from plci_core.regions.settings import RegionSettings
from plci_core.regions.snapshot import RegionInputs, Snapshot

SETTINGS = RegionSettings(disease="covid", worth=300, seed=SEED)
WEEKS = 52


def regions_speed(quick: bool) -> None:
    if not (paths := real_data(*US, COVID)):
        return
    read = partial(inputs_of, paths[:2], paths[2], [])
    inputs = read()
    today = inputs.day_of("2020-10-15")
    jobs: dict[str, Callable[[], object]] = {
        "Reading the three tables": read,
        "The forecast for 51 states": lambda: forecast(Snapshot.of(inputs, SETTINGS, today)),
        "A plan's first answer, with its front": lambda: _first_answer(inputs, today),
    }
    times = timed_in_turns(1 if quick else 5, *jobs.values())
    heading("Job", "CPU s")
    for title, seconds in zip(jobs, times, strict=True):
        row(title, f"{seconds:.2f}")
    if not quick:
        snapshot = Snapshot.of(inputs, SETTINGS, today)
        for title, methods in (("all five policies", None), ("all but suel", "marginal")):
            seconds = timed(partial(run_stages, snapshot, False, True, methods, SERIAL))
            row(f"The same, and comparing {title}", f"{seconds:.1f}")
    reading, forecasting, planning = times
    if importlib.util.find_spec("epyestim"):
        peer = _epyestim_seconds(inputs, today)
        row("epyestim's r_covid for one state", f"{peer:.1f}")
        verdict(
            "faster than epyestim for one", f"{forecasting / peer:.3f} of it", forecasting < peer
        )
    for title, seconds, most in (("the forecast", forecasting, 2), ("a first answer", planning, 5)):
        total = reading + seconds
        verdict(f"{title} within {most} s", f"{total:.2f} s with reading", total <= most)


def _first_answer(inputs: RegionInputs, today: int) -> None:
    problem = PlanningProblem.of(Snapshot.of(inputs, SETTINGS, today))
    plan_at(problem, plan_front(problem))


def _epyestim_seconds(inputs: RegionInputs, today: int) -> float:
    """With its own defaults, on the last half year of New Jersey's days."""
    import pandas as pd
    from epyestim.covid19 import r_covid

    assert inputs.counts is not None
    counts = inputs.counts.as_known_on(today)
    daily = np.nan_to_num(counts.values[counts.places.index("New Jersey"), -182:]).clip(0)
    series = pd.Series(daily, pd.date_range("2020-04-17", periods=daily.size))
    return timed(lambda: r_covid(series))


def regions_size(quick: bool) -> None:
    """Each size in a process of its own, from files."""
    heading("Places", "Routes", "Reading, s", "To the first answer, s", "In all, s", "Peak, GB")
    usage = []
    for places in (31, 310) if quick else (310, 3100):
        with TemporaryDirectory() as folder:
            write_country(Path(folder), places)
            with ProcessPoolExecutor(1, multiprocessing.get_context("forkserver")) as pool:
                routes, *figures = pool.submit(_usage, Path(folder)).result()
        row(f"{places:,}", f"{routes:,}", *(f"{one:.2f}" for one in figures))
        usage.append(figures)
    *_, seconds, gb = usage[1]
    verdict(
        "all of it in a minute and 2 GB", f"{seconds:.0f} s, {gb:.2f} GB", seconds <= 60 and gb <= 2
    )
    growth = np.max(np.divide(usage[1], usage[0])[1:])
    verdict("ten times the places at most 15 times the cost", f"{growth:.1f}", growth <= 15)


def _usage(folder: Path) -> tuple[int, float, float, float, float]:
    start, marks = time.process_time(), list[float]()
    inputs = inputs_of([folder / "places.csv", folder / "flows.csv"], folder / "cases.csv", [])
    marks.append(time.process_time() - start)
    snapshot = Snapshot.of(inputs, SETTINGS)
    run_stages(
        snapshot, False, True, "marginal", SERIAL,
        on_first_answer=lambda _: marks.append(time.process_time() - start),
    )  # fmt: skip
    return len(snapshot.commuters), marks[0], marks[1], time.process_time() - start, peak_gb()


def write_country(folder: Path, places: int) -> None:
    """Counties of very unequal size, each linked to its nearest, with a year of waves."""
    from scipy.spatial import KDTree

    rng = np.random.default_rng(SEED)
    population = np.exp(rng.normal(10.3, 1.4, places)).round().clip(500)
    centres = rng.random((places, 2)) * np.sqrt(places)
    distance, near = (one[:, 1:] for one in KDTree(centres).query(centres, min(80, places)))
    smaller = np.minimum(population[:, None], population[near])
    commuters = (0.03 * smaller / (0.5 + distance) ** 3).astype(int) + 1
    phase = np.arange(WEEKS) / 6 + centres.sum(axis=1, keepdims=True) / 9
    cases = rng.poisson(population[:, None] * 5e-4 * np.exp(1.5 * np.sin(phase)))
    ends = np.datetime64("2020-01-04") + 7 * np.arange(WEEKS)
    tables = {
        "places": ["county,population", *(f"C{at},{n:.0f}" for at, n in enumerate(population))],
        "flows": [
            "from,to,commuters",
            *(f"C{a},C{near[a, b]},{n}" for (a, b), n in np.ndenumerate(commuters)),
        ],
        "cases": [
            "week_ending,county,cases",
            *(f"{ends[b]},C{a},{n}" for (a, b), n in np.ndenumerate(cases)),
        ],
    }
    for name, lines in tables.items():
        (folder / f"{name}.csv").write_text("\n".join(lines))

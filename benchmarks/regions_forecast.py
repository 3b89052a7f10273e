"""Forecasts for many places, against the CDC's and against "the same as last week"."""

import csv
import gzip
import json
from collections import defaultdict
from collections.abc import Iterator
from contextlib import redirect_stdout, suppress
from dataclasses import replace
from datetime import date
from io import StringIO
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np

from benchmarks.measuring import SEED, heading, real_data, row, verdict
from plci_core.api.regions import read_inputs
from plci_core.base.arrays import Floats
from plci_core.cli import main
from plci_core.disease.scores import pinball_loss
from plci_core.formats import CaseOptions, Counts, Places, ReadOptions, Review
from plci_core.network.edges import Edges
from plci_core.regions.forecast.outlook import forecast, forecast_quantiles
from plci_core.regions.forecast.replay import CHANCES, same_as_last_week, score_of
from plci_core.regions.settings import RegionSettings
from plci_core.regions.snapshot import RegionInputs, Snapshot
from plci_core.response.drill import drill

US = ("regions/geodata_2019_statelevel.csv", "regions/mobility_2011-2015_statelevel.csv")
COVID = "regions/covid/us-states.csv.gz"
ITALY = ("regions/italy/regions.csv", "regions/italy/cases.csv", "regions/italy/levels.csv")
SPREAD = ("q05", "q25", "q50", "q75", "q95")
# The design was chosen on the later season, and on COVID-19 up to this day.
DESIGNED_TO = date(2020, 10, 12).toordinal()
# R under each tier in Manica et al. 2021, Nat Commun 12:4570.
MANICA = {"Yellow": (0.95, 1.02), "Orange": (0.80, 0.93), "Red": (0.74, 0.83)}


def inputs_of(tables: list[Path], cases: Path, levels: list[Path]) -> RegionInputs:
    return read_inputs(tables, cases, None, levels, ReadOptions(), CaseOptions(), Review())


def _rows(path: Path) -> Iterator[dict[str, str]]:
    with gzip.open(path, "rt") if path.suffix == ".gz" else path.open() as text:
        yield from csv.DictReader(text)


def regions_flu(quick: bool) -> None:
    """Through the command, on a file that holds only what had been reported by each date."""
    flu = (
        f"regions/flu/{name}"
        for name in ("admissions.csv", "as_reported.csv.gz", "cdc_forecasts.csv.gz")
    )
    if not (paths := real_data(*US, *flu)):
        return
    *tables, final, reported, theirs = paths
    came = {(one["week_ending"], one["state"]): float(one["admissions"]) for one in _rows(final)}
    versions: dict[str, list[str]] = defaultdict(list)
    for one in _rows(reported):
        versions[one["as_of"]].append(f"{one['week_ending']},{one['state']},{one['admissions']}\n")
    days = sorted(versions)[:: 18 if quick else 1]
    forecasts: dict[str, dict[tuple[str, str, int], list[float]]] = defaultdict(dict)
    for one in _rows(theirs):
        key = (one["as_of"], one["state"], int(one["weeks_ahead"]))
        forecasts[one["model"]][key] = [float(one[name]) for name in SPREAD]
    with TemporaryDirectory() as folder:
        then = Path(folder, "then.csv")
        for day in days:
            then.write_text("week_ending,state,admissions\n" + "".join(versions[day]))
            found = _command(*tables, "--cases", then, "--today", day, "--disease", "flu", "--json")
            for state, place in found["regions"].items():
                for ahead, spread in enumerate(place["forecast"], start=1):
                    forecasts["plain"][day, state, ahead] = [spread[name] for name in SPREAD]
    inputs = inputs_of(tables, reported, [])
    for day in days:
        snapshot = Snapshot.of(inputs, RegionSettings(disease="flu"), inputs.day_of(day))
        for ahead, places in enumerate(forecast_quantiles(snapshot, 4, CHANCES).tolist(), start=1):
            named = zip(snapshot.names, places, strict=True)
            forecasts["as_of"] |= {(day, state, ahead): spread for state, spread in named}

    def observed(day: str, state: str, ahead: int) -> float | None:
        end = date.fromordinal(date.fromisoformat(day).toordinal() + 7 * ahead)
        return came.get((end.isoformat(), state))

    heading("Season", "Dates", "Forecast", "Loss ÷ baseline's", "90% band held", "50% band held")
    for season, is_later in (("2023–24, held out", False), ("2024–25, designed on", True)):
        keys = [
            key
            for key in forecasts["plain"]
            if (key[0] > "2024-08") == is_later
            and observed(*key) is not None
            and all(key in own for own in forecasts.values())
        ]
        truth = np.array([observed(*key) for key in keys])
        arrays = {name: np.array([own[key] for key in keys]) for name, own in forecasts.items()}
        scores = {name: score_of(own, arrays["baseline"], truth) for name, own in arrays.items()}
        titles = {"plain": "PLCI", "as_of": "PLCI, with as_of", "ensemble": "CDC's ensemble"}
        for name, title in titles.items():
            score, dates = scores[name], len({key[0] for key in keys})
            row(
                season,
                dates,
                title,
                f"{score.relative_loss:.3f}",
                f"{score.held_90:.1%}",
                f"{score.held_50:.1%}",
            )
        loss = {name: pinball_loss(own, truth).sum() for name, own in arrays.items()}
        worst = max(loss["plain"], loss["as_of"]) / loss["ensemble"]
        held = min(scores["plain"].held_90, scores["as_of"].held_90)
        figure = f"{worst:.2f} of its loss, and {held:.1%}"
        verdict(
            f"{season}: at most the ensemble's loss, and 85% held",
            figure,
            worst <= 1 and held >= 0.85,
        )


def _command(*arguments: object) -> Any:
    printed = StringIO()
    with redirect_stdout(printed), suppress(SystemExit):
        main(["regions", *map(str, arguments)])
    return json.loads(printed.getvalue())


def regions_covid(quick: bool) -> None:
    if not (paths := real_data(*US, COVID, *ITALY)):
        return
    states, italy = inputs_of(paths[:2], paths[2], []), inputs_of(paths[3:4], paths[4], paths[5:])
    heading("Counts", "History", "Dates", "Loss ÷ rule's", "Error ÷ rule's", "90% held", "50% held")
    for title, inputs in (("US states", states), ("Italy's regions", italy)):
        whole = Snapshot.of(inputs, RegionSettings(disease="covid"))
        ends = whole.counts.ends
        weeks = [at for at in range(7, ends.size - 4) if ends[at] > DESIGNED_TO][
            :: 8 if quick else 1
        ]
        for history, kept in (("all", 0), ("8 weeks", 8)):
            parts = []
            for at in weeks:
                then = Snapshot.of(_cut(inputs, int(ends[at]), kept), whole.settings, int(ends[at]))
                came = whole.counts.reported[:, at + 1 : at + 5].T
                parts.append(
                    (forecast_quantiles(then, 4, CHANCES), same_as_last_week(then.counts, 4), came)
                )
            score = score_of(*map(np.array, zip(*parts, strict=True)))
            ratios = (f"{score.relative_loss:.2f}", f"{score.relative_error:.2f}")
            row(title, history, len(weeks), *ratios, f"{score.held_90:.0%}", f"{score.held_50:.0%}")

    print()
    heading("Italy's tier", "R ÷ yellow's", "95% interval", "Manica: middle", "Manica: range")
    yellow = MANICA["Yellow"]
    for one in Snapshot.of(italy, RegionSettings(disease="covid")).effects:
        low, high = MANICA[one.level]
        theirs = (
            f"{(low + high) / sum(yellow):.2f}",
            f"{low / yellow[1]:.2f}–{high / yellow[0]:.2f}",
        )
        row(one.level, f"{one.ratio:.2f}", f"{one.low:.2f}–{one.high:.2f}", *theirs)


def _cut(inputs: RegionInputs, today: int, weeks: int) -> RegionInputs:
    """With only the last weeks of daily counts, or all of them for 0."""
    assert inputs.counts is not None
    known, days = inputs.counts.as_known_on(today), slice(-7 * weeks, None)
    counts = replace(known, starts=known.starts[days], versions=known.versions[..., days])
    return replace(inputs, counts=counts)


def regions_schools(quick: bool, seed: int = SEED) -> None:
    """Each school's outbreak comes from the model in days, which this forecast knows nothing of."""
    rng, parts, hits, over = np.random.default_rng(seed), [], [], 0
    for _ in range(2 if quick else 20):
        places, cases = _county(rng)
        for weeks in (8, 10):
            counts = Counts(
                places.names, 1 + 7 * np.arange(weeks), cases[None, :, :weeks], "week", False
            )
            snapshot = Snapshot.of(RegionInputs(places, counts), RegionSettings(disease="flu"))
            came = cases[:, weeks : weeks + 4]
            parts.append(
                (
                    forecast_quantiles(snapshot, 4, CHANCES),
                    same_as_last_week(snapshot.counts, 4),
                    came.T,
                )
            )
            first = [places.names.index(name) for name in forecast(snapshot).attention[:5]]
            by_total = np.argsort(-cases[:, :weeks].sum(axis=1))[:5]
            hits.append([came[at, :2].sum() for at in (first, by_total, slice(None))])
            over += int((cases[first, weeks - 2 : weeks].sum(axis=1) == 0).sum())
    score = score_of(*map(np.array, zip(*parts, strict=True)))
    ours, by_total, everywhere = np.sum(hits, axis=0)
    heading(
        "Loss ÷ rule's",
        "Error ÷ rule's",
        "90% held",
        "Next fortnight's cases in the first five",
        "By total so far",
    )
    row(
        f"{score.relative_loss:.2f}",
        f"{score.relative_error:.2f}",
        f"{score.held_90:.0%}",
        f"{ours / everywhere:.0%}",
        f"{by_total / everywhere:.0%}",
    )
    verdict(
        "no school without a case for two weeks among the first five",
        f"{over} in {len(hits)} lists",
        not over,
    )


def _county(rng: np.random.Generator, schools: int = 40, weeks: int = 14) -> tuple[Places, Floats]:
    """Stray cases everywhere, and in most schools an outbreak that starts at any time."""
    pupils = rng.integers(150, 900, schools)
    cases = rng.poisson(pupils[:, None] / 2000, (schools, weeks)).astype(np.float64)
    for school in np.flatnonzero(rng.random(schools) < 0.7):
        outbreak = drill(
            int(pupils[school]),
            "flu",
            today=7 * weeks,
            initial=3,
            seed=int(rng.integers(2**31)),
            r=rng.uniform(1.3, 2.1),
        )
        start = rng.integers(-7, 7 * weeks)
        days = start + np.array([case.reported or 0 for case in outbreak.cases], dtype=np.int64)
        np.add.at(cases[school], days[(days >= 0) & (days < 7 * weeks)] // 7, 1)
    names, nowhere = (
        tuple(f"School {at + 1}" for at in range(schools)),
        np.full((schools, 2), np.nan),
    )
    return Places(
        names, pupils.astype(np.float64), Edges.of(), nowhere, ((),) * schools, "school"
    ), cases

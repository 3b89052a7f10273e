"""`regions`: where it is growing, what comes next, and which places and routes to limit."""

import time
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from pathlib import Path
from typing import Any

from plci_core.base.errors import PlciError
from plci_core.base.parallel import Workers
from plci_core.base.progress import Progress, no_progress, span_of
from plci_core.formats import (
    CaseOptions,
    Places,
    ReadOptions,
    Review,
    SourceFile,
    read_count_files,
    read_place_files,
)
from plci_core.formats.cases.options import TABLE_OPTIONS
from plci_core.network.network import Network
from plci_core.regions.example import EXAMPLE_NAME, example_country
from plci_core.regions.forecast.outlook import forecast
from plci_core.regions.forecast.replay import replay_forecasts
from plci_core.regions.level_files import read_level_files
from plci_core.regions.planners.comparison import checked_methods, compare_policies
from plci_core.regions.planners.front import plan_at, plan_front
from plci_core.regions.planners.problem import PlanningProblem
from plci_core.regions.settings import RegionSettings
from plci_core.regions.snapshot import RegionInputs, Snapshot, parse_initial
from plci_core.report.regions import files
from plci_core.report.regions.findings import RegionFindings
from plci_core.report.saving import save

FilePath = str | Path
# The options for the counts whose names those for the places have taken.
CASE_OPTION_NAMES = {"id_column": "case_id_column"} | {one: f"cases_{one}" for one in TABLE_OPTIONS}
PLACE_OPTIONS = (
    "id_column", "population_column", "source_column", "target_column", "weight_column", "layout",
    "decimal", *TABLE_OPTIONS,
)  # fmt: skip


@dataclass(frozen=True)
class RegionResult:
    """The forecast for many places, and any plan, as `regions` returns them.

    Its attributes are plain data, and the same as the keys of `plci regions --json`.

    Attributes:
        today: The last day whose counts were used.
        regions: By name: `population`, `last_week`, `growth` (a spread; 0.25 is a quarter more
            each week), `trend`, `forecast` (a spread for each week ahead) and a plan's `level`.
        attention: The places with an outbreak, the most urgent first.
        summary: The findings, in sentences.
        warnings, questions: What to take note of, and what was in doubt in reading the tables.
        effects: What the levels of the past did to R, if they were given.
        replay: How earlier forecasts did, if that was asked for.
        plan: The plan's `announcement`, and its `expected` course beside the `unlimited` one.
        routes: Those limited in the first week: `from`, `to`, `limit` and infections `averted`.
        policies: By name: `infected_mean`, `cost_mean`, `score_mean` and more.
        recommended: The policy that made the plan.
        front: The `infected` and `cost` of the best plans at other worths, by rising cost.
        seconds: The time spent after reading the tables.

    Methods:
        write(path): Write the briefing (.html), a workbook (.xlsx), the forecast in the hubverse's
            layout (.csv), or .json.

    >>> found = regions("example", disease="covid")
    >>> found.regions[found.attention[0]]["trend"]
    'growing'
    """

    today: str | int
    regions: dict[str, dict[str, Any]] = field(repr=False)
    attention: list[str]
    summary: list[str]
    warnings: list[str]
    questions: list[dict[str, object]]
    effects: list[dict[str, Any]]
    replay: dict[str, Any] | None = field(repr=False)
    plan: dict[str, Any] | None = field(repr=False)
    routes: list[dict[str, Any]] | None = field(repr=False)
    policies: dict[str, dict[str, Any]] | None = field(repr=False)
    recommended: str | None
    front: list[dict[str, Any]] | None = field(repr=False)
    seconds: float
    _findings: RegionFindings = field(repr=False, compare=False)

    def write(self, path: FilePath) -> None:
        save(self._findings, path, files.WRITERS)


def regions(
    *tables: FilePath | Network,
    disease: str,
    cases: FilePath | None = None,
    initial: Mapping[str, float] | str | None = None,
    today: str | int | date | None = None,
    replay: bool = False,
    plan: bool = False,
    method: str | Iterable[str] | None = None,
    levels: FilePath | None = None,
    measures: FilePath | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    progress: Progress = no_progress,
    **options: Any,
) -> RegionResult:
    """Return each place's growth and forecast from its counts, and if asked, a plan of limits.

    Args:
        tables: Files with the places' populations, and any flows and outlines; a network that was
            read from such files; or "example", a made-up country with its own counts.
        disease: A preset, or "custom".
        cases: A file of cases, admissions or absences by place, by the day or the week.
        initial: In place of `cases`, the last week's cases in a few places: `{"NJ": 300}`.
        today: Use only what was known on this day. None is the last day of the counts.
        replay: Also forecast from earlier dates, and score that against what came.
        plan: Also plan which places and routes to limit, and compare the policies.
        method: The policies to choose from: none, national, thresholds, suel or marginal. None is
            all of them. The first three are always shown beside the others.
        levels: A file of your own levels, with the columns level, cut and cost.
        measures: A file of the levels that were in force: region, level, from and until.
        workers: Local processes for the comparison. None is one for each core.
        scheduler: In place of `workers`, the address of a Dask cluster.
        progress: Called with the share of the work that is done.
        options: The other flags of `plci regions` as keywords, with `_` for `-`, such as `weeks`,
            `plan_weeks`, `worth`, `capacity`, `q1`, `q2`, `alpha`, `n`, `gmax` and `seed`.

    >>> found = regions("example", disease="covid", plan=True, method="thresholds", workers=1)
    >>> found.recommended, sorted(found.policies)
    ('thresholds', ['national', 'none', 'thresholds'])
    """
    pool = Workers.given(workers, scheduler)
    with Review.from_keywords(options) as review:
        reading = ReadOptions(**{one: options.pop(one) for one in PLACE_OPTIONS if one in options})
        names = {CASE_OPTION_NAMES.get(one, one): one for one in CaseOptions.model_fields}
        counting = CaseOptions(**{names[one]: options.pop(one) for one in names if one in options})
        options["disease"] = disease
        settings = RegionSettings(**options)
        level_files = [one for one in (levels, measures) if one is not None]
        inputs = read_inputs(tables, cases, initial, level_files, reading, counting, review)
    snapshot = Snapshot.of(inputs, settings, inputs.day_of(today))
    found = run_stages(snapshot, replay, plan, method, pool, progress)
    found = replace(found, questions=[question.as_json() for question in review.questions])
    document = files.as_json(found)
    keys = [name for name in RegionResult.__dataclass_fields__ if name != "_findings"]
    return RegionResult(**{key: document.get(key) for key in keys}, _findings=found)  # type: ignore[arg-type]


def read_inputs(
    tables: Sequence[FilePath | Network],
    cases: FilePath | None,
    initial: Mapping[str, float] | str | None,
    level_files: Sequence[FilePath],
    reading: ReadOptions,
    counting: CaseOptions,
    review: Review,
) -> RegionInputs:
    """The example's name wins over a file of that name, which `./example` still reaches."""
    first = tables[0] if len(tables) == 1 else None
    if isinstance(first, Network):
        inputs = RegionInputs(Places.of(first, first.name or "The network"))
    elif first == EXAMPLE_NAME:
        inputs = example_country()
    elif tables:
        inputs = RegionInputs(read_place_files(list(map(_loaded, tables)), reading, review))
    else:
        raise PlciError(f"Give a table of places with their populations, or {EXAMPLE_NAME}.")
    if cases is not None or initial is not None:
        counts = None
        if cases is not None:
            counts = read_count_files([_loaded(cases)], counting, inputs.places, review)
        if isinstance(initial, str):
            initial = parse_initial(initial)
        if not isinstance(initial, Mapping | None):
            raise PlciError('The first cases must be by place, such as {"NJ": 300}.')
        inputs = replace(inputs, counts=counts, initial=initial or {})
    sources = list(map(_loaded, level_files))
    levels, periods = read_level_files(sources, inputs.places, inputs.dated, counting.date_order)
    return replace(inputs, levels=levels, periods=periods)


def _loaded(path: object) -> SourceFile:
    if not isinstance(path, str | Path):
        raise PlciError(f"Give the path of a file; a {type(path).__name__} is not allowed.")
    return SourceFile.load(path)


def run_stages(
    snapshot: Snapshot,
    replay: bool,
    plan: bool,
    method: str | Iterable[str] | None,
    workers: Workers,
    progress: Progress = no_progress,
    on_first_answer: Callable[[RegionFindings], None] = lambda found: None,
) -> RegionFindings:
    """Run the stages that are asked for. The first answer is told before policies are compared."""
    started = time.perf_counter()
    if isinstance(method, str):
        method = [name.strip() for name in method.split(",")]
    methods = None if method is None else checked_methods(method, len(snapshot.names))
    if not plan and (methods or snapshot.settings.capacity):
        raise PlciError("A method or a capacity is for a plan. Ask for one too (--plan).")
    problem = PlanningProblem.of(snapshot) if plan else None
    found = RegionFindings(snapshot, forecast(snapshot))
    if problem:
        front = plan_front(problem)
        first = plan_at(problem, front)
        seconds = time.perf_counter() - started
        found = replace(found, front=front, plan=first, first_answer_seconds=seconds)
        if methods is None or "marginal" in methods:
            on_first_answer(found)
        comparing = span_of(progress, 0, 0.9 if replay else 1)
        comparison = compare_policies(problem, first, methods, workers, comparing)
        found = replace(found, plan=comparison.plan, comparison=comparison)
    if replay:
        replaying = span_of(progress, 0.9 if plan else 0, 1)
        found = replace(found, replay=replay_forecasts(snapshot, replaying))
    progress(1.0)
    return replace(found, seconds=time.perf_counter() - started)

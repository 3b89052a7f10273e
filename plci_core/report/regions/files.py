"""The findings as a file to hand on: the briefing, a workbook, a forecast hub's table or JSON."""

import codecs
import json
from collections.abc import Callable
from dataclasses import asdict, astuple
from typing import Any

import plci_core
from plci_core.formats import Table, csv_bytes, xlsx_bytes
from plci_core.formats.cases.days import plain_day
from plci_core.regions.engine import WEEK
from plci_core.regions.forecast.outlook import HUB_QUANTILES
from plci_core.regions.forecast.replay import RegionReplay
from plci_core.regions.planners.comparison import PolicyOutcome
from plci_core.regions.planners.plans import Projection, RegionPlan
from plci_core.report.regions import forecast_words, plan_words, policy_words
from plci_core.report.regions.briefing import assumptions, briefing_html
from plci_core.report.regions.findings import RegionFindings

_SPREAD = ("q05", "q25", "q50", "q75", "q95")
_HUB_COLUMNS = (
    "reference_date", "target", "horizon", "target_end_date", "location", "output_type",
    "output_type_id", "value",
)  # fmt: skip
_HUB_MEASURES = {"cases": "case", "admissions": "hosp", "absences": "absence"}


def summary(found: RegionFindings) -> list[str]:
    """Every finding in words, the most important first."""
    snapshot, plan, sentences = found.snapshot, found.plan, []
    if plan:
        sentences.append(plan_words.announcement(snapshot, plan))
        sentences += plan_words.limit_lines(snapshot, plan)
        sentences += plan_words.plan_sentences(snapshot, plan, found.front)
    if found.comparison:
        sentences += policy_words.comparison_sentences(snapshot, found.comparison)
    sentences.append(forecast_words.attention_sentence(snapshot, found.outlook))
    sentences += forecast_words.outlook_sentences(snapshot, found.outlook)
    if found.replay:
        sentences += forecast_words.replay_sentences(found.replay)
    return sentences + forecast_words.effect_sentences(snapshot)


def hubverse_csv(found: RegionFindings) -> bytes:
    """The hubverse's model output, as FluSight has it: horizon 0 ends on the reference date."""
    outlook, disease = found.outlook, found.snapshot.disease.name.removesuffix("-current")
    ends = [plain_day(day, outlook.dated) for day in outlook.forecast_ends]
    target = f"wk inc {disease} {_HUB_MEASURES[outlook.measure]}"
    rows = [
        (ends[0], target, horizon, end, place.name, "quantile", chance, round(value))
        for place in outlook.places
        for horizon, (end, values) in enumerate(zip(ends, place.quantiles, strict=True))
        for chance, value in zip(HUB_QUANTILES, values, strict=True)
    ]
    return csv_bytes(Table("Forecast", _HUB_COLUMNS, rows)).removeprefix(codecs.BOM_UTF8)


def workbook(found: RegionFindings) -> bytes:
    about = [
        ("Title", forecast_words.heading(found.snapshot)),
        *(("Warning", text) for text in found.warnings),
        *(("Finding", text) for text in summary(found)),
        *assumptions(found),
        *(("Note", text) for text in found.notes),
    ]
    tables = [Table("About", ("topic", "text"), about), *_forecast_tables(found)]
    if found.plan:
        tables += _plan_tables(found, found.plan)
    if found.comparison:
        policies = {name: _policy_json(one) for name, one in found.comparison.policies.items()}
        columns = [key for key in policies["none"] if key != "thresholds"]
        rows = [(name, *(one[key] for key in columns)) for name, one in policies.items()]
        tables.append(Table("Policies", ("policy", *columns), rows))
    if found.front:
        tables.append(_table_of("Front", _front_json(found)))
    if found.replay:
        tables.append(_table_of("Replay", _replay_json(found, found.replay)["dates"]))
    if effects := found.snapshot.effects:
        tables.append(_table_of("Effects of levels", [asdict(one) for one in effects]))
    return xlsx_bytes(tables)


def _table_of(name: str, records: list[dict[str, Any]]) -> Table:
    return Table(name, list(records[0]), [list(one.values()) for one in records])


def _forecast_tables(found: RegionFindings) -> list[Table]:
    outlook, places = found.outlook, forecast_words.by_attention(found.outlook)
    columns = ("place", "attention", "trend", "population", "last_week", "per_100000")
    rows = [
        (
            one.name,
            one.rank,
            one.trend,
            one.population,
            one.last_week,
            one.rate,
            *astuple(one.growth),
        )
        for one in places
    ]
    ahead = [
        (one.name, plain_day(end, outlook.dated), *astuple(spread))
        for one in places
        for end, spread in zip(outlook.forecast_ends, one.forecast, strict=True)
    ]
    past = [str(plain_day(end, outlook.dated)) for end in outlook.history_ends]
    return [
        Table("Places", (*columns, *(f"growth_{name}" for name in _SPREAD)), rows),
        Table("Forecast", ("place", "week_ending", *_SPREAD), ahead),
        Table(
            "Counts by week ending", ("place", *past), [(one.name, *one.history) for one in places]
        ),
    ]


def _plan_tables(found: RegionFindings, plan: RegionPlan) -> list[Table]:
    starts = [str(plain_day(day, found.outlook.dated)) for day in plan.week_starts]
    levels = [
        (name, round(cost), *(plan.levels[step].name for step in steps))
        for name, cost, steps in zip(
            found.snapshot.names, plan.place_costs, plan.schedule.levels, strict=True
        )
    ]
    routes = [
        (one.source, one.target, one.commuters, round(one.averted), round(one.cost),
         *(plan_words.ROUTE_WORDS[limit] for limit in one.limits))
        for one in plan.routes
    ]  # fmt: skip
    curves = {
        "infections": plan.expected.weekly_infections,
        "admissions": plan.expected.weekly_admissions,
        "days_lost": plan.expected.weekly_cost,
        "infections_without_limits": plan.unlimited.weekly_infections,
        "admissions_without_limits": plan.unlimited.weekly_admissions,
    }
    weeks = [(day, *map(round, row)) for day, *row in zip(starts, *curves.values(), strict=True)]
    route_columns = ("from", "to", "commuters", "infections_averted", "days_lost")
    return [
        Table("Levels by week", ("place", "days_lost", *starts[: plan.weeks]), levels),
        Table("Routes by week", (*route_columns, *starts[: plan.weeks]), routes),
        Table("Plan by week", ("week_from", *curves), weeks),
    ]


def as_json(found: RegionFindings) -> dict[str, Any]:
    """What `plci regions --json` prints. Keys may be added, but these stay."""
    snapshot, outlook = found.snapshot, found.outlook
    places: dict[str, dict[str, Any]] = {
        one.name: {
            "population": one.population,
            "last_week": one.last_week,
            "rate": one.rate,
            "growth": vars(one.growth),
            "trend": one.trend,
            "rank": one.rank,
            "forecast": [vars(spread) for spread in one.forecast],
            **({} if one.usual is None else {"usual": one.usual}),
        }
        for one in outlook.places
    }
    document = {
        "version": 1,
        "plci_version": plci_core.__version__,
        "today": plain_day(outlook.today, outlook.dated),
        "measure": outlook.measure,
        "last_week_ends": plain_day(outlook.history_ends[-1], outlook.dated),
        "forecast_ends": [plain_day(day, outlook.dated) for day in outlook.forecast_ends],
        "regions": places,
        "attention": outlook.attention,
        "summary": summary(found),
        "assumed": {
            "counted": snapshot.counted,
            "admitted": snapshot.admitted,
            "immune": snapshot.immune,
        },
        "effects": [asdict(one) for one in snapshot.effects],
    }
    if found.replay:
        document["replay"] = _replay_json(found, found.replay)
    if plan := found.plan:
        for place, steps in zip(places.values(), plan.schedule.levels, strict=True):
            names = [plan.levels[step].name for step in steps]
            place |= {"level": names[0], "levels": names}
        document |= _plan_json(found, plan)
    if comparison := found.comparison:
        policies = {name: _policy_json(one) for name, one in comparison.policies.items()}
        document |= {
            "policies": policies,
            "recommended": comparison.recommended,
            "runs": comparison.runs,
        }
    return document | {
        "warnings": found.warnings,
        "notes": found.notes,
        "questions": list(found.questions),
        "seconds": found.seconds,
    }


def _plan_json(found: RegionFindings, plan: RegionPlan) -> dict[str, Any]:
    routes = [
        {"from": one.source, "to": one.target, "limit": one.limits[0], "averted": one.averted,
         "commuters": one.commuters, "cost": one.cost, "limits": one.limits}
        for one in plan.routes
    ]  # fmt: skip
    return {
        "routes": [one for one in routes if one["limit"]],
        "front": _front_json(found),
        "plan": {
            "method": plan.method,
            "announcement": plan_words.announcement(found.snapshot, plan),
            "starts": plain_day(plan.week_starts[0], found.outlook.dated),
            "ends": plain_day(plan.week_starts[0] + WEEK * plan.weeks - 1, found.outlook.dated),
            "worth": plan.worth,
            "capacity": plan.capacity,
            "levels": [asdict(level) for level in plan.levels],
            "later_routes": [one for one in routes if not one["limit"]],
            "expected": _projection_json(plan.expected),
            "unlimited": _projection_json(plan.unlimited),
            "postponed_share": plan_words.postponed_share(plan),
            "first_answer_seconds": found.first_answer_seconds,
        },
    }


def _projection_json(projection: Projection) -> dict[str, Any]:
    return {key: value for key, value in vars(projection).items() if key != "by_place"}


def _front_json(found: RegionFindings) -> list[dict[str, Any]]:
    if found.front is None:
        return []
    return [
        {
            "infected": one.infected,
            "cost": one.cost,
            "worth": one.worth,
            "chosen": at == found.front.chosen,
        }
        for at, one in enumerate(found.front.points)
    ]


def _policy_json(outcome: PolicyOutcome) -> dict[str, Any]:
    figures = {name: getattr(outcome, name) for name in ("infected", "admitted", "cost", "score")}
    return {
        **{f"{name}_mean": one.mean for name, one in figures.items()},
        **{f"{name}_se": one.se for name, one in figures.items()},
        "infected_in_the_end_mean": outcome.in_the_end.mean,
        "peak_admissions_mean": outcome.peak_admissions.mean,
        "over_capacity_share": outcome.over_capacity,
        "extra_score_mean": outcome.extra_score.mean,
        "extra_score_se": outcome.extra_score.se,
        "thresholds": outcome.thresholds,
    }


def _replay_json(found: RegionFindings, replay: RegionReplay) -> dict[str, Any]:
    dated = found.outlook.dated
    return asdict(replay.score) | {
        "as_reported": replay.as_reported,
        "by_week_ahead": [asdict(score) for score in replay.by_week_ahead],
        "dates": [
            {"today": plain_day(day.today, dated), **asdict(day.score)} for day in replay.days
        ],
    }


WRITERS: dict[str, Callable[[RegionFindings], bytes]] = {
    ".html": briefing_html,
    ".xlsx": workbook,
    ".csv": hubverse_csv,
    ".json": lambda found: json.dumps(as_json(found), indent=2).encode(),
}

"""The briefing: the forecast and any plan, as one page to hand on."""

from typing import Any

from plci_core.regions.planners.plans import RegionPlan
from plci_core.report.printable import FigureRow, render
from plci_core.report.regions import (
    forecast_figures,
    forecast_words,
    plan_figures,
    plan_words,
    policy_words,
)
from plci_core.report.regions.findings import RegionFindings
from plci_core.report.style import Figure, literal

LISTED_PLACES = 60
DRAWN_PLACES = 6


def assumptions(found: RegionFindings) -> list[tuple[str, str]]:
    of_plan = plan_words.level_rows(found.snapshot, found.plan) if found.plan else []
    return [*forecast_words.assumption_rows(found.snapshot), *of_plan]


def briefing_html(found: RegionFindings) -> bytes:
    snapshot, outlook = found.snapshot, found.outlook
    places = forecast_words.by_attention(outlook)
    return render(
        "regions/briefing.html",
        title=forecast_words.heading(snapshot),
        warnings=found.warnings,
        attention=forecast_words.attention_sentence(snapshot, outlook),
        outlook=forecast_words.outlook_sentences(snapshot, outlook),
        outlook_figures=_outlook_figures(found),
        place_columns=forecast_words.place_columns(snapshot, outlook),
        place_rows=[forecast_words.place_row(snapshot, one) for one in places[:LISTED_PLACES]],
        places_left_out=max(len(places) - LISTED_PLACES, 0),
        table_note=forecast_words.table_note(outlook),
        plan=found.plan and _plan_parts(found, found.plan),
        replay=_replay_parts(found),
        effects=forecast_words.effect_sentences(snapshot),
        assumptions=assumptions(found),
        notes=found.notes,
    )


def _outlook_figures(found: RegionFindings) -> list[FigureRow]:
    snapshot, outlook, key = found.snapshot, found.outlook, forecast_figures.FORECAST_KEY
    total = forecast_figures.forecast_figure(outlook, outlook.total)
    caption = f"{outlook.total.name} together."
    rows = [FigureRow([total], caption, 230, key)]
    if forecast_figures.has_map(snapshot):
        drawn, shades, caption = forecast_figures.outlook_map(snapshot, outlook)
        rows.append(FigureRow([drawn], caption, 380, shades))
    first = [one for one in forecast_words.by_attention(outlook)[:DRAWN_PLACES] if one.rank]
    small = [_titled(forecast_figures.forecast_figure(outlook, one, 12), one.name) for one in first]
    for at in range(0, len(small), 3):
        caption = f"Weekly {forecast_words.unit(outlook)} where attention is needed first."
        rows.append(FigureRow(small[at : at + 3], caption if at + 3 >= len(small) else "", 170))
    return rows


def _titled(drawn: Figure, name: str) -> Figure:
    layout = drawn["layout"]
    layout["yaxis"]["title"]["text"], layout["xaxis"]["nticks"] = "", 3
    layout["title"] = {"text": literal(name[:30]), "font": {"size": 12}, "y": 0.95}
    layout["margin"] = {"l": 36, "r": 12, "t": 28, "b": 28}
    return drawn


def _plan_parts(found: RegionFindings, plan: RegionPlan) -> dict[str, Any]:
    snapshot, comparison = found.snapshot, found.comparison
    curves = [
        plan_figures.infections_figure(snapshot, plan),
        plan_figures.cost_figure(snapshot, plan),
    ]
    rows = [FigureRow(curves, "If all goes as estimated.", 230, plan_figures.CURVE_KEY)]
    if forecast_figures.has_map(snapshot):
        drawn, key, caption = plan_figures.plan_map(snapshot, plan)
        rows.insert(0, FigureRow([drawn], caption, 380, key))
    if limited := sum(map(any, plan.schedule.levels)):
        shown = min(limited, plan_figures.CHARTED_PLACES)
        caption = (
            "The levels by week, as things stand. Later weeks are planned again with new counts."
        )
        if shown < limited:
            caption += f" These are the first {shown} of {limited:,} {snapshot.noun.many}."
        drawn = plan_figures.schedule_figure(snapshot, plan)
        rows.append(FigureRow([drawn], caption, 50 + 14 * shown, plan_figures.level_key(plan)))
    if found.front:
        caption = "The Pareto front: what fewer infections would cost."
        drawn = plan_figures.front_figure(found.front, plan)
        rows.append(FigureRow([drawn], caption, 250, plan_figures.FRONT_KEY))
    return {
        "announcement": plan_words.announcement(snapshot, plan),
        "limits": plan_words.limit_lines(snapshot, plan),
        "sentences": plan_words.plan_sentences(snapshot, plan, found.front),
        "figures": rows,
        "comparison": comparison
        and {
            "sentences": policy_words.comparison_sentences(snapshot, comparison),
            "columns": policy_words.POLICY_COLUMNS,
            "rows": policy_words.policy_rows(comparison),
            "note": policy_words.policy_note(comparison),
        },
    }


def _replay_parts(found: RegionFindings) -> dict[str, Any] | None:
    if found.replay is None:
        return None
    drawn = forecast_figures.replay_figure(found.snapshot, found.replay)
    caption = "Some of the earlier forecasts, summed over all places, and what came."
    return {
        "sentences": forecast_words.replay_sentences(found.replay),
        "figure": FigureRow([drawn], caption, 250, forecast_figures.FORECAST_KEY),
        "columns": forecast_words.REPLAY_COLUMNS,
        "rows": forecast_words.replay_rows(found.replay),
    }

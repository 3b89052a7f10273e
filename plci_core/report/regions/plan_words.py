"""A plan as an announcement, and what it brings."""

from collections.abc import Sequence

import numpy as np

from plci_core.base.words import counted
from plci_core.regions.levels import HOLD_WEEKS, ROUTE_LIMITS
from plci_core.regions.planners.front import PlanFront
from plci_core.regions.planners.plans import PlannedRoute, RegionPlan
from plci_core.regions.planners.problem import WEEKS_AFTER
from plci_core.regions.snapshot import Snapshot
from plci_core.report.estimates import listed
from plci_core.report.regions.forecast_words import amount, some_of

ROUTE_WORDS = {limit: word for word, limit in ROUTE_LIMITS.items()}
# A plan postpones if more than this share of what it averts comes later.
MOSTLY = 0.5


def places_by_level(snapshot: Snapshot, plan: RegionPlan, week: int = 0) -> dict[str, list[str]]:
    """The places under each level above the mildest, from the strictest, the largest first."""
    order = (-snapshot.population).argsort(kind="stable").tolist()
    found = {
        level.name: [snapshot.names[at] for at in order if plan.schedule.levels[at][week] == step]
        for step, level in reversed(list(enumerate(plan.levels)))
        if step
    }
    return {name: places for name, places in found.items() if places}


def limited_routes(plan: RegionPlan, week: int = 0) -> list[PlannedRoute]:
    return [route for route in plan.routes if route.limits[week]]


def announcement(snapshot: Snapshot, plan: RegionPlan, week: int = 0) -> str:
    """A week's limits in one sentence: "From Monday 7 Dec, firm limits in 4 states and …"."""
    day = snapshot.show_day(plan.week_starts[week], year=False)
    start = f"From Monday {day}" if snapshot.counts.dated else f"From {day}"
    parts = [
        f"{level} ones in {len(places):,}"
        if at
        else f"{level} limits in {_how_many(snapshot, places)}"
        for at, (level, places) in enumerate(places_by_level(snapshot, plan, week).items())
    ]
    mildest = plan.levels[0].name
    text = listed(parts) or (
        "no limits" if mildest.casefold() == "none" else f"{mildest} everywhere"
    )
    limits = [route.limits[week] for route in limited_routes(plan, week)]
    if limits:
        counts = [(limits.count(limit), word) for limit, word in ROUTE_WORDS.items()]
        routes = listed(
            [f"{counted(count, 'route')} {word}" for count, word in counts[::-1] if count]
        )
        text = f"{text}, with {routes}" if parts else f"{routes}, and no other limits"
    if week + HOLD_WEEKS >= plan.weeks:
        return f"{start}, {text}; the plan ends on {_last_day(snapshot, plan, plan.weeks)}."
    return f"{start}, {text}; review in {'two weeks' if parts or limits else 'a week'}."


def _how_many(snapshot: Snapshot, places: Sequence[str]) -> str:
    if len(places) == len(snapshot.names) > 1:
        return f"all {counted(len(places), *snapshot.noun)}"
    return counted(len(places), *snapshot.noun)


def _last_day(snapshot: Snapshot, plan: RegionPlan, weeks: int) -> str:
    return snapshot.show_day(plan.week_starts[weeks - 1] + 6)


def limit_lines(snapshot: Snapshot, plan: RegionPlan, week: int = 0, most: int = 60) -> list[str]:
    """A line for each level and each kind of route limit of a week, with the names."""
    cuts = {level.name: level.cut for level in plan.levels}
    lines = [
        f"{level[:1].upper()}{level[1:]} ({cuts[level]:.0%} less contact): {some_of(places, most)}."
        for level, places in places_by_level(snapshot, plan, week).items()
    ]
    for limit, word in reversed(ROUTE_WORDS.items()):
        routes = [one for one in limited_routes(plan, week) if one.limits[week] == limit]
        if routes:
            names = [f"{one.source}–{one.target}" for one in routes]
            lines.append(f"Routes {word}: {some_of(names, most)}.")
    if waiting := [] if week else _waiting(snapshot, plan):
        lines.append(
            f"Kept for a second week, since a level stands for two: {some_of(waiting, most)}."
        )
    return lines


def _waiting(snapshot: Snapshot, plan: RegionPlan) -> list[str]:
    """The places whose level stays as it is today, and changes as soon as it may."""
    places = zip(snapshot.names, plan.in_force, plan.is_held, plan.schedule.levels, strict=True)
    return [name for name, today, is_held, own in places if is_held and own[0] == today != own[1]]


def plan_sentences(
    snapshot: Snapshot, plan: RegionPlan, front: PlanFront | None = None
) -> list[str]:
    """What the plan brings if all goes as estimated, and what happens when it ends."""
    ours, without = plan.expected, plan.unlimited
    until = _last_day(snapshot, plan, len(plan.week_starts))
    burden = f"about {amount(ours.infected)} infections"
    if ours.admitted >= 1:
        burden += f" and {amount(ours.admitted)} admissions"
    if ours.cost <= without.cost:
        return [
            f"By {until} that means {burden}.",
            *_why_nothing(plan, front),
            *_about_capacity(plan),
        ]
    a_resident = ours.cost / snapshot.population.sum()
    return [
        *_first_limits(snapshot, plan, front),
        f"By {until}, {WEEKS_AFTER} weeks after the plan ends, expect {burden}, against "
        f"{amount(without.infected)} infections with no limits. It costs {amount(ours.cost)} "
        f"person-days, or {a_resident:.{2 if a_resident < 1 else 1}f} for each resident.",
        after_the_plan(plan),
        *_about_capacity(plan),
        *_let_run(snapshot, plan),
        *_about_routes(snapshot, plan),
    ]


def _first_limits(snapshot: Snapshot, plan: RegionPlan, front: PlanFront | None) -> list[str]:
    weeks = range(plan.weeks)
    first = next(
        week
        for week in weeks
        if places_by_level(snapshot, plan, week) or limited_routes(plan, week)
    )
    if not first:
        return []
    day = snapshot.show_day(plan.week_starts[first], year=False)
    if plan.method != "marginal":
        return [f"The first limits are expected on {day}."]
    text = f"{_at_this_worth(plan)} limits pay only later: the first are planned for {day}."
    sooner = [
        point.worth
        for point in (front.points if front else [])
        if point.worth and point.worth > plan.worth and any(own[0] for own in point.schedule.levels)
    ]
    return [f"{text} At about {amount(min(sooner))}, they would start now." if sooner else text]


def _at_this_worth(plan: RegionPlan) -> str:
    if plan.capacity and not plan.worth:
        return "For this capacity,"
    return f"At {amount(plan.worth)} days lost for an infection,"


def _why_nothing(plan: RegionPlan, front: PlanFront | None) -> list[str]:
    if plan.method not in ("none", "marginal") or (plan.capacity and not plan.worth):
        return []
    text = f"{_at_this_worth(plan)} no limit is worth its cost."
    points = front.points if front else []
    prices = [
        (point.cost - plan.expected.cost) / averted
        for point in points
        if (averted := plan.expected.infected - point.infected) >= 1
    ]
    if prices and min(prices) > plan.worth:
        text += f" The first would pay at about {amount(min(prices))}."
    return [text]


def postponed_share(plan: RegionPlan) -> float:
    """The share of the infections averted that come later, if no limit comes back."""
    averted = plan.unlimited.infected - plan.expected.infected
    for_good = plan.unlimited.in_the_end - plan.expected.in_the_end
    return min(max(1 - for_good / averted, 0), 1) if averted >= 1 else 0.0


def after_the_plan(plan: RegionPlan) -> str:
    """Whether it prevents infections or only postpones them."""
    averted, later = plan.unlimited.infected - plan.expected.infected, postponed_share(plan)
    if averted < 1:
        return "It averts no infections."
    if later <= MOSTLY:
        return (
            f"It mostly prevents: of the {amount(averted)} infections that it averts by then, "
            f"about {amount(averted * (1 - later))} stay averted even if no limit comes back."
        )
    share = "nearly all" if later > 0.95 else f"about {later:.0%}"
    return (
        f"It {'only' if later > 0.95 else 'mostly'} postpones: of the {amount(averted)} infections "
        f"that it averts by then, {share} come later, unless a vaccine, the season or new limits "
        "stop them. What it buys is time."
    )


def _about_capacity(plan: RegionPlan) -> list[str]:
    if plan.capacity is None:
        return []
    admissions, capacity = plan.expected.weekly_admissions, f"{plan.capacity:,.0f}"
    peak, after = max(admissions[: plan.weeks]), max(admissions[plan.weeks :])
    if peak > plan.capacity:
        return [
            f"Admissions reach {amount(peak)} a week, which is above the capacity of {capacity}."
        ]
    text = f"Admissions peak at {amount(peak)} a week, within the capacity of {capacity}."
    if after > plan.capacity:
        text += f" Once the limits end they pass it, and reach {amount(after)} within a month."
    return [text]


def _let_run(snapshot: Snapshot, plan: RegionPlan) -> list[str]:
    """Names the hard-hit places that a planner limits less than others, as it may be asked why."""
    now, next_week = np.array(plan.expected.by_place)[:, :2].T
    rate = now / snapshot.population / max(now.sum() / snapshot.population.sum(), 1e-12)
    steps = np.array(plan.schedule.levels)[:, 0]
    is_milder = steps < steps[rate < 1].max(initial=0)
    chosen = np.flatnonzero(
        (rate > 1.5) & (next_week > 1.1 * now) & is_milder & ~np.array(plan.is_held)
    )
    if not chosen.size or plan.method not in ("marginal", "suel"):
        return []
    names = some_of([snapshot.names[at] for at in chosen[np.argsort(-now[chosen])]], 6)
    return [
        f"It lets infections go on rising in {names}, though the rate there is among the highest, "
        "because firmer limits would cost more there than they avert. Check that hospitals there "
        "can bear it."
    ]


def _about_routes(snapshot: Snapshot, plan: RegionPlan) -> list[str]:
    if plan.routes or plan.method != "marginal" or not len(snapshot.commuters):
        return []
    return ["Every route stays open: no limit on one averts enough to be worth its cost."]


def change_sentence(edited: RegionPlan, original: RegionPlan) -> str:
    """What the user's changes cost, against the plan that they started from."""

    def more(difference: float, noun: str) -> str:
        if abs(difference) < 0.5:
            return f"the same {noun}"
        return f"{amount(abs(difference))} {'more' if difference > 0 else 'fewer'} {noun}"

    new, old = edited.expected, original.expected
    worse = (new.score - old.score) / old.score if old.score else float(new.score > 0)
    verdict = "about the same"
    if abs(worse) >= 0.0005:
        verdict = f"{abs(worse):.1%} {'worse' if worse > 0 else 'better'}"
    return (
        f"Your changes mean {more(new.infected - old.infected, 'infections')} and "
        f"{more(new.cost - old.cost, 'person-days lost')}. The score is {verdict}."
    )


def level_rows(snapshot: Snapshot, plan: RegionPlan) -> list[tuple[str, str]]:
    """The plan's assumptions, as (topic, text)."""
    levels = "; ".join(
        f"{level.name} cuts contact by {level.cut:.0%} and costs {level.cost:.2g} days"
        for level in plan.levels[1:]
    )
    if snapshot.inputs.levels:
        source = "They are yours."
    elif snapshot.effects and plan.levels[0].name == snapshot.effects[0].against != "none":
        source = f"The cuts are estimated against {plan.levels[0].name}; the costs are assumptions."
    else:
        source = "These are assumptions."
    if not snapshot.periods and snapshot.counts.weeks > 1:
        source += " They come on top of whatever is in force today."
    rows = [("Levels", f"For a resident and a day: {levels}. {source}")]
    if len(snapshot.commuters):
        share = snapshot.settings.alpha / 12
        rows.append(("Routes", f"A commuter who is stopped loses {share:.2g} of a day each day."))
    if plan.capacity:
        rows.append(
            ("Capacity", f"{plan.capacity:,.0f} admissions a week, in all places together.")
        )
    if plan.worth or not plan.capacity:
        rows.append(("Worth", f"{amount(plan.worth)} person-days for each infection averted."))
    return rows

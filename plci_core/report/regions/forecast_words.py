"""The forecast, its replay and its assumptions, in sentences and in rows of text."""

from collections import Counter
from collections.abc import Sequence

from plci_core.base.statistics import Spread
from plci_core.base.words import counted
from plci_core.network.residents import rounded
from plci_core.regions.forecast.outlook import Outlook, PlaceOutlook
from plci_core.regions.forecast.replay import RegionReplay, ReplayScore
from plci_core.regions.snapshot import DAILY_CONTACTS, Snapshot
from plci_core.report.estimates import listed
from plci_core.report.printable import Cell

# The headline names up to so many places, but none for just a stray case or two.
NAMED_FIRST, STRAY_CASES = 5, 2
_UNITS = {
    "cases": ("case", "cases"),
    "admissions": ("admission", "admissions"),
    "absences": ("day of absence", "days of absence"),
}


def amount(value: float) -> str:
    """A large number to the digits that a model can tell.

    >>> amount(87_153), amount(4_230_000), amount(1.31e10), amount(3.4)
    ('87,000', '4.2 million', '13 billion', '3')
    """
    for size, word in ((1e9, "billion"), (1e6, "million")):
        if abs(value) >= 0.995 * size:
            digits = 3 if abs(value) >= 100 * size else 2
            return f"{float(f'{value / size:.{digits}g}'):,g} {word}".replace("-", "−")
    return rounded(value, 2 if abs(value) >= 1000 else 3)


def change(share: float) -> str:
    """
    >>> change(0.254), change(-0.1), change(0.001)
    ('+25%', '−10%', '0%')
    """
    return f"{share:+.0%}".replace("-", "−") if abs(share) >= 0.005 else "0%"


def some_of(names: Sequence[str], most: int = 12) -> str:
    """
    >>> some_of(["A", "B"]), some_of(["A", "B", "C", "D"], 2)
    ('A and B', 'A, B and 2 more')
    """
    shown = (
        list(names) if len(names) <= most + 1 else [*names[:most], f"{len(names) - most:,} more"]
    )
    return listed(shown)


def unit(outlook: Outlook) -> str:
    return _UNITS[outlook.measure][1]


def heading(snapshot: Snapshot) -> str:
    nouns = [f"made-up {noun}" if snapshot.inputs.made_up else noun for noun in snapshot.noun]
    places, day = counted(len(snapshot.names), *nouns), snapshot.show_day(snapshot.today)
    return f"{snapshot.disease.title} in {places}, as of {day}"


def attention_sentence(snapshot: Snapshot, outlook: Outlook) -> str:
    """Who needs attention first: the headline of a forecast."""
    if not outlook.attention:
        return f"No {snapshot.noun.one} has an outbreak that is still going on."
    trends = {place.name: place.trend for place in outlook.places}
    expected = {place.name: place.forecast[0].q50 - (place.usual or 0) for place in outlook.places}
    most_urgent, *others = outlook.attention[:NAMED_FIRST]
    first = [most_urgent, *(name for name in others if expected[name] > STRAY_CASES)]
    if len({trends[name] for name in first}) == 1:
        return f"Look first at {listed(first)}, where it is {trends[first[0]]}."
    return f"Look first at {listed([f'{name} ({trends[name]})' for name in first])}."


def outlook_sentences(snapshot: Snapshot, outlook: Outlook) -> list[str]:
    """Where things stand, where it is growing, and what comes next."""
    total, ahead = outlook.total, outlook.total.forecast
    last = counted(round(total.last_week or 0), *_UNITS[outlook.measure])
    now = f"The week to {snapshot.show_day(outlook.history_ends[-1])} had {last}"
    if total.usual is not None:
        now += f", against a usual {amount(total.usual)}"
    elif snapshot.counts.weeks > 1 and total.last_week:
        now += f", and the trend is {change(total.growth.q50)} a week ({_range(total.growth)})"
    tally = Counter(place.trend for place in outlook.places)
    parts = [
        (trend, tally[trend])
        for trend in ("growing", "arriving", "steady", "falling", "over")
        if tally[trend]
    ]
    where = [
        f"{trend} in {count:,}" if at else f"{trend} in {counted(count, *snapshot.noun)}"
        for at, (trend, count) in enumerate(parts)
    ]
    expected = [
        f"{amount(ahead[week].q50)} in the week to "
        f"{snapshot.show_day(outlook.forecast_ends[week], year=False)} "
        f"({amount(ahead[week].q05)} to {amount(ahead[week].q95)})"
        for week in sorted({0, len(ahead) - 1})
    ]
    return [
        f"{now}.",
        *([f"It is {listed(where)}."] if where else []),
        f"Expect about {', and '.join(expected)}.",
    ]


def _range(growth: Spread) -> str:
    return f"{change(growth.q05)} to {change(growth.q95)}"


def by_attention(outlook: Outlook) -> list[PlaceOutlook]:
    """Every place: those that need attention in their order, and then the others."""
    return sorted(
        outlook.places,
        key=lambda one: (one.rank is None, one.rank, -one.forecast[-1].q75 / one.population),
    )


def place_columns(snapshot: Snapshot, outlook: Outlook) -> list[str]:
    ends = sorted({outlook.forecast_ends[0], outlook.forecast_ends[-1]})
    return [
        snapshot.noun.one.capitalize(),
        "Last week",
        "For each 100" if snapshot.is_of_schools else "For each 100,000",
        "Growth a week",
        *(f"Week to {snapshot.show_day(end, year=False)}" for end in ends),
    ]


def place_row(snapshot: Snapshot, place: PlaceOutlook) -> list[Cell]:
    """Each detail is a 90% range, or the trend, or the usual level."""
    rate = None if place.rate is None else place.rate / (1000 if snapshot.is_of_schools else 1)
    usual = "" if place.usual is None else f"usually {place.usual:,.0f}"
    is_active = place.trend in ("growing", "steady", "falling")
    weeks = [place.forecast[at] for at in sorted({0, len(place.forecast) - 1})]
    return [
        Cell(place.name, place.trend),
        Cell("missing" if place.last_week is None else f"{place.last_week:,.0f}", usual),
        Cell("" if rate is None else f"{rate:,.{0 if rate >= 100 else 1}f}"),
        Cell(change(place.growth.q50), _range(place.growth)) if is_active else Cell(""),
        *(Cell(amount(one.q50), f"{amount(one.q05)}–{amount(one.q95)}") for one in weeks),
    ]


def table_note(outlook: Outlook) -> str:
    return (
        f"Figures are {unit(outlook)} a week. Nine in ten should fall within their range. The "
        "order is by the rate to expect in the next three weeks and by its growth, not by the "
        "total so far."
    )


def replay_sentences(replay: RegionReplay) -> list[str]:
    score = replay.score
    sentences = [
        f"Forecasts from {counted(len(replay.days), 'earlier date')} held {score.held_90:.0%} of "
        f"the counts within their 90% range, and {score.held_50:.0%} within their 50% range."
    ]
    if score.relative_loss is not None:
        verdict = "better" if score.relative_loss < 0.97 else "no better"
        sentences.append(
            f"They did {verdict} than “the same as last week”: their loss was "
            f"{score.relative_loss:.2f} of that rule's."
        )
    if score.held_90 < 0.8:
        sentences.append("The ranges were too narrow for these counts, so take today's as wider.")
    if not replay.as_reported:
        sentences.append(
            "They were made from today's table, cut at each date. If counts were revised since, "
            "forecasts made at the time would have done differently."
        )
    return sentences


REPLAY_COLUMNS = (
    "Weeks ahead", "Forecasts", "Loss ÷ the rule's", "Error ÷ the rule's", "Within 90%",
    "Within 50%",
)  # fmt: skip


def replay_rows(replay: RegionReplay) -> list[list[str]]:
    def row(title: str, score: ReplayScore) -> list[str]:
        ratios = (score.relative_loss, score.relative_error)
        return [
            title,
            f"{score.forecasts:,}",
            *("" if one is None else f"{one:.2f}" for one in ratios),
            f"{score.held_90:.0%}",
            f"{score.held_50:.0%}",
        ]

    weeks = [row(str(week), score) for week, score in enumerate(replay.by_week_ahead, start=1)]
    return [*weeks, row("All", replay.score)]


def effect_sentences(snapshot: Snapshot) -> list[str]:
    """What the levels of the past did, if the user gave them."""
    if not snapshot.periods:
        return []
    if not snapshot.effects:
        return [
            "The counts cannot tell what the levels did: that takes several places which were at "
            "different levels in the same weeks."
        ]
    return [
        *(
            f"Under {one.level}, R was {one.ratio:.2f} of that under {one.against} "
            f"(95% interval {one.low:.2f} to {one.high:.2f}; {one.place_weeks:,.0f} weeks)."
            for one in snapshot.effects
        ),
        "These compare places within the same week. Levels were not set at random, so they are "
        "associations.",
    ]


def assumption_rows(snapshot: Snapshot) -> list[tuple[str, str]]:
    """What the forecast and any plan take for granted, as (topic, text)."""
    disease, settings, routes = snapshot.disease, snapshot.settings, len(snapshot.commuters)
    r = f"R is {disease.r:g}" if snapshot.counts.weeks == 1 else "R is estimated from the counts"
    travel = (
        f"{counted(routes, 'route')}. A commuter makes {settings.alpha} of {DAILY_CONTACTS} daily "
        "contacts away from home. Other travel is not modelled."
    )
    timing = (
        f"{disease.title}, with {snapshot.model.generation_time:.1f} days from one infection to "
        f"the next, and {snapshot.delay} to a count. {r}."
    )
    shares = (
        f"{_share(snapshot.counted)} of infections reach the counts, and "
        f"{_share(snapshot.admitted)} end in hospital. The runs vary the infections behind each "
        "count by about a quarter."
    )
    immune = (
        f"{snapshot.immune:.0%} of residents, and those infected in the last year. The runs vary "
        "those still at risk by about a tenth."
    )
    if not routes:
        travel = "No flows were given, so no infection passes between places."
    return [("Disease", timing), ("Counted", shares), ("Immune", immune), ("Travel", travel)]


def _share(share: float) -> str:
    return f"{100 * share:.2g}%" if share < 0.995 else "100%"

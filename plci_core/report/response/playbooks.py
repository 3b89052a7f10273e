"""Playbooks side by side: their order, their looks, and their figures as text and as data."""

from dataclasses import asdict
from typing import Any

from plci_core.base.words import counted
from plci_core.formats import Table
from plci_core.report.policy_looks import METHOD_LOOKS, OTHER_LOOKS, Look
from plci_core.report.printable import Cell
from plci_core.response.prepare import Preparation
from plci_core.response.respond import Response
from plci_core.response.results import Choice, Outcome, Spread
from plci_core.response.wording.choice import about, chance

Result = Preparation | Response

FOR_COMPARISON = "For comparison only: without the guidance"
RECOMMENDED = METHOD_LOOKS["marginal"]
# The standard playbooks take the looks of the methods that are most like them.
_LIKE = {
    "nothing": "ninr",
    "isolate": "mnw",
    "trace": "quarantine",
    "close-1": "sael",
    "close-2": "suel",
    "apart": "mxw",
    "close-all": "lockdown",
}
_FIGURES = (
    *("spec", "title", "rule", "standard", "offered", "on_front", "infected_mean", "infected_se"),
    *("cost_mean", "cost_se", "score_mean", "score_se", "large_chance"),
)


def ranked(choice: Choice) -> list[str]:
    """The recommended playbook's name, then the others from the lowest score."""
    scores = {name: one.score_mean for name, one in choice.playbooks.items()}
    return sorted(scores, key=lambda name: (name != choice.recommended, scores[name]))


def distinct_playbooks(choice: Choice) -> list[str]:
    """As `ranked`, with the options first, and without those that come to the same as another."""
    names = list(dict.fromkeys([*choice.options, *ranked(choice)]))
    figures = [
        (one.infected_mean, one.cost_mean) for one in map(choice.playbooks.__getitem__, names)
    ]
    return [
        name
        for at, name in enumerate(names)
        if name in choice.options or figures[at] not in figures[:at]
    ]


def playbook_looks(choice: Choice) -> dict[str, Look]:
    """A star for the recommended playbook, solid marks for standard ones, and hollow for others."""
    looks, others = {}, 0
    for name in ranked(choice):
        like = _LIKE.get(choice.playbooks[name].spec)
        if name == choice.recommended or like:
            looks[name] = RECOMMENDED if name == choice.recommended else METHOD_LOOKS[like or ""]
        else:
            looks[name] = OTHER_LOOKS[others % len(OTHER_LOOKS)]
            others += 1
    return looks


def span(spread: Spread) -> str:
    """Where nine outcomes in ten lie."""
    low, high = about(spread.q05), about(spread.q95)
    return low if low == high else f"{low} to {high}"


def reports_of(outcome: Outcome) -> Spread | None:
    """The forecast of reports, which only an outbreak that is under way has."""
    return getattr(outcome, "reports", None)


def playbook_columns(choice: Result, days: int | None = None) -> list[str]:
    """`days` is the length of the forecast, for an outbreak that is under way."""
    lost = choice.conditions.setting.days_lost.capitalize()
    if days is None:
        return ["Playbook", "Infections", lost, f"Chance of {choice.large_from:,}+", "Score"]
    return ["Playbook", f"New cases in {days} days", "Infections to come", lost, "Score"]


def playbook_rows(choice: Choice) -> dict[str, list[Cell]]:
    """By name, the options first. A cell's detail is the range of nine outcomes in ten."""
    rows = {}
    for name in dict.fromkeys([*choice.options, *ranked(choice)]):
        one = choice.playbooks[name]
        infected = Cell(about(one.infected_mean), span(one.infected))
        cost = Cell(about(one.cost_mean), span(one.cost) if one.cost_mean else "")
        if reports := reports_of(one):
            figures = [Cell(about(reports.q50), span(reports)), infected, cost]
        else:
            figures = [infected, cost, Cell(chance(one.large_chance))]
        title = f"{RECOMMENDED.glyph} {one.title}" if name == choice.recommended else one.title
        rows[name] = [Cell(title, one.rule), *figures, Cell(f"{one.score_mean:,.0f}")]
    return rows


def playbook_note(choice: Result) -> str:
    lost = choice.conditions.setting.days_lost
    return (
        f"{RECOMMENDED.glyph} is recommended. Figures are from "
        f"{counted(choice.runs, 'simulated outbreak')} each, and ranges hold 9 in 10 of them. "
        f"Infections include those that nobody notices. {lost.capitalize()} are added up over the "
        "people whom a rule keeps away, without the ill; days of keeping apart count in part. The "
        f"score is {lost} + {choice.worth:,.6g} × infections: lower is better."
    )


def shown_playbooks(choice: Choice) -> tuple[list[str], list[str]]:
    """The names of the ways to act, and of those that are there only for comparison.

    Under guidance the ways to act are just the options: the others are variants of those.
    """
    names = distinct_playbooks(choice)
    compared = [name for name in names if not choice.playbooks[name].offered]
    return list(choice.options) if compared else names, compared


def playbooks_json(choice: Choice) -> dict[str, dict[str, Any]]:
    found = {}
    for name, one in choice.playbooks.items():
        spreads = {"infected": one.infected, "cost": one.cost, "reports": reports_of(one)}
        found[name] = {field: getattr(one, field) for field in _FIGURES}
        found[name] |= {field: asdict(spread) for field, spread in spreads.items() if spread}
    return found


def choice_json(choice: Choice) -> dict[str, Any]:
    return {
        "playbooks": playbooks_json(choice),
        "recommended": choice.recommended,
        "options": list(choice.options),
        "summary": list(choice.summary),
        "evidence": choice.evidence and asdict(choice.evidence),
        "runs": choice.runs,
        "worth": choice.worth,
        "large_from": choice.large_from,
    }


def playbook_table(choice: Choice) -> Table:
    figures, records = playbooks_json(choice), []
    for name in ranked(choice):
        record = {"playbook": name, "recommended": name == choice.recommended}
        for field, value in figures[name].items():
            parts = value.items() if isinstance(value, dict) else ()
            record |= {f"{field}_{q}": part for q, part in parts} or {field: value}
        records.append(record)
    return Table("Playbooks", list(records[0]), [list(record.values()) for record in records])


def curves_table(choice: Choice) -> Table:
    rows = [
        (name, day, *means)
        for name in ranked(choice)
        for curves in [choice.playbooks[name].curves]
        for day, means in enumerate(
            zip(*(curves[one].mean for one in ("infected", "reported", "cost")), strict=True)
        )
    ]
    return Table("By day", ("playbook", "day", "infected_mean", "reported_mean", "cost_mean"), rows)

"""Today's advice as a file to hand on: the briefing, a workbook, a table or JSON."""

import json
from collections.abc import Callable, Sequence
from dataclasses import asdict
from typing import Any

from plci_core.formats import Table, csv_bytes, xlsx_bytes
from plci_core.formats.cases.days import plain_day
from plci_core.report.response import assumptions, playbooks
from plci_core.report.response.briefing import briefing_html
from plci_core.report.response.work_lists import CONFIDENTIAL, actions_table, people_tables
from plci_core.response.advice.values import Action, StayHome
from plci_core.response.respond import Response

_ACTION_FIELDS = (
    "kind", "who", "until", "why", "text", "people", "basis", "provisional", "missed", "done",
)  # fmt: skip
_PERSON_FIELDS = ("id", "name", "community", "where", "until", "why", "basis", "provisional")


def writers(
    names: bool = False, drill: bool = False, notes: Sequence[str] = ()
) -> dict[str, Callable[[Response], bytes]]:
    """`notes` are those of the line list. They name people, so the briefing never has them."""
    return {
        ".html": lambda response: briefing_html(response, names, drill),
        ".xlsx": lambda response: workbook(response, notes),
        ".csv": lambda response: csv_bytes(playbooks.playbook_table(response)),
        ".json": lambda response: json.dumps(as_json(response, notes), indent=2).encode(),
    }


def workbook(response: Response, notes: Sequence[str] = ()) -> bytes:
    said = [response.headline, response.outlook, *response.nowcast.summary, *response.summary]
    said += filter(None, (response.advice.course.text, response.considering))
    said += [*response.notes, *notes, CONFIDENTIAL]
    return xlsx_bytes(
        [
            *people_tables(response.advice),
            actions_table(response.advice),
            playbooks.playbook_table(response),
            forecast_table(response),
            assumptions.about_table(response.conditions, response.worth, said),
        ]
    )


def forecast_table(response: Response) -> Table:
    """The cases of each day so far, then the reports to expect under the advice."""
    now, fan = response.nowcast, asdict(response.playbooks[response.adopted].fan)
    past = [
        (*counts, *[None] * len(fan)) for counts in zip(now.by_onset, now.by_report, strict=True)
    ]
    ahead = [(None, None, *figures) for figures in zip(*fan.values(), strict=True)]
    rows = [
        (plain_day(day, now.dated), *row) for day, row in enumerate(past + ahead, now.first_day)
    ]
    return Table(
        "By day", ("day", "fell_ill", "reported", *(f"forecast_{one}" for one in fan)), rows
    )


def as_json(response: Response, notes: Sequence[str] = ()) -> dict[str, Any]:
    """What `plci respond --json` prints. Keys may be added, but these stay."""
    now, advice = response.nowcast, response.advice
    declared = advice.course.declared_day
    return {
        **assumptions.conditions_json(response.conditions),
        "today": response.today,
        "days": response.nowcast.days,
        "cases_used": response.cases_used,
        "r": asdict(response.r),
        "unreported": asdict(response.unreported),
        "over_chance": response.nowcast.over_chance,
        "headline": response.headline,
        "outlook": response.outlook,
        "warnings": list(response.warnings),
        **playbooks.choice_json(response),
        "forecast": asdict(now.reports),
        "adopted": response.adopted,
        "considering": response.considering,
        "actions": [_with_rules(one, _ACTION_FIELDS) for one in response.actions],
        "stay_home": [_with_rules(one, _PERSON_FIELDS) for one in response.stay_home],
        "returning": [_with_rules(one, _PERSON_FIELDS) for one in advice.returning],
        "reminders": [one.text for one in advice.reminders],
        "declared_on": None if declared is None else plain_day(declared, now.dated),
        "over_on": response.over_on,
        "staff_off": [
            {"day": plain_day(now.day + ahead, now.dated), "off": off}
            for ahead, off in enumerate(now.staff_off)
        ],
        "unknown_ids": list(response.unknown_ids),
        "notes": list(dict.fromkeys([*response.notes, *notes])),
        "seconds": response.seconds,
    }


def _with_rules(one: Action | StayHome, fields: Sequence[str]) -> dict[str, Any]:
    rules = [asdict(rule) for rule in one.rules]
    return {field: getattr(one, field) for field in fields} | {"rules": rules}

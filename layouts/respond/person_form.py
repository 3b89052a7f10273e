"""The fields for one person's illness and record, and what was typed in them."""

from typing import Any

import dash_mantine_components as dmc
from dash import html
from dash.development.base_component import Component

from layouts.components.forms import field_id
from layouts.respond import parts
from layouts.respond.current import text
from plci_core.base.words import counted
from plci_core.formats.cases.line_list import Case
from plci_core.response.advice.illness import MISSING
from plci_core.response.advice.values import Advice
from plci_core.workspace.situations import people
from plci_core.workspace.situations.cases import (
    DAY_LABELS,
    events_in_use,
)
from plci_core.workspace.situations.guidance import rules_in_force
from plci_core.workspace.situations.situation import CASE_DAYS, Situation

FORM = "respond-person-form"
RISKS = {
    "pregnant": "Pregnant",
    "immunosuppressed": "Weak immune system",
    "infant": "Under a year old",
    "other": "Other",
}
OFFERED_DOSES = 6


def _day_field(
    situation: Situation, name: str, label: str, day: int | None, **props: Any
) -> Component:
    show = situation.cases.show_day
    return dmc.TextInput(
        id=field_id(FORM, name), label=label, value="" if day is None else show(day), size="xs",
        placeholder=f"such as {show(situation.today, year=False)}", autoComplete="off", **props,
    )  # fmt: skip


def _box(name: str, label: str, checked: bool) -> Component:
    return dmc.Checkbox(id=field_id(FORM, name), label=label, checked=checked, size="xs", mb=7)


def illness_fields(situation: Situation, case: Case, advice: Advice | None) -> list[Any]:
    """The days that this disease's rules count from come first."""
    first = ["onset", *events_in_use(situation)]
    rows = advice.stay_home if advice else ()
    wanted = next((row.settled_by for row in rows if row.id == case.id), "")

    def fields(names: list[str]) -> list[Component]:
        return [
            _day_field(
                situation, name, DAY_LABELS[name], getattr(case, name),
                className="is-wanted" if wanted and wanted == MISSING.get(name) else "",
            )
            for name in names
        ]  # fmt: skip

    main = [*fields(first), _box("still_ill", "Still ill", case.still_ill)]
    rest = fields([name for name in CASE_DAYS if name not in first])
    return [
        html.H3("Their illness"),
        html.Div(main, className="respond-fields"),
        parts.folded("Other dates", html.Div(rest, className="respond-fields")),
    ]


def record_fields(situation: Situation, person: int, is_a_case: bool) -> list[Any]:
    """For a case, a dose or a risk changes nothing any more, so these are folded away."""
    who, record = situation.network.ids[person], situation.dose_records[person]
    preset, fields = situation.disease.preset, []
    if preset is None or preset.vaccine or record.is_known:
        earlier = people.earlier_doses(situation, person)
        counts = {
            str(count): counted(count, "dose")
            for count in range(1, max(OFFERED_DOSES, earlier or 0) + 1)
        }
        fields += [
            dmc.Select(
                id=field_id(FORM, "earlier_doses"), label="Doses before this outbreak", size="xs",
                data=parts.choices({"0": "None", **counts}), placeholder="Record not found",
                value=None if earlier is None else str(earlier), allowDeselect=False,
            ),
            _day_field(situation, "dose", "A new dose, given on", None),
        ]  # fmt: skip
    fields.append(_box("immune", "Immune (had it, or a blood test)", record.immune))
    given = people.protection_of(situation, who).prophylaxis
    offered = [rule.text for rule in rules_in_force(situation) if rule.kind == "prophylaxis"]
    if offered or given is not None:
        label = f"{parts.capitalised(offered[0]) if offered else 'Prophylaxis'} given on"
        fields.append(_day_field(situation, "prophylaxis", label, given))
    if situation.setting.name != "workplace":
        member = situation.setting.member.one
        fields.append(
            dmc.Select(
                id=field_id(FORM, "role"), label="Role", size="xs", allowDeselect=False,
                data=parts.choices({member: member.capitalize(), "staff": "Staff"}),
                value=people.role_of(situation, person),
            )
        )  # fmt: skip
    risks = dmc.CheckboxGroup(
        parts.row(
            *(dmc.Checkbox(label=label, value=risk, size="xs") for risk, label in RISKS.items())
        ),
        id=field_id(FORM, "high_risk"),
        label="At high risk",
        value=list(situation.people.record_of(person).high_risk),
        size="xs",
    )
    days = ", ".join(map(situation.cases.show_day, record.dose_days))
    content = [
        parts.caption(f"Doses with a date: {days}." if days else None),
        html.Div(fields, className="respond-fields"),
        risks,
    ]
    title = "Their record"
    return (
        [parts.folded(title, html.Div(content, className="respond-dialog"))]
        if is_a_case
        else [html.H3(title), *content]
    )


def typed_record(entered: dict[str, Any]) -> dict[str, Any]:
    """Those of the form's fields that are about a person's record, as plain values."""
    typed: dict[str, Any] = {
        name: text(entered[name]) for name in ("dose", "prophylaxis", "role") if name in entered
    }
    if (count := text(entered.get("earlier_doses"))).isascii() and count.isdecimal():
        typed["earlier_doses"] = int(count[:4])
    if "immune" in entered:
        typed["immune"] = entered["immune"] is True
    if isinstance(entered.get("high_risk"), list):
        typed["high_risk"] = entered["high_risk"]
    return typed


def typed_illness(situation: Situation, case: Case, entered: dict[str, Any]) -> dict[str, Any]:
    """Those of the form's fields on an illness that were changed."""
    typed: dict[str, Any] = {}
    for name in entered.keys() & CASE_DAYS:
        day = getattr(case, name)
        if text(entered[name]) != ("" if day is None else situation.cases.show_day(day)):
            typed[name] = text(entered[name])
    if bool(entered.get("still_ill", case.still_ill)) != case.still_ill:
        typed["still_ill"] = not case.still_ill
    return typed

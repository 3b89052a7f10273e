"""The choice of a playbook as a file to hand on: a report, a workbook, a table or JSON."""

import json
from collections.abc import Callable
from dataclasses import asdict
from typing import Any

from plci_core.base.words import counted
from plci_core.formats import csv_bytes, xlsx_bytes
from plci_core.report.printable import FigureRow, render
from plci_core.report.response import assumptions, playbook_figures, playbooks
from plci_core.response.prepare import Preparation


def basis(found: Preparation) -> str:
    first = counted(found.initial, "person is", "people are")
    return f"{assumptions.place(found.conditions)}. At the start, {first} infected."


def report_html(found: Preparation) -> bytes:
    rival = [found.evidence.rival] if found.evidence else []
    compared = list(dict.fromkeys([found.recommended, *rival, *found.options[1:2]]))
    curves = [playbook_figures.curves_figure(found, compared, one) for one in ("infected", "cost")]
    rows, (offered, others) = playbooks.playbook_rows(found), playbooks.shown_playbooks(found)
    return render(
        "response/preparation.html",
        title=f"A playbook for {found.conditions.disease.title}",
        basis=basis(found),
        summary=found.summary,
        notes=found.notes,
        columns=playbooks.playbook_columns(found),
        rows=[rows[name] for name in offered],
        other_columns=[playbooks.FOR_COMPARISON, *playbooks.playbook_columns(found)[1:]],
        other_rows=[rows[name] for name in others],
        guidance_name=found.conditions.guidance,
        rules=[str(rule) for rule in found.guidance],
        days_lost=found.conditions.setting.days_lost,
        note=playbooks.playbook_note(found),
        front=FigureRow(
            [playbook_figures.front_figure(found)],
            playbook_figures.FRONT_CAPTION,
            key=playbook_figures.playbook_key(found),
        ),
        curves=FigureRow(
            curves,
            playbook_figures.CURVES_CAPTION,
            230,
            playbook_figures.playbook_key(found, compared),
        ),
        disease=assumptions.disease_rows(found.conditions.disease),
        assumptions=assumptions.assumption_rows(found.conditions, found.worth),
        left_out=assumptions.LEFT_OUT,
        guidance=assumptions.GUIDANCE,
    )


def workbook(found: Preparation) -> bytes:
    about = assumptions.about_table(found.conditions, found.worth, [*found.summary, *found.notes])
    return xlsx_bytes([playbooks.playbook_table(found), playbooks.curves_table(found), about])


def as_json(found: Preparation) -> dict[str, Any]:
    """What `plci prepare --json` prints. Keys may be added, but these stay."""
    return {
        **assumptions.conditions_json(found.conditions),
        "initial": found.initial,
        **playbooks.choice_json(found),
        "rules": [asdict(rule) for rule in found.guidance],
        "notes": list(found.notes),
        "seconds": found.seconds,
    }


WRITERS: dict[str, Callable[[Preparation], bytes]] = {
    ".html": report_html,
    ".xlsx": workbook,
    ".csv": lambda found: csv_bytes(playbooks.playbook_table(found)),
    ".json": lambda found: json.dumps(as_json(found), indent=2).encode(),
}

"""What a result rests on, in words, each figure of the disease with its source."""

from dataclasses import asdict
from typing import Any

import plci_core
from plci_core.base.words import counted
from plci_core.disease.disease import Disease
from plci_core.disease.presets import FIGURES, PRESETS
from plci_core.formats import Table
from plci_core.report.printable import Cell
from plci_core.response.assumptions import Assumptions
from plci_core.response.conditions import Conditions
from plci_core.response.respond import Response
from plci_core.response.settings import PEOPLE, STAFF

STAFF_DAYS = 5
GUIDANCE = (
    "This supports your health authority's guidance and does not replace it. Rules differ and "
    "change: where they do, follow the authority. It gives no medical advice about any person."
)
RANGES = (
    "Ranges hold 9 in 10 simulated outbreaks. Real ones fall outside more often, as after a "
    "sudden burst or late reports."
)
LEFT_OUT = (
    "Hygiene, ventilation, masks, tests, treatment and vaccination during the outbreak.",
    "Differences between people in how infectious they are, and changes in their behaviour.",
    "Spread by food, water or surfaces, and meetings elsewhere while a place is closed.",
    "Other costs than days at home, such as parents' time off work.",
)


def disease_rows(disease: Disease) -> list[tuple[str, str, Cell]]:
    """Each figure's name, its value, and its source over how it was reached."""
    preset, labels = PRESETS.get(disease.name), Assumptions.describe()
    rows = []
    for field in FIGURES:
        value, figure = getattr(disease, field), preset.figures[field] if preset else None
        if figure is None:
            basis = Cell("Assumption")
        elif value != figure.value:
            basis = Cell("Set by you", f"The preset has {figure.value:g}.")
        else:
            basis = Cell(figure.source or "Assumption", figure.basis)
        rows.append((labels[field].label, f"{value:g}", basis))
    return rows


def population(conditions: Conditions) -> str:
    people, groups = counted(conditions.people, *PEOPLE), conditions.communities
    if 0 < conditions.staff < conditions.people:
        members = counted(conditions.people - conditions.staff, *conditions.setting.member)
        people = f"{members} and {counted(conditions.staff, *STAFF)}"
        groups = conditions.member_communities
    return people if groups < 2 else f"{people} in {counted(groups, *conditions.community_noun)}"


def place(conditions: Conditions) -> str:
    """The network's name with its size, for a line under a heading."""
    size = population(conditions)
    return size if conditions.network in ("", size) else f"{conditions.network}: {size}"


def staff_words(response: Response) -> list[str]:
    """How many staff are off on each of the next days. Empty where that is not followed."""
    now = response.nowcast
    days = ", ".join(
        f"{response.advice.show(now.day + ahead)}: {off:.0f}"
        for ahead, off in enumerate(now.staff_off[:STAFF_DAYS])
    )
    staff = response.conditions.staff
    return [f"Of {staff:,} staff, expect so many to be off. {days}."] if days else []


def assumption_rows(conditions: Conditions, worth: float) -> list[tuple[str, str]]:
    assumed = conditions.assumptions
    shut = ", ".join(map(str.strip, (assumed.shut_days or "").split(","))).replace("..", " to ")
    stopped = f"Staying home or apart stops {assumed.compliance:.0%} of exposures outside the home."
    trade = f"Averting one infection is worth {worth:,.6g} {conditions.setting.days_lost}"
    if conditions.setting.residential:
        in_room = min(assumed.room_compliance, assumed.compliance)
        stopped = (
            f"Staying off work or apart stops {assumed.compliance:.0%} of exposures, and staying "
            f"in one's room {in_room:.0%}."
        )
    if conditions.resident_weight != 1:
        trade += f", and {worth * conditions.resident_weight:,.6g} for a resident"
    return [
        ("Setting", conditions.setting.title),
        ("People", f"{place(conditions)}. {conditions.immunity}"),
        ("Who meets whom", conditions.mixing),
        ("Compliance", stopped),
        (
            "Days off",
            f"Everyone is at home anyway on {shut}."
            if shut
            else "None: weekends count as ordinary days.",
        ),
        ("Trade-off", f"{trade}."),
    ]


def disease_texts(disease: Disease) -> list[tuple[str, str]]:
    figures = [
        (name, f"{value}. {basis.text}. {basis.detail}".strip())
        for name, value, basis in disease_rows(disease)
    ]
    return [("Disease", disease.title), *figures]


def about_table(conditions: Conditions, worth: float, findings: list[str]) -> Table:
    rows = [
        *(("Finding", text) for text in findings),
        *disease_texts(conditions.disease),
        *assumption_rows(conditions, worth),
        *(("Left out", text) for text in LEFT_OUT),
        ("Guidance", GUIDANCE),
    ]
    return Table("About", ("topic", "text"), rows)


def conditions_json(conditions: Conditions) -> dict[str, Any]:
    """What every JSON result starts with: enough to repeat it."""
    return {
        "version": 1,
        "plci_version": plci_core.__version__,
        "network": conditions.network,
        "people": conditions.people,
        "disease": asdict(conditions.disease),
        "assumptions": conditions.assumptions.model_dump(exclude={"disease", *FIGURES}),
        "setting": conditions.setting.name,
        "guidance": conditions.guidance or None,
        "seed": conditions.seed,
    }

"""The page's frame. Callbacks fill it, and assets/respond/respond.css shows what applies."""

from dash import html
from dash.development.base_component import Component

from layouts.components.job_panel import job_panel
from layouts.respond import (
    bar,
    cases_dialog,
    current,
    disease_dialog,
    guidance_dialog,
    handouts,
    letters_dialog,
    lists,
    measures_dialog,
    namesakes,
    opening,
    outlook,
    people_dialog,
    person_dialog,
    playbooks,
    results,
    rule_dialog,
    setup_steps,
    situations_dialog,
    today,
    who,
)
from layouts.respond.findings import PANEL
from plci_core.limitation.scenario.scenario import Scenario

HELP = (
    "Choose the setting and the disease, give your list of people, and enter who fell ill when. "
    "Public guidance then says who stays away and until when, and who is offered what. Click a "
    "name or a line for the rule and its source.",
    "PLCI also simulates many playbooks: rules that could be added to the guidance. One that "
    "clearly pays is shown as worth considering, and joins the lists only if you adopt it.",
    "Come back each day: add the new cases and dates, enter the doses and the records found, and "
    "mark what was done. The arrows move today, and only what was reported by then is used. A "
    "drill gives you a made-up outbreak to practise on.",
    "Names stay on this server, for this browser alone. A briefing or a link leaves them out "
    "unless you ask for them, and Situations → Delete removes them for good.",
)


def layout(_scenario: Scenario) -> Component:
    dialogs = (
        people_dialog, cases_dialog, measures_dialog, disease_dialog, situations_dialog,
        guidance_dialog, rule_dialog, person_dialog, letters_dialog, namesakes, playbooks, handouts,
    )  # fmt: skip
    cards = [
        today.card(),
        lists.card(),
        outlook.card(),
        results.curve_card(),
        who.card(),
        playbooks.card(),
        results.replay_card(),
        outlook.certainty_card(),
    ]
    return html.Div(
        [
            bar.layout(),
            setup_steps.layout(),
            job_panel(PANEL),
            html.Div(cards, className="respond-cards"),
            *(module.dialog() for module in dialogs),
            current.stores(),
            opening.stores(),
            results.stores(),
        ],
        id="respond",
        className="respond",
    )

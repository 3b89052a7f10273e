"""Today's lists. They need no simulation, so they hold even where a forecast is refused."""

from dataclasses import replace

from plci_core.base.errors import PlciError
from plci_core.response.advice.advice import advice_for
from plci_core.response.advice.values import Advice
from plci_core.response.model import Model
from plci_core.response.nowcast.known_cases import DatedCase, KnownCases
from plci_core.response.playbook import Playbook
from plci_core.response.situation import LOWEST_R, is_listed_by, taken_measures, with_roles_of
from plci_core.response.situation import Situation as Outbreak
from plci_core.workspace.situations.situation import Situation

# The playbook that adds nothing to the guidance, or without any, that keeps just the ill away.
FLOOR = "isolate"
WITHOUT_PLAYBOOK = (
    "The playbook that you adopted cannot be applied to these cases, so the lists follow the "
    "guidance alone."
)


def todays_lists(situation: Situation, playbook: str | None = None) -> Advice:
    """By the guidance, the measures entered, and a playbook: by default the adopted one."""
    spec, floor = (
        situation.as_applied(one) for one in (playbook or situation.adopted or FLOOR, FLOOR)
    )
    # How fast it spreads is nothing to the lists, and must not get them refused.
    assumed = situation.assumed.replace(r=LOWEST_R, noticed=1, shares=None)
    cases, today = situation.cases, situation.cases.plain_day(situation.today)
    try:
        outbreak = Outbreak.of(
            situation.population, cases, assumed, today, situation.entered, situation.rules
        )
    except PlciError:
        advice = advice_for(_unplaced(situation), Playbook.parse(floor))
        if spec == floor:
            return advice
        return replace(advice, warnings=(WITHOUT_PLAYBOOK, *advice.warnings))
    return advice_for(outbreak, Playbook.parse(spec))


def _unplaced(situation: Situation) -> Outbreak:
    """Without placing the cases among the people, which only a playbook's own rules need."""
    cases, today, measures = situation.cases, situation.today, situation.entered
    listed = tuple(case for case in cases.cases if is_listed_by(case, today))
    network = with_roles_of(listed, situation.people) if situation.has_names else situation.people
    model = Model.of(
        network, situation.assumed.replace(r=0, shares=None), situation.rules, cases.dated
    )
    model = replace(model, origin=today)
    known = KnownCases.of(model, False, [DatedCase(today, today, "", "", False, False)], today)
    taken = taken_measures(model, measures)
    return Outbreak(model, cases, listed, known, measures, taken, situation.has_names)


def asked_for(situation: Situation, playbook: str) -> dict[tuple[str, str], int]:
    """By kind and subject, the last day of each measure that a playbook asks for today."""
    if not situation.has_cases or situation.today < situation.reports[0].report:
        return {}
    advice = todays_lists(situation, playbook)
    asked = {(one.kind, one.who): one.last for action in advice.actions for one in action.measures}
    return asked | {("home", row.id): row.until_day for row in advice.stay_home}

"""New situations: among the made-up people of a setting, or among those of a network."""

from dataclasses import replace
from typing import cast

from plci_core.disease.guidance.guidance import for_language
from plci_core.network.example_rosters import example_roster
from plci_core.network.network import Network
from plci_core.response.assumptions import Assumptions
from plci_core.workspace.situations.drills import new_drill
from plci_core.workspace.situations.people import usual_shut_days
from plci_core.workspace.situations.situation import GuidanceName, Situation

# At its usual R, influenza mostly dies out by itself, which would leave nothing to practise on.
DRILL_FLU_R = 2


def new_situation(language: str, network: Network | None = None) -> Situation:
    """With the guidance for a browser's language. Without a network, in the example school."""
    situation = Situation(
        network=network or example_roster("school"), guidance=_guidance_for(language)
    )
    assumptions = situation.assumptions.replace(shut_days=usual_shut_days(situation))
    return replace(situation, assumptions=assumptions)


def example_drill(disease: str, setting: str, seed: int | None, language: str = "") -> Situation:
    """The same for everyone who gives the same disease, setting and seed."""
    checked = Assumptions.of(disease, {"setting": setting})
    situation = new_situation(language, example_roster(checked.setting or "school"))
    r = DRILL_FLU_R if disease == "flu" else None
    assumptions = situation.assumptions.replace(disease=disease, setting=setting, r=r)
    return new_drill(replace(situation, assumptions=assumptions), seed)


def as_reopened(situation: Situation, language: str) -> Situation:
    """One that was saved before there was guidance takes that of the browser's language."""
    if not situation.predates_guidance:
        return situation
    return replace(situation, guidance=_guidance_for(language))


def _guidance_for(language: str) -> GuidanceName:
    return cast(GuidanceName, for_language(language))

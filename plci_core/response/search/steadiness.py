"""Keeping a recommendation as it is when its own actions are entered as done."""

from dataclasses import replace

from plci_core.formats.cases.line_list import Measure
from plci_core.response.advice.advice import advice_for
from plci_core.response.playbook import Playbook
from plci_core.response.search.choosing import Decide
from plci_core.response.search.racing import Found
from plci_core.response.simulation import Simulator
from plci_core.response.situation import RECORDED_KINDS, Situation


def steadily(situation: Situation, simulate: Simulator, adopted: Playbook, decide: Decide) -> Found:
    """Decide without today's entries, as long as those only say that the advice was followed.

    Any other entry of today is news, and the decision is made with it.
    """
    todays = [one for one in situation.measures if one.first == situation.today]
    if not todays:
        return decide(simulate)
    before = situation.with_measures(one for one in situation.measures if one not in todays)

    def deciding_with(entries: list[Measure]) -> Found:
        taken = situation.with_measures([*before.measures, *entries]).taken
        return decide(replace(simulate, start=replace(simulate.start, taken=taken)))  # type: ignore[type-var]

    found = deciding_with([])
    news = _unasked(before, adopted, todays)
    return deciding_with(news) if news and _unasked(before, found.winner, news) else found


def _unasked(situation: Situation, playbook: Playbook, entries: list[Measure]) -> list[Measure]:
    """The entries that a playbook's advice does not call for."""
    advice = advice_for(situation, playbook)
    asked = {(one.kind, one.who): one.last for action in advice.actions for one in action.measures}
    asked |= {("home", row.id): row.until_day for row in advice.stay_home}
    simulated = (one for one in entries if one.kind not in RECORDED_KINDS)
    return [one for one in simulated if asked.get((one.kind, one.who), one.last - 1) < one.last]

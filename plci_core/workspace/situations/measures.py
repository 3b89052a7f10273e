"""The measures that were taken in a situation, and the earlier advice that they are ticked from."""

from collections.abc import Iterable
from dataclasses import replace

from plci_core.base.errors import PlciError
from plci_core.formats.cases.days import LONGEST_GAP
from plci_core.formats.cases.line_list import Measure
from plci_core.formats.tables.cell_text import listed
from plci_core.network.people_finder import PeopleFinder
from plci_core.response.advice.values import Advice
from plci_core.response.measures.catalogue import entries_of
from plci_core.response.measures.measure import Entry
from plci_core.response.situation import RECORDED_KINDS
from plci_core.workspace.situations.cases import typed_day
from plci_core.workspace.situations.lists import FLOOR, asked_for
from plci_core.workspace.situations.names import listed_person
from plci_core.workspace.situations.situation import Advised, Situation

ASKED_DAYS = 14
LONGEST_MEASURE = 365


def possible_entries(situation: Situation) -> dict[str, Entry]:
    """What can be entered as taken, in this setting and for these people."""
    model = situation.model
    entries = {kind: entry for kind, (entry, _) in entries_of(model).items()}
    has_groups, staff = model.network.communities > 1, model.roles.staff
    is_possible = {
        "home": situation.has_names,
        "close": has_groups,
        "apart": has_groups,
        "exclude": bool(model.immunity.on_record.any() or model.rules("exclude", "vaccinate")),
        "cohort": model.setting.residential or (staff.any() and not staff.all()),
    }
    return {kind: entry for kind, entry in entries.items() if is_possible.get(kind, True)}


def typed_measure(situation: Situation, kind: str, who: str, first: str, last: str) -> Measure:
    network, cases = situation.network, situation.cases
    if (entry := possible_entries(situation).get(kind)) is None:
        raise PlciError("Choose what was done.")
    if not (first and last):
        raise PlciError("Enter the measure's first day and its last.")
    start, end = typed_day(cases, first), typed_day(cases, last)
    if not 0 <= end - start <= LONGEST_MEASURE:
        problem = "ends before it starts" if end < start else "lasts more than a year"
        raise PlciError(f"From {cases.show_day(start)} to {cases.show_day(end)} {problem}.")
    if abs(start - situation.today) > LONGEST_GAP:
        raise PlciError(
            f"{cases.show_day(start)} is far from today, {cases.show_day(situation.today)}."
        )
    if entry.subject == "person":
        return Measure(kind, network.ids[listed_person(situation, who)], start, end)
    if entry.subject == "nobody" or (entry.subject == "community or everyone" and not who):
        return Measure(kind, "", start, end)
    if group := PeopleFinder(network).find_community(who):
        return Measure(kind, group, start, end)
    raise PlciError(f"Choose a {situation.model.noun.one}: {listed(network.community_names)}.")


def with_measures(situation: Situation, more: Iterable[Measure]) -> Situation:
    """Earlier advice that is now being followed is no longer asked about."""
    measures = tuple(dict.fromkeys((*situation.measures, *more)))

    def is_followed(advised: Measure) -> bool:
        alike = (one for one in measures if (one.kind, one.who) == (advised.kind, advised.who))
        return any(one.first <= advised.last <= one.last for one in alike)

    unanswered = (one for one in situation.advised if not all(map(is_followed, one.measures)))
    return replace(situation, measures=measures, advised=tuple(unanswered))


def without_measures(situation: Situation, positions: Iterable[int]) -> Situation:
    gone = set(positions)
    kept = tuple(one for at, one in enumerate(situation.measures) if at not in gone)
    return replace(situation, measures=kept)


def in_step_with_guidance(before: Situation, after: Situation) -> Situation:
    """Where a change has the guidance ask for less, an entry that followed it ends sooner too.

    So a record that is found frees a pupil who was ticked as staying home. An entry that went
    beyond the guidance stays as it is.
    """
    today = before.today
    pending = [measure for one in after.advised for measure in one.measures]
    is_pending = any(one.first <= today <= one.last for one in (*after.measures, *pending))
    if not is_pending or before.cases.dated != after.cases.dated:
        return after
    asked, still_asked = (
        asked_for(replace(one, measures=(), chosen_day=today), FLOOR) for one in (before, after)
    )

    def shortened(measures: Iterable[Measure]) -> tuple[Measure, ...]:
        kept = []
        for one in measures:
            subject, last = (one.kind, one.who), one.last
            if one.kind not in RECORDED_KINDS and one.first <= today <= last <= asked.get(
                subject, today - 1
            ):
                last = min(last, still_asked.get(subject, today - 1))
            if last >= one.first:
                kept.append(replace(one, last=last))
        return tuple(dict.fromkeys(kept))

    # A question whose date no longer holds is dropped: today's advice takes its place.
    advised = tuple(one for one in after.advised if shortened(one.measures) == one.measures)
    return replace(after, measures=shortened(after.measures), advised=advised)


def with_earlier_advice(situation: Situation, advice: Advice) -> Situation:
    """Keep what was advised before today and not ticked, so as to ask whether it was done.

    Advice that is not followed comes again each day, and is asked about once, for its first day.
    """
    today = situation.today
    unticked = (
        Advised(advice.today, one.text, one.measures, one.basis)
        for one in advice.actions
        if one.kind != "notify"  # it stays among today's work until it is done
    )
    kept: list[Advised] = []
    covered = list(situation.measures)
    for one in (*situation.advised, *unticked):
        is_new = any(not _is_within(measure, covered) for measure in one.measures)
        if is_new and today - ASKED_DAYS <= one.day < today:
            kept.append(one)
            covered += one.measures
    return replace(situation, advised=tuple(kept))


def _is_within(measure: Measure, others: list[Measure]) -> bool:
    return any(
        other.who == measure.who
        and other.kind == measure.kind
        and other.first <= measure.first <= other.last
        for other in others
    )

"""Where an outbreak stands, and when not to trust its forecast. No sentence names a person."""

from collections.abc import Iterator

import numpy as np

from plci_core.base.words import counted
from plci_core.network.groupings import HOUSEHOLD
from plci_core.response.nowcast.disease_fit import better_fitting
from plci_core.response.nowcast.known_cases import listing_delay
from plci_core.response.nowcast.particle_filter import Posterior
from plci_core.response.results import Spread
from plci_core.response.situation import Situation
from plci_core.response.wording.choice import about, chance

FEW_CASES = 8
# A last case that comes so many days, and generations, after all others may be a mistyped date.
STRAY_DAYS, STRAY_GENERATIONS = 21, 4
PROBABLY_OVER = NEARLY_ALL = 0.8
PLACES_NAMED = 3
IMMUNE_CASES_SHARE = 0.1
# The cases do not fit if they put R beyond this multiple of the disease's, or below its inverse,
R_MISFIT = 2.2
# or if more than this share of them, and this many, cannot have caught it from another case.
OUTSIDE_SHARE, OUTSIDE_CASES = 0.4, 8


def with_range(spread: Spread) -> str:
    if spread.q05 == spread.q95:
        return about(spread.q50)
    return f"{about(spread.q50)} ({about(spread.q05)} to {about(spread.q95)})"


def summary_of(
    situation: Situation, r: Spread, unreported: Spread, still_ill: Spread
) -> tuple[str, ...]:
    known = situation.known
    recent = int(np.count_nonzero(known.report > -7))
    share = "none" if not recent else "all" if recent == len(known) else f"{recent:,}"
    when = f", {share} in the last 7 days" if len(known) > 1 else ""
    if not still_ill.q95:
        infectious = "probably none of them can pass it on any more"
    elif still_ill.q50 == unreported.q50:
        infectious = "nearly all of them can pass it on now or soon will"
    else:
        infectious = f"about {with_range(still_ill)} of them can pass it on now or soon will"
    return (
        f"{counted(len(known), 'case has', 'cases have')} been reported{when}.{_where(situation)}",
        f"About {with_range(unreported)} more have caught it and are not reported; {infectious}."
        if unreported.q95
        else "Probably nobody else has caught it.",
        f"If nothing were done, and leaving aside those known or taken to be immune, one case "
        f"would infect about {with_range(r)} others here.",
    )


def _where(situation: Situation) -> str:
    """A household's name is a family's, so it is not given."""
    model, known = situation.model, situation.known
    network = model.network
    counts = np.bincount(network.community[known.person[known.located]], minlength=1)
    most = [at for at in np.argsort(-counts, kind="stable")[:PLACES_NAMED].tolist() if counts[at]]
    if network.communities < 2 or network.noun == HOUSEHOLD or not most:
        return ""
    places = ", ".join(f"{counts[at]:,} in {model.community_title(at)}" for at in most)
    others = int(np.count_nonzero(counts)) - len(most)
    rest = f", and the rest in {counted(others, *(f'other {word}' for word in model.noun))}"
    return f" By {model.noun.one}: {places}{rest if others else ''}."


def outlook_of(advised: Spread, isolating: Spread, days: int) -> str:
    span = counted(days, "day")
    if not isolating.q95:
        return f"No more cases are expected in the next {span}."
    expected = f"Expect about {with_range(advised)} more cases in {span}"
    if advised == isolating:
        return f"{expected}."
    return f"{expected}, against {with_range(isolating)} if only the ill are kept apart."


def warnings_on(
    situation: Situation, posterior: Posterior, over_chance: float, over_day: int | None
) -> Iterator[str]:
    """Nothing is called over before `over_day`, the first on which the guidance allows it."""
    known, disease = situation.known, situation.model.disease
    named = known.person[known.named]
    immune = int(np.count_nonzero(situation.model.immunity.by_record[named] == 1))
    if immune >= max(2, IMMUNE_CASES_SHARE * named.size):
        yield (
            f"Of the cases, {immune:,} are marked as immune in the list of people, and the "
            "forecast takes everyone so marked to be safe. If that column is about another "
            "disease, or protects only in part, read the list again without it: otherwise the "
            "forecast is too low."
        )
    yield from _stray_date(situation)
    is_anyone_ill = any(case.still_ill for case in situation.listed)
    is_too_early = is_anyone_ill or (over_day is not None and situation.today < over_day)
    if over_chance >= PROBABLY_OVER and not is_too_early:
        quiet = -int(known.report.max())
        since = f"there has been no report for {counted(quiet, 'day')}, and " if quiet else ""
        yield (
            f"The outbreak is probably over: {since}the chance that nobody is still infected "
            f"is {chance(over_chance)}. It could come in again from outside."
        )
    if len(known) < FEW_CASES:
        yield (
            f"With {counted(len(known), 'case')}, there are too few to say much: the forecast "
            "rests mostly on the disease's usual figures. Update it as cases come in."
        )
    elif reasons := list(_misfits(situation, posterior)):
        yield (
            f"The cases do not fit the disease chosen ({disease.title}) well: "
            f"{'; and '.join(reasons)}. Check the disease and its figures before acting on this."
        )
    people = situation.model.network.people
    if len(known) > NEARLY_ALL * people:
        yield (
            f"Of the {people:,} people, {len(known):,} are cases, so few are left to infect. If "
            "the list of people holds only the ill, give the whole list, or the number of people."
        )


def _stray_date(situation: Situation) -> Iterator[str]:
    onsets, disease = situation.known.onset, situation.model.disease
    longest = max(STRAY_DAYS, STRAY_GENERATIONS * disease.generation_time)
    if onsets.size > 2 and (gap := int(onsets[-1] - onsets[-2])) > longest:
        last, show = situation.today + int(onsets[-1]), situation.cases
        before = situation.today + int(situation.known.report[:-1].max())
        written = f" ({show.plain_day(last)})" if show.dated else ""
        yield (
            f"One case is dated {show.show_day(last)}{written}, {gap:,} days after all the others. "
            "Is that date right? If it is mistyped, this forecast misses the outbreak: correct it, "
            f"or set today to {show.show_day(before)}."
        )


def _misfits(situation: Situation, posterior: Posterior) -> Iterator[str]:
    model, cases = situation.model, len(situation.known)
    onsets = situation.known.onset - situation.known.onset[0]
    lag = int(np.argmax(np.cumsum(model.delay_chances) > 0.8))
    complete = max(1, 1 - int(situation.known.onset[0]) - lag)
    if other := better_fitting(
        model.disease, np.bincount(onsets, minlength=complete)[:complete], model.immunity.at_risk
    ):
        yield f"their timing is much more like that of {other.title}"
    r, usual = float(np.median(posterior.r)), model.disease.r
    if not 1 / R_MISFIT < r / usual < R_MISFIT:
        why = "" if r > usual else ", as happens when many are immune or measures were not entered"
        pace = "faster" if r > usual else "slower"
        yield f"they spread much {pace} (R about {about(r)}, not {usual:g}){why}"
    outside = float(np.median(posterior.from_outside))
    if outside > max(OUTSIDE_CASES, OUTSIDE_SHARE * cases):
        yield (
            f"about {about(outside)} of them cannot have caught it from one another, which points "
            "to a common source, to cases from outside, or to another incubation"
        )
    most = model.immunity.at_risk * model.disease.noticed
    if cases > most + 3 * np.sqrt(most) and not model.immunity.is_usual:
        yield f"there are more than the {about(most)} to expect if all at risk caught it"


def notes_on(situation: Situation) -> Iterator[str]:
    known, model = situation.known, situation.model
    noun = model.noun.one
    if situation.has_ids and (strangers := len(known.unknown_ids)):
        yield (
            f"{counted(strangers, 'case has an id that is', 'cases have ids that are')} not in the "
            "network. Such a case counts, but nobody can be traced from it."
        )
    if model.network.communities > 1:
        if known.unknown_groups:
            names = ", ".join(map(repr, known.unknown_groups[:8]))
            yield f"The network has no {noun} called {names}."
        if nowhere := int(np.count_nonzero(~known.located)):
            yield (
                f"{counted(nowhere, 'case is', 'cases are')} in no known {noun}. Such a case "
                f"counts in the forecast, but never towards closing a {noun} today."
            )
    delay = float(model.delay_chances @ np.arange(model.delay_chances.size))
    assumed = listing_delay(model.assumptions) if known.report_assumed.any() else None
    if abs(delay - (model.disease.delay if assumed is None else assumed)) >= 0.5:
        yield f"By the list's own dates, a report comes about {about(delay)} days after the onset."
    if assumed:
        yield f"A case without a report date counts from {counted(assumed, 'day')} after its onset."
    if imported := int(known.imported.sum()):
        yield (
            f"{counted(imported, 'case is', 'cases are')} marked as imported. They can infect "
            "others here, but say nothing about how fast it spreads."
        )

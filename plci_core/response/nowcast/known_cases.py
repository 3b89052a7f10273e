"""The cases that were reported by today, placed in the network. Days count from today."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple, Self

import numpy as np

from plci_core.base.arrays import Floats, Ints, Mask
from plci_core.base.errors import PlciError
from plci_core.disease.disease import Disease
from plci_core.formats.cases.line_list import Case, LineList
from plci_core.response.assumptions import Assumptions
from plci_core.response.measures.measure import Reports
from plci_core.response.model import Model

LONGEST_DELAY = 30
LONGEST_OUTBREAK = 730
# The disease's own delay counts as so many cases beside those in the list.
PRIOR_CASES = 2
# Delays shorten once an outbreak is recognised, so only the reports of so many days count.
RECENT_DAYS = 7


class DatedCase(NamedTuple):
    report: int
    onset: int
    id: str
    group: str
    report_assumed: bool
    imported: bool


def listing_delay(assumptions: Assumptions) -> int:
    """The days from its onset at which a case without a report date counts as reported.

    A case in the list is known, though a disease such as measles is usually recognised later.
    """
    return 1 if assumptions.delay is None else assumptions.delay


def listed_onset(case: Case) -> int | None:
    """The day on which the list says that the illness began."""
    return next((day for day in (case.onset, case.rash, case.swelling) if day is not None), None)


def dated_case(case: Case, dated: bool, disease: Disease, delay: int) -> DatedCase | None:
    """With a missing onset or report filled in, or None if it has neither.

    Where the only onset is the rash, the first symptoms are put the usual days before it.
    """
    listed, report = listed_onset(case), case.reported
    if listed is None:
        report = case.tested if report is None else report
        if report is None:
            return None
        listed = onset = report - disease.delay
    else:
        is_rash = listed == case.rash and disease.preset
        onset = listed - (disease.preset.days_to_rash if is_rash and disease.preset else 0)
    if report is None:
        report = listed + delay
        if dated:  # a case that is in the list now was not reported tomorrow
            report = min(report, date.today().toordinal())
    assumed = case.reported is None
    return DatedCase(
        max(report, listed), onset, case.id or "", case.group or "", assumed, case.imported
    )


def dated_cases(cases: LineList, assumptions: Assumptions) -> list[DatedCase]:
    """In order of report. The undated are left out."""
    disease, delay = Disease.of(assumptions), listing_delay(assumptions)
    dated = [one for case in cases.cases if (one := dated_case(case, cases.dated, disease, delay))]
    if not dated:
        raise PlciError(
            "No case has an onset or a report date, so there is nothing to forecast from. "
            "Without cases, prepare says which playbook to adopt."
        )
    return sorted(dated)


@dataclass(frozen=True, eq=False)
class KnownCases:
    """In order of onset. `ids` are the list's own, or "".

    A case that is not `named` is not known to be any one person of the network. Someone of its
    community stands in for it, or anyone, if its community is not `located` either.
    """

    person: Ints
    onset: Ints
    report: Ints
    named: Mask
    located: Mask
    ids: tuple[str, ...]
    unknown_groups: tuple[str, ...]
    report_assumed: Mask
    imported: Mask

    @classmethod
    def of(cls, model: Model, has_ids: bool, cases: Sequence[DatedCase], today: int) -> Self:
        network = model.network
        people = {name: at for at, name in enumerate(network.ids.tolist())} if has_ids else {}
        groups = {name: at for at, name in enumerate(network.community_names)}

        def whatever_their_names(case: DatedCase) -> tuple[int, ...]:
            where = people.get(case.id, -1), groups.get(case.group, -1)
            return case.onset, case.report, *where, case.report_assumed, case.imported

        known = sorted((case for case in cases if case.report <= today), key=whatever_their_names)
        if today - known[0].onset > LONGEST_OUTBREAK:
            raise PlciError(
                f"The first case fell ill {today - known[0].onset:,} days before today, and one "
                f"outbreak may span {LONGEST_OUTBREAK}. Set an earlier today, or remove old cases."
            )
        person = np.array([people.pop(case.id, -1) for case in known])
        community = np.array([groups.get(case.group, -1) for case in known])
        named = person >= 0
        _place_the_rest(model, person, community)
        strange = {case.group for case, own in zip(known, named, strict=True) if not own}
        return cls(
            person,
            np.array([case.onset - today for case in known]),
            np.array([case.report - today for case in known]),
            named,
            named | (community >= 0),
            tuple(case.id for case in known),
            tuple(sorted(strange - groups.keys() - {""})),
            np.array([case.report_assumed for case in known]),
            np.array([case.imported for case in known]),
        )

    def __len__(self) -> int:
        return self.person.size

    @property
    def unknown_ids(self) -> tuple[str, ...]:
        return tuple(one for one, own in zip(self.ids, self.named, strict=True) if one and not own)

    def reports(self, days_to_recognise: int = 0) -> dict[int, Reports]:
        """By day. A report that is only assumed comes no sooner than the case is recognised."""
        recognised = np.clip(self.onset + days_to_recognise, self.report, 0)
        days = np.where(self.report_assumed, recognised, self.report)
        every = Reports(0 * self.person, self.person, self.onset, self.named, self.located)
        return {day: every.only(days == day) for day in np.unique(days).tolist()}

    def delay_chances(self, usual: int) -> Floats:
        """From onset to report. Long delays are under-counted so far, which this allows for.

        It is the reverse-time hazard: of the cases that could lately have shown a delay d and had
        at most that, the share that had just that.
        """
        delays = np.minimum(self.report - self.onset, LONGEST_DELAY)
        chances, at_most = np.zeros(max(delays.max(), usual) + 1), 1.0
        for delay in np.unique(np.append(delays, usual))[::-1].tolist():
            in_view = (self.onset + delay > -RECENT_DAYS) & (self.onset + delay <= 0)
            just = np.count_nonzero(in_view & (delays == delay)) + PRIOR_CASES * (usual == delay)
            could = np.count_nonzero(in_view & (delays <= delay)) + PRIOR_CASES * (usual <= delay)
            chances[delay] = at_most * just / max(could, 1)
            at_most -= float(chances[delay])
        # What no recent report accounts for goes to the usual delay, so that they sum to 1.
        chances[usual] += max(at_most, 0)
        return np.trim_zeros(chances, "b")


def _place_the_rest(model: Model, person: Ints, community: Ints) -> None:
    """Fill in a stand-in wherever `person` is −1: first within communities, then anywhere."""
    network = model.network
    free = np.ones(network.people, dtype=bool)
    free[person[person >= 0]] = False
    shuffled = np.random.default_rng(0).permutation(network.people)
    shuffled = shuffled[np.argsort(model.immunity.on_record[shuffled], kind="stable")]
    for group in np.unique(community[person < 0])[::-1].tolist():
        waiting = np.flatnonzero((person < 0) & (community == group))
        fitting = free & ((network.community == group) | (group < 0))
        chosen = shuffled[fitting[shuffled]][: waiting.size]
        if chosen.size < waiting.size:
            where = f"{model.noun.one} {network.community_names[group]!r}" if group >= 0 else "all"
            people = network.sizes[group] if group >= 0 else network.people
            raise PlciError(
                f"There are more cases than people: {people + waiting.size - chosen.size:,} cases "
                f"and {people:,} people in {where}. List everyone, or set more people."
            )
        person[waiting], free[chosen] = chosen, False

"""A recommendation in sentences that claim no more than the runs can show."""

from collections.abc import Iterator, Mapping

from plci_core.response.model import Model
from plci_core.response.results import Evidence, Outcome


def about(number: float) -> str:
    """Two significant digits: more would claim a precision that no model has.

    >>> about(1834.2), about(12.6), about(2.64), about(0.01)
    ('1,800', '13', '2.6', '0')
    """
    return f"{float(f'{round(number, 1):.2g}'):,.15g}"


def chance(share: float) -> str:
    """Runs can never show that something is certain."""
    return "under 1%" if share < 0.01 else "over 99%" if share > 0.99 else f"{share:.0%}"


def summary_of(
    outcomes: Mapping[str, Outcome],
    recommended: str,
    evidence: Evidence | None,
    worth: float,
    large_from: int,
    under_way: bool,
    model: Model,
) -> tuple[str, ...]:
    best, more = outcomes[recommended], " more" if under_way else ""
    days = model.setting.days_lost
    sentences = [
        best.rule,
        f"Expect about {about(best.infected_mean)}{more} infections ({about(best.infected.q05)} to "
        f"{about(best.infected.q95)} in 9 outbreaks of 10) and {about(best.cost_mean)} {days}, "
        f"all people together. The chance of {large_from:,} or more infections is "
        f"{chance(best.large_chance)}.",
    ]
    unchecked = next((one for one in outcomes.values() if one.spec == "nothing"), None)
    if unchecked and unchecked.large_chance < 0.5 and not (under_way and model.guidance):
        sentences.append(
            f"The outbreak mostly dies out by itself: with nothing done, half of the outbreaks end "
            f"at {about(unchecked.infected.q50)}{more} infections or fewer. The mean is "
            f"{about(unchecked.infected_mean)}, and the chance of {large_from:,} or more is "
            f"{chance(unchecked.large_chance)}."
        )
    if not under_way:  # beside today's advice it is a warning
        sentences += left_unchecked(outcomes, recommended, worth, days)
    if evidence:
        sentences += [
            _gain(best, outcomes[evidence.rival], evidence, worth, days),
            *_close_rival(outcomes, recommended, evidence),
            _worth_range(evidence, days),
            *_checks(outcomes, evidence),
        ]
    return tuple(sentences)


def left_unchecked(
    outcomes: Mapping[str, Outcome], recommended: str, worth: float, days: str
) -> Iterator[str]:
    """The lowest score can be that of letting it spread. Nobody should adopt that unawares."""
    best = outcomes[recommended]
    prices = {
        name: (one.cost_mean - best.cost_mean) / (best.infected_mean - one.infected_mean)
        for name, one in outcomes.items()
        if one.offered and one.infected_mean < 0.6 * best.infected_mean
    }
    if best.large_chance > 0.5 and prices:
        name = min(prices, key=prices.__getitem__)
        yield (
            f"This advice lets the outbreak spread, to about {about(best.infected_mean)} people, "
            f"because an infection is counted as only {worth:,.4g} {days}. "
            f"“{outcomes[name].title}” would hold it to about "
            f"{about(outcomes[name].infected_mean)}, at {about(prices[name])} {days} for "
            "each infection averted. If the disease is worse than that, raise the worth."
        )


def difference(one: Outcome, other: Outcome, days: str) -> str:
    """What a playbook means beside another, in infections and in days."""

    def more_or_fewer(change: float, what: str) -> str:
        if abs(change) < 0.05:
            return f"as many {what}"
        return f"{about(abs(change))} {'more' if change > 0 else 'fewer'} {what}"

    infections = more_or_fewer(one.infected_mean - other.infected_mean, "infections")
    return f"about {infections}, and {more_or_fewer(one.cost_mean - other.cost_mean, days)}"


def worth_considering(
    outcomes: Mapping[str, Outcome], recommended: str, adopted: str, model: Model, given: bool
) -> str:
    """What the recommended playbook would change, or that nothing is worth changing."""
    best, standing = outcomes[recommended], outcomes[adopted]
    if best.spec != standing.spec:
        rule = best.rule.removeprefix("Follow the guidance; ")
        change = difference(best, standing, model.setting.days_lost)
        return f"{rule[0].upper()}{rule[1:]} That means {change}."
    if given or model.guidance is None:
        return ""
    if best.spec == "guidance":
        asked = "The guidance asks for nothing more, and no" if model.rules() else "No"
        return f"{asked} addition clearly pays."
    return "No other rule is clearly better than the one that you adopted."


def _gain(best: Outcome, rival: Outcome, evidence: Evidence, worth: float, days: str) -> str:
    beside = f"Beside “{rival.title}”, it means {difference(best, rival, days)}."
    counting = f"With an infection counted as {worth:,.4g} days" if worth < 1000 else "In all"
    if evidence.gain.within_noise:
        return f"{beside} {counting}, the runs cannot tell the two apart."
    if evidence.gain.mean < 0:
        return f"{beside} {counting}, the other does a little better, but not clearly in every run."
    return f"{beside} {counting}, that is the better trade."


def _close_rival(
    outcomes: Mapping[str, Outcome], recommended: str, evidence: Evidence
) -> Iterator[str]:
    offered = (one for one in outcomes.values() if one.offered)
    lowest = min(offered, key=lambda one: one.score_mean)
    if lowest.score_mean < outcomes[recommended].score_mean and evidence.worth_low is not None:
        yield f"“{lowest.title}” scores a little lower in the final runs, but not clearly so."


def _worth_range(evidence: Evidence, days: str) -> str:
    low, high = evidence.worth_low, evidence.worth_high
    if low is None:
        return "In the final runs another playbook came out ahead, so look at the alternatives."
    if high is None and not low:
        return "No playbook shown is clearly better, whatever an infection is worth."
    if high is None:
        span = f"{low:,g} {days} or more"
    else:
        span = f"{f'from {low:,g} to' if low else 'up to'} {high:,g} {days}"
    return f"No playbook shown is clearly better as long as an infection is worth {span}."


def _checks(outcomes: Mapping[str, Outcome], evidence: Evidence) -> Iterator[str]:
    if holding := [check.assumption for check in evidence.checks if check.holds]:
        yield f"The choice holds if {', or if '.join(holding)}."
    for check in evidence.checks:
        if not check.holds:
            yield f"If {check.assumption}, “{outcomes[check.best].title}” is better."

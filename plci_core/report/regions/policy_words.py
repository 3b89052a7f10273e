"""The comparison of policies in words: what is recommended, and how sure that is."""

from plci_core.regions.planners.comparison import STANDARD_RULES, PolicyComparison, PolicyOutcome
from plci_core.regions.planners.problem import WEEKS_AFTER
from plci_core.regions.snapshot import Snapshot
from plci_core.report.estimates import listed
from plci_core.report.printable import Cell
from plci_core.report.regions.forecast_words import amount

POLICY_TITLES = {
    "none": "No limits",
    "national": "One level for all",
    "thresholds": "Each by its own rate",
    "suel": "The paper's swarm",
    "marginal": "Planned each week",
    "edited": "Your plan",
}


def rule_sentence(snapshot: Snapshot, name: str, outcome: PolicyOutcome) -> str:
    """A standard rule with the thresholds that were found best."""
    steps: dict[float, str] = {
        threshold: level.name
        for threshold, level in zip(outcome.thresholds or (), outcome.plan.levels[1:], strict=False)
        if threshold is not None
    }
    if not steps:
        return f"{POLICY_TITLES[name]}: no threshold does better than no limits."
    parts = [
        f"{level} from {at:,g}" if at else f"{level} at any rate" for at, level in steps.items()
    ]
    if list(steps) == [0]:
        return f"{POLICY_TITLES[name]}: {steps[0]} throughout does best."
    what = "admissions" if snapshot.counts.measure == "admissions" else "cases"
    return f"{POLICY_TITLES[name]}: {listed(parts)} (weekly {what} for each 100,000)."


def comparison_sentences(snapshot: Snapshot, comparison: PolicyComparison) -> list[str]:
    """The recommendation against the standard rules, and how sure that is."""
    name, policies = comparison.recommended, comparison.policies
    ours = policies[name]
    sentences = [f"Recommended: {POLICY_TITLES[name].lower()} ({name})."]
    if (
        any(
            policies[other].score.mean < ours.score.mean
            for other in policies
            if other not in STANDARD_RULES
        )
        and name in STANDARD_RULES
    ):
        sentences[0] += " Planning does better by 1% at most, so the simpler rule will do."
    sentences += [
        _against(ours, other, policies[other], comparison.runs)
        for other in STANDARD_RULES
        if other != name and (other == "none" or policies[other].score != policies["none"].score)
    ]
    if ours.over_capacity is not None:
        over = round(ours.over_capacity * comparison.runs)
        sentences.append(f"It goes over the capacity in {over} of the {comparison.runs} runs.")
    sentences += [rule_sentence(snapshot, rule, policies[rule]) for rule in STANDARD_RULES[1:]]
    return sentences


def _against(ours: PolicyOutcome, name: str, theirs: PolicyOutcome, runs: int) -> str:
    def more(own: float, other: float, noun: str) -> str:
        return f"{amount(abs(own - other))} {'more' if own > other else 'fewer'} {noun}"

    start, ratio = f"Against “{POLICY_TITLES[name].lower()}”", theirs.score_ratio
    if ours.score == theirs.score:
        return f"{start}: the same, since it comes to the same limits."
    differences = [
        more(ours.infected.mean, theirs.infected.mean, "infections"),
        more(ours.admitted.mean, theirs.admitted.mean, "admissions"),
        more(ours.cost.mean, theirs.cost.mean, "person-days lost"),
    ]
    if not theirs.admitted.mean:
        del differences[1]
    score = f"Its score is lower in {theirs.beaten_in} of {runs} runs"
    if ratio and ratio.low is not None and ratio.high is not None:
        interval = f"{max(ratio.low, 0):.2f} to {ratio.high:.2f}"
        score += f", and {ratio.mean:.2f} of that rule's on average (95% interval {interval})"
    doubt = ", so the two cannot be told apart" if theirs.extra_score.within_noise else ""
    return f"{start}: {listed(differences)}. {score}{doubt}."


POLICY_COLUMNS = ("Policy", "Infections", "Admissions", "Days lost", "Score", "Infected in the end")


def policy_rows(comparison: PolicyComparison) -> list[list[Cell]]:
    """Each detail is the margin of a 95% interval."""
    return [
        [
            Cell(
                POLICY_TITLES[name],
                f"{name}, recommended" if name == comparison.recommended else name,
            ),
            *(
                Cell(amount(figure.mean), f"± {amount(figure.margin)}" if figure.margin else "")
                for figure in (one.infected, one.admitted, one.cost, one.score, one.in_the_end)
            ),
        ]
        for name, one in comparison.policies.items()
    ]


def policy_note(comparison: PolicyComparison) -> str:
    plan = comparison.plan
    terms = ["days lost"]
    if plan.worth:
        terms.append(f"{amount(plan.worth)} × infections")
    if plan.capacity:
        terms.append("a steep price for going over the capacity")
    return (
        f"Means of {comparison.runs} simulated epidemics, over {plan.weeks} weeks and the "
        f"{WEEKS_AFTER} after. Each policy sees only late, noisy counts, and R drifts, so these "
        f"differ from the plan's own figures. Score is {' + '.join(terms)}; "
        "lower is better. “In the end” goes on with no limits until the "
        "epidemic is over. The runs cannot show that the levels' effects or costs are wrong."
    )

"""One page for whoever decides. It names nobody, unless asked to add the lists of people."""

from plci_core.base.words import counted
from plci_core.disease.guidance.guidance import Citation
from plci_core.report.printable import Cell, FigureRow, render
from plci_core.report.response import assumptions, playbooks
from plci_core.report.response.action_lines import action_lines
from plci_core.report.response.case_figures import FORECAST_CAPTION, forecast_figure
from plci_core.report.response.work_lists import CONFIDENTIAL, people_tables
from plci_core.response.advice.values import Advice
from plci_core.response.drill import MADE_UP
from plci_core.response.replay import Replay
from plci_core.response.respond import Response
from plci_core.response.wording.choice import about

# A line to read, and the guidance's rules behind it.
Cited = tuple[str, tuple[Citation, ...]]


def by_guidance(advice: Advice) -> list[Cited]:
    """What the guidance asks today. Without guidance, everything that there is to do."""
    lines: list[Cited] = [
        (line.text, line.rules)
        for line in action_lines(advice)
        if line.basis == "guidance" or not advice.guidance
    ]
    if not lines:
        lines = [(advice.headline.removeprefix("Today: ").capitalize(), ())]
    if back := len(advice.returning):
        lines.append((f"{counted(back, 'person', 'people')} may come back today, if well.", ()))
    lines += [(one.text, (one.rule,)) for one in advice.reminders]
    if advice.course.text:
        lines.append((advice.course.text, advice.course.rules))
    return lines


def beside_guidance(advice: Advice) -> list[str]:
    """The measures that were entered or adopted on top of it."""
    lines = action_lines(advice) if advice.guidance else []
    return [line.text for line in lines if line.basis != "guidance"]


def what_to_do(advice: Advice) -> str:
    return f"Do today, by {advice.guidance}" if advice.guidance else "What to do"


def standing_rule(response: Response) -> str:
    """The adopted playbook in words, unless it is just the guidance."""
    adopted = response.playbooks[response.adopted]
    return "" if adopted.spec == "guidance" and response.advice.guidance else adopted.rule


def numbered(lines: list[Cited]) -> tuple[list[str], list[str]]:
    """The lines with the numbers of their rules, and those rules with their sources."""
    rules = list(dict.fromkeys(rule for _, cited in lines for rule in cited))

    def marks(cited: tuple[Citation, ...]) -> str:
        def mark(rule: Citation) -> str:
            doubt = ", unconfirmed" if rule.status == "unconfirmed" else ""
            return f"{rules.index(rule) + 1}{doubt}"

        return f" [{'; '.join(map(mark, cited))}]" if cited else ""

    return (
        [f"{text}{marks(cited)}" for text, cited in lines],
        [f"[{number}] {rule}" for number, rule in enumerate(rules, 1)],
    )


def option_rows(response: Response) -> list[list[Cell]]:
    """The adopted playbook first. Its rule stands above, and the others' under their titles."""
    rows, own = playbooks.playbook_rows(response), response.playbooks[response.adopted]
    options = [[Cell("This advice", "As above."), *rows[response.adopted][1:4]]]
    for name in [one for one in response.options if one != response.adopted][:3]:
        one = response.playbooks[name]
        title = "Stricter" if one.infected_mean < own.infected_mean else "Another way"
        title = "Lighter" if one.cost_mean < own.cost_mean else title
        title = "Worth considering" if name == response.recommended else title
        options.append([Cell(title, one.rule), *rows[name][1:4]])
    return options


def how_sure(response: Response, replay: Replay | None = None) -> list[str]:
    """In words for someone who has not met a score or an R."""
    evidence, outcomes = response.evidence, response.playbooks
    sentences = [assumptions.RANGES]
    if replay:
        sentences += [f"Earlier forecasts were checked. {replay.summary[0]}", *replay.summary[2:]]
    if evidence is None:
        return [*sentences, "This rule was not compared with others."]
    days = response.conditions.setting.days_lost
    worth = f"The options are weighed with one infection as {response.worth:,.6g} {days}"
    if (weight := response.conditions.resident_weight) != 1:
        worth += f" ({response.worth * weight:,.6g} for a resident)"
    low, high = evidence.worth_low, evidence.worth_high
    if low is None:
        sentences.append(f"{worth}. In the last check, an alternative came out a little ahead.")
    else:
        span = f"from {low:,g} to {high:,g}" if high else f"from {low:,g} up" if low else "at all"
        sentences.append(f"{worth}, and the choice would stand at any figure {span}.")
    checks = []
    if holding := [check.assumption for check in evidence.checks if check.holds]:
        checks.append(f"It holds if {', or if '.join(holding)}.")
    for check in evidence.checks:
        if not check.holds:
            better, own = outcomes[check.best], outcomes[response.recommended]
            kind = "stricter" if better.cost_mean > own.cost_mean else "lighter"
            checks.append(f"If {check.assumption}, a {kind} rule does better.")
    return [*sentences, *(text.replace("f R is", "f the spread is") for text in checks)]


def other_notes(response: Response) -> list[str]:
    return [note for note in response.notes if note not in response.warnings]


def assumed(response: Response) -> list[str]:
    conditions = response.conditions
    disease, rows = (
        conditions.disease,
        dict(assumptions.assumption_rows(conditions, response.worth)),
    )
    sentences = [
        f"People fall ill about {counted_days(disease.incubation)} after catching it, and can pass "
        f"it on from {counted_days(disease.before)} before that to {counted_days(disease.after)} "
        f"after. {disease.noticed:.0%} of infections are reported.",
        f"With nothing done, and leaving aside those known or taken to be immune, one case infects "
        f"{about(response.r.q50)} others ({playbooks.span(response.r)}).",
        conditions.immunity,
        conditions.mixing,
        rows["Compliance"],
    ]
    return [*sentences, rows["Days off"]] if conditions.assumptions.shut_days else sentences


def counted_days(days: float) -> str:
    return f"{days:g} day{'' if days == 1 else 's'}"


def briefing_html(
    response: Response, names: bool = False, drill: bool = False, replay: Replay | None = None
) -> bytes:
    now, advice = response.nowcast, response.advice
    actions, rules = numbered(by_guidance(advice))
    lists = [table for table in people_tables(advice) if table.rows] if names else []
    return render(
        "response/briefing.html",
        title=advice.heading,
        place=assumptions.place(response.conditions),
        drill=MADE_UP if drill else "",
        what_to_do=what_to_do(advice),
        actions=actions,
        further_actions=beside_guidance(advice),
        rule=standing_rule(response),
        considering=response.considering,
        situation=[*now.summary[:2], response.outlook, *assumptions.staff_words(response)],
        forecast=FigureRow([forecast_figure(now, response)], FORECAST_CAPTION, 140),
        columns=["Option", *playbooks.playbook_columns(response, now.days)[1:4]],
        options=option_rows(response),
        days_lost=response.conditions.setting.days_lost.capitalize(),
        how_sure=how_sure(response, replay),
        warnings=response.warnings,
        notes=other_notes(response),
        assumed=assumed(response),
        rules=rules,
        guidance=assumptions.GUIDANCE,
        # The rules stand once on the first page, and not beside each name.
        lists=[
            (one.name, one.columns[:kept], [row[:kept] for row in one.rows])
            for one in lists
            for kept in [len(one.columns) - (one.columns[-1] == "Rule")]
        ],
        confidential=CONFIDENTIAL,
    )

"""Today's actions as a few lines to read out, those of a kind together. None names a person."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from plci_core.base.words import counted
from plci_core.disease.guidance.guidance import Citation
from plci_core.network.groupings import HOUSEHOLD
from plci_core.report.estimates import listed
from plci_core.response.advice.values import Action, Advice, Basis

# So that a page holds any outbreak.
CLOSURES_WITH_REASONS, CLOSURES_NAMED, CLOSURE_LINES = 3, 30, 7
# Up to so many actions on people each keep their own line and date.
LINES_OF_A_KIND = 2


@dataclass(frozen=True)
class Line:
    """A sentence, and the actions that it stands for."""

    text: str
    actions: tuple[Action, ...]

    @property
    def basis(self) -> Basis:
        return self.actions[0].basis

    @property
    def rules(self) -> tuple[Citation, ...]:
        return tuple(dict.fromkeys(rule for one in self.actions for rule in one.rules))


def action_lines(advice: Advice) -> list[Line]:
    """What the guidance asks comes first, and of that, the call to the authority and the ill."""
    first = ("notify", "isolate")

    def place(action: Action) -> tuple[bool, int]:
        rank = first.index(action.kind) if action.kind in first else len(first)
        return action.basis != "guidance", rank

    lines: list[Line] = []
    ordered = sorted(advice.actions, key=place)
    for (_, kind), group in groupby(ordered, lambda one: (one.basis == "guidance", one.kind)):
        actions = list(group)
        if kind == "close":
            lines += _closure_lines(advice, actions)
        elif kind in ("isolate", "stay_home"):
            lines += _absence_lines(advice, actions)
        else:
            lines += [Line(_with_reason(one), (one,)) for one in actions]
    return lines


def _with_reason(action: Action) -> str:
    if action.kind == "notify" and action.done:
        return f"{action.who[0][0].upper()}{action.who[0][1:]} has been told."
    is_plain = action.kind in ("notify", "cohort", "isolate", "stay_home")
    return action.text if is_plain else f"{action.text} {action.why}".strip()


def _absence_lines(advice: Advice, actions: list[Action]) -> Iterator[Line]:
    def role(action: Action) -> tuple[str, str]:
        return action.basis, action.subjects

    for (_, subjects), group in groupby(sorted(actions, key=role), role):
        alike = list(group)
        if (len(alike) <= LINES_OF_A_KIND and alike[0].kind == "stay_home") or len(alike) == 1:
            yield from (Line(one.text, (one,)) for one in alike)
        else:
            count = sum(one.people for one in alike)
            yield Line(f"{count:,} {subjects}{_until(advice, alike)}.", tuple(alike))


def _closure_lines(advice: Advice, closures: Sequence[Action]) -> Iterator[Line]:
    if advice.setting.residential or advice.setting.remote:
        if len(closures) <= CLOSURE_LINES:
            yield from (Line(_with_reason(one), (one,)) for one in closures)
            return
        what = "work from home" if advice.setting.remote else "keep their residents in their rooms"
        text = f"{counted(len(closures), *advice.noun)} {what}{_until(advice, closures)}."
        yield Line(text, tuple(closures))
        return
    alike: dict[tuple[bool, int], list[Action]] = {}
    for action in closures:
        alike.setdefault((action.done, action.until_day), []).append(action)
    is_private = advice.noun[0] == HOUSEHOLD.one  # a household's name is a family's
    if is_private or len(closures) > CLOSURES_NAMED or len(alike) > CLOSURE_LINES:
        total = counted(len(closures), *advice.noun)
        yield Line(f"Keep {total} closed{_until(advice, closures)}.", tuple(closures))
        return
    for (done, _), actions in sorted(alike.items()):
        names, until = listed([action.who[0] for action in actions]), _until(advice, actions)
        if done:
            yield Line(f"Already closed,{until}: {names}.", tuple(actions))
        elif len(closures) <= CLOSURES_WITH_REASONS:
            yield from (Line(_with_reason(one), (one,)) for one in actions)
        else:
            groups = counted(len(actions), *advice.noun)
            yield Line(f"Close {groups}{until}: {names}.", tuple(actions))


def _until(advice: Advice, actions: Sequence[Action]) -> str:
    """To follow a verb without a space."""
    first, last = (pick(action.until_day for action in actions) for pick in (min, max))
    doubt = ""
    if provisional := [one for one in actions if one.provisional]:
        doubt = " (provisional)" if len(provisional) == len(actions) else " (some provisional)"
    if first != last:
        return f"; their last days run from {advice.show(first)} to {advice.show(last)}{doubt}"
    if last == advice.today:
        return f" for today{doubt}"
    return f" up to and including {advice.show(last)}{doubt}"

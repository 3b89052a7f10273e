"""Yes and no, as people tick them and programs write them."""

from collections.abc import Iterable

from plci_core.formats.tables.missing import MISSING

_YES = (
    "1 1.0 1,0 x xx × ✗ ✘ ✕ ✖ ✓ ✔ ✅ ☑ ☒ √ • ● * + y yes true checked present attended ja j wahr "
    "oui vrai si sí sim verdadero (+)"
)
_NO = "0 0.0 0,0 ☐ ○ n no false unchecked absent nein nee falsch non faux não nao falso (-)"
_TICKS = dict.fromkeys(_YES.split(), True) | dict.fromkeys(_NO.split(), False)
_FROM_R = {"T": True, "F": False}
_CROSSES, _CHECKS = set("x×✗✘✕✖"), set("✓✔✅√")


def tick(cell: str) -> bool | None:
    """True for a yes, False for a no, and None for anything else, a blank included.

    >>> tick("X"), tick("No"), tick("maybe")
    (True, False, None)
    """
    return _TICKS.get(_bare(cell), _FROM_R.get(cell))


def ticked(cells: Iterable[str]) -> set[str] | None:
    """The cells that say yes, or None if some cell is neither a yes, a no nor missing.

    >>> ticked(["x", "", "no"]), ticked(["✓", "✗"]), ticked(["x", "3"])
    ({'x'}, {'✓'}, None)
    """
    filled = set(cells) - MISSING
    if any(tick(cell) is None for cell in filled):
        return None
    yes = {cell for cell in filled if tick(cell)}
    has_checks = any(_bare(cell) in _CHECKS for cell in yes)
    return {cell for cell in yes if _bare(cell) not in _CROSSES} if has_checks else yes


def as_ticks(cells: set[str], yes: set[str], *, has_blanks: bool) -> tuple[set[str], str]:
    """The cells of a grid that say `yes`, and a sentence on its crosses if it has ticks too.

    Where a blank is the no, the letter x is another hand's tick.
    """
    crosses = {cell for cell in cells - yes if _bare(cell) in _CROSSES}
    letters = {cell for cell in crosses if _bare(cell) == "x"}
    if has_blanks and letters == crosses != set() and all(map(tick, cells - MISSING)):
        return yes | letters, f" Beside ticks and blanks, {min(letters)!r} counts as a tick too."
    return yes, f" Beside ticks, {min(crosses)!r} counts as a no." if crosses else ""


def _bare(cell: str) -> str:
    return cell.casefold().removesuffix("\ufe0f")  # the mark that makes a sign an emoji

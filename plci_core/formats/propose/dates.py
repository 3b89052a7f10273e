"""How a table writes its days. One cell may settle that for all."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from statistics import median_low

from plci_core.formats.apply import dates
from plci_core.formats.cases.days import LONGEST_GAP, is_near, latest_today, ordinal, show_day
from plci_core.formats.propose.proposal import Proposal
from plci_core.formats.tables.cell_text import listed, shown
from plci_core.formats.tables.columns import Column
from plci_core.formats.tables.dates import SERIAL, Written, parse_date

# A lone date so many days after all others is asked about; past twice that, it is left out.
STRAY_GAP = 45
_STATED_ORDERS = {
    "year-first": r"(yy|jj|aa)\W?mm\W?(dd|tt)",
    "day-first": r"(dd|tt|jj|gg)\W?mm|\bd/m\b",
    "month-first": r"mm\W?dd|\bm/d\b",
}
# Each different cell, with the column that has it.
Cells = dict[str, Column]


def propose_order_if_plain(table: Proposal, columns: Sequence[Column]) -> None:
    """For births and doses, which are worth no question: only a date such as 13/03 settles it."""
    written = dates.written_dates(table, (cell for one in columns for cell in one.values)).values()
    telling = [one for one in written if not one.settled and max(one.first, one.second) > 12]
    orders = {"day-first" if one.first > 12 else "month-first" for one in telling}
    if len(orders := orders or {_stated_order(columns)} - {""}) == 1:
        table.settings.setdefault("date order", orders.pop())


def _stated_order(columns: Sequence[Column]) -> str:
    """The order in a heading such as "Onset (dd/mm/yy)"."""
    headings = " ".join(one.heading for one in columns).lower()
    return next((order for order, sign in _STATED_ORDERS.items() if re.search(sign, headings)), "")


def propose_date_settings(
    table: Proposal,
    columns: Sequence[Column],
    order: str,
    known: Sequence[int] = (),
    across: Sequence[Column] = (),
) -> None:
    """`known` days of the outbreak help to tell. The columns `across` are headed by a day."""
    cells = {
        cell: one
        for one in reversed(columns)
        for cell in dict.fromkeys(dates.day_cells(table, one))
    }
    cells |= {one.heading: one for one in across}
    if order != "auto":
        table.settings["date order"] = order
    _propose_day_zero(table, cells)
    written, stated = dates.written_dates(table, cells), _stated_order(columns)
    if "date order" not in table.settings and (
        stated == "year-first" or _starts_with_years(written)
    ):
        table.settings["date order"] = "year-first"
        table.note("dates are read with the year first.")
    written = dates.written_dates(table, cells)
    if order == "auto":
        _propose_order(table, written, cells, stated, known)
    _ask_about_swaps(table, written, cells)
    hours = {cell: found[1] for cell in written if (found := dates.MIDNIGHT_IN_UTC.search(cell))}
    if 2 * len(hours) > len(written) and len(set(hours.values())) <= 2:
        example, ways = min(hours), {"next day": "the next day", "same day": "the day as written"}
        question = (
            f"Times in UTC such as {shown(example)} are midnight of the next day, east of "
            "Greenwich. Which day is meant?"
        )
        table.ask_setting(cells[example], "midnight stamps", question, ways)


def _propose_day_zero(table: Proposal, cells: Cells) -> None:
    """Excel counts days from 1900 or 1904, SAS and Stata from 1960, and R from 1970."""
    serial, source = max(filter(SERIAL.fullmatch, cells), default=""), table.sheet.source
    is_small = serial < "25"
    if (
        not serial
        or "day zero" in table.settings
        or not (is_small or (source and source.from_1904))
    ):
        return
    written = dates.written_dates(table, (cell for cell in cells if not SERIAL.fullmatch(cell)))
    others = [day for one in written.values() if (day := ordinal(one, True, None))]
    readings = {
        zero: parse_date(serial, zero)
        for zero in (("1970", "1960") if is_small else ("1904", "1900"))
    }
    days = {
        zero: ordinal(one, True, None) or 1
        for zero, one in readings.items()
        if isinstance(one, Written)
    }
    if near := [zero for zero, day in days.items() if others and is_near(day, others)]:
        table.settings["day zero"] = near[0]
        table.note(
            f"numbers such as {serial} are days since {near[0]}, which fits the other dates."
        )
    elif likelier := sorted(days, key=lambda zero: days[zero] > latest_today()):
        ways = {zero: f"{show_day(days[zero], True)}, counting from {zero}" for zero in likelier}
        question = f"Does the number {serial} count days from {' or from '.join(likelier)}?"
        table.ask_setting(cells[serial], "day zero", question, ways)


def _starts_with_years(written: dict[str, Written]) -> bool:
    """24-03-12, 24-03-13 and 24-03-15 are days of one month, not of three years."""
    short = [one for one in written.values() if not one.settled and 0 < (one.year or 0) < 100]
    firsts, lasts = {one.first for one in short}, {one.year or 0 for one in short}
    months = {one.second for one in short}
    return len(firsts) <= 2 < len(lasts) and max(firsts) - min(firsts) <= 1 and max(months) <= 12


def _propose_order(
    table: Proposal, written: dict[str, Written], cells: Cells, stated: str, known: Sequence[int]
) -> None:
    whole = [one for one in written.values() if one.settled and (one.year or 0) >= 100]
    known = [*filter(None, (ordinal(one, True, None) for one in whole)), *known]
    near, loose = (
        median_low(known) if known else None,
        {cell: one for cell, one in written.items() if not one.settled},
    )
    readings = {
        cell: (ordinal(one, True, near), ordinal(one, False, near)) for cell, one in loose.items()
    }
    # For each order, a cell that can be read only so.
    proofs = {
        "day-first" if a else "month-first": cell
        for cell, (a, b) in reversed(readings.items())
        if bool(a) != bool(b)
    }
    either = {cell: (a, b) for cell, (a, b) in readings.items() if a and b and a != b}
    earlier = table.setting("date order")
    is_outdated = table.remembered and len(proofs) == 1 and earlier not in (*proofs, "year-first")
    if not (either or proofs) or (earlier != "unknown" and not is_outdated):
        return
    fitting = [
        order
        for order, days in zip(
            ("day-first", "month-first"), zip(*either.values(), strict=True), strict=False
        )
        if max(days) <= latest_today() and (not known or all(is_near(day, known) for day in days))
    ]
    if len(proofs) == 1:
        order, why = min(proofs), f"as in {shown(min(proofs.values()))}"
    elif proofs:
        day, month = (_placed(table, cells, proofs[one]) for one in ("day-first", "month-first"))
        problem = (
            f"{day} has the day first, but {month} has the month first. Correct one, or say which "
            "to go by."
        )
        raise _no_order(table, cells[proofs["day-first"]], problem)
    elif stated:
        order, why = stated, "as the heading says"
    elif len(fitting) == 1:
        order, why = (
            fitting[0],
            "which fits the other dates" if known else "or some would lie in the future",
        )
    elif all(one.dotted for one in loose.values()):
        order, why = "day-first", "as is usual with dots"
    else:
        cell = next(iter(either))
        ways = " or ".join(show_day(day, True) for day in either[cell])
        problem = f"{_placed(table, cells, cell)} could be {ways}, and no other date tells which."
        raise _no_order(table, cells[cell], problem)
    table.settings["date order"] = order
    if either:
        table.note(f"dates have the {order.replace('-', ' ')}, {why}.")


def _placed(table: Proposal, cells: Cells, cell: str) -> str:
    column = dates.day_cells(table, cells[cell])
    return (
        f"{shown(cell)} in "
        f"{table.sheet.places([column.index(cell)]) if cell in column else 'the header'}"
    )


def _no_order(table: Proposal, column: Column, problem: str) -> Exception:
    choices = {f"the {part} comes first": [f"date order={part}-first"] for part in ("day", "month")}
    return table.refusal(column, f"{problem} What is the date order?", choices, "date_order")


def _ask_about_swaps(table: Proposal, written: dict[str, Written], cells: Cells) -> None:
    """A spreadsheet set to the other order makes 02/03 a wrong date, and leaves 13/03 as text."""
    typed = [one for one in written.values() if not one.settled]
    made = {cell: one for cell, one in written.items() if dates.ISO_START.match(cell)}
    is_split = all(max(one.first, one.second) > 12 for one in typed) and all(
        one.first <= 12 for one in made.values()
    )
    back, day_first = dates.swapped(made), table.setting("date order") != "month-first"

    def span(some: dict[str, Written]) -> int:
        days = [day for one in (*typed, *some.values()) if (day := ordinal(one, day_first, None))]
        return max(days, default=0) - min(days, default=0)

    # One or two dates are swapped only if that brings all of them within a month.
    if (
        typed
        and is_split
        and span(made) >= 90
        and span(back) <= (span(made) / 3 if len(made) > 2 else 31)
    ):
        cell = next(cell for cell in made if made[cell] != back[cell])
        ways = {"swapped back": back[cell], "as written": made[cell]}
        days = {way: show_day(ordinal(one, True, None) or 1, True) for way, one in ways.items()}
        question = (
            f"A spreadsheet seems to have swapped days and months. Which day is {shown(cell)}?"
        )
        table.ask_setting(cells[cell], "swapped dates", question, days)


def ask_about_strays(table: Proposal) -> None:
    """A mistyped date would move "today" by months, or stretch the outbreak over a year."""
    days, dated = dates.days_in(table)
    columns = table.columns("onset", "report") or table.columns("rash", "swelling", "tested")
    past = {cell: day for cell, day in days.items() if not dated or day <= latest_today()}
    cells = {one: Counter(dates.day_cells(table, one)) for one in columns}
    rows: Counter[int] = Counter()
    for cell, uses in (
        pair for column in cells.values() for pair in column.items() if pair[0] in past
    ):
        rows[past[cell]] += uses
    strays, are_wrong = _strays(
        rows, len(columns) if dated and table.setting("interval") == "day" else 0
    )
    if table.shape == "counts" and (len(strays) > 2 or table.setting("interval") == "month"):
        return
    found = [(one, cell) for one in columns for cell in cells[one] if past.get(cell) in strays]
    if not (found := [(one, cell) for one, cell in found if cell not in table.values.get(one, {})]):
        return
    ways = [("left out", "it is mistyped, so leave the date out"), ("a day", "it is right")]
    ways = ways if are_wrong else ways[::-1]
    for column, cell in found:
        table.mark(column, {cell: ways[0][0]})
    names = [show_day(day, bool(dated)) for day in sorted({days[cell] for _, cell in found})]
    choices = {words: [f"{one.label}:{cell}={way}" for one, cell in found] for way, words in ways}
    table.ask(found[0][0], f"Far from the other days: {listed(names, 4)}. Is that right?", choices)


def _strays(rows: Counter[int], days_of_one_case: int) -> tuple[set[int], bool]:
    """The days outside the main spell, or else a lone late case's; and if they are surely wrong."""
    ordered = sorted(rows)
    spells = [ordered[:1]]
    for before, day in pairwise(ordered):
        spells += [[]] if day - before > LONGEST_GAP else []
        spells[-1].append(day)
    main = max(reversed(spells), key=lambda spell: sum(map(rows.__getitem__, spell)))
    if len(spells) > 1:
        return set(ordered).difference(main), True
    late, rest = (
        [day for day in main if day > main[-1] - 7],
        [day for day in main if day <= main[-1] - 7],
    )
    if len(rest) < 3 or sum(map(rows.__getitem__, late)) > days_of_one_case:
        return set(), False
    gap, usual = late[0] - rest[-1], max(STRAY_GAP, rest[-1] - rest[0])
    return set(late) if gap > usual else set(), gap > 2 * usual

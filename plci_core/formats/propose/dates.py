"""Which columns hold days, and how a table writes them. One cell may settle that for all."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import pairwise
from statistics import median_low
from typing import Literal

from plci_core.formats.apply.dates import (
    ISO_START,
    MIDNIGHT_IN_UTC,
    day_cells,
    days_in,
    is_blank,
    swapped,
    written_dates,
)
from plci_core.formats.cases.date_parsing import SERIAL, Written, parse_date
from plci_core.formats.cases.days import LONGEST_GAP, is_near, latest_today, ordinal, show_day
from plci_core.formats.propose.proposal import OpenQuestionError, Proposal
from plci_core.formats.tables.cell_text import listed, shown
from plci_core.formats.vocabulary.values import meaning_of

# A lone date so many days after all others is asked about; past twice that, it is left out.
STRAY_GAP = 45
_STATED_ORDERS = {
    "year-first": r"(yy|jj|aa)\W?mm\W?(dd|tt)",
    "day-first": r"(dd|tt|jj|gg)\W?mm|\bd/m\b",
    "month-first": r"mm\W?dd|\bm/d\b",
}


def kind_of_days(cells: Iterable[str]) -> Literal["dates", "numbers", "empty"] | None:
    """What most of the filled cells are, or None if they are not days."""
    filled = [cell for cell in list(dict.fromkeys(cells))[:200] if not is_blank(cell)]
    found = Counter(
        type(day)
        for cell in filled
        if cell != "0"
        and ((day := parse_date(cell)) is not None or meaning_of(cell, "status") != "still ill")
    )
    if not found and "0" not in filled:
        return "empty"
    if 2 * found[type(None)] > found.total():
        return None
    return "dates" if found[Written] and found[Written] >= found[int] else "numbers"


def propose_order_if_plain(table: Proposal, columns: Sequence[int]) -> None:
    """For births and doses, which are worth no question: only a date such as 13/03 settles it."""
    cells = [cell for at in columns for cell in set(table.cells(at))]
    loose = [one for one in written_dates(table, cells).values() if not one.settled]
    orders = {
        "day-first" if one.first > 12 else "month-first"
        for one in loose
        if max(one.first, one.second) > 12
    }
    if len(orders := orders or set(_stated_orders(table, columns))) == 1:
        table.settings.setdefault("date order", orders.pop())


def _stated_orders(table: Proposal, columns: Sequence[int]) -> list[str]:
    """The order in a heading such as "Onset (dd/mm/yy)"."""
    headings = " ".join(table.sheet.header[at] for at in columns).lower()
    return [order for order, pattern in _STATED_ORDERS.items() if re.search(pattern, headings)][:1]


def propose_date_settings(
    table: Proposal,
    places: dict[str, tuple[int, int | None]],
    order: str,
    known: Sequence[int] = (),
) -> None:
    """`places` gives each cell's column and row. `known` days of the outbreak help to tell."""
    if order != "auto":
        table.settings["date order"] = order
    _propose_day_zero(table, places)
    written = written_dates(table, places)
    stated = _stated_orders(table, sorted({column for column, _ in places.values()}))
    is_loose = any(not one.settled for one in written.values())
    if (
        is_loose
        and "date order" not in table.settings
        and (stated == ["year-first"] or _starts_with_years(written))
    ):
        table.settings["date order"] = "year-first"
        table.note("dates are read with the year first.")
    written = written_dates(table, places)
    if order == "auto":
        _propose_order(table, written, places, stated, known)
    _ask_about_swaps(table, written, places)
    if stamps := [cell for cell in written if MIDNIGHT_IN_UTC.search(cell)]:
        hours = {found[1] for cell in stamps if (found := MIDNIGHT_IN_UTC.search(cell))}
        if len(hours) <= 2 and 2 * len(stamps) > len(written):
            question = (
                f"Times such as {shown(stamps[0])} are midnight of the next day, east of "
                "Greenwich. Which day is meant?"
            )
            ways = {"next day": "the next day", "same day": "the day as written"}
            table.ask_setting(places[stamps[0]][0], "midnight stamps", question, ways)


def places_of_cells(table: Proposal, columns: Sequence[int]) -> dict[str, tuple[int, int | None]]:
    found: dict[str, tuple[int, int | None]] = {}
    for at in columns:
        cells = day_cells(table, at)
        first = dict(zip(reversed(cells), range(len(cells) - 1, -1, -1), strict=True))
        found |= {cell: (at, first[cell]) for cell in dict.fromkeys(cells) if cell not in found}
    return found


def _propose_day_zero(table: Proposal, places: dict[str, tuple[int, int | None]]) -> None:
    """Excel counts days from 1900 or 1904, SAS and Stata from 1960, and R from 1970."""
    serials = [cell for cell in places if SERIAL.fullmatch(cell)]
    is_small = bool(serials) and all(cell < "25" for cell in serials)
    if "day zero" in table.settings or not (
        is_small or (serials and table.sheet.source and table.sheet.source.from_1904)
    ):
        return
    others = [
        day
        for cell, one in written_dates(table, places).items()
        if cell not in serials and (day := ordinal(one, True, None))
    ]
    days = {}
    for zero in ("1970", "1960") if is_small else ("1904", "1900"):
        written = parse_date(max(serials), zero)
        days[zero] = (isinstance(written, Written) and ordinal(written, True, None)) or 1
    if near := [zero for zero, day in days.items() if others and is_near(day, others)]:
        table.settings["day zero"] = near[0]
        table.note(
            f"numbers such as {max(serials)} are days since {near[0]}, which fits the other dates."
        )
        return
    likelier = sorted(days, key=lambda zero: days[zero] > latest_today())
    ways = {zero: f"{show_day(days[zero], True)}, counting from {zero}" for zero in likelier}
    question = (
        f"Which day is the number {max(serials)}: does it count days from "
        f"{' or from '.join(likelier)}?"
    )
    table.ask_setting(places[serials[0]][0], "day zero", question, ways)


def _starts_with_years(written: dict[str, Written]) -> bool:
    """24-03-12, 24-03-13 and 24-03-15 are days of one month, not of three years."""
    short = [one for one in written.values() if not one.settled and 0 < (one.year or 0) < 100]
    firsts, lasts = {one.first for one in short}, {one.year or 0 for one in short}
    months = {one.second for one in short}
    return len(firsts) <= 2 < len(lasts) and max(firsts) - min(firsts) <= 1 and max(months) <= 12


def _propose_order(
    table: Proposal,
    written: dict[str, Written],
    places: dict[str, tuple[int, int | None]],
    stated: list[str],
    known: Sequence[int],
) -> None:
    full = (
        ordinal(one, True, None)
        for one in written.values()
        if one.settled and (one.year or 0) >= 100
    )
    known = [*filter(None, full), *known]
    near = median_low(known) if known else None
    loose = {cell: one for cell, one in written.items() if not one.settled}
    readings = {
        cell: (ordinal(one, True, near), ordinal(one, False, near)) for cell, one in loose.items()
    }
    only_day = [cell for cell, (day, month) in readings.items() if day and not month]
    only_month = [cell for cell, (day, month) in readings.items() if month and not day]
    either = {
        cell: (day, month)
        for cell, (day, month) in readings.items()
        if day and month and month != day
    }
    earlier = table.settings.get("date order", "unknown")
    is_contradicted = (earlier == "day-first" and only_month and not only_day) or (
        earlier == "month-first" and only_day and not only_month
    )
    if earlier != "unknown" and not (is_contradicted and table.remembered):
        return

    def place(cell: str) -> str:
        row = places[cell][1]
        return "the header" if row is None else f"{table.sheet.row_noun} {table.sheet.rows[row]}"

    if only_day and only_month:
        _ask_order(
            table,
            places[only_day[0]][0],
            f"In {place(only_day[0])} the day is first ({shown(only_day[0])}), but in "
            f"{place(only_month[0])} the month is ({shown(only_month[0])}). Correct the one "
            "that is wrong, or say which to go by.",
        )
    if not (either or only_day or only_month):
        return
    fits = [
        max(days) <= latest_today() and (not known or all(is_near(day, known) for day in days))
        for days in zip(*either.values(), strict=True)
    ]
    if only_day or only_month:
        day_first, why = bool(only_day), f"as in {shown((only_day or only_month)[0])}"
    elif stated and stated != ["year-first"]:
        day_first, why = stated == ["day-first"], "as the heading says"
    elif fits[0] != fits[1]:
        day_first, why = (
            fits[0],
            "which fits the other dates" if known else "or some would lie in the future",
        )
    elif all(one.dotted for one in loose.values()):
        day_first, why = True, "as is usual with dots"
    else:
        example = next(iter(either))
        one, other = (show_day(day, True) for day in either[example])
        _ask_order(
            table,
            places[example][0],
            f"In {place(example)}, {shown(example)} could be {one} or {other}, and no other "
            "date tells which.",
        )
    table.settings["date order"] = "day-first" if day_first else "month-first"
    if either:
        table.note(f"dates have the {'day' if day_first else 'month'} first, {why}.")


def _ask_order(table: Proposal, column: int, problem: str) -> None:
    choices = {f"the {part} comes first": [f"date order={part}-first"] for part in ("day", "month")}
    try:
        table.ask(column, f"{problem} What is the date order?", None, dict(choices))
    except OpenQuestionError as error:
        raise OpenQuestionError({"date_order": str(error)}) from None


def _ask_about_swaps(
    table: Proposal, written: dict[str, Written], places: dict[str, tuple[int, int | None]]
) -> None:
    """A spreadsheet set to the other order makes 02/03 a wrong date, and leaves 13/03 as text."""
    typed = [one for one in written.values() if not one.settled]
    made = {cell: one for cell, one in written.items() if ISO_START.match(cell)}
    if (
        not typed
        or any(max(one.first, one.second) <= 12 for one in typed)
        or any(one.first > 12 for one in made.values())
    ):
        return
    back, day_first = swapped(made), table.setting("date order") != "month-first"

    def span(dates: dict[str, Written]) -> int:
        days = [day for one in (*typed, *dates.values()) if (day := ordinal(one, day_first, None))]
        return max(days, default=0) - min(days, default=0)

    # One or two dates are swapped only if that brings all of them within a month.
    if span(made) >= 90 and span(back) <= (span(made) / 3 if len(made) > 2 else 31):
        cell = next(cell for cell in made if made[cell] != back[cell])
        days = (show_day(ordinal(dates[cell], True, None) or 1, True) for dates in (back, made))
        question = (
            "A spreadsheet seems to have swapped the day and the month wherever it could. Which "
            f"day is {shown(cell)}?"
        )
        table.ask_setting(
            places[cell][0],
            "swapped dates",
            question,
            dict(zip(("swapped back", "as written"), days, strict=True)),
        )


def ask_about_strays(table: Proposal) -> None:
    """A mistyped date would move "today" by months, or stretch the outbreak over a year."""
    days, dated = days_in(table)
    columns = table.columns("onset", "report") or table.columns("rash", "swelling", "tested")
    cells = {at: Counter(day_cells(table, at)) for at in columns}
    rows: Counter[int] = Counter()
    for uses in cells.values():
        for cell in (
            cell for cell in uses if cell in days and (not dated or days[cell] <= latest_today())
        ):
            rows[days[cell]] += uses[cell]
    ordered = sorted(rows)
    spells = [ordered[:1]]
    for before, day in pairwise(ordered):
        spells += [[]] if day - before > LONGEST_GAP else []
        spells[-1].append(day)
    main = max(reversed(spells), key=lambda spell: sum(map(rows.__getitem__, spell)))
    strays, is_left_out = set(ordered).difference(main), True
    if table.shape == "counts" and (len(strays) > 2 or table.setting("interval") == "month"):
        return
    if not strays and dated and table.setting("interval") == "day":
        late = (
            main[-2:]
            if len(columns) > 1 and len(main) > 1 and main[-1] - main[-2] < 7
            else main[-1:]
        )
        rest = main[: -len(late)]
        gap, span = (late[0] - rest[-1], rest[-1] - rest[0]) if len(rest) > 2 else (0, 0)
        if gap > max(STRAY_GAP, span) and sum(rows[day] for day in late) <= len(columns):
            strays, is_left_out = set(late), gap > 2 * max(STRAY_GAP, span)
    found = [
        (at, cell)
        for at in columns
        for cell in cells[at]
        if days.get(cell) in strays and cell not in table.values.get(at, {})
    ]
    if not found:
        return
    for at, cell in found:
        table.values.setdefault(at, {})[cell] = "left out" if is_left_out else "a day"
    labels, names = (
        table.sheet.labels,
        [show_day(day, bool(dated)) for day in sorted({days[cell] for _, cell in found})],
    )
    choices = {
        words: [f"{labels[at]}:{cell}={meaning}" for at, cell in found]
        for words, meaning in (
            ("it is mistyped, so leave the date out", "left out"),
            ("it is right", "a day"),
        )
    }
    question = (
        f"{listed(names, 4)} {'lies' if len(names) == 1 else 'lie'} far from the other days. Is "
        "that right?"
    )
    table.ask(found[0][0], question, list(choices)[not is_left_out], dict(choices))

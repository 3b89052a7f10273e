"""Days as numbers: from a written date, and back to words."""

from collections.abc import Sequence
from datetime import UTC, date, datetime, timedelta

from plci_core.base.errors import PlciError
from plci_core.formats.tables.cell_text import shown
from plci_core.formats.tables.dates import Written, parse_date

# Not from strftime, which follows the server's locale.
MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
_WEEKDAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")
NEAR_DAYS = 21
# A year that is mistyped leaves a gap of a year, less the length of the outbreak.
LONGEST_GAP = 270


def latest_today() -> int:
    """Today where it is latest on earth, since a user may live east of the server."""
    return (datetime.now(UTC) + timedelta(hours=14)).toordinal()


def show_day(day: int, dated: bool, *, year: bool = True, weekday: bool = False) -> str:
    if not dated:
        return f"day {day}"
    when = date.fromordinal(day)
    before = f"{_WEEKDAYS[when.weekday()]} " if weekday else ""
    return f"{before}{when.day} {MONTHS[when.month - 1]}{f' {when.year}' if year else ''}"


def plain_day(day: int, dated: bool) -> str | int:
    return date.fromordinal(day).isoformat() if dated else day


def ordinal(written: Written, day_first: bool, near: int | None) -> int | None:
    """The day, or None if there is no such date.

    A year or century that is not written is the one `near` another day, or else the latest past.
    """
    day, month = written.first, written.second
    if not (written.settled or day_first):
        day, month = month, day
    around = near or latest_today() - (180 if written.year is None else 49 * 365)
    year = date.fromordinal(around).year
    if written.year is None:
        years = [year - 1, year, year + 1]
    elif written.year < 100:
        years = [year - year % 100 + written.year + step for step in (-100, 0, 100)]
    else:
        years = [written.year]
    days = []
    for year in years:
        try:
            days.append(date(year, month, day).toordinal())
        except ValueError:
            continue
    return min(days, key=lambda found: abs(found - around), default=None)


def typed_day(text: str, dated: bool, known: Sequence[int]) -> int:
    """One day that a user typed, beside the `known` days of a list."""
    written = parse_date(text)
    if not dated:
        if isinstance(written, int):
            return written
        raise PlciError(
            f"The cases have day numbers, not dates, so {shown(text)} must be a day number too, "
            f"such as {max(known, default=12)}."
        )
    if text.strip().lower() == "today":
        return date.today().toordinal()
    near = max(known, default=None)
    readings = set()
    if isinstance(written, Written):
        orders = (True,) if written.dotted else (True, False)
        readings = {day for order in orders if (day := ordinal(written, order, near))}
    if not readings:
        example = date.fromordinal(near or latest_today()).isoformat()
        raise PlciError(f"{shown(text)} is not a date. Write it as {example}.")
    close = [day for day in readings if known and is_near(day, known)]
    if len(readings) == 1 or len(close) == 1:
        return (close or list(readings))[0]
    one, other = sorted(readings)
    raise PlciError(
        f"{shown(text)} could be {show_day(one, True)} or {show_day(other, True)}. Write it as "
        f"{date.fromordinal(one)} or {date.fromordinal(other)}."
    )


def is_near(day: int, known: Sequence[int]) -> bool:
    return min(known) - NEAR_DAYS <= day <= max(known) + NEAR_DAYS

"""Weekends and holidays: days on which everyone is at home, at no cost."""

import calendar
import re
from dataclasses import dataclass
from datetime import date
from typing import Self

from plci_core.base.errors import PlciError

_WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")


@dataclass(frozen=True)
class ShutDays:
    """Days are `date.toordinal()` or plain numbers. Either way, day 1 is a Monday."""

    weekdays: frozenset[int] = frozenset()
    ranges: tuple[range, ...] = ()

    @classmethod
    def parse(cls, text: str | None, dated: bool) -> Self:
        """
        >>> shut = ShutDays.parse("weekends, 10..11", dated=False)
        >>> [day for day in range(1, 15) if day in shut]
        [6, 7, 10, 11, 13, 14]
        """
        weekdays: set[int] = set()
        ranges = []
        for part in filter(None, map(str.strip, re.split("[,;]", (text or "").lower()))):
            named = [at for at, name in enumerate(_WEEKDAYS) if f"{name}s".startswith(part)]
            if part in ("weekend", "weekends"):
                weekdays |= {calendar.SATURDAY, calendar.SUNDAY}
            elif len(named) == 1:
                weekdays.add(named[0])
            else:
                first, *rest = (
                    _day(end, dated) for end in re.split(r"\.\.| to ", part, maxsplit=1)
                )
                if rest and rest[0] < first:
                    raise PlciError(f"The shut days {part!r} end before they start.")
                ranges.append(range(first, max([first, *rest]) + 1))
        return cls(frozenset(weekdays), tuple(ranges))

    def __contains__(self, day: int) -> bool:
        return (day - 1) % 7 in self.weekdays or self.is_holiday(day)

    def is_holiday(self, day: int) -> bool:
        return any(day in days for days in self.ranges)


def _day(text: str, dated: bool) -> int:
    try:
        return date.fromisoformat(text.strip()).toordinal() if dated else int(text)
    except ValueError:
        example = "dates such as 2026-12-21..2027-01-01" if dated else "day numbers such as 20..26"
        raise PlciError(
            f"The shut day {text.strip()[:40]!r} cannot be read. Give weekdays such as sat,sun, or "
            f"{example}."
        ) from None

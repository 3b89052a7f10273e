"""What the text of one cell says about a day, before its column settles what it leaves open."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, timedelta
from functools import lru_cache
from typing import Literal

from plci_core.formats.tables.missing import MISSING
from plci_core.formats.vocabulary.values import meaning_of, phrases

LAST_DAY_NUMBER = 1500
SERIAL = re.compile(r"[1-7]\d{4}(?:[.,]\d+)?")
_WEEKDAYS = (
    "monday tuesday wednesday weds thursday friday saturday sunday montag dienstag mittwoch "
    "donnerstag freitag samstag sonntag lundi mardi mercredi jeudi vendredi samedi dimanche lunes "
    "martes miercoles jueves viernes sabado domingo lunedi martedi mercoledi giovedi venerdi "
    "sabato domenica maandag dinsdag woensdag donderdag vrijdag zaterdag zondag"
)
_FILLERS = (
    "st nd rd th er o of the on de del le el den am pm um at ca approx about 年 月 日 년 월 일 "
    "morning noon lunchtime afternoon evening night overnight"
)


def _month_of_each_start() -> dict[str, int]:
    months: dict[str, set[int]] = {}
    for (name,), month in phrases("month").items():
        for length in range(3, len(name) + 1):
            months.setdefault(name[:length], set()).add(int(month))
    return {start: min(found) for start, found in months.items() if len(found) == 1}


def _bare(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text.casefold())
    unaccented = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return unicodedata.normalize("NFC", unaccented).strip(" ~?*'")


_MONTH_OF = _month_of_each_start()
_IGNORED = {day[:length] for day in _WEEKDAYS.split() for length in range(2, len(day) + 1)}
_IGNORED |= set(_FILLERS.split())
_TIME = re.compile(
    r"(?:(?<=\d)t|[\s,:@]+|^)(?:\d\d?[:h]\d\d(?::\d\d(?:[.,]\d+)?)?\s*(?:[ap]\.?m\.?|uhr)?"
    r"|\d\d?(?:\.\d\d)?\s*[ap]\.?m\.?|\d{1,4} ?(?:hrs|h|uhr)\b)\s*(?:z|utc|gmt|"
    r"[a-z]{1,2}[sed]t)?\s*(?:[+-]\d\d:?(?:\d\d)?)?"
    r"(?![\d/])"
)
_NUMBER = re.compile(r"(?:(?:day|tag|jour|dia|dag|giorno|d|j)\s*)?(-?[0-9]{1,13})(?:[.,][0-9]+)?")
_WORD_OR_NUMBER = re.compile(r"[0-9]+|[^\W\d_]+")
_ZEROS = {
    "1900": date(1899, 12, 30),
    **{str(year): date(year, 1, 1) for year in (1904, 1960, 1970)},
}

_NOT_ILL = re.compile(
    r"no|n|nein|non|false|none|well|healthy|not (ill|sick)|gesund|never|-?inf"
    # What spreadsheets show for a date of 0.
    r"|0+[-/.]0*[01][-/.](0+|1900)|1899-12-3[01].*|3[01]/12/1899|1900-01-00|0?0:00(:00)?",
    re.IGNORECASE,
)
DayKind = Literal["dates", "numbers", "empty"]


@dataclass(frozen=True)
class Written:
    """A date as its two numbers and its year, which may be missing or have two digits.

    `first` is the day and `second` the month if `settled`; or else they may be the other way round.
    """

    first: int
    second: int
    year: int | None
    settled: bool
    dotted: bool = False


@lru_cache(maxsize=16384)
def parse_date(text: str, zero: str = "1900") -> Written | int | None:
    """A date, a day number, or None if the text is neither. Serials count from the year `zero`.

    >>> parse_date("Tue 5th March '24, 9:30 am"), parse_date("day 12")
    (Written(first=5, second=3, year=24, settled=True, dotted=False), 12)
    """
    if len(text) > 60 or not any(map(str.isdigit, text)):
        return None
    text = _TIME.sub(" ", _bare(text).replace("−", "-")).strip()
    text = re.sub(r"(\d/\d+) [0-2]?\d\.[0-5]\d$", r"\1", text)  # 17/11/26 10.30
    short = re.fullmatch(r"[0-3]?[0-9]\.(0[1-9]|1[0-2])", text)  # 28.02
    if not short and (number := _NUMBER.fullmatch(text)):
        return _from_number(number[1], zero)
    if re.search(r"[<>≤≥=+%;|\t]", text):
        return None
    parts = _WORD_OR_NUMBER.findall(text)
    months = [at for at, part in enumerate(parts) if part in _MONTH_OF]
    # "mar" is a month, but before another month it is a Tuesday.
    parts = [p for at, p in enumerate(parts) if p not in _IGNORED or [at] == months[-1:]]
    shape = "".join(map(_shape, parts))
    values = [_MONTH_OF.get(part) or int(part) for part in parts] if "?" not in shape else []
    if shape in ("Ynn", "YMn") and "," not in text:
        return Written(values[2], values[1], values[0], True)
    year = values[2] if len(values) == 3 else None
    if year is not None and len(parts[2]) == 1:  # "21 Dec 3" is a day and its count
        return None
    if shape in ("nM", "nMn", "nMY"):
        return Written(values[0], values[1], year, True)
    if shape in ("Mn", "Mnn", "MnY"):
        return Written(values[1], values[0], year, True)
    if shape == "nn" and re.search("[月월]", text):
        return Written(values[1], values[0], None, True)
    marks = re.search(r"\d\s?([./\\-])\s?\d+(?:\s?[./\\-]\s?\d+)?", text)
    if shape == "nnY" and re.fullmatch(r"\d+ \d+ \d+", text):
        return Written(values[0], values[1], year, False)
    if shape in ("nn", "nnn", "nnY") and marks and len(re.findall(r"\d+", marks[0])) == len(shape):
        return Written(values[0], values[1], year, False, dotted=marks[1] == ".")
    return None


def _shape(part: str) -> str:
    if part in _MONTH_OF:
        return "M"
    if not (part.isascii() and part.isdecimal()):
        return "?"
    return "n" if len(part) <= 2 else "Y" if len(part) == 4 and int(part) >= 1000 else "?"


def _from_number(digits: str, zero: str) -> Written | int | None:
    number = int(digits)
    if len(digits) == 8 and number > 0:
        if 1700 <= int(digits[:4]) < 2200 and int(digits[4:6]) <= 12:
            return Written(int(digits[6:]), int(digits[4:6]), int(digits[:4]), True)
        year = int(digits[4:])
        return Written(int(digits[:2]), int(digits[2:4]), year, False) if year >= 1700 else None
    if abs(number) <= LAST_DAY_NUMBER:
        return number
    if 10_000 <= number < 75_000:  # a spreadsheet's days before 1968 are likelier R's
        day = _ZEROS["1970" if number < 25_000 and zero in ("1900", "1904") else zero] + timedelta(
            number
        )
    elif 10**9 <= number < 4 * 10**9 or 10**12 <= number < 4 * 10**12:  # seconds or milliseconds
        day = _ZEROS["1970"] + timedelta(int(digits[:10]) // 86_400)
    else:
        return None
    return Written(day.day, day.month, day.year, True)


def says_not_ill(cell: str) -> bool:
    return bool(_NOT_ILL.fullmatch(cell))


def is_blank(cell: str) -> bool:
    return cell in MISSING or says_not_ill(cell)


def kind_of_days(cells: Iterable[str]) -> DayKind | None:
    """What most of the filled cells are, or None if they are not days. "Ongoing" may be any."""
    filled = [cell for cell in list(dict.fromkeys(cells))[:200] if not is_blank(cell)]
    filled = [
        cell for cell in filled if cell[0].isdigit() or meaning_of(cell, "status") != "still ill"
    ]
    found = Counter(type(parse_date(cell)) for cell in filled if cell != "0")
    if not filled:
        return "empty"
    if 2 * found[type(None)] > found.total():
        return None
    return "dates" if found[Written] and found[Written] >= found[int] else "numbers"

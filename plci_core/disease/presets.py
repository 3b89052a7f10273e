"""The diseases that PLCI knows, read from `presets.toml`."""

import tomllib
from dataclasses import dataclass
from pathlib import Path
from typing import Any

# The figures that a user can change, and that describe the disease itself.
FIGURES = ("r", "incubation", "incubation_sd", "before", "after", "noticed", "delay", "admitted")
# Days from the onset by which an event has nearly always come, unless a preset has its own.
LATEST = {"rash": 4, "swelling": 2, "tested": 2, "fever_end": 5, "last_symptoms": 7}
# The same from the rash to the last crust.
LATEST_CRUST = 7


@dataclass(frozen=True)
class Figure:
    """A value, how it was reached, and its source. Without a source, it is an assumption."""

    value: float
    basis: str
    source: str = ""

    @property
    def assumed(self) -> bool:
        return not self.source


@dataclass(frozen=True)
class Vaccine:
    """The share of people protected by a full `course` of doses, and by fewer."""

    name: str
    course: int
    full: Figure
    partial: Figure


@dataclass(frozen=True)
class Preset:
    """A disease's usual figures.

    Attributes:
        word: What a letter calls it.
        signs, care: Its symptoms, and what to do about them, as a letter gives them.
        figures: `FIGURES`, and the usual `immune` share, `worth`, their values for residents,
            and the `serial_interval`.
        days_to_rash: From the first symptoms to the rash, where the two are days apart.
        latest: As `LATEST`.
    """

    title: str
    word: str
    signs: str
    care: str
    figures: dict[str, Figure]
    vaccine: Vaccine | None
    days_to_rash: int
    latest: dict[str, int]

    def value(self, name: str) -> float:
        return self.figures[name].value


def _preset(entry: dict[str, Any]) -> Preset:
    vaccine = None
    if given := entry.get("vaccine"):
        full, partial = Figure(*given["full"]), Figure(*given.get("partial", given["full"]))
        vaccine = Vaccine(given["name"], given["course"], full, partial)
    return Preset(
        entry["title"],
        entry["word"],
        entry["signs"],
        entry.get("care", ""),
        {name: Figure(*value) for name, value in entry.items() if isinstance(value, list)},
        vaccine,
        entry.get("days_to_rash", 0),
        LATEST | entry.get("latest", {}),
    )


_TEXT = Path(__file__).with_name("presets.toml").read_text(encoding="utf-8")
PRESETS = {name: _preset(entry) for name, entry in tomllib.loads(_TEXT).items()}

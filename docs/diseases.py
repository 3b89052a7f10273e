"""Writes diseases.md from the presets: `python -m docs.diseases`."""

from pathlib import Path

from plci_core.disease.presets import PRESETS, Figure, Preset

PAGE = Path(__file__).with_name("diseases.md")
ROWS = {
    "r": "R",
    "incubation": "Days to onset",
    "incubation_sd": "Their spread",
    "before": "Infectious before",
    "after": "Infectious after",
    "serial_interval": "Serial interval",
    "noticed": "Reported",
    "delay": "Days to report",
    "immune": "Usually immune",
    "admitted": "Admitted",
    "admitted_residents": "Residents admitted",
    "worth": "Worth",
    "worth_residents": "A resident's worth",
}
INTRODUCTION = """\
# Diseases

A figure with a number in brackets has that source; one without is an assumption. They are
starting points, and you can change them. The Disease dialog and every report say how each was
reached.

- **R** is for nobody immune and nothing done, over a usual week. Your cases correct it.
- **The infectious days** make a triangle around the onset. No study gives them in that form, so
  they are chosen to bring the serial interval within a tenth of the published one. They decide
  nobody's return: [guidance](guidance.md) does.
- **The usual immunity** applies when the list has no records and you set no share.
- **Worth** is the days at home that one averted infection justifies: about the days of illness,
  plus the chance of an admission at 800 days each. For measles it is a case's median cost, at $200
  a day.
- **`custom`** needs `r` and `incubation`, takes a name, and has no guidance unless you give some.
"""


def page() -> str:
    sources: dict[str, int] = {}

    def cell(figure: Figure | None) -> str:
        if figure is None:
            return ""
        if figure.assumed:
            return f"{figure.value:g}"
        return f"{figure.value:g} [{sources.setdefault(figure.source, len(sources) + 1)}]"

    def protection(preset: Preset, is_full: bool) -> Figure | None:
        vaccine = preset.vaccine
        if vaccine is None or (not is_full and vaccine.course == 1):
            return None
        return vaccine.full if is_full else vaccine.partial

    rows = [["", *(f"`{name}`" for name in PRESETS)], ["---"] * (len(PRESETS) + 1)]
    for name, label in ROWS.items():
        rows.append([label, *(cell(preset.figures[name]) for preset in PRESETS.values())])
    for label, is_full in (("Protected by fewer doses", False), ("By a full course", True)):
        rows.append([label, *(cell(protection(preset, is_full)) for preset in PRESETS.values())])
    table = "\n".join(f"|{'|'.join(row)}|" for row in rows)
    listed = "\n".join(f"{number}. {source}" for source, number in sources.items())
    return f"{INTRODUCTION}\n{table}\n\n{listed}\n"


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")

"""A column of numbers, whose decimal mark is settled for the whole column."""

import math
from contextlib import suppress
from dataclasses import replace

import numpy as np

from plci_core.base.arrays import Floats
from plci_core.formats.tables.cell_text import shown
from plci_core.formats.tables.context import Context
from plci_core.formats.tables.missing import MISSING, blanked
from plci_core.formats.tables.numbers import LARGEST, number
from plci_core.formats.tables.sheets import Sheet


def read_numbers(
    sheet: Sheet,
    column: int,
    what: str,
    context: Context,
    *,
    most: float = LARGEST,
    empty: float | None = None,
    whole: bool = False,
) -> Floats:
    """A column of numbers from 0 to `most`, with `empty` for those that are missing, if given.

    `whole` settles 1,234 as thousands.
    """
    cells = sheet.filled(column, f"the {what}") if empty is None else sheet.columns[column]
    is_plain = not whole and _points_are_decimal(sheet, context)
    values = _plain_numbers(cells) if is_plain else None
    if empty is not None and (values is None or np.isnan(values).any()):
        gaps = np.fromiter(map(MISSING.__contains__, cells), np.bool_, len(cells))
        if gaps.any():
            filled = [cell or "0" for cell in blanked(cells)]
            rest = replace(
                sheet, columns=(*sheet.columns[:column], filled, *sheet.columns[column + 1 :])
            )
            values = read_numbers(rest, column, what, context, most=most, whole=whole)
            return np.where(gaps, empty, values)
    if values is None:
        known = _values_of(sheet, column, what, context, whole)
        values = np.array(list(map(known.__getitem__, cells)), dtype=np.float64)
    wrong = ~((values >= 0) & (values <= most))
    if wrong.any():
        at = int(np.argmax(wrong))
        problem = "is negative" if values[at] < 0 else f"is above {most:,.15g}"
        if not math.isfinite(values[at]):
            problem = "is not a number"
        raise sheet.error(
            at, f"the {what} {shown(cells[at])} in {sheet.cols[column].title} {problem}."
        )
    return values


def _points_are_decimal(sheet: Sheet, context: Context) -> bool:
    choice = context.options.decimal
    return choice == "point" or (choice == "auto" and sheet.decimal != ",")


def _plain_numbers(cells: list[str]) -> Floats | None:
    with suppress(ValueError):
        if "_" not in "".join(cells):  # Python reads 1_0 as 10
            return np.array(list(map(float, cells)))
    return None


def _values_of(
    sheet: Sheet, column: int, what: str, context: Context, whole: bool
) -> dict[str, float | None]:
    """The value of each different cell; None where it is no number."""
    cells = sheet.columns[column]
    texts = [text for text in dict.fromkeys(cells) if text]
    if context.options.decimal != "auto":
        mark = "." if context.options.decimal == "point" else ","
        stated = {text: number(text, mark) for text in texts}
        if sheet.decimal == ".":  # a workbook's own numbers have a point, whatever its text uses
            stated |= {text: number(text, ".") for text in texts if stated[text] is None}
        return stated

    by_point = {text: number(text, ".") for text in texts}
    marked = [text for text in texts if "," in text or "." in text]
    by_comma = {text: number(text, ",") for text in marked}
    commas = [text for text in marked if by_point[text] is None and by_comma[text] is not None]
    points = [text for text in marked if by_comma[text] is None and by_point[text] is not None]
    either = [text for text in marked if None not in (by_point[text], by_comma[text])]
    if either and bool(commas) == bool(points):
        if whole:
            return by_point | {text: by_comma[text] for text in commas + either if "." in text}
        if not commas and sheet.decimal == "," and not any("." in text for text in either):
            commas = either
        elif commas or sheet.decimal == "," or any("," in text for text in either):
            raise sheet.error(
                cells.index(either[0]),
                f"the {what} {shown(either[0])} could mean {by_point[either[0]]:g} or "
                f"{by_comma[either[0]]:g}. Set the decimal mark option to point or comma.",
            )
    if not commas:
        return by_point
    context.note(f"{sheet.name}: commas in numbers such as {shown(commas[0])} are decimal marks.")
    return by_point | {text: by_comma[text] for text in commas + either}

"""The weight of each pair: a chance, or an amount of contact."""

import numpy as np

from plci_core.base.arrays import Floats
from plci_core.base.errors import PlciError
from plci_core.base.words import counted
from plci_core.formats.apply.numbers import read_numbers
from plci_core.formats.apply.pairs import Pairs
from plci_core.formats.tables.bands import MINUTES, read_bands
from plci_core.formats.tables.cell_text import shown
from plci_core.formats.tables.context import Context
from plci_core.formats.tables.numbers import is_number
from plci_core.formats.tables.sheets import Sheet
from plci_core.formats.vocabulary.headings import measure_of, words

CHANCES = ("probabilities", "percentages")
ROUNDED_ONE = 1 + 1e-6
MOST_STRAYS = 0.25


def read_weights(pairs: Pairs, context: Context) -> Floats:
    """As the table's setting `weights` says."""
    sheet, column, meant = pairs.sheet, pairs.weight, pairs.table.setting("weights")
    if column is None:
        if meant != "amounts":
            raise PlciError(f"{sheet.name} has no weight column to read as {meant}.")
        return np.ones(len(sheet))
    values, _ = weights_as_written(pairs, column, context)
    if meant == "distances":
        return _closeness(sheet, column, _filled(sheet, values, context), context)
    if meant == "amounts":
        if not np.nansum(values):
            raise PlciError(
                f"{sheet.name}: every weight in {sheet.cols[column].title} is 0, so nobody meets."
            )
        # Graph tools leave out a weight of 1, which is safe to fill in only among amounts.
        return _filled(sheet, values, context, 1.0 if sheet.from_graph else None)
    in_percent = meant == "percentages" and "%" not in "".join(sheet.columns[column])
    if in_percent:
        context.note(f"{sheet.name}: the weights are read as percentages.")
        values = values / 100
    _check_strays(sheet, column, np.nan_to_num(values), in_percent, context)
    return _filled(sheet, np.minimum(values, 1), context)


def weights_as_written(pairs: Pairs, column: int, context: Context) -> tuple[Floats, str]:
    """NaN where a weight is missing; and their unit, if they are in words that have one."""
    if not pairs.parsed:
        what = "probability" if pairs.table.setting("weights") in CHANCES else "weight"
        try:
            pairs.parsed.append(
                (read_numbers(pairs.sheet, column, what, context, empty=np.nan), "")
            )
        except PlciError as error:
            pairs.parsed.append(_in_words(pairs.sheet, column, error, context))
    return pairs.parsed[0]


def _in_words(sheet: Sheet, column: int, error: PlciError, context: Context) -> tuple[Floats, str]:
    """`error` says why they are no plain numbers."""
    heading, cells = sheet.header[column], sheet.columns[column]
    bare = next((MINUTES[word] for word in words(heading) if MINUTES.get(word, 1440) < 1440), 1)
    values, unit = read_bands(cells, are_times=measure_of(heading) == "amount", bare=bare)
    worded = [cell for cell, value in values.items() if value and not is_number(cell)]
    if not worded:
        way_out = (
            ""
            if any(map(is_number, values))
            else " Set the weight column option to another, or to none."
        )
        raise PlciError(f"{error}{way_out}") from None
    if unread := [cell for cell, value in values.items() if value is None]:
        raise sheet.error(
            cells.index(unread[0]),
            f"the weight {shown(unread[0])} in {sheet.cols[column].title} is neither a "
            "number nor a "
            f"band such as {shown(worded[0])}.",
        ) from None
    worded.sort(key=lambda cell: values[cell] or 0)
    examples = worded if len(worded) <= 6 else worded[:3] + worded[-3:]
    context.note(
        f"{sheet.name}: the words in {sheet.cols[column].title} count as {unit or 'numbers'}: "
        f"{', '.join(f'{shown(cell)} as {values[cell]:.4g}' for cell in examples)}."
    )
    return np.array([values.get(cell) for cell in cells], dtype=np.float64), unit or "words"


def has_few_strays(weights: Floats, share: float) -> bool:
    """Whether most weights are fractions, and at most this share lies above 1."""
    strays, positive = np.count_nonzero(weights > ROUNDED_ONE), np.count_nonzero(weights)
    fractions = positive - np.count_nonzero(weights >= 1)
    return not strays or bool(strays <= share * positive and 2 * fractions > positive)


def _check_strays(
    sheet: Sheet, column: int, weights: Floats, in_percent: bool, context: Context
) -> None:
    """A few chances above 1 count as 1. More are refused."""
    if not (above := np.count_nonzero(weights > 1)):
        return
    what, most = ("percentage", 100) if in_percent else ("probability", 1)
    at = int(np.argmax(weights))
    largest = shown(sheet.columns[column][at])
    if not has_few_strays(weights, MOST_STRAYS):
        raise sheet.error(
            at,
            f"the {what} {largest} in {sheet.cols[column].title} is above {most}. If these are not "
            "chances, set the weights option to amounts.",
        )
    context.note(
        f"{sheet.name}: {above:,} of {weights.size:,} weights {'is' if above == 1 else 'are'} "
        f"above {most} and counted as {most}; the largest is {largest}, in {sheet.row_noun} "
        f"{sheet.rows[at]}. If they are not chances, set the weights option to amounts."
    )


def _filled(sheet: Sheet, values: Floats, context: Context, usual: float | None = None) -> Floats:
    gaps = np.isnan(values)
    if not gaps.any():
        return values
    why = ""
    if usual is None:
        others = values[values > 0]
        usual, why = float(np.median(others)) if others.size else 1.0, ", the median of the others"
    context.note(
        f"{sheet.name}: a weight of {usual:.4g} is assumed for "
        f"{counted(int(gaps.sum()), 'edge' if sheet.from_graph else 'contact')} without one "
        f"({sheet.places(np.flatnonzero(gaps).tolist())}){why}."
    )
    return np.where(gaps, usual, values)


def _closeness(sheet: Sheet, column: int, distances: Floats, context: Context) -> Floats:
    nearest = distances[distances > 1e-100].min(initial=np.inf)
    context.note(
        f"{sheet.name}: {sheet.cols[column].title} holds distances, so the amount of contact is "
        "1 ÷ distance: the nearest are the strongest. To count all alike, set the weight column "
        "option to none."
    )
    return 1 / np.maximum(distances, nearest / 2 if np.isfinite(nearest) else 1)

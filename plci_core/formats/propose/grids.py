"""Shapes with people or groups along the header: matrices, forms' grids, columns of classes."""

from string import digits

import numpy as np

from plci_core.formats.apply.matrix import Cells, matrix_in, ticks_in
from plci_core.formats.apply.pairs import FORM_CHOICE, person_above
from plci_core.formats.propose.candidates import Candidate, Clues, Evidence
from plci_core.formats.propose.person_ids import person_ids
from plci_core.formats.tables.bands import are_bands, read_bands
from plci_core.formats.tables.content import id_key, id_keys, is_running_number, pattern_of, variety
from plci_core.formats.tables.grids import Grid
from plci_core.formats.tables.headers import headed_at
from plci_core.formats.tables.missing import present
from plci_core.formats.tables.numbers import is_number, number, share_of_numbers
from plci_core.formats.tables.sheets import Sheet
from plci_core.formats.tables.spellings import r_name
from plci_core.formats.tables.ticks import ticked
from plci_core.formats.vocabulary.headings import group_word, is_usual, names_a_group, plain, says

WIDEST_LIST = 5


def matrix(sheet: Sheet, clues: Clues) -> Candidate | None:
    """If it is asked for, any square of numbers will do. A form's grid is the next best thing."""
    grid = sheet.grid
    if grid is None or min(grid.cells.shape) < 2:
        return _form_grid(sheet, clues)
    stems = {key.rstrip(digits) for key in sheet.keys}
    is_a_list = len(stems) > 1 and sum(map(is_usual, sheet.header)) > 1
    labels = _labels(grid) or (None if is_a_list else _without_labels(grid, clues.asked))
    if labels is None:
        return _form_grid(sheet, clues)
    headed = headed_at(sheet, 0 if labels == "none" else int(grid.rows[0]))
    return Candidate(
        "matrix", Evidence.SAME_PEOPLE_ACROSS_AND_DOWN, settings={"labels": labels}, sheet=headed
    )


def _labels(grid: Grid) -> str | None:
    top = grid.cells[0].tolist()
    if len(grid) > 2 * len(top) + 2:
        return None
    down, across, _, cells = matrix_in(grid, "rows and columns")
    written = top[1 : len(across) + 1]
    if not _holds_values(cells):
        return None
    if not top[-1] and (top[:-1] == down or _are_from_r(top[:-1], down)):  # R leaves out the corner
        return "rows"
    if len(down) == len(across) > 1 and not is_number(top[0]):
        is_prefixed = not top[0] and all(map(str.endswith, written, down)) and written != down
        if _are_from_r(written, down) or (is_prefixed and _is_hollow(cells)):
            return "rows"
        if (
            _is_hollow(cells)
            and (cells == cells.T).all()
            and not top[0]
            and is_running_number(down)
        ):
            return "columns"  # the rows only bear their numbers
    shared = len(set(across).intersection(down))
    has_a_corner = not is_number(top[0]) or (
        top[0] == "0" and len(down) > 2 and across == down and "" not in cells
    )
    return "rows and columns" if has_a_corner and shared >= max(2, 0.7 * len(set(down))) else None


def _holds_values(cells: Cells) -> bool:
    corner = cells[:200, :200]
    sample = present(corner[~np.eye(*corner.shape, dtype=np.bool_)].tolist())[:200]
    are_words = bool(sample) and None not in read_bands(sample).values.values()
    return share_of_numbers(sample) >= 0.5 or bool(ticks_in(sample)) or are_words


def _are_from_r(across: list[str], down: list[str]) -> bool:
    """R rewrites the names of columns, but not those of rows; unnamed ones are V1, V2 or X1, X2."""
    numbered = ([f"{letter}{at + 1}" for at in range(len(down))] for letter in "VX")
    return across != down and across in (*numbered, list(map(r_name, down)))


def _is_hollow(square: Cells) -> bool:
    return not any(number(cell, ".") for cell in square.diagonal())


def _without_labels(grid: Grid, insist: bool) -> str | None:
    rows, columns = grid.cells.shape
    body = grid.cells[rows - columns :]
    if rows - columns not in (0, 1) or share_of_numbers(body[:20, :20].ravel().tolist()) < 1:
        return None
    mirrored = len(set(body.diagonal())) == 1 and (body == body.T).all()
    # The rows of an adjacency list start with different people, and end early.
    is_ragged = "" in body and len(set(body[:, 0])) == len(body)
    is_ragged = is_ragged and all(map(str.isdecimal, filter(None, body[:20].ravel())))
    is_likely = (columns > 2 and (_is_hollow(body) or mirrored)) or rows == columns > WIDEST_LIST
    if insist or (is_likely and not is_ragged):
        return "top" if rows > columns else "none"
    return None


def _with_a_header(sheet: Sheet) -> Sheet:
    """A row of names does not look like a header."""
    return sheet if any(sheet.header) else headed_at(sheet, int(sheet.rows[0]))


def _form_grid(found: Sheet, clues: Clues) -> Candidate | None:
    """A table of people with a column of tick boxes for each of them."""
    if len(found.columns) < 3 or not 1 < len(found) <= 20 * len(found.columns):
        return None
    sheet = _with_a_header(found)
    labels = list(map(person_above, sheet.header))
    ids = person_ids(sheet, labels, clues.options.id_column)
    known = id_keys(ids.ids) if ids else set()
    answered = [at for at, label in enumerate(labels) if id_key(label) in known]
    if ids is None or len(answered) < max(2, len(known) / 2):
        return None
    # Those who did not answer have a column under the same question, or among the others.
    questions = [
        one[1] if (one := FORM_CHOICE.fullmatch(text[:500])) else "" for text in sheet.header
    ]
    asked = {questions[at] for at in answered}
    columns = [
        at
        for at, question in enumerate(questions)
        if question in asked
        and (question or answered[0] <= at <= answered[-1])
        and at not in ids.columns
    ]
    values = present(
        cell
        for at in columns
        for person, cell in zip(ids.ids, sheet.columns[at], strict=True)
        if id_key(person) != id_key(labels[at])
    )
    are_amounts = share_of_numbers(values) > 0.5 or are_bands(values)
    if not (
        (ticked(values) or are_amounts)
        if sheet is found
        else ticked(values) and not share_of_numbers(values)
    ):
        return None
    evidence = Evidence.SAME_PEOPLE_ACROSS_AND_DOWN
    return Candidate("answers", evidence, {"person tick": columns}, ids, sheet=sheet)


def column_per_group(found: Sheet, clues: Clues) -> Candidate | None:
    """A column for each class or event, with its name on top and its people below."""
    if not 0 < len(found) < 2000:
        return None
    sheet = _with_a_header(found)
    top, people = list(sheet.header), [cell for cells in sheet.columns for cell in cells if cell]
    if (
        len(top) < 2
        or not (all(top) and people)
        or len(set(top)) < len(top)
        or not set(top).isdisjoint(people)
    ):
        return None
    if any(variety(present(cells)) < 0.9 for cells in sheet.columns):
        return None
    roles = {"member": range(len(top))}
    as_events = clues.options.layout == "attendance"
    are_events = all(says(name, "event") for name in top)
    if are_events or (as_events and not clues.others):
        evidence = Evidence.BOTH if are_events else Evidence.CELLS
        return Candidate("event columns", evidence, roles, sheet=sheet)
    if as_events or not (_are_groups(top, people) or _are_named_classes(top, people)):
        return None
    return Candidate("group columns", Evidence.BOTH, roles, sheet=sheet)


def _are_groups(top: list[str], people: list[str]) -> bool:
    if {plain(name)[-1:] for name in top} <= {"1", "2", "a", "b"} and share_of_numbers(people):
        return False  # the two ends of a list of pairs
    alike = len({group_word(name) for name in top}) == 1
    apart = set(map(pattern_of, top)).isdisjoint(filter(None, map(pattern_of, people)))
    return alike and apart and all(map(names_a_group, top)) and variety(people) > 0.8


def _are_named_classes(top: list[str], people: list[str]) -> bool:
    """Such as Robins, Owls and Wrens, above whole names that hardly ever recur."""
    are_words = all(name.isalpha() and not is_usual(name) for name in top)
    are_names = all(" " in person and not pattern_of(person) for person in people)
    return len(top) > 2 and are_words and are_names and variety(people) > 0.95

"""Tables that are laid out for the eye: in blocks side by side, in sections, or as a form."""

import re
from dataclasses import replace

import numpy as np

from plci_core.base.words import counted
from plci_core.formats.tables.cell_text import listed
from plci_core.formats.tables.content import is_running_number
from plci_core.formats.tables.missing import carried_on
from plci_core.formats.tables.sheets import Sheet
from plci_core.formats.vocabulary.headings import group_word, names_a_group, says_only

_EXAMPLE = re.compile(r"(e\.g\.?|eg\.?|example:?|z\. ?b\.)( |$)", re.IGNORECASE)
_TO_FILL_IN = re.compile(r"[^\W\d_][^\d:]{1,40}:( |$)")
LONGEST_WITH_SECTIONS = 100_000


def unfolded(sheet: Sheet, *, sections: bool = True, of_cases: bool = False) -> Sheet:
    """The table as one plain block. The titles of its sections become a last column."""
    if sheet.from_graph or not sheet or sheet.role not in (None, "people", "contacts"):
        return sheet
    sheet = _in_one_block(sheet)
    if sections and sheet.role != "contacts" and len(sheet) <= LONGEST_WITH_SECTIONS:
        sheet = _with_sections_as_a_column(sheet, of_cases)
    return _without_form_rows(sheet) if of_cases and 2 < len(sheet.columns) < 200 else sheet


def _in_one_block(sheet: Sheet) -> Sheet:
    """Blocks with the same headings, and an empty column between them."""
    width = sheet.header.index("") if "" in sheet.header else 0
    starts = range(0, len(sheet.columns), width + 1)
    if not width or any(sheet.columns[width]) or len(starts) < 2:
        return sheet
    if any(sheet.keys[at : at + width] != sheet.keys[:width] for at in starts):
        return sheet
    columns = tuple(
        [cell for start in starts for cell in sheet.columns[start + at]] for at in range(width)
    )
    rows = np.tile(sheet.rows, len(starts))
    whole = replace(sheet, header=sheet.header[:width], columns=columns, rows=rows, grid=None)
    filled = [at for at, row in enumerate(zip(*columns, strict=True)) if any(row)]
    return whole.only(filled).noting(
        f"{sheet.name}: {len(starts)} blocks side by side are read as one table."
    )


def _with_sections_as_a_column(sheet: Sheet, of_cases: bool) -> Sheet:
    """Rows that hold nothing but "Class 4A" or "Staff". "Ann Ward" and "12b" may be cases."""
    has_groups = bool(sheet.of_kind("group"))

    def is_a_title(cell: str) -> bool:
        is_plain = " " in cell and any(map(str.isdigit, cell)) if of_cases else not has_groups
        return says_only(cell, "people staff") or (is_plain and names_a_group(cell))

    known = set(filter(is_a_title, set(sheet.columns[0][:2000]) - {""}))
    if not known:
        return sheet
    # A heading that is merged across the table fills every cell of its row.
    rows = list(zip(*sheet.columns, strict=True))
    titles = [row[0] if set(row) <= {row[0], ""} and is_a_title(row[0]) else "" for row in rows]
    first = titles[0] or (sheet.caption if sheet.caption and is_a_title(sheet.caption) else "")
    groups = [title for title in (first, *titles) if names_a_group(title)]
    if not any(titles) or sum(map(bool, titles)) > len(rows) / 2:
        return sheet
    if groups and not of_cases and not (first and any(titles[1:])):
        return sheet
    heading = "role"
    if groups:
        heading = "section" if has_groups else group_word(groups[0]) or "class"
    if not (any(sheet.header) or of_cases):
        sheet = replace(sheet, header=("name", *sheet.header[1:]), role="people")
    sheet = replace(sheet, grid=None).extended(
        heading if any(sheet.header) else "", carried_on([first, *titles[1:]])
    )
    example = first or next(filter(None, titles))
    note = f"{sheet.name}: rows such as {example!r} name the group of the people below them."
    return sheet.only([at for at, title in enumerate(titles) if not title]).noting(note)


def _without_form_rows(sheet: Sheet) -> Sheet:
    """Without an example, unused numbered rows, and lines to sign."""
    first = sheet.columns[0]
    filled = np.array(sheet.columns, dtype=object).astype(bool).sum(axis=0)
    end = (
        int(np.flatnonzero(filled > 2).max(initial=len(sheet) - 1 if filled.max() <= 2 else 0)) + 1
    )
    # Where rows have names, a last one with nothing but its number was never filled in.
    is_numbered = end < len(sheet) and is_running_number(
        [cell for cell in first if cell.isdecimal()]
    )
    is_numbered = is_numbered and any(
        " " in cell for cells in sheet.columns[1:3] for cell in cells[:end]
    )
    found = [at for at, cell in enumerate(first[:20]) if _EXAMPLE.match(cell)]
    found += [
        at
        for at in range(end, len(sheet))
        if _TO_FILL_IN.match(first[at])
        or (is_numbered and filled[at] == 1 and first[at].isdecimal())
    ]
    if not found:
        return sheet
    note = (
        f"{sheet.name}: skipped {counted(len(found), 'row')} of the form itself "
        f"({sheet.places(found)}): {listed([first[at] for at in found], 6)}."
    )
    return sheet.only(sorted(set(range(len(sheet))).difference(found))).noting(note)

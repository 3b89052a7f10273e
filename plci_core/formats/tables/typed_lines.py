"""Lines as people type them, with no separator: "Ann Lee - 4A - 12 March", or "21 Dec 3"."""

import re
from dataclasses import replace

from plci_core.formats.tables.dates import Written, parse_date
from plci_core.formats.tables.sources import SourceFile

_DASH = re.compile(" [-–—] ")
_COUNT_IN_WORDS = re.compile(r":? (\d+) (?:new )?cases?$")
LONGEST_TYPED_TEXT = 200_000


def with_tabs_between_cells(file: SourceFile) -> SourceFile:
    """The spaces and the comma in "March 12, 2025" part no cells, but those around it do."""
    is_wide = file.data.startswith((b"\xff\xfe", b"\xfe\xff"))
    try:
        text = file.data[:LONGEST_TYPED_TEXT].decode("utf-16" if is_wide else "utf-8-sig")
    except UnicodeError:
        return file
    lines = [_COUNT_IN_WORDS.sub(r" \1", line.strip()) for line in text.splitlines()]
    filled = list(filter(None, lines))
    if len(file.data) > LONGEST_TYPED_TEXT or not filled or re.search(r'[\t;|"\0{<]', text):
        return file
    if all(map(_DASH.search, filled)) and "," not in text:
        rows = list(map(_DASH.split, lines))
    else:
        # "21 Dec 12" is a count beside "22 Dec 3", and a date beside "22 Dec 12".
        lasts = {line.rpartition(" ")[2] for line in filled if re.search(r"\D \d\d?$", line)}
        are_counts = (
            len(lasts) > 2
            or any(len(last) == 1 for last in lasts)
            or (len(lasts) == 2 and abs(int(min(lasts)) - int(max(lasts))) > 1)
        )
        rows = [_around_its_date(line, are_counts) for line in lines]
        found = [row for row in rows if row]
        has_spaced_dates = any(" " in cell and _is_a_date(cell) for row in found for cell in row)
        if 2 * len(found) <= len(filled) or not (
            has_spaced_dates
            or {len(row) for row in found} == {1}
            or any(" " in row[0] for row in found)
        ):
            return file
        width = max(map(len, found))
        rows = [row or line.split(None, width - 1) for row, line in zip(rows, lines, strict=True)]
    # A tab after the only cell keeps it from being split at its spaces or commas.
    return replace(
        file,
        data="\n".join("\t".join(row) + ("\t" if len(row) == 1 else "") for row in rows).encode(),
    )


def _is_a_date(text: str) -> bool:
    return isinstance(parse_date(text), Written)


def _around_its_date(line: str, ends_in_a_count: bool) -> list[str]:
    """The longest date in a line, with whatever stands before and after it. [] without a date."""
    parts = line.split()[:30]
    if ends_in_a_count and len(parts) > 2 and _is_a_date(" ".join(parts[:-1])):
        return [" ".join(parts[:-1]).rstrip(",:"), parts[-1]]
    if _is_a_date(line):
        return [line]
    spans = [
        (start, start + length)
        for length in (4, 3, 2, 1)
        for start in range(len(parts) - length + 1)
    ]
    for start, end in spans if "," not in line else ():
        date = " ".join(parts[start:end]).rstrip(":")
        if _is_a_date(date) and not date.isdecimal():
            return list(filter(None, (" ".join(parts[:start]), date, " ".join(parts[end:]))))
    return []

"""The first rows of each table, for the upload dialogs."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

from plci_core.base.errors import PlciError
from plci_core.formats.options import ReadOptions
from plci_core.formats.reading import read_files
from plci_core.formats.review import Review
from plci_core.formats.tables.sources import SourceFile

_HOLDS = {
    "people": "people",
    "regions": "regions",
    "travel": "travel",
    "ignore": "ignore",
    "": "unknown",
}


@dataclass(frozen=True)
class TablePreview:
    name: str
    role: str
    columns: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    row_count: int


def previews_of(review: Review) -> tuple[TablePreview, ...]:
    return tuple(
        TablePreview(
            table.name,
            _HOLDS.get(table.shape, "contacts"),
            tuple(table.sheet.labels),
            tuple(zip(*(cells[:8] for cells in table.sheet.columns), strict=True)),
            len(table.sheet),
        )
        for table in review.tables
    )


def preview_files(files: Sequence[SourceFile], options: ReadOptions) -> tuple[TablePreview, ...]:
    """The tables that can be made out, even where `read_files` raises."""
    review = Review()
    with suppress(PlciError):
        read_files(files, options, review)
    return previews_of(review)

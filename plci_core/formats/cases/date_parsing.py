"""Moved to `plci_core.formats.tables.dates`."""

from plci_core.formats.tables.dates import parse_date

__all__ = ["parse_date"]

"""Moved to `plci_core.formats.case_reading`."""

from plci_core.formats.case_reading import read_measures

__all__ = ["read_measures"]

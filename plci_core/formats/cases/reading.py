"""Moved to `plci_core.formats.case_reading`."""

from plci_core.formats.case_reading import cases_of_people, read_case_files, read_cases

__all__ = ["cases_of_people", "read_case_files", "read_cases"]

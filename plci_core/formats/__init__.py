"""Files in and out.

Reading has three steps. Bytes are parsed into tables of text. A mapping is proposed for each table,
with a question for whatever is in doubt. Then the mappings are applied, which guesses nothing.
"""

from plci_core.formats.case_reading import (
    cases_of_people,
    read_case_files,
    read_count_files,
    read_measures,
)
from plci_core.formats.cases.counts import Counts
from plci_core.formats.cases.options import CaseOptions
from plci_core.formats.ids import read_ids, split_ids
from plci_core.formats.mapping import Mapping
from plci_core.formats.network_json import network_from_dict, network_to_dict
from plci_core.formats.options import ReadOptions
from plci_core.formats.places import Places
from plci_core.formats.previews import TablePreview, preview_files
from plci_core.formats.reading import Reading, read_files, read_network, read_place_files
from plci_core.formats.review import Review
from plci_core.formats.tables.export import Download, Table, csv_bytes, xlsx_bytes
from plci_core.formats.tables.json_text import load_json
from plci_core.formats.tables.sources import MAX_FILE_BYTES, SourceFile
from plci_core.formats.templates import templates
from plci_core.formats.writing import WRITTEN_FORMATS, network_bytes, write_network

__all__ = [
    "MAX_FILE_BYTES", "WRITTEN_FORMATS", "CaseOptions", "Counts", "Download", "Mapping", "Places",
    "ReadOptions", "Reading", "Review", "SourceFile", "Table", "TablePreview", "cases_of_people",
    "csv_bytes", "load_json", "network_bytes", "network_from_dict", "network_to_dict",
    "preview_files", "read_case_files", "read_count_files", "read_files", "read_ids",
    "read_measures", "read_network", "read_place_files", "split_ids", "templates", "write_network",
    "xlsx_bytes",
]  # fmt: skip

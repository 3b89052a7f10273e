"""Files in and out.

Reading runs one way: files → unpacked files → tables of text → a role for each → a network.
"""

from plci_core.formats.ids import read_ids, split_ids
from plci_core.formats.network_json import network_from_dict, network_to_dict
from plci_core.formats.options import ReadOptions
from plci_core.formats.previews import TablePreview, preview_files
from plci_core.formats.reading import Reading, read_files, read_network
from plci_core.formats.tables.export import Download, Table, csv_bytes, xlsx_bytes
from plci_core.formats.tables.json_text import load_json
from plci_core.formats.tables.sources import MAX_FILE_BYTES, SourceFile
from plci_core.formats.templates import templates
from plci_core.formats.writing import WRITTEN_FORMATS, network_bytes, write_network

__all__ = [
    "MAX_FILE_BYTES",
    "WRITTEN_FORMATS",
    "Download",
    "ReadOptions",
    "Reading",
    "SourceFile",
    "Table",
    "TablePreview",
    "csv_bytes",
    "load_json",
    "network_bytes",
    "network_from_dict",
    "network_to_dict",
    "preview_files",
    "read_files",
    "read_ids",
    "read_network",
    "split_ids",
    "templates",
    "write_network",
    "xlsx_bytes",
]

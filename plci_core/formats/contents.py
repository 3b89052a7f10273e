"""What a set of files holds: each goes to its format's reader, chosen by content."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from plci_core.base.errors import PlciError
from plci_core.formats.graphs.choosing import chosen_graphs
from plci_core.formats.graphs.geojson import is_geojson, read_geojson
from plci_core.formats.graphs.gexf import read_gexf
from plci_core.formats.graphs.gml import read_gml
from plci_core.formats.graphs.graph import Graph
from plci_core.formats.graphs.graphml import read_graphml
from plci_core.formats.graphs.json_graphs import read_json_graphs
from plci_core.formats.graphs.pajek import Partition, read_pajek
from plci_core.formats.graphs.sif import looks_like_sif, read_sif
from plci_core.formats.graphs.ucinet import is_dl, read_dl
from plci_core.formats.graphs.xml_graphs import xml_parts
from plci_core.formats.network_json import is_network_document, network_from_dict
from plci_core.formats.options import ReadOptions
from plci_core.formats.saved_tables import unstacked
from plci_core.formats.tables.cell_text import shown
from plci_core.formats.tables.context import FORMAT, Context
from plci_core.formats.tables.decoding import NotDataError, decode
from plci_core.formats.tables.delimited import text_grid
from plci_core.formats.tables.grids import Grid
from plci_core.formats.tables.headers import find_table
from plci_core.formats.tables.json_text import parse_json
from plci_core.formats.tables.saved_layout import saved_sheet, with_details_apart
from plci_core.formats.tables.sheets import Records, Sheet, is_prose
from plci_core.formats.tables.sources import SourceFile, unpack
from plci_core.formats.tables.workbooks import is_workbook, workbook_grids
from plci_core.formats.tables.workbooks.web_tables import web_grids
from plci_core.network.network import Network

_XML = re.compile(r"\s*<(\?xml|!|(\w+:)?(graphml|gexf|svg|html|table)\b)", re.IGNORECASE)
_WEB_PAGE = re.compile(r"\s*<(?!.*<Workbook\b)", re.DOTALL)
_OTHER_XML = {"svg": "a picture", "html": "a web page", "table": "a web page"}
_JSON = re.compile(r'\s*(\{\s*["}]|\[\s*[\[{\]])')
_PAJEK = re.compile(r"(\s*%.*\n)*+\s*\*(vertices|network|partition)\b", re.IGNORECASE)
_GML = re.compile(r"^[ \t]*graph\s*\[", re.MULTILINE)


@dataclass
class Contents:
    options: ReadOptions
    sheets: list[Sheet] = field(default_factory=list)
    networks: dict[str, Network] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    _graphs: list[Graph] = field(default_factory=list)
    _partitions: list[Partition] = field(default_factory=list)

    @classmethod
    def of(cls, files: Sequence[SourceFile], options: ReadOptions) -> "Contents":
        if not files:
            raise PlciError("There is no file to read.")
        contents = cls(options)
        contents._add_all(files)
        return contents

    def context(self) -> Context:
        context = Context(self.options, file_notes=self.notes)
        context.learn_from(self.sheets)
        for note in self.notes:
            context.note(note)
        return context

    def _add_all(self, files: Sequence[SourceFile]) -> None:
        seen: dict[bytes, str] = {}
        for file, bundled in unpack(files):
            if file.data in seen:
                self.notes.append(f"{file.name} is not used: it is a copy of {seen[file.data]}.")
            elif bundled and is_prose(file.name):
                self.notes.append(f"{file.name} is not used.")
            else:
                seen[file.data] = file.name
                try:
                    self._add(file, bundled)
                except NotDataError as error:
                    if not bundled:
                        raise
                    self.notes.append(f"Not used: {error}")
        self._add_partitions()
        beside = self.sheets.copy()
        for graph in self._graphs:
            self.sheets += graph.sheets(self.options, self.notes, beside)
        self.sheets = with_details_apart(self.sheets)

    def _add(self, file: SourceFile, bundled: bool) -> None:
        if is_workbook(file):
            grids = workbook_grids(file, self.notes)
            saved = any(cell.startswith(f"{FORMAT} ") for grid in grids for cell in grid.cells[-1])
            for grid in grids:
                self._add_grid(grid, bundled or len(grids) > 1, saved)
            return
        name, text = file.name, decode(file, self.options.encoding, self.notes)
        head = text[:4096]
        if file.suffix == ".xls" and _WEB_PAGE.match(head):
            grids = web_grids(name, text, self.notes)
            for grid in grids:
                self._add_grid(grid, bundled or len(grids) > 1, saved=False)
        elif _XML.match(head):
            self._add_xml(name, text)
        elif _JSON.match(head) or file.suffix in (".json", ".cyjs", ".geojson"):
            self._add_json(name, text)
        elif _PAJEK.match(head):
            graphs, partitions = read_pajek(name, text)
            self._add_graphs(graphs)
            self._partitions += partitions
        elif _GML.search(head) or file.suffix == ".gml":
            self._add_graphs(read_gml(name, text))
        elif is_dl(text) or file.suffix == ".dl":
            self._add_graphs([read_dl(name, text)])
        elif file.suffix == ".sif" or looks_like_sif(head):
            self._add_graphs([read_sif(name, text)])
        elif file.suffix in (".graphml", ".gexf", ".xlsx", ".ods", ".zip"):
            raise PlciError(f"{name} is damaged, or not the {file.suffix} file that its name says.")
        else:
            self._add_grid(text_grid(name, text, self.options.separator), bundled, saved=False)

    def _add_grid(self, grid: Grid, bundled: bool, saved: bool) -> None:
        notes: list[str] = []
        try:
            sheet = saved_sheet(grid) if saved else None
            if sheet is None:
                sheet = find_table(grid, self.options, notes, saved=saved)
        except PlciError:
            if not (bundled and is_prose(grid.name)):
                raise
            self.notes.append(f"{grid.name} is not used.")
            return
        self.sheets += unstacked(replace(sheet, bundled=bundled, notes=tuple(notes)))

    def _add_graphs(self, graphs: Sequence[Graph]) -> None:
        self._graphs += chosen_graphs(graphs, self.options.graph, self.notes)

    def _add_xml(self, name: str, text: str) -> None:
        parts = xml_parts(name, text)
        root = next(parts).element.tag
        if root == "graphml":
            self._add_graphs(read_graphml(name, parts))
        elif root == "gexf":
            self._add_graphs(read_gexf(name, parts, self.options.repeated_pairs))
        else:
            kind = _OTHER_XML.get(root, f"XML ({shown(root)})")
            raise NotDataError(
                f"{name} is {kind}, not GraphML or GEXF. Save the data as CSV or xlsx."
            )

    def _add_json(self, name: str, text: str) -> None:
        data = parse_json(name, text)
        if isinstance(data, dict) and is_network_document(data.get("network")):
            data = data["network"]  # a scenario
        if is_network_document(data):
            try:
                self.networks[name] = network_from_dict(data)
            except PlciError as error:
                raise PlciError(f"{name}: {error}") from None
        elif is_geojson(data):
            self.sheets.append(read_geojson(name, data))
        elif isinstance(found := read_json_graphs(name, data), list):
            self._add_graphs(found)
        else:
            self.sheets.append(found)

    def _add_partitions(self) -> None:
        for partition in self._partitions:
            if graphs := [one for one in self._graphs if partition.fits(one)] or self._graphs:
                partition.add_to(graphs[0])
                continue
            people = Records(partition.file, "vertex", "id", "community")
            for vertex, group in enumerate(partition.groups, 1):
                people.add({"id": vertex, "community": group})
            self.sheets.append(people.sheet("people"))

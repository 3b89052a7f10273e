"""The arguments that name the cases of an outbreak in days."""

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import typer

from plci_core.base.errors import PlciError
from plci_core.cli.flags import Flags
from plci_core.cli.inputs import ReadFlags
from plci_core.formats import SourceFile
from plci_core.formats.case_reading import (
    CaseTables,
    case_tables_of_people,
    read_case_tables,
    read_measures,
)
from plci_core.formats.cases.line_list import LineList, Measure
from plci_core.formats.cases.options import TABLE_OPTIONS, CaseOptions, DateOrder
from plci_core.formats.review import Review
from plci_core.network.examples import EXAMPLES
from plci_core.network.network import Network

CasesFile = Annotated[
    Path | None,
    typer.Option("--cases", metavar="FILE", help="Who fell ill when, or the cases of each day."),
]
MeasuresFile = Annotated[
    Path | None,
    typer.Option(metavar="FILE", help="Measures already taken: a table of who, from and until."),
]
_RENAMED = (("id_column", "case_id_column"), *((name, f"cases_{name}") for name in TABLE_OPTIONS))
CaseReading = Annotated[CaseOptions, Flags("Reading the cases", renamed=_RENAMED)]


def load_cases(
    file: Path | None,
    options: CaseOptions,
    sources: Sequence[str],
    reading: ReadFlags,
    network: Network | int | None,
) -> LineList:
    """From --cases, or else from the onset column of the network's table of people."""
    return load_case_tables(file, options, sources, reading, network).line_list()


def load_case_tables(
    file: Path | None,
    options: CaseOptions,
    sources: Sequence[str],
    reading: ReadFlags,
    network: Network | int | None,
) -> CaseTables:
    network = network if isinstance(network, Network) else None
    is_source = file is not None and file.resolve() in [Path(one).resolve() for one in sources]
    if network and (file is None or is_source) and sources[0] not in EXAMPLES:
        files = [SourceFile.load(source) for source in sources]
        own = case_tables_of_people(files, reading.options, options, network, reading.review)
        if own is not None:
            return own
    if file is None:
        raise PlciError(
            "There are no cases. Give them with --cases FILE, add a column 'onset' to the "
            "table of people, or name it with --onset-column. Before any case, "
            "plci prepare chooses a playbook."
        )
    if not sources:  # then the options for reading tables can only mean this file
        meant = reading.model_dump(include={"id_column", *TABLE_OPTIONS}, exclude_defaults=True)
        options = CaseOptions(**meant | options.model_dump(exclude_defaults=True))
    return read_case_tables([SourceFile.load(file)], options, network, reading.review)


def load_measures(
    file: Path | None,
    network: Network | int,
    cases: LineList,
    date_order: DateOrder,
    review: Review | None = None,
) -> tuple[Measure, ...]:
    from plci_core.response.population import as_network

    if file is None:
        return ()
    return read_measures(SourceFile.load(file), as_network(network), cases, date_order, review)


def checked_day(flag: str, typed: str | None, cases: LineList) -> str | int | None:
    try:
        return None if typed is None else cases.plain_day(cases.parse_day(typed))
    except PlciError as error:
        raise PlciError(f"{flag}: {error}") from None

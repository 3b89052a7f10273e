"""From files to cases or counts, for Python, the command line and the dashboard."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np

from plci_core.base.errors import PlciError
from plci_core.formats.account import IGNORED
from plci_core.formats.apply.case_matching import each_once, matched, not_in_the_network
from plci_core.formats.apply.cases import register_days, rows_of_cases
from plci_core.formats.apply.counts import NO_DAY, Tally, counts_of, tally_of
from plci_core.formats.apply.daily_cases import MAX_CASES, daily_cases
from plci_core.formats.apply.dates import days_in
from plci_core.formats.apply.measures import measures_in
from plci_core.formats.apply.people import PersonRows
from plci_core.formats.cases.counts import Counts
from plci_core.formats.cases.days import latest_today, plain_day
from plci_core.formats.cases.line_list import Case, LineList, Measure
from plci_core.formats.cases.options import CaseOptions, DateOrder
from plci_core.formats.cases.writing import DRILL_MARK
from plci_core.formats.contents import Contents
from plci_core.formats.options import ReadOptions
from plci_core.formats.places import Places
from plci_core.formats.propose.cases import propose_days, propose_rest
from plci_core.formats.propose.day_columns import PLACING, no_days
from plci_core.formats.propose.measures import propose_measures
from plci_core.formats.propose.proposal import Proposal
from plci_core.formats.reading import population_of
from plci_core.formats.review import Review
from plci_core.formats.roles import UNUSED
from plci_core.formats.tables.cell_text import listed, shown
from plci_core.formats.tables.headers import check_overhang
from plci_core.formats.tables.sheets import Sheet
from plci_core.formats.tables.sources import SourceFile
from plci_core.formats.tables.typed_lines import with_tabs_between_cells
from plci_core.formats.tables.unfolding import unfolded
from plci_core.network.network import Network
from plci_core.network.people_finder import PeopleFinder


def read_cases(*paths: str | Path, network: Network | None = None, **options: Any) -> LineList:
    """Return the cases in a line list, in a class list with onsets, in daily counts or in absences.

    Args:
        paths: Files in any format that `read_network` takes.
        network: If given, ids and groups come back as it has them, and `notes` names those that
            it lacks.
        options: `onset_column`, `report_column`, `id_column`, `group_column`, `status_column`,
            `count_column`, `date_order`, `lists`, `header`, `skip_rows`, `separator` and
            `encoding` each override a guess. `mapping`, `save_mapping`, `answer` and `strict`
            are as for `read_network`, and open questions join the `notes`.

    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     file = pathlib.Path(folder, "cases.csv")
    ...     _ = file.write_text("Pupil,Date of onset\\nAna,13/03/2025\\nBen,15 March 2025\\n")
    ...     cases = read_cases(file)
    >>> cases.counted, cases.show_day(cases.last_onset)
    (2, '15 Mar 2025')
    """
    with Review.from_keywords(options) as review:
        chosen = CaseOptions(**options)
        cases = read_case_files([SourceFile.load(path) for path in paths], chosen, network, review)
    return replace(cases, notes=(*cases.notes, *map(str, review.questions)))


def read_case_files(
    files: Sequence[SourceFile],
    options: CaseOptions,
    network: Network | None = None,
    review: Review | None = None,
) -> LineList:
    """As `read_cases`, for files that were uploaded and text that was pasted."""
    return read_case_tables(files, options, network, review).line_list()


def read_count_files(
    files: Sequence[SourceFile],
    options: CaseOptions,
    places: Places | None = None,
    review: Review | None = None,
) -> Counts:
    """Return the counts by place and period. `places` help to find the column that names them."""
    network = Network.of([], [], places.names) if places else None
    return read_case_tables(files, options, network, review, places).counts()


@dataclass
class CaseTables:
    """Tables whose mappings have been applied: the listed cases, and the tallies of the counts."""

    tables: Sequence[Proposal]
    network: Network | None
    dated: bool
    listed: list[Case] = field(default_factory=list)
    tallies: dict[Proposal, Tally] = field(default_factory=dict)
    other_notes: list[str] = field(default_factory=list)

    @property
    def notes(self) -> tuple[str, ...]:
        own = (
            note
            for one in self.tables
            for note in (*one.sheet.header_notes, *one.sheet.notes, *one.notes)
        )
        return tuple(dict.fromkeys((*own, *self.other_notes)))

    @property
    def interval(self) -> str:
        return next((one.setting("interval") for one in self.tallies), "day")

    def line_list(self) -> LineList:
        cases, listed_days = list(self.listed), []
        for table, tally in self.tallies.items():
            is_possible = tally.days <= latest_today() if self.dated else tally.days == tally.days
            if (future := np.nansum(tally.counts[~is_possible])) > 0:
                table.note(f"left out the dates of {future:g} cases, which lie in the future.")
            onset, report = (
                np.where(is_possible, days, NO_DAY) for days in (tally.onset, tally.report)
            )
            tally = replace(tally, onset=onset, report=report)
            cases += daily_cases(tally, table, self._groups_in_network(tally.places))
            listed_days += tally.days[(tally.days != NO_DAY) & ~np.isnan(tally.counts)].tolist()
        registers = [table for table in self.tables if table.shape == "register"]
        listed_days += [day for table in registers for day, _ in register_days(table)]
        return LineList(
            tuple(cases),
            self.dated,
            sum(len(table.sheet) for table in self.tables),
            self.notes,
            made_up=any(
                cells[:1] == [DRILL_MARK] for one in self.tables for cells in one.sheet.columns
            ),
            complete_to=max(
                (day for day in listed_days if not self.dated or day <= latest_today()),
                default=None,
            ),
            rough=bool(registers) or any(one.setting("counts") == "away" for one in self.tallies),
        )

    def _groups_in_network(self, names: Sequence[str]) -> dict[str, str]:
        if self.network is None:
            return {}
        finder = PeopleFinder(self.network)
        found = {name: finder.find_community(name) for name in names if name}
        if self.network.communities > 1:
            lacking = [shown(name) for name, group in found.items() if group is None]
            self.other_notes += not_in_the_network(lacking, *self.network.noun)
        return {name: group for name, group in found.items() if group}

    def counts(self) -> Counts:
        kinds = {(one.setting("interval"), one.setting("counts") == "away") for one in self.tables}
        if len(kinds) > 1:
            raise PlciError(
                f"{listed([one.name for one in self.tables])} do not count alike. Give one of them."
            )
        tallies = [
            *self.tallies.values(),
            *([Tally.of_cases(self.listed, self.dated)] if self.listed else []),
        ]
        if not tallies:
            raise PlciError(f"There is no case in {self.tables[0].name}.")
        return counts_of(tallies, next(iter(self.tallies), self.tables[0]), self.notes)

    def summary(self) -> dict[str, Any]:
        """As a line list's, with the interval and the notes. Any number of cases will do."""
        total = sum(np.nansum(tally.counts) for tally in self.tallies.values())
        if self.interval == "day" and total <= MAX_CASES:
            cases = self.line_list()
            return {**cases.summary(), "interval": "day", "notes": list(cases.notes)}
        counts = self.counts()
        busy = np.flatnonzero(np.nansum(counts.values, axis=0) > 0)
        counted = round(float(np.nansum(counts.values)))
        has_onsets = busy.size > 0 and any(
            (one.onset != NO_DAY).any() for one in self.tallies.values()
        )
        return {
            "rows": sum(len(table.sheet) for table in self.tables),
            "counted": counted,
            "with_onset": counted if has_onsets else 0,
            "first_onset": plain_day(int(counts.starts[busy[0]]), self.dated)
            if has_onsets
            else None,
            "last_onset": plain_day(int(counts.ends[busy[-1]]), self.dated) if has_onsets else None,
            "interval": counts.interval,
            "notes": list(counts.notes),
        }


def read_case_tables(
    files: Sequence[SourceFile],
    options: CaseOptions,
    network: Network | None = None,
    review: Review | None = None,
    places: Places | None = None,
) -> CaseTables:
    """Of several tables, those are read whose headings say that they have the days of cases."""
    review = review or Review()
    if options.separator == "auto":
        files = list(map(with_tabs_between_cells, files))
    sheets, notes = _sheets(files, options.for_tables())
    tables = [review.start(unfolded(sheet, of_cases=True), "cases") for sheet in sheets]
    used = _with_days([table for table in tables if table.shape != "ignore"], options, is_own=False)
    if not used:
        largest = max(tables, key=lambda table: len(table.sheet))
        largest.shape = "cases" if largest.shape in ("", "ignore") else largest.shape
        raise no_days(largest)
    for table in (table for table in tables if table not in used):
        table.shape, table.roles, table.questions = "ignore", {}, []
        table.account.mark(range(len(table.sheet)), IGNORED)
        notes.append(f"{table.name} is not used.")
    finder = PeopleFinder(network or Network.of([], [], []))

    def is_place(text: str) -> bool:
        return bool(text) and (
            places.find(text) is not None if places else bool(finder.find_community(text))
        )

    for table in used:
        propose_rest(table, options, network, is_place)
    review.confirm()
    return _applied(dict.fromkeys(used), None if places else network, notes)


def cases_of_people(
    files: Sequence[SourceFile],
    reading: ReadOptions,
    options: CaseOptions,
    network: Network,
    review: Review | None = None,
) -> LineList | None:
    """The cases in the onset column of the table of people that `network` was read from."""
    tables = case_tables_of_people(files, reading, options, network, review or Review())
    return tables.line_list() if tables else None


def case_tables_of_people(
    files: Sequence[SourceFile],
    reading: ReadOptions,
    options: CaseOptions,
    network: Network,
    review: Review,
) -> CaseTables | None:
    population = population_of(files, reading, Review(review.remembered, review.answers))
    own = {}
    for rows in population.rows if population else ():
        assert population is not None
        if not rows.table.columns("member", "size"):
            ids = [population.people.ids[population.people.position[person]] for person in rows.ids]
            table = review.start(replace(rows.table.sheet, notes=(), header_notes=()), "cases")
            taken = rows.table.columns("id", "immunity", "dose", "birth", "enrolment", UNUSED)
            table.pinned.update(taken)
            own[table] = replace(rows, ids=ids)
    used = _with_days(list(own), options, is_own=True)
    review.tables = [table for table in review.tables if table in used or table not in own]
    for table in used:
        propose_rest(table, options, network, lambda _: False, is_own=True)
    review.confirm()
    return _applied({table: own[table] for table in used}, network, []) if used else None


def read_measures(
    file: SourceFile,
    network: Network,
    cases: LineList,
    date_order: DateOrder = "auto",
    review: Review | None = None,
) -> tuple[Measure, ...]:
    """A row names a person who stays home, a community that closes, "everyone", or "apart".

    The last day may be given as a length in days, or as the day of the return.
    """
    review = review or Review()
    sheets, _ = _sheets([file], ReadOptions(layout="list", header="yes"))
    known = (
        [day for case in cases.cases for day in (case.onset, case.reported) if day]
        if cases.dated
        else []
    )
    tables = propose_measures(
        [review.start(sheet, "measures") for sheet in sheets], date_order, known
    )
    review.confirm()
    return tuple(one for table in tables for one in measures_in(table, network, cases.dated, known))


def _sheets(files: Sequence[SourceFile], options: ReadOptions) -> tuple[list[Sheet], list[str]]:
    contents = Contents.of(files, options)
    sheets = [sheet for sheet in contents.sheets if sheet.columns]
    if not sheets:
        raise PlciError(f"There is no table in {listed([file.name for file in files])}.")
    for sheet in (sheet for sheet in sheets if not sheet.bundled):
        check_overhang(sheet)
    return sheets, contents.notes


def _with_days(tables: Sequence[Proposal], options: CaseOptions, *, is_own: bool) -> list[Proposal]:
    sure: list[Proposal] = []
    others: list[Proposal] = []
    errors = []
    for table in tables:
        try:
            is_sure = propose_days(table, options, is_own=is_own)
        except PlciError as error:
            errors.append(error)
            continue
        if table.columns(*PLACING, "count on day", "mark on day"):
            (sure if is_sure or table.shape else others).append(table)
    used = sure if sure or is_own else others
    if errors and not used and (not is_own or options.onset_column or options.report_column):
        raise errors[0]
    return used


def _applied(
    tables: dict[Proposal, PersonRows | None], network: Network | None, notes: list[str]
) -> CaseTables:
    kinds = {days_in(table)[1]: table.name for table in tables}
    if True in kinds and False in kinds:
        raise PlciError(
            f"{kinds[True]} has dates but {kinds[False]} has day numbers. Use one kind in both."
        )
    rows = [
        row
        for table, own in tables.items()
        if table.shape != "counts"
        for row in rows_of_cases(table, own)
    ]
    cases = each_once(matched(rows, network, notes), notes)
    tallies = {table: tally_of(table) for table in tables if table.shape == "counts"}
    return CaseTables(list(tables), network, False not in kinds, cases, tallies, notes)

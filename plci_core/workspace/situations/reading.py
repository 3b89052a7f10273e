"""What a user's files would bring to a situation, for them to look over before they accept it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from plci_core.formats import ReadOptions, SourceFile, read_files
from plci_core.formats.case_reading import cases_of_people, read_case_files
from plci_core.formats.cases.line_list import LineList
from plci_core.formats.cases.options import CaseOptions
from plci_core.network.network import Network
from plci_core.workspace.situations.assuming import fitted_to_setting
from plci_core.workspace.situations.cases import with_more_cases
from plci_core.workspace.situations.people import with_people
from plci_core.workspace.situations.situation import Situation


@dataclass(frozen=True)
class PeopleList:
    """`cases` come from its onset column, if it has one with anyone ill."""

    network: Network
    cases: LineList | None

    def added_to(self, situation: Situation) -> Situation:
        situation = fitted_to_setting(with_people(situation, self.network))
        return with_more_cases(situation, self.cases) if self.cases else situation


def read_people(
    files: Sequence[SourceFile], reading: ReadOptions, options: CaseOptions
) -> PeopleList:
    network = read_files(files, reading).network
    cases = cases_of_people(files, reading, options, network)
    name = network.name or files[0].name.rpartition(".")[0]
    network = without_made_up_contacts(replace(network, name=name))
    return PeopleList(network, cases if cases and cases.counted else None)


def without_made_up_contacts(network: Network) -> Network:
    """The model in days ignores them, so here they and their note would only mislead."""
    contacts = network.contacts
    if not contacts.made_up.any():
        return network
    notes = tuple(note for note in network.notes if "are made up at random" not in note)
    return replace(network, contacts=contacts[~contacts.made_up], notes=notes)


def read_line_list(
    situation: Situation, files: Sequence[SourceFile], options: CaseOptions
) -> LineList:
    is_counted = situation.only_counted
    return read_case_files(files, options, None if is_counted else situation.network)

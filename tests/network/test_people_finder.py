import pytest

from plci_core.network.network import Network
from plci_core.network.people_finder import PeopleFinder
from plci_core.network.records import PersonRecord

NAMES = ["José Núñez", "O'Neil, Mary Jo", "Ann Lee", "Ann Lee", "Jörg Müller", "山川 一郎"]
SCHOOL = Network.of(
    ["101", "102", "103", "104", "007", "1-2"],
    [0, 0, 0, 1, 1, 1],
    ["4A", "4B"],
    community_kind="Class",
    records=map(PersonRecord, NAMES),
)


@pytest.mark.parametrize(
    ("text", "group", "found"),
    [
        ("101", "", [0]),
        ("101.0", "4B", [0]),
        ("NUNEZ, jose", "", [0]),
        ("Mrs Mary-Jo O’Neil", "", [1]),
        ("Mary ONeil", "", [1]),
        ("Ann Lee", "", [2, 3]),
        ("Ann Lee", "class 4b", [3]),
        ("Ann Lee", "9Z", [2, 3]),
        ("Ann Lee (104)", "", [3]),
        ("Joerg Mueller", "", [4]),
        ("J. Müller", "4B", [4]),
        ("J. Müller", "4A", []),
        ("7", "", [4]),
        ("山川一郎", "", [5]),
        ("2-1", "", []),
        ("Ann", "", []),
        ("Bo Lee", "", []),
        ("", "", []),
    ],
)
def test_a_person_is_found_by_number_or_name(text, group, found):
    assert PeopleFinder(SCHOOL).find(text, group) == found


def test_ids_that_differ_only_in_case_are_two_people():
    finder = PeopleFinder(Network.of(["Ann", "ANN", "Ann (2)"], [0, 0, 0], ["All"]))
    assert (finder.find("ANN"), finder.find("Ann"), finder.find("Ann (2)")) == ([1], [0, 2], [2])

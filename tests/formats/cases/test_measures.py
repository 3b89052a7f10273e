import pytest

from plci_core.base.errors import PlciError
from plci_core.formats import SourceFile
from plci_core.formats.case_reading import read_measures


@pytest.fixture
def measures(cases, school):
    def read(table, onset="2024-03-04"):
        line_list = cases(f"id,onset\nAna Lee,{onset}\n")
        found = read_measures(SourceFile("taken.csv", table.encode()), school, line_list)
        return [(m.kind, m.who, *map(line_list.plain_day, (m.first, m.last))) for m in found]

    return read


def test_people_classes_everyone_and_keeping_apart(measures):
    table = "who,from,until\nben ray,5,8\nClass 4a,6,9\nwhole school,10,11\napart,12,20\n"
    assert measures(table, onset=4) == [
        ("home", "Ben Ray", 5, 8),
        ("close", "4A", 6, 9),
        ("close_all", "", 10, 11),
        ("apart", "", 12, 20),
    ]


@pytest.mark.parametrize(
    "table",
    [
        "Class,From,To\n4A,05/03/2024,08/03/2024\n",
        "Measure,Name,Class,First day,Days\nclosed,,4A,5 March,4\n",
        "who,start,back on\n4A,2024-03-05,2024-03-09\n",
    ],
)
def test_the_end_as_a_last_day_a_length_or_a_return(measures, table):
    assert measures(table) == [("close", "4A", "2024-03-05", "2024-03-08")]


@pytest.mark.parametrize(
    ("table", "told"),
    [
        ("who,from,until\nZoe,2024-03-05,2024-03-08\n", "row 2: 'Zoe' is named, but"),
        ("who,from,until\n4A,2024-03-08,2024-03-05\n", "ends before it starts"),
        ("who,from,until\n4A,2024-03-08,\n", "column 'until' must be a date; it is empty"),
        ("who,from\n4A,2024-03-08\n", "when a measure ends"),
    ],
)
def test_a_measure_that_cannot_be_used_is_refused(measures, table, told):
    with pytest.raises(PlciError, match=told):
        measures(table)

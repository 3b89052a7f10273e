from datetime import date, datetime, timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st

from plci_core.base.errors import PlciError
from plci_core.base.settings import SettingsError


def column(*cells, heading="onset"):
    return f"id;{heading}\n" + "".join(f"p{at};{cell}\n" for at, cell in enumerate(cells))


@pytest.mark.parametrize(
    "cell",
    [
        *("2024-03-14", "2024/3/14", "2024.03.14", "20240314", "14032024", "45365", "45365.71"),
        *("2024-03-14 08:30", "2024-03-14T23:59:59.000Z", "2024-03-14T08:30:00+01:00"),
        *("14/03/2024", "3/14/2024", "14.3.2024", "14. 3. 2024", "14-03-24", "3/14/24 9:05 PM"),
        *("14.03.2024, 08:30 Uhr", "14/03/2024 8h30", "14 03 2024", "14/3/2024 7pm", "~14/3/24?"),
        *("14 March 2024", "March 14, 2024", "Thu 14th Mar '24", "14-Mar-24", "14MAR2024"),
        *("Thursday, the 14th of March 2024", "2024-Mar-14", "14MAR2024:00:00:00"),
        *("14. März 2024", "jeu. 14 mars 2024", "14 de marzo de 2024", "14 mrt 2024"),
        *(
            "mar. 14 mars 2024",
            "2024年3月14日",
            "１４/０３/２０２４",
            "1710374400",
            "1710374400000",
        ),
    ],
)
def test_a_date_in_any_spelling(onsets, cell):
    assert onsets(column("2024-03-10", cell)) == ["2024-03-10", "2024-03-14"]


@pytest.mark.parametrize(
    "cell",
    [
        "last week",
        "31/02/2024",
        "March 2024",
        "12-13 March",
        "before 12/3",
        "<12/3/24",
        "2024",
        "7",
    ],
)
def test_what_is_no_date_is_named_and_the_case_still_counts(cases, cell):
    found = cases(column("2024-03-10", "2024-03-11", cell))
    assert (found.counted, found.with_onset) == (3, 2)
    assert any(f"'{cell}' (row 4)" in note for note in found.notes)


FORMATS = ["%Y-%m-%d", "%d %B %Y", "%b %d, %Y", "%d-%b-%y", "%Y%m%d", "%Y-%m-%dT10:00:00"]


@given(
    st.dates(date(1990, 1, 1), date(2024, 1, 1)),
    st.lists(st.tuples(st.integers(0, 80), st.integers(0, 7)), min_size=1, max_size=12),
    st.sampled_from(["%d/%m/%Y", "%m/%d/%Y", "%d.%m.%y", "%m-%d-%y"]),
)
def test_mixed_spellings_are_read_right_or_asked_about(onsets, start, picks, loose):
    days = [start + timedelta(step) for step, _ in picks]
    cells = [
        day.strftime([*FORMATS, loose, loose][at]) for day, (_, at) in zip(days, picks, strict=True)
    ]
    try:
        found = onsets(column(*cells))
    except SettingsError as error:
        assert list(error.problems) == ["date_order"]
        order = "day-first" if loose.startswith("%d") else "month-first"
        found = onsets(column(*cells), date_order=order)
    assert found == [day.isoformat() for day in days]


def test_one_cell_settles_the_order_of_the_column(onsets):
    assert onsets(column("02/03/2024", "13/03/2024")) == ["2024-03-02", "2024-03-13"]
    assert onsets(column("03/02/2024", "03/13/2024")) == ["2024-03-02", "2024-03-13"]


def test_the_report_column_or_the_heading_settles_it_too(onsets):
    assert onsets("id,onset,reported\na,11/03/2024,14/03/2024\n") == ["2024-03-11"]
    assert onsets(column("03/02/2024", heading="Onset (mm/dd/yyyy)")) == ["2024-03-02"]


def test_an_order_that_cannot_be_told_is_asked_for(refused, onsets):
    table = column("02/03/2024", "04/03/2024")
    message = refused(table)
    assert "in row 2" in message and "3 Feb 2024" in message and "2 Mar 2024" in message
    assert onsets(table, date_order="month-first") == ["2024-02-03", "2024-04-03"]


def test_two_orders_in_one_column_are_refused_with_both_rows(refused):
    message = refused(column("13/03/2024", "03/14/2024"))
    assert "row 2" in message and "row 3" in message


def test_short_years_may_come_first(onsets):
    assert onsets(column("24-03-12", "24-03-13", "24-03-15"))[0] == "2024-03-12"


def test_a_missing_year_or_century_is_that_of_the_other_dates(onsets):
    assert onsets(column("1861-12-30", "2 Jan", "15/01/62")) == [
        "1861-12-30",
        "1862-01-02",
        "1862-01-15",
    ]


def test_dates_without_any_year_are_the_latest_past_ones(onsets):
    days = [date.today() - timedelta(ago) for ago in (40, 2)]
    assert onsets(column(*(f"{day:%d %b}" for day in days))) == [str(day) for day in days]


def test_day_numbers_stay_numbers(cases):
    found = cases(column("0", "Day 3", "4.0", "D5", "6.25"))
    assert not found.dated and [case.onset for case in found.cases] == [0, 3, 4, 5, 6]


def test_a_workbook_with_dates_and_text(onsets, workbook):
    sheet = [
        ("Name", "Onset"),
        ("Ana", datetime(2024, 3, 2, 9)),
        ("Ben", "13/03/2024"),
        ("Cy", 45365),
    ]
    assert onsets(workbook(Cases=sheet), name="c.xlsx") == [
        "2024-03-02",
        "2024-03-13",
        "2024-03-14",
    ]


def test_dates_that_a_spreadsheet_swapped_are_swapped_back(cases, asked, workbook):
    made = [datetime(2024, day, 3) for day in (8, 10, 12)]
    sheet = [("Onset", "Name"), *zip([*made, "13/03/2024", "15/03/2024"], "abcde", strict=True)]
    found = cases(workbook(Cases=sheet), name="c.xlsx")
    assert (found.summary()["first_onset"], found.with_onset) == ("2024-03-08", 5)
    assert "swapped" in asked(workbook(Cases=sheet), name="c.xlsx")


@pytest.mark.parametrize(
    ("made", "first"), [("2024-11-03", "2024-03-11"), ("2024-01-10", "2024-01-10")]
)
def test_one_date_is_swapped_back_only_into_the_midst_of_the_others(made, first, cases):
    assert cases(column(made, "13/03/2024", "15/03/2024")).summary()["first_onset"] == first


@pytest.mark.parametrize(("wrong", "why"), [("2204-03-12", "future"), ("2023-03-12", "far from")])
def test_an_impossible_date_is_named_and_left_out(cases, wrong, why):
    found = cases(column("2024-03-10", wrong, "2024-03-14"))
    assert found.summary() == {
        "rows": 3, "counted": 3, "with_onset": 2,
        "first_onset": "2024-03-10", "last_onset": "2024-03-14",
    }  # fmt: skip
    assert any(why in note and f"'{wrong}' (row 3)" in note for note in found.notes)


def test_a_typed_day_is_read_beside_the_cases(cases):
    found = cases(column("2024-03-01", "2024-03-08"))
    for typed in ("2024-03-04", "4 March", "04/03/2024", "03/04/24", date(2024, 3, 4)):
        assert found.plain_day(found.parse_day(typed)) == "2024-03-04"
    with pytest.raises(PlciError, match="Write it as 2024-03-08"):
        found.parse_day("12")
    with pytest.raises(PlciError, match="could be"):
        found.parse_day("08/09/2024")
    with pytest.raises(PlciError, match="must be a day number too, such as 9"):
        cases(column("3", "9")).parse_day("2024-03-04")

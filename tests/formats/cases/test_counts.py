"""Counts by place and period, absences, and the places that they are of."""

from datetime import date, timedelta

import numpy as np
import pytest

from plci_core.base.errors import PlciError
from plci_core.formats import (
    CaseOptions,
    ReadOptions,
    Review,
    SourceFile,
    read_count_files,
    read_place_files,
)

NAN = np.nan


def day(text):
    return date.fromisoformat(text).toordinal()


def places_in(*texts):
    files = [SourceFile(f"{at}.csv", text.encode()) for at, text in enumerate(texts)]
    return read_place_files(files, ReadOptions(), Review(strict=True))


def counts_in(text, places=None, strict=True):
    file = SourceFile("counts.csv", text.encode())
    return read_count_files([file], CaseOptions(), places, Review(strict=strict))


def series(heading, *values, first="2025-03-03", step=1):
    days = (date.fromisoformat(first) + timedelta(step * at) for at in range(len(values)))
    return "\n".join([heading, *map("{},{}".format, days, values)])


COUNTIES = "Code,County,Abbr,Population\n01001,Tarn,TA,9000\n01003,Fell Side,FS,4000\n"


@pytest.mark.parametrize(
    "text",
    [
        "date,county,new_cases\n2025-03-03,Tarn,2\n2025-03-04,Tarn,0\n2025-03-05,Tarn,5\n"
        "2025-03-03,fell side,1\n2025-03-05,fell side,-1\n",
        "Date,Tarn,Fell Side,Total\n2025-03-03,2,1,3\n2025-03-04,0,,0\n2025-03-05,5,-1,4\n",
        "FIPS,2025-03-03,2025-03-04,2025-03-05\n1003,1,NA,-1\n1001,2,0,5\n",
        "day,area,cumulative cases\n2025-03-03,TA,2\n2025-03-04,TA,2\n2025-03-05,TA,7\n"
        "2025-03-03,FS,1\n2025-03-05,FS,0\n2025-03-03,Total,3\n2025-03-05,Total,7\n",
        "date,county,age,metric,value\n2025-03-03,Tarn,0-9,cases,1\n2025-03-03,Tarn,10+,cases,1\n"
        "2025-03-03,Tarn,All "
        "ages,cases,2\n2025-03-03,Tarn,0-9,deaths,1\n2025-03-04,Tarn,10+,cases,0\n"
        "2025-03-05,Tarn,10+,cases,5\n2025-03-03,Fell Side,0-9,cases,1\n2025-03-05,Fell "
        "Side,0-9,cases,-1\n",
    ],
)
def test_long_or_wide_and_new_or_cumulative(text):
    places = places_in(COUNTIES)
    counts, unknown = counts_in(text, places).for_places(places)
    np.testing.assert_array_equal(counts.values, [[2, 0, 5], [1, NAN, -1]])
    assert (counts.places, counts.starts[0], unknown) == (
        ("Tarn", "Fell Side"),
        day("2025-03-03"),
        {},
    )


def test_places_that_the_table_lacks_are_named_with_their_totals():
    places = places_in(COUNTIES)
    text = "date,county,cases\n2025-03-03,Tarn,2\n2025-03-03,Unknown county,4\n"
    counts, unknown = counts_in(text, places).for_places(places)
    np.testing.assert_array_equal(counts.values, [[2], [NAN]])
    assert unknown == {"Unknown county": 4}


def test_a_line_list_is_summed_by_place():
    text = "id,county,onset\na,Tarn,2025-03-03\nb,Tarn,2025-03-03\nc,Fell Side,2025-03-05\n"
    assert counts_in(text, places_in(COUNTIES)).values.tolist() == [[2, 0, 0], [0, 0, 1]]


@pytest.mark.parametrize(
    ("text", "first"),
    [
        ("week_ending,cases\n2025-03-08,4\n2025-03-15,9\n2025-03-29,2\n", "2025-03-02"),
        ("Week commencing,Cases\n03/03/2025,4\n10/03/2025,9\n24/03/2025,2\n", "2025-03-03"),
        ("week,cases\n2025-W10,4\n2025-W11,9\n2025-W13,2\n", "2025-03-03"),
        ("Year,Week,Cases\n2025,10,4\n2025,11,9\n2025,13,2\n", "2025-03-03"),
        ("epiweek,cases\n202510,4\n202511,9\n202513,2\n", "2025-03-03"),
    ],
)
def test_counts_by_the_week(text, first, refused):
    counts = counts_in(text)
    assert (counts.interval, counts.starts[0], counts.ends[0]) == (
        "week",
        day(first),
        day(first) + 6,
    )
    np.testing.assert_array_equal(counts.values, [[4, 9, NAN, 2]])
    assert "Regions" in refused(text)


def test_week_numbers_run_on_into_the_next_year():
    counts = counts_in("week,cases\n51,4\n52,9\n1,7\n2,2\n")
    assert (counts.interval, counts.dated, counts.values.tolist()) == (
        "week",
        False,
        [[4, 9, 7, 2]],
    )


@pytest.mark.parametrize(
    "text",
    [
        "month,cases\n2025-01,4\n2025-02,9\n2025-03,2\n",
        "Month,Cases\nJan 2025,4\nFeb 2025,9\nMar 2025,2\n",
        "year,month,cases\n2025,1,4\n2025,2,9\n2025,3,2\n",
        "date,cases\n2025-01-31,4\n2025-02-28,9\n2025-03-31,2\n",
    ],
)
def test_counts_by_the_month(text):
    counts = counts_in(text)
    assert (counts.interval, counts.values.tolist()) == ("month", [[4, 9, 2]])
    assert (counts.starts[0], counts.ends[1]) == (day("2025-01-01"), day("2025-02-28"))


def test_each_version_of_revised_counts():
    counts = counts_in(
        "as_of,week_ending,admissions\n2025-03-15,2025-03-08,4\n2025-03-15,2025-03-15,5\n"
        "2025-03-22,2025-03-15,8\n2025-03-22,2025-03-22,6\n"
    )
    assert (counts.measure, counts.values.tolist()) == ("admissions", [[4, 8, 6]])
    assert counts.as_known_on(day("2025-03-20")).values.tolist() == [[4, 5]]
    with pytest.raises(PlciError, match="by that day"):
        counts.as_known_on(day("2025-03-01"))


def test_a_correction_comes_off_the_days_before_it(onsets):
    assert onsets(series("date,cases", 2, 1, -2, 1)) == ["2025-03-03", "2025-03-06"]


def test_days_listed_with_0_are_complete(cases):
    found = cases(series("date,cases", 2, 1, 0, 0, ""))
    assert (found.last_onset, found.complete_to) == (day("2025-03-04"), day("2025-03-06"))


def test_many_cases_share_their_objects_and_too_many_are_refused(cases, refused):
    found = cases(series("date,cases", 500_000, 499_000))
    assert (found.counted, len(set(map(id, found.cases)))) == (999_000, 2)
    assert "Regions" in refused(series("date,cases", 500_000, 501_000))


@pytest.mark.parametrize(
    "pasted",
    ["24/12/2025\t2\n25/12/2025\t1", "24 Dec 2\n25 Dec 1", "24 Dec 2025: 2\n25 Dec 2025: 1"],
)
def test_a_pasted_day_and_number_are_a_count(pasted, rows):
    assert [(row[0], row[2][5:]) for row in rows(pasted)] == [(None, "12-24")] * 2 + [
        (None, "12-25")
    ]


def test_counts_that_never_fall_are_asked_about(cases, asked):
    text = series("date,cases", 1, 3, 6, 10, 15)
    assert (cases(text).counted, "running total" in asked(text)) == (35, True)
    assert cases(text, review=Review(answers=["counts=running total"], strict=True)).counted == 15
    assert not asked(series("date,new cases", 1, 3, 6, 10, 15))


def test_a_place_that_is_the_sum_of_the_others_is_asked_about(cases, asked):
    rows = [
        f"2025-03-0{n},{place},{count}"
        for n, (a, b) in enumerate([(4, 1), (2, 7), (5, 0)], 1)
        for place, count in (("North", a), ("South", b), ("Norland", a + b))
    ]
    text = "\n".join(["date,region,cases", *rows])
    assert (cases(text).counted, "'Norland' has as many" in asked(text)) == (19, True)


def test_absences_give_a_rough_rise_over_the_usual_level(cases, asked):
    text = series("Date,Number absent", 6, 6, 6, 10, 13, 13, 9)
    found = cases(text)
    assert [case.onset - day("2025-03-03") for case in found.cases] == [3] * 4 + [4] * 3
    assert (found.rough, asked(text), counts_in(text).measure) == (True, "", "absences")
    titled = "Pupils absent each day\n\n" + text.replace("Number absent", "Pupils")
    assert (cases(titled).counted, "absences" in asked(titled)) == (7, True)


@pytest.mark.parametrize(
    ("title", "marks"), [("", "/IH"), ("", "PAL"), ("Absences\n\n", ["", "x", ""])]
)
def test_a_register_gives_first_days_away(title, marks, cases, asked, school):
    here, away, other = marks
    text = (
        f"{title}Name,Class,13/03/2025,14/03/2025,17/03/2025\nAna Lee,4A,{here},{away},{away}\n"
        f"Ben Ray,4A,{here},{other},{here}\nDev Roy,4B,{away},{here},{here}\n"
    )
    found = cases(text, school)
    assert [(case.id, found.plain_day(case.onset)) for case in found.cases] == [
        ("Ana Lee", "2025-03-14"),
        ("Dev Roy", "2025-03-13"),
    ]
    assert (found.rough, found.complete_to, asked(text, school)) == (True, day("2025-03-17"), "")


def test_a_register_with_a_row_for_each_day(rows):
    marks = {"Ana": "PAA", "Ben": "PPP", "Cy": "PPA"}
    lines = [f"{name},2025-03-1{n},{row[n]}" for n in range(3) for name, row in marks.items()]
    found = rows("\n".join(["Name,Date,Attendance", *lines]))
    assert [(row[0], row[2]) for row in found] == [("Ana", "2025-03-11"), ("Cy", "2025-03-12")]


def test_schools_with_their_pupils_and_flows_make_up_nobody():
    places = places_in("School,Pupils\nTarn,9000\nFell,7790\n", "from,to,commuters\nTarn,Fell,30\n")
    assert (places.names, places.population.tolist()) == (("Tarn", "Fell"), [9000, 7790])
    assert (places.flows.source[0], places.flows.weight.tolist()) == (0, [30])


@pytest.mark.parametrize(
    ("tables", "file", "shape", "total", "missing"),
    [
        ("geodata_2019_statelevel.csv", "flu/admissions.csv", (51, 178), 1_079_251, 36),
        ("geodata_2019_statelevel.csv", "covid/us-states.csv.gz", (51, 527), 33_452_756, None),
        ("italy/regions.csv", "italy/cases.csv", (21, 192), 3_294_810, 0),
    ],
)
def test_real_counts(real_data, tables, file, shape, total, missing):
    places = read_place_files([SourceFile.load(real_data / "regions" / tables)], ReadOptions())
    files = [SourceFile.load(real_data / "regions" / file)]
    counts, _ = read_count_files(files, CaseOptions(), places, Review(strict=True)).for_places(
        places
    )
    assert (counts.values.shape, np.nansum(counts.values)) == (shape, total)
    assert missing in (None, np.isnan(counts.values).sum())


def test_a_list_of_cases_takes_each_day_from_its_latest_version(cases):
    rows = ["2025-03-04,2025-03-03,2", "2025-03-05,2025-03-03,3", "2025-03-05,2025-03-04,1"]
    assert cases("\n".join(["as_of,date,cases", *rows])).counted == 4


def test_of_several_measures_in_rows_the_user_may_choose_another(cases, asked):
    rows = [
        f"2025-03-0{day},{what},{count}" for day in (3, 4) for what, count in (("A", 2), ("B", 5))
    ]
    text = "\n".join(["date,metric,value", *rows])
    assert cases(text).counted == 4 and "Which rows count the cases: 'A', 'B'?" in asked(text)
    answers = ["metric:A=not counted", "metric:B=counted"]
    assert cases(text, review=Review(answers=answers)).counted == 10


def test_a_place_spelled_in_two_ways_has_one_running_total(cases):
    text = "date,region,cum cases\n2025-03-03,North,2\n2025-03-04,NORTH.,5\n2025-03-05,North,6"
    assert [case.group for case in cases(text).cases] == ["North"] * 6

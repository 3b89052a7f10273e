"""Tables of counts as people keep them, turned into the weeks that were known on a day."""

from datetime import date, timedelta

import numpy as np
import pytest

from plci_core import PlciError
from plci_core.formats import CaseOptions, SourceFile, read_count_files
from plci_core.regions.counts import weekly_counts
from tests.regions.countries import FIRST_DAY, counts_of, growing, places_of, snapshot_of

THREE = places_of([1e6] * 3)
NAN = np.nan


def weeks_of(counts, today=None, places=THREE):
    return snapshot_of(places, counts, today).counts


def read(heading, rows):
    first = date.fromordinal(FIRST_DAY)
    lines = [f"{first + timedelta(day)},{','.join(map(str, rest))}" for day, *rest in rows]
    file = SourceFile("counts.csv", "\n".join([heading, *lines]).encode())
    return read_count_files([file], CaseOptions(), THREE)


def test_days_are_summed_back_from_today():
    found = weeks_of(counts_of([range(1, 25)] * 3, "day"), FIRST_DAY + 16)
    assert found.reported[0].tolist() == [sum(range(4, 11)), sum(range(11, 18))]
    assert found.ends_ahead(2).tolist() == [FIRST_DAY + 23, FIRST_DAY + 30]


def test_a_week_that_has_not_ended_is_the_first_to_be_forecast():
    found = weeks_of(counts_of(growing([100] * 3, [1.1] * 3, 6)), FIRST_DAY + 37)
    assert (found.weeks, found.ends_ahead(1)[0], found.warnings) == (5, FIRST_DAY + 41, ())


@pytest.mark.parametrize(("share", "weeks"), [(0.3, 5), (0.7, 6)])
def test_a_last_week_far_too_low_everywhere_is_left_out_aloud(share, weeks):
    values = growing([100, 200, 300], [1.1] * 3, 6)
    values[:, -1] *= share
    found = weeks_of(counts_of(values))
    assert found.weeks == weeks and found.ends_ahead(1)[0] == FIRST_DAY + 48
    assert ["incomplete" in one for one in found.warnings] == [True] * (6 - weeks)


def test_a_steep_fall_after_new_year_is_taken_as_real():
    values = [[400, 700, 1000, 550]] * 3
    assert weeks_of(counts_of(values)).weeks == 3
    assert weeks_of(counts_of(values, first=date(2023, 12, 17).toordinal())).weeks == 4


def test_old_counts_are_bridged_up_to_a_limit():
    counts = counts_of(growing([100] * 3, [1] * 3, 4))
    found = weeks_of(counts, FIRST_DAY + 27 + 15)
    assert found.ends_ahead(1)[0] == FIRST_DAY + 48 and "bridges 2 weeks" in found.warnings[0]
    with pytest.raises(PlciError, match="20 weeks before today"):
        weeks_of(counts, FIRST_DAY + 27 + 140)


def test_a_missing_day_is_filled_in_but_not_a_weekend():
    values = np.full((3, 28), 10.0)
    values[0, 24], values[1, 5::7], values[1, 6::7] = NAN, NAN, NAN
    found = weeks_of(counts_of(values, "day"))
    assert found.reported[:, -1].tolist() == [60, 50, 70]
    assert found.cases[:, -1].tolist() == [70, 50, 70]


def test_a_running_total_makes_up_for_its_gaps_and_its_start_is_no_week():
    rows = [
        (day, f"P{at}", 50_000 + 10 * day - (300 if (at, day >= 26) == (2, True) else 0))
        for day in range(29)
        for at in range(3)
        if (at, day) != (1, 24)
    ]
    found = weeks_of(read("date,region,cumulative cases", rows))
    assert (found.cases == 70).all() and found.weeks == 4
    assert found.reported[:, -1].tolist() == [70, 70, 0] and (found.before == 50_000).all()


@pytest.mark.parametrize("heading", ["onset,region", "date,region,cases"])
def test_rows_only_where_there_were_cases_mean_zeros_up_to_today(heading):
    days = [(0, "P0"), (3, "P0"), (4, "P1"), (9, "P0"), (10, "P1"), (11, "P1"), (13, "P0")]
    rows = (
        days if heading.startswith("onset") else [(*one, 1 + at % 2) for at, one in enumerate(days)]
    )
    found = weeks_of(read(heading, rows), FIRST_DAY + 27)
    assert found.skipped == 0 and not found.cases[:, 2:].any() and not found.cases[2].any()
    assert found.cases[:2, :2].all()


def test_places_that_one_table_lacks_are_named():
    counts = counts_of([[5, 6, NAN], [7, 8, 9], [NAN] * 3, [40, 0, 2]])
    lacking, never, lately = weeks_of(counts).warnings
    assert "P3 (42)" in lacking and "no counts for 'P2'" in never and "missing for 'P0'" in lately


def test_late_reports_are_learnt_from_the_versions_known_by_then():
    final = np.full((3, 16), 1000.0)
    versions = np.array([np.where(np.arange(16) < end, final, NAN) for end in range(4, 17)])
    for at in range(13):
        versions[at, :, at + 3] = 700
    counts = counts_of(versions, as_of=tuple(FIRST_DAY - 1 + 7 * end for end in range(4, 17)))
    found = weeks_of(counts)
    assert (found.reported[:, -1] == 700).all()
    assert (
        found.cases[:, -1] == pytest.approx(1000, rel=0.08) and (found.cases[:, -2] == 1000).all()
    )
    assert (weeks_of(counts, counts.as_of[0]).cases[:, -1] == 700).all()


@pytest.mark.parametrize(
    ("counts", "today", "cause"),
    [
        (counts_of([[1, 2]] * 3, "month"), FIRST_DAY + 99, "by the month"),
        (counts_of([[1, 2]] * 3), FIRST_DAY + 2, "first week ends on 9 Mar 2025"),
        (counts_of([[NAN, NAN]] * 3 + [[1, 2]]), FIRST_DAY + 13, "No place in the counts .*P3"),
    ],
)
def test_counts_that_cannot_serve_are_refused(counts, today, cause):
    with pytest.raises(PlciError, match=cause):
        weekly_counts(counts, THREE, today)

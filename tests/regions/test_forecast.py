"""Forecasts, the order of attention, and their replay."""

from dataclasses import astuple, replace
from datetime import date

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from plci_core import PlciError
from plci_core.regions.example import example_country
from plci_core.regions.forecast.outlook import forecast
from plci_core.regions.forecast.replay import replay_forecasts
from plci_core.report.regions import files
from plci_core.report.regions.findings import RegionFindings
from tests.regions.countries import COAST, FIRST_DAY, counts_of, growing, places_of, snapshot_of

SCHOOLS = places_of([400] * 40, kind="School")


def medians(place):
    return [one.q50 for one in place.forecast]


def test_eight_weeks_are_enough_to_follow_each_place():
    counts = counts_of(growing([200, 3000, 500, 100], [1.3, 0.8, 1, 1], 8))
    found = forecast(snapshot_of(COAST, counts))
    rising, falling, level, _ = found.places
    assert [one.trend for one in found.places] == ["growing", "falling", "steady", "steady"]
    assert (rising.growth.q50, falling.growth.q50) == pytest.approx((0.3, -0.2), abs=0.05)
    assert rising.forecast[0].q50 > rising.last_week and falling.forecast[0].q50 < falling.last_week
    assert level.forecast[0].q25 < 500 < level.forecast[0].q75
    widths = [one.q95 - one.q05 for one in level.forecast]
    assert widths == sorted(widths) and "only 8 weeks" in found.warnings[0]


def test_attention_goes_to_where_it_is_heading_and_never_to_what_is_over():
    cases = np.random.default_rng(0).poisson(0.3, (40, 8))
    cases[3] = [5, 30, 70, 40, 12, 3, 0, 0]
    cases[4] = [0, 5, 30, 70, 40, 12, 3, 1]
    cases[5] = [0, 0, 0, 9, 45, 60, 22, 8]
    cases[7] = [0, 0, 0, 0, 0, 1, 3, 7]
    found = forecast(snapshot_of(SCHOOLS, counts_of(cases), disease="flu"))
    assert found.attention[0] == "P7" and "P5" in found.attention
    assert not {"P3", "P4"} & set(found.attention) and found.places[3].trend == "over"
    assert max(one.q95 for place in found.places for one in place.forecast) <= 100


def test_absences_are_set_against_each_schools_own_usual_level():
    usual = np.r_[60, 10, np.full(38, 20)]
    away = np.random.default_rng(1).poisson(usual[:, None], (40, 56)).astype(float)
    away[1, -14:] += np.arange(14) * 1.5
    away[:, 5::7] = away[:, 6::7] = np.nan
    counts = counts_of(away, "day", measure="absences")
    found = forecast(snapshot_of(SCHOOLS, counts, disease="flu"))
    assert found.attention[0] == "P1" and found.places[0].last_week > 2 * found.places[1].last_week
    assert medians(found.places[0]) == pytest.approx([300] * 4, rel=0.08)


def test_first_cases_stay_as_given_and_spread_along_the_routes():
    found = forecast(snapshot_of(COAST, inputs={"initial": {"P0": 300}}))
    assert [one.last_week for one in found.places] == [300, 0, 0, 0]
    assert 700 < found.places[0].forecast[0].q50 < 1600 and not any(medians(found.places[3]))
    assert found.attention[:2] == ["P0", "P1"] and found.places[1].trend == "arriving"
    assert "R of 2.5" in found.warnings[0]


def test_a_yearly_peak_at_the_turn_of_the_year_is_expected_again():
    first = date(2021, 3, 1).toordinal()
    from_eve = (
        first + 6 + 7 * np.arange(144) - date(2021, 12, 31).toordinal() + 182
    ) % 365.25 - 182
    weekly = 1000 * (1 + 0.6 * np.maximum(1 - np.abs(from_eve) / 14, 0))
    place = forecast(snapshot_of(COAST, counts_of([weekly] * 4, first=first), weeks=6)).places[1]
    ahead = medians(place)
    assert place.last_week == 1000 and max(ahead) == ahead[3] > 1200 > ahead[0]


@pytest.mark.parametrize("interval", ["day", "week"])
def test_nothing_after_today_affects_a_result(interval):
    rng, periods = np.random.default_rng(3), 140 if interval == "day" else 20
    values, known = rng.poisson(50, (5, periods)).astype(float), periods * 3 // 5
    today = FIRST_DAY + 83
    changed = values.copy()
    changed[:, known:] = rng.poisson(9000, (5, periods - known))

    def result(table):
        snapshot = snapshot_of(COAST, counts_of(table, interval), today)
        found = RegionFindings(snapshot, forecast(snapshot), replay_forecasts(snapshot))
        return files.as_json(found)

    assert result(values) == result(changed) == result(values[:, :known])


@settings(max_examples=60)
@given(
    arrays(
        float,
        st.tuples(st.just(4), st.integers(1, 30)),
        elements=st.sampled_from([np.nan, -40, 0, 1, 7, 300, 2e5, 1e9]),
    ),
    st.sampled_from(["day", "week"]),
    st.sampled_from(["cases", "admissions", "absences"]),
)
def test_any_counts_give_ordered_finite_quantiles_or_a_reason(values, interval, measure):
    try:
        snapshot = snapshot_of(COAST, counts_of(values, interval, measure=measure))
    except PlciError as error:
        assert "count" in str(error)
        return
    found = forecast(snapshot)
    for place in (*found.places, found.total):
        for row in (*place.quantiles, astuple(place.growth)):
            assert np.isfinite(row).all() and list(row) == sorted(row)
        assert np.min(place.quantiles) >= 0


def test_the_replay_repeats_what_was_forecast_then_and_beats_last_week():
    inputs = example_country()
    snapshot = snapshot_of(inputs.places, inputs.counts)
    found = replay_forecasts(snapshot)
    assert found.score.relative_loss < 0.8 and 0.85 < found.score.held_90 < 0.99
    day = found.days[10]
    then = forecast(snapshot_of(inputs.places, inputs.counts, day.today))
    assert day.forecast == [one.forecast for one in then.places]
    week = inputs.counts.ends.tolist().index(day.today)
    assert day.observed[2] == inputs.counts.values[2, week + 1 : week + 5].tolist()
    assert found.days[-1].observed[0][1:] == [None] * 3


def test_daily_versions_are_replayed_against_their_own_weeks():
    daily = np.tile(np.arange(100.0, 160), (4, 1))
    versions = [np.where(np.arange(60) < end, daily, np.nan) for end in (31, 60)]
    counts = counts_of(versions, "day", as_of=(FIRST_DAY + 30, FIRST_DAY + 59))
    (day,) = replay_forecasts(snapshot_of(COAST, counts)).days
    assert day.observed[0][0] == daily[0, 31:38].sum()
    with pytest.raises(PlciError, match="at least 4 complete weeks"):
        replay_forecasts(snapshot_of(COAST, replace(counts, as_of=()), FIRST_DAY + 15))

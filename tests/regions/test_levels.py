"""The user's levels, those that were in force, and their estimated effects."""

from datetime import date

import numpy as np
import pytest

from plci_core import PlciError
from plci_core.formats import SourceFile
from plci_core.regions.engine import Cuts, Epidemic, advance
from plci_core.regions.estimation import levels_of
from plci_core.regions.level_files import read_level_files
from plci_core.regions.levels import NO_LIMITS, Level, LevelPeriod
from plci_core.regions.planners.front import plan_at, plan_front
from plci_core.regions.planners.problem import PlanningProblem
from tests.regions.countries import COAST, FIRST_DAY, counts_of, growing, places_of, snapshot_of

TIERS = {"Green": 0, "Amber": 0.12, "Red": 0.3}


def read(text, **options):
    return read_level_files([SourceFile("levels.csv", text.encode())], COAST, **options)


@pytest.mark.parametrize(
    "text",
    [
        "level,cut,cost\nhard,0.4,0.3\nsoft,0.1,0.05",
        "Level,Cuts contact by,Person-days lost\nsoft,10%,0.05\nhard,40%,0.3",
        "name;effect (%);cost\nnone;0;0\nsoft;10;0,05\nhard;40;0,3",
    ],
)
def test_levels_are_read_and_put_in_order(text):
    assert read(text) == ((NO_LIMITS, Level("soft", 0.1, 0.05), Level("hard", 0.4, 0.3)), ())


def test_periods_are_read_with_one_order_of_day_and_month():
    _, periods = read(
        "region,level,from,until\nP1,firm,04/03/2025,20/03/2025\nall,light,01/04/2025,"
    )
    march = date(2025, 3, 4).toordinal()
    assert periods[0] == LevelPeriod(1, "firm", march, march + 16)
    assert periods[1:] == tuple(LevelPeriod(at, "light", march + 28) for at in range(4))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("a,b\n1,2", "must have the columns level, cut and cost"),
        ("level,cut,cost\nsoft,much,1", "row 2: the cut must be"),
        ("level,cut,cost\nsoft,1,1", "must cut contact by 0 to 95%"),
        ("level,cut,cost\nsoft,0.1,0.3\nhard,0.2,0.1", "'hard' must cut more and cost more"),
        ("region,level,from\nNarnia,firm,2025-03-04", "row 2: .* no place 'Narnia'"),
        ("region,level,from\nP0,firm,soon", "row 2: 'soon' is not a day"),
        ("region,level,from\nP0,firm,04/03/2025", "day or the month first"),
        ("region,level,from,until\nP0,firm,2025-03-04,2025-03-01", "ends before it starts"),
    ],
)
def test_bad_tables_are_refused_with_the_cause(text, cause):
    with pytest.raises(PlciError, match=cause):
        read(text)


def tiered(steps):
    """Counts from the engine, with a season that lifts R everywhere, a week after infection."""
    places, rng = places_of([5e7] * len(steps)), np.random.default_rng(4)
    model = snapshot_of(places, inputs={"initial": {"P0": 1}}).model
    start = Epidemic(
        np.full((model.generation.size, len(steps), 1), 500.0),
        places.population[:, None],
        np.full((len(steps), 1), 1.15),
    )
    cuts = np.array(list(TIERS.values()))[steps].T[..., None]
    season = 1 + 0.1 * np.sin(np.arange(len(cuts)) / 3)[:, None, None]
    weekly = advance(model, start, Cuts(cuts), drift=season, rng=rng).weekly[..., 0].T
    periods = tuple(
        LevelPeriod(place, list(TIERS)[step], FIRST_DAY + 7 * week, FIRST_DAY + 7 * week + 6)
        for (place, week), step in np.ndenumerate(steps)
    )
    counts = counts_of(rng.poisson(0.3 * weekly), first=FIRST_DAY + 9)
    return snapshot_of(places, counts, inputs={"periods": periods})


def test_the_effects_of_past_levels_are_recovered_and_become_the_plans_levels():
    snapshot = tiered(np.random.default_rng(5).integers(0, 3, (12, 7)).repeat(4, axis=1))
    assert [(one.level, one.against) for one in snapshot.effects] == [
        ("Amber", "Green"),
        ("Red", "Green"),
    ]
    for one in snapshot.effects:
        assert one.low < one.ratio < one.high
        assert one.ratio == pytest.approx(1 - TIERS[one.level], abs=0.03)
    assert [level.name for level in levels_of(snapshot)] == list(TIERS)


def test_levels_that_change_everywhere_at_once_tell_nothing():
    snapshot = tiered(np.tile(np.repeat([0, 1, 2, 0], 5), (6, 1)))
    assert snapshot.effects == ()
    with pytest.raises(PlciError, match="cannot tell what the levels"):
        levels_of(snapshot)


def test_a_level_in_force_explains_the_counts_and_a_new_one_is_held():
    counts = counts_of(growing([900] * 4, [1] * 4))
    periods = (LevelPeriod(0, "Firm", FIRST_DAY - 60), LevelPeriod(1, "strict", FIRST_DAY + 66))
    later = LevelPeriod(2, "unheard of", FIRST_DAY + 70)
    snapshot = snapshot_of(COAST, counts, inputs={"periods": (*periods, later)}, worth=0)
    problem = PlanningProblem.of(snapshot)
    r = problem.belief.state.r[:, 0]
    assert r[0] / r[3] == pytest.approx(1 / 0.7, rel=0.05)
    levels = plan_at(problem, plan_front(problem)).schedule.levels
    assert [own[:3] for own in levels[:2]] == [[0, 0, 0], [3, 3, 0]]

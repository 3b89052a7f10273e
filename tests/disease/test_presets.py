import numpy as np
import pytest

from docs import diseases
from plci_core.disease.presets import FIGURES, PRESETS


def mean_serial_interval(incubation, incubation_sd, before, after, **_):
    """Without measures it equals the mean time from one infection to the next."""
    shape = (incubation / incubation_sd) ** 2
    drawn = np.random.default_rng(0).gamma(shape, incubation / shape, 100_000)
    days = np.arange(-before, after + 1)
    weights = 1 - np.abs(days) / (np.where(days < 0, before, after) + 1)
    waits = np.maximum(1, np.maximum(1, drawn.round())[:, None] + days)
    return np.average(waits.mean(axis=0), weights=weights)


@pytest.mark.parametrize("preset", PRESETS.values(), ids=PRESETS)
def test_the_serial_interval_is_near_the_published_one(preset):
    found = mean_serial_interval(**{name: preset.value(name) for name in FIGURES})
    assert found == pytest.approx(preset.value("serial_interval"), rel=0.1)


@pytest.mark.parametrize("preset", PRESETS.values(), ids=PRESETS)
def test_every_figure_says_how_it_was_reached(preset):
    assert set(preset.figures) == set(diseases.ROWS)
    assert all(figure.basis.endswith(".") for figure in preset.figures.values())
    assert preset.value("worth_residents") > preset.value("worth")


def test_the_manual_has_the_same_figures():
    assert diseases.PAGE.read_text(encoding="utf-8") == diseases.page(), "python -m docs.diseases"

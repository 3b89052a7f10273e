"""Scores of forecasts. Lower is better."""

import numpy as np
from numpy.typing import ArrayLike

from plci_core.base.arrays import Floats
from plci_core.base.statistics import BAND_QUANTILES


def pinball_loss(quantiles: ArrayLike, observed: ArrayLike) -> Floats:
    """Return the quantile loss of each forecast, summed over a spread's five (the last axis).

    >>> round(float(pinball_loss([0, 1, 2, 3, 4], 2)), 2)
    0.7
    """
    above = np.asarray(observed, dtype=np.float64)[..., None] - np.asarray(quantiles)
    return np.asarray((above * (np.array(BAND_QUANTILES) - (above < 0))).sum(axis=-1))

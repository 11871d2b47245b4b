"""The whole-process baseline for studies/draws.yaml and its kin: `draws.py KIND SAMPLES` prints the summary."""

import json
import math
import sys
from types import SimpleNamespace
from typing import Callable

import numpy as np
import stockpile
from scipy.special import ndtri
from scipy.stats import qmc
from scipy.stats.sampling import NumericalInversePolynomial

Quantiles = Callable[[np.ndarray], np.ndarray]

CONSTANTS = dict(
    doses_per_person=3, daily_people_sd=950, capacity_ratio=1.1, interrupted_share=1, ramp_exponent=1, stockpile=4e6
)


def uniform(low: float, high: float) -> Quantiles:
    return lambda u: low + (high - low) * u


def triangular(low: float, mode: float, high: float) -> Quantiles:
    peak = (mode - low) / (high - low)

    def quantiles(u: np.ndarray) -> np.ndarray:
        rising = u < peak
        root = np.sqrt(np.where(rising, u * peak, (1 - u) * (1 - peak)))
        return low + (high - low) * np.where(rising, root, 1 - root)

    return quantiles


def inverted(density: Callable[[float], float], low: float, centre: float, high: float) -> Quantiles:
    """SciPy's fastest inverse. A plain function for the density makes its table far sooner than a SciPy one."""
    return NumericalInversePolynomial(SimpleNamespace(pdf=density), center=centre, domain=(low, high)).ppf


def stretched_beta(a: float, b: float, low: float, high: float) -> Quantiles:
    return inverted(lambda x: (x - low) ** (a - 1) * (high - x) ** (b - 1), low, (low + high) / 2, high)


def beta(mean: float, sd: float) -> Quantiles:
    total = mean * (1 - mean) / sd**2 - 1
    return stretched_beta(mean * total, (1 - mean) * total, 0, 1)


def pert(low: float, mode: float, high: float) -> Quantiles:
    return stretched_beta(1 + 4 * (mode - low) / (high - low), 1 + 4 * (high - mode) / (high - low), low, high)


def gamma(mean: float, sd: float) -> Quantiles:
    shape = (mean / sd) ** 2
    return inverted(lambda x: math.exp(-shape * x / mean) * (x / mean) ** (shape - 1), 0, mean, mean + 40 * sd)


def inputs(kind: str) -> dict[str, Quantiles]:
    skewed = kind == "skewed"
    return dict(
        daily_people=lambda u: 5500 + 200 * ndtri(u),
        coverage=beta(0.75, 0.1) if skewed else uniform(0.5, 1),
        ramp_days=pert(60, 100, 180) if skewed else uniform(60, 180),
        outage_mean_days=gamma(180, 60) if skewed else triangular(60, 120, 365),
        outage_sd_days=uniform(20, 60),
    )


def risks(kind: str, samples: int) -> np.ndarray:
    model = stockpile.gamma_shortage_probability if kind == "gamma-outage" else stockpile.shortage_probability
    distributions = inputs(kind)
    sobol = qmc.Sobol(len(distributions), seed=1)
    risk = np.empty(samples)
    for first in range(0, samples, stockpile.BLOCK):
        # The middle of each cell, so that no level is 0.
        levels = np.ascontiguousarray(sobol.random(stockpile.BLOCK).T) + 2**-31
        drawn = {name: quantiles(u) for (name, quantiles), u in zip(distributions.items(), levels)}
        risk[first : first + stockpile.BLOCK] = model(CONSTANTS | drawn)
    return risk


if __name__ == "__main__":
    print(json.dumps(stockpile.summary(risks(sys.argv[1], int(sys.argv[2])))))

"""The stockpile model in NumPy and SciPy. Run alone, it is the whole-process baseline for a grid."""

import functools
import itertools
import json
import sys
from typing import Callable

import numpy as np
from scipy.special import gammaincc, ndtr, ndtri

Columns = dict[str, np.ndarray]

NODES, WEIGHTS = np.polynomial.hermite_e.hermegauss(8)
WEIGHTS = WEIGHTS / WEIGHTS.sum()

# Temporaries this small stay in the cache, which is markedly faster than whole columns.
BLOCK = 16384

# After a Newton step this small, what is left of the error is under one dose.
LAST_STEP_DOSES = 50


class Drawdown:
    def __init__(self, c: Columns) -> None:
        gap = np.maximum(0, c["coverage"] - (1 - c["interrupted_share"]) * c["capacity_ratio"])
        r = c["ramp_exponent"]
        self.m = c["doses_per_person"] * c["daily_people"] * gap
        self.s = c["doses_per_person"] * c["coverage"] * c["daily_people_sd"]
        self.low = c["ramp_days"] * (gap / (c["interrupted_share"] * c["capacity_ratio"])) ** (1 / r)
        self.d = self.m * self.low * r / (r + 1)
        self.mean = c["outage_mean_days"]
        self.sd = c["outage_sd_days"]

    @functools.cached_property
    def kept(self) -> np.ndarray:
        """What the cut at 0 leaves of a normal outage."""
        return ndtr(self.mean / self.sd)

    def days_covered(self, stock: np.ndarray) -> Callable[[np.ndarray], np.ndarray]:
        """For a demand noise z, the outage that the stock just outlasts."""
        half = self.s / (2 * self.m)
        span = (stock - self.d) / self.m + self.low

        def at(z: np.ndarray) -> np.ndarray:
            lean = half * z
            y = np.sqrt(lean * lean + span) - lean
            return np.maximum(y * y - self.low, 0)

        return at

    def scores(self, stock: np.ndarray) -> Callable[[np.ndarray], np.ndarray]:
        """That outage's normal score, sign reversed."""
        lasts = self.days_covered(stock)
        return lambda z: (self.mean - lasts(z)) / self.sd


def shortage_probability(c: Columns) -> np.ndarray:
    model = Drawdown(c)
    at = model.scores(c["stockpile"])
    return sum(w * ndtr(at(z)) for z, w in zip(NODES, WEIGHTS)) / model.kept


def gamma_shortage_probability(c: Columns) -> np.ndarray:
    model = Drawdown(c)
    lasts = model.days_covered(c["stockpile"])
    rate = model.mean / model.sd**2
    shape = model.mean * rate
    return sum(w * gammaincc(shape, rate * lasts(z)) for z, w in zip(NODES, WEIGHTS))


def careful_shortage_probability(c: Columns) -> np.ndarray:
    """Untimed, for the check. Eight nodes miss the corner where T(z) crosses 0, so this integrates up to it."""
    model = Drawdown(c)
    at = model.scores(c["stockpile"])
    corner = np.clip((c["stockpile"] - model.d) / (model.s * np.sqrt(model.low)), -9, 9)
    half = (corner + 9) / 2
    total = 0
    for x, w in zip(*np.polynomial.legendre.leggauss(64)):
        z = half * (x + 1) - 9
        total = total + w * half * np.exp(-z * z / 2) / np.sqrt(2 * np.pi) * ndtr(at(z))
    return total / model.kept + ndtr(-corner)


def required_stockpile(c: Columns) -> np.ndarray:
    """Newton's method on ln P, from the outage's quantile widened by the demand noise."""
    model = Drawdown(c)
    limit = c["max_risk"] * model.kept
    u = -ndtri(limit)
    noise = (model.s / model.m) ** 2 * (model.mean + u * model.sd + model.low)
    stock = model.d + model.m * (model.mean + u * np.sqrt(model.sd**2 + noise))
    while True:
        at = model.scores(stock)
        risk = 0
        slope = 0
        for z, w in zip(NODES, WEIGHTS):
            score = at(z)
            risk = risk + w * ndtr(score)
            slope = slope + w * np.exp(-score * score / 2)
        step = np.log(risk / limit) * risk / slope * (np.sqrt(2 * np.pi) * model.m * model.sd)
        stock = stock + step
        if np.abs(step).max() < LAST_STEP_DOSES:
            return np.ceil(stock)


def in_blocks(function: Callable[[Columns], np.ndarray], c: Columns) -> np.ndarray:
    """A column of one value is a constant."""
    rows = max(len(column) for column in c.values())
    blocks = []
    for first in range(0, rows, BLOCK):
        block = {name: column[first : first + BLOCK] if len(column) > 1 else column for name, column in c.items()}
        blocks.append(function(block))
    return np.concatenate(blocks)


def summarise_grid(stocks: int) -> dict[str, float]:
    """The grid of studies/shortage.yaml. Broadcasting computes what does not depend on the stock only once."""
    constants = dict(doses_per_person=3, daily_people=5500, daily_people_sd=950, capacity_ratio=1.1)
    c = {name: np.float64(value) for name, value in constants.items()}
    c["interrupted_share"] = np.float64(1)
    c["outage_sd_days"] = np.linspace(20, 60, 5)[:, None]
    c["stockpile"] = np.linspace(1e6, 6e6, stocks)
    points = itertools.product(np.linspace(0.55, 1, 10), np.linspace(60, 180, 5), (0.5, 2), np.linspace(50, 240, 20))
    parts = [
        shortage_probability(dict(c, coverage=coverage, ramp_days=ramp, ramp_exponent=exponent, outage_mean_days=mean))
        for coverage, ramp, exponent, mean in points
    ]
    return summary(np.array(parts).ravel())


def small_study_risks() -> np.ndarray:
    """The grid of studies/small.yaml."""
    coverage, mean, stock = np.meshgrid([0.6, 0.8, 1], [90, 180], np.linspace(1e6, 4e6, 4))
    demand = dict(doses_per_person=3, daily_people=5500, daily_people_sd=950, coverage=coverage)
    supply = dict(capacity_ratio=1.1, interrupted_share=1, ramp_days=120, ramp_exponent=1, stockpile=stock)
    return careful_shortage_probability(dict(demand | supply, outage_mean_days=mean, outage_sd_days=30))


def summary(risk: np.ndarray) -> dict[str, float]:
    quantiles = np.percentile(risk, [0, 5, 25, 50, 75, 95, 100])
    named = dict(zip(["min", "p5", "p25", "p50", "p75", "p95", "max"], quantiles))
    return dict(count=risk.size, mean=risk.mean(), sd=risk.std(ddof=1), **named)


if __name__ == "__main__":
    print(json.dumps(summarise_grid(int(sys.argv[1]))))

"""The kernel's own formulas for a truncated normal outage, as a loop that Numba compiles."""

import math

import numba
import numpy as np
from stockpile import NODES, WEIGHTS, Columns

LEGENDRE_NODES, LEGENDRE_WEIGHTS = np.polynomial.legendre.leggauss(40)

INPUTS = [
    "doses_per_person",
    "daily_people",
    "daily_people_sd",
    "coverage",
    "capacity_ratio",
    "interrupted_share",
    "ramp_days",
    "ramp_exponent",
    "outage_mean_days",
    "outage_sd_days",
    "stockpile",
]

# Demand noise beyond this many standard deviations is left out.
REACH = 7.5

compiled = numba.njit(fastmath=True, error_model="numpy")


@compiled
def below(z: float) -> float:
    return 0.5 * math.erfc(-z / math.sqrt(2))


@compiled
def bell(z: float) -> float:
    return math.exp(-z * z / 2) / math.sqrt(2 * math.pi)


@compiled
def root(share: float, exponent: float) -> float:
    if exponent == 0.5:
        return share * share
    if exponent == 2:
        return math.sqrt(share)
    return share if exponent == 1 else share ** (1 / exponent)


@compiled
def by_series(span: float, noise_days: float, reached: float, sd: float) -> float:
    """The Edgeworth series of TruncatedNormalOutage.Shortcut, or -1 where it does not hold."""
    per_spread = 1 / math.sqrt(noise_days * (1.25 * noise_days + span) + sd * sd)
    x = (reached - span - noise_days / 2) * per_spread
    noise = noise_days * per_spread
    length = span * per_spread
    c3 = noise**2 * (noise * 5.5 / 6 + length / 2)
    score = min(max(abs(x), 5), 8)
    if noise * score > 0.016 or c3 * score**3 > 0.02:
        return -1

    c4 = noise**3 * (noise * 34.875 + length * 15) / 24
    c5 = noise**4 * length * 105 / 120
    y = x * x
    lower = c3 * (y - 1) + c4 * x * (y - 3) + c5 * (y * (y - 6) + 3)
    higher = c3 * c3 / 2 * x * (y * (y - 10) + 15) + c3 * c4 * (y * (y * (y - 15) + 45) - 15)
    highest = c3**3 / 6 * (y * (y * (y * (y - 28) + 210) - 420) + 105)
    return max(0, below(x) - bell(x) * (lower + higher + highest))


@compiled
def outlasting(z: float, span: float, half: float, low: float, mean: float, sd: float) -> float:
    """The chance, before the cut at 0, of an outage that outlasts the stock at a demand noise of z."""
    lean = half * z
    y = math.sqrt(lean * lean + span) - lean
    return below((mean - max(y * y - low, 0)) / sd)


@compiled
def risk_of(m: float, s: float, low: float, margin: float, mean: float, sd: float, kept: float) -> float:
    corner = margin / (s * math.sqrt(low))
    if corner < -REACH:
        return 1

    span = margin / m + low
    half = s / (2 * m)
    total = 0.0
    if corner > REACH or mean > 8 * sd:
        series = by_series(span, 4 * half * half, mean + low, sd)
        if series >= 0:
            return series / kept
        for node in range(len(NODES)):
            total += WEIGHTS[node] * outlasting(NODES[node], span, half, low, mean, sd)
        return total / kept

    width = (min(corner, REACH) + 9) / 2
    for node in range(len(LEGENDRE_NODES)):
        z = width * (LEGENDRE_NODES[node] + 1) - 9
        total += LEGENDRE_WEIGHTS[node] * width * bell(z) * outlasting(z, span, half, low, mean, sd)
    return total / kept + below(-corner)


@compiled
def loop(rows: np.ndarray, risks: np.ndarray) -> None:
    last_score = math.inf
    kept = 1.0
    for i in range(len(rows)):
        doses, people, people_sd, coverage, capacity, stopped, ramp, exponent, mean, sd, stock = rows[i]
        gap = max(0, coverage - (1 - stopped) * capacity)
        m = doses * people * gap
        low = ramp * root(gap / (stopped * capacity), exponent)
        deficit = m * low * exponent / (exponent + 1)

        # Neighbouring rows often share their outage.
        if mean / sd != last_score:
            last_score = mean / sd
            kept = below(last_score)
        risks[i] = risk_of(m, doses * coverage * people_sd, low, stock - deficit, mean, sd, kept)


def as_rows(columns: Columns) -> np.ndarray:
    """Untimed: each scenario's inputs side by side, as the loop reads them fastest."""
    return np.stack(np.broadcast_arrays(*(columns[name] for name in INPUTS)), axis=1)

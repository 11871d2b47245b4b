"""Writes stockpile-extreme.csv to standard output. Needs mpmath; shares no formula with the product."""

import random
from typing import Callable

from mpmath import erfc, exp, log, loggamma, mp, mpf, npdf, quad, sqrt

mp.dps = 40

# Beyond this many standard deviations a normal tail is under 1e-780, and counts as 0.
FAR = 60

# The integral is split where these values of the demand noise just empty the stock.
NOISE_MARKS = [-8, -4, -2, -1, -0.1, -0.01, 0, 0.01, 0.1, 1, 2, 4, 8]

KINDS = ["truncated_normal", "exponential", "lognormal", "gamma"]
HEADER = (
    "daily_people,daily_people_sd,coverage,capacity_ratio,interrupted_share,ramp_days,outage_distribution,"
    "outage_mean_days,outage_sd_days,stockpile,shortage_probability,expected_unmet_doses"
)


def tail(z: mpf) -> mpf:
    if abs(z) > FAR:
        return mpf(0) if z > 0 else mpf(1)
    return erfc(z / sqrt(2)) / 2


def bell(z: mpf) -> mpf:
    return npdf(z) if abs(z) < FAR else mpf(0)


def log_density(kind: str, mean: mpf, sd: mpf) -> tuple[Callable[[mpf], mpf], list[mpf]]:
    """The density of ln T, and values of ln T that span it."""
    steps = range(-12, 16, 2)
    if kind == "lognormal":
        spread = sqrt(log(1 + (sd / mean) ** 2))
        centre = log(mean) - spread**2 / 2
        return lambda v: npdf(v, centre, spread), [centre + z * spread for z in [*steps, 20]]
    marks = [log(mean + z * sd) for z in steps if mean + z * sd > 0]
    if kind == "truncated_normal":
        below = [log(sd) - 2**i for i in range(7)]
        return lambda v: exp(v) * npdf(exp(v), mean, sd) / tail(-mean / sd), marks + below
    shape = (mean / sd) ** 2
    scale = sd**2 / mean
    marks += [log(mean + 10 * sd + scale * 2**i) for i in range(8)] + [log(scale) - 2**i for i in range(16)]
    return lambda v: exp(shape * (v - log(scale)) - exp(v) / scale - loggamma(shape)), marks


def root_of_days_covered(drain: mpf, noise: mpf, cover: mpf) -> mpf:
    """Solves drain * y**2 + noise * y = cover. It is 0 where the stock never runs out."""
    if drain:
        return (sqrt(noise**2 + 4 * drain * cover) - noise) / (2 * drain)
    return cover / noise if noise > 0 else mpf(0)


def risk(kind: str, mean: mpf, sd: mpf, drain: mpf, noise: mpf, low: mpf, stock: mpf) -> list[mpf]:
    """The probability of shortage and the unmet doses, for a linear ramp with its low point on day `low`."""
    density, marks = log_density(kind, mean, mean if kind == "exponential" else sd)
    margin = stock - drain * low / 2
    first = min(marks)
    last = max(marks)
    for z in NOISE_MARKS:
        y = root_of_days_covered(drain, noise * z, margin + drain * low)
        days = y * y - low
        if days > 0 and first < log(days) < last:
            marks.append(log(days))

    def given(v: mpf, unmet: bool) -> mpf:
        spread = noise * sqrt(exp(v) + low)
        z = (margin - drain * exp(v)) / spread
        return density(v) * (spread * (bell(z) - z * tail(z)) if unmet else tail(z))

    return [quad(lambda v: given(v, unmet), sorted(set(marks))) for unmet in (False, True)]


def rounded(value: float, digits: int) -> float:
    return float(f"{value:.{digits}g}")


def case(kind: str, draw: random.Random) -> list[object]:
    """One row, with full coverage and twice the capacity that it needs."""
    people = rounded(10 ** draw.uniform(0, 7), 3)
    mean = rounded(10 ** draw.uniform(-1, 3), 3)
    people_sd = rounded(people * 10 ** draw.uniform(-4, 1.5), 3)
    sd = rounded(mean * 10 ** draw.uniform(-4, 1.3), 3)
    stopped = draw.choice([1, 1, 0.5, 0.500001, 0.25])
    ramp = draw.choice([0, 0, 0.01, 30, 365])

    gap = max(0, mpf(1) - (1 - mpf(stopped)) * 2)
    drain = people * gap
    low = ramp * gap / (2 * mpf(stopped))
    spread = sqrt((drain * sd) ** 2 + people_sd**2 * (mean + low))
    typical = drain * (mean + low / 2) + draw.uniform(-2, 5) * spread
    stocks = [0, typical * 1e-6, drain * low / 2, typical, typical, typical]
    stock = rounded(float(max(0, draw.choice(stocks))), 9)

    answers = risk(kind, mpf(mean), mpf(sd), drain, mpf(people_sd), low, mpf(stock))
    inputs = [people, people_sd, 1, 2, stopped, ramp, kind, mean, sd, stock]
    return [*inputs, *(f"{float(answer):.14g}" for answer in answers)]


def main() -> None:
    draw = random.Random(7)
    print(HEADER)
    for index in range(120):
        print(*case(KINDS[index % len(KINDS)], draw), sep=",")


main()

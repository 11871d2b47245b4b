"""Writes stockpile-extreme.csv to standard output. Needs mpmath; shares no formula with the product."""

import random
from typing import Callable

from mpmath import erfc, exp, log, loggamma, mp, mpf, npdf, quad, sqrt

mp.dps = 40


def tail(z: mpf) -> mpf:
    return mpf(0) if z > 60 else mpf(1) if z < -60 else erfc(z / sqrt(2)) / 2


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
    shape, scale = (mean / sd) ** 2, sd**2 / mean
    marks += [log(mean + 10 * sd + scale * 2**i) for i in range(8)] + [log(scale) - 2**i for i in range(16)]
    return lambda v: exp(shape * (v - log(scale)) - exp(v) / scale - loggamma(shape)), marks


def risk(kind: str, mean: mpf, sd: mpf, drain: mpf, noise: mpf, low: mpf, stock: mpf) -> list[mpf]:
    density, marks = log_density(kind, mean, mean if kind == "exponential" else sd)
    margin = stock - drain * low / 2
    first, last = min(marks), max(marks)
    for z in [-8, -4, -2, -1, -0.1, -0.01, 0, 0.01, 0.1, 1, 2, 4, 8]:
        cover = margin + drain * low
        y = (sqrt((noise * z) ** 2 + 4 * drain * cover) - noise * z) / (2 * drain) if drain else cover / (noise * z) if z > 0 else 0
        if y * y > low and first < log(y * y - low) < last:
            marks.append(log(y * y - low))

    def given(v: mpf, unmet: bool) -> mpf:
        spread = noise * sqrt(exp(v) + low)
        z = (margin - drain * exp(v)) / spread
        return density(v) * (spread * ((npdf(z) if abs(z) < 60 else 0) - z * tail(z)) if unmet else tail(z))

    return [quad(lambda v: given(v, unmet), sorted(set(marks))) for unmet in (False, True)]


def main() -> None:
    draw = random.Random(7)
    print("daily_people,daily_people_sd,coverage,capacity_ratio,interrupted_share,ramp_days,outage_distribution,"
          "outage_mean_days,outage_sd_days,stockpile,shortage_probability,expected_unmet_doses")
    for index in range(120):
        kind = ["truncated_normal", "exponential", "lognormal", "gamma"][index % 4]
        people, mean = (float(f"{10 ** draw.uniform(*span):.3g}") for span in [(0, 7), (-1, 3)])
        people_sd, sd = float(f"{people * 10 ** draw.uniform(-4, 1.5):.3g}"), float(f"{mean * 10 ** draw.uniform(-4, 1.3):.3g}")
        stopped, ramp = draw.choice([1, 1, 0.5, 0.500001, 0.25]), draw.choice([0, 0, 0.01, 30, 365])
        gap = max(0, mpf(1) - (1 - mpf(stopped)) * 2)
        drain, low = people * gap, ramp * gap / (2 * mpf(stopped))
        typical = drain * (mean + low / 2) + draw.uniform(-2, 5) * sqrt((drain * sd) ** 2 + people_sd**2 * (mean + low))
        stock = float(f"{float(max(0, draw.choice([0, typical * 1e-6, drain * low / 2, typical, typical, typical]))):.9g}")
        answers = risk(kind, mpf(mean), mpf(sd), drain, mpf(people_sd), low, mpf(stock))
        print(people, people_sd, 1, 2, stopped, ramp, kind, mean, sd, stock, *(f"{float(a):.14g}" for a in answers), sep=",")


main()

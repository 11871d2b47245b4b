"""Writes cut-quantiles.csv: quantiles of distributions given by their usual parameters, with and without a cut.

Run with Debian's python3-scipy and python3-mpmath. SciPy's tails underflow in the farthest cuts, so every value comes
from mpmath at 60 digits, and is compared with SciPy wherever SciPy can give it.
"""

from collections.abc import Callable
from math import exp, inf, isclose

import mpmath as mp
from scipy import stats

mp.mp.dps = 60
LEVELS = (0.001, 0.5, 0.999)
LEGAL_MAX = 1e6

# The family, its parameters, and its cuts.
CASES = [
    ("normal", {"mean": 100, "sd": 10}, [(190, None), (5000, None), (None, 20), (190, 191), (140, None)]),
    ("normal", {"mean": -50, "sd": 2}, [(0, None)]),
    ("normal", {"mean": 5, "sd": 1e9}, [(1, 3)]),
    ("lognormal", {"meanlog": 4.8, "sdlog": 0.4}, [(None, None), (100, 150), (3000, 1e5), (None, 1e-6)]),
    ("gamma", {"shape": 2.5, "scale": 40}, [(None, None), (None, 90), (600, None), (50000, None), (None, 1e-3)]),
    ("gamma", {"shape": 0.05, "rate": 0.1}, [(None, None), (400, None)]),
    ("gamma", {"shape": 400, "rate": 4}, [(None, 5), (900, 901)]),
    ("beta", {"alpha": 2, "beta": 5}, [(None, None), (0.5, 0.9), (0.999, None), (None, 1e-9)]),
    ("beta", {"alpha": 900, "beta": 300}, [(None, 0.1), (0.99, None)]),
    ("beta", {"alpha": 0.5, "beta": 0.5}, [(None, None), (None, 1e-14)]),
]


def mass(family: str, given: dict[str, float]) -> Callable[[mp.mpf, mp.mpf], mp.mpf]:
    """The probability between two values, taken from the nearer tail."""

    def normal(low: mp.mpf, high: mp.mpf) -> mp.mpf:
        return mp.ncdf(-low) - mp.ncdf(-high) if low > 0 else mp.ncdf(high) - mp.ncdf(low)

    def gamma(low: mp.mpf, high: mp.mpf) -> mp.mpf:
        if low > first:
            return mp.gammainc(first, low, regularized=True) - mp.gammainc(first, high, regularized=True)
        return mp.gammainc(first, 0, high, regularized=True) - mp.gammainc(first, 0, low, regularized=True)

    def beta(low: mp.mpf, high: mp.mpf) -> mp.mpf:
        if low > first / (first + second):
            return mp.betainc(second, first, 1 - high, 1 - low, regularized=True)
        return mp.betainc(first, second, low, high, regularized=True)

    first, second = map(mp.mpf, given.values())
    rate = second if "rate" in given else 1 / second
    return {
        "normal": lambda low, high: normal((low - first) / second, (high - first) / second),
        "lognormal": lambda low, high: normal((mp.log(low) - first) / second, (mp.log(high) - first) / second),
        "gamma": lambda low, high: gamma(low * rate, high * rate),
        "beta": beta,
    }[family]


def quantile(between: Callable[[mp.mpf, mp.mpf], mp.mpf], low: mp.mpf, high: mp.mpf, level: float) -> float:
    wanted = level * between(low, high)
    below = max(low, mp.mpf("1e-200"))
    above = high
    for _ in range(64):
        middle = mp.sqrt(below * above)
        if between(low, middle) < wanted:
            below = middle
        else:
            above = middle
    return float(above)


def check_with_scipy(family: str, given: dict[str, float], low: float, high: float, values: list[float]) -> None:
    first, second = given.values()
    frozen = {
        "normal": lambda: stats.norm(first, second),
        "lognormal": lambda: stats.lognorm(second, scale=exp(first)),
        "gamma": lambda: stats.gamma(first, scale=1 / second if "rate" in given else second),
        "beta": lambda: stats.beta(first, second),
    }[family]()
    kept = frozen.cdf(high) - frozen.cdf(low)
    if kept > 1e-6:
        for level, value in zip(LEVELS, values):
            assert isclose(frozen.ppf(frozen.cdf(low) + level * kept), value, rel_tol=1e-7), (family, given, level)


def main() -> None:
    for family, given, cuts in CASES:
        for least, most in cuts:
            low = least or 0
            high = min(most or inf, 1 if family == "beta" else LEGAL_MAX)
            values = [quantile(mass(family, given), mp.mpf(low), mp.mpf(high), level) for level in LEVELS]
            check_with_scipy(family, given, low, high, values)
            keys = {**given, "min": least, "max": most}
            written = ", ".join(f"{key}: {value}" for key, value in keys.items() if value is not None)
            print(f"{family}, {written}", *(f"{value:.12g}" for value in values), sep=";")


if __name__ == "__main__":
    main()

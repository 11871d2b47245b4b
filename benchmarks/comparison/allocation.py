"""The best allocation policy for a service target in NumPy and SciPy, by the same O(sqrt x) forms."""

import numpy as np
from scipy.special import comb, gammaln

Columns = dict[str, np.ndarray]

# At 100 doses, the direct sum of theft nesting for every reserve is one product with this table.
SMALL = np.arange(101)
LOWS = np.arange(200)
WAYS = comb(SMALL[:, None] + LOWS, LOWS)


class Counts:
    """A distribution over a window, built by its ratios P(k+1)/P(k) = scale * (start + slope * k) / (k + 1)."""

    def __init__(self, mean: float, sd: float, scale: float, start: float, slope: float, most: float = np.inf) -> None:
        self.first = max(0, int(mean - 9 * sd))
        self.k = np.arange(self.first, min(most, int(mean + 9 * sd + 40)) + 1)
        before = self.k[:-1]
        mass = np.concatenate(([1.0], np.cumprod(scale * (start + slope * before) / (before + 1))))
        self.pmf = mass / mass.sum()
        self.sums = np.concatenate(([0.0], np.cumsum(self.pmf)))

    def cdf(self, k: np.ndarray) -> np.ndarray:
        return self.sums.take(k - self.first + 1, mode="clip")

    def overflow(self, share: float, k: int) -> float:
        """R(w, k)."""
        at = max(0, k + 1 - self.first)
        return self.pmf[at:] @ np.exp(np.log(share) * (self.k[at:] - k))


def poisson(mean: float) -> Counts:
    return Counts(mean, mean**0.5, mean, 1, 0)


def theft_reserve(x: int, p: float, both: Counts, target: float, most: int) -> int:
    if x == SMALL[-1]:
        shortfall = p ** (SMALL + 1) * (WAYS @ ((1 - p) ** LOWS * (1 - both.cdf(x + LOWS))))
        return int(np.argmax(shortfall <= 1 - target))
    # The recurrence would be a Python loop, so bisect on the direct sum.
    fails = -1
    meets = most
    while meets - fails > 1:
        r = min((fails + meets) // 2, 8 * fails + 1000)
        low = Counts((r + 1) * (1 - p) / p, ((r + 1) * (1 - p)) ** 0.5 / p, 1 - p, r + 1, 1)
        if low.pmf @ both.cdf(x + low.k) >= target:
            meets = r
        else:
            fails = r
    return meets


def best(x: int, a: float, b: float, target: float) -> tuple[int, int, float]:
    """The mechanism, its reserve and the low class's level. Each step is vectorised over reserves."""
    p = a / (a + b)
    high = poisson(a)
    low = poisson(b)
    both = poisson(a + b)
    among = Counts(x * p, (x * p * (1 - p)) ** 0.5, a / b, x, -1, x)
    partitioned = high.first + int(np.searchsorted(high.sums[1:], target))

    fit = np.cumsum(high.pmf * low.cdf(x - high.k))
    level = high.sums[1:] + fit[-1] - fit + both.overflow(1 - p, x) * (1 - among.cdf(high.k))
    at = int(np.argmax(level >= target))
    standard = high.first + at if at else 0
    theft = theft_reserve(x, p, both, target, partitioned)

    open_doses = max(0, x - standard + 1 - low.first)
    levels = [
        low.cdf(x - partitioned),
        low.pmf[:open_doses] @ high.cdf(x - low.k[:open_doses]) + both.overflow(p, x) * (1 - among.cdf(standard - 1)),
        both.cdf(x - theft) + both.overflow(p, x - theft),
    ]
    winner = int(np.argmax(levels))
    return winner, (partitioned, standard, theft)[winner], levels[winner]


def one_by_one(c: Columns) -> np.ndarray:
    x = int(c["doses"][0])
    target = c["target_high_service"][0]
    return np.array([best(x, a, b, target) for a, b in zip(c["high_demand"].tolist(), c["low_demand"].tolist())])


def poisson_rows(means: np.ndarray, counts: np.ndarray) -> np.ndarray:
    """A row of probabilities for each mean."""
    return np.exp(counts * np.log(means) - means - gammaln(counts + 1))


def all_at_once(c: Columns) -> np.ndarray:
    """Vectorised over scenarios too, which only works while every reserve of 100 doses fits in a row."""
    x = int(c["doses"][0])
    target = c["target_high_service"][0]
    a = c["high_demand"][:, None]
    b = c["low_demand"][:, None]
    p = a / (a + b)
    k = np.arange(x + 1)
    many = np.arange(3 * x + 1)
    high = poisson_rows(a, k)
    low = poisson_rows(b, k)
    both = poisson_rows(a + b, many)
    high_cdf = high.cumsum(1)
    low_cdf = low.cumsum(1)
    both_cdf = both.cumsum(1)
    among = np.exp(gammaln(x + 1) - gammaln(k + 1) - gammaln(x - k + 1) + k * np.log(p) + (x - k) * np.log1p(-p))

    def overflow(share: np.ndarray, after: np.ndarray) -> np.ndarray:
        return (both * np.exp(np.log(share) * np.maximum(many - after, 0)) * (many > after)).sum(1, keepdims=True)

    terms = (high * low_cdf[:, ::-1] + among * overflow(1 - p, x)).cumsum(1)
    shortfall = p ** (k + 1) * (((1 - p) ** LOWS * (1 - both_cdf[:, x + LOWS])) @ WAYS.T)
    curves = [high_cdf, high_cdf + terms[:, -1:] - terms, 1 - shortfall]
    reserves = np.stack([np.argmax(curve >= target, 1) for curve in curves], 1)

    standard = (low * high_cdf[:, ::-1] + among[:, ::-1] * overflow(p, x)).cumsum(1)
    tables = [low_cdf, standard, both_cdf]
    levels = np.hstack([np.take_along_axis(table, x - reserves[:, [i]], 1) for i, table in enumerate(tables)])
    levels[:, 2:] += overflow(p, x - reserves[:, 2:])
    winner = levels.argmax(1)
    rows = np.arange(len(a))
    return np.stack([winner, reserves[rows, winner], levels[rows, winner]], 1)

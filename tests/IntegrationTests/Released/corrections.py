"""Writes corrections.csv: the cells of 0.2.0's rows that ignored the limit from shelf life, with their right values.

Neither example has noise in its demand, so the shortfall has a closed form, and the engine is not used.
"""

import csv
from math import erfc, exp, log, sqrt
from pathlib import Path

HERE = Path(__file__).parent
CAPACITY = 1.1


def lognormal_excess(days, mean, sd=200):
    sigma = sqrt(log(1 + (sd / mean) ** 2))
    z = (log(days / mean) + sigma**2 / 2) / sigma
    return (mean * erfc((z - sigma) / sqrt(2)) - days * erfc(z / sqrt(2))) / 2


def exponential_excess(days, mean):
    return mean * exp(-days / mean)


# For each example: E[max(0, T - days)], the ramp's days, the holding rate, and the constants that rows lack.
EXAMPLES = {
    "stockpile-budget": (exponential_excess, 60, 0.05, {"coverage": 0.9}),
    "stockpile-costs": (
        lognormal_excess,
        90,
        0.06,
        {"doses_per_person": 2, "daily_people": 10000, "price_per_dose": 40, "shelf_life_days": 540},
    ),
}


def yearly_cost(stock, row, excess, ramp, holding):
    use = row["doses_per_person"] * row["daily_people"] * row["coverage"]
    life = row["shelf_life_days"]
    days_covered = min(stock / use, life) - ramp * row["coverage"] / CAPACITY / 2
    unmet = use * excess(days_covered, row["outage_mean_days"])
    expired = 365 * max(0, stock / life - use)
    loss = row["outages_per_year"] * row["shortage_cost_per_dose"]
    return row["price_per_dose"] * (holding * stock + expired) + loss * unmet


with open(HERE / "corrections.csv", "w", newline="") as file:
    out = csv.writer(file, lineterminator="\n")
    out.writerow(["release", "example", "scenario", "column", "released", "right"])
    for example, (excess, ramp, holding, constants) in EXAMPLES.items():
        for cells in csv.DictReader(open(HERE / f"0.2.0/rows/{example}.csv")):
            row = constants | {name: float(cell) for name, cell in cells.items() if name not in ("label", "problem")}
            usable = row["doses_per_person"] * row["daily_people"] * row["coverage"] * row["shelf_life_days"]
            if row["cheapest_stockpile"] <= usable:
                continue

            # The cost is convex, was still falling at u*L, and now rises beyond it.
            cost, stock = min((yearly_cost(s, row, excess, ramp, holding), s) for s in (int(usable), int(usable) + 1))
            for column, right in (("cheapest_stockpile", stock), ("cheapest_annual_cost", cost)):
                if right != row[column]:
                    out.writerow(["0.2.0", example, cells["scenario"], column, cells[column], right])

"""A made-up national campaign: a year of daily counts for 21 regions, 8 tiers and 4 vaccines, and half a year to go."""

import math
import random
from datetime import date, timedelta
from pathlib import Path

FIRST_DAY = date(2021, 1, 4)
DAYS = 364
WEEKS_AHEAD = 26
GAP_DAYS = 28
REGIONS = 21
VACCINES = 4
TIER_PEOPLE = [2e6, 4.5e6, 6e6, 7.5e6, 9.5e6, 9e6, 7e6, 11e6]
WEEKDAY_FACTORS = [1.1, 1.1, 1.1, 1.1, 1.1, 0.9, 0.6]
PLACES = REGIONS * VACCINES

# Too few for all who are still to come, so that the reserve has work to do.
WEEKLY_DELIVERY = 700_000


def first_doses(people: float, chance: random.Random) -> list[int]:
    """For one tier in one region with one vaccine. About half of the tier comes in the year."""
    level, counts = 0.0, []
    for day in range(DAYS):
        level = 0.98 * level + chance.gauss(0, 0.08)
        counts.append(round(people / 2 / DAYS / PLACES * WEEKDAY_FACTORS[day % 7] * math.exp(level)))
    return counts


def write(folder: str, period: str) -> str:
    """Writes the logs and the study, and returns the study's path."""
    chance = random.Random(1)
    given = ["date,region,vaccine,tier,first,second"]
    used = [0] * DAYS
    for tier, people in enumerate(TIER_PEOPLE):
        first = first_doses(people, chance)
        for day in range(DAYS):
            second = first[day - GAP_DAYS] if day >= GAP_DAYS else 0
            used[day] += PLACES * (first[day] + second)
            for place in range(PLACES):
                where = f"region {place // VACCINES},vaccine {place % VACCINES}"
                given.append(f"{FIRST_DAY + timedelta(day)},{where},group {tier},{first[day]},{second}")

    received = ["date,doses", f"{FIRST_DAY},2000000"]
    received += [f"{FIRST_DAY + timedelta(day)},{sum(used[day : day + 7])}" for day in range(0, DAYS, 7)]
    Path(folder, "given.csv").write_text("\n".join(given))
    Path(folder, "received.csv").write_text("\n".join(received))

    days = 7 if period == "week" else 1
    deliveries = ([WEEKLY_DELIVERY] + [0] * (7 // days - 1)) * WEEKS_AHEAD
    tiers = [f"{{name: group {tier}, people: {people:.0f}, uptake: 0.85}}" for tier, people in enumerate(TIER_PEOPLE)]
    study = Path(folder, "study.yaml")
    study.write_text(f"""
model: campaign
as_of: {FIRST_DAY + timedelta(DAYS)}
period: {period}
tiers: [{", ".join(tiers)}]
received: {{file: received.csv, use: {{date: date, doses: doses}}}}
given: {{file: given.csv, use: {{date: date, tier: tier, first: first, second: second}}}}
deliveries: {deliveries}
inputs:
  policy: [first_come, dynamic]
  second_dose_after: {GAP_DAYS // days}
  return_share: 0.5
  waiting_cost: {0.003 * days:.3f}
""")
    return str(study)

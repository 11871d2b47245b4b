"""The shipments model, as a whole process: Italy's 21 areas, and thousands of regions with a year of weekly counts."""

import math
import random
import tempfile
from datetime import date, timedelta
from pathlib import Path
from statistics import median
from typing import Iterator

from measure import ROOT, Row, Run, dotnet, duration, run, verdict

RUNS = 5
WEEKS = 52
GAP = 3
FIRST_WEEK = date(2026, 1, 5)
FEWER_REGIONS = 1000
MOST_REGIONS = 5000
MOST_SMALL_SECONDS = 1
MOST_LARGE_SECONDS = 10
MOST_MEGABYTES = 400
MOST_GROWTH = MOST_REGIONS / FEWER_REGIONS


def write_study(folder: Path, regions: int) -> Path:
    """Later deliveries are short, so that the plan must search for what to keep back. That is its slowest case."""
    dice = random.Random(regions)
    places, received, given = ["name,people"], ["date,region,doses"], ["date,region,first,second"]
    weekly = 0
    for region in range(regions):
        name, people = f"District {region}", round(dice.lognormvariate(11, 0.8))
        places.append(f"{name},{people}")
        level, stock, firsts = people * dice.uniform(0.003, 0.009), 0, [0] * GAP
        for week in range(WEEKS):
            day, second = FIRST_WEEK + timedelta(weeks=week), firsts[week]
            shipped = max(0, round(second + 1.3 * level - stock))
            firsts.append(min(round(level * math.exp(dice.gauss(0, 0.25))), stock + shipped - second))
            stock += shipped - firsts[-1] - second
            received.append(f"{day},{name},{shipped}")
            given.append(f"{day},{name},{firsts[-1]},{second}")
        weekly += round(2 * level)
    for file, lines in [("regions", places), ("received", received), ("given", given)]:
        (folder / f"{file}.csv").write_text("\n".join(lines) + "\n")
    study = folder / "study.yaml"
    study.write_text(
        f"model: shipments\nas_of: {FIRST_WEEK + timedelta(weeks=WEEKS)}\n"
        "regions: regions.csv\nreceived: received.csv\ngiven: given.csv\n"
        f"deliveries: [{2 * weekly}, {weekly // 4}, 0, {weekly // 2}]\n"
        f"inputs: {{second_dose_after: {GAP}, pack_size: 10}}\n"
    )
    return study


def planned(regions: int) -> Run:
    with tempfile.TemporaryDirectory() as folder:
        study = str(write_study(Path(folder), regions))
        return min((run([*dotnet("Cli"), "run", study]) for _ in range(3)), key=lambda each: each.seconds)


def timed_row(work: str, taken: float, most: float) -> Row:
    return Row(f"shipments: {work}", duration(taken), target=duration(most), met=verdict(most / taken))


def rows() -> Iterator[Row]:
    italy = str(ROOT / "examples/shipments-italy.yaml")
    small = median(run([*dotnet("Cli"), "run", italy]).seconds for _ in range(RUNS))
    yield timed_row("Italy's 21 areas, all of `vaxplan run`", small, MOST_SMALL_SECONDS)
    fewer, most = planned(FEWER_REGIONS), planned(MOST_REGIONS)
    yield timed_row(f"{MOST_REGIONS:,} regions with a year of weekly counts", most.seconds, MOST_LARGE_SECONDS)
    yield Row(
        "shipments: peak memory of the same",
        f"{most.megabytes:.0f} MB",
        target=f"{MOST_MEGABYTES} MB",
        met=verdict(MOST_MEGABYTES / most.megabytes),
    )
    growth = most.seconds / fewer.seconds
    yield Row(
        "shipments: growth of that time with the regions",
        duration(most.seconds),
        f"{FEWER_REGIONS:,} regions: {duration(fewer.seconds)}",
        f"{growth:.1f}×",
        f"{MOST_GROWTH:.0f}×",
        verdict(MOST_GROWTH / growth),
    )

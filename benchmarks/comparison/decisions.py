"""Recommendations, gains included, each in a fresh process so that compiling counts."""

from functools import cache
from pathlib import Path
from statistics import median
from typing import Iterator

from measure import ROOT, Row, dotnet, duration, run, study, verdict

RUNS = 5
MOST_MEGABYTES = 250

# Ten times the vaccines may take this many times as long.
MOST_GROWTH = 12

# What three surveys may add to the cost example.
MOST_SECONDS_OF_SURVEYS = 3


@cache
def seconds_to_recommend(path: Path) -> float:
    return median(float(run([*dotnet("Benchmarks"), "recommend", str(path)]).output) for _ in range(RUNS))


def row(work: str, path: Path, target_seconds: float, most_megabytes: int = MOST_MEGABYTES) -> Row:
    alone = seconds_to_recommend(path)
    whole = [run([*dotnet("Cli"), "run", str(path)]) for _ in range(RUNS)]
    megabytes = max(each.megabytes for each in whole)
    return Row(
        f"recommendation: {work}",
        duration(alone),
        f"all of `vaxplan run`: {duration(median(each.seconds for each in whole))}",
        f"{megabytes:.0f} MB",
        f"{duration(target_seconds)}, {most_megabytes} MB",
        verdict(target_seconds / alone) if megabytes <= most_megabytes else "**no**",
    )


def surveys_row() -> Row:
    without = seconds_to_recommend(ROOT / "examples/stockpile-costs.yaml")
    return row("the cheapest stock with three surveys", study("surveys"), without + MOST_SECONDS_OF_SURVEYS)


def rows() -> Iterator[Row]:
    yield row("HPV stock, 32,768 draws of 6 inputs", ROOT / "examples/hpv-uncertain.yaml", 0.5)
    yield row("national reserve, 1,024 draws of 2 inputs", ROOT / "examples/influenza-target.yaml", 5)
    yield surveys_row()
    yield row("20 vaccines under a budget, 1,024 draws of 3 inputs", study("budget-20"), 5)
    few = study("purchases-20")
    yield row("an order for 20 vaccines, each with 3 suppliers and its own outages, 1,024 draws", few, 5)
    seconds = MOST_GROWTH * seconds_to_recommend(few)
    yield row("the same for 200 vaccines", study("purchases-200"), seconds, 2 * MOST_MEGABYTES)

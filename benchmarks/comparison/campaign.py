"""The campaign model: a run at two sizes, the national example, the calculator, and replanning."""

import tempfile
from statistics import median
from typing import Iterator

import year_of_counts
from measure import ROOT, Row, dotnet, duration, run, verdict

RUNS = 5
POLICIES = ["FirstCome", "Partitioned", "StandardNesting", "TheftNesting", "Dynamic"]
MOST_GROWTH = 4
MOST_NATIONAL_SECONDS = 10
MOST_ANSWER_SECONDS = 0.3
MOST_REPLAN_SECONDS = 3
MOST_REPLAN_MEGABYTES = 250


def seconds(*arguments: str) -> float:
    return float(run([*dotnet("Benchmarks"), *arguments]).output)


def growth_row() -> Row:
    pairs = [(seconds("campaign", "100000000", policy), seconds("campaign", "10000", policy)) for policy in POLICIES]
    large, small = max(pairs, key=lambda pair: pair[0] / pair[1])
    return Row(
        "campaign: one run of 26 periods at 100 million doses, under the policy that grows most",
        duration(large),
        f"10,000 doses: {duration(small)}",
        f"{large / small:.1f}×",
        f"{MOST_GROWTH}×",
        verdict(MOST_GROWTH * small / large),
    )


def timed_row(work: str, taken: float, most: float) -> Row:
    return Row(f"campaign: {work}", duration(taken), target=duration(most), met=verdict(most / taken))


def replan_row(period: str) -> Row:
    with tempfile.TemporaryDirectory() as folder:
        command = [*dotnet("Cli"), "run", year_of_counts.write(folder, period)]
        runs = [run(command) for _ in range(RUNS)]
    taken = median(each.seconds for each in runs)
    megabytes = max(each.megabytes for each in runs)
    return Row(
        f"campaign: replanning a nation by the {period} from a year of daily counts, all of `vaxplan run`",
        f"{duration(taken)} and {megabytes:.0f} MB",
        target=f"{MOST_REPLAN_SECONDS} s and {MOST_REPLAN_MEGABYTES} MB",
        met=verdict(min(MOST_REPLAN_SECONDS / taken, MOST_REPLAN_MEGABYTES / megabytes)),
    )


def rows() -> Iterator[Row]:
    yield growth_row()
    national = str(ROOT / "examples/campaign-national.yaml")
    whole = median(run([*dotnet("Cli"), "run", national]).seconds for _ in range(RUNS))
    yield timed_row("the national example, all of `vaxplan run`", whole, MOST_NATIONAL_SECONDS)
    for name in ["clinic", "national"]:
        answer = seconds("answer", str(ROOT / f"examples/campaign-{name}.yaml"))
        yield timed_row(f"the calculator's figures for the {name} example, every policy", answer, MOST_ANSWER_SECONDS)
    for period in ["week", "day"]:
        yield replan_row(period)

"""The campaign model: a run at two sizes, the national example, and the calculator."""

from statistics import median
from typing import Iterator

from measure import ROOT, Row, dotnet, duration, run, verdict

RUNS = 5
POLICIES = ["FirstCome", "Partitioned", "StandardNesting", "TheftNesting", "Dynamic"]
MOST_GROWTH = 4
MOST_NATIONAL_SECONDS = 10
MOST_ANSWER_SECONDS = 0.3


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


def rows() -> Iterator[Row]:
    yield growth_row()
    national = str(ROOT / "examples/campaign-national.yaml")
    whole = median(run([*dotnet("Cli"), "run", national]).seconds for _ in range(RUNS))
    yield timed_row("the national example, all of `vaxplan run`", whole, MOST_NATIONAL_SECONDS)
    for name in ["clinic", "national"]:
        answer = seconds("answer", str(ROOT / f"examples/campaign-{name}.yaml"))
        yield timed_row(f"the calculator's figures for the {name} example, every policy", answer, MOST_ANSWER_SECONDS)

"""A study that keeps only its findings, on two workers, against `vaxplan run`."""

import json
import re
from typing import Iterator, NamedTuple

from measure import Row, agree, duration, verdict
from private_platform import SHRINK, TEN_MILLION, Platform, processor_seconds, wide_grid
from workers import ChunkCost, chunk_cost

BILLION = 1_000_000_000 // SHRINK
WORKERS = ["stockpile-1", "stockpile-2"]

# Seldom enough that asking adds little to the database's time, which is being measured.
POLL_SECONDS = 1


class Outcome(NamedTuple):
    seconds: float
    seconds_here: float
    megabytes_stored: float
    worker_seconds: float
    database_seconds: float
    chunk: ChunkCost
    peaks: dict[str, float]


def findings_grid(scenarios: int) -> str:
    """The grid of the other rows, with a further input ten times as fine for each factor of ten past a million."""
    text = wide_grid(min(scenarios, 1_000_000))
    refined = ["coverage", "ramp_days", "outage_mean_days"]
    for name in refined[: len(str(scenarios // 1_000_000)) - 1]:
        text = re.sub(rf"({name}: .*count: \d+)", r"\g<1>0", text)
    return f"keep: findings\n{text}"


def measure(platform: Platform, scenarios: int) -> Outcome:
    def worker_seconds() -> float:
        return sum(processor_seconds(platform.pid(worker)) for worker in WORKERS)

    text = findings_grid(scenarios)
    platform.restart(len(WORKERS), VAXPLAN_THREADS="1")
    here = platform.run_here(text)

    bytes_before = platform.database_bytes()
    workers_before = worker_seconds()
    database_before = platform.database_seconds()
    status, computing = platform.complete(text, poll=POLL_SECONDS)
    summary, summarising = platform.analysis(status, "summary")
    sensitivity, explaining = platform.analysis(status, "sensitivity")
    database_after = platform.database_seconds()

    expected = json.loads(here.output)
    agree(summary["scenarios"] == expected["scenarios"] == scenarios, "the number of scenarios")
    agree(summary["summary"] == expected["summary"], "the summary")
    agree(sensitivity == expected["sensitivity"], "the sensitivity analysis")
    return Outcome(
        seconds=computing + summarising + explaining,
        seconds_here=here.seconds,
        megabytes_stored=(platform.database_bytes() - bytes_before) / 1e6,
        worker_seconds=worker_seconds() - workers_before,
        database_seconds=database_after - database_before,
        chunk=chunk_cost(platform, status),
        peaks={
            "`vaxplan run`": here.megabytes,
            "API": platform.peak("api"),
            "worker": max(map(platform.peak, WORKERS)),
        },
    )


def rows(platform: Platform) -> Iterator[Row]:
    small = measure(platform, TEN_MILLION)
    large = measure(platform, BILLION)
    ratio = large.seconds / large.seconds_here
    yield Row(
        "1 billion scenarios with `keep: findings`, submit to findings on two workers",
        duration(large.seconds),
        f"`vaxplan run` {duration(large.seconds_here)}",
        f"{ratio:.2f}× the time",
        "at most 1.5×",
        verdict(1.5 / ratio),
    )
    yield Row(
        "the database's growth for that study",
        f"{large.megabytes_stored:.1f} MB",
        target="under 100 MB",
        met="yes" if large.megabytes_stored < 100 else "**no**",
    )
    chunk_row = large.chunk.as_row("that study")
    yield chunk_row._replace(target="200", met=verdict(large.chunk.threads_fed / 200))
    threads = large.worker_seconds / large.database_seconds
    yield Row(
        "the same from all the processor time of the workers and of the database",
        f"workers {duration(large.worker_seconds)}",
        f"database {duration(large.database_seconds)}",
        f"{threads:.0f} threads",
        "200",
        verdict(threads / 200),
    )
    for process, peak in large.peaks.items():
        growth = peak / small.peaks[process]
        yield Row(
            f"peak memory at 1 billion: {process}",
            f"{peak:.0f} MB",
            f"10 million: {small.peaks[process]:.0f} MB",
            f"{growth:.2f}×",
            "1.25×",
            "yes" if growth <= 1.25 else "**no**",
        )

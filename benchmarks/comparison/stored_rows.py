"""Storing rows and reading them back, against PostgreSQL's own client."""

import json
from pathlib import Path
from typing import Any, Iterator

from measure import Row, agree, dotnet, duration, memory_row, run, verdict
from private_platform import TEN_MILLION, Platform, wide_grid

# The rows whose values are compared: every ten-thousandth.
SPOT_CHECKED = "^[0-9]*0000,"


def export(platform: Platform, status: dict[str, Any]) -> list[str]:
    return [*dotnet("Cli"), "results", status["id"], "--out", str(platform.scratch / "ours.csv")]


def memory_rows(platform: Platform) -> Iterator[Row]:
    peaks = []
    for scenarios in (TEN_MILLION // 10, TEN_MILLION):
        platform.restart(1)
        status, _ = platform.complete(wide_grid(scenarios))
        client = run(export(platform, status), **platform.env)
        exported = platform.peak("api")
        narrowed, _ = platform.analysis(status, "summary?where=scenario%3E0")
        agree(narrowed["scenarios"] == scenarios - 1, "the summary's count")
        peaks.append((exported, platform.peak("stockpile-1"), client.megabytes, platform.peak("api")))
        platform.delete(status)
    processes = ["API, with a CSV export", "worker", "`vaxplan results`", "API, with a filtered summary too"]
    for process, small, large in zip(processes, *peaks):
        yield memory_row(process, small, large)


def storing_rows(platform: Platform) -> Iterator[Row]:
    platform.restart(1)
    file = platform.scratch / "rows"
    ours = []
    bare = []
    for _ in range(3):
        platform.psql("checkpoint")
        status, seconds = platform.complete(wide_grid(TEN_MILLION))
        ours.append(seconds)
        table = status["results_table"]
        if not file.exists():
            platform.psql(f"\\copy {table} to '{file}' (format binary)")
        platform.psql(f"create table bare (like {table})")
        platform.delete(status)
        platform.psql("checkpoint")
        bare.append(platform.psql(f"\\copy bare from '{file}' (format binary)")[1])
        count, _ = platform.psql("select count(*) from bare; drop table bare")
        agree(int(count) == status["completed"] == TEN_MILLION, "the number of rows")
    file.unlink()
    share = min(bare) / min(ours)
    yield Row(
        "10 million rows, submit to completed",
        duration(min(ours)),
        f"bare COPY {duration(min(bare))}",
        f"{share:.0%} of its rate",
        "70%",
        verdict(share / 0.7),
    )


def reading_rows(platform: Platform) -> Iterator[Row]:
    platform.restart(1)
    text = wide_grid(TEN_MILLION)
    status, _ = platform.complete(text)
    summary, seconds = platform.analysis(status, "summary")
    here = json.loads(platform.run_here(text).output)
    agree(summary["summary"] == here["summary"], "the summary")
    yield Row(
        "first summary of 10 million stored rows", duration(seconds), target="under 0.5 s", met=verdict(0.5 / seconds)
    )
    yield csv_row(platform, status)
    platform.delete(status)


def csv_row(platform: Platform, status: dict[str, Any]) -> Row:
    table = status["results_table"]
    file = platform.scratch / "bare.csv"

    # Otherwise whichever side read first would pay for marking the new rows as committed.
    platform.psql(f"vacuum {table}; checkpoint")
    ours = []
    bare = []
    for _ in range(2):
        ours.append(run(export(platform, status), **platform.env).seconds)
        bare.append(platform.psql(f"\\copy {table} to '{file}' (format csv, header)")[1])
    agree(take_sample(platform.scratch / "ours.csv") == take_sample(file), "the rows")
    lead = min(bare) / min(ours)
    return Row(
        "10 million stored rows as CSV",
        duration(min(ours)),
        f"psql's `\\copy` {duration(min(bare))}",
        f"{lead:.2f}×",
        "1×",
        verdict(lead),
    )


def take_sample(file: Path) -> tuple[int, list[list[float]]]:
    """Gives a CSV's count of lines and some of its rows, and removes it. The two sides spell numbers differently."""
    lines = int(run(["grep", "--count", "", str(file)]).output)
    sample = file.with_suffix(".sample")
    run(["sed", "--quiet", f"/{SPOT_CHECKED}/w {sample}", str(file)])
    file.unlink()
    rows = [[float(cell) for cell in line.split(",") if cell] for line in sample.read_text().splitlines()]
    return lines, sorted(rows)

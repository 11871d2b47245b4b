"""What more workers gain, and what each costs the database."""

import json
import math
import os
import statistics
import subprocess
import time
from contextlib import ExitStack, contextmanager
from typing import Any, Iterator, NamedTuple

from measure import Row, agree, dotnet, duration, study, verdict
from private_platform import DIRECT, SHRINK, Platform, free_port, wide_grid

SLEEPING_WORKERS = 4
THREADS_EACH = 32
SLEEP_MICROSECONDS = 40
SECONDS_TO_START = 120

# Of the study that they are given.
MEAN_DEMAND = 12_500.5 + 28_500.5 * 0.95


class ChunkCost(NamedTuple):
    """Of a study's median chunk, in milliseconds."""

    rows: float
    compute: float
    store: float

    @property
    def threads_fed(self) -> float:
        """A worker holds a connection only to store, so one server process feeds this many threads."""
        return (self.compute + self.store) / max(self.store, 1)

    def as_row(self, label: str) -> Row:
        return Row(
            f"a chunk of {label} ({self.rows:,.0f} rows)",
            f"{self.compute:.0f} ms to compute",
            f"{self.store:.0f} ms to store",
            f"{self.threads_fed:.1f} threads a database core",
        )


def chunk_cost(platform: Platform, status: dict[str, Any]) -> ChunkCost:
    lines = [line for log in (platform.state / "logs").glob("*-[0-9].log") for line in log.read_text().splitlines()]
    chunks = [json.loads(line)["State"] for line in lines if f"of job {status['id']}" in line and "Stored" in line]
    return ChunkCost(
        rows=statistics.median(chunk["Items"] for chunk in chunks),
        compute=statistics.median(chunk["ComputeMs"] for chunk in chunks),
        store=statistics.median(chunk["StoreMs"] for chunk in chunks),
    )


def chunk_rows(platform: Platform, national: str) -> list[Row]:
    studies = {
        "stockpile risk": wide_grid(4_000_000 // SHRINK),
        "required stock": study("required").read_text().replace("count: 20, scale", "count: 400, scale"),
        "`best` at 100 doses": study("best-100").read_text().replace("count: 50}", "count: 12500}"),
        "`best` at 1e8 doses": national,
    }
    return [chunk_cost(platform, platform.complete(text)[0]).as_row(label) for label, text in studies.items()]


def scaling_rows(platform: Platform) -> Iterator[Row]:
    national = study("best-1e8").read_text().replace("count: 5}", f"count: {1000 // SHRINK}}}")

    def best_time(workers: int) -> float:
        platform.restart(workers, VAXPLAN_THREADS="1")
        return min(platform.complete(national, poll=0.2)[1] for _ in range(3))

    one = best_time(1)
    costs = chunk_rows(platform, national)
    two = best_time(2)
    yield Row(
        "a compute-bound study on two one-thread workers",
        duration(two),
        f"one worker {duration(one)}",
        f"{one / two:.2f}×",
        "1.7×",
        verdict(one / two / 1.7),
    )
    yield from costs


@contextmanager
def sleeping_worker(platform: Platform) -> Iterator[int]:
    """Gives the port that it answers on."""
    port = free_port()
    broker = f"amqp://vaxplan:{platform.setting('broker-password')}@127.0.0.1:{platform.setting('rabbitmq-port')}"
    settings = dict(
        ASPNETCORE_URLS=f"http://127.0.0.1:{port}", VAXPLAN_BROKER=broker, VAXPLAN_THREADS=str(THREADS_EACH)
    )
    command = [*dotnet("SleepingWorker"), str(SLEEP_MICROSECONDS)]
    with subprocess.Popen(command, env=os.environ | platform.env | settings, stdout=subprocess.DEVNULL) as worker:
        try:
            yield port
        finally:
            worker.terminate()


def await_ready(port: int) -> None:
    deadline = time.monotonic() + SECONDS_TO_START
    while True:
        try:
            with DIRECT.open(f"http://127.0.0.1:{port}/health/ready"):
                return
        except OSError:
            if time.monotonic() > deadline:
                raise
            time.sleep(0.2)


def sleeping_study(millions: int) -> str:
    return study("sleeping").read_text().replace("count: 100}", f"count: {max(2, millions)}}}")


def sleeping_rows(platform: Platform) -> Iterator[Row]:
    platform.restart(0)
    with ExitStack() as running:
        for port in [running.enter_context(sleeping_worker(platform)) for _ in range(SLEEPING_WORKERS)]:
            await_ready(port)

        # Compiling takes a real worker's own cores for a moment, but would here take those of the servers.
        platform.complete(sleeping_study(10 // SHRINK))
        database_before = platform.database_seconds()
        status, seconds = platform.complete(sleeping_study(200 // SHRINK))
        database_share = (platform.database_seconds() - database_before) / seconds

    summary, _ = platform.analysis(status, "summary")
    doses = summary["summary"]["expected_unused_doses"]
    agree(doses["count"] == status["scenarios"], "the number of scenarios")
    agree(math.isclose(doses["mean"], MEAN_DEMAND, rel_tol=1e-12), "the mean")
    threads = SLEEPING_WORKERS * THREADS_EACH
    ideal = status["scenarios"] * SLEEP_MICROSECONDS / 1e6 / threads
    yield Row(
        f"{threads} worker threads whose kernel sleeps",
        duration(seconds),
        f"ideal {duration(ideal)}",
        f"{ideal / seconds:.0%}, with {database_share:.2f} of a database core",
        "90%",
        "yes" if ideal / seconds >= 0.9 else "**no**",
    )

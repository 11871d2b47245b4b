"""The rows that need the platform, which is started privately and removed afterwards."""

import json
import re
import socket
import statistics
import tempfile
import time
import urllib.parse
import urllib.request
from pathlib import Path
from typing import Any, Iterator

from measure import ROOT, Row, agree, dotnet, duration, memory_row, millions, peak_megabytes, run, study, verdict

WIDE = "shortage_probability, expected_minimum_supply, expected_unmet_doses"


class Platform:
    def __init__(self, folder: str) -> None:
        with socket.create_server(("127.0.0.1", 0)) as free:
            self.settings = dict(VAXPLAN_STATE=folder, VAXPLAN_PORT=str(free.getsockname()[1]))
        self.state = Path(folder)
        self.env: dict[str, str] = {}

    def script(self, *arguments: str, **settings: str) -> None:
        run([str(ROOT / "scripts/platform"), *arguments], **self.settings, **settings)

    def restart(self, workers: int, **settings: str) -> None:
        self.script("down")
        self.script("up", "--workers", str(workers), **settings)
        self.env = dict(re.findall(r"export (\w+)=(.*)", (self.state / "env").read_text()))

    def call(self, path: str, body: str | None = None, method: str | None = None) -> Any:
        request = urllib.request.Request(
            f"{self.env['VAXPLAN_URL']}/v1/{path}",
            data=body.encode() if body else None,
            headers={"Authorization": f"Bearer {self.env['VAXPLAN_API_KEY']}"},
            method=method,
        )
        with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request) as reply:
            return json.loads(reply.read() or "null")

    def complete(self, text: str, poll: float = 0.1) -> tuple[dict[str, Any], float]:
        start = time.perf_counter()
        status = self.call("studies", text)
        while status["status"] in ("queued", "running"):
            time.sleep(poll)
            status = self.call(f"studies/{status['id']}")
        agree(status["status"] == "completed", "whether the study completed")
        return status, time.perf_counter() - start

    def psql(self, sql: str) -> tuple[str, float]:
        uri = urllib.parse.urlparse(self.env["VAXPLAN_DATABASE"])
        password = (self.state / "settings/postgres-password").read_text()
        server = ["-h", "127.0.0.1", "-p", str(uri.port), "-U", "postgres", "vaxplan"]
        done = run(["psql", "-XqAt", "-v", "ON_ERROR_STOP=1", *server], sql, PGPASSWORD=password)
        return done.output, done.seconds

    def peak(self, name: str) -> float:
        return peak_megabytes(int((self.state / f"pids/{name}.pid").read_text()))

    def chunk_cost(self, label: str, status: dict[str, Any]) -> Row:
        """A worker holds a connection only to store, so one server process feeds (compute + store) / store threads."""
        lines = [line for log in (self.state / "logs").glob("*-[0-9].log") for line in log.read_text().splitlines()]
        chunks = [json.loads(line)["State"] for line in lines if status["id"] in line and "Stored chunk" in line]
        rows = statistics.median(chunk["Scenarios"] for chunk in chunks)
        compute = statistics.median(chunk["ComputeMs"] for chunk in chunks)
        store = statistics.median(chunk["StoreMs"] for chunk in chunks)
        return Row(
            f"a chunk of {label} ({rows:,.0f} rows)",
            f"{compute:.0f} ms to compute",
            f"{store:.0f} ms to store",
            f"{(compute + store) / max(store, 1):.1f} threads a database core",
        )


def memory_rows(platform: Platform, scratch: str) -> Iterator[Row]:
    peaks = []
    for count in (1, 10):
        platform.restart(1)
        status, _ = platform.complete(millions(count, WIDE))
        export = run([*dotnet("Cli"), "results", status["id"], "--out", f"{scratch}/rows.csv"], **platform.env)
        exported = platform.peak("api")
        start = time.perf_counter()
        agree(platform.call(f"studies/{status['id']}/summary")["scenarios"] == count * 10**6, "the summary's count")
        summary = time.perf_counter() - start
        peaks.append((exported, platform.peak("stockpile-1"), export.megabytes, platform.peak("api")))
        platform.call(f"studies/{status['id']}", method="DELETE")
    processes = ["API, with a CSV export", "worker", "`vaxplan results`", "API, with a summary too"]
    for process, small, large in zip(processes, *peaks):
        yield memory_row(process, small, large)
    yield Row("10 million stored rows as CSV", duration(export.seconds))
    yield Row("summary of 10 million stored rows", duration(summary))


def throughput_row(platform: Platform, scratch: str) -> Row:
    ours = []
    bare = []
    for _ in range(3):
        platform.psql("checkpoint")
        status, seconds = platform.complete(millions(10, WIDE))
        ours.append(seconds)
        table = status["results_table"]
        platform.psql(f"\\copy {table} to '{scratch}/rows' (format binary)\ncreate table bare (like {table})")
        platform.call(f"studies/{status['id']}", method="DELETE")
        platform.psql("checkpoint")
        bare.append(platform.psql(f"\\copy bare from '{scratch}/rows' (format binary)")[1])
        count, _ = platform.psql("select count(*) from bare; drop table bare")
        agree(int(count) == 10_000_000, "the number of rows")
    share = min(bare) / min(ours)
    return Row(
        "10 million rows, submit to completed",
        duration(min(ours)),
        f"bare COPY {duration(min(bare))}",
        f"{share:.0%} of its rate",
        "70%",
        verdict(share / 0.7),
    )


def latency_row(platform: Platform) -> Row:
    small = (ROOT / "examples/hpv-stockpile.yaml").read_text().replace("step: 0.1", "count: 25")
    times = []
    for _ in range(15):
        # Long enough for the platform to fall idle again.
        time.sleep(1.1)
        times.append(platform.complete(small, poll=0.005)[1])
    median = statistics.median(times)
    return Row(
        "100 scenarios on an idle platform, median of 15",
        duration(median),
        f"slowest {duration(max(times))}",
        target="under 0.3 s",
        met=verdict(0.3 / median),
    )


def chunk_rows(platform: Platform, national: str) -> list[Row]:
    studies = {
        "stockpile risk": millions(4, WIDE),
        "required stock": study("required").read_text().replace("count: 20, scale", "count: 400, scale"),
        "`best` at 100 doses": study("best-100").read_text().replace("count: 50}", "count: 12500}"),
        "`best` at 1e8 doses": national,
    }
    return [platform.chunk_cost(label, platform.complete(text)[0]) for label, text in studies.items()]


def scaling_rows(platform: Platform) -> Iterator[Row]:
    national = study("best-1e8").read_text().replace("count: 5}", "count: 1000}")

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


def rows() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as state, tempfile.TemporaryDirectory() as scratch:
        platform = Platform(state)
        try:
            yield from memory_rows(platform, scratch)
            yield throughput_row(platform, scratch)
            yield latency_row(platform)
            yield from scaling_rows(platform)
        finally:
            platform.script("down")

"""A platform that is started privately for the benchmark, and what can be measured of it."""

import json
import os
import re
import signal
import socket
import tempfile
import time
import urllib.parse
import urllib.request
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Iterator

from measure import ROOT, Run, agree, dotnet, millions, peak_megabytes, run

# Divides the large studies' sizes. It shows quickly that the benchmark runs, and makes its figures meaningless.
SHRINK = int(os.environ.get("VAXPLAN_BENCHMARK_SHRINK", "1"))

TEN_MILLION = 10_000_000 // SHRINK

# A proxy that the environment names could not reach loopback.
DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))

WIDE = "shortage_probability, expected_minimum_supply, expected_unmet_doses"


def wide_grid(scenarios: int) -> str:
    """The HPV-like grid with three outputs. The size must be a multiple of 10,000."""
    return millions(1, WIDE).replace("count: 100}", f"count: {scenarios // 10_000}}}")


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as free:
        return free.getsockname()[1]


def process_fields(pid: int) -> list[str]:
    """The fields of /proc/PID/stat from the third on, or none if the process is gone."""
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2].split()
    except (FileNotFoundError, ProcessLookupError):
        return []


def processor_seconds(pid: int) -> float:
    """A process's own time, in user and kernel mode, and that of its children that have ended."""
    return sum(map(int, process_fields(pid)[11:15])) / os.sysconf("SC_CLK_TCK")


class Platform:
    def __init__(self, state: str, scratch: str) -> None:
        self.settings = dict(VAXPLAN_STATE=state, VAXPLAN_PORT=str(free_port()))
        self.state = Path(state)
        self.scratch = Path(scratch)
        self.env: dict[str, str] = {}

    def script(self, *arguments: str, **settings: str) -> None:
        run([str(ROOT / "scripts/platform"), *arguments], **self.settings, **settings)

    def restart(self, workers: int, **settings: str) -> None:
        """Gives fresh services, with this many workers for each model. The servers go on."""
        if self.env:
            self.script("up", "--workers", "0")
            api = self.pid("api")
            os.kill(api, signal.SIGTERM)
            while process_fields(api)[:1] not in ([], ["Z"]):
                time.sleep(0.05)
        self.script("up", "--workers", str(workers), **settings)
        self.env = dict(re.findall(r"export (\w+)=(.*)", (self.state / "env").read_text()))

    def setting(self, name: str) -> str:
        return (self.state / "settings" / name).read_text().strip()

    def call(self, path: str, body: str | None = None, method: str | None = None) -> Any:
        request = urllib.request.Request(
            f"{self.env['VAXPLAN_URL']}/v1/{path}",
            data=body.encode() if body else None,
            headers={"Authorization": f"Bearer {self.env['VAXPLAN_API_KEY']}"},
            method=method,
        )
        with DIRECT.open(request) as reply:
            return json.loads(reply.read() or "null")

    def complete(self, text: str, poll: float = 0.1) -> tuple[dict[str, Any], float]:
        start = time.perf_counter()
        status = self.call("studies", text)
        while status["status"] in ("queued", "running"):
            time.sleep(poll)
            status = self.call(f"studies/{status['id']}")
        agree(status["status"] == "completed", "whether the study completed")
        return status, time.perf_counter() - start

    def analysis(self, status: dict[str, Any], route: str) -> tuple[dict[str, Any], float]:
        start = time.perf_counter()
        report = self.call(f"studies/{status['id']}/{route}")
        return report, time.perf_counter() - start

    def run_here(self, text: str) -> Run:
        """The same study's JSON from `vaxplan run`, which needs no platform."""
        file = self.scratch / "study.yaml"
        answer = self.scratch / "answer.json"
        file.write_text(text)
        done = run(["sh", "-c", 'exec "$@" > "$0"', str(answer), *dotnet("Cli"), "run", str(file), "--json"])
        return done._replace(output=answer.read_text())

    def delete(self, status: dict[str, Any]) -> None:
        self.call(f"studies/{status['id']}", method="DELETE")

    def psql(self, sql: str) -> tuple[str, float]:
        port = urllib.parse.urlparse(self.env["VAXPLAN_DATABASE"]).port
        server = ["-h", "127.0.0.1", "-p", str(port), "-U", "postgres", "vaxplan"]
        password = self.setting("postgres-password")
        done = run(["psql", "-XqAt", "-v", "ON_ERROR_STOP=1", *server], sql, PGPASSWORD=password)
        return done.output, done.seconds

    def database_bytes(self) -> int:
        return int(self.psql("select pg_database_size(current_database())")[0])

    def database_seconds(self) -> float:
        """The processor time of all PostgreSQL's processes so far."""
        server = self.pid("postgres")
        children = run(["pgrep", "-P", str(server)]).output.split()
        return processor_seconds(server) + sum(processor_seconds(int(child)) for child in children)

    def pid(self, name: str) -> int:
        return int((self.state / f"pids/{name}.pid").read_text())

    def peak(self, name: str) -> float:
        return peak_megabytes(self.pid(name))


@contextmanager
def private_platform() -> Iterator[Platform]:
    """It has no services until its first restart, and is removed afterwards."""
    with tempfile.TemporaryDirectory() as state, tempfile.TemporaryDirectory() as scratch:
        platform = Platform(state, scratch)
        try:
            yield platform
        finally:
            platform.script("down")

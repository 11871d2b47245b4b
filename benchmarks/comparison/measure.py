"""Running and timing things."""

import os
import subprocess
import time
from pathlib import Path
from typing import Callable, NamedTuple

ROOT = Path(__file__).resolve().parents[2]


class Row(NamedTuple):
    work: str
    ours: str
    other: str = ""
    result: str = ""
    target: str = ""
    met: bool | None = None


class Run(NamedTuple):
    output: str
    seconds: float
    megabytes: float


def dotnet(project: str) -> list[str]:
    return ["dotnet", str(ROOT / f"artifacts/bin/{project}/release/VaxPlan.{project}.dll")]


def study(name: str) -> Path:
    return ROOT / f"benchmarks/studies/{name}.yaml"


def millions(count: int, outputs: str = "shortage_probability") -> str:
    """The HPV-like grid at a larger size."""
    return study("shortage").read_text().replace("count: 100}", f"count: {100 * count}}}").replace("[shortage_probability]", f"[{outputs}]")


def peak_megabytes(pid: int) -> float:
    lines = [line for line in Path(f"/proc/{pid}/status").read_text().splitlines() if line.startswith("VmHWM")]
    return int(lines[0].split()[1]) / 1024 if lines else 0


def run(command: list[str], given: str = "", **environment: str) -> Run:
    """For commands that print little. The peak is polled, since the kernel's own figure includes this parent's."""
    start, peak = time.perf_counter(), 0.0
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True, cwd=ROOT, env=os.environ | environment) as process:
        assert process.stdin and process.stdout
        process.stdin.write(given)
        process.stdin.close()
        while process.poll() is None:
            peak = max(peak, peak_megabytes(process.pid))
            time.sleep(0.01)
        seconds, output = time.perf_counter() - start, process.stdout.read()
    if process.returncode:
        raise SystemExit(f"{command[0]} failed with status {process.returncode}")
    return Run(output, seconds, peak)


def fastest(work: Callable[[], object]) -> float:
    """The best of at least five runs and two seconds."""
    times: list[float] = []
    while len(times) < 5 or sum(times) < 2:
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def duration(seconds: float) -> str:
    unit, size = next((unit, size) for unit, size in [("s", 1), ("ms", 1e-3), ("µs", 1e-6), ("ns", 0)] if seconds >= size)
    return f"{seconds / (size or 1e-9):.3g} {unit}"


def agree(holds: bool, what: str) -> None:
    if not holds:
        raise SystemExit(f"The two sides disagree on {what}, so their times mean nothing.")

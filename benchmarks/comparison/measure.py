"""Running and timing things."""

import os
import subprocess
import time
from pathlib import Path
from typing import Callable, NamedTuple

ROOT = Path(__file__).resolve().parents[2]

# Times move by about this factor between runs, so a smaller lead over a target may be gone in the next.
NOISE = 1.2

# The best of enough runs, over enough time, leaves out a slow spell of the machine.
LEAST_RUNS = 5
LEAST_SECONDS = 2

POLL_SECONDS = 0.01


class Row(NamedTuple):
    work: str
    ours: str
    other: str = ""
    result: str = ""
    target: str = ""
    met: str = ""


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
    larger = study("shortage").read_text().replace("count: 100}", f"count: {100 * count}}}")
    return larger.replace("[shortage_probability]", f"[{outputs}]")


def peak_megabytes(pid: int) -> float:
    lines = [line for line in Path(f"/proc/{pid}/status").read_text().splitlines() if line.startswith("VmHWM")]
    return int(lines[0].split()[1]) / 1024 if lines else 0


def run(command: list[str], given: str = "", **environment: str) -> Run:
    """For commands that print little. The peak is polled, since the kernel's own figure includes this parent's."""
    peak = 0.0
    start = time.perf_counter()
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True, cwd=ROOT, env=os.environ | environment
    ) as process:
        assert process.stdin and process.stdout
        process.stdin.write(given)
        process.stdin.close()
        while process.poll() is None:
            peak = max(peak, peak_megabytes(process.pid))
            time.sleep(POLL_SECONDS)
        seconds = time.perf_counter() - start
        output = process.stdout.read()
    if process.returncode:
        raise SystemExit(f"{command[0]} failed with status {process.returncode}")
    return Run(output, seconds, peak)


def fastest(work: Callable[[], object]) -> float:
    times: list[float] = []
    while len(times) < LEAST_RUNS or sum(times) < LEAST_SECONDS:
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def duration(seconds: float) -> str:
    for unit, size in [("s", 1), ("ms", 1e-3), ("µs", 1e-6)]:
        if seconds >= size:
            return f"{seconds / size:.3g} {unit}"
    return f"{seconds / 1e-9:.3g} ns"


def verdict(lead: float) -> str:
    """The "met" column for a time that is `lead` times as good as its target."""
    if lead < 1:
        return "**no**"
    return "yes" if lead >= NOISE else "narrowly"


def against_numpy(work: str, ours: float, theirs: float, target: int) -> Row:
    ratio = theirs / ours
    met = verdict(ratio / target)
    return Row(work, duration(ours), f"NumPy {duration(theirs)}", f"{ratio:.1f}×", f"{target}×", met)


def memory_row(process: str, small: float, large: float) -> Row:
    met = large < 400 and large <= 1.25 * small
    return Row(
        f"peak memory at 10 million: {process}",
        f"{large:.0f} MB",
        f"1 million: {small:.0f} MB",
        f"{large / small:.2f}×",
        "400 MB, 1.25×",
        "yes" if met else "**no**",
    )


def agree(holds: bool, what: str) -> None:
    if not holds:
        raise SystemExit(f"The two sides disagree on {what}, so their times mean nothing.")

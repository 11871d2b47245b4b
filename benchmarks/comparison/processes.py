"""The rows that time or weigh `vaxplan run` as a whole process."""

import json
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Iterator

import stockpile
from measure import Row, against_numpy, agree, dotnet, duration, millions, run, study, verdict

DRAWS = 16_777_216
STARTS = 15


def against_script(work: str, text: str, script: list[str], compared: dict[str, float], turns: int) -> Row:
    """`compared` gives the tolerance for each figure of the two summaries."""
    our_runs = []
    their_runs = []
    # In turn, so that a slow spell of the machine falls on both sides.
    for _ in range(turns):
        our_runs.append(run([*dotnet("Cli"), "run", "-", "--json"], text))
        their_runs.append(run([sys.executable, "-B", *script]))

    found = json.loads(our_runs[0].output)["summary"]["shortage_probability"]
    expected = json.loads(their_runs[0].output)
    for name, tolerance in compared.items():
        agree(abs(found[name] - expected[name]) <= tolerance, f"the {name} of {work}")

    ours = min(each.seconds for each in our_runs)
    theirs = min(each.seconds for each in their_runs)
    return against_numpy(f"{work}, as a whole process", ours, theirs, target=5)


def tolerances(moments: float) -> dict[str, float]:
    """At these sizes our percentiles are approximate."""
    return dict(count=0, mean=moments, sd=moments) | {f"p{percent}": 2e-3 for percent in (5, 25, 50, 75, 95)}


def grid_row() -> Row:
    compared = tolerances(moments=1e-6) | dict(min=1e-6, max=1e-6)
    return against_script("a grid of 20 million", millions(20), [stockpile.__file__, "2000"], compared, turns=5)


def draws_row(work: str, text: str, kind: str, turns: int) -> Row:
    # The two sides scramble their points differently, so they agree only as two samples do.
    script = [str(Path(__file__).with_name("draws.py")), kind, str(DRAWS)]
    return against_script(work, text, script, tolerances(moments=1e-5), turns)


def draws_rows() -> Iterator[Row]:
    plain = study("draws").read_text()
    skewed = study("skewed-draws").read_text()
    gamma_outage = plain.replace("truncated_normal", "gamma")
    yield draws_row("16.8 million Sobol draws of five inputs", plain, "plain", turns=3)
    yield draws_row("the same with beta, PERT and gamma inputs", skewed, "skewed", turns=3)
    yield draws_row("the first with a gamma outage", gamma_outage, "gamma-outage", turns=2)


def install_tool(folder: str) -> str:
    run(["dotnet", "pack", "tools/Cli", "--no-build", "--output", folder, "--verbosity", "quiet"])
    run(["dotnet", "tool", "install", "VaxPlan.Cli", "--tool-path", folder, "--source", folder])
    return f"{folder}/vaxplan"


def seconds_to_finish(command: list[str], environment: dict[str, str]) -> float:
    """Waits where `run` polls, which is too coarse for so short a time."""
    start = time.perf_counter()
    subprocess.run(command, stdout=subprocess.DEVNULL, check=True, env=os.environ | environment)
    return time.perf_counter() - start


def small_study_row() -> Row:
    environment = dict(DOTNET_ROOT=str(Path(shutil.which("dotnet") or "").resolve().parent))
    with tempfile.TemporaryDirectory() as folder:
        command = [install_tool(folder), "run", str(study("small"))]
        found = json.loads(run([*command, "--json"], **environment).output)["summary"]["shortage_probability"]
        as_text = statistics.median(seconds_to_finish(command, environment) for _ in range(STARTS))
        as_json = statistics.median(seconds_to_finish([*command, "--json"], environment) for _ in range(STARTS))

    expected = stockpile.small_study_risks()
    agree(found["count"] == expected.size and abs(found["mean"] - expected.mean()) < 1e-8, "the small study")
    return Row(
        "24 scenarios from the installed tool",
        duration(as_text),
        f"with `--json`: {duration(as_json)}",
        target="200 ms",
        met=verdict(0.2 / as_text),
    )


def many_inputs_row() -> Row:
    whole = run([*dotnet("Cli"), "run", str(study("many-inputs"))])
    return Row(
        "peak memory: 131,072 draws of 12 inputs at 14 stockpiles",
        f"{whole.megabytes:.0f} MB",
        f"in {duration(whole.seconds)}",
        target="250 MB",
        met="yes" if whole.megabytes <= 250 else "**no**",
    )


def rows() -> Iterator[Row]:
    yield grid_row()
    yield from draws_rows()
    yield small_study_row()
    yield many_inputs_row()

"""The rows that need no server."""

import json
import sys
import tempfile
from pathlib import Path
from typing import Iterator

import allocation
import numpy as np
import stockpile
from measure import Row, agree, dotnet, duration, fastest, millions, run, study


def kernel(name: str) -> tuple[float, dict[str, np.ndarray], int]:
    """Our time for each scenario, the inputs and outputs that it was measured on, and their number."""
    with tempfile.TemporaryDirectory() as folder:
        seconds = float(run([*dotnet("Benchmarks"), "kernel", str(study(name)), folder]).output)
        columns = {file.name: np.fromfile(file) for file in Path(folder).iterdir()}
    return seconds, columns, max(len(column) for column in columns.values())


def against_numpy(work: str, ours: float, theirs: float, factor: int | None) -> Row:
    return Row(work, duration(ours), f"NumPy {duration(theirs)}", f"{theirs / ours:.1f}×", f"{factor}×" if factor else "", theirs / ours >= factor if factor else None)


def stockpile_rows() -> Iterator[Row]:
    ours, c, count = kernel("shortage")
    agree(np.abs(stockpile.in_blocks(stockpile.careful_shortage_probability, c) - c["shortage_probability"]).max() < 1e-8, "shortage_probability")
    agree(np.abs(stockpile.in_blocks(stockpile.shortage_probability, c) - c["shortage_probability"]).max() < 1e-3, "shortage_probability by 8 nodes")
    yield against_numpy("`shortage_probability`, a scenario on one core", ours, fastest(lambda: stockpile.in_blocks(stockpile.shortage_probability, c)) / count, 3)

    # In turn, so that a slow spell of the machine falls on both sides.
    pairs = [(run([*dotnet("Cli"), "run", "-", "--json"], millions(20)), run([sys.executable, stockpile.__file__, "2000"])) for _ in range(5)]
    whole, numpy = (min(side, key=lambda each: each.seconds) for side in zip(*pairs))
    found, expected = json.loads(whole.output)["summary"]["shortage_probability"], json.loads(numpy.output)
    agree(all(abs(found[name] - value) < (2e-3 if name[0] == "p" else 1e-6) for name, value in expected.items()), "the summary")
    yield against_numpy("the same for 20 million, `run --json` as a whole process", whole.seconds, numpy.seconds, 3)

    ours, c, count = kernel("required")
    agree(np.abs(stockpile.in_blocks(stockpile.required_stockpile, c) - c["required_stockpile"]).max() <= 1, "required_stockpile")
    yield against_numpy("`required_stockpile`, a scenario on one core", ours, fastest(lambda: stockpile.in_blocks(stockpile.required_stockpile, c)) / count, 5)
    yield Row("`shortage_probability` on the adaptive path", duration(kernel("hard")[0]))


def allocation_rows() -> Iterator[Row]:
    times = {}
    for name, baseline, label, factor in [
        ("100", allocation.one_by_one, "100 doses", 20),
        ("100", allocation.all_at_once, "100 doses, NumPy batched over scenarios too", None),
        ("1e6", allocation.one_by_one, "1e6 doses", 3),
    ]:
        times[name], c, count = kernel(f"best-{name}")
        _, reserve, level = baseline(c).T

        # The baseline leaves out the tie-breaks and the fill rates, which we compute.
        clear = (level > 1e-8) & (level < 1 - 1e-6)
        agree(np.abs(level - c["low_service_level"]).max() < 2e-9 and (reserve == c["chosen_reserve"])[clear].all() and clear.mean() > 0.5, f"the best policy at {label}")
        yield against_numpy(f"`best` policy at {label}", times[name], fastest(lambda: baseline(c)) / count, factor)

    national = kernel("best-1e8")[0]
    yield Row("`best` policy at 1e8 doses", duration(national), f"1e6 doses: {duration(times['1e6'])}", f"{national / times['1e6']:.1f}× the time", "at most 15×", national <= 15 * times["1e6"])
    yield Row("one more reserve of a campaign of 1e8 doses", duration(kernel("reserves-1e8")[0]))


def rows() -> Iterator[Row]:
    yield from stockpile_rows()
    yield from allocation_rows()
    sobol = float(run([*dotnet("Benchmarks"), "sobol", str(study("sobol"))]).output)
    whole = run([*dotnet("Cli"), "run", str(study("sobol")), "--json"]).seconds
    yield Row("Sobol indices with intervals, 1 million rows, 6 inputs", duration(sobol), f"with sampling and the model: {duration(whole)}", "", "under 2 s", sobol < 2)

    with tempfile.TemporaryDirectory() as folder:
        small, large = (run([*dotnet("Cli"), "run", "-", "--json", "--out", f"{folder}/rows.csv"], millions(count)) for count in (1, 10))
    yield Row("`run --out` of 10 million rows to CSV", duration(large.seconds))
    yield memory_row("`vaxplan run --out`", small.megabytes, large.megabytes)


def memory_row(process: str, small: float, large: float) -> Row:
    return Row(f"peak memory at 10 million: {process}", f"{large:.0f} MB", f"1 million: {small:.0f} MB", f"{large / small:.2f}×", "400 MB, 1.25×", large < 400 and large <= 1.25 * small)

"""The rows that need no server."""

import tempfile
from pathlib import Path
from typing import Callable, Iterator

import allocation
import compiled
import numpy as np
import processes
import stockpile
from measure import Row, against_numpy, agree, dotnet, duration, fastest, memory_row, millions, run, study, verdict


def kernel(name: str) -> tuple[float, dict[str, np.ndarray], int]:
    """Our time for each scenario, the inputs and outputs that it was measured on, and their number."""
    with tempfile.TemporaryDirectory() as folder:
        seconds = float(run([*dotnet("Benchmarks"), "kernel", str(study(name)), folder]).output)
        columns = {file.name: np.fromfile(file) for file in Path(folder).iterdir()}
    return seconds, columns, max(len(column) for column in columns.values())


def largest_gap(baseline: Callable[[stockpile.Columns], np.ndarray], columns: stockpile.Columns, output: str) -> float:
    return np.abs(stockpile.in_blocks(baseline, columns) - columns[output]).max()


def shortage_rows() -> Iterator[Row]:
    ours, columns, count = kernel("shortage")
    output = "shortage_probability"
    agree(largest_gap(stockpile.careful_shortage_probability, columns, output) < 1e-8, output)
    agree(largest_gap(stockpile.shortage_probability, columns, output) < 1e-3, f"{output} by 8 nodes")
    theirs = fastest(lambda: stockpile.in_blocks(stockpile.shortage_probability, columns)) / count
    yield against_numpy("`shortage_probability`, a scenario on one core", ours, theirs, target=3)
    yield numba_row(ours, columns)


def numba_row(ours: float, columns: stockpile.Columns) -> Row:
    scenarios = compiled.as_rows(columns)
    risks = np.empty(len(scenarios))
    theirs = fastest(lambda: compiled.loop(scenarios, risks)) / len(scenarios)
    agree(np.abs(risks - columns["shortage_probability"]).max() < 1e-8, "shortage_probability by Numba")
    return Row(
        "the same against a Numba loop of the same formulas",
        duration(ours),
        f"Numba {duration(theirs)}",
        f"{theirs / ours:.1f}×",
        "ahead",
        verdict(theirs / ours),
    )


def required_row() -> Row:
    ours, columns, count = kernel("required")
    agree(largest_gap(stockpile.required_stockpile, columns, "required_stockpile") <= 1, "required_stockpile")
    theirs = fastest(lambda: stockpile.in_blocks(stockpile.required_stockpile, columns)) / count
    return against_numpy("`required_stockpile`, a scenario on one core", ours, theirs, target=5)


def stockpile_rows() -> Iterator[Row]:
    yield from shortage_rows()
    yield required_row()
    yield Row("`shortage_probability` on the adaptive path", duration(kernel("hard")[0]))


def check_policies(found: np.ndarray, columns: allocation.Columns, what: str) -> None:
    _, reserve, level = found.T
    agree(np.abs(level - columns["low_service_level"]).max() < 2e-9, what)

    # The baseline leaves out the tie-breaks, so reserves are compared only where the levels cannot tie.
    clear = (level > 1e-8) & (level < 1 - 1e-6)
    agree(clear.mean() > 0.5 and (reserve == columns["chosen_reserve"])[clear].all(), what)


def allocation_rows() -> Iterator[Row]:
    times = {}
    for name, baseline, label, target in [
        ("100", allocation.one_by_one, "100 doses, NumPy one scenario at a time", 20),
        ("100", allocation.all_at_once, "100 doses, NumPy batched over scenarios too", 20),
        ("1e6", allocation.one_by_one, "1e6 doses", 3),
    ]:
        times[name], columns, count = kernel(f"best-{name}")
        check_policies(baseline(columns), columns, f"the best policy at {label}")
        theirs = fastest(lambda: baseline(columns)) / count
        yield against_numpy(f"`best` policy at {label}", times[name], theirs, target)

    national = kernel("best-1e8")[0]
    growth = national / times["1e6"]
    yield Row(
        "`best` policy at 1e8 doses",
        duration(national),
        f"1e6 doses: {duration(times['1e6'])}",
        f"{growth:.1f}× the time",
        "at most 15×",
        verdict(15 / growth),
    )
    yield Row("one more reserve of a campaign of 1e8 doses", duration(kernel("reserves-1e8")[0]))


def sobol_row() -> Row:
    analysis = float(run([*dotnet("Benchmarks"), "sobol", str(study("sobol"))]).output)
    whole = run([*dotnet("Cli"), "run", str(study("sobol")), "--json"]).seconds
    return Row(
        "Sobol indices with intervals, 1 million rows, 6 inputs",
        duration(analysis),
        f"with sampling and the model: {duration(whole)}",
        target="under 2 s",
        met=verdict(2 / analysis),
    )


def export_rows() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder:
        command = [*dotnet("Cli"), "run", "-", "--json", "--out", f"{folder}/rows.csv"]
        small = run(command, millions(1))
        large = run(command, millions(10))
    yield Row("`run --out` of 10 million rows to CSV", duration(large.seconds))
    yield memory_row("`vaxplan run --out`", small.megabytes, large.megabytes)


def rows() -> Iterator[Row]:
    yield from stockpile_rows()
    yield from processes.rows()
    yield from allocation_rows()
    yield sobol_row()
    yield from export_rows()

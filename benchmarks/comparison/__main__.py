"""Prints the figures behind docs/performance.md, a row as each is measured."""

import itertools
import os
import re
import sys
from pathlib import Path

import campaign
import decisions
import engine
import numpy
import pipeline
import scipy
import shipments

PARTS = {
    "engine": engine.rows,
    "decisions": decisions.rows,
    "campaign": campaign.rows,
    "shipments": shipments.rows,
    "pipeline": pipeline.rows,
}

match sys.argv[1:]:
    case []:
        chosen = [rows() for rows in PARTS.values()]
    case [part]:
        chosen = [PARTS[part]()]
    case ["pipeline", *parts] if set(parts) <= set(pipeline.PARTS):
        chosen = [pipeline.rows(parts)]
    case _:
        print(f"The pipeline's parts are {', '.join(pipeline.PARTS)}.", file=sys.stderr)
        raise SystemExit(2)

found = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
processor = found[1] if found else "Unknown processor"
print(f"{processor}, {os.cpu_count()} cores; NumPy {numpy.__version__}, SciPy {scipy.__version__}\n")
print("| work | VaxPlan | compared with | result | target | met |\n|---|---|---|---|---|---|")
for row in itertools.chain.from_iterable(chosen):
    print("|", " | ".join(row), "|", flush=True)

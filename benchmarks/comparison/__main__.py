"""Prints the table of docs/performance.md, a row as each is measured."""

import os
import re
import sys
from pathlib import Path

import engine
import numpy
import pipeline
import scipy

PARTS = {"engine": engine.rows, "pipeline": pipeline.rows}

processor = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
print(f"{processor[1] if processor else 'Unknown processor'}, {os.cpu_count()} cores; NumPy {numpy.__version__}, SciPy {scipy.__version__}\n")
print("| work | VaxPlan | compared with | result | target | met |\n|---|---|---|---|---|---|")
for part in sys.argv[1:] or PARTS:
    for row in PARTS[part]():
        print("|", " | ".join([*row[:-1], {True: "yes", False: "**no**", None: ""}[row.met]]), "|", flush=True)

"""Prints the table of docs/performance.md, a row as each is measured."""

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

PARTS = {"engine": engine.rows, "decisions": decisions.rows, "campaign": campaign.rows, "pipeline": pipeline.rows}

found = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
processor = found[1] if found else "Unknown processor"
print(f"{processor}, {os.cpu_count()} cores; NumPy {numpy.__version__}, SciPy {scipy.__version__}\n")
print("| work | VaxPlan | compared with | result | target | met |\n|---|---|---|---|---|---|")
for part in sys.argv[1:] or PARTS:
    for row in PARTS[part]():
        print("|", " | ".join(row), "|", flush=True)

"""Runs the benchmarks, or those named, and prints the table of docs/speed.md. It needs Linux or macOS."""

import os
import sys
import tempfile
from pathlib import Path

import commands
import fits
import outages

import faults

BENCHMARKS = {
    "faults": faults.against_pandapower,
    "outages": outages.against_pandapower,
    "scaling": commands.scaling,
    "release": commands.against_release,
    "readings": commands.readings,
    "chain": commands.deep_chain,
    "pdf": commands.pdf,
    "help": commands.help_page,
    "fit": fits.against_relife,
    "workers": commands.workers,
    "plan": commands.plan,
    "examples": commands.example_plans,
    "page": commands.page,
}


def main(names):
    if unknown := set(names) - set(BENCHMARKS):
        sys.exit(f"Unknown: {', '.join(unknown)}. The benchmarks are: {', '.join(BENCHMARKS)}.")
    print("| Measure | Figures | Result | Target | Met |\n| --- | --- | --- | --- | --- |")
    for name in names or BENCHMARKS:
        with tempfile.TemporaryDirectory() as folder:
            for row in BENCHMARKS[name](Path(folder)):
                print(row, flush=True)
    print(f"\n{os.cpu_count()} cores, Python {sys.version.split()[0]}")


if __name__ == "__main__":
    main(sys.argv[1:])

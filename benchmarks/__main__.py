"""Measures the chosen rows, prints a table, and exits with 1 if a target is missed."""

import argparse
import os
import sys
import time
from importlib import import_module

from benchmarks.results import HEADER

ROWS = (
    "marking",
    "sheets",
    "issuing",
    "regrade",
    "full_regrade",
    "deadline",
    "gradebook",
    "start",
    "scanning",
)


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("rows", nargs="*", metavar="ROW", help=f"any of: {', '.join(ROWS)}")
    parser.add_argument("--tenth", action="store_true", help="a trial at a tenth of every size")
    arguments = parser.parse_args()
    if unknown := set(arguments.rows) - set(ROWS):
        parser.error(f"no such row: {', '.join(sorted(unknown))}")
    os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[:2])
    print(f"Cores: {len(os.sched_getaffinity(0))}. Load average: {os.getloadavg()[0]:.1f}.\n")
    print(HEADER)
    began, missed = time.monotonic(), 0
    for row in arguments.rows or ROWS:
        for result in import_module(f"benchmarks.{row}").measure(0.1 if arguments.tenth else 1):
            print(result.line(), flush=True)
            missed += result.holds is False
    print(f"\nTargets missed: {missed}. The run took {time.monotonic() - began:.0f} s.")
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())

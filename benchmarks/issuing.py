"""The whole `stoika issue`, as a user runs it; and drawing and printing the sheets alone."""

import csv
import os
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from multiprocessing import active_children
from pathlib import Path
from tempfile import TemporaryDirectory

import psutil
import pypdfium2

from benchmarks.homework import LANGUAGE, PROBLEMS, TITLE, student_name
from benchmarks.processes import in_fresh_process, peak_megabytes
from benchmarks.results import Cost, Result, growth, within
from stoika.classroom.files.roster import RosterEntry
from stoika.cli.paper.issuing import issue_to
from stoika.generator.assignment import AssignedProblem, Assignment
from stoika.generator.printing import Paper, sheets_pdf
from stoika.runtime.process_pool import Spread, spread_for

STUDENTS = 300
URL = "https://stoika.example.edu/a/1"
_SECONDS_BETWEEN_LOOKS = 0.1


def measure(scale: float) -> Iterator[Result]:
    size = round(STUDENTS * scale)
    work = f"{size} students × {len(PROBLEMS)} problems"
    (usual, cpu), (large, _cpu) = _issue(size), _issue(10 * size)
    yield within(f"Whole `stoika issue`, {work}", usual.seconds, 15, f"its CPU time: {cpu:.3g} s")
    yield Result(
        f"Whole `stoika issue`: memory for {10 * size} students",
        f"{large.megabytes:.0f} MB, {large.megabytes / usual.megabytes:.2f}×",
        f"{size} students: {usual.megabytes:.0f} MB",
        "≤ 1.5×",
        # A tenth of the class is too small to get workers, so it cannot be compared.
        large.megabytes <= 1.5 * usual.megabytes if scale == 1 else None,
    )
    yield Result(f"Whole `stoika issue`: time for {10 * size} students", f"{large.seconds:.3g} s")
    whole, tenth = (in_fresh_process(_draw_and_print, count) for count in (size, size // 10))
    yield within(f"Draw and print {work}", whole.seconds, 10)
    yield from growth("Draw and print", whole, tenth)


def _roster(size: int) -> list[RosterEntry]:
    return [
        RosterEntry(student_name(number), f"{number:06}", None, f"С-{number % 12}", {})
        for number in range(1, size + 1)
    ]


def _issue(size: int) -> tuple[Cost, float]:
    """By the clock, with the peaks of all its processes added up; and their CPU time."""
    with TemporaryDirectory() as name:
        assignment, roster, out = (Path(name, file) for file in ("a.toml", "class.csv", "out"))
        problems = "".join(f'[[problems]]\nid = "{problem}"\n' for problem in PROBLEMS)
        head = f'title = "{TITLE}"\nlanguage = "{LANGUAGE}"\nseed = 1\n'
        assignment.write_text(head + problems, "utf-8")
        with roster.open("w", encoding="utf-8", newline="") as file:
            rows = ((one.name, one.id, one.group) for one in _roster(size))
            csv.writer(file).writerows([("Name", "ID", "Group"), *rows])
        command = [sys.executable, "-m", "stoika", "issue", assignment, roster, "--out", out]
        cost, cpu = _run(command, Path(name, "log"))
        for pdf in ("sheets.pdf", "key.pdf", "solutions.pdf"):
            with pypdfium2.PdfDocument(out / pdf) as document:
                if sum(mark.level == 0 for mark in document.get_toc()) != size:
                    raise RuntimeError(f"Students are missing from {pdf}")
    return cost, cpu


def _run(command: list[str | Path], log: Path) -> tuple[Cost, float]:
    peaks: dict[int, float] = {}
    began, before = time.perf_counter(), os.times()
    with log.open("wb") as file, subprocess.Popen(command, stdout=file, stderr=file) as process:
        while process.poll() is None:
            # A process may end at any moment.
            with suppress(psutil.Error, OSError, IndexError):
                for pid in (process.pid, *(c.pid for c in psutil.Process(process.pid).children())):
                    peaks[pid] = peak_megabytes(pid)
            with suppress(subprocess.TimeoutExpired):
                process.wait(_SECONDS_BETWEEN_LOOKS)
    seconds, after = time.perf_counter() - began, os.times()
    if process.returncode:
        raise RuntimeError(log.read_text("utf-8"))
    return Cost(seconds, sum(peaks.values())), sum(after[2:4]) - sum(before[2:4])


def draw_papers(size: int, spread: Spread = map) -> list[Paper]:
    assignment = Assignment(TITLE, LANGUAGE, "1", [AssignedProblem(one, {}) for one in PROBLEMS])
    with TemporaryDirectory() as scratch:
        record = issue_to(_roster(size), assignment, None, spread, Path(scratch)).record
        return [replace(p, url=URL, variants=list(p.variants)) for p in record.papers]


def _draw_and_print(size: int) -> Cost:
    began = time.perf_counter()
    with spread_for(size * len(PROBLEMS)) as spread:
        sheets_pdf(TITLE, draw_papers(size, spread), LANGUAGE, spread)
        workers = sum(peak_megabytes(str(worker.pid)) for worker in active_children())
    return Cost(time.perf_counter() - began, peak_megabytes() + workers)

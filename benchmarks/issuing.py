"""Drawing a class's variants and printing its sheets."""

import time
from collections.abc import Iterator

from benchmarks.homework import LANGUAGE, PROBLEMS, TITLE, student_name
from benchmarks.processes import in_fresh_process, peak_megabytes
from benchmarks.results import Cost, Result, growth, within
from stoika.generator.class_sets import generate_class
from stoika.generator.printing import Paper, sheets_pdf

STUDENTS = 300
URL = "https://stoika.example.edu/a/1"


def measure(scale: float) -> Iterator[Result]:
    size = round(STUDENTS * scale)
    whole, tenth = (in_fresh_process(_draw_and_print, count) for count in (size, size // 10))
    yield within(f"Draw and print {size} students × {len(PROBLEMS)} problems", whole.seconds, 10)
    yield from growth("Draw and print", whole, tenth)


def draw_papers(size: int, seed: int = 1) -> list[Paper]:
    by_problem = [generate_class(problem, size, seed) for problem in PROBLEMS]
    return [
        Paper(student_name(number), f"С-{number % 12}", f"{number:06}", number, variants, URL)
        for number, variants in enumerate(zip(*by_problem, strict=True), 1)
    ]


def _draw_and_print(size: int) -> Cost:
    began = time.perf_counter()
    sheets_pdf(TITLE, draw_papers(size), LANGUAGE)
    return Cost(time.perf_counter() - began, peak_megabytes())

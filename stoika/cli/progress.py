"""How far a long command has come, on stderr: a bar on a terminal, and plain lines in a log."""

import shutil
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from time import monotonic
from typing import TypeVar

import click

from stoika.cli.language import user_language
from stoika.phrases import Text, _

FIRST_BAR, BETWEEN_BARS = 1.0, 0.1
FIRST_LINE, BETWEEN_LINES = 5.0, 10.0
"""In seconds; the first counts from the command's first stage, so that a short run is silent."""
_BAR_WIDTH = 24
_DUE = "stoika.progress"

Item = TypeVar("Item")


class _Stage:
    def __init__(self, title: Text) -> None:
        self._title = title
        self._on_terminal = sys.stderr is not None and sys.stderr.isatty()
        self._width = 0
        """Of what stands on the terminal's line."""
        self._is_logged_unfinished = False
        ctx = click.get_current_context(silent=True)
        self._command = ctx.meta if ctx else {}
        first = FIRST_BAR if self._on_terminal else FIRST_LINE
        self._command.setdefault(_DUE, monotonic() + first)

    def report(self, done: int, total: int) -> None:
        moment, done = monotonic(), min(done, total)
        closes_its_lines = self._is_logged_unfinished and done == total
        if not total or not (moment >= self._command[_DUE] or closes_its_lines):
            return
        self._command[_DUE] = moment + (BETWEEN_BARS if self._on_terminal else BETWEEN_LINES)
        words = _(
            "{stage}: {done} of {total} ({percent}%)",
            stage=self._title,
            done=done,
            total=total,
            percent=100 * done // total,
        ).plain(user_language())
        if self._on_terminal:
            self._draw(f"[{'#' * (_BAR_WIDTH * done // total):-<{_BAR_WIDTH}}] {words}", words)
        else:
            self._is_logged_unfinished = done < total
            _write(f"{words}\n")

    def _draw(self, line: str, shorter: str) -> None:
        # A line that wrapped could not be written over.
        room = shutil.get_terminal_size().columns - 1
        line = line if len(line) <= room else shorter[-room:]
        _write(f"\r{line:<{self._width}}")
        self._width = len(line)

    def clear(self) -> None:
        if self._width:
            _write(f"\r{' ' * self._width}\r")


def _write(text: str) -> None:
    # A log that is full or closed is no reason to lose the work.
    with suppress(OSError):
        click.echo(text, nl=False, err=True)


@contextmanager
def progress(title: Text) -> Iterator[Callable[[int, int], None]]:
    """One stage. Tell what it gives, however often, how much is done of how much."""
    stage = _Stage(title)
    try:
        yield stage.report
    finally:
        stage.clear()


def tracked(
    title: Text, items: Iterable[Item], total: int, size: Callable[[Item], int] | None = None
) -> Iterator[Item]:
    """The items, as a stage. Each counts for its `size`, or else for one."""
    done = 0
    with progress(title) as report:
        for item in items:
            yield item
            done += size(item) if size else 1
            report(done, total)

"""Shows how far a long job has got, on a terminal that its output does not go to."""

from __future__ import annotations

import sys
import time

_FIRST_DELAY = 1.0
_INTERVAL = 0.2


class Status:
    """A line on standard error that is rewritten, and wiped at the end."""

    def __init__(self, wanted: bool) -> None:
        self._wanted = wanted and sys.stderr.isatty()
        self._due = time.monotonic() + _FIRST_DELAY
        self._shown = False

    def show(self, text: str) -> None:
        if self._wanted and time.monotonic() >= self._due:
            self._write(text)
            self._due, self._shown = time.monotonic() + _INTERVAL, True

    def __enter__(self) -> Status:
        return self

    def __exit__(self, *failure: object) -> None:
        if self._shown:
            self._write("")

    def _write(self, text: str) -> None:
        print(f"\r{text}\x1b[K", end="", file=sys.stderr, flush=True)

"""Shows how far a long job has read, on a terminal that its output does not go to."""

from __future__ import annotations

import io
import os
import stat
import sys
import time

_FIRST_DELAY = 1.0
_INTERVAL = 0.2


class Progress:
    def __init__(self, stream: io.BufferedIOBase) -> None:
        self._stream = stream
        status = os.fstat(stream.fileno())
        self._size = status.st_size if stat.S_ISREG(status.st_mode) else 0
        self._wanted = sys.stderr.isatty() and not (sys.stdout.isatty() or stream.isatty())
        self._due = time.monotonic() + _FIRST_DELAY
        self._characters = 0
        self._shown = False

    def advance(self, characters: int) -> None:
        self._characters += characters
        if self._wanted and time.monotonic() >= self._due:
            share = f" ({self._stream.tell() / self._size:.0%})" if self._size else ""
            self._show(f"read {self._characters:,} characters{share}")
            self._due, self._shown = time.monotonic() + _INTERVAL, True

    def __enter__(self) -> Progress:
        return self

    def __exit__(self, *failure: object) -> None:
        if self._shown:
            self._show("")

    def _show(self, text: str) -> None:
        print(f"\r{text}\x1b[K", end="", file=sys.stderr, flush=True)

"""Columns and emphasis for output that a person reads."""

from __future__ import annotations

import os
import sys
from collections.abc import Sequence
from itertools import zip_longest

from tvar._io.rows import cell, tab_separated

_GAP = "  "


def bold(text: str) -> str:
    plain = os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb"
    return text if plain or not text.strip() else f"\x1b[1m{text}\x1b[0m"


def print_rows(rows: Sequence[Sequence[str]]) -> None:
    sys.stdout.write((aligned if sys.stdout.isatty() else tab_separated)(rows))


def aligned(rows: Sequence[Sequence[str]], *, heading: bool = False) -> str:
    """Rows padded into columns, with the first column, or the heading row, in bold."""
    rows = [list(map(cell, row)) for row in rows]
    widths = [max(map(len, column)) for column in zip_longest(*rows, fillvalue="")]
    lines = []
    for number, row in enumerate(rows):
        cells = [text.ljust(width) for text, width in zip(row, widths, strict=False)]
        if not heading:
            cells[0] = bold(cells[0])
        line = _GAP.join(cells).rstrip()
        lines.append(bold(line) if heading and number == 0 else line)
    return "".join(line + "\n" for line in lines)

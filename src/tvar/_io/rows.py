"""Writes rows of tab-separated columns."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

# A tab, and all that str.splitlines breaks a line at.
_ESCAPES = {
    ord(mark): mark.encode("unicode_escape").decode()
    for mark in "\t\n\v\f\r\x1c\x1d\x1e\x85\u2028\u2029"
}


def cell(text: str) -> str:
    """Text that stays in its column and its row."""
    return text if text.isprintable() else text.translate(_ESCAPES)


def tab_separated(rows: Iterable[Sequence[str]]) -> str:
    return "".join(
        "\t".join(row if "".join(row).isprintable() else map(cell, row)) + "\n" for row in rows
    )

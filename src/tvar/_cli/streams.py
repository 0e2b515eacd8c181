"""The commands' input and their tab-separated output."""

from __future__ import annotations

import io
import os
import sys
from collections.abc import Iterator
from typing import cast

from tvar._automaton.walk import Analysis
from tvar._errors import Location, TvarError
from tvar._files import decoded_chunks, reporting

_LONGEST_LINE = 1_000_000
_REMEDY = "name the encoding with --encoding, such as cp1250, iso-8859-2 or utf-16-le"


def read_text(source: str | None, encoding: str | None) -> Iterator[str]:
    """Pieces of a file, or of standard input, as they arrive."""
    if source is None or source == "-":
        if sys.stdin is None:
            raise TvarError("standard input is closed")
        with reporting("read", "standard input"):
            stdin = cast(io.BufferedIOBase, sys.stdin.buffer)
            yield from decoded_chunks(stdin, "<stdin>", encoding, _REMEDY)
    else:
        with reporting("read", source), open(source, "rb") as stream:
            yield from decoded_chunks(stream, source, encoding, _REMEDY)


def input_lines(source: str | None, encoding: str | None) -> Iterator[tuple[Location, str]]:
    """Lines as they arrive. What was printed for them goes out before more input is awaited."""
    name, number, unfinished = source or "<stdin>", 0, ""
    for piece in read_text(source, encoding):
        *lines, unfinished = (unfinished + piece).split("\n")
        for line in lines:
            number += 1
            yield Location(name, number), line
        if len(unfinished) > _LONGEST_LINE:
            raise Location(name, number + 1).error(
                f"the line has over {_LONGEST_LINE:,} characters"
            )
        sys.stdout.flush()
    if unfinished:
        yield Location(name, number + 1), unfinished


def argument(text: str) -> str:
    """An argument as it was typed, even in a locale that could not decode it."""
    if not any("\udc80" <= letter <= "\udcff" for letter in text):
        return text
    try:
        return os.fsencode(text).decode("utf-8")
    except UnicodeError:
        raise TvarError(f"the argument {text!r} is not valid UTF-8") from None


def columns(reading: Analysis) -> list[str]:
    return [reading.form, reading.lemma, reading.pos, str(reading.feats)]

"""Splits description files into blocks: an unindented line and the indented ones below it."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

from tvar._format.conventions import with_notation_1
from tvar._format.folders import Folder, Member, files_in
from tvar._io.code_pages import CodePages
from tvar._io.errors import Location
from tvar._io.reading import read_lines

DESCRIPTION_FORMAT = 2


class Line(NamedTuple):
    where: Location
    text: str

    def match(self, pattern: re.Pattern[str], expected: str) -> re.Match[str]:
        if found := pattern.fullmatch(self.text):
            return found
        raise self.where.error(f"expected {expected}, found {self.text!r}")


class Block(NamedTuple):
    head: Line
    body: list[Line]

    def joined(self) -> Line:
        """A directive may go on over the indented lines."""
        return Line(self.head.where, " ".join(line.text for line in (self.head, *self.body)))


class Blocks(list[Block]):
    """Those of one file, with the version of the notation that it declares."""

    notation = 1


def blocks_in(folder: Folder, suffix: str) -> Iterator[Block]:
    for path in files_in(folder, suffix):
        yield from read_blocks(path)


@cache
def description_pages() -> CodePages:
    """A description is read before its language is known. Notation 1 allowed these."""
    return CodePages(with_notation_1([]).code_pages, is_stored=True)


def read_blocks(path: Path | Member, pages: CodePages | None = None) -> Blocks:
    return blocks_of(read_lines(path, pages or description_pages()))


def blocks_of(lines: Iterable[tuple[Location, str]]) -> Blocks:
    """Without comments and without the `%format` line."""
    blocks = Blocks()
    for where, raw in lines:
        line = Line(where, " ".join(raw.partition(";")[0].split()))
        if not line.text:
            continue
        if line.text.split()[0] == "%format":
            blocks.notation = _notation(line)
        elif not (raw[0].isspace() or raw[0] in "[(<#"):
            blocks.append(Block(line, []))
        elif blocks:
            blocks[-1].body.append(line)
        else:
            raise where.error(f"{line.text!r} belongs under a set, a paradigm or an entry")
    return blocks


def _notation(line: Line) -> int:
    version = int(line.match(re.compile(r"%format ([0-9]{1,6})"), "%format NUMBER")[1])
    if version > DESCRIPTION_FORMAT:
        raise line.where.error(
            f"format {version} is newer than this tvar reads ({DESCRIPTION_FORMAT}); upgrade tvar"
        )
    return version

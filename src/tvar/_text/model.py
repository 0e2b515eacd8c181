"""The tagger's weights, and the JSON Lines file that holds them (docs/text.md)."""

from __future__ import annotations

import itertools
import json
import re
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

from tvar._automaton.chain import Chain
from tvar._core.features import Tagset
from tvar._format.folders import Member
from tvar._io.errors import Location, TvarError, reporting
from tvar._io.reading import read_lines
from tvar._text.features import NOTHING, Describer
from tvar._text.templates import templates

MODEL_FORMAT = 2
# A model has one part for choosing a reading, and one for choosing among spellings too.
TAGGING, DIACRITICS = _PARTS = "tagging", "diacritics"
_SMALLEST_WEIGHT = 0.005
_LINE_START = re.compile(r'\s*\[\s*"(\w+)"\s*,\s*"([^"]+)"')
_LONGEST_LINE_START = 100
_START = b'{"tagger_format":2}\n'
_END = ["end"]
_SYMBOLS = "symbols"
_TEMPLATES = templates(MODEL_FORMAT)


class Weights:
    """One part of a model. With no weights, it prefers the readings that cost least."""

    def __init__(self, tagset: Tagset, *, learning: bool = False) -> None:
        self.is_learning = learning
        self._symbols = {"": 0, NOTHING: 1}
        self._numbered = partial(_number, self._symbols)
        self.describer = Describer(tagset, self._numbered if learning else self._symbols.get)
        self.chain = Chain(list(_TEMPLATES.values()), self.describer.nothing)

    def start_from(self, other: Weights) -> None:
        for _, name, content in other.lines(""):
            self._set(name, content, MODEL_FORMAT)

    def lines(self, part: str) -> Iterator[tuple[str, str, list[Any]]]:
        names = list(self._symbols)
        # Only the symbols that a weight needs are written, and numbered afresh.
        kept = {"": 0, NOTHING: 1}
        rows: list[list[tuple[str, int, str, int]]] = [[] for _ in _TEMPLATES]
        for template, flag, first, second, weight in self.chain.learned():
            if abs(weight) >= _SMALLEST_WEIGHT:
                rows[template].append((names[first], flag, names[second], round(100 * weight)))
        numbers = [
            [
                number
                for first, flag, second, weight in sorted(found)
                for number in (_number(kept, first), flag, _number(kept, second), weight)
            ]
            for found in rows
        ]
        yield part, _SYMBOLS, list(kept)
        yield from ((part, name, found) for name, found in zip(_TEMPLATES, numbers, strict=True))

    def load(self, path: Path | Member, part: str) -> None:
        missing: dict[tuple[str, str], None] = {}
        version, is_whole = 0, False
        for where, line in _lines(path, part):
            try:
                if where.line == 1:
                    version = _checked_format(json.loads(line)["tagger_format"], where)
                    # Every template has a line in each part, even one that has no weights.
                    names = [_SYMBOLS] * (version > 1) + list(templates(version))
                    missing = dict.fromkeys((each, name) for each in _PARTS for name in names)
                elif line.strip() == json.dumps(_END):
                    is_whole = True
                elif line.strip():
                    # The rows of the other part are not parsed, which halves the wait.
                    start = _LINE_START.match(line)
                    found, name = start.groups() if start else ()
                    del missing[found, name]
                    if found == part:
                        self._set(name, json.loads(line)[2], version)
            except (LookupError, TypeError, ValueError, OverflowError, RecursionError):
                raise where.error("not a line of a model that 'tvar train' wrote") from None
        if not is_whole:
            raise TvarError(f"{path}: the model is truncated")
        for found, name in missing:
            raise TvarError(f"{path}: the model is damaged: it lacks the line {found} {name}")

    def _set(self, name: str, content: list[Any], version: int) -> None:
        if name == _SYMBOLS:
            self._symbols.clear()
            self._symbols.update(zip(content, itertools.count()))
            if len(self._symbols) != len(content) or self._symbols[NOTHING] != 1:
                raise ValueError(name)
            return
        if version == 1:
            content = [
                number
                for first, flag, second, weight in content
                for number in (self._numbered(first), flag, self._numbered(second), 100 * weight)
            ]
        self.chain.set_weights(list(_TEMPLATES).index(name), content, len(self._symbols))


def _lines(path: Path | Member, part: str) -> Iterator[tuple[Location, str]]:
    """A file as we wrote it needs no cleaning, and of its other part only the starts of lines."""
    with reporting("read", path):
        content = path.read_bytes()
    if not (content.startswith(_START) and content.endswith(b'["end"]\n')):
        yield from read_lines(path)
        return
    for number, line in enumerate(content.split(b"\n"), 1):
        is_needed = line.startswith(f'["{part}"'.encode())
        text = line if is_needed else line[:_LONGEST_LINE_START]
        yield Location(str(path), number), text.decode(errors="replace")


def _number(symbols: dict[str, int], symbol: str) -> int:
    return symbols.setdefault(symbol, len(symbols))


def _checked_format(version: int, where: Location) -> int:
    if version > MODEL_FORMAT:
        raise where.error(
            f"format {version} is newer than this tvar reads ({MODEL_FORMAT}); upgrade tvar"
        )
    return max(version, 1)


def serialized(parts: dict[str, Weights]) -> bytes:
    lines = [line for name, part in parts.items() for line in part.lines(name)]
    return "".join(
        json.dumps(line, ensure_ascii=False, separators=(",", ":")) + "\n"
        for line in [{"tagger_format": MODEL_FORMAT}, *lines, _END]
    ).encode(errors="backslashreplace")

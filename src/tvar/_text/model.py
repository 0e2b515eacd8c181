"""The tagger's weights, and the JSON Lines file that holds them (docs/text.md)."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from pathlib import Path

from tvar._automaton.chain import Chain
from tvar._core.features import Tagset
from tvar._format.folders import Member
from tvar._io.errors import Location, TvarError
from tvar._io.reading import read_lines
from tvar._text.features import NOTHING, TEMPLATES, Describer

MODEL_FORMAT = 1
# A model has one part for choosing a reading, and one for choosing among spellings too.
TAGGING, DIACRITICS = _PARTS = "tagging", "diacritics"
_SMALLEST_WEIGHT = 0.03
_LINE_START = re.compile(r'\s*\[\s*"(\w+)"\s*,\s*"([^"]+)"')
_END = ["end"]


class _Symbols(dict[str, int]):
    def __missing__(self, symbol: str) -> int:
        return 0


class Weights:
    """One part of a model. With no weights, it prefers the readings that cost least."""

    def __init__(self, tagset: Tagset, *, learning: bool = False) -> None:
        self._symbols = _Symbols({"": 0, NOTHING: 1})
        self.describer = Describer(
            tagset, self._numbered if learning else self._symbols.__getitem__
        )
        self.chain = Chain(list(TEMPLATES.values()), self.describer.nothing)

    def _numbered(self, symbol: str) -> int:
        return self._symbols.setdefault(symbol, len(self._symbols))

    def lines(self, part: str) -> Iterator[object]:
        symbols, names = list(self._symbols), list(TEMPLATES)
        rows: dict[str, list[tuple[str, int, str, float]]] = {name: [] for name in names}
        for template, flag, first, second, weight in self.chain.learned():
            if abs(weight) >= _SMALLEST_WEIGHT:
                row = symbols[first], flag, symbols[second], round(weight, 2)
                rows[names[template]].append(row)
        yield from ([part, name, sorted(found)] for name, found in rows.items())

    def load(self, path: Path | Member, part: str) -> None:
        numbers = {name: number for number, name in enumerate(TEMPLATES)}
        # Every template has a line in each part, even one that has no weights.
        missing = dict.fromkeys((each, name) for each in _PARTS for name in TEMPLATES)
        is_whole = False
        for where, line in read_lines(path):
            try:
                if where.line == 1:
                    _check_format(json.loads(line)["tagger_format"], where)
                elif line.strip() == json.dumps(_END):
                    is_whole = True
                elif line.strip():
                    # The rows of the other part are not parsed, which halves the wait.
                    start = _LINE_START.match(line)
                    found, name = start.groups() if start else ()
                    del missing[found, name]
                    if found == part:
                        self.chain.set_weights(numbers[name], json.loads(line)[2], self._symbols)
            except (LookupError, TypeError, ValueError, OverflowError, RecursionError):
                raise where.error("not a line of a model that 'tvar train' wrote") from None
        if not is_whole:
            raise TvarError(f"{path}: the model is truncated")
        for found, name in missing:
            raise TvarError(f"{path}: the model is damaged: it lacks the line {found} {name}")


def _check_format(version: int, where: Location) -> None:
    if version > MODEL_FORMAT:
        raise where.error(
            f"format {version} is newer than this tvar reads ({MODEL_FORMAT}); upgrade tvar"
        )


def serialized(parts: dict[str, Weights]) -> bytes:
    lines = [line for name, part in parts.items() for line in part.lines(name)]
    return "".join(
        json.dumps(line, ensure_ascii=False, separators=(",", ":")) + "\n"
        for line in [{"tagger_format": MODEL_FORMAT}, *lines, _END]
    ).encode(errors="backslashreplace")

"""The readings of many words as lines, in one of the layouts."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache

from tvar._automaton.analysis import Analysis
from tvar._automaton.lines import LineWriter
from tvar._core.morphology import Morphology
from tvar._interop import layouts
from tvar._io.errors import Location
from tvar._io.letters import composed
from tvar._io.limits import LONGEST_LINE
from tvar._io.rows import tab_separated

# These answer each line of input once, so that a program can wait for the answer.
BY_LINE = ("hfst", "majka")
_REMEMBERED_WORDS = 20_000
_LONGEST_REMEMBERED = 100
_NO_READING = ["_", "_", "_"]


def between_lines(pieces: Iterable[str], name: str) -> Iterator[str]:
    """The same text, cut only after line ends. `lines_of` would be slower than the lookups."""
    number, unfinished = 1, ""
    for piece in pieces:
        lines, end, unfinished = (unfinished + piece).rpartition("\n")
        yield lines + end
        number += piece.count("\n")
        if len(unfinished) > LONGEST_LINE:
            raise Location(name, number).error(f"the line has over {LONGEST_LINE:,} characters")
    if unfinished:
        yield unfinished + "\n"


class WordLines:
    def __init__(
        self,
        morphology: Morphology,
        readings: Callable[[str], tuple[Analysis, ...]],
        layout: str,
        tagset: str,
        with_segments: bool,
    ) -> None:
        self._morphology = morphology
        self._readings = readings
        self._layout = layout
        self._tagset = tagset
        self._with_segments = with_segments

    def writer(self, write: Callable[[bytes], object]) -> Callable[[str], None]:
        """What writes the lines for the words of a text, or for each of its whole lines."""
        remembered = lru_cache(_REMEMBERED_WORDS)(self._lines)
        by_line = self._layout in BY_LINE

        def write_lines(text: str) -> None:
            for word in text.split("\n")[:-1] if by_line else text.split():
                write(remembered(word) if len(word) < _LONGEST_REMEMBERED else self._lines(word))

        return write_lines

    def native_writer(self, write: Callable[[bytes], object], guess: bool) -> Callable[[str], None]:
        """The same, only faster, for the dictionary's own readings in the plain columns."""

        def line(reading: Analysis) -> bytes:
            return tab_separated([layouts.columns(reading)]).encode()

        unknown = tab_separated([["", *_NO_READING]]).encode()
        return LineWriter(
            self._morphology.automaton.index, write, line, self._lines, unknown, guess
        ).print

    def rows(self, given: str) -> list[list[str]]:
        """The first column is the word as it was given."""
        word, rows = composed(given), []
        for reading in self._readings(word):
            segments = ["-".join(self._morphology.segments(reading))] if self._with_segments else []
            rows.append([word, *layouts.columns(reading, self._tagset, *segments)[1:]])
        return rows or [[word, *_NO_READING, *"_" * self._with_segments]]

    def _lines(self, given: str) -> bytes:
        word = composed(given.strip())
        match self._layout:
            case "jsonl":
                readings = [layouts.as_object(each, self._tagset) for each in self._readings(word)]
                text = layouts.json_line({"word": word, "readings": readings})
            case "hfst":
                costs = {reading: cost for cost, reading in self._morphology.weighted(word)}
                found = self._readings(word)
                text = layouts.as_hfst(word, found, [costs.get(r, 0) for r in found], self._tagset)
            case "majka":
                text = layouts.as_majka(word, self._readings(word), self._tagset)
            case _:
                text = tab_separated(self.rows(word))
        return text.encode(errors="backslashreplace")

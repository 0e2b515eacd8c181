"""Tags a stream of running text, of CoNLL-U or of tokens, sentence by sentence."""

from __future__ import annotations

import itertools
import re
from collections.abc import Iterable, Iterator, Sequence

from tvar._automaton.analysis import Analysis
from tvar._io.errors import Location
from tvar._io.letters import INVISIBLE, without_invisible
from tvar._io.limits import LONGEST_LINE, LONGEST_SENTENCE
from tvar._text import conllu
from tvar._text.tokens import Piece, Token
from tvar._text.tools import TextTools

SOURCES = ("text", "conllu", "tokens")
_LONGEST_SNIFF = 1 << 16
_GAP = re.compile(rf"[\s{INVISIBLE}]*")
_NEW_PARAGRAPH = re.compile(r"\n\s*\n|\u2029")

Tagged = tuple[conllu.Sentence, tuple[Analysis, ...]]


class SourceTagger:
    def __init__(self, tools: TextTools) -> None:
        self._tools = tools

    def from_line(self, text: str) -> Tagged:
        """All the sentences of a line, as one."""
        sentences = list(self._tools.annotate([text]))
        pieces = [piece for each, _ in sentences for piece in each]
        return self._sentence(pieces, [token for _, each in sentences for token in each], " ")

    def from_conllu(self, sentence: conllu.Sentence) -> Tagged:
        return sentence, self._tools.tag([row[conllu.FORM] for row in sentence.words])

    def from_tokens(self, forms: list[str]) -> Tagged:
        return self.from_conllu(conllu.new_sentence([conllu.Spelled(x, [x]) for x in forms]))

    def from_text(self, chunks: Iterable[str]) -> Iterator[Tagged]:
        text, end, gap = _Recorded(), 0, None
        for pieces, tokens in self._tools.annotate(text.passing(chunks)):
            # The sentence before has written this one's gap, unless that is absurdly long.
            before = pieces[0].gap[max(0, len(pieces[0].gap) - (pieces[0].start - end)) :]
            is_new = gap is None or bool(_NEW_PARAGRAPH.search(without_invisible(gap)))
            gap = text.gap_at(tokens[-1].end)
            end = tokens[-1].end + len(gap)
            yield self._sentence(pieces, tokens, gap, before, is_new)

    def _sentence(
        self,
        pieces: list[Piece],
        tokens: Sequence[Token],
        last_gap: str,
        before: str = "",
        starts_paragraph: bool = False,
    ) -> Tagged:
        gaps = [*(piece.gap for piece in pieces[1:]), last_gap]
        spelled = [
            conllu.Spelled(token.form, [word.form for word in token.words], after)
            for token, after in zip(tokens, gaps, strict=False)
        ]
        readings = tuple(word for token in tokens for word in token.words)
        return conllu.new_sentence(spelled, before, starts_paragraph), readings


def read_tokens(lines: Iterable[tuple[Location, str]]) -> Iterator[list[str]]:
    """Those of each sentence. Columns after the first, as in a vertical file, are left out."""
    forms = (line.strip().partition("\t")[0] for _, line in lines)
    for is_sentence, group in itertools.groupby(forms, bool):
        while is_sentence and (sentence := list(itertools.islice(group, LONGEST_SENTENCE))):
            yield sentence


class _Recorded:
    """The latest text that the tokenizer has read.

    A sentence ends when the next token is seen, so the gap after it is here without waiting for
    the whole of the next sentence.
    """

    def __init__(self) -> None:
        self._text, self._start, self._needed = "", 0, 0

    def passing(self, chunks: Iterable[str]) -> Iterator[str]:
        for chunk in chunks:
            done = max(0, self._needed - self._start, len(self._text) - LONGEST_LINE)
            self._text, self._start = self._text[done:] + chunk, self._start + done
            yield chunk

    def gap_at(self, offset: int) -> str:
        self._needed = offset
        found = _GAP.match(self._text, offset - self._start)
        return found[0] if found else ""


def sniffed(pieces: Iterator[str], source: str | None) -> tuple[str, Iterator[str]]:
    """The kind of input, by its first line that is no comment, and all of the input again."""
    start = ""
    while source is None:
        piece = next(pieces, None)
        start += piece or ""
        first = re.search(r"^[ \t]*([^#\s].*)(\n?)", without_invisible(start), re.MULTILINE)
        # A line that starts with no digit need not be seen to its end.
        is_clear = first and (first[2] or not first[1][0].isdigit())
        if is_clear or piece is None or len(start) > _LONGEST_SNIFF:
            source = "conllu" if first and conllu.looks_like_a_word(first[1]) else "text"
    return source, itertools.chain([start], pieces)

"""Tags a stream of running text, of CoNLL-U or of tokens, sentence by sentence."""

from __future__ import annotations

import itertools
import re
from collections.abc import Iterable, Iterator

from tvar._automaton.walk import Analysis
from tvar._io.errors import Location
from tvar._io.letters import without_invisible
from tvar._io.limits import LONGEST_SENTENCE
from tvar._io.reading import lines_of
from tvar._text import conllu
from tvar._text.tokenizer import Piece
from tvar._text.tokens import Token
from tvar._text.tools import TextTools

SOURCES = ("text", "conllu", "tokens")
_LONGEST_SNIFF = 1 << 16

Tagged = tuple[conllu.Sentence, tuple[Analysis, ...]]


class SourceTagger:
    """Numbers the sentences that it makes through all the streams."""

    def __init__(self, tools: TextTools) -> None:
        self._tools = tools
        self._numbers = itertools.count(1)

    def sentences(self, pieces: Iterator[str], name: str, source: str | None) -> Iterator[Tagged]:
        """Without a `source`, it is CoNLL-U if it looks so, or else text."""
        source, pieces = _sniffed(pieces, source)
        if source == "text":
            return itertools.starmap(self._from_text, self._tools.annotate(pieces))
        read = conllu.read_sentences if source == "conllu" else self._from_tokens
        return map(self._tagged, read(lines_of(pieces, name)))

    def line(self, text: str) -> Tagged:
        """All the sentences of a line, as one."""
        sentences = list(self._tools.annotate([text]))
        pieces = [piece for each, _ in sentences for piece in each]
        return self._from_text(pieces, tuple(token for _, each in sentences for token in each))

    def _tagged(self, sentence: conllu.Sentence) -> Tagged:
        return sentence, self._tools.tag([row[conllu.FORM] for row in sentence.words])

    def _from_text(self, pieces: list[Piece], tokens: tuple[Token, ...]) -> Tagged:
        # A sentence ends before white space, unless it had to be cut.
        spaces = [piece.is_spaced for piece in pieces[1:]] + [True] * bool(pieces)
        spelled = [
            (token.form, [word.form for word in token.words], space)
            for token, space in zip(tokens, spaces, strict=True)
        ]
        readings = tuple(word for token in tokens for word in token.words)
        return conllu.new_sentence(next(self._numbers), spelled), readings

    def _from_tokens(self, lines: Iterable[tuple[Location, str]]) -> Iterator[conllu.Sentence]:
        """Columns after the first, as in a vertical file, are left out."""
        forms = (line.strip().partition("\t")[0] for _, line in lines)
        for is_sentence, group in itertools.groupby(forms, bool):
            while is_sentence and (sentence := list(itertools.islice(group, LONGEST_SENTENCE))):
                tokens = [(form, [form], True) for form in sentence]
                yield conllu.new_sentence(next(self._numbers), tokens)


def _sniffed(pieces: Iterator[str], source: str | None) -> tuple[str, Iterator[str]]:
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

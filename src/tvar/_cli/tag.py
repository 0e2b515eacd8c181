"""`tvar tag` and `tvar train`."""

from __future__ import annotations

import argparse
import itertools
import re
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path

from tvar._automaton.walk import Analysis
from tvar._cli.options import Run, add_dictionary, add_files, add_tagset, language_of
from tvar._cli.streams import input_lines, lines_of, read_text
from tvar._interop import layouts
from tvar._io.errors import Location
from tvar._io.files import write_atomically
from tvar._io.letters import composed
from tvar._io.limits import LONGEST_SENTENCE
from tvar._text import conllu
from tvar._text.tokenizer import Piece
from tvar._text.tokens import Token
from tvar._text.tools import TextTools
from tvar._text.training import train

_LONGEST_SNIFF = 1 << 16
_Tagged = tuple[conllu.Sentence, tuple[Analysis, ...]]


def configure_tag(parser: argparse.ArgumentParser) -> Run:
    add_files(parser)
    add = parser.add_argument
    add(
        "--from",
        dest="source",
        choices=["text", "conllu", "tokens"],
        help="tokens is one a line, with a blank line after a sentence (default: CoNLL-U if it "
        "looks so, or else text)",
    )
    add("--format", choices=["conllu", "lemmas", "jsonl"], default="conllu", help="default: conllu")
    add("--model", metavar="FILE", help="one that 'tvar train' wrote")
    add_tagset(parser, "prague")
    add_dictionary(parser)
    return _tag


def configure_train(parser: argparse.ArgumentParser) -> Run:
    add_files(parser)
    parser.add_argument(
        "-o", "--output", type=Path, required=True, metavar="FILE", help="the model"
    )
    parser.add_argument("-q", "--quiet", action="store_true", help="show no progress")
    add_dictionary(parser)
    return _train


def _train(arguments: argparse.Namespace) -> int:
    def progress(message: str) -> None:
        if not arguments.quiet:
            print(message, file=sys.stderr, flush=True)

    tools = language_of(arguments)._text
    sentences = [
        sentence
        for file in arguments.items or [None]
        for sentence in conllu.read_sentences(input_lines(file, arguments.encoding))
    ]
    write_atomically(arguments.output, train(tools, sentences, progress))
    return 0


def _tag(arguments: argparse.Namespace) -> int:
    tools, numbers = language_of(arguments)._text, itertools.count(1)
    for file in arguments.items or [None]:
        source, pieces = _sniffed(read_text(file, arguments.encoding), arguments.source)
        if source == "text":
            tagged = (_from_text(*each, next(numbers)) for each in tools.annotate(pieces))
        else:
            lines = lines_of(pieces, file)
            sentences = (
                conllu.read_sentences(lines) if source == "conllu" else _from_tokens(lines, numbers)
            )
            tagged = ((sentence, _readings(sentence, tools)) for sentence in sentences)
        for each in tagged:
            sys.stdout.write(_formatted(each, arguments.format, arguments.tagset))
    return 0


def _sniffed(pieces: Iterator[str], source: str | None) -> tuple[str, Iterator[str]]:
    """The kind of input, by its first line that is no comment, and all of the input again."""
    start = ""
    while source is None:
        piece = next(pieces, None)
        start += piece or ""
        first = re.search(r"^[ \t]*([^#\s].*)(\n?)", start, re.MULTILINE)
        # A line that starts with no digit need not be seen to its end.
        is_clear = first and (first[2] or not first[1][0].isdigit())
        if is_clear or piece is None or len(start) > _LONGEST_SNIFF:
            source = "conllu" if first and conllu.looks_like_a_word(first[1]) else "text"
    return source, itertools.chain([start], pieces)


def _readings(sentence: conllu.Sentence, tools: TextTools) -> tuple[Analysis, ...]:
    return tools.tag([row[conllu.FORM] for row in sentence.words])


def _from_text(pieces: list[Piece], tokens: tuple[Token, ...], number: int) -> _Tagged:
    # A sentence ends before white space, unless it had to be cut.
    spaces = [bool(piece.gap) for piece in pieces[1:]] + [True]
    spelled = [
        (t.form, [word.form for word in t.words], space)
        for t, space in zip(tokens, spaces, strict=True)
    ]
    return conllu.new_sentence(number, spelled), tuple(word for t in tokens for word in t.words)


def _from_tokens(
    lines: Iterable[tuple[Location, str]], numbers: Iterator[int]
) -> Iterator[conllu.Sentence]:
    """Columns after the first, as in a vertical file, are left out."""
    forms = (line.strip().partition("\t")[0] for _, line in lines)
    for is_sentence, group in itertools.groupby(forms, bool):
        while is_sentence and (sentence := list(itertools.islice(group, LONGEST_SENTENCE))):
            yield conllu.new_sentence(next(numbers), [(form, [form], True) for form in sentence])


def _formatted(tagged: _Tagged, layout: str, tagset: str) -> str:
    sentence, readings = tagged
    if layout == "jsonl":
        return composed(layouts.json_line([layouts.as_object(each, tagset) for each in readings]))
    for row, reading in zip(sentence.words, readings, strict=True):
        xpos = "_" if tagset == "ud" or layout == "lemmas" else layouts.tag_of(reading, tagset)
        lemma = " ".join(reading.lemma.split()) or "_"
        row[conllu.LEMMA : conllu.FEATS + 1] = lemma, reading.pos, xpos or "_", str(reading.feats)
    return composed(sentence.lemmatized() + "\n" if layout == "lemmas" else str(sentence))

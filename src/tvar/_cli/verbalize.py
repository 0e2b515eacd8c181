"""`tvar verbalize`."""

from __future__ import annotations

import argparse
import json
import sys
from collections.abc import Iterable, Iterator

from tvar._cli.jobs import Jobs
from tvar._cli.options import (
    Run,
    add_dictionary,
    add_files,
    add_jobs,
    add_lines,
    input_of,
    morphology_of,
)
from tvar._numbers.api import Numbers
from tvar._speech.tools import SpeechTools
from tvar._text.tools import TextTools


def configure_verbalize(parser: argparse.ArgumentParser) -> Run:
    add_files(parser)
    add = parser.add_argument
    add(
        "--style",
        action="append",
        default=[],
        metavar="NAME",
        help="a choice that speakers differ on, such as hundreds, short or inverted",
    )
    add("--inverse", action="store_true", help="put the numerals of a transcript into digits")
    add("--offsets", action="store_true", help="print the replacements as JSON, not the text")
    add("--model", metavar="FILE", help="one that 'tvar train' wrote")
    add_lines(parser)
    add_jobs(parser)
    add_dictionary(parser)
    return _run


def _run(arguments: argparse.Namespace) -> int:
    with Jobs(_Verbalizing, arguments) as jobs:
        tools = jobs.tools.text_tools
        given = input_of(arguments, tools.morphology, jobs.catch_up)
        for file in arguments.items or [None]:
            if arguments.lines:
                lines = (line for _, line in given.lines(file, as_is=True))
                jobs.each(_Verbalizing.line, lines, print)
            else:
                chunks = given.text(file, as_is=True)
                jobs.text(_Verbalizing.text, chunks, sys.stdout.write, tools.tokenizer)
    return 0


class _Verbalizing:
    def __init__(self, arguments: argparse.Namespace) -> None:
        morphology = morphology_of(arguments)
        self.text_tools = TextTools(morphology, arguments.model)
        speech = SpeechTools(self.text_tools, Numbers(morphology.compiled))
        self._rewriter = speech.rewriter(arguments.style, arguments.inverse)
        self._wants_offsets = arguments.offsets
        self.text_tools.prepare()

    def text(self, chunks: Iterable[str], offset: int) -> Iterator[str]:
        if self._wants_offsets:
            return (f"{each}\n" for each in self._as_json(chunks, offset))
        return self._rewriter.rewritten(chunks)

    def line(self, text: str) -> str:
        if self._wants_offsets:
            return f"[{', '.join(self._as_json([text], 0))}]"
        return "".join(self._rewriter.rewritten([text]))

    def _as_json(self, chunks: Iterable[str], offset: int) -> Iterator[str]:
        for start, end, text, new in self._rewriter.replacements(chunks):
            fields = {"start": offset + start, "end": offset + end, "text": text, "new_text": new}
            yield json.dumps(fields, ensure_ascii=False)

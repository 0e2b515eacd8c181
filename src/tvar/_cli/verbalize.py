"""`tvar verbalize`."""

from __future__ import annotations

import argparse
import json
import sys
from collections.abc import Iterable, Iterator

from tvar._cli.options import Run, add_dictionary, add_files, add_lines, input_of, morphology_of
from tvar._numbers.api import Numbers
from tvar._speech.replacements import Rewriter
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
        help="a choice that speakers differ on; in Czech hundreds, short or inverted",
    )
    add("--inverse", action="store_true", help="put the numerals of a transcript into digits")
    add("--offsets", action="store_true", help="print the replacements as JSON, not the text")
    add("--model", metavar="FILE", help="one that 'tvar train' wrote")
    add_lines(parser)
    add_dictionary(parser)
    return _run


def _run(arguments: argparse.Namespace) -> int:
    morphology = morphology_of(arguments)
    tools = SpeechTools(TextTools(morphology, arguments.model), Numbers(morphology.compiled))
    rewriter = tools.rewriter(arguments.style, arguments.inverse)
    given = input_of(arguments, morphology)
    for file in arguments.items or [None]:
        if arguments.lines:
            for _, line in given.lines(file, as_is=True):
                if arguments.offsets:
                    print(f"[{', '.join(_as_json(rewriter, [line]))}]", flush=True)
                else:
                    print("".join(rewriter.rewritten([line])), flush=True)
        elif arguments.offsets:
            sys.stdout.writelines(
                f"{x}\n" for x in _as_json(rewriter, given.text(file, as_is=True))
            )
        else:
            sys.stdout.writelines(rewriter.rewritten(given.text(file, as_is=True)))
    return 0


def _as_json(rewriter: Rewriter, chunks: Iterable[str]) -> Iterator[str]:
    for start, end, text, new_text in rewriter.replacements(chunks):
        fields = {"start": start, "end": end, "text": text, "new_text": new_text}
        yield json.dumps(fields, ensure_ascii=False)

"""`tvar terms`."""

from __future__ import annotations

import argparse
import json
import sys

from tvar._cli.options import Run, add_dictionary, add_files, input_of, morphology_of
from tvar._text.tools import TextTools


def configure_terms(parser: argparse.ArgumentParser) -> Run:
    add_files(parser)
    parser.add_argument(
        "--format",
        choices=["text", "jsonl"],
        default="text",
        help="a line for each line: words apart by spaces and their terms by '|', or a JSON list "
        "of lists (default: text)",
    )
    add_dictionary(parser)
    return _run


def _run(arguments: argparse.Namespace) -> int:
    morphology = morphology_of(arguments)
    finder, given = TextTools(morphology).term_finder, input_of(arguments, morphology)
    for file in arguments.items or [None]:
        for _, line in given.lines(file):
            terms = finder.terms(line)
            if arguments.format == "jsonl":
                sys.stdout.write(json.dumps(terms, ensure_ascii=False) + "\n")
            else:
                sys.stdout.write(" ".join(map("|".join, terms)) + "\n")
    return 0

"""`tvar nest`."""

from __future__ import annotations

import argparse
import sys

import tvar
from tvar._cli.options import Run, add_language
from tvar._cli.streams import argument
from tvar._cli.terminal import bold
from tvar._derivation.drawing import as_dot, as_json, as_tree
from tvar._io.errors import TvarError


def configure_nest(parser: argparse.ArgumentParser) -> Run:
    parser.add_argument("word", metavar="WORD", help="a lemma, or any of its forms")
    parser.add_argument(
        "--format", choices=["tree", "json", "dot"], default="tree", help="default: tree"
    )
    add_language(parser)
    return _run


def _run(arguments: argparse.Namespace) -> int:
    language, word = tvar.load(arguments.lang), argument(arguments.word)
    readings = language.paradigm(word) or language.analyze(word)
    if not readings:
        raise TvarError(f"unknown word {word!r}")
    lemma = readings[0].lemma
    links = list(language.nest(word) or language.nest(lemma))

    def emphasis(text: str) -> str:
        return bold(text) if text == lemma and sys.stdout.isatty() else text

    if arguments.format == "tree":
        sys.stdout.write(as_tree(links, emphasis) or f"{emphasis(lemma)}  {readings[0].pos}\n")
    else:
        sys.stdout.write(as_json(links) if arguments.format == "json" else as_dot(links))
    return 0

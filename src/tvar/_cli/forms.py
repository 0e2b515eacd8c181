"""`tvar generate`, `tvar paradigm` and `tvar inflect`."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Sequence

from tvar._automaton.walk import Analysis
from tvar._cli.options import FEATURES_HELP, Run, add_encoding, add_language
from tvar._cli.streams import argument, columns, input_lines
from tvar._cli.tables import paradigm_tables
from tvar._cli.terminal import aligned
from tvar._errors import TvarError
from tvar._language import Language, load


def configure_generate(parser: argparse.ArgumentParser) -> Run:
    configure_paradigm(parser)
    parser.add_argument("items", nargs="*", metavar="FEATURE", help=FEATURES_HELP)
    return _generate


def configure_paradigm(parser: argparse.ArgumentParser) -> Run:
    parser.add_argument("lemma", metavar="LEMMA")
    parser.add_argument("--pos", help="only words of this part of speech, such as NOUN")
    parser.add_argument("--guess", action="store_true", help="guess at an unknown lemma")
    add_language(parser)
    return _show_paradigm


def configure_inflect(parser: argparse.ArgumentParser) -> Run:
    parser.add_argument(
        "text", metavar="TEXT", help="'-' reads a phrase a line from standard input"
    )
    parser.add_argument("items", nargs="+", metavar="FEATURE", help=FEATURES_HELP)
    add_language(parser)
    add_encoding(parser)
    return _inflect


def _generate(arguments: argparse.Namespace) -> int:
    language, lemma = load(arguments.lang), argument(arguments.lemma)
    feats = "|".join(arguments.items)
    forms = language.generate(lemma, feats, pos=arguments.pos, guess=arguments.guess)
    if not forms:
        _paradigm(language, arguments)
        raise TvarError(f"{lemma!r} has no form with {feats}")
    _print(forms)
    return 0


def _show_paradigm(arguments: argparse.Namespace) -> int:
    forms = _paradigm(load(arguments.lang), arguments)
    if sys.stdout.isatty():
        sys.stdout.write(paradigm_tables(forms))
    else:
        _print(forms)
    return 0


def _inflect(arguments: argparse.Namespace) -> int:
    language, feats = load(arguments.lang), "|".join(arguments.items)
    if arguments.text != "-":
        print(language.inflect(argument(arguments.text), feats))
        return 0
    for _, line in input_lines(None, arguments.encoding):
        print(language.inflect(line, feats))
    return 0


def _paradigm(language: Language, arguments: argparse.Namespace) -> Sequence[Analysis]:
    lemma = argument(arguments.lemma)
    if forms := language.paradigm(lemma, pos=arguments.pos, guess=arguments.guess):
        return forms
    message = f"unknown {arguments.pos + ' ' if arguments.pos else ''}lemma {lemma!r}"
    if (other := language.lemmatize(lemma)) != lemma:
        message += f"; it is a form of {other!r}"
    elif not arguments.guess:
        message += "; --guess inflects it by analogy"
    raise TvarError(message)


def _print(forms: Sequence[Analysis]) -> None:
    rows = [columns(form) + ["guessed"] * form.guessed for form in forms]
    if sys.stdout.isatty():
        sys.stdout.write(aligned(rows))
    else:
        sys.stdout.writelines("\t".join(row) + "\n" for row in rows)

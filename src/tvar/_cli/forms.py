"""`tvar generate`, `tvar paradigm` and `tvar inflect`."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Sequence

from tvar._automaton.walk import Analysis
from tvar._cli.streams import argument, columns, read_text
from tvar._cli.tables import paradigm_tables
from tvar._cli.terminal import aligned
from tvar._errors import TvarError
from tvar._language import Language, load


def generate(arguments: argparse.Namespace) -> int:
    language, lemma = load(arguments.lang), argument(arguments.lemma)
    feats = "|".join(arguments.feats)
    forms = language.generate(lemma, feats, pos=arguments.pos, guess=arguments.guess)
    if not forms:
        _paradigm(language, arguments)
        raise TvarError(f"{lemma!r} has no form with {feats}")
    _print(forms)
    return 0


def paradigm(arguments: argparse.Namespace) -> int:
    forms = _paradigm(load(arguments.lang), arguments)
    if sys.stdout.isatty():
        sys.stdout.write(paradigm_tables(forms))
    else:
        _print(forms)
    return 0


def inflect(arguments: argparse.Namespace) -> int:
    language, feats = load(arguments.lang), "|".join(arguments.feats)
    if arguments.text != "-":
        print(language.inflect(argument(arguments.text), feats))
        return 0
    unfinished = ""
    for piece in read_text(None, arguments.encoding):
        *lines, unfinished = (unfinished + piece).split("\n")
        for line in lines:
            print(language.inflect(line, feats))
        sys.stdout.flush()
    if unfinished:
        print(language.inflect(unfinished, feats))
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

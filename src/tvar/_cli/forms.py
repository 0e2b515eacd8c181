"""`tvar generate`, `tvar paradigm` and `tvar conjugate`."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Sequence

from tvar import Analysis, Language, TvarError
from tvar._cli.options import (
    FEATURES_HELP,
    Run,
    add_dictionary,
    add_tagset,
    language_of,
)
from tvar._cli.streams import argument
from tvar._cli.tables import paradigm_tables
from tvar._cli.terminal import print_rows
from tvar._interop import layouts


def configure_generate(parser: argparse.ArgumentParser) -> Run:
    _add_lemma(parser)
    parser.add_argument(
        "items", nargs="*", metavar="FEATURE", help=f"{FEATURES_HELP}; or a tag of another tagset"
    )
    return _generate


def configure_paradigm(parser: argparse.ArgumentParser) -> Run:
    _add_lemma(parser)
    parser.add_argument("--compound", action="store_true", help="add a verb's compound forms")
    return _show_paradigm


def configure_conjugate(parser: argparse.ArgumentParser) -> Run:
    parser.add_argument("verb", metavar="VERB", help="an infinitive, with any clitics")
    parser.add_argument("items", nargs="*", metavar="FEATURE", help=FEATURES_HELP)
    parser.add_argument("--guess", action="store_true", help="guess at an unknown verb")
    add_dictionary(parser)
    return _conjugate


def _add_lemma(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("lemma", metavar="LEMMA")
    parser.add_argument("--pos", help="only words of this part of speech, such as NOUN")
    parser.add_argument("--guess", action="store_true", help="guess at an unknown lemma")
    parser.add_argument("--format", choices=["tsv", "jsonl"], default="tsv", help="default: tsv")
    add_tagset(parser)
    add_dictionary(parser)


def _generate(arguments: argparse.Namespace) -> int:
    language, lemma = language_of(arguments), argument(arguments.lemma)
    feats = "|".join(arguments.items)
    forms = language.generate(lemma, feats, pos=arguments.pos, guess=arguments.guess)
    if not forms:
        _paradigm(language, arguments)
        raise TvarError(f"{lemma!r} has no form with {feats}")
    _print(forms, arguments)
    return 0


def _show_paradigm(arguments: argparse.Namespace) -> int:
    forms = _paradigm(language_of(arguments), arguments)
    if sys.stdout.isatty() and arguments.format == "tsv" and arguments.tagset in (None, layouts.UD):
        sys.stdout.write(paradigm_tables(forms))
    else:
        _print(forms, arguments)
    return 0


def _conjugate(arguments: argparse.Namespace) -> int:
    verb, feats = argument(arguments.verb), "|".join(arguments.items)
    print(language_of(arguments).conjugate(verb, feats, guess=arguments.guess))
    return 0


def _paradigm(language: Language, arguments: argparse.Namespace) -> Sequence[Analysis]:
    lemma = argument(arguments.lemma)
    compound = vars(arguments).get("compound", False)
    if forms := language.paradigm(
        lemma, pos=arguments.pos, guess=arguments.guess, compound=compound
    ):
        return forms
    message = f"unknown {arguments.pos + ' ' if arguments.pos else ''}lemma {lemma!r}"
    if (other := language.lemmatize(lemma)) != lemma:
        message += f"; it is a form of {other!r}"
    elif not arguments.guess:
        message += "; --guess inflects it by analogy"
    raise TvarError(message)


def _print(forms: Sequence[Analysis], arguments: argparse.Namespace) -> None:
    tagset = arguments.tagset or layouts.UD
    if arguments.format == "jsonl":
        sys.stdout.writelines([layouts.json_line(layouts.as_object(f, tagset)) for f in forms])
    else:
        print_rows([layouts.columns(form, tagset) for form in forms])

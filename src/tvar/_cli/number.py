"""`tvar number`."""

from __future__ import annotations

import argparse

from tvar._cli.options import Run, add_encoding, add_language
from tvar._cli.streams import Input, argument
from tvar._io.code_pages import CodePages
from tvar._io.errors import TvarError
from tvar._io.rows import tab_separated
from tvar._numbers import api


def configure_number(parser: argparse.ArgumentParser) -> Run:
    add = parser.add_argument
    add(
        "items",
        nargs="*",
        metavar="NUMBER",
        help="digits or words, then features such as Case=Gen; default: a number a line from "
        "standard input",
    )
    add("--kind", help="cardinal, ordinal, or another kind that the language has")
    add("--noun", help="a noun or noun phrase for the number to count")
    add("--in-full", action="store_true", help="write out the unit or currency of --noun too")
    shape = parser.add_mutually_exclusive_group().add_argument
    shape("--digits", action="store_true", help="write the number in digits")
    shape("--joined", action="store_true", help="run the words together, as on a postal order")
    shape("--all", action="store_true", help="list every reading: words, value, kind, features")
    add_language(parser)
    add_encoding(parser)
    return _run


def _run(arguments: argparse.Namespace) -> int:
    items = [argument(item) for item in arguments.items]
    feats = "|".join(item for item in items if "=" in item)
    number = " ".join(item for item in items if "=" not in item)
    if arguments.noun is not None and (arguments.all or arguments.kind not in (None, "cardinal")):
        raise TvarError("--noun goes with one cardinal number, so not with --all or another --kind")
    if arguments.in_full and (arguments.noun is None or arguments.digits):
        raise TvarError("--in-full goes with --noun, and not with --digits")
    numbers = api.numbers_of(arguments.lang)
    numbers.transducer.tagset.parse(feats)
    numbers.writer.check_kind(arguments.kind)
    if number not in ("", "-"):
        print(_convert(number, feats, arguments))
        return 0
    pages = CodePages(numbers.transducer.conventions.code_pages, numbers.is_numeral)
    for where, line in Input(arguments.encoding, pages).lines():
        try:
            print(line.strip() and _convert(line.strip(), feats, arguments))
        except TvarError as error:
            raise where.error(str(error)) from None
    return 0


def _convert(text: str, feats: str, arguments: argparse.Namespace) -> str:
    lang, kind, joined = arguments.lang, arguments.kind, arguments.joined
    numbers = api.numbers_of(lang)
    in_digits, is_typed = numbers.in_digits, api.is_in_digits(text, numbers)
    if arguments.all:
        readings = api.number_readings(text, lang, kind, feats)
        rows = ([r.words, in_digits(r.value), r.kind, str(r.feats)] for r in readings)
        return tab_separated(rows).removesuffix("\n")
    number = text if is_typed else api.parse_number(text, lang)
    if arguments.noun is not None:
        noun = argument(arguments.noun)
        how = {"words": not arguments.digits, "joined": joined, "in_full": arguments.in_full}
        return api.count_noun(number, noun, lang, feats, **how)
    if joined or (is_typed and not arguments.digits):
        return api.spell_number(number, lang, kind, feats, joined=joined)
    return in_digits(api.number_readings(text, lang, kind, feats)[0].value)

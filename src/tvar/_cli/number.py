"""`tvar number`."""

from __future__ import annotations

import argparse

from tvar._cli.options import Run, add_encoding, add_language
from tvar._cli.streams import argument, input_lines
from tvar._io.errors import TvarError
from tvar._numbers import api
from tvar._numbers.quantity import KINDS
from tvar._numbers.typed import interpret, looks_typed


def configure_number(parser: argparse.ArgumentParser) -> Run:
    add = parser.add_argument
    add(
        "items",
        nargs="*",
        metavar="NUMBER",
        help="digits or words, then features such as Case=Gen; default: a number a line from "
        "standard input",
    )
    add("--kind", choices=KINDS, metavar="KIND", help=f"one of {', '.join(KINDS)}")
    add("--noun", help="a noun or noun phrase for the number to count")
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
    api.numbers_of(arguments.lang).transducer.tagset.parse(feats)
    if number not in ("", "-"):
        print(_convert(number, feats, arguments))
        return 0
    for where, line in input_lines(None, arguments.encoding):
        try:
            print(line.strip() and _convert(line.strip(), feats, arguments))
        except TvarError as error:
            raise where.error(str(error)) from None
    return 0


def _convert(text: str, feats: str, arguments: argparse.Namespace) -> str:
    lang, kind, joined = arguments.lang, arguments.kind, arguments.joined
    numbers = api.numbers_of(lang)

    def in_digits(reading: api.NumberReading) -> str:
        return interpret(reading.value, numbers.transducer).quantity.digits(numbers.point)

    if arguments.all:
        return "\n".join(
            f"{reading.words}\t{in_digits(reading)}\t{reading.kind}\t{reading.feats}"
            for reading in api.number_readings(text, lang, kind, feats)
        )
    number = text if looks_typed(text) else api.parse_number(text, lang)
    if arguments.noun is not None:
        noun = argument(arguments.noun)
        return api.count_noun(number, noun, lang, feats, words=not arguments.digits, joined=joined)
    if joined or (looks_typed(text) and not arguments.digits):
        return api.spell_number(number, lang, kind, feats, joined=joined)
    return in_digits(api.number_readings(text, lang, kind, feats)[0])

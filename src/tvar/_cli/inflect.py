"""`tvar inflect` and `tvar join`."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Iterable
from functools import lru_cache, partial
from pathlib import Path

from tvar import Language, TvarError
from tvar._cli.options import (
    FEATURES_HELP,
    Run,
    add_dictionary,
    add_encoding,
    add_language,
    input_of,
    language_of,
)
from tvar._cli.streams import argument, identity_of, source_name
from tvar._core.compiled import CompiledLanguage
from tvar._interop.spreadsheet import Spreadsheet, encoded_like, possible_encodings
from tvar._io.errors import Location, quoted, unknown
from tvar._io.letters import plain
from tvar._io.reading import lines_of
from tvar._io.rows import tab_separated
from tvar._io.writing import check_outputs, write_atomically
from tvar._phrases.rules import rules_of

_UNSURE = "unsure"
_REMEMBERED_PHRASES = 50_000


def configure_inflect(parser: argparse.ArgumentParser) -> Run:
    add = parser.add_argument
    add("text", metavar="TEXT", help="'-' reads a phrase a line; with --column, a CSV file")
    add("items", nargs="+", metavar="FEATURE", help=FEATURES_HELP)
    add("--kind", help="what it is: man, woman, person, place or thing")
    add("--preposition", metavar="WORD", help="put this before it, in the form that fits")
    add(
        "--unsure",
        choices=["keep", "mark", "blank", "refuse"],
        default="keep",
        help="what to do with a result that is not sure (default: keep)",
    )
    add("-o", "--output", type=Path, metavar="FILE", help="default: standard output")
    add = parser.add_argument_group("CSV files").add_argument
    add("--column", action="append", metavar="NAME", help="inflect this; several make one phrase")
    add("--sex-column", metavar="NAME", help="take the kind from this: m or ž, and the like")
    add("--into", metavar="NAME", help="the new column (default: the old name and the features)")
    add_dictionary(parser)
    add_encoding(parser)
    return _inflect


def configure_join(parser: argparse.ArgumentParser) -> Run:
    parser.add_argument("items", nargs="+", metavar="TEXT")
    add_language(parser)
    parser.set_defaults(extra=[])
    return _join


def _join(arguments: argparse.Namespace) -> int:
    print(language_of(arguments).join(*map(argument, arguments.items)))
    return 0


def _inflect(arguments: argparse.Namespace) -> int:
    if not arguments.column and (arguments.sex_column or arguments.into):
        raise TvarError("--sex-column and --into go with --column")
    language = language_of(arguments)
    is_read = arguments.column or arguments.text == "-"
    inputs = [identity_of(arguments.text) if is_read else None, *arguments.extra, language.path]
    check_outputs([arguments.output], inputs)
    content = (_table if arguments.column else _lines)(arguments, _Rows(arguments, language))
    if arguments.output:
        write_atomically(arguments.output, content)
    else:
        sys.stdout.buffer.writelines(content)
    return 0


class _Rows:
    def __init__(self, arguments: argparse.Namespace, language: Language) -> None:
        self.language = language
        self._arguments = arguments
        inflection = partial(language.inflection, feats="|".join(arguments.items))
        inflection("", kind=arguments.kind)  # a mistake in the arguments is not one of a row
        self._inflection = lru_cache(_REMEMBERED_PHRASES)(inflection)

    def cells(self, where: Location, text: str, kind: str | None) -> list[str]:
        """The inflected text, and its mark if those are asked for."""
        treatment, preposition = self._arguments.unsure, self._arguments.preposition
        try:
            result, is_sure, _ = self._inflection(text, kind=kind)
        except TvarError as error:
            raise where.error(str(error)) from None
        is_unsure = not is_sure and bool(text.strip())
        if is_unsure and treatment == "refuse":
            raise where.error(f"not sure that {quoted(text)} becomes {quoted(result)}")
        if is_unsure and treatment == "blank":
            result = ""
        if preposition and result.strip():
            result = self.language.join(argument(preposition), result)
        return [result, _UNSURE * is_unsure] if treatment == "mark" else [result]


def _lines(arguments: argparse.Namespace, rows: _Rows) -> Iterable[bytes]:
    lines: Iterable[tuple[Location, str]] = [(Location("argument", 1), argument(arguments.text))]
    if arguments.text == "-":
        lines = lines_of(input_of(arguments, rows.language).text(None, as_is=True), "<stdin>")
    for where, line in lines:
        cells = rows.cells(where, line, arguments.kind)
        # A line on its own is the user's text, tabs and all.
        text = tab_separated([cells]) if len(cells) > 1 else f"{cells[0]}\n"
        yield text.encode(errors="backslashreplace")


def _table(arguments: argparse.Namespace, rows: _Rows) -> Iterable[bytes]:
    names = list(map(argument, arguments.column))
    sex = [argument(arguments.sex_column)] if arguments.sex_column else []
    sexes = rules_of(CompiledLanguage(rows.language.path)).sexes if sex else {}
    data, text = input_of(arguments, rows.language).whole(arguments.text)
    sheet = Spreadsheet(text, source_name(arguments.text), names + sex)

    def fill(where: Location, cells: list[str]) -> list[str]:
        said = plain(cells.pop().strip()).lower().removesuffix(".") if sex else ""
        if said and said not in sexes:
            raise where.error(unknown("sex", said, sexes))
        phrase = " ".join(filter(None, map(str.strip, cells)))
        return rows.cells(where, phrase, sexes.get(said, arguments.kind))

    heading = argument(arguments.into or f"{' '.join(names)} {' '.join(arguments.items)}")
    headings = [heading, f"{heading} {_UNSURE}"] if arguments.unsure == "mark" else [heading]
    encodings = possible_encodings(arguments.encoding, rows.language.encodings)
    # All of it is made first, so that a refusal leaves no half of a table.
    return list(encoded_like(data, text, sheet.extended(headings, fill), encodings))

"""`tvar export`."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Iterable, Iterator
from itertools import islice
from pathlib import Path

from tvar._automaton.walk import Analysis
from tvar._cli.options import Run, add_language, add_tagset
from tvar._cli.progress import Status
from tvar._core.locating import locate
from tvar._core.morphology import Morphology
from tvar._format.names import COMPOUND_COST
from tvar._interop import export
from tvar._interop.layouts import tag_of
from tvar._interop.tagsets import convert
from tvar._io.errors import TvarError
from tvar._io.files import write_atomically

_LINES_AT_ONCE = 10_000


def configure_export(parser: argparse.ArgumentParser) -> Run:
    add = parser.add_argument
    add(
        "--format",
        choices=["att", "fst", "list", "unimorph"],
        default="att",
        help="AT&T text, an OpenFst file, lines of form, lemma and tag, or UniMorph (default: att)",
    )
    add(
        "--direction",
        choices=["analyze", "generate"],
        default="analyze",
        help="whether the transducer's input is the form or the lemma (default: analyze)",
    )
    add("--compounds", action="store_true", help="list the compounds that rules make, too")
    add("-o", "--output", type=Path, metavar="FILE", help="default: standard output")
    add_tagset(parser)
    add_language(parser)
    return _run


def _run(arguments: argparse.Namespace) -> int:
    morphology, inverted = Morphology(locate(arguments.lang)), arguments.direction == "generate"
    if inverted and arguments.format not in ("att", "fst"):
        raise TvarError("--direction goes only with --format att or fst")
    if arguments.tagset != "ud" and arguments.format != "list":
        raise TvarError("--tagset goes only with --format list")
    content: Iterable[bytes]
    if arguments.format == "fst":
        if arguments.output is None and sys.stdout.isatty():
            raise TvarError("an OpenFst file is binary; name a file with --output")
        content = [export.as_fst(morphology.file, inverted)]
    elif arguments.format == "att":
        lines = export.as_att(morphology.file, inverted)
        content = iter(lambda: "".join(islice(lines, _LINES_AT_ONCE)).encode(), b"")
    else:
        content = _listed(morphology, arguments)
    if arguments.output is None:
        sys.stdout.buffer.writelines(content)
    else:
        write_atomically(arguments.output, content)
    return 0


def _listed(morphology: Morphology, arguments: argparse.Namespace) -> Iterator[bytes]:
    tags: dict[tuple[str, int], str] = {}

    def tag(form: Analysis) -> str:
        if arguments.tagset != "ud":
            return tag_of(form, arguments.tagset)
        # The automaton keeps one object for each set of features.
        key = form.pos, id(form.feats)
        if key not in tags:
            own = "+".join([form.pos, *map("=".join, form.feats.items())])
            tags[key] = convert("unimorph", form).replace(",", ";") if is_unimorph else own
        return tags[key]

    is_unimorph = arguments.format == "unimorph"
    lines = export.unimorph_lines if is_unimorph else export.full_form_lines
    lemmas = export.lemmas(
        morphology.file, lambda cost: arguments.compounds or cost != COMPOUND_COST
    )
    with Status(arguments.output is not None or not sys.stdout.isatty()) as status:
        for number, lemma in enumerate(lemmas):
            status.show(f"wrote {number:,} of {len(lemmas):,} lemmas")
            yield "".join(lines(morphology.automaton.distinct_forms(lemma), tag)).encode()

"""`tvar export`."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Iterable
from pathlib import Path

from tvar._cli.options import Run, add_language, add_tagset, morphology_of
from tvar._cli.progress import Status
from tvar._core.morphology import Morphology
from tvar._interop.export import as_att, as_fst
from tvar._interop.form_lists import full_form_list, unimorph_list
from tvar._interop.layouts import UD
from tvar._io.errors import TvarError
from tvar._io.writing import check_outputs, write_atomically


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
    morphology = morphology_of(arguments)
    if arguments.direction == "generate" and arguments.format not in ("att", "fst"):
        raise TvarError("--direction goes only with --format att or fst")
    if arguments.tagset not in (None, UD) and arguments.format != "list":
        raise TvarError("--tagset goes only with --format list")
    is_shown = arguments.output is None and sys.stdout.isatty()
    if is_shown and arguments.format == "fst":
        raise TvarError("an OpenFst file is binary; name a file with --output")
    check_outputs([arguments.output], morphology.compiled.paths)
    with Status(not is_shown) as status:
        content = _content(arguments, morphology, status)
        if arguments.output is None:
            sys.stdout.buffer.writelines(content)
        else:
            write_atomically(arguments.output, content)
    return 0


def _content(
    arguments: argparse.Namespace, morphology: Morphology, status: Status
) -> Iterable[bytes]:
    file, inverted = morphology.compiled.dictionary, arguments.direction == "generate"
    match arguments.format:
        case "fst":
            return [as_fst(file, inverted)]
        case "att":
            return as_att(file, inverted)
        case "unimorph":
            return unimorph_list(morphology, arguments.compounds, status.show)
    return full_form_list(morphology, arguments.tagset or UD, arguments.compounds, status.show)

"""`tvar export`."""

from __future__ import annotations

import argparse
import contextlib
import sys
from collections.abc import Iterable
from pathlib import Path

from tvar._cli.options import Run, add_dictionary, add_tagset, morphology_of
from tvar._cli.progress import Status
from tvar._core.morphology import Morphology
from tvar._interop.affix_files import affix_files, forms_by_term
from tvar._interop.export import as_att, as_fst
from tvar._interop.form_lists import full_form_list, paradigms, unimorph_list
from tvar._interop.layouts import UD
from tvar._io.errors import TvarError
from tvar._io.writing import check_outputs, write_atomically, write_together
from tvar._text.tools import TextTools

_ENGINE_SUFFIXES = {"hunspell": (".aff", ".dic"), "postgresql": (".affix", ".dict")}
# Just above what a word gets that was never seen.
_ENGINE_CUT_OFF = 0.003


def configure_export(parser: argparse.ArgumentParser) -> Run:
    add = parser.add_argument
    add(
        "--format",
        choices=["att", "fst", "list", "unimorph", *_ENGINE_SUFFIXES],
        default="att",
        help="AT&T text, an OpenFst file, lines of form, lemma and tag, UniMorph, or the two files "
        "of a dictionary for a search engine, which --output names without a suffix (default: att)",
    )
    add(
        "--direction",
        choices=["analyze", "generate"],
        default="analyze",
        help="whether the transducer's input is the form or the lemma (default: analyze)",
    )
    add("--compounds", action="store_true", help="list the compounds that rules make, too")
    add(
        "--min-frequency",
        type=_frequency,
        metavar="N",
        help="leave out the words that occur less than N times in a million (default: "
        f"{_ENGINE_CUT_OFF} for a search engine, or else 0)",
    )
    add("-o", "--output", type=Path, metavar="FILE", help="default: standard output")
    add_tagset(parser)
    add_dictionary(parser)
    return _run


def _frequency(text: str) -> float:
    with contextlib.suppress(ValueError):
        if 0 <= float(text) <= 1e6:
            return float(text)
    raise argparse.ArgumentTypeError(f"expected a number from 0 to 1000000, not {text!r}")


def _run(arguments: argparse.Namespace) -> int:
    morphology = morphology_of(arguments)
    if arguments.format in ("att", "fst") and (arguments.extra or arguments.min_frequency):
        raise TvarError("a transducer is written as it is, without --extra or --min-frequency")
    if arguments.direction == "generate" and arguments.format not in ("att", "fst"):
        raise TvarError("--direction goes only with --format att or fst")
    if arguments.tagset not in (None, UD) and arguments.format != "list":
        raise TvarError("--tagset goes only with --format list")
    if arguments.format in _ENGINE_SUFFIXES:
        return _for_engine(arguments, morphology)
    is_shown = arguments.output is None and sys.stdout.isatty()
    if is_shown and arguments.format == "fst":
        raise TvarError("an OpenFst file is binary; name a file with --output")
    check_outputs([arguments.output], [*morphology.compiled.paths, *arguments.extra])
    with Status(not is_shown) as status:
        content = _content(arguments, morphology, status)
        if arguments.output is None:
            sys.stdout.buffer.writelines(content)
        else:
            write_atomically(arguments.output, content)
    return 0


def _for_engine(arguments: argparse.Namespace, morphology: Morphology) -> int:
    if arguments.output is None or arguments.output.is_dir():
        raise TvarError(
            f"--format {arguments.format} writes two files; name them with --output NAME"
        )
    suffixes = _ENGINE_SUFFIXES[arguments.format]
    name = arguments.output
    name = name.with_suffix("") if name.suffix in suffixes else name
    paths = [Path(f"{name}{suffix}") for suffix in suffixes]
    check_outputs(paths, [*morphology.compiled.paths, *arguments.extra])
    if not name.parent.is_dir():
        raise TvarError(f"cannot write {paths[0]}: there is no such folder")
    cut_off = _ENGINE_CUT_OFF if arguments.min_frequency is None else arguments.min_frequency
    finder = TextTools(morphology).term_finder
    with Status(True) as status:
        listed = paradigms(morphology, arguments.compounds, cut_off, status.show)
        forms = forms_by_term(listed, finder)
        if not forms:
            raise TvarError("no word is that frequent; lower --min-frequency")
        status.show(f"finding the affixes of {len(forms):,} terms")
        heading = (
            f"Search terms of {morphology.compiled.code}, by tvar. See its NOTICE for the licence."
        )
        files = affix_files(forms, finder, heading)
    write_together({path: text.encode() for path, text in zip(paths, files, strict=True)})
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
    listed = paradigms(morphology, arguments.compounds, arguments.min_frequency or 0, status.show)
    if arguments.format == "unimorph":
        return unimorph_list(morphology, listed)
    return full_form_list(morphology, arguments.tagset or UD, listed)

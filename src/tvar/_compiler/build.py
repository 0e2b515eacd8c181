"""The whole build: a description folder in, transducer files out."""

from __future__ import annotations

import gc
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from tvar._bundle import bundled
from tvar._compiler.lexicon import Lexicon, Progress, gather_lexicon
from tvar._compiler.tails import tail_stems
from tvar._errors import TvarError, reporting
from tvar._files import write_atomically
from tvar._format import bundle_path, guesser_path, numbers_path
from tvar._grammar.loader import load_description
from tvar._grammar.model import Description
from tvar._grammar.number_patterns import number_patterns
from tvar._grammar.number_rules import load_number_rules
from tvar._grammar.text_rules import load_text_rules

if TYPE_CHECKING:
    import pynini


def build(
    folder: Path,
    output: Path | None,
    progress: Progress,
    word_list: Path | None = None,
    report: Path | None = None,
) -> None:
    try:
        from tvar._compiler.openfst import serialize
    except ImportError:
        raise TvarError("compiling needs pynini; install 'tvar[compile]'") from None
    if output is not None and (output.is_dir() or not output.name):
        raise TvarError(f"cannot write {output}: it is a folder; name the .fst file")
    description = load_description(folder)
    output = output or Path("build", f"{description.language}.fst")
    load_text_rules(folder)
    files = {bundle_path(output): bundled(folder)}

    def keep(path: Path, fst: pynini.Fst) -> None:
        files[path] = serialize(fst)
        size = len(files[path]) / 1e6
        progress(f"compiled {path.name}: {fst.num_states():,} states, {size:.1f} MB")

    # Millions of long-lived tuples and no cycles: the collector would only waste time.
    gc.disable()
    try:
        # These are quick, so a mistake in them shows before the long part.
        if (numbers := number_transducer(folder, description)) is not None:
            keep(numbers_path(output), numbers)
        lexicon = gather_lexicon(folder, description, word_list, progress)
        if report:
            if lexicon.placement is None:
                raise TvarError("there is no word list to report on")
            write_atomically(report, lexicon.placement.report().encode())
        for path, fst in _word_transducers(description, lexicon, output):
            keep(path, fst)
    finally:
        gc.enable()
    for path in (guesser_path(output), numbers_path(output)):
        if path not in files:
            with reporting("remove", path):
                path.unlink(missing_ok=True)  # it would be of an older description
    for path, content in files.items():
        write_atomically(path, content)
    progress(f"wrote {output}")


def number_transducer(folder: Path, description: Description) -> pynini.Fst | None:
    from tvar._compiler.numbers import NumberCompiler

    rules = load_number_rules(folder, description.inventory)
    if rules is None:
        return None
    patterns = number_patterns(rules, description)
    return NumberCompiler(description.language, patterns, rules.marks).compile()


def _word_transducers(
    description: Description, lexicon: Lexicon, output: Path
) -> Iterator[tuple[Path, pynini.Fst]]:
    from tvar._compiler.transducers import Cascade

    if tails := tail_stems(description, lexicon.stems):
        yield guesser_path(output), Cascade(description, tails, []).compile()
    yield output, Cascade(description, lexicon.stems, lexicon.compounds).compile()

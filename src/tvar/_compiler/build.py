"""The whole build: a description folder in, transducer files out."""

from __future__ import annotations

import gc
import importlib
from pathlib import Path
from typing import TYPE_CHECKING

from tvar._compiler.background import in_background
from tvar._compiler.homographs import homograph_table
from tvar._compiler.lexicon import Lexicon, Progress, gather_lexicon
from tvar._compiler.tails import tail_stems
from tvar._compiler.words import template_table, word_table, words_of
from tvar._derivation.links import link_tables
from tvar._format import archive
from tvar._format.names import bundle_path, guesser_path, numbers_path
from tvar._grammar.derivation import load_patterns
from tvar._grammar.loader import load_description
from tvar._grammar.number_patterns import number_patterns
from tvar._grammar.number_rules import load_number_rules
from tvar._grammar.stems import FormIndex
from tvar._grammar.tagset_rules import load_tagset_rules
from tvar._grammar.text_rules import load_text_rules
from tvar._io.errors import TvarError, reporting
from tvar._io.files import write_atomically

if TYPE_CHECKING:
    import pynini

_STEMS_WORTH_A_PROCESS = 50_000


def build(
    folder: Path,
    output: Path | None,
    progress: Progress,
    word_list: Path | None = None,
    report: Path | None = None,
) -> None:
    try:
        importlib.import_module("pynini")
    except ImportError:
        raise TvarError("compiling needs pynini; install the extra 'tvar[compile]'") from None
    if output is not None and (output.is_dir() or not output.name):
        raise TvarError(f"cannot write {output}: it is a folder; name the .fst file")
    builder = _Builder(folder, output, progress)
    # Millions of long-lived tuples and no cycles: the collector would only waste time.
    gc.disable()
    try:
        files = builder.files(word_list, report)
    finally:
        gc.enable()
    for path in (guesser_path(builder.output), numbers_path(builder.output)):
        if path not in files:
            with reporting("remove", path):
                path.unlink(missing_ok=True)  # it would be of an older description
    for path, content in files.items():
        write_atomically(path, content)
    progress(f"wrote {builder.output}")


class _Builder:
    def __init__(self, folder: Path, output: Path | None, progress: Progress) -> None:
        """Reads all the rules, so that a mistake in any shows before the long part."""
        self._folder = folder
        self._progress = progress
        self._description = description = load_description(folder)
        self.output = output or Path("build", f"{description.language}.fst")
        self._text_rules = load_text_rules(folder)
        self._patterns = load_patterns(folder, description)
        load_tagset_rules(folder, description.inventory)
        self._number_rules = rules = load_number_rules(folder, description.inventory)
        self._number_patterns = number_patterns(rules, description) if rules else {}

    def files(self, word_list: Path | None, report: Path | None) -> dict[Path, bytes]:
        """The dictionary comes last, so that what goes with it is in place when it appears."""
        from tvar._compiler.transducers import Cascade

        lexicon = gather_lexicon(self._folder, self._description, word_list, self._progress)
        if report:
            if lexicon.placement is None:
                raise TvarError("there is no word list to report on")
            write_atomically(report, lexicon.placement.report().encode())
        is_large = len(lexicon.stems) > _STEMS_WORTH_A_PROCESS
        with in_background(
            lambda: {bundle_path(self.output): self._bundle(lexicon)}, is_large
        ) as bundle:
            files = self._small_transducers(lexicon)
            cascade = Cascade(self._description, lexicon.stems, lexicon.compounds)
            dictionary = self._serialized(self.output, cascade.compile())
            return files | bundle() | dictionary

    def _small_transducers(self, lexicon: Lexicon) -> dict[Path, bytes]:
        from tvar._compiler.numbers import NumberCompiler
        from tvar._compiler.transducers import Cascade

        description = self._description
        files: dict[Path, bytes] = {}
        if self._number_rules:
            marks = self._number_rules.marks
            compiler = NumberCompiler(description.language, self._number_patterns, marks)
            files |= self._serialized(numbers_path(self.output), compiler.compile())
        if tails := tail_stems(description, lexicon.stems):
            guesser = Cascade(description, tails, []).compile()
            files |= self._serialized(guesser_path(self.output), guesser)
        return files

    def _serialized(self, path: Path, fst: pynini.Fst) -> dict[Path, bytes]:
        from tvar._compiler.openfst import serialize

        content = serialize(fst)
        self._progress(
            f"compiled {path.name}: {fst.num_states():,} states, {len(content) / 1e6:.1f} MB"
        )
        return {path: content}

    def _bundle(self, lexicon: Lexicon) -> bytes:
        from tvar._compiler.derivation import derivations

        words = words_of(lexicon.stems)
        links = derivations(words, self._patterns)
        saved = sum(bool(word.relation) for word in words)
        self._progress(
            f"linked {len(links):,} words to their bases; {saved:,} need no entry of their own"
        )
        index = FormIndex(lexicon.stems if self._text_rules.accents else [], ignore_case=True)
        made = {
            archive.WORDS: word_table(words),
            archive.TEMPLATES: template_table(lexicon.stems, self._description.guessable),
            archive.HOMOGRAPHS: homograph_table(
                lexicon.frequencies, self._text_rules, lambda word: any(index.find(word))
            ),
            archive.AFFIXES: lexicon.affixes,
        }
        return archive.bundled(self._folder, made | link_tables(links))

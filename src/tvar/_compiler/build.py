"""The whole build: a description folder in, transducer files out."""

from __future__ import annotations

import gc
import importlib
import os
from collections.abc import Iterator
from contextlib import contextmanager
from operator import attrgetter
from pathlib import Path
from typing import TYPE_CHECKING

from tvar._compiler.background import in_background
from tvar._compiler.homographs import homograph_table
from tvar._compiler.importer.sources import word_list_files
from tvar._compiler.lexicon import Lexicon, Progress, unweighed_lexicon
from tvar._compiler.marking import Marker
from tvar._compiler.selection import Selection
from tvar._compiler.tails import tail_stems
from tvar._compiler.words import template_table, word_table, words_of
from tvar._core.index_file import index_content, index_file
from tvar._derivation.links import link_tables
from tvar._format.archive import AFFIXES, HOMOGRAPHS, TEMPLATES, WORDS, archived
from tvar._format.folders import description_files
from tvar._format.fst import parse_fst
from tvar._format.names import ARCHIVE, GUESSER, INDEX, NUMBERS, companion_paths
from tvar._grammar.derivation import load_patterns
from tvar._grammar.loader import load_description
from tvar._grammar.number_patterns import number_patterns
from tvar._grammar.number_rules import load_number_rules
from tvar._grammar.phrase_rules import load_phrase_rules
from tvar._grammar.speech_rules import load_speech_rules
from tvar._grammar.stems import Stem
from tvar._grammar.tagset_rules import load_tagset_rules
from tvar._grammar.text_rules import load_text_rules
from tvar._io.errors import TvarError, reporting
from tvar._io.writing import check_outputs, is_stream, write_atomically, write_together

if TYPE_CHECKING:
    import pynini

_STEMS_WORTH_A_PROCESS = 50_000
_KINDS_WORTH_A_PROCESS = 100
_COMMON_FORMS, _COMMON_LEMMAS = 300_000, 100_000
_DICTIONARY = ".fst"


def build(
    folder: Path,
    output: Path | None,
    progress: Progress,
    word_list: Path | None = None,
    report: Path | None = None,
    only: Selection | None = None,
) -> None:
    try:
        importlib.import_module("pynini")
    except ImportError:
        raise TvarError("compiling needs pynini; install the extra 'tvar[compile]'") from None
    builder = _Builder(folder, progress)
    output = output or Path("build", f"{builder.description.language}.fst")
    if os.path.isdir(output) or not output.name:
        raise TvarError(f"cannot write {output}: it is a folder; name the .fst file")
    paths = {suffix: Path(path) for suffix, path in companion_paths(output).items()}
    # Nothing lies beside a pipe.
    paths = ({} if is_stream(output) else paths) | {_DICTIONARY: output}
    inputs = [*description_files(folder), *word_list_files(word_list)]
    check_outputs([*paths.values(), report], inputs)
    with without_collecting():
        files = (
            builder.few_words(word_list, report, only) if only else builder.files(word_list, report)
        )
    # What this build lacks would be of an older description.
    obsolete = [path for suffix, path in paths.items() if suffix not in files]
    write_together({path: files[x] for x, path in paths.items() if x in files}, obsolete)
    progress(f"wrote {output}")


@contextmanager
def without_collecting() -> Iterator[None]:
    """Millions of long-lived tuples and few cycles: the collector would only waste time."""
    was_collecting = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_collecting:
            gc.enable()


class _Builder:
    def __init__(self, folder: Path, progress: Progress) -> None:
        """Reads all the rules, so that a mistake in any shows before the long part."""
        self._folder = folder
        self._progress = progress
        self.description = description = load_description(folder)
        self._text_rules = load_text_rules(folder)
        self._patterns = load_patterns(folder, description)
        load_tagset_rules(folder, description.inventory)
        load_phrase_rules(folder, description.inventory)
        self._number_rules = rules = load_number_rules(folder, description.inventory)
        if rules and not description.conventions.numerals:
            raise rules.kinds[0].where.error("no %numerals line says which kinds users may ask for")
        self._number_patterns = number_patterns(rules, description) if rules else {}
        kinds = {kind.name for kind in self._number_patterns}
        self._speech_rules = load_speech_rules(folder, kinds, description.inventory)

    def files(self, word_list: Path | None, report: Path | None) -> dict[str, bytes]:
        """The content of each file, by its suffix. Each step has a job for a second core."""
        has_many_kinds = len(self._number_patterns) > _KINDS_WORTH_A_PROCESS
        with in_background(self._numbers, has_many_kinds) as numbers:
            lexicon = unweighed_lexicon(self._folder, self.description, word_list, self._progress)
            self._check_spoken_words(lexicon)
            _write_report(lexicon, report)
            transducers = {NUMBERS: numbers()}

        is_large = len(lexicon.stems) > _STEMS_WORTH_A_PROCESS
        with in_background(lambda: self._needing_no_costs(lexicon), is_large) as uncosted:
            weighed = lexicon.weighed(self.description)
            stems = weighed.stems
            self._progress(f"weighed {len(stems):,} stems")
            transducers[GUESSER], tables = uncosted()

        marker = Marker(self.description, has_guesser=transducers[GUESSER] is not None)
        with in_background(lambda: self._archive(stems, tables, marker), is_large) as archive:
            files = {
                suffix: self._serialized(suffix, fst, marker)
                for suffix, fst in transducers.items()
                if fst is not None
            }
            files[_DICTIONARY] = self._serialized(_DICTIONARY, self._dictionary(weighed), marker)
            index = _index_of(files[_DICTIONARY], weighed)
            return _finished(files, archive(), index, marker)

    def few_words(
        self, word_list: Path | None, report: Path | None, only: Selection
    ) -> dict[str, bytes]:
        """A dictionary alone. Weights, guesses and links would need all the other words."""
        lexicon = unweighed_lexicon(self._folder, self.description, word_list, self._progress, only)
        _write_report(lexicon, report)
        marker = Marker(self.description, has_guesser=False)
        dictionary = self._serialized(_DICTIONARY, self._dictionary(lexicon), marker)
        index = _index_of(dictionary, lexicon)
        return _finished({_DICTIONARY: dictionary}, self._archived({}, marker), index, marker)

    def _check_spoken_words(self, lexicon: Lexicon) -> None:
        named = self._speech_rules.lemmas()
        for lemma in sorted(named.keys() - {stem.lemma for stem in lexicon.stems}):
            raise named[lemma].error(f"<{lemma}> is not the lemma of any word")

    def _numbers(self) -> pynini.Fst | None:
        from tvar._compiler.numbers import NumberCompiler

        if not self._number_rules:
            return None
        rules = self._number_patterns, self._number_rules.marks
        return NumberCompiler(self.description.language, *rules).compile()

    def _needing_no_costs(self, lexicon: Lexicon) -> tuple[pynini.Fst | None, dict[str, str]]:
        """The guesser, and some of the archive's tables."""
        from tvar._compiler.transducers import Cascade

        tails = tail_stems(self.description, lexicon.stems)
        has_accents = bool(self._text_rules.accents)
        return Cascade(self.description, tails, []).compile() if tails else None, {
            TEMPLATES: template_table(lexicon.stems, self.description),
            HOMOGRAPHS: homograph_table(
                lexicon.frequencies,
                self._text_rules,
                lambda word: has_accents and bool(lexicon.by_form.find(word)),
            ),
            AFFIXES: lexicon.affixes,
        }

    def _dictionary(self, lexicon: Lexicon) -> pynini.Fst:
        from tvar._compiler.transducers import Cascade

        return Cascade(self.description, lexicon.stems, lexicon.compounds).compile()

    def _serialized(self, suffix: str, fst: pynini.Fst, marker: Marker) -> bytes:
        from tvar._compiler.openfst import serialize

        marker.prepare(fst, with_conventions=suffix == _DICTIONARY)
        content = serialize(fst)
        size = f"{fst.num_states():,} states, {len(content) / 1e6:.1f} MB"
        self._progress(f"compiled {self.description.language}{suffix}: {size}")
        return content

    def _archive(self, stems: list[Stem], tables: dict[str, str], marker: Marker) -> bytes:
        from tvar._compiler.derivation import derivations

        words = words_of(stems)
        links = derivations(words, self._patterns)
        saved = sum(bool(word.relation) for word in words)
        self._progress(
            f"linked {len(links):,} words to their bases; {saved:,} need no entry of their own"
        )
        return self._archived({WORDS: word_table(words)} | tables | link_tables(links), marker)

    def _archived(self, tables: dict[str, str], marker: Marker) -> bytes:
        files = {name: text.encode() for name, text in tables.items() if text}
        for path in description_files(self._folder):
            with reporting("read", path):
                files[path.relative_to(self._folder).as_posix()] = path.read_bytes()
        return archived(files, marker.archive_comment)


def _index_of(dictionary: bytes, lexicon: Lexicon) -> bytearray:
    forms = sorted(lexicon.frequencies, key=lexicon.frequencies.__getitem__, reverse=True)
    lemmas = list(dict.fromkeys(x.lemma for x in sorted(lexicon.stems, key=attrgetter("cost"))))
    file = parse_fst(dictionary, "the new dictionary")
    return index_content(file, forms[:_COMMON_FORMS], lemmas[:_COMMON_LEMMAS])


def _finished(
    transducers: dict[str, bytes], archive: bytes, index: bytearray, marker: Marker
) -> dict[str, bytes]:
    contents = marker.marked(list(transducers.values()), archive)
    files = dict(zip([*transducers, ARCHIVE], contents, strict=True))
    return files | {INDEX: index_file(files[_DICTIONARY], index)}


def _write_report(lexicon: Lexicon, report: Path | None) -> None:
    if report:
        if lexicon.placement is None:
            raise TvarError("there is no word list to report on")
        write_atomically(report, lexicon.placement.report().encode())

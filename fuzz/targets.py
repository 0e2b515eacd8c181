"""What `fuzz/run` feeds: targets.py TARGET SAMPLE.fst CORPUS [libFuzzer's flags].

Anything but a result or a TvarError is a finding. A target does one job on a few hundred bytes in
memory, and what it does not vary is prepared once, so that it runs thousands of times a second.
"""

from __future__ import annotations

import contextlib
import copy
import io
import struct
import sys
import warnings
from collections.abc import Callable
from pathlib import Path

import atheris

NAME = sys.argv.pop(1)
# The native code reports its own coverage.
IS_NATIVE = NAME in ("dictionary", "numbers")
with contextlib.nullcontext() if IS_NATIVE else atheris.instrument_imports(include=["tvar"]):
    from tvar import TvarError
    from tvar._automaton.accents import LooseLookup
    from tvar._automaton.guessing import Guesses
    from tvar._automaton.lines import LineWriter
    from tvar._automaton.number_walk import NumberAutomaton
    from tvar._automaton.search import COST_TABLE_SIZE
    from tvar._compiler.importer.affixes import Affixes
    from tvar._compiler.importer.hunspell import Hunspell
    from tvar._compiler.importer.placement import Importer
    from tvar._compiler.importer.rules import Rules
    from tvar._core.automaton import Automaton
    from tvar._core.compiled import CompiledLanguage
    from tvar._core.features import Tagset
    from tvar._core.index_file import index_content, index_file
    from tvar._core.requests import request_for
    from tvar._format.archive import Archive, archived
    from tvar._format.conventions import conventions_of
    from tvar._format.fst import FstFile, parse_fst
    from tvar._grammar.derivation import load_patterns
    from tvar._grammar.loader import load_description
    from tvar._grammar.number_patterns import number_patterns
    from tvar._grammar.number_rules import load_number_rules
    from tvar._grammar.phrase_rules import load_phrase_rules
    from tvar._grammar.speech_rules import load_speech_rules
    from tvar._grammar.stems import StemMaker
    from tvar._grammar.tagset_rules import load_tagset_rules
    from tvar._grammar.text_rules import load_text_rules
    from tvar._io.code_pages import CodePages
    from tvar._io.decoding import decoded_chunks
    from tvar._io.errors import Location
    from tvar._io.reading import lines_of
    from tvar._text.conllu import read_sentences

SAMPLE = Path(__file__).parent / "sample"
COMPILED = CompiledLanguage(Path(sys.argv.pop(1)))
TAGSET = Tagset(COMPILED.dictionary.tags().values(), COMPILED)
NUMBERS = COMPILED.numbers()
WORDS = [NUMBERS.output_symbols[label].replace("<space>", " ") for label in range(1, 5)]
DESCRIPTION = load_description(SAMPLE)
MAKER = StemMaker(DESCRIPTION)
IMPORT_RULES = Rules(SAMPLE, DESCRIPTION)
COSTS = bytes([1]) * COST_TABLE_SIZE
STATE_BYTES, ARC_BYTES = 20, 16


class OneFile(Archive):
    def __init__(self, name: str, content: bytes) -> None:
        super().__init__("x", None)
        self.names, self._content = [name], content

    def read(self, name: str) -> bytes:
        return self._content


def sample(suffix: str) -> bytes:
    return (SAMPLE / f"a{suffix}").read_bytes()


def with_arrays(file: FstFile, data: bytes) -> FstFile:
    """The file with other states and arcs. They are on the heap, where overruns are seen."""
    changed = copy.copy(file)
    changed.data, changed.states_offset = data, 0
    changed.state_count = min(file.state_count, len(data) // STATE_BYTES)
    changed.arcs_offset = changed.state_count * STATE_BYTES
    changed.arc_count = (len(data) - changed.arcs_offset) // ARC_BYTES
    if changed.start >= changed.state_count:
        raise TvarError("the reader would have refused it")
    return changed


def dictionary(data: bytes) -> None:
    file = with_arrays(COMPILED.dictionary, data)
    content = index_content(file, ["nab", "cb"], ["ba", "cb"])
    automaton = Automaton(file, TAGSET, index_file(data, content))
    index, generator = automaton.index, automaton.generator
    request = request_for(automaton, {}, None, COMPILED.conventions)
    for word in ("nab", "Ba", "cb", "ca"):
        automaton.analyze(word), automaton.paths(word, True), generator.paradigm(word.lower())
        generator.select(word.lower(), request), LooseLookup(index, {ord("c"): "a"}).analyze(word)
    Guesses(index, [(0, "n", "cab")]).readings("cab")
    automaton.searcher.near("bc", [COSTS] * 2, COSTS[:2], COSTS, 1, 1)
    LineWriter(index, len, lambda reading: b"\t\n", str.encode, b"\t\n", False).print("cc cc x")


def numbers(data: bytes) -> None:
    automaton = NumberAutomaton(with_arrays(NUMBERS, data), WORDS, 2, 10**6)
    automaton.write(2001, 0), automaton.write(None, 1)
    tags = automaton.tag_set([0, 1])
    automaton.read_best("c ba", tags), automaton.read("c ba", tags)


def header(data: bytes) -> None:
    conventions = conventions_of(parse_fst(data, "x"))
    conventions.citation("N")


def empty_dictionary() -> bytes:
    start = COMPILED.dictionary.data[: COMPILED.dictionary.states_offset]
    counts = struct.pack("=qq", COMPILED.dictionary.state_count, COMPILED.dictionary.arc_count)
    return start.replace(counts, struct.pack("=qq", 1, 0)) + bytes(STATE_BYTES)


def archive(data: bytes) -> None:
    opened = Archive("x", data)
    for name in opened.names:
        opened.read(name)


def text(data: bytes) -> None:
    pages = CodePages(["iso-8859-2", "cp1250"], {"už", "síť"}.__contains__)
    list(read_sentences(lines_of(decoded_chunks(io.BytesIO(data), "x", pages), "x")))


def description(data: bytes) -> None:
    StemMaker(load_description(OneFile("a.tvar", data))).written()


def number_rules(data: bytes) -> None:
    if found := load_number_rules(OneFile("a.numbers", data), DESCRIPTION.inventory):
        number_patterns(found, DESCRIPTION)


RULE_READERS: dict[str, Callable[[Archive], object]] = {
    ".derive": lambda folder: load_patterns(folder, DESCRIPTION),
    ".text": load_text_rules,
    ".numbers": lambda folder: load_speech_rules(folder, ["cardinal"], DESCRIPTION.inventory),
    ".tagset": lambda folder: load_tagset_rules(folder, DESCRIPTION.inventory),
    ".phrases": lambda folder: load_phrase_rules(folder, DESCRIPTION.inventory),
    ".import": lambda folder: place("cba/Z", Rules(folder, DESCRIPTION)),
}


def rules(data: bytes) -> None:
    """The first byte says which kind of file the rest is."""
    suffix = list(RULE_READERS)[sum(data[:1]) % len(RULE_READERS)]
    RULE_READERS[suffix](OneFile(suffix, data[1:]))


def place(entry: str, by: Rules, affixes: Affixes | None = None) -> None:
    word_list = Hunspell(affixes or Affixes()).word_list([(Location("x", 1), entry)])
    Importer(by, MAKER, []).place(word_list, {})
    for listed in word_list.entries:
        word_list.forms_of(listed)


def word_list(data: bytes) -> None:
    """An entry, and then affix rules."""
    entry, *lines = data.decode(errors="replace").split("\n")
    place(entry, IMPORT_RULES, Affixes((Location("x", 1), line) for line in lines))


TARGETS = {
    "dictionary": (dictionary, [COMPILED.dictionary.data[COMPILED.dictionary.states_offset :]]),
    "numbers": (numbers, [NUMBERS.data[NUMBERS.states_offset :]]),
    "header": (header, [empty_dictionary()]),
    "archive": (archive, [archived({"a": b"aaaaaaaa"}, "")]),
    "text": (
        text,
        [b"1\tu\x9e" + b"\t_" * 8, "# síť".encode("iso-8859-2"), "# už".encode("utf-16")],
    ),
    "description": (description, [sample(".tvar")]),
    "number_rules": (number_rules, [sample(".numbers")]),
    "rules": (rules, [bytes([i]) + sample(suffix) for i, suffix in enumerate(RULE_READERS)]),
    "word_list": (word_list, [b"{,a}cba/Z\nSFX Z a c [bc]a"]),
}


def main() -> None:
    target, seeds = TARGETS[NAME]
    for number, seed in enumerate(seeds):
        target(seed)  # one that is refused would test nothing
        Path(sys.argv[1], f"seed-{number}").write_bytes(seed)

    def attempt(data: bytes) -> None:
        with contextlib.suppress(TvarError):
            target(data)

    warnings.simplefilter("ignore")
    atheris.Setup([*sys.argv, f"-max_len={2 * max(map(len, seeds)) + 64}"], attempt)
    atheris.Fuzz()


if __name__ == "__main__":
    main()

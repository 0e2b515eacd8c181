"""What `fuzz/run` feeds. Anything but a result or a TvarError is a finding."""

from __future__ import annotations

import contextlib
import mmap
import shutil
import sys
import tempfile
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["tvar"]):
    import tvar
    from tvar._automaton.walk import COST_TABLE_SIZE
    from tvar._compiler.lexicon import gather_lexicon
    from tvar._grammar.derivation import load_patterns
    from tvar._grammar.loader import load_description
    from tvar._grammar.number_patterns import number_patterns
    from tvar._grammar.number_rules import load_number_rules
    from tvar._grammar.tagset_rules import load_tagset_rules
    from tvar._grammar.text_rules import load_text_rules
    from tvar._interop.export import lemmas
    from tvar._numbers.api import Numbers
    from tvar._numbers.parsing import parse_words

SAMPLES = Path(__file__).parents[1] / "tests" / "data" / "format-1"
# Separates the files of one input.
NEXT_FILE = b"\n====\n"


def dictionary(data: bytes, folder: Path) -> None:
    (folder / "x.fst").write_bytes(data)
    language = tvar.load(folder / "x.fst")
    text = "matce nedoženu MINIKOČEK komusi Lenčin žene-li nůžek dohnat matka kdosi"
    for word in text.split():
        # A lookup that failed must leave the tables fit for the next.
        with contextlib.suppress(tvar.TvarError):
            language.analyze(word), language.paradigm(word), language.generate(word)
    language._morphology.line_writer(len, str.encode, False).print(text)
    costs = bytes([1]) * COST_TABLE_SIZE
    language._morphology.near("matec", [costs] * 5, costs[:5], costs, 1, 2)
    lemmas(language._morphology.file, bool)


def numbers(data: bytes, folder: Path) -> None:
    shutil.copy(SAMPLES / "numbers.fst", folder / "x.fst")
    (folder / "x.numbers.fst").write_bytes(data)
    transducer = Numbers(folder / "x.fst").transducer
    for form in transducer.forms[:8]:
        transducer.write(5_000_000_056, form)
    list(parse_words("pět miliard padesáti šesti", transducer))


def description(data: bytes, folder: Path) -> None:
    names = ["a.tvar", "a.numbers", "a.derive", "a.text", "a.tagset"]
    for name, content in zip(names, data.split(NEXT_FILE), strict=False):
        (folder / name).write_bytes(content)
    described = load_description(folder)
    load_patterns(folder, described)
    load_text_rules(folder)
    load_tagset_rules(folder, described.inventory)
    # These would load other packages.
    described.word_list = described.frequency_language = None
    gather_lexicon(folder, described, None, len)
    if rules := load_number_rules(folder, described.inventory):
        number_patterns(rules, described)


def word_list(data: bytes, folder: Path) -> None:
    shutil.copy(SAMPLES / "description" / "toy.tvar", folder)
    for name, content in zip(["a.dic", "a.aff", "a.import"], data.split(NEXT_FILE), strict=False):
        (folder / name).write_bytes(content)
    gather_lexicon(folder, load_description(folder), folder / "a.dic", len)


TARGETS = {
    "dictionary": (dictionary, ["toy.fst", "toy.guess.fst"]),
    "numbers": (numbers, ["numbers.numbers.fst"]),
    "description": (
        description,
        [
            "description/toy.tvar",
            "numbers/words.tvar numbers/toy.numbers",
            "family/words.tvar - family/toy.derive family/toy.text family/toy.tagset",
        ],
    ),
    "word_list": (word_list, ["toy.dic toy.aff description/toy.import"]),
}


def on_the_heap(descriptor: int, length: int, access: int) -> bytes:
    """Stands in for mmap, since AddressSanitizer does not watch the ends of a mapped file."""
    with open(descriptor, "rb", closefd=False) as stream:
        return stream.read()


def main() -> None:
    target, seeds = TARGETS[sys.argv.pop(1)]
    for number, names in enumerate(seeds):
        files = [b"" if name == "-" else (SAMPLES / name).read_bytes() for name in names.split()]
        Path(sys.argv[1], f"seed-{number}").write_bytes(NEXT_FILE.join(files))
    mmap.mmap = on_the_heap

    def attempt(data: bytes) -> None:
        with tempfile.TemporaryDirectory() as folder, contextlib.suppress(tvar.TvarError):
            target(data, Path(folder))

    atheris.Setup(sys.argv, attempt)
    atheris.Fuzz()


if __name__ == "__main__":
    main()

"""Measure tvar's analyses against any CoNLL-U files.

python benchmarks/accuracy.py FILE.conllu [FILE.conllu …] [--misses 20]
"""

from __future__ import annotations

import argparse
import sys
import time
import unicodedata
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import tvar
from tvar._core.compiled import CompiledLanguage
from tvar._core.morphology import Morphology
from tvar._interop.treebank import Treebank
from tvar._io.reading import read_lines
from tvar._text.conllu import parse_feats, read_sentences

# Treebanks disagree about these, so each group counts as one part of speech.
POS_GROUPS = {"PROPN": "NOUN", "AUX": "VERB", "DET": "PRON"} | dict.fromkeys(
    ["PART", "CCONJ", "SCONJ", "INTJ"], "ADV"
)
# Treebanks spell their lemmas either way.
PLAIN = str.maketrans({"ё": "е", "œ": "oe"})
PRAGUE_POSITIONS = 15
COMPARED = ("Case", "Number", "Gender", "Person", "Tense", "Mood", "Degree", "Polarity")
FIGURES = {
    "known": "has a reading",
    "lemma": "the gold lemma is among the readings",
    "reading": "so is the gold lemma with its part of speech and features",
    "guessed_lemma": "lemma, with guess=True",
    "guessed_reading": "reading, with guess=True",
    "first_lemma": "the first reading has the gold lemma, with guess=True",
}
IN_CONTEXT = {
    "tagged_lemma": "lenient: words only, in any letter case",
    "tagged_pos": "lenient: words only, with similar parts of speech as one",
    "tagged_tag": "lenient: that, and eight features where both sides state them",
}
AS_UD = {
    "ud_lemmas": "UD's measure of `tvar tag`: every token, exactly",
    "ud_upos": "the same",
    "ud_ufeats": "the same: all universal features, none missing and none extra",
}
# Those that the evaluation of the CoNLL 2018 shared task compares.
UNIVERSAL = {
    *("PronType", "NumType", "Poss", "Reflex", "Foreign", "Abbr", "Gender", "Animacy", "Number"),
    *("Case", "Definite", "Degree", "VerbForm", "Mood", "Tense", "Aspect", "Voice", "Evident"),
    *("Polarity", "Person", "Polite"),
}


class Gold(NamedTuple):
    form: str
    lemma: str
    pos: str
    xpos: str
    feats: dict[str, str]

    @property
    def counts(self) -> bool:
        """Alphabetic tokens do, but not foreign words and abbreviations."""
        is_word = self.form.isalpha() and self.pos not in ("X", "SYM", "PUNCT")
        return is_word and not self.feats.keys() & {"Foreign", "Abbr"}


def gold_sentences(path: Path) -> Iterator[list[Gold]]:
    for sentence in read_sentences(read_lines(path)):
        yield [Gold(*row[1:5], parse_feats(row[5])) for row in sentence.words]


def pos_group(pos: str) -> str:
    return POS_GROUPS.get(pos, pos)


def has_lemma(reading: tvar.Analysis, gold: Gold) -> bool:
    return reading.lemma.lower().translate(PLAIN) == gold.lemma.lower().translate(PLAIN)


def has_tag(reading: tvar.Analysis, gold: Gold) -> bool:
    """A feature counts where both sides state it; a gold value may list alternatives."""
    stated = [name for name in COMPARED if name in gold.feats and name in reading.feats]
    same_pos = pos_group(reading.pos) == pos_group(gold.pos)
    return same_pos and all(reading.feats[name] in gold.feats[name].split(",") for name in stated)


def measure(language: tvar.Language, words: list[Gold], misses_to_show: int) -> None:
    counts: Counter[str] = Counter()
    misses: Counter[str] = Counter()
    for gold in words:
        known, guessed = language.analyze(gold.form), language.analyze(gold.form, guess=True)
        counts["known"] += bool(known)
        counts["first_lemma"] += bool(guessed) and has_lemma(guessed[0], gold)
        counts["lemmas"] += len({reading.lemma for reading in guessed})
        for prefix, readings in [("", known), ("guessed_", guessed)]:
            right = [reading for reading in readings if has_lemma(reading, gold)]
            whole = any(has_tag(reading, gold) for reading in right)
            counts[f"{prefix}lemma"] += bool(right)
            counts[f"{prefix}reading"] += whole
            if not (whole or prefix):
                misses[f"{gold.form}\t{gold.lemma}\t{gold.pos}"] += 1
    for miss, count in misses.most_common(misses_to_show):
        print(f"{count}\t{miss}")
    print(f"{'words':16}{len(words):7}")
    for name, meaning in FIGURES.items():
        print(f"{name:16}{counts[name] / len(words):7.2%}  {meaning}")
    print(f"{'lemmas_per_word':16}{counts['lemmas'] / len(words):7.2f}")


def measure_in_context(language: tvar.Language, sentences: list[list[Gold]]) -> None:
    start = time.perf_counter()
    tagged = [language.tag([gold.form for gold in sentence]) for sentence in sentences]
    rate = sum(map(len, tagged)) / (time.perf_counter() - start)
    results: dict[str, list[bool]] = {}
    for sentence, readings in zip(sentences, tagged, strict=True):
        text = unicodedata.normalize("NFD", "\t".join(gold.form for gold in sentence))
        stripped = "".join(letter for letter in text if not unicodedata.combining(letter))
        restored = language.add_diacritics(stripped).split("\t")
        written = " ".join(gold.form for gold in sentence)
        results.setdefault("sentences_kept", []).append(language.add_diacritics(written) == written)
        for gold, reading, spelling in zip(sentence, readings, restored, strict=True):
            fitting = [
                r for r in language.analyze(gold.form) if has_lemma(r, gold) and has_tag(r, gold)
            ]
            found = {
                "tagged_lemma": has_lemma(reading, gold),
                "tagged_pos": pos_group(reading.pos) == pos_group(gold.pos),
                "tagged_tag": has_tag(reading, gold),
                "diacritics": spelling == gold.form,
            }
            if fitting and len(gold.xpos) == PRAGUE_POSITIONS:
                found["prague"] = any(r.prague == gold.xpos for r in fitting)
                found["prague_to_12"] = any(r.prague[:12] == gold.xpos[:12] for r in fitting)
            for name, result in found.items() if gold.counts else ():
                results.setdefault(name, []).append(result)
    for name, each in results.items():
        print(f"{name:16}{sum(each) / len(each):7.2%}  {IN_CONTEXT.get(name, '')}".rstrip())
    print(f"{'tokens_a_second':16}{rate:7.0f}")


def measure_as_ud(language: tvar.Language, sentences: list[list[Gold]]) -> None:
    treebank = Treebank(Morphology(CompiledLanguage(language.path)))
    counts: Counter[str] = Counter()
    for sentence in sentences:
        readings = language.tag([gold.form for gold in sentence])
        for gold, word in zip(sentence, map(treebank.reading, readings), strict=True):
            counts["ud_lemmas"] += gold.lemma in (word.lemma, "_")
            counts["ud_upos"] += word.pos == gold.pos
            counts["ud_ufeats"] += all(word.feats.get(x) == gold.feats.get(x) for x in UNIVERSAL)
    tokens = sum(map(len, sentences))
    print(f"{'tokens':16}{tokens:7}")
    for name, meaning in AS_UD.items():
        print(f"{name:16}{counts[name] / tokens:7.2%}  {meaning}")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("files", type=Path, nargs="+", metavar="FILE")
    parser.add_argument("--lang", default="cs", help="a language code or a compiled .fst")
    parser.add_argument("--misses", type=int, default=0, metavar="N", help="list the N commonest")
    arguments = parser.parse_args()
    try:
        sentences = [each for path in arguments.files for each in gold_sentences(path)]
        words = [gold for sentence in sentences for gold in sentence if gold.counts]
        if not words:
            raise tvar.TvarError("the files hold no words to measure on")
        measure(tvar.load(arguments.lang), words, arguments.misses)
        measure_in_context(tvar.load(arguments.lang), sentences)
        measure_as_ud(tvar.load(arguments.lang), sentences)
    except tvar.TvarError as error:
        print(f"accuracy: {error}", file=sys.stderr)
        return 2
    return 0


if __name__ == "__main__":
    sys.exit(main())

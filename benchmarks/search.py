"""How well and how fast words are found: python benchmarks/search.py FILE.conllu…

Takes the distinct nouns, adjectives and verbs of a treebank. Each is a query in lower case without
diacritics, and should find the other forms of its lemma as they are written, and no others.
"""

import argparse
import random
import subprocess
import sys
import tempfile
import time
import unicodedata
from collections import Counter, defaultdict
from pathlib import Path

import tvar

sys.path.append(str(Path(__file__).parents[1] / "tests"))
import engines

TOKENS, TOKENS_IN_LINE = 500_000, 15


def bare(text):
    letters = unicodedata.normalize("NFD", text.lower())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def lemmas_in(paths):
    found = defaultdict(set)
    for line in (line for path in paths for line in Path(path).read_text("utf-8").splitlines()):
        if line.partition("\t")[0].isdigit():
            _, form, lemma, pos, _, feats, *_ = line.split("\t")
            is_plain = not any(mark in feats for mark in ("Polarity=Neg", "Foreign", "Abbr"))
            if pos in ("NOUN", "PROPN", "ADJ", "VERB") and form.isalpha() and is_plain:
                found[form].add(bare(lemma))
    return found


def report(name, lemmas, terms_of):
    words = sorted({*lemmas, *map(bare, lemmas)})
    terms = dict(zip(words, terms_of(words), strict=True))
    by_term, by_lemma, counts = defaultdict(set), defaultdict(set), Counter()
    for form in lemmas:
        for index, keys in ((by_term, terms[form]), (by_lemma, lemmas[form])):
            for key in keys:
                index[key].add(form)
    for form in lemmas:
        found, wanted = (
            {other for key in keys for other in index[key] if bare(other) != bare(form)}
            for index, keys in ((by_term, terms[bare(form)]), (by_lemma, lemmas[form]))
        )
        counts.update(found=len(found), wanted=len(wanted), both=len(found & wanted))
    recall, precision = counts["both"] / counts["wanted"], counts["both"] / counts["found"]
    f1 = 2 * recall * precision / (recall + precision)
    print(f"{name}: recall {recall:.1%}, precision {precision:.1%}, F1 {f1:.1%}")


def seconds(work, *arguments):
    start = time.perf_counter()
    work(*arguments)
    return time.perf_counter() - start


def through_engines(lemmas, folder):
    files = folder / "cs.aff", folder / "cs.dic"
    print(f"export: {sum(path.stat().st_size for path in files) / 1e6:.1f} MB")
    if engines.lucene_jars():
        report("Lucene", lemmas, lambda words: engines.lucene(folder, words))
        print(f"  with Java's start, it loads in {seconds(engines.lucene, folder, ['a']):.1f} s")
    if engines.postgresql_programs():
        with engines.postgresql(*files) as run:
            query = "SELECT array_to_string(tsvector_to_array(to_tsvector('cs_tvar', '{}')), ' ');"
            report(
                "PostgreSQL", lemmas, lambda x: map(str.split, run("".join(map(query.format, x))))
            )
            print(f"  a connection loads it in {seconds(run, query.format('a')):.1f} s")


def speed():
    """Both start cold. majka gets the words already cut, and tvar gets lines of text."""
    import wordfreq
    from speed import open_majka

    frequencies = {
        w: f for w, f in wordfreq.get_frequency_dict("cs", "large").items() if w.isalpha()
    }
    words = random.Random(1).choices(list(frequencies), list(frequencies.values()), k=TOKENS)
    lines = [" ".join(words[at : at + TOKENS_IN_LINE]) for at in range(0, TOKENS, TOKENS_IN_LINE)]

    def each(work, items):
        for item in items:
            work(item)

    rounds = [
        (seconds(each, tvar.load().terms, lines), seconds(each, open_majka().find, words))
        for _ in range(3)
    ]
    ours, theirs = map(min, zip(*rounds, strict=True))
    print(f"terms: {TOKENS / ours:,.0f} words a second, {theirs / ours:.1f} times majka's analysis")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+")
    parser.add_argument(
        "--export", type=Path, help="a folder with cs.aff and cs.dic, if made already"
    )
    arguments = parser.parse_args()
    lemmas, cs = lemmas_in(arguments.files), tvar.load()
    report("terms", lemmas, lambda words: [cs.terms(word)[0] for word in words])
    with tempfile.TemporaryDirectory() as folder:
        if not arguments.export:
            command = ["-m", "tvar", "export", "--format", "hunspell", "-o", f"{folder}/cs"]
            subprocess.run([sys.executable, *command], check=True)
        through_engines(lemmas, arguments.export or Path(folder))
    speed()


if __name__ == "__main__":
    main()

"""Measures `inflect` on rows of text, features, answers and kind, or `join` on CoNLL-U files."""

import argparse
import re
from itertools import pairwise
from pathlib import Path

import tvar
from tvar._io.reading import read_lines
from tvar._text.conllu import FORM, UPOS, read_sentences


def share(verdicts):
    return f"{sum(verdicts) / len(verdicts):.1%}"


def names(cs, paths):
    plain, hinted, sure = [], [], []
    for _, line in (each for path in paths for each in read_lines(path) if each[1]):
        text, feats, answers, kind = line.split("\t")
        found = cs.inflection(text, feats)
        plain.append(found.text in answers.split("/"))
        hinted.append(cs.inflect(text, feats, kind=kind) in answers.split("/"))
        sure.append(found.sure)
    when_sure = [right for right, is_sure in zip(plain, sure, strict=True) if is_sure]
    print(f"{len(plain):,} rows: right {share(plain)}, with the kind {share(hinted)}")
    print(f"sure {share(sure)}, and then right {share(when_sure)}")


def prepositions(cs, paths):
    verdicts = [
        cs.join(first[FORM][0], second[FORM]) == f"{first[FORM]} {second[FORM]}"
        for path in paths
        for sentence in read_sentences(read_lines(path))
        for first, second in pairwise(sentence.words)
        if first[UPOS] == "ADP" and re.fullmatch("[ksvz]e?", first[FORM]) and second[FORM].isalpha()
    ]
    print(f"{len(verdicts):,} prepositions: as the text has them {share(verdicts)}")


def main():
    measures = {"names": names, "prepositions": prepositions}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("measure", choices=measures)
    parser.add_argument("files", nargs="+", type=Path)
    arguments = parser.parse_args()
    measures[arguments.measure](tvar.load("cs"), arguments.files)


if __name__ == "__main__":
    main()

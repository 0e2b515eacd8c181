"""Trains a model on CoNLL-U.

A treebank's tag need not be one of the transducer's, so the readings that are nearest to it all
count as right, and training shares the credit among them.
"""

from __future__ import annotations

import random
from collections.abc import Callable, Sequence

from tvar._automaton.walk import Analysis
from tvar._io.errors import TvarError
from tvar._io.letters import plain
from tvar._io.limits import LONGEST_SENTENCE
from tvar._text.conllu import FEATS, FORM, LEMMA, UPOS, Sentence, parse_feats
from tvar._text.features import lattice
from tvar._text.model import DIACRITICS, TAGGING, Weights, serialized
from tvar._text.tools import TextTools

# After each round, the features that weigh less than this are dropped.
_THRESHOLDS = (None, None, 0.1, 0.15, 0.2, 0.2, None, None)
# A small model needs all that it has.
_FEW_FEATURES = 20_000
_RATE = 0.125


def train(tools: TextTools, sentences: list[Sentence], progress: Callable[[str], None]) -> bytes:
    gold = [words[:LONGEST_SENTENCE] for sentence in sentences if (words := sentence.words)]
    if not any(row[UPOS] != "_" for words in gold for row in words):
        raise TvarError("the files hold no tagged words to train on")
    parts = {}
    for part, spelled in ((TAGGING, str), (DIACRITICS, tools.edits.stripped)):
        parts[part] = weights = Weights(tools.morphology.tagset, learning=True)
        tagger = tools.tagger(part, weights)
        examples = []
        for words in gold:
            described = tagger.describe([spelled(plain(row[FORM])) for row in words])
            wrong = [_wrong(each.readings, row) for each, row in zip(described, words, strict=True)]
            examples.append((lattice(described), wrong))
        chance = random.Random(1)
        for number, threshold in enumerate(_THRESHOLDS, 1):
            progress(f"{part}: round {number} of {len(_THRESHOLDS)}")
            chance.shuffle(examples)
            for sentence, wrong in examples:
                weights.chain.learn(sentence, wrong, _RATE)
            if threshold and weights.chain.size > _FEW_FEATURES:
                weights.chain.prune(threshold)
    return serialized(parts)


def _wrong(readings: Sequence[Analysis], gold: list[str]) -> list[int]:
    """The readings that fit a word of the treebank less well than the best one does."""
    feats = {name: value.split(",") for name, value in parse_feats(gold[FEATS]).items()}

    def fit(reading: Analysis) -> tuple[bool, int]:
        clashes = sum(
            value not in feats[name] for name, value in reading.feats.items() if name in feats
        )
        same_lemma = reading.lemma.lower() == gold[LEMMA].lower()
        score = 3 * same_lemma + 4 * (reading.pos == gold[UPOS]) - clashes
        return reading.form == plain(gold[FORM]), score

    fits = list(map(fit, readings))
    best = max(fits)
    return [index for index, each in enumerate(fits) if each < best]

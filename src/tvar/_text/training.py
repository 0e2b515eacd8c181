"""Trains a model on CoNLL-U, and on untagged text.

A treebank's tag need not be one of the transducer's, so the readings that are nearest to it all
count as right, and training shares the credit among them.
"""

from __future__ import annotations

import random
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, partial

from tvar._automaton.analysis import Analysis
from tvar._automaton.chain import Lattice
from tvar._io.errors import TvarError
from tvar._io.letters import plain
from tvar._io.limits import LONGEST_SENTENCE
from tvar._text.conllu import FEATS, FORM, LEMMA, UPOS, Sentence, parse_feats
from tvar._text.hiding import Exercise, Hider
from tvar._text.model import DIACRITICS, TAGGING, Weights, serialized
from tvar._text.tagger import Tagger
from tvar._text.tools import TextTools

# Each round has all the tagged sentences and its own share of the untagged ones.
_ROUNDS = 5
# After this round, the features that matter less than their part's threshold are dropped.
_PRUNING_ROUND = 4
_THRESHOLDS = {TAGGING: 0.14, DIACRITICS: 0.06}
# A small model needs all that it has.
_FEW_FEATURES = 20_000
_TAGGED_RATE, _UNTAGGED_RATE = 0.04, 0.06
_DROPOUT = 0.35

_Example = tuple[Lattice, list[list[int]]]


def untagged_sentences(tools: TextTools, chunks: Iterable[str]) -> Iterator[list[str]]:
    """The tokens of those sentences whose small words are all known, and so rightly spelt."""

    @cache
    def is_known(token: str) -> bool:
        return not (token.isalpha() and token.islower()) or bool(tools.morphology.analyze(token))

    for pieces in tools.tokenizer.sentences(chunks):
        tokens = [sys.intern(plain(piece.text)) for piece in pieces]
        if tokens[0] and all(map(is_known, tokens)):
            yield tokens


def train(
    tools: TextTools,
    sentences: list[Sentence],
    untagged: list[list[str]],
    progress: Callable[[str], None],
) -> bytes:
    gold = [words[:LONGEST_SENTENCE] for sentence in sentences if (words := sentence.words)]
    if not any(row[UPOS] != "_" for words in gold for row in words):
        raise TvarError("the files hold no tagged words to train on")
    parts = {x: Weights(tools.morphology.tagset, learning=True) for x in (TAGGING, DIACRITICS)}
    _train(parts[TAGGING], tools, TAGGING, gold, untagged, progress)
    parts[DIACRITICS].start_from(parts[TAGGING])
    _train(parts[DIACRITICS], tools, DIACRITICS, gold, untagged, progress)
    return serialized(parts)


def _train(
    weights: Weights,
    tools: TextTools,
    part: str,
    gold: list[list[list[str]]],
    untagged: list[list[str]],
    progress: Callable[[str], None],
) -> None:
    chance = random.Random(1)
    tagger, chain = tools.tagger(part, weights), weights.chain
    spelled: Callable[[str], str] = str if part == TAGGING else tools.edits.stripped
    examples: list[_Example] = []
    for words in gold:
        described = tagger.describe([spelled(plain(row[FORM])) for row in words])
        wrong = [_wrong(each.readings, row) for each, row in zip(described, words, strict=True)]
        examples.append((Lattice(described), wrong))
    exercise = partial(_stripped, tools, tagger)
    if part == TAGGING:
        exercise = partial(
            _hidden, tools, tagger, Hider(tools.morphology, weights.describer, chance)
        )
    for number in range(1, _ROUNDS + 1):
        progress(f"{part}: round {number} of {_ROUNDS}")
        items: list[_Example | list[str]] = [*examples, *untagged[number - 1 :: _ROUNDS]]
        chance.shuffle(items)
        for item in items:
            if isinstance(item, tuple):
                chain.learn(*item, _TAGGED_RATE, _DROPOUT)
            else:
                asked, answers = zip(*exercise(item), strict=True)
                if any(answers):
                    chain.learn(Lattice(asked), list(answers), _UNTAGGED_RATE, _DROPOUT)
        if number == _PRUNING_ROUND and chain.size > _FEW_FEATURES:
            chain.prune(_THRESHOLDS[part])


def _hidden(tools: TextTools, tagger: Tagger, hider: Hider, tokens: list[str]) -> list[Exercise]:
    words = [word for group in tools.words_in(tokens) for word in group]
    return hider.exercise(words, tagger.describe(words))


def _stripped(tools: TextTools, tagger: Tagger, tokens: list[str]) -> list[Exercise]:
    """Any text shows its own diacritics."""
    found = []
    for token, word in zip(
        tokens, tagger.describe(list(map(tools.edits.stripped, tokens))), strict=True
    ):
        wrong = [i for i, reading in enumerate(word.readings) if reading.form != token]
        found.append((word, wrong if len(wrong) < len(word.readings) else []))
    return found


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

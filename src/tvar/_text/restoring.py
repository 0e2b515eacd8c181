"""Restores diacritics where their writer has left them out, and nowhere else."""

from __future__ import annotations

import math
import re
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from tvar._core.morphology import Morphology
from tvar._io.letters import in_case_of, plain
from tvar._text.diacritics import Accents
from tvar._text.edits import Edits
from tvar._text.tagger import Tagger
from tvar._text.tokens import Piece

_REMEMBERED_WORDS = 20_000
# How many sentences on each side show the habit of a writer.
_NEIGHBOURS = 4
# Those that may be waiting for their neighbours, and the neighbours before them.
REMEMBERED_SENTENCES = 2 * _NEIGHBOURS
# With no sign either way, a sentence stays unless it is this much likelier with diacritics.
_ODDS_OF_CHANGE = 20
# In nats. The dearer a spelling, the likelier it is some word that the dictionary lacks.
_COMMON, _RARE = 12.5, 16.0
# A sentence with this share of unknown small words is in another language.
_FOREIGN_SHARE = 0.25


class _Kind(Enum):
    OTHER = auto()
    ACCENTED = auto()
    WORD = auto()
    # No word as it stands, but a common or a rare one with diacritics.
    BARE = auto()
    RARE = auto()
    # The same, but perhaps right as it stands: very rare, a name, or an abbreviation.
    DOUBTFUL = auto()
    # In small letters, and no word in any spelling.
    UNKNOWN = auto()


class _Sentence(NamedTuple):
    pieces: list[Piece]
    words: list[str]
    kinds: list[_Kind]
    # Above zero if it shows that its writer types diacritics, and below if it shows the opposite.
    habit: int


class Restorer:
    def __init__(
        self,
        morphology: Morphology,
        accents: Accents,
        edits: Edits,
        tagger: Tagger,
        contractions: Iterable[str],
    ) -> None:
        self._morphology = morphology
        self._accents = accents
        self._stripped = edits.stripped
        self._tagger = tagger
        # Words that the rules have, and the dictionary has not.
        self._contractions = {edits.stripped(word): word for word in contractions}
        self._kind = lru_cache(_REMEMBERED_WORDS)(self._find_kind)

    def restored(self, sentences: Iterable[list[Piece]]) -> Iterator[str]:
        """The text of each sentence. One that shows no habit waits for those after it."""
        waiting: deque[_Sentence] = deque()
        before: deque[int] = deque(maxlen=_NEIGHBOURS)

        def first_text() -> str:
            sentence = waiting.popleft()
            around = sum(before) + sum(each.habit for each in waiting)
            before.append(sentence.habit)
            tokens = self._tokens(sentence, sentence.habit or around)
            return "".join(p.gap + token for p, token in zip(sentence.pieces, tokens, strict=True))

        for pieces in sentences:
            waiting.append(self._examined(pieces))
            while waiting and (waiting[0].habit or len(waiting) > _NEIGHBOURS):
                yield first_text()
        while waiting:
            yield first_text()

    def _examined(self, pieces: list[Piece]) -> _Sentence:
        words = [plain(piece.text) for piece in pieces]
        kinds = list(map(self._kind, words))
        first = next((i for i, kind in enumerate(kinds) if kind != _Kind.OTHER), 0)
        for i, word in enumerate(words):
            # Inside a sentence, a capital may as well be a foreign name's.
            if kinds[i] in (_Kind.BARE, _Kind.RARE) and i > first and word[0].isupper():
                kinds[i] = _Kind.DOUBTFUL
        accented, unknown = kinds.count(_Kind.ACCENTED), kinds.count(_Kind.UNKNOWN)
        bare = kinds.count(_Kind.BARE) + kinds.count(_Kind.RARE)
        if unknown > 1 and unknown >= max(bare, _FOREIGN_SHARE * sum(map(str.isalpha, words))):
            return _Sentence(pieces, words, [_Kind.OTHER] * len(words), 0)
        # A pasted name or a phone's correction brings an accent into text that has no other.
        habit = -1 if bare > 2 * accented else int(accented > 0)
        return _Sentence(pieces, words, kinds, habit)

    def _find_kind(self, word: str) -> _Kind:
        if not word.replace("-", "").isalpha():
            return _Kind.OTHER
        if word != self._stripped(word):
            return _Kind.ACCENTED
        if self._morphology.analyze(word):
            return _Kind.WORD
        if word.lower() in self._contractions:
            return _Kind.BARE
        cost, reading = self._accents.candidates(word)[0]
        if reading.form != word:
            if cost > _RARE or "Abbr" in reading.feats:
                return _Kind.DOUBTFUL
            return _Kind.BARE if cost <= _COMMON else _Kind.RARE
        # A name in small letters is as likely a foreign word, unless it is a common name.
        is_name = not reading.guessed and cost <= _COMMON
        return _Kind.UNKNOWN if word.islower() and not is_name else _Kind.WORD

    def _tokens(self, sentence: _Sentence, habit: int) -> list[str]:
        pieces, words, kinds, _ = sentence
        mended = (_Kind.BARE, _Kind.RARE, *(() if habit > 0 else (_Kind.WORD, _Kind.DOUBTFUL)))
        places = [i for i, kind in enumerate(kinds) if kind in mended]
        tokens = [piece.text for piece in pieces]
        spellings = self._spellings(words) if places else []
        changes = {}
        for i in places:
            best = max(spellings[i], key=spellings[i].__getitem__)
            if best == words[i] and kinds[i] == _Kind.BARE:
                best = in_case_of(best, self._contractions.get(best.lower(), best))
            if best != words[i] and not self._is_foreign(sentence, i):
                changes[i] = best
        if not habit:
            kept = math.prod(spellings[i].get(words[i], 0) for i in changes)
            if kept * _ODDS_OF_CHANGE > math.prod(
                spellings[i].get(x, 1) for i, x in changes.items()
            ):
                return tokens
        for i, spelling in changes.items():
            tokens[i] = _with_letters_of(tokens[i], spelling)
        return tokens

    def _spellings(self, words: Sequence[str]) -> list[dict[str, float]]:
        """For each word, how likely its spellings are: the sums over their readings."""
        found = []
        for readings, shares in self._tagger.weigh(words):
            totals: dict[str, float] = {}
            for reading, share in zip(readings, shares or [1], strict=True):
                totals[reading.form] = totals.get(reading.form, 0) + share
            found.append(totals)
        return found

    def _is_foreign(self, sentence: _Sentence, index: int) -> bool:
        """Between two unknown words, or rare and beside one: pip install."""
        beside = [
            *sentence.kinds[max(0, index - 1) : index],
            *sentence.kinds[index + 1 : index + 2],
        ]
        return beside.count(_Kind.UNKNOWN) > (sentence.kinds[index] in (_Kind.WORD, _Kind.BARE))


def _with_letters_of(token: str, spelling: str) -> str:
    """Keeps the soft hyphens and other invisible marks of a token."""
    letters = iter(spelling)
    return re.sub(r"[\w-]", lambda found: next(letters, found[0]), token)

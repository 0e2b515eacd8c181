"""Finds where sentences end in a stream of tokens."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Sequence

from tvar._automaton.analysis import Analysis
from tvar._core.reading_tests import passes
from tvar._format.conventions import Conventions
from tvar._grammar.text_rules import Follower, TextRules
from tvar._io.letters import plain, without_invisible
from tvar._io.limits import LONGEST_SENTENCE
from tvar._text.tokens import Piece

_BLANK_LINE = re.compile(r"\n\s*\n|\r\s*\r|\u2029")
_ENDS = ".!?…"
_CLOSING_BRACKETS = ")]"
_OPENING_BRACKETS_AND_DASHES = "([–—-"
_EMOJI = re.compile("[\u2600-\u27bf\U0001f300-\U0001faff]")
_EMOTICON = re.compile(r"[:;]-?[)(DP]+")
_ROMAN = re.compile("[IVXLC]{2,}")
_LONGEST_ORDINAL = 3
# The tokens that are looked at before a possible end.
_CONTEXT = 12
_NOMINAL = ("NOUN", "PROPN", "ADJ")
# No name is one of these, so with a capital they start a sentence.
_GRAMMATICAL = ("ADP", "ADV", "AUX", "CCONJ", "DET", "PART", "PRON", "SCONJ")


class Splitter:
    def __init__(
        self,
        analyze: Callable[[str], Sequence[Analysis]],
        rules: TextRules,
        conventions: Conventions,
    ) -> None:
        self._analyze = analyze
        self._rules = rules
        self._has_ordinal_dot = conventions.has_ordinal_dot
        self._capitalized = conventions.capitalized
        self._closers = {*conventions.closing_quotes, *_CLOSING_BRACKETS}
        self._openers = {*conventions.opening_quotes, *_OPENING_BRACKETS_AND_DASHES}

    def sentences(self, pieces: Iterable[Piece]) -> Iterator[list[Piece]]:
        sentence: list[Piece] = []
        # One character says too little, so it waits for the next token: V Praze, or V. Novák.
        waiting: list[Piece] = []
        for piece in pieces:
            if waiting:
                if self._starts_sentence(sentence, waiting[0], piece.text):
                    yield sentence
                    sentence = []
                sentence.append(waiting.pop())
            if sentence and _must_end(sentence, piece):
                yield sentence
                sentence = []
            elif sentence and _may_end(sentence[-1], piece):
                if len(piece.text) == 1:
                    waiting.append(piece)
                    continue
                if self._starts_sentence(sentence, piece, ""):
                    yield sentence
                    sentence = []
            sentence.append(piece)
        if waiting and self._starts_sentence(sentence, waiting[0], ""):
            yield sentence
            sentence = []
        if sentence or waiting:
            yield sentence + waiting

    def certain_start(self, pieces: list[Piece]) -> int:
        """The index of the first token that starts a sentence wherever the one before began.

        It is past the end if there is none.
        """
        for index in range(_CONTEXT, len(pieces)):
            before, piece = pieces[index - _CONTEXT : index], pieces[index]
            if _must_end(before, piece):
                return index
            # A small letter depends on the sentence's first word, and a lone one on the next.
            is_plain = len(piece.text) > 1 and not piece.text[0].islower()
            if is_plain and _may_end(before[-1], piece) and all(each.text for each in before):
                endings = (before[start:] for start in range(_CONTEXT))
                if all(self._starts_sentence(ending, piece, "") for ending in endings):
                    return index
        return len(pieces)

    def _starts_sentence(self, sentence: list[Piece], piece: Piece, then: str) -> bool:
        """`then` is the token after a piece of one character."""
        before, first = sentence[-_CONTEXT:], piece.text[0]
        end = self._last_of_text(before)
        if before[end].text[0] not in _ENDS:
            return False
        if first.islower():
            return sentence[0].text.islower() and self._ends_plainly(before)
        if first in self._openers:
            if then[:1].islower() and first not in self._closers and _is_aside(piece):
                return False
        elif not (first.isupper() or first.isdigit()):
            return False
        is_dot = end == len(before) - 1 and before[end].text == "." and not before[end].is_spaced
        if not (is_dot and end):
            return True
        is_initial = then == "." and first.isupper()
        return not self._owns_dot(before[:end], plain(piece.text), is_initial)

    def _last_of_text(self, before: list[Piece]) -> int:
        """The index of the last token but for closing marks and smileys."""
        end = len(before) - 1
        for start in range(max(end - 4, 1), end):
            if before[start].is_spaced and _EMOTICON.fullmatch(_joined(before[start:])):
                end = start - 1
        while end and (before[end].text in self._closers or _EMOJI.match(before[end].text)):
            end -= 1
        return end

    def _ends_plainly(self, before: list[Piece]) -> bool:
        """For those who write no capitals: a mark that can be nothing but the end."""
        if before[-1].text != "." or len(before) == 1:
            return before[-1].text in ("?", "!")
        word = plain(before[-2].text)
        is_abbreviation = word in self._rules.abbreviations or self._analyze(f"{word}.")
        return self._is_plain_word(word) and not is_abbreviation

    def _owns_dot(self, before: list[Piece], following: str, is_initial: bool) -> bool:
        """Whether a dot belongs to an ordinal, an abbreviation or an initial before it."""
        word = plain(before[-1].text)
        if word.isdigit() or _ROMAN.fullmatch(word):
            return self._is_ordinal(before, following)
        followers = self._rules.abbreviations.get(word) or self._rules.abbreviations.get(
            word.lower(), []
        )
        if any(self._fits(following, each) for each in followers if any(each)):
            return True
        readings = self._analyze(f"{word}.")
        lemma = readings[0].lemma if readings else word
        if not self._rules.ends_sentence.isdisjoint([word, lemma, *_dotted_runs(before)]):
            return following[0].isdigit() or following == "(" or (is_initial and len(word) == 1)
        if not all(map(any, followers)):
            return True
        if len(word) == 1 and word.isalpha():
            is_unit = word.islower() and len(before) > 1 and before[-2].text[-1].isdigit()
            if is_unit and not is_initial and self._is_common(following):
                return False
            return word.islower() or is_initial or self._is_initial(before, following)
        if readings and self._is_plain_word(word):
            return following[0].isdigit() or self._is_ungoverned(before)
        return bool(readings)

    def _fits(self, following: str, follower: Follower) -> bool:
        if follower.pattern:
            return bool(follower.pattern.fullmatch(following))
        readings = self._analyze(following)
        if not readings or len(following) == 1:
            return following.isalpha() and not readings  # an unknown word is a name
        if readings[0].pos in _GRAMMATICAL:
            return False
        names = [reading for reading in readings if reading.pos == "PROPN"]
        return any(passes(reading, follower.tests) for reading in [readings[0], *names[:1]])

    def _is_ungoverned(self, before: list[Piece]) -> bool:
        """Whether the last word, read in full, cannot follow the preposition before it."""
        previous, cases = self._previous(before), _cases(self._analyze(plain(before[-1].text)))
        return bool(previous) and previous[0].pos == "ADP" and not _cases(previous, "ADP") & cases

    def _is_initial(self, before: list[Piece], following: str) -> bool:
        readings = self._analyze(following)
        if not readings or len(before) == 1:  # a name, or the letter of an item in a list
            return True
        is_name = any(reading.pos == "PROPN" for reading in readings)
        return readings[0].pos not in _GRAMMATICAL and (is_name or not self._is_labelled(before))

    def _is_ordinal(self, before: list[Piece], following: str) -> bool:
        number = before[-1]
        is_short = len(number.text) <= _LONGEST_ORDINAL or not number.text.isdigit()
        starts_item = len(before) > 1 and ("\n" in number.gap or before[-2].text == ":")
        if len(before) == 1 or (starts_item and number.is_spaced and _counts_items(number)):
            return True
        if not (self._has_ordinal_dot and is_short):
            return False
        if following[0].isdigit():
            return number.is_spaced or before[-2].text not in ("/", ":")  # a date
        if not number.is_spaced and before[-2].text in ("/", ":", "-"):
            return False  # a reference, a score or a time
        if not number.text.isdigit() and not self._follows_name(before):
            # A Roman numeral is an ordinal, and only a ruler's comes last.
            return any(r.pos in ("NOUN", "ADJ") for r in self._analyze(following)[:1])
        return not self._is_labelled(before) and self._is_counted(before, following)

    def _is_counted(self, before: list[Piece], following: str) -> bool:
        """Whether a word with a capital is what the number before it counts."""
        previous, readings = self._previous(before), self._analyze(following)
        is_nominal = bool(readings) and readings[0].pos in _NOMINAL
        if before[-2].text == "." and len(before) > 2:
            if before[-3].text.isdigit():
                return False  # the month of a date
            if not before[-1].is_spaced:
                return is_nominal  # a heading in an outline: B.II.1.
        if before[-2].text in self._openers and not before[-1].is_spaced:
            return is_nominal or not readings
        if following.isupper() and len(following) > 1:
            return is_nominal or not readings
        if not is_nominal:
            return False
        pos, is_adjective = previous[0].pos if previous else "", readings[0].pos == "ADJ"
        singular = [r for r in readings if r.pos in _NOMINAL and r.feats.get("Number") != "Plur"]
        # Where every noun has a capital, that is no sign of a new sentence.
        if any(r.pos in self._capitalized for r in singular[: None if pos == "ADP" else 1]):
            return True
        if pos == "ADP":
            is_governed = bool(_cases(singular) & _cases(previous, "ADP"))
            return is_governed and (is_adjective or "Nom" not in _cases(readings))
        if pos == "PROPN" and not before[-1].text.isdigit():  # a ruler's epithet
            return (
                is_adjective
                and "Sup" not in readings[0].feats.values()
                and _agree(previous, singular)
            )
        if pos in ("ADJ", "DET"):
            return _agree(previous, singular)
        if is_adjective:
            # After a subject and its copula, the number is a value.
            return pos not in ("PRON", "ADV", "PART") and not (pos == "AUX" and before[:-2])
        return pos == "NOUN" and readings[0].feats.get("Case") == "Gen"

    def _follows_name(self, before: list[Piece]) -> bool:
        is_common = any(reading.pos != "PROPN" for reading in self._previous(before)[:1])
        return before[-2].text.istitle() and not is_common

    def _previous(self, before: list[Piece]) -> Sequence[Analysis]:
        """The readings of the last token but one."""
        return self._analyze(plain(before[-2].text)) if len(before) > 1 else ()

    def _is_labelled(self, before: list[Piece]) -> bool:
        """Whether the last token follows a word such as *page*."""
        if before[-2].text == "." and len(before) > 2:
            return plain(before[-3].text).lower() in self._rules.labels
        lemmas = [r.lemma for r in self._previous(before)[:1] if r.pos in _NOMINAL]
        if not before[-2].text.isalpha():
            lemmas.append(before[-2].text)
        return not self._rules.labels.isdisjoint(lemmas)

    def _is_common(self, text: str) -> bool:
        return any(r.pos != "PROPN" and "Abbr" not in r.feats for r in self._analyze(text)[:1])

    def _is_plain_word(self, text: str) -> bool:
        """An abbreviation such as *hod* is a word too, and the commoner decides."""
        readings = self._analyze(text)
        return bool(readings) and "Abbr" not in readings[0].feats and len(text) > 1


def _may_end(last: Piece, piece: Piece) -> bool:
    return piece.is_spaced and not last.text[1:].isalpha()


def _must_end(sentence: list[Piece], piece: Piece) -> bool:
    if not (piece.text and sentence[-1].text) or len(sentence) >= LONGEST_SENTENCE:
        return True
    return len(piece.gap) > 1 and bool(_BLANK_LINE.search(without_invisible(piece.gap)))


def _is_aside(opener: Piece) -> bool:
    """A bracket or a dash within a line, as against the bullet of a list."""
    return opener.text in _OPENING_BRACKETS_AND_DASHES and "\n" not in opener.gap


def _counts_items(number: Piece) -> bool:
    """A list may start after a colon, and goes on at the starts of lines."""
    return len(number.text) < _LONGEST_ORDINAL if "\n" in number.gap else number.text == "1"


def _joined(pieces: list[Piece]) -> str:
    return "".join(piece.text for piece in pieces)


def _dotted_runs(before: list[Piece]) -> Iterator[str]:
    """The abbreviations that end here, if their spaces are left out: *r.o* and *s.r.o*."""
    start = len(before) - 1
    while start > 1 and before[start - 1].text == ".":
        start -= 2
        yield plain(_joined(before[start:]))


def _agree(first: Sequence[Analysis], second: Sequence[Analysis]) -> bool:
    def kinds(readings: Sequence[Analysis]) -> set[tuple[str | None, ...]]:
        declined = (r.feats for r in readings if "Case" in r.feats and "Style" not in r.feats)
        return {tuple(map(feats.get, ("Case", "Gender", "Animacy"))) for feats in declined}

    return bool(kinds(first) & kinds(second))


def _cases(readings: Iterable[Analysis], pos: str = "") -> set[str]:
    return {r.feats["Case"] for r in readings if "Case" in r.feats and pos in ("", r.pos)}

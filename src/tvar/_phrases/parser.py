"""Finds the words at the start of a noun phrase that agree with its head."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from tvar._automaton.walk import Analysis
from tvar._core.features import NOUNS
from tvar._core.morphology import Morphology

_MODIFIERS = ("ADJ", "DET", "NUM")
_HEADS = (*NOUNS, "PRON")
_PERSON_FEATURES = ("Gender", "Animacy", "Number", "Case")
# Costs in nats, as in the transducer.
_GUESS_COST = 6.0
_LEFT_OUT_COST = 9.0
_LEFT_OUT_NAME_COST = 7.0
_OBLIQUE_COST = 30.0
_IMPERSONAL_ADDRESS_COST = 7.0
_SHORTEST_NAME_IN_CAPITALS = 5

# Every feature that agrees, with its value if the phrase has one.
_Agreement = tuple[tuple[str, str | None], ...]


class PhraseWord(NamedTuple):
    text: str
    # Each with how much less likely it is than the word's best reading.
    readings: list[tuple[float, Analysis]]

    def has(self, *parts_of_speech: str) -> bool:
        return any(r.pos in parts_of_speech and not r.guessed for _, r in self.readings)

    @property
    def is_abbreviation(self) -> bool:
        """A title, an initial or an ordinal in digits, which the phrase goes on past."""
        return self.text.endswith(".")


class Phrase(NamedTuple):
    cost: float
    # The readings of the words that inflect, by their position.
    agreeing: dict[int, Analysis]
    head: int


class PhraseParser:
    def __init__(self, morphology: Morphology, words: list[str], addressing: bool) -> None:
        self._morphology = morphology
        self._addressing = addressing
        self._agreeing = morphology.conventions.agreeing
        only_names = all(word[0].isupper() for word in words) and (len(words) > 1 or addressing)
        self.tokens = [self._token(word, i == 0, only_names) for i, word in enumerate(words)]

    def parse(self, start: int = 0, case: str | None = None) -> Phrase | None:
        """The likeliest phrase from `start` on, in `case` or else preferably in the nominative."""
        agreements = dict.fromkeys(
            tuple((name, reading.feats.get(name)) for name in self._agreeing)
            for token in self.tokens[start:]
            for _, reading in token.readings
            if declines(reading, self._agreeing) and case in (None, reading.feats.get("Case"))
        )
        phrases = (self._phrase(start, agreement) for agreement in agreements)
        return min(filter(None, phrases), key=lambda phrase: phrase.cost, default=None)

    def _token(self, word: str, is_first: bool, among_names: bool) -> PhraseWord:
        if word.endswith("."):
            return PhraseWord(word, [])
        known = _relative(self._morphology.weighted(word), 0)
        if not word[0].isupper():
            return PhraseWord(word, known)
        guesses = self._morphology.weighted_guesses(word)
        names = [(cost, r) for cost, r in guesses if r.lemma.lower() == word.lower()]
        if not known:
            is_acronym = word.isupper() and len(word) < _SHORTEST_NAME_IN_CAPITALS
            is_acronym &= is_first and not among_names
            return PhraseWord(
                word, [] if is_acronym else _relative(guesses, 0) + self._as_man(word)
            )
        known_names = [r for _, r in known if r.pos == "PROPN"]
        if is_first and any(r.feats.get("Case") == "Nom" for r in known_names):
            # A known first name settles the gender; but Kutná, known as a name, is an adjective.
            names = [(c, r) for c, r in guesses if r.pos == "ADJ" and "Poss" not in r.feats]
        elif any("Case" not in r.feats for r in known_names) and not self._addressing:
            names = []
        elif known_names:
            # A place may be a man's surname too, but his surname is no woman's.
            names = [(c, r) for c, r in names if r.feats.get("Animacy") == "Anim"]
        extra = _relative(names, _GUESS_COST) if among_names or not is_first else []
        return PhraseWord(word, sorted(known + extra, key=lambda pair: pair[0]))

    def _as_man(self, word: str) -> list[tuple[float, Analysis]]:
        """An unknown name as a man's, even if words that end like it are mostly things."""
        forms = self._morphology.guessed_forms(word, {("PROPN", "Masc", "Anim")})
        cited = [f for f in forms if f.form == word and f.feats.get("Case") == "Nom"]
        return [(_GUESS_COST, form) for form in cited[:1]]

    def _phrase(self, start: int, agreement: _Agreement) -> Phrase | None:
        members = dict(self._members(start, agreement))
        if not members:
            return None
        heads = [i for i, (_, reading) in members.items() if reading.pos in _HEADS]
        end = max(members) + 1
        counts = members[end - 1][1].feats.get("NumType") == "Card"
        if not (heads or counts or end == len(self.tokens) or self.tokens[end].has("ADP")):
            return None  # modifiers of a word that cannot be inflected
        cost = sum(cost for cost, _ in members.values())
        cost += sum(
            _LEFT_OUT_NAME_COST if token.text[0].isupper() else _LEFT_OUT_COST
            for token in self.tokens[end:]
        )
        gender, animacy, number, case = map(dict(agreement).get, _PERSON_FEATURES)
        if case not in ("Nom", None):
            cost += _OBLIQUE_COST
        is_person = heads and gender != "Neut" and animacy != "Inan" and number != "Plur"
        if self._addressing and not is_person:
            cost += _IMPERSONAL_ADDRESS_COST
        readings = {index: reading for index, (_, reading) in members.items()}
        return Phrase(cost, readings, heads[0] if heads else max(members))

    def _members(
        self, start: int, agreement: _Agreement
    ) -> Iterator[tuple[int, tuple[float, Analysis]]]:
        head = None
        for index, token in enumerate(self.tokens[start:], start):
            fitting = [pair for pair in token.readings if self._agrees(pair[1], agreement)]
            if head is None:
                choice = self._before_head(index, fitting, agreement)
            else:
                choice = next((p for p in fitting if self._continues(head, index, p[1])), None)
            if choice:
                yield index, choice
                if head is None and choice[1].pos in _HEADS:
                    head = choice[1]
            elif not (token.is_abbreviation or (head is None and self._links_modifiers(index))):
                return

    def _before_head(
        self, index: int, fitting: list[tuple[float, Analysis]], agreement: _Agreement
    ) -> tuple[float, Analysis] | None:
        """A modifier if something that agrees follows, since many adjectives are nouns too."""
        following = self.tokens[index + 1 : index + 2]
        if any(self._agrees(r, agreement) for token in following for _, r in token.readings):
            for cost, reading in fitting:
                is_name = "Poss" in reading.feats and fitting[0][1].pos == "PROPN"
                if (
                    reading.pos in _MODIFIERS
                    and cost <= fitting[0][0] + _GUESS_COST
                    and not is_name
                ):
                    return cost, reading
        return next((pair for pair in fitting if pair[1].pos in (*_HEADS, *_MODIFIERS)), None)

    def _links_modifiers(self, index: int) -> bool:
        """An adverb or a conjunction before an adjective: *velmi malý*, *černý a bílý*."""
        before_adjective = any(token.has("ADJ") for token in self.tokens[index + 1 : index + 2])
        return before_adjective and self.tokens[index].has("ADV", "CCONJ")

    def _continues(self, head: Analysis, index: int, reading: Analysis) -> bool:
        """Whether a word after the head goes with it, rather than starting the dependent tail."""
        token = self.tokens[index]
        is_name = token.text[0].isupper() and not token.text.isupper()
        if reading.pos in _MODIFIERS:
            following = self.tokens[index + 1 : index + 2]
            return is_name or not any(later.has("NOUN", "ADJ") for later in following)
        if reading.pos == "NOUN":
            if head.pos == "PROPN":
                # Any noun may be a man's surname; a woman's is then left as it is.
                return token.text[0].isupper() and reading.feats.get("Animacy") == "Anim"
            return not any(r.feats.get("Case") == "Gen" for _, r in token.readings if not r.guessed)
        return reading.pos == "PROPN"

    def _agrees(self, reading: Analysis, agreement: _Agreement) -> bool:
        feats = reading.feats
        if reading.pos not in (*_HEADS, *_MODIFIERS) or not declines(reading, self._agreeing):
            return False
        if reading.pos in _HEADS:
            return all(feats.get(name) == value for name, value in agreement)
        return all(feats.get(name, value) == value for name, value in agreement)


def declines(reading: Analysis, agreeing: tuple[str, ...]) -> bool:
    """Whether it has a case or, in a language without cases, anything else that agrees."""
    if "Case" in agreeing:
        return "Case" in reading.feats
    return any(name in reading.feats for name in agreeing)


def _relative(readings: list[tuple[float, Analysis]], extra: float) -> list[tuple[float, Analysis]]:
    return [(cost - readings[0][0] + extra, reading) for cost, reading in readings]

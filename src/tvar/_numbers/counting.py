"""A number with the noun that it counts: each decides something about the other."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import cached_property

from tvar._automaton.analysis import Analysis
from tvar._core.features import NOUNS
from tvar._core.morphology import Morphology
from tvar._grammar.speech_model import MODIFIER, UNIT
from tvar._io.errors import TvarError, quoted
from tvar._numbers.quantity import Quantity
from tvar._numbers.sayings import Sayings, features_of
from tvar._numbers.transducer import NumberTransducer
from tvar._numbers.typed import Typed
from tvar._numbers.writing import NumberWriter
from tvar._phrases.inflector import PhraseInflector
from tvar._phrases.rules import rules_of

_LONGEST_SYMBOL = 2


class NounCounter:
    def __init__(
        self,
        morphology: Morphology,
        transducer: NumberTransducer,
        writer: NumberWriter,
        sayings: Callable[[], Sayings],
    ) -> None:
        self._morphology = morphology
        self._sayings = sayings
        self._conventions = morphology.conventions
        self._transducer = transducer
        self._writer = writer

    @cached_property
    def _inflector(self) -> PhraseInflector:
        return PhraseInflector(self._morphology, rules_of(self._morphology.compiled))

    def count(
        self, quantity: Quantity, noun: str, case: Mapping[str, str], digits: str, joined: bool
    ) -> str:
        """The number, as `digits` if there are any, and the noun."""
        if unit := self._unit(noun):
            return f"{self._number(quantity, {**case, **unit}, digits, joined)[0]} {noun}"
        own = self._as_noun(noun)
        head = self._cited(noun, own)
        if head is None and not self._is_invariable(noun):
            raise TvarError(f"cannot count {quoted(noun)}: it is not a known noun")
        if head is None:
            genders = self._transducer.tagset.values.get("Gender", [""])
            numbers = {
                self._number(quantity, {**case, "Gender": g}, digits, joined)[0] for g in genders
            }
            if len(numbers) > 1:
                raise TvarError(f"the gender of {quoted(noun)} is not known; write it as a word")
            return f"{numbers.pop()} {noun}"
        wanted = {**case, **self._gender(head)}
        words, governed = self._number(quantity, wanted, digits, joined)
        if head.feats.get("Number") == "Plur":
            words, governed = self._number(quantity, {**case, "Number": "Plur"}, digits, joined)
            governed = {**governed, "Number": "Plur"}
        modifying = self._modifying(quantity, wanted, head)
        if modifying and (head.pos not in NOUNS or head.feats.get("InflClass") == "Adj"):
            governed, modifying = modifying, None
        own |= self._conventions.counting
        phrase, _, _, form = self._inflector.outcome(noun, {**own, **governed})
        if form is None or not all(form.feats.get(n, v) == v for n, v in governed.items()):
            raise TvarError(f"cannot count {quoted(noun)}: it lacks the form {governed}")
        if self._gender(form) != self._gender(head):  # jedno dítě, but dvě děti
            words, _ = self._number(quantity, {**case, **self._gender(form)}, digits, joined)
        if modifying:
            phrase = _spliced(self._inflector.outcome(noun, modifying).text, phrase, form)
        return f"{words} {phrase}"

    def _modifying(
        self, quantity: Quantity, wanted: Mapping[str, str], head: Analysis
    ) -> Mapping[str, str] | None:
        """The form of adjectives after this number, if it is not that of their noun."""
        if quantity.denominator or head.feats.get("Number") == "Plur":
            return None
        cited = {"Case": self._morphology.cited_case or ""}
        found = self._writer.optional_part(MODIFIER, quantity.whole, {**cited, **wanted})
        return found[1] if found else None

    def _unit(self, noun: str) -> dict[str, str]:
        """The gender of the word that a symbol stands for."""
        readings = self._morphology.analyze(noun)
        is_word = len(noun) > _LONGEST_SYMBOL and any("Case" in x.feats for x in readings)
        if is_word or not self._morphology.compiled.has_archive:
            return {}
        said = self._sayings().read(UNIT, noun)
        return features_of(said.head) if said and said.words != noun else {}

    def _as_noun(self, word: str) -> dict[str, str]:
        """An adjective that is counted alone has the gender of its lemma, and is a person."""
        readings = [x for x in self._morphology.analyze(word) if x.lemma == word]
        if not any(x.pos == "ADJ" for x in readings):
            return {}
        cited = self._conventions.citation("ADJ").get("Gender", ())
        readings = [x for x in readings if x.feats.get("Gender") in cited]
        readings.sort(key=lambda x: (x.pos != "NOUN", x.feats.get("Animacy") != "Anim"))
        has_noun = any(x.pos == "NOUN" for x in self._morphology.analyze(word))
        return (
            self._gender(readings[0])
            if readings and (readings[0].pos == "NOUN" or not has_noun)
            else {}
        )

    def _cited(self, noun: str, gender: Mapping[str, str]) -> Analysis | None:
        """The head in the singular if it has one. Only a name may be guessed."""
        case = self._morphology.cited_case
        head = self._inflector.outcome(
            noun, {**gender, "Number": "Sing"} | ({"Case": case} if case else {})
        ).head
        return None if head and head.guessed and head.lemma.islower() else head

    def _gender(self, noun: Analysis) -> dict[str, str]:
        inherent = self._conventions.inherent("NOUN")
        return {name: value for name, value in noun.feats.items() if name in inherent}

    def _is_invariable(self, noun: str) -> bool:
        """An abbreviation or a symbol: Kč, km, %."""
        readings = self._morphology.analyze(noun)
        is_abbreviation = any("Abbr" in reading.feats for reading in readings)
        return is_abbreviation or (bool(noun.strip()) and not noun.replace(" ", "").islower())

    def _number(
        self, quantity: Quantity, wanted: Mapping[str, str], digits: str, joined: bool
    ) -> tuple[str, Mapping[str, str]]:
        writer = self._writer
        if quantity.denominator:
            words = digits or next(writer.spellings(Typed(quantity), None, wanted, joined))[0]
            return words, writer.part("portion", None, {})[1]
        if digits:
            return digits, writer.part("figure", quantity.whole, wanted)[1]
        words, governed = writer.part("counted", quantity.whole, wanted)
        return writer.signed(quantity, words.replace(" ", "") if joined else words), governed


def _spliced(modifiers: str, phrase: str, head: Analysis) -> str:
    """The words before the head from the first text, and the others from the second."""
    words = phrase.split(" ")
    at = next((i for i, word in enumerate(words) if head.form.lower() in word.lower()), 0)
    return " ".join(modifiers.split(" ")[:at] + words[at:])

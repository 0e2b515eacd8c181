"""The forms that an expression can have, going by the word that it counts or agrees with."""

from __future__ import annotations

from functools import lru_cache

from tvar._automaton.analysis import Analysis
from tvar._core.features import NOUNS
from tvar._core.morphology import Morphology
from tvar._grammar import speech_model as model
from tvar._grammar.speech_model import NOTHING, Context
from tvar._numbers.sayings import Sayings, context_of
from tvar._numbers.transducer import NumberTransducer
from tvar._speech.expressions import Expression
from tvar._speech.sentence import Sentence
from tvar._speech.words import MODIFIERS, Word

_LONGEST_PHRASE = 12
_REMEMBERED = 10_000
_PLURAL = frozenset(["Number=Plur"])

Cells = dict[Context, Analysis]


def case_in(choice: Context) -> str:
    return next((item for item in choice if item.startswith("Case=")), "")


class Partners:
    def __init__(
        self, morphology: Morphology, transducer: NumberTransducer, sayings: Sayings
    ) -> None:
        self._morphology = morphology
        self._transducer = transducer
        self._sayings = sayings
        self._quotes = frozenset(morphology.conventions.opening_quotes)
        cases = morphology.tagset.values.get("Case", [])
        self._cases = [frozenset([f"Case={case}"]) for case in cases] or [NOTHING]
        self._inherent = morphology.conventions.inherent("NOUN")
        self._modifiers_differ = any(x.kind == model.MODIFIER for x in transducer.forms)
        self._lacks_singular = lru_cache(_REMEMBERED)(self._is_plural_only)
        self._given_by = lru_cache(_REMEMBERED)(self._governed_by)

    def settle(self, expression: Expression, sentence: Sentence) -> bool:
        """Sets its choices, and tells whether it has what its line calls for."""
        role, place = expression.line.role, expression.place
        if role in (model.COUNTS, model.AGREES):
            phrases = self._phrases_after(place.following, sentence, role)
            for expression.reach, cells in reversed(phrases):
                is_counted = role == model.COUNTS
                choices = self._counting(expression, cells) if is_counted else _as_choices(cells)
                if choices:
                    break
            else:
                return False
        elif role == model.FOLLOWS:
            choices = _as_choices(self._cells_before(place.first, sentence))
        elif role == model.COUNTED:
            words = sentence.words[max(place.first - 2, 0) : place.first]
            choices = dict.fromkeys(
                self._counted_by([word.text.lower() for word in words]), NOTHING
            )
        else:
            choices = dict.fromkeys(self._cases, NOTHING)
        expression.choices = choices
        # A noun says nothing of the case of a decimal.
        is_silent = role == model.COUNTS and len(set(map(case_in, choices))) == len(self._cases)
        expression.is_alone = is_silent or not role
        return bool(choices) and expression.said(next(iter(choices)), self._sayings) is not None

    def borrow(self, expression: Expression, later: Expression, shares_case: bool) -> None:
        """One noun may serve two numbers: 2 nebo 3 ženy, od 1 do 5 hodin."""
        choices = list(later.choices)
        if not shares_case:
            choices = [x - {case_in(x)} | case for x in choices for case in self._cases]
        expression.choices = dict.fromkeys(choices, NOTHING)
        expression.is_alone = later.is_alone or not shares_case

    def _phrases_after(self, start: int, sentence: Sentence, role: str) -> list[tuple[int, Cells]]:
        """For each word of the noun phrase, where it ends and what all so far can agree in."""
        found: list[tuple[int, Cells]] = []
        words = sentence.words[start : start + _LONGEST_PHRASE]
        skipped = 0
        for at, word in enumerate(words):
            skipped = skipped or self._passed_over(words[at:], role, bool(found))
            if skipped:
                skipped -= 1
                continue
            cells = _shared(word.cells, found[-1][1]) if found else word.cells
            if found and role == model.COUNTS and word.pos in NOUNS and self._modifiers_differ:
                found.append((start + at + 1, word.cells))
            if not cells:
                break
            found.append((start + at + 1, cells))
            # A first name may not show the case or the sex that the surname does.
            is_first_name = word.pos == "PROPN" and role == model.AGREES
            if word.pos not in MODIFIERS and not is_first_name:
                break
        return found

    def _passed_over(self, words: list[Word], role: str, is_inside: bool) -> int:
        """How many tokens at the start say nothing of agreement, and do not end the phrase."""
        word, following = words[0], words[1] if len(words) > 1 else None
        if following is None:
            return 0
        if following.text == "." and len(words) > 2 and role == model.AGREES:
            return 2 * ((word.is_short_form and not word.cells) or len(word.text) == 1)
        is_before_adjective = following.pos in MODIFIERS and not word.cells
        is_link = is_inside and word.text in self._sayings.rules.links and not word.governs
        return word.text in self._quotes or (is_before_adjective and (word.pos == "ADV" or is_link))

    def _counting(self, expression: Expression, cells: Cells) -> dict[Context, Context]:
        choices: dict[Context, Context] = {}
        # A rare noun of another gender may be spelled alike.
        usual = {cell: noun for cell, noun in cells.items() if noun.feats.get("Style") != "Rare"}
        for cell, noun in (usual or cells).items():
            own = frozenset(x for x in cell if x.partition("=")[0] in self._inherent)
            if noun.pos in NOUNS and not noun.guessed and self._lacks_singular(noun.lemma):
                own = _PLURAL
            for case in self._cases:
                # Only a noun in the number's own case can call for a less usual construction.
                for form in (NOTHING, cell)[: 1 + (case <= cell)]:
                    said = expression.said(own | case, self._sayings, form)
                    if said and said.governs and said.governs <= cell:
                        choices.setdefault(own | case, form)
                        break
        return choices

    def _is_plural_only(self, lemma: str) -> bool:
        return all(form.feats.get("Number") != "Sing" for form in self._morphology.forms_of(lemma))

    def _cells_before(self, first: int, sentence: Sentence) -> Cells:
        """Those of a name, all of whose words agree; or of a verb."""
        if not first:
            return {}
        *others, word = sentence.words[max(first - 3, 0) : first]
        if not word.cells:
            return {cell: reading for reading in word.readings if (cell := word.cell_of(reading))}
        cells = {cell: each for cell, each in word.cells.items() if each.pos == word.pos}
        for other in reversed(others):
            if other.pos not in (*NOUNS, *MODIFIERS) or not (shared := _shared(cells, other.cells)):
                break
            cells = shared
        return cells

    def _counted_by(self, words: list[str]) -> list[Context]:
        """The forms of a noun after a number that is already in words."""
        endings = (" ".join(words[start:]) for start in range(len(words)))
        return next(filter(None, map(self._given_by, endings)), [])

    def _governed_by(self, words: str) -> list[Context]:
        matches = [x for x in self._transducer.read(words) if x.form.kind == "counted"]
        return [context_of(match.noun) for match in matches if match.cost == matches[0].cost]


def _shared(cells: Cells, others: Cells) -> Cells:
    return {cell: reading for cell, reading in cells.items() if cell in others}


def _as_choices(cells: Cells) -> dict[Context, Context]:
    return dict.fromkeys(cells, NOTHING)

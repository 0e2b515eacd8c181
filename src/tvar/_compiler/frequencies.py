"""Gives each stem a cost, from how often the forms of its word occur (docs/architecture.md)."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Container, Iterator, Mapping
from dataclasses import dataclass
from functools import cache

from tvar._grammar.form_index import FormIndex
from tvar._grammar.inflection import SlotTable
from tvar._grammar.stems import Stem, WordKey

_RAREST_FREQUENCY = 2e-8
_UNSEEN_COST = 20
_ROUNDS = 8
# The counts ignore letter case, so a name that fits a common word's forms equally must lose.
# So must a word with a letter that they count as a plain one.
_NAME_SHARE = 0.8
# How many times commoner a form may be than the other forms of its word suggest.
_SPREAD = 5
# The part of a paradigm that says something of the whole.
_TELLING_MASS = 0.15
# Below this part of its forms' frequency, what only a word spells may be slips or foreign words.
_PROVING_SHARE = 0.01
# What a word without evidence keeps against a rival, so that context can still choose it.
_UNPROVEN_SHARE = 0.1


@dataclass(eq=False, slots=True)
class _Word:
    # A word with one form can have none, and only a name is then doubted for it.
    needs_evidence: bool
    # The sum of its slots' likelihoods; and of those with no prefix, which alone are evidence,
    # since how often a word is negated is its own affair.
    mass: float
    plain_mass: float
    # Those that occur, with their slots' likelihood.
    plain_forms: dict[str, float]
    # The frequency of the forms that no other word spells.
    own: float = 0


# The words that spell a form, with how likely each makes it.
_Fits = dict[_Word, float]


def weigh(stems: list[Stem], frequencies: Mapping[str, float], index: FormIndex) -> list[Stem]:
    """Add to each stem's cost the negative logarithm of its word's frequency.

    `index` finds these stems by the spellings that the frequencies have.
    """
    if not frequencies:
        return stems
    words = _words(stems)
    rates = _Shares(_shared_forms(index, words, frequencies), frequencies).rates()
    lowest = math.exp(-_UNSEEN_COST)

    def cost(word: _Word) -> int:
        rate = rates.get(word, word.own / word.mass)
        # Whole numbers keep the transducer small: stems that cost the same share their arcs.
        return max(0, round(-math.log(rate))) if rate > lowest else _UNSEEN_COST

    return [stem.costing(stem.cost + cost(words[id(stem)])) for stem in stems]


def _words(stems: list[Stem]) -> dict[int, _Word]:
    """The word of each stem, by the stem's `id`."""

    @cache
    def masses(inflection: SlotTable) -> tuple[float, float]:
        # No list counts a word's forms as a first member, so their absence says nothing.
        slots = [x for x in inflection.slots if not x.ending.endswith("-")] or inflection.slots
        likelihoods = [(slot.prefix, math.exp(-slot.cost)) for slot in slots]
        return sum(x for _, x in likelihoods), sum(x for prefix, x in likelihoods if not prefix)

    by_key: dict[WordKey, _Word] = {}
    words = {}
    for stem in stems:
        mass, plain_mass = masses(stem.inflection)
        needs_evidence = len(stem.inflection.spellings) > 1 or not stem.common_lemma.islower()
        new = _Word(needs_evidence, mass, plain_mass, {})
        word = words[id(stem)] = by_key.setdefault(stem.word, new)
        if word is not new:
            word.needs_evidence |= needs_evidence or word.mass > 0
            word.mass += mass
            word.plain_mass += plain_mass
    return words


def _shared_forms(
    index: FormIndex, words: Mapping[int, _Word], frequencies: Mapping[str, float]
) -> dict[str, _Fits]:
    """The forms that several words spell. Each word is told which of its forms occur."""
    shared = {}
    # By the `id` of a spelling's slots, which all the words of a paradigm share.
    likelihoods: dict[int, float] = {}
    # In this order a form finds the stems of the one before it still in the processor's cache.
    for form in sorted([form for form, x in frequencies.items() if x >= _RAREST_FREQUENCY]):
        fits: _Fits = {}
        for stem, slots in index.find(form):
            word = words[id(stem)]
            if (likelihood := likelihoods.get(id(slots))) is None:
                likelihood = likelihoods[id(slots)] = sum(math.exp(-slot.cost) for slot in slots)
            if not slots[0].prefix:
                word.plain_forms[form] = word.plain_forms.get(form, 0) + likelihood
            # A written cost tells in every round, which would leave a word of one form nothing.
            doubt = math.exp(-stem.cost) if word.needs_evidence else 1
            case = 1 if index.is_plain(stem.common_lemma) else _NAME_SHARE
            fits[word] = fits.get(word, 0) + likelihood * doubt * case
        if len(fits) > 1:
            shared[form] = fits
        elif fits:
            word.own += frequencies[form]
    return shared


class _Shares:
    """Divides the count of each shared form. A rate is a word's frequency for a unit of mass."""

    def __init__(self, shared: dict[str, _Fits], frequencies: Mapping[str, float]) -> None:
        self._shared = shared
        self._frequencies = frequencies
        self._forms: dict[_Word, list[str]] = defaultdict(list)
        for form, fits in shared.items():
            for word in fits:
                self._forms[word].append(form)

    def rates(self) -> dict[_Word, float]:
        ceilings = {word: self._ceiling(word) for word in self._forms}
        yielded = {word: set(self._yielded(word)) for word in self._forms if self._unproven(word)}
        contests = {
            form: {w: fit for w, fit in fits.items() if form not in yielded.get(w, ())} or fits
            for form, fits in self._shared.items()
        }
        rates = self._maximized(contests, ceilings)
        behind = {}
        for word, forms in yielded.items():
            ties = (
                max(rates[rival] * fit for rival, fit in contests[form].items())
                / self._shared[form][word]
                for form in forms
            )
            behind[word] = min(_UNPROVEN_SHARE * min(ties, default=0), ceilings[word])
        return {word: max(rate, behind.get(word, 0)) for word, rate in rates.items()}

    def _maximized(
        self, contests: dict[str, _Fits], ceilings: dict[_Word, float]
    ) -> dict[_Word, float]:
        """Expectation maximization: a word earns a form as far as its other forms occur too."""
        rates = {word: 1 / word.mass for word in ceilings}
        for _ in range(_ROUNDS):
            counts = {word: word.own for word in ceilings}
            for form, fits in contests.items():
                total = sum(rates[word] * fit for word, fit in fits.items())
                for word, fit in fits.items():
                    counts[word] += self._frequencies[form] * rates[word] * fit / total
            rates = {word: min(top, counts[word] / word.mass) for word, top in ceilings.items()}
        return {word: count / word.mass for word, count in counts.items()}

    def _ceiling(self, word: _Word) -> float:
        """The most that its own forms allow, counting those that never occur."""
        mass = word.plain_mass - sum(word.plain_forms.get(form, 0) for form in self._forms[word])
        if not word.needs_evidence or mass <= _TELLING_MASS * word.plain_mass:
            return math.inf
        return _SPREAD * (word.own + _RAREST_FREQUENCY) / mass

    def _unproven(self, word: _Word) -> bool:
        shared = sum(self._frequencies[form] for form in self._forms[word])
        return word.needs_evidence and word.own < _PROVING_SHARE * shared

    def _yielded(self, word: _Word) -> Iterator[str]:
        """The forms that its rivals account for, going by their other forms."""
        forms = set(self._forms[word])
        rate = cache(lambda rival: self._median_rate(rival, forms))
        for form in self._forms[word]:
            fits = self._shared[form].items()
            claimed = sum(rate(rival) * fit for rival, fit in fits if rival is not word)
            if claimed * _SPREAD >= self._frequencies[form]:
                yield form

    def _median_rate(self, word: _Word, without: Container[str]) -> float:
        """A median, since any of the forms may be common as another word."""
        plain = word.plain_forms.items()
        mass = word.plain_mass - sum(fit for form, fit in plain if form in without)
        if mass > _TELLING_MASS * word.plain_mass:
            rates = [(self._frequencies[f] / fit, fit) for f, fit in plain if f not in without]
            left = mass / 2
            for rate, fit in sorted(rates, reverse=True):
                if (left := left - fit) < 0:
                    return rate
        return 0

# cython: language_level=3, boundscheck=False, wraparound=False, auto_pickle=False
# cython: binding=False, cdivision=True, always_allow_keywords=True
"""The readings of a word as the rules of phrases see them: each of a kind, and with a cost."""

cimport cython

from tvar._automaton.analysis cimport FEATS, LEMMA, POS, Analysis

from sys import intern

from tvar._core.features import NOUNS
from tvar._grammar import feature_tests
from tvar._grammar.feature_tests import all_hold

# In nats. Frequencies order the readings of a word, but no rare one is ruled out by them alone.
cdef double DEAREST_READING = 6.0
# How much it counts that a spelling is commoner in another case, or as a word that is no name.
cdef double UNLIKE_WEIGHT = 0.4
# Too rare for the frequencies to have confirmed its forms.
cdef double RARE = 15.0


@cython.final
cdef class Agreement:
    """The values of the features that agree, other than case. Equal ones are one object."""

    cdef Agreement unified(self, Agreement other):
        """None if the two contradict each other."""
        if other is self or not other.pairs:
            return self
        if not self.pairs:
            return other
        if (found := self.unions.get(other, False)) is False:
            both = self.pairs | other.pairs
            found = agreement_of(both, self.all_known) if len(dict(both)) == len(both) else None
            self.unions[other] = found
        return <Agreement>found


cdef Agreement agreement_of(frozenset pairs, dict all_known):
    cdef Agreement new = Agreement.__new__(Agreement)
    new.pairs, new.all_known, new.unions = pairs, all_known, {}
    return all_known.setdefault(pairs, new)


@cython.final
cdef class Kind:
    """One object for all the readings that the rules cannot tell apart."""

    cpdef bint passes(self, Py_ssize_t bracket) except -1:
        if self.verdicts[bracket] == UNKNOWN:
            self.verdicts[bracket] = YES if all_hold(self.brackets[bracket], self.facts) else NO
        return self.verdicts[bracket] == YES


@cython.final
@cython.no_gc
cdef class Option:
    """A guessed reading has the `model` that it inflects like."""

    def __init__(self, reading, double cost, Kind kind not None, model):
        self.reading, self.cost, self.kind, self.model = reading, cost, kind, model


@cython.final
cdef class Kinds:
    """`brackets` are all those of the rules, and `features` those that the language marks."""

    def __init__(self, brackets, list costs, features, agreeing):
        self.known, self.agreements, self.costs = {}, {}, costs
        self.agreeing = frozenset(agreeing) - {"Case"}
        self.bracket_numbers = {tests: i for i, tests in enumerate(dict.fromkeys(brackets))}
        # Borrowed rules may test what the language does not mark, and any word then passes.
        testable = {*features, feature_tests.LEMMA, feature_tests.POS}
        self.brackets = [[x for x in tests if x.name in testable] for tests in self.bracket_numbers]
        named = [x.values for tests in self.brackets for x in tests if x.name == feature_tests.LEMMA]
        self.lemmas = set().union(*named)

    def bracket(self, tests):
        return self.bracket_numbers[tests]

    cpdef Agreement agreement(self, feats):
        return agreement_of(frozenset([x for x in feats.items() if x[0] in self.agreeing]), self.agreements)

    cpdef Kind of(self, reading):
        cdef Analysis given = <Analysis?>reading
        lemma, pos = <object>given.fields[<int>LEMMA], <object>given.fields[<int>POS]
        lemma = lemma if lemma in self.lemmas else ""
        # The kind keeps the features alive, so their address stays theirs.
        key = <size_t>given.fields[<int>FEATS], pos, lemma
        cdef Kind kind = self.known.get(key)
        if kind is None:
            kind = Kind.__new__(Kind)
            kind.feats = feats = reading.feats
            kind.facts = dict([*feats.items(), (feature_tests.LEMMA, lemma), (feature_tests.POS, pos)])
            kind.case = intern(feats["Case"]) if "Case" in feats else None
            kind.is_noun, kind.is_name, kind.agreement = pos in NOUNS, pos == "PROPN", self.agreement(feats)
            kind.cost = sum([cost for tests, cost in self.costs if all_hold(tests, kind.facts)])
            kind.brackets, kind.verdicts = self.brackets, bytearray(len(self.brackets))
            kind = self.known.setdefault(key, kind)
        return kind

    cpdef list options(self, weighted, double extra_cost=0):
        """For items that begin with a cost and a reading, cheapest first.

        Each costs about what it is less likely than the best of its case.
        """
        cdef list options = []
        cdef Option option, best
        cdef Py_ssize_t i, place
        for item in weighted:
            option = Option.__new__(Option)
            option.reading, option.kind = item[1], self.of(item[1])
            option.cost = <double>item[0] + option.kind.cost
            option.is_rare, place = item[0] >= RARE, len(options)
            while place and (<Option>options[place - 1]).cost > option.cost:
                place -= 1
            options.insert(place, option)
        # From the dearest, so that those before it still have their whole costs.
        for i in reversed(range(len(options))):
            option = <Option>options[i]
            for best in options:
                if best.kind.case is option.kind.case and best.kind.is_name == option.kind.is_name:
                    break
            unlike = UNLIKE_WEIGHT * min(best.cost - (<Option>options[0]).cost, DEAREST_READING)
            option.cost = min(option.cost - best.cost, DEAREST_READING) + unlike + extra_cost
        return options

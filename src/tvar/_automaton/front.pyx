# cython: language_level=3, boundscheck=False, wraparound=False, auto_pickle=False
# cython: binding=False, cdivision=True, always_allow_keywords=True
"""The base of `Language`, with the three methods that programs call for every word.

A method in Python would take as long as the lookup. Each of these answers if the dictionary alone
settles the call, and otherwise hands it to the subclass's method of that name with an underscore.
"""

from tvar._automaton.analysis cimport LEMMA, Analysis
from tvar._automaton.generation cimport Generator
from tvar._automaton.hits cimport is_plain
from tvar._automaton.lookup cimport Lookup
from tvar._automaton.selection cimport Request


cdef class Front:
    # All are None if a user's words could change the answers.
    cdef Lookup lookup
    cdef Generator generator
    cdef dict requests
    cdef bint is_open
    cdef tuple capitals

    def _answer_from(self, Lookup lookup not None, Generator generator not None, dict requests not None):
        """`requests` gets a Request for each `feats`, or `(feats, pos)`, that `_generate` has met."""
        self.lookup, self.generator, self.requests = lookup, generator, requests

    def _leave_to_subclass(self, bint unknown_words, tuple capitals not None):
        """The dictionary does not settle a word that has one of the `capitals`."""
        self.is_open, self.capitals = unknown_words, capitals or None

    cdef inline bint can_answer(self, word) except -1:
        if type(word) is not str or self.lookup is None:
            return False
        if self.capitals is not None:
            for text in self.capitals:
                if text in <str>word:
                    return False
        return True

    def analyze(self, word, *, guess=False, ignore_diacritics=False):
        """analyze($self, word, *, guess=False, ignore_diacritics=False)\n--\n
The readings of a word, likeliest first; `()` if it is unknown.

With `guess`, a word that the dictionary lacks gets readings marked `.guessed`. With
`ignore_diacritics`, the readings are those of every spelling that differs only in them.
"""
        if ignore_diacritics is False and self.can_answer(word):
            readings = self.lookup.analyze(<str>word)
            if len(readings) or guess is False and not self.is_open and is_plain(<str>word):
                return readings
        return self._analyze(word, guess, ignore_diacritics)

    def lemmatize(self, word, *, guess=False, ignore_diacritics=False):
        """lemmatize($self, word, *, guess=False, ignore_diacritics=False)\n--\n
The lemma of the likeliest reading, or the word itself if there is none.
"""
        if ignore_diacritics is False and self.can_answer(word):
            readings = self.lookup.analyze(<str>word)
            if len(readings):
                return <object>(<Analysis>readings[0]).fields[<int>LEMMA]
            if guess is False and not self.is_open and is_plain(<str>word):
                return word
        return self._lemmatize(word, guess, ignore_diacritics)

    def generate(self, lemma, feats=None, *, pos=None, guess=False):
        """generate($self, lemma, feats=None, *, pos=None, guess=False)\n--\n
The forms of a lemma that have all the given features, the usual one first.

A feature that no form of the word has is ignored. Negated, compared and non-standard
forms come only when `Polarity`, `Degree` or `Style` asks for them. `feats` may also be a
tag in another tagset of the language, with wildcards.
"""
        if type(lemma) is str and type(feats) is str and self.requests is not None:
            if pos is None or type(pos) is str:
                request = self.requests.get(feats if pos is None else (feats, pos))
                if request is not None:
                    forms = self.generator.select(<str>lemma, <Request?>request)
                    if forms is not None and (len(forms) or guess is False):
                        return forms
        return self._generate(lemma, feats, pos, guess)

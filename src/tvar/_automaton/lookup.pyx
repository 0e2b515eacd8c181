# cython: language_level=3, boundscheck=False, wraparound=False, auto_pickle=False
# cython: binding=False, cdivision=True, always_allow_keywords=True
"""The exact lookup as Python calls it, with the results for the commonest words remembered.

The memory is kept small, because a result that has left the processor's cache is slow to fetch
too. A word takes a slot when it turns up twice running there and has outnumbered its owner.
"""

cimport cython
from cpython.object cimport PyObject
from cpython.ref cimport Py_INCREF, Py_XDECREF
from libc.stdint cimport uint8_t, uint32_t, uint64_t

from tvar._automaton.arrays cimport SHRINK_BITS
from tvar._automaton.hits cimport Hit, Walk, begin, is_plain, next_reading, spell_lemma, text_of
from tvar._automaton.index cimport Index
from tvar._automaton.layout cimport MAX_LETTERS, RARE_LETTER, code_of, scrambled
from tvar._automaton.walk cimport find_hits, readings_of

cdef enum:
    SLOT_BITS = 15 - SHRINK_BITS
    SLOTS = 1 << SLOT_BITS
    MOST_CREDIT = 15
    # Their codes make one number, so no word needs to be kept and compared.
    REMEMBERED_LETTERS = 9

cdef struct Claim:
    uint8_t owner
    uint8_t candidate
    uint8_t credit

cdef struct Memory:
    uint64_t key
    PyObject* result


@cython.final
cdef class Lookup:
    cdef Index index
    cdef public object fallback
    cdef public object reduced
    cdef Claim claims[SLOTS]
    cdef Memory memories[SLOTS]

    def __cinit__(self, Index index not None):
        self.index = index

    def __dealloc__(self):
        cdef int slot
        for slot in range(SLOTS):
            Py_XDECREF(self.memories[slot].result)

    def __reduce__(self):
        """So that `analyze_or_else` can be sent to another process as the language's `analyze`."""
        return self.reduced

    def analyze_or_else(self, word, *, guess=False, ignore_diacritics=False):
        """`analyze`, handing a word to `fallback` if more could be done for it."""
        if type(word) is str and ignore_diacritics is False:
            readings = self.analyze(<str>word)
            if len(readings) or guess is False and is_plain(<str>word):
                return readings
        return self.fallback(word, guess=guess, ignore_diacritics=ignore_diacritics)

    cpdef tuple analyze(self, str word):
        """The distinct readings of a word, cheapest first."""
        cdef uint64_t key = self.key_of(word)
        cdef uint32_t code = scrambled(key), slot = code >> (32 - SLOT_BITS)
        cdef uint8_t mark = <uint8_t>(code >> 8)
        cdef Claim* claim = &self.claims[slot]
        if not key:
            return self.analyze_afresh(word)
        if claim.owner == mark and self.memories[slot].key == key:
            claim.credit += claim.credit < MOST_CREDIT
            return <tuple>self.memories[slot].result
        readings = self.analyze_afresh(word)
        claim.credit -= claim.credit > 0
        if claim.candidate == mark and not claim.credit:
            claim[0] = Claim(mark, 0, 1)
            self.remember(slot, key, readings)
        else:
            claim.candidate = mark
        return readings

    cdef tuple analyze_afresh(self, str word):
        cdef Walk walk
        begin(&walk, word)
        find_hits(self.index, &walk, False)
        return readings_of(self.index, &walk, word, None)

    cdef void remember(self, uint32_t slot, uint64_t key, tuple readings) noexcept:
        cdef PyObject* old = self.memories[slot].result
        Py_INCREF(readings)
        self.memories[slot] = Memory(key, <PyObject*>readings)
        Py_XDECREF(old)

    cdef inline uint64_t key_of(self, str word) noexcept:
        """0 for a word that is not remembered."""
        cdef Py_UCS4 letter
        cdef uint64_t code, key = 0
        if len(word) > REMEMBERED_LETTERS:
            return 0
        for letter in word:
            code = code_of(self.index.tables.codes, letter)
            if code == RARE_LETTER:
                return 0
            key = key << 7 | code
        return key

    def paths(self, str word not None, bint any_case=False):
        """Like `analyze`, as (cost, reading, end of the base, end of the intersegment)."""
        cdef Walk walk
        cdef list details = []
        begin(&walk, word)
        find_hits(self.index, &walk, any_case)
        readings_of(self.index, &walk, word, details)
        return details

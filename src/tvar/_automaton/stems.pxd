cimport cython
from libc.stdint cimport uint8_t, uint32_t
from libc.string cimport memcpy

from tvar._automaton.containers cimport Vector
from tvar._automaton.hits cimport Walk
from tvar._automaton.index cimport Index

# A base, and the border that names its paradigm.
cdef struct Stem:
    uint32_t first_letter
    uint32_t length
    uint32_t border


@cython.final
cdef class Stems:
    cdef Index index
    cdef str lemma
    cdef Vector found, letters
    # Their place in the table of common lemmas, or 0.
    cdef uint32_t edits

    cdef int find(self, str lemma) except -1
    cdef int walk_to(self, str lemma) except -1
    cdef int follow(self, Walk* walk, const uint8_t* node, int read, int written) except -1
    cdef Py_UCS4* add(self, uint32_t border, uint32_t length) except NULL

    cdef inline const Stem* at(self, uint32_t number) noexcept:
        return <Stem*>self.found.data + number

    cdef inline uint32_t spell(self, uint32_t number, Py_UCS4* base) noexcept:
        cdef const Stem* stem = self.at(number)
        memcpy(base, <Py_UCS4*>self.letters.data + stem.first_letter, stem.length * sizeof(Py_UCS4))
        return stem.length

cimport cython
from cpython.object cimport PyObject
from libc.stdint cimport uint8_t

from tvar._automaton.arrays cimport SHRINK_BITS
from tvar._automaton.index cimport Index
from tvar._automaton.layout cimport Codes

cdef enum:
    SLOT_BITS = 15 - SHRINK_BITS
    SLOTS = 1 << SLOT_BITS
    MOST_CREDIT = 15
    # Their codes make two numbers, so no word needs to be kept and compared.
    REMEMBERED_LETTERS = 18
    CACHE_LINE = 64
    # So many that a Memory fills one line.
    PARTS = 5

cdef struct Claim:
    uint8_t owner
    uint8_t candidate
    uint8_t credit
    uint8_t is_taken

cdef struct Memory:
    Codes key
    PyObject* result
    # Its first lemma and readings.
    PyObject* parts[PARTS]


@cython.final
cdef class Lookup:
    cdef Index index
    cdef Claim claims[SLOTS]
    cdef void* room
    cdef Memory* memories

    cpdef tuple analyze(self, str word)
    cdef tuple analyze_afresh(self, str word)

# cython: language_level=3, boundscheck=False, wraparound=False, auto_pickle=False
# cython: binding=False, cdivision=True, always_allow_keywords=True
"""The exact lookup as Python calls it, with the results for the commonest words remembered.

The memory is kept small, because a result that has left the processor's cache is slow to fetch
too. A word takes a slot when it turns up twice running there and has outnumbered its owner.
"""

cimport cython
from cpython.object cimport PyObject
from cpython.ref cimport Py_INCREF, Py_XDECREF
from cpython.tuple cimport PyTuple_GET_ITEM
from libc.stdint cimport uint8_t, uint32_t
from libc.stdlib cimport calloc, free

from tvar._automaton.analysis cimport LEMMA, Analysis
from tvar._automaton.hits cimport Walk, begin, prefetch
from tvar._automaton.layout cimport encode, hash_of
from tvar._automaton.walk cimport find_hits, readings_of


@cython.final
cdef class Lookup:
    def __cinit__(self, Index index not None):
        self.index, self.room = index, calloc(SLOTS + 1, sizeof(Memory))
        if self.room is NULL:
            raise MemoryError
        self.memories = <Memory*>((<size_t>self.room // CACHE_LINE + 1) * CACHE_LINE)

    def __dealloc__(self):
        cdef int slot
        for slot in range(SLOTS):
            if self.claims[slot].is_taken:
                Py_XDECREF(self.memories[slot].result)
        free(self.room)

    cpdef tuple analyze(self, str word):
        """The distinct readings of a word, cheapest first."""
        cdef Codes key
        if not encode(self.index.tables.codes, word, REMEMBERED_LETTERS, &key):
            return self.analyze_afresh(word)
        cdef uint32_t code = hash_of(key), slot = code >> (32 - SLOT_BITS)
        cdef uint8_t mark = <uint8_t>(code >> 8)
        cdef Claim* claim = &self.claims[slot]
        cdef Memory* memory = &self.memories[slot]
        if claim.owner == mark and memory.key.last == key.last and memory.key.rest == key.rest:
            fetch(memory)
            claim.credit += claim.credit < MOST_CREDIT
            return <tuple>memory.result
        readings = self.analyze_afresh(word)
        claim.credit -= claim.credit > 0
        if claim.candidate == mark and not claim.credit:
            claim[0] = Claim(mark, 0, 1, True)
            remember(memory, key, readings)
        else:
            claim.candidate = mark
        return readings

    cdef tuple analyze_afresh(self, str word):
        cdef Walk walk
        begin(&walk, word)
        find_hits(self.index, &walk, False)
        return readings_of(self.index, &walk, word, None)

    def paths(self, str word not None, bint any_case=False):
        """Like `analyze`, as (cost, reading, end of the base, end of the intersegment)."""
        cdef Walk walk
        cdef list details = []
        begin(&walk, word)
        find_hits(self.index, &walk, any_case)
        readings_of(self.index, &walk, word, details)
        return details


cdef void remember(Memory* memory, Codes key, tuple readings) noexcept:
    cdef PyObject* old = memory.result
    cdef int i
    Py_INCREF(readings)
    memory.key, memory.result = key, <PyObject*>readings
    for i in range(PARTS):
        memory.parts[i] = PyTuple_GET_ITEM(readings, i - 1) if 0 < i <= len(readings) else memory.result
    if len(readings):
        memory.parts[0] = (<Analysis>memory.parts[1]).fields[<int>LEMMA]
    Py_XDECREF(old)


cdef inline void fetch(const Memory* memory) noexcept:
    """Starts to load all of a result at once. The caller would wait for one part after another."""
    cdef Py_ssize_t i
    fetch_object(memory.result)
    for i in range(PARTS):
        fetch_object(memory.parts[i])
    for i in range(PARTS - 1, len(<tuple>memory.result)):
        fetch_object(PyTuple_GET_ITEM(<tuple>memory.result, i))


cdef inline void fetch_object(const PyObject* part) noexcept:
    """The fields that are read may lie across two lines."""
    prefetch(part)
    prefetch(<char*>part + 48)

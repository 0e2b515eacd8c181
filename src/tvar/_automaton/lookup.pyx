# cython: language_level=3, boundscheck=False, wraparound=False, auto_pickle=False
# cython: binding=False, cdivision=True, always_allow_keywords=True
"""The exact lookup as Python calls it."""

cimport cython

from tvar._automaton.hits cimport Walk, begin
from tvar._automaton.layout cimport edits_for
from tvar._automaton.walk cimport find_hits, find_readings, readings_of


@cython.final
cdef class Lookup:
    def __cinit__(self, Index index not None):
        self.index = index
        self.kept = [None] * (index.tables.edits[0] if index.tables.forms.count else 0)

    cpdef tuple analyze(self, str word):
        """The distinct readings of a word, cheapest first."""
        cdef Walk walk
        cdef Py_ssize_t edits = edits_for(&self.index.tables, self.index.tables.forms, <str?>word)
        cdef bint is_commonest = 0 < edits < len(self.kept)
        if is_commonest and self.kept[edits] is not None:
            return <tuple>self.kept[edits]
        find_readings(self.index, &walk, word, edits)
        readings = readings_of(self.index, &walk, word, None)
        if is_commonest:
            self.kept[edits] = readings
        return readings

    def paths(self, str word not None, bint any_case=False):
        """Like `analyze`, as (cost, reading, end of the base, end of the intersegment)."""
        cdef Walk walk
        cdef list details = []
        begin(&walk, word)
        find_hits(self.index, &walk, any_case)
        readings_of(self.index, &walk, word, details)
        return details

cimport cython
from cpython.object cimport PyObject
from libc.stdint cimport uint32_t, uint64_t

from tvar._automaton.analysis cimport Analysis, new_analysis
from tvar._automaton.layout cimport Tables

cdef struct TagObjects:
    PyObject* pos
    PyObject* feats

cdef struct TagFacts:
    # The tag's place in the order of a grammar.
    uint64_t rank
    # Of the forms of one lemma, those with equal numbers here are one word.
    uint32_t word
    bint is_clitic
    bint is_known


@cython.final
cdef class Index:
    cdef Tables tables
    cdef str name
    cdef Py_buffer content
    cdef object tagset
    cdef dict symbols
    cdef uint32_t tag_count
    cdef TagObjects* objects
    cdef TagFacts* known_facts
    # Keeps the objects alive.
    cdef list kept

    cdef int corrupt(self, str problem) except -1
    cdef int make_objects(self, uint32_t tag) except -1
    cdef int make_facts(self, uint32_t tag) except -1
    cdef TagFacts facts_of(self, pos, feats) except *

    cdef inline Analysis reading(self, form, lemma, uint32_t tag):
        if self.objects[tag].feats is NULL:
            self.make_objects(tag)
        return new_analysis(form, lemma, self.objects[tag].pos, self.objects[tag].feats)

    cdef inline const TagFacts* facts(self, uint32_t tag) except NULL:
        if not self.known_facts[tag].is_known:
            self.make_facts(tag)
        return &self.known_facts[tag]

cimport cython
from cpython.object cimport PyObject
from libc.stdint cimport uint32_t, uint64_t

from tvar._automaton.analysis cimport Analysis, new_analysis
from tvar._automaton.containers cimport Table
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

# What a symbol adds to the facts of a tag.
cdef struct SymbolFacts:
    uint64_t rank
    # A feature has a bit of its own, and a part of speech those of the features inherent in it.
    uint64_t features
    bint is_clitic


@cython.final
cdef class Index:
    cdef Tables tables
    cdef str name
    cdef Py_buffer content
    cdef object tagset
    cdef list symbols
    # For `str.translate`: the letters for which a plain one may be written.
    cdef dict equal
    cdef SymbolFacts* symbol_facts
    cdef Table words
    cdef uint32_t tag_count
    cdef TagObjects* objects
    cdef TagFacts* known_facts
    # Keeps the objects alive.
    cdef list kept

    cdef int corrupt(self, str problem) except -1
    cdef int make_objects(self, uint32_t tag) except -1
    cdef TagFacts facts_of(self, const uint32_t* symbols, uint32_t count) except *
    cdef int weigh_symbols(self) except -1

    cdef inline const uint32_t* symbols_of(self, uint32_t tag) noexcept:
        return self.tables.symbols + self.tables.tags[tag].first_symbol

    cdef inline Analysis reading(self, form, lemma, uint32_t tag):
        if self.objects[tag].feats is NULL:
            self.make_objects(tag)
        return new_analysis(form, lemma, self.objects[tag].pos, self.objects[tag].feats)

    cdef inline const TagFacts* facts(self, uint32_t tag) except NULL:
        if not self.known_facts[tag].is_known:
            self.known_facts[tag] = self.facts_of(self.symbols_of(tag), self.tables.tags[tag].symbol_count)
        return &self.known_facts[tag]

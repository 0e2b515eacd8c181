cimport cython

from tvar._automaton.index cimport Index
from tvar._automaton.selection cimport Request


@cython.final
cdef class Generator:
    cdef Index index
    cdef object spare

    cpdef list distinct_forms(self, str lemma, Request request=*)
    cpdef tuple select(self, str lemma, Request request)

cimport cython

from tvar._automaton.index cimport Index


@cython.final
cdef class Lookup:
    cdef Index index

    cpdef tuple analyze(self, str word)

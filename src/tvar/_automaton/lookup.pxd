cimport cython

from tvar._automaton.index cimport Index


@cython.final
cdef class Lookup:
    cdef Index index
    # The readings of the commonest forms, by the places of their edits.
    cdef list kept

    cpdef tuple analyze(self, str word)

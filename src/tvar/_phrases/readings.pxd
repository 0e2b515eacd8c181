cimport cython

cdef enum:
    UNKNOWN, NO, YES


@cython.final
cdef class Agreement:
    cdef readonly frozenset pairs
    cdef dict all_known, unions

    cdef Agreement unified(self, Agreement other)


@cython.final
cdef class Kind:
    cdef readonly str case
    cdef readonly Agreement agreement
    cdef bint is_noun, is_name
    cdef double cost
    cdef object feats
    cdef dict facts
    cdef list brackets
    cdef bytearray verdicts

    cpdef bint passes(self, Py_ssize_t bracket) except -1


@cython.final
@cython.no_gc
cdef class Option:
    cdef readonly object reading, model
    cdef readonly double cost
    cdef readonly Kind kind
    cdef readonly bint is_rare


@cython.final
cdef class Kinds:
    cdef readonly frozenset agreeing
    cdef dict known, agreements, bracket_numbers
    cdef list brackets, costs
    cdef set lemmas

    cpdef Kind of(self, reading)
    cpdef Agreement agreement(self, feats)
    cpdef list options(self, weighted, double extra_cost=*)

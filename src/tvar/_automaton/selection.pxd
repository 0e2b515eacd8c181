cimport cython
from libc.stdint cimport uint32_t, uint64_t

from tvar._automaton.index cimport Index

# Each has a bit for each feature of the request.
cdef struct Verdict:
    uint64_t has
    uint64_t matches
    uint64_t is_marked
    # 2 for the part of speech that is asked for, 1 for its kin.
    int pos_rank
    bint is_known

cdef struct Form:
    uint64_t rank
    float cost
    uint32_t tag
    uint32_t slot
    # Its place among the forms as they were found, and that of its word among the words.
    uint32_t number
    uint32_t word
    uint32_t stem


@cython.final
cdef class Request:
    cdef Index index
    cdef Verdict* verdicts
    cdef object verdict_of
    cdef uint64_t wanted
    cdef uint64_t incidental
    cdef bint has_pos

    cdef int judge(self, uint32_t tag) except -1
    cdef Py_ssize_t select(self, Form* forms, Py_ssize_t count) except -1

    cdef inline const Verdict* verdict(self, uint32_t tag) except NULL:
        if not self.verdicts[tag].is_known:
            self.judge(tag)
        return &self.verdicts[tag]

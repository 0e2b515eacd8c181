cimport cython
from libc.stdint cimport uint32_t, uint64_t

from tvar._automaton.index cimport Index
from tvar._automaton.layout cimport scrambled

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

cdef enum:
    MOST_CHOSEN = 3
    CHOICE_BITS = 11

# The forms that were chosen for the common lemmas with these edits.
cdef struct Choice:
    uint32_t edits
    uint32_t count
    Form forms[MOST_CHOSEN]


@cython.final
cdef class Request:
    cdef Index index
    cdef Verdict* verdicts
    cdef Verdict* symbol_verdicts
    cdef Choice* choices
    cdef uint64_t wanted
    cdef uint64_t incidental
    cdef bint has_pos

    cdef void judge(self, uint32_t tag) noexcept
    cdef Py_ssize_t select(self, Form* forms, Py_ssize_t count) noexcept

    cdef inline const Verdict* verdict(self, uint32_t tag) noexcept:
        if not self.verdicts[tag].is_known:
            self.judge(tag)
        return &self.verdicts[tag]

    cdef inline bint admits(self, uint32_t tag) noexcept:
        return not self.verdict(tag).has & self.wanted & ~self.verdicts[tag].matches

    cdef inline Choice* choice_for(self, uint32_t edits) noexcept:
        return self.choices + (scrambled(edits) >> 32 - CHOICE_BITS)

# cython: language_level=3, boundscheck=False, wraparound=False, auto_pickle=False
# cython: binding=False, cdivision=True, always_allow_keywords=True
"""Picks the forms of a lemma that a caller asks for, by their tags alone.

It is `select` of `_core/selection.py`, which explains the choice, for forms that are not yet spelt.
"""

cimport cython
from libc.stdlib cimport calloc, free


@cython.final
cdef class Request:
    """`verdict_of(symbol)` gives the first four fields of a Verdict, for a tag of that alone."""

    def __cinit__(self, Index index not None, verdict_of, uint64_t wanted, uint64_t incidental, bint has_pos):
        self.index, self.wanted, self.incidental, self.has_pos = index, wanted, incidental, has_pos
        self.verdicts = <Verdict*>calloc(index.tag_count + len(index.symbols), sizeof(Verdict))
        self.choices = <Choice*>calloc(1 << CHOICE_BITS, sizeof(Choice))
        if self.verdicts is NULL or self.choices is NULL:
            raise MemoryError
        self.symbol_verdicts = self.verdicts + index.tag_count
        for i, (has, matches, is_marked, pos_rank) in enumerate(map(verdict_of, index.symbols)):
            self.symbol_verdicts[i] = Verdict(has, matches, is_marked, pos_rank, True)

    def __dealloc__(self):
        free(self.verdicts)
        free(self.choices)

    cdef void judge(self, uint32_t tag) noexcept:
        cdef const uint32_t* symbols = self.index.symbols_of(tag)
        cdef Verdict* verdict = self.verdicts + tag
        cdef uint32_t i
        verdict[0] = self.symbol_verdicts[symbols[0]]
        for i in range(1, self.index.tables.tags[tag].symbol_count):
            verdict.has |= self.symbol_verdicts[symbols[i]].has
            verdict.matches |= self.symbol_verdicts[symbols[i]].matches
            verdict.is_marked |= self.symbol_verdicts[symbols[i]].is_marked

    cdef Py_ssize_t select(self, Form* forms, Py_ssize_t count) noexcept:
        """Moves the chosen forms to the front, and counts them; -1 if no word has the part of speech.

        Those of a word are together.
        """
        cdef Py_ssize_t i, start = 0, end, kept = 0
        cdef uint64_t present
        cdef int pos_rank, rank, best = -1
        while start < count:
            end, present = start, 0
            while end < count and forms[end].word == forms[start].word:
                present |= self.verdict(forms[end].tag).has
                end += 1
            pos_rank = self.verdicts[forms[start].tag].pos_rank
            rank = pos_rank << 16 | 64 - bits_in(self.wanted & ~present & ~self.incidental) << 8
            rank |= 64 - bits_in(self.wanted & ~present)
            if rank >= best and (pos_rank or not self.has_pos):
                kept, best = kept if rank == best else 0, rank
                for i in range(start, unmarked(self.verdicts, forms, start, end, present & ~self.wanted)):
                    if not present & self.wanted & ~self.verdicts[forms[i].tag].matches:
                        forms[kept] = forms[i]
                        kept += 1
            start = end
        return kept if best >= 0 else -1


cdef Py_ssize_t unmarked(
    const Verdict* verdicts, Form* forms, Py_ssize_t start, Py_ssize_t end, uint64_t unasked
) noexcept:
    """Drops a word's marked forms, feature by feature, unless it has no others. Gives its new end."""
    cdef Py_ssize_t i, kept
    cdef uint64_t feature
    while unasked:
        feature = unasked & ~unasked + 1
        unasked, kept = unasked ^ feature, start
        for i in range(start, end):
            if not verdicts[forms[i].tag].is_marked & feature:
                forms[kept] = forms[i]
                kept += 1
        end = kept if kept > start else end
    return end


cdef inline int bits_in(uint64_t bits) noexcept:
    cdef int count = 0
    while bits:
        bits, count = bits & bits - 1, count + 1
    return count

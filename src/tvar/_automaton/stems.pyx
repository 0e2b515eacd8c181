# cython: language_level=3, boundscheck=False, wraparound=False, auto_pickle=False
# cython: binding=False, cdivision=True, always_allow_keywords=True
"""Finds the stems of a lemma: in the table of common ones, or by following it through the bases."""

cimport cython
from libc.string cimport memcmp

from tvar._automaton.arrays cimport MAX_STEPS
from tvar._automaton.hits cimport begin
from tvar._automaton.layout cimport *


@cython.final
cdef class Stems:
    def __cinit__(self, Index index not None):
        self.index, self.found, self.letters = index, Vector(sizeof(Stem)), Vector(sizeof(Py_UCS4))

    cdef int find(self, str lemma) except -1:
        """The costs of their borders are right only against each other."""
        cdef const Tables* tables = &self.index.tables
        cdef uint32_t edits = edits_for(tables, tables.lemmas, lemma)
        cdef int i, kept
        if not edits:
            return self.walk_to(lemma)
        self.lemma, self.edits, self.found.count, self.letters.count = lemma, edits, 0, 0
        cdef const StemEdit* edit = <StemEdit*>(tables.edits + edits)
        while True:
            own, kept = <Py_UCS4*>(edit + 1), len(lemma) - edit.cut
            base = self.add(edit.border, edit.before + kept + edit.after)
            for i in range(edit.before):
                base[i] = own[i]
            for i in range(kept):
                base[edit.before + i] = lemma[i]
            for i in range(edit.before, edit.before + edit.after):
                base[kept + i] = own[i]
            if edit.is_last:
                return 0
            edit = <StemEdit*>(own + edit.before + edit.after)

    cdef int walk_to(self, str lemma) except -1:
        cdef Walk walk
        self.lemma, self.edits, self.found.count, self.letters.count = lemma, 0, 0, 0
        return begin(&walk, lemma) and self.follow(&walk, self.index.tables.nodes, 0, 0)

    cdef int follow(self, Walk* walk, const uint8_t* node, int read, int written) except -1:
        """`read` letters of the lemma have been matched, by `written` letters of a form."""
        cdef const Tables* tables = &self.index.tables
        cdef const Detour* detour
        cdef Fork fork
        cdef uint32_t i, border, target, letter
        cdef uint8_t code
        while True:
            walk.steps += 1
            if walk.steps > MAX_STEPS:
                self.index.corrupt("a lookup does not end")
            # No arc has the code 0, so at the end of the lemma only those that write nothing fit.
            letter = <uint32_t>walk.given[read] if read < walk.length else 0
            code = code_of(tables.codes, letter) if letter else 0
            if written == MAX_LETTERS or not (node[0] & IS_HEAD or node[0] == code):
                return 0
            if node[0] & IS_HEAD:
                break
            walk.written[written] = letter
            node, read, written = node + 1, read + 1, written + 1
        open_fork(node, &fork)
        while fork.borders is not NULL:
            border = next_border(&fork)
            walk.steps += 1
            if ends_lemma(tables.groups + paradigm_at(tables, border).group, walk, read):
                memcpy(self.add(border, written), walk.written, written * sizeof(Py_UCS4))
        for i in range(fork.count):
            target = load(fork.targets + 4 * i)
            if target & IS_DETOUR:
                detour = tables.detours + (target >> 1)
                if detour.output == 0 or detour.output == letter:
                    walk.written[written] = detour.input
                    self.follow(walk, tables.nodes + detour.offset, read + (detour.output != 0), written + 1)
            elif fork.codes[i] == code:
                walk.written[written] = letter
                self.follow(walk, tables.nodes + (target >> 1), read + 1, written + 1)
        return 0

    cdef Py_UCS4* add(self, uint32_t border, uint32_t length) except NULL:
        """Returns the room for its base."""
        (<Stem*>self.found.reserve(1))[0] = Stem(self.letters.count, length, border)
        return <Py_UCS4*>self.letters.reserve(length)


cdef inline bint ends_lemma(const TailGroup* group, const Walk* walk, int read) noexcept:
    return <int>group.lemma_end_length == walk.length - read and not memcmp(
        lemma_end(group), walk.given + read, (walk.length - read) * sizeof(Py_UCS4)
    )

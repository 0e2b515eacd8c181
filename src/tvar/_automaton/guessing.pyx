# cython: language_level=3, boundscheck=False, wraparound=False, auto_pickle=False
# cython: binding=False, cdivision=True, always_allow_keywords=True
"""Looks each end of an unknown word up among a guesser's tails, and keeps the likeliest words."""

cimport cython
from libc.math cimport INFINITY
from libc.stdint cimport uint32_t, uint64_t
from libc.stdlib cimport qsort

from tvar._automaton.analysis cimport Analysis
from tvar._automaton.containers cimport Vector
from tvar._automaton.hits cimport Hit, Walk, restart, spell_lemma, text_of
from tvar._automaton.index cimport Index
from tvar._automaton.layout cimport MAX_LETTERS, TailGroup, first_tail, mixed
from tvar._automaton.walk cimport find_hits

cdef enum:
    LONGEST_MATCH = 12
    MOST_WORDS = 5

# In nats. About the information in one letter: what each letter left unexplained costs.
cdef double UNMATCHED_LETTER_COST = 2.3
cdef double NOTHING_MATCHED_COST = 5.0
cdef double WIDEST_MARGIN = 6.0

# An entry of the guesser, with the lemma that it gives the word.
cdef struct Entry:
    const TailGroup* group
    double extra_cost
    float cost
    uint32_t first_letter
    uint32_t length
    uint64_t lemma

cdef struct Guess:
    double cost
    uint64_t lemma
    uint32_t entry
    uint32_t tag
    uint32_t word
    uint32_t number


def cuts(Py_ssize_t length):
    """Each place at which a word of this length is cut into a start and a tail, with its cost."""
    return [(cut, cost_of_cut(cut, length)) for cut in range(max(1, length - LONGEST_MATCH), length + 1)]


cdef inline double cost_of_cut(int cut, int length) noexcept:
    return cut * UNMATCHED_LETTER_COST + (cut == length) * NOTHING_MATCHED_COST


@cython.final
cdef class Guesses:
    """Those for one word. `spellings` are its texts, each with a cost and the mark of its tails."""

    cdef Index index
    cdef Vector entries, letters
    cdef double least
    cdef uint32_t best

    def __cinit__(self, Index index not None, spellings):
        cdef int cut
        self.index, self.least = index, INFINITY
        self.entries, self.letters = Vector.__new__(Vector, sizeof(Entry)), Vector.__new__(Vector, sizeof(Py_UCS4))
        for cost, mark, text in spellings:
            for cut in range(max(1, len(text) - LONGEST_MATCH), len(text) + 1):
                if len(text) <= 2 * MAX_LETTERS:
                    self.look_up(text, cut, ord(mark), <double>cost + cost_of_cut(cut, len(text)))

    cdef int look_up(self, str text, int cut, Py_UCS4 mark, double extra_cost) except -1:
        cdef Walk walk
        cdef Py_UCS4 lemma[2 * MAX_LETTERS]
        cdef Py_UCS4* letters
        cdef Entry* entry
        cdef int i, at, length
        restart(&walk, 1 + len(text) - cut)
        walk.given[0] = mark
        for at in range(cut, len(text)):
            walk.given[1 + at - cut] = text[at]
        find_hits(self.index, &walk, False)
        for i in range(walk.hit_count):
            length = spell_lemma(&walk.hits[i], lemma) - 1
            # With no letter to go by, the word can only be its own lemma.
            if length < 0 or walk.length == 1 and length:
                continue
            entry = <Entry*>self.entries.reserve(1)
            entry[0] = Entry(walk.hits[i].group, extra_cost, walk.hits[i].cost, self.letters.count, cut + length, 0)
            letters = <Py_UCS4*>self.letters.reserve(entry.length)
            for at in range(cut + length):
                letters[at] = text[at] if at < cut else lemma[1 + at - cut]
                entry.lemma = mixed(entry.lemma, <uint32_t>letters[at])
            if cost_of(entry, 0) < self.least:
                self.least, self.best = cost_of(entry, 0), self.entries.count - 1
        return 0

    cdef inline str lemma_of(self, uint32_t number):
        cdef const Entry* entry = <Entry*>self.entries.data + number
        return text_of(<Py_UCS4*>self.letters.data + entry.first_letter, entry.length)

    def lemma(self):
        return self.lemma_of(self.best) if self.entries.count else None

    def readings(self, str word not None):
        """Those of the few likeliest words, with their costs, cheapest first."""
        cdef Vector found = self.near_the_best()
        cdef Guess* guesses = <Guess*>found.data
        cdef Analysis reading
        cdef size_t i, earlier, kept = 0
        cdef int words = 0
        cdef bint is_known
        cdef list readings = []
        if found.count:
            qsort(guesses, found.count, sizeof(Guess), by_cost)
        for i in range(found.count):
            is_known = False
            for earlier in range(kept):
                if guesses[earlier].lemma == guesses[i].lemma:
                    is_known |= guesses[earlier].word == guesses[i].word
                    if guesses[earlier].tag == guesses[i].tag:
                        break
            else:
                if is_known or words < MOST_WORDS and guesses[i].cost <= self.least + WIDEST_MARGIN:
                    reading = self.index.reading(word, self.lemma_of(guesses[i].entry), guesses[i].tag)
                    reading.guessed = True
                    readings.append((guesses[i].cost, reading))
                    guesses[kept] = guesses[i]
                    kept, words = kept + 1, words + (not is_known)
        return readings

    cdef Vector near_the_best(self):
        """The readings of every lemma that has one within the margin."""
        cdef const Entry* entries = <Entry*>self.entries.data
        cdef Vector found = Vector.__new__(Vector, sizeof(Guess)), near = Vector.__new__(Vector, sizeof(uint64_t))
        cdef size_t i, other
        cdef uint32_t at, tag
        for i in range(self.entries.count):
            if cost_of(entries + i, 0) <= self.least + WIDEST_MARGIN:
                (<uint64_t*>near.reserve(1))[0] = entries[i].lemma
        for i in range(self.entries.count):
            for other in range(near.count):
                if (<uint64_t*>near.data)[other] == entries[i].lemma:
                    for at in range(entries[i].group.count):
                        tag = first_tail(entries[i].group)[at].tag
                        guess = Guess(cost_of(entries + i, at), entries[i].lemma, i, tag, self.index.facts(tag).word, found.count)
                        (<Guess*>found.reserve(1))[0] = guess
                    break
        return found


cdef inline double cost_of(const Entry* entry, uint32_t tail) noexcept:
    return <float>(entry.cost + first_tail(entry.group)[tail].cost) + entry.extra_cost


cdef int by_cost(const void* first, const void* second) noexcept nogil:
    cdef const Guess* a = <Guess*>first
    cdef const Guess* b = <Guess*>second
    if a.cost != b.cost:
        return -1 if a.cost < b.cost else 1
    return (a.number > b.number) - (a.number < b.number)

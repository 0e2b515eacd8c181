# cython: language_level=3, boundscheck=False, wraparound=False, auto_pickle=False
# cython: binding=False, cdivision=True, always_allow_keywords=True
"""Finds the readings of a form whose diacritics may be missing.

Suffixes are hashed by their exact letters, so this goes through all those of a paradigm.
"""

cimport cython
from cpython.unicode cimport Py_UNICODE_ISLOWER, Py_UNICODE_TOLOWER, Py_UNICODE_TOUPPER
from libc.math cimport exp

from tvar._automaton.arrays cimport MAX_STEPS
from tvar._automaton.hits cimport *
from tvar._automaton.index cimport Index
from tvar._automaton.layout cimport *
from tvar._automaton.walk cimport add_hit, readings_of

cdef struct CodeSet:
    uint64_t bits[2]

cdef struct LooseWalk:
    Walk walk
    # The letters that each typed one can stand for, and those taken so far.
    CodeSet allowed[MAX_LETTERS]
    Py_UCS4 taken[MAX_LETTERS]


@cython.final
cdef class LooseLookup:
    cdef Index index
    cdef const Tables* tables
    cdef CodeSet variants[CODED_LETTERS]
    cdef Py_UCS4 letters[RARE_LETTER + 1]
    # 0 for a letter that has no diacritic.
    cdef Py_UCS4 plain[CODED_LETTERS]

    def __cinit__(self, Index index not None, dict plain_letters not None):
        """`plain_letters` has the letter that is typed for each code point with a diacritic."""
        cdef uint32_t letter
        self.index, self.tables = index, &index.tables
        for letter in range(1, <uint32_t>CODED_LETTERS):
            self.letters[self.tables.codes[letter]] = letter
            self.allow(letter, letter)
            if letter in plain_letters:
                self.plain[letter] = ord(plain_letters[letter])
                self.allow(self.plain[letter], letter)

    cdef void allow(self, uint32_t typed, uint32_t meant) noexcept:
        cdef uint8_t code = self.tables.codes[meant]
        if code != RARE_LETTER and typed < CODED_LETTERS:
            self.variants[typed].bits[code >> 6] |= <uint64_t>1 << (code & 63)

    def analyze(self, str word not None):
        """Each reading has the dictionary's letters, in the case of those typed."""
        cdef LooseWalk loose
        self.find_hits(&loose, word, False)
        return readings_of(self.index, &loose.walk, word, None)

    def spellings(self, str word not None):
        """In any letter case, the ways to add diacritics that give a word."""
        cdef LooseWalk loose
        cdef const Py_UCS4* spelling
        cdef dict found = {}
        cdef int i
        self.find_hits(&loose, word, True)
        for i in range(loose.walk.hit_count):
            spelling = loose.walk.hits[i].spelling
            found[word if spelling is NULL else text_of(spelling, loose.walk.length)] = None
        return list(found)

    def plain_lemmas(self, str word not None, double name_weight):
        """In any letter case: each lemma, small and without diacritics, with its probability.

        Who types some diacritics means the word as typed, if there is one.
        """
        cdef LooseWalk loose
        cdef Py_UCS4 letters[2 * MAX_LETTERS]
        cdef Hit* hit
        cdef double weight
        cdef dict found = {}
        cdef int i, at, length
        cdef bint has_diacritics = False, is_word = False
        self.find_hits(&loose, word, True)
        for i in range(loose.walk.length):
            has_diacritics |= self.plain[in_table(loose.walk.given[i])] != 0
        for i in range(loose.walk.hit_count):
            is_word |= loose.walk.hits[i].spelling is NULL
        for i in range(loose.walk.hit_count):
            hit, weight = &loose.walk.hits[i], 0
            if has_diacritics and is_word and hit.spelling is not NULL:
                continue
            while hit.tail != hit.tails_end:
                weight += exp(-hit.cost - hit.tail.cost)
                hit.tail += 1
            length = spell_lemma(hit, letters)
            if length and not Py_UNICODE_ISLOWER(letters[0]):
                weight *= name_weight
            for at in range(length):
                letters[at] = Py_UNICODE_TOLOWER(self.plain[in_table(letters[at])] or letters[at])
            lemma = text_of(letters, length)
            found[lemma] = weight + <double>found.get(lemma, 0.0)
        return found

    cdef int find_hits(self, LooseWalk* loose, str word, bint any_case) except -1:
        cdef Walk* walk = &loose.walk
        cdef int i, half
        if not begin(walk, word):
            return 0
        allow_other_case(walk, any_case)
        for i in range(walk.length):
            for half in range(2):
                loose.allowed[i].bits[half] = (
                    self.variants[in_table(walk.given[i])].bits[half]
                    | self.variants[in_table(walk.other_case[i])].bits[half]
                )
        return self.follow(loose, self.tables.nodes, 0, 0)

    cdef inline bint takes(self, LooseWalk* loose, int read, Py_UCS4 letter) noexcept:
        loose.taken[read] = letter
        return has_code(&loose.allowed[read], code_of(self.tables.codes, letter)) or (
            letter == loose.walk.given[read] or letter == loose.walk.other_case[read]
        )

    cdef int follow(self, LooseWalk* loose, const uint8_t* node, int read, int written) except -1:
        cdef Walk* walk = &loose.walk
        cdef const Detour* detour
        cdef Fork fork
        cdef uint32_t i, target
        walk.steps += 1
        if walk.steps > MAX_STEPS:
            self.index.corrupt("a lookup does not end")
        while not node[0] & IS_HEAD:
            if read == walk.length or not has_code(&loose.allowed[read], node[0]):
                return 0
            walk.written[written] = loose.taken[read] = self.letters[node[0]]
            node, read, written = node + 1, read + 1, written + 1
        open_fork(node, &fork)
        while fork.borders is not NULL:
            self.cross_border(loose, next_border(&fork), read, written)
        for i in range(fork.count if read < walk.length else 0):
            if fork.codes[i] == RARE_LETTER or has_code(&loose.allowed[read], fork.codes[i]):
                target = load(fork.targets + 4 * i)
                if target & IS_DETOUR:
                    detour = self.tables.detours + (target >> 1)
                    if self.takes(loose, read, detour.input):
                        walk.written[written] = detour.output
                        node = self.tables.nodes + detour.offset
                        self.follow(loose, node, read + 1, written + (detour.output != 0))
                else:
                    walk.written[written] = loose.taken[read] = self.letters[fork.codes[i]]
                    self.follow(loose, self.tables.nodes + (target >> 1), read + 1, written + 1)
        return 0

    cdef int cross_border(self, LooseWalk* loose, uint32_t border, int read, int written) except -1:
        cdef const Paradigm* paradigm = paradigm_at(self.tables, border)
        cdef const Ending* ending
        cdef int at, left = loose.walk.length - read
        cdef uint32_t slot
        if not may_end(loose, paradigm, read):
            return 0
        for slot in range(paradigm.first_slot, paradigm.first_slot + paradigm.slot_count):
            ending = self.tables.endings + slot
            if ending.length == left and self.tables.slots[slot]:
                for at in range(left):
                    if not self.takes(loose, read + at, self.tables.suffix_letters[ending.first_letter + at]):
                        break
                else:
                    respell(loose, add_hit(self.index, &loose.walk, border, slot, read, written))
        return 0


cdef inline uint32_t in_table(uint32_t letter) noexcept:
    return letter if letter < CODED_LETTERS else 0


cdef inline bint has_code(const CodeSet* codes, uint8_t code) noexcept:
    return codes.bits[code >> 6] >> (code & 63) & 1


cdef inline bint may_end(const LooseWalk* loose, const Paradigm* paradigm, int read) noexcept:
    """By the lengths and the first letters of the paradigm's suffixes."""
    if not paradigm.shape_bits >> (loose.walk.length - read & 31) & 1:
        return False
    if read == loose.walk.length:
        return True
    cdef uint64_t codes = loose.allowed[read].bits[0] | loose.allowed[read].bits[1]
    return not codes or (codes | codes >> 32) & paradigm.shape_bits >> 32 != 0


cdef inline void respell(LooseWalk* loose, Hit* hit) noexcept:
    """Give a hit the letters that were taken, unless only their case differs from those typed."""
    cdef Walk* walk = &loose.walk
    cdef Py_UCS4* spelling = walk.hit_letters + walk.hit_letter_count
    cdef int i
    for i in range(walk.length):
        spelling[i] = walk.given[i]
        if loose.taken[i] != walk.given[i] and loose.taken[i] != walk.other_case[i]:
            hit.spelling = spelling
            if Py_UNICODE_ISLOWER(walk.given[i]):
                spelling[i] = Py_UNICODE_TOLOWER(loose.taken[i])
            else:
                spelling[i] = Py_UNICODE_TOUPPER(loose.taken[i])
    if hit.spelling is not NULL:
        walk.hit_letter_count += walk.length

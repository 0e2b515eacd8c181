# Finds the readings of a form whose diacritics may be missing. Part of walk.pyx.
#
# Suffixes are hashed by their exact letters, so after the base this follows the arcs of the file.

cdef struct Codes:
    uint64_t bits[2]

cdef struct LooseWalk:
    Walk walk
    # The letters that each typed one can stand for, and those taken so far.
    Codes allowed[MAX_LETTERS]
    Py_UCS4 taken[MAX_LETTERS]


cdef inline bint has_code(const Codes* codes, uint8_t code) noexcept:
    return codes.bits[code >> 6] >> (code & 63) & 1


cdef inline uint32_t in_table(uint32_t letter) noexcept:
    return letter if letter < CODED_LETTERS else 0


cdef class Accents(Lookup):
    cdef Codes variants[CODED_LETTERS]
    cdef Py_UCS4 letters[RARE_LETTER + 1]
    # 0 for a letter that has no diacritic.
    cdef Py_UCS4 plain[CODED_LETTERS]

    def __cinit__(self, file, tagset):
        cdef int letter, code
        for letter in range(CODED_LETTERS):
            code = self.codes[letter]
            if code != RARE_LETTER:
                self.letters[code] = letter
                self.variants[letter].bits[code >> 6] = <uint64_t>1 << (code & 63)

    def allow(self, Py_UCS4 typed, Py_UCS4 meant):
        """Let a letter stand for another one too, in the two lookups below."""
        cdef uint8_t code = self.code(meant)
        if in_table(meant):
            self.plain[<uint32_t>meant] = typed
        if code != RARE_LETTER and <uint32_t>typed < CODED_LETTERS:
            self.variants[<uint32_t>typed].bits[code >> 6] |= <uint64_t>1 << (code & 63)

    def loose_paths(self, str word not None, bint any_case=False):
        """Like `paths`. Each reading has the dictionary's letters, in the case of those typed."""
        cdef LooseWalk loose
        cdef list details = []
        self.find_loose_hits(&loose, word, any_case)
        self.readings(&loose.walk, word, details)
        return details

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
        self.find_loose_hits(&loose, word, True)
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

    @cython.final
    cdef int find_loose_hits(self, LooseWalk* loose, str word, bint any_case) except -1:
        cdef Walk* walk = &loose.walk
        cdef int i, half
        if begin(walk, word):
            allow_other_case(walk, any_case)
            for i in range(walk.length):
                for half in range(2):
                    loose.allowed[i].bits[half] = (
                        self.variants[in_table(walk.given[i])].bits[half]
                        | self.variants[in_table(walk.other_case[i])].bits[half]
                    )
            self.follow_loosely(loose, self.root, 0, 0)
        return 0

    @cython.final
    cdef inline bint takes(self, LooseWalk* loose, int read, Py_UCS4 letter) noexcept:
        loose.taken[read] = letter
        return has_code(&loose.allowed[read], self.code(letter)) or (
            letter == loose.walk.given[read] or letter == loose.walk.other_case[read]
        )

    @cython.final
    cdef int follow_loosely(self, LooseWalk* loose, const uint8_t* node, int read, int written) except -1:
        cdef Walk* walk = &loose.walk
        cdef const Detour* detour
        cdef Fork fork
        cdef uint32_t i, target, border = 0
        self.step(&walk.steps)
        while not node[0] & IS_HEAD:
            if read == walk.length or not has_code(&loose.allowed[read], node[0]):
                return 0
            walk.written[written] = loose.taken[read] = self.letters[node[0]]
            node, read, written = node + 1, read + 1, written + 1
        self.enter_fork(node, &fork)
        while fork.borders is not NULL and not border & IS_LAST:
            border = load(fork.borders)
            fork.borders += 4
            if self.may_end(loose, self.paradigm_at(border), read):
                self.follow_suffix_loosely(
                    loose, self.paradigm_at(border).state, border, read, written, read, -1
                )
        for i in range(fork.count if read < walk.length else 0):
            if fork.codes[i] == RARE_LETTER or has_code(&loose.allowed[read], fork.codes[i]):
                target = self.target(&fork, i)
                if target & IS_DETOUR:
                    detour = <Detour*>self.detours.data + (target >> 1)
                    if self.takes(loose, read, detour.input):
                        walk.written[written] = detour.output
                        node = self.node_at(detour.place)
                        self.follow_loosely(loose, node, read + 1, written + (detour.output != 0))
                else:
                    walk.written[written] = loose.taken[read] = self.letters[fork.codes[i]]
                    node = self.follow_arc(&fork, i, target >> 1)
                    self.follow_loosely(loose, node, read + 1, written + 1)
        return 0

    @cython.final
    cdef inline bint may_end(self, const LooseWalk* loose, const Paradigm* paradigm, int read) noexcept:
        """By the lengths and the first letters of the paradigm's suffixes."""
        if not paradigm.shape_bits >> (loose.walk.length - read & 31) & 1:
            return False
        if read == loose.walk.length:
            return True
        cdef uint64_t codes = loose.allowed[read].bits[0] | loose.allowed[read].bits[1]
        return not codes or (codes | codes >> 32) & paradigm.shape_bits >> 32 != 0

    @cython.final
    cdef int follow_suffix_loosely(
        self, LooseWalk* loose, uint32_t index, uint32_t border, int base_end, int written,
        int read, int stem_end,
    ) except -1:
        """The paradigm has been tabulated, and so checked. `stem_end` is -1 in the intersegment."""
        cdef Walk* walk = &loose.walk
        cdef State state
        cdef Arc arc
        cdef uint32_t i
        self.enter(&walk.steps, index, &state)
        if stem_end < 0:
            for i in range(state.input_epsilons):
                self.read_arc(&state, i, &arc)
                self.follow_suffix_loosely(loose, arc.target, border, base_end, written, read, read)
        elif read == walk.length and state.input_epsilons:
            i = self.group_of(index)
            self.add_hit(walk, <TailGroup*>self.groups.data + i, border, written, base_end, stem_end)
            respell(loose, &walk.hits[walk.hit_count - 1])
        for i in range(state.input_epsilons, state.arc_count if read < walk.length else 0):
            self.read_arc(&state, i, &arc)
            if arc.input and self.takes(loose, read, <Py_UCS4>arc.input):
                self.follow_suffix_loosely(loose, arc.target, border, base_end, written, read + 1, stem_end)
        return 0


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

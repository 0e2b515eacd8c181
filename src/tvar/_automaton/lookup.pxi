# Finds the readings of a form. Part of walk.pyx.

cdef enum:
    MAX_HITS = 256
    MAX_HIT_LETTERS = 8192

# A base and an ending that spell the form, with the tails that have not been taken yet.
cdef struct Hit:
    const TailGroup* group
    const Tail* tail
    const Tail* tails_end
    const Py_UCS4* lemma_start
    int lemma_start_length
    int base_end
    int stem_end
    # NULL if it is spelt as it was typed.
    const Py_UCS4* spelling
    float cost

# Lives on the caller's stack, so threads share nothing that changes under them.
cdef struct Walk:
    int length
    int steps
    bint has_other_case
    # Where the last letter ends that differs between `given` and `small`.
    int capitals_end
    int hit_count
    int hit_letter_count
    Py_UCS4 given[MAX_LETTERS]
    Py_UCS4 other_case[MAX_LETTERS]
    Py_UCS4 small[MAX_LETTERS]
    Py_UCS4 written[MAX_LETTERS]
    # Those of the rest of the word from each position.
    uint64_t keys[MAX_LETTERS + 1]
    uint64_t small_keys[MAX_LETTERS + 1]
    Hit hits[MAX_HITS]
    Py_UCS4 hit_letters[MAX_HIT_LETTERS]

cdef bint is_capital[CODED_LETTERS]
for _letter in range(CODED_LETTERS):
    is_capital[_letter] = Py_UNICODE_TOLOWER(<Py_UCS4><int>_letter) != <Py_UCS4><int>_letter


cdef inline bint begin(Walk* walk, str text) except -1:
    """Load the text to follow; False if no path can spell it."""
    cdef Py_UCS4 letter
    cdef int length = 0
    cdef bint capitals = False
    walk.steps = walk.hit_count = walk.hit_letter_count = walk.capitals_end = walk.length = 0
    if not 0 < len(text) <= MAX_LETTERS:
        return False
    for letter in text:
        capitals |= <uint32_t>letter >= CODED_LETTERS or is_capital[<uint32_t>letter]
        walk.given[length] = letter
        length += 1
    walk.length, walk.has_other_case = length, capitals
    return True


cdef void allow_other_case(Walk* walk, bint any_case) noexcept:
    """A capital may stand for a small letter at the start of a word or in a word of capitals."""
    cdef int i
    cdef bint has_small_letters = False
    for i in range(walk.length):
        has_small_letters |= Py_UNICODE_ISLOWER(walk.given[i])
    for i in range(walk.length):
        walk.other_case[i] = walk.small[i] = walk.given[i]
        if Py_UNICODE_ISLOWER(walk.given[i]):
            if any_case:
                walk.other_case[i] = Py_UNICODE_TOUPPER(walk.given[i])
        elif any_case or not has_small_letters or i == 0 or not Py_UNICODE_ISALPHA(walk.given[i - 1]):
            walk.other_case[i] = walk.small[i] = Py_UNICODE_TOLOWER(walk.given[i])
            if walk.small[i] != walk.given[i]:
                walk.capitals_end = i + 1
    walk.has_other_case = True


cdef inline int spell_lemma(const Hit* hit, Py_UCS4* lemma) noexcept:
    memcpy(lemma, hit.lemma_start, hit.lemma_start_length * sizeof(Py_UCS4))
    return add_lemma_end(hit.group, lemma, hit.lemma_start_length)


cdef bint same_word(const Walk* walk, const Hit* first, const Hit* second) noexcept:
    cdef Py_UCS4 lemmas[2][2 * MAX_LETTERS]
    if first.spelling != second.spelling and (
        first.spelling is NULL
        or second.spelling is NULL
        or memcmp(first.spelling, second.spelling, walk.length * sizeof(Py_UCS4))
    ):
        return False
    cdef int length = spell_lemma(first, lemmas[0])
    return length == spell_lemma(second, lemmas[1]) and (
        memcmp(lemmas[0], lemmas[1], length * sizeof(Py_UCS4)) == 0
    )


cdef inline bint was_given(const Walk* walk, const Hit* hit) noexcept:
    """Whether another hit has already given the reading that this one would give next."""
    cdef const Hit* other
    cdef const Tail* tail
    cdef int i
    for i in range(walk.hit_count):
        other = &walk.hits[i]
        tail = first_tail(other.group)
        while other != hit and tail != other.tail:
            if tail.tag == hit.tail.tag and same_word(walk, hit, other):
                return True
            tail += 1
    return False


cdef inline Hit* next_reading(Walk* walk) noexcept:
    """The hit with the cheapest reading that has not been given, moved past it; or NULL."""
    cdef Hit* best
    cdef Hit* hit
    cdef bint is_new
    cdef int i
    while True:
        best = NULL
        for i in range(walk.hit_count):
            hit = &walk.hits[i]
            if hit.tail != hit.tails_end:
                if best is NULL or hit.cost + hit.tail.cost < best.cost + best.tail.cost:
                    best = hit
        if best is NULL:
            return NULL
        is_new = walk.hit_count == 1 or not was_given(walk, best)
        best.tail += 1
        if is_new:
            return best


cdef class Lookup(Bases):
    @cython.final
    cdef inline int find_hits(self, Walk* walk, str word, bint any_case) except -1:
        if not begin(walk, word):
            return 0
        if walk.has_other_case or any_case:
            allow_other_case(walk, any_case)
        self.make_keys(walk.given, walk.length, walk.keys)
        if walk.capitals_end:
            self.make_keys(walk.small, walk.length, walk.small_keys)
        return self.follow_form(walk, self.root, 0, 0)

    @cython.final
    cdef inline void make_keys(self, const Py_UCS4* word, int length, uint64_t* keys) noexcept:
        cdef uint64_t key = SOME_KEY
        keys[length] = key
        while length:
            length -= 1
            keys[length] = key = self.longer_key(word[length], key)

    @cython.final
    cdef int follow_form(self, Walk* walk, const uint8_t* node, int read, int written) except -1:
        cdef Fork fork
        cdef Py_UCS4 letter
        self.step(&walk.steps)
        while node is not NULL:
            if node[0] & IS_HEAD:
                self.enter_fork(node, &fork)
                if fork.borders is not NULL:
                    self.cross_borders(walk, fork.borders, read, written)
                if read == walk.length:
                    return 0
                letter = walk.given[read]
                if walk.has_other_case and walk.other_case[read] != letter:
                    node = self.turn(walk, &fork, walk.other_case[read], read, written)
                    if node is not NULL:
                        self.follow_form(walk, node, read + 1, written + 1)
                node = self.turn(walk, &fork, letter, read, written)
            else:
                if read == walk.length:
                    return 0
                letter = walk.given[read]
                if self.code(letter) != node[0]:
                    if not walk.has_other_case or self.code(walk.other_case[read]) != node[0]:
                        return 0
                    letter = walk.other_case[read]
                walk.written[written] = letter
                node += 1
            read += 1
            written += 1
        return 0

    @cython.final
    cdef inline const uint8_t* turn(
        self, Walk* walk, const Fork* fork, uint32_t letter, int read, int written
    ) except? NULL:
        """Follow a letter's detours, and return the node after the arc that copies it, if any."""
        cdef uint8_t code = self.code(letter)
        cdef const uint8_t* found = find_code(fork, code)
        cdef const uint8_t* node = NULL
        cdef const Detour* detour
        cdef uint32_t target
        if found is NULL:
            return NULL
        while True:
            target = self.target(fork, found - fork.codes)
            if target & IS_DETOUR:
                detour = <Detour*>self.detours.data + (target >> 1)
                if detour.input == letter:
                    walk.written[written] = detour.output
                    self.follow_form(
                        walk, self.node_at(detour.place), read + 1, written + (detour.output != 0)
                    )
            else:
                if node is not NULL:
                    walk.written[written] = letter
                    self.follow_form(walk, node, read + 1, written + 1)
                node = self.follow_arc(fork, found - fork.codes, target >> 1)
                prefetch(node + 48)
            found += 1
            if found == fork.targets or found[0] != code:
                walk.written[written] = letter
                return node

    @cython.final
    cdef inline int cross_borders(
        self, Walk* walk, const uint8_t* borders, int read, int written
    ) except -1:
        cdef uint32_t left = walk.length - read
        cdef Suffix suffix
        if read < walk.capitals_end and self.may_be_known(walk.small_keys[read]):
            suffix = suffix_of(walk.small + read, left, walk.small_keys[read])
            self.try_suffix(walk, borders, &suffix, written)
        if self.may_be_known(walk.keys[read]):
            suffix = suffix_of(walk.given + read, left, walk.keys[read])
            self.try_suffix(walk, borders, &suffix, written)
        return 0

    @cython.final
    cdef inline int try_suffix(
        self, Walk* walk, const uint8_t* borders, const Suffix* suffix, int written
    ) except -1:
        cdef uint32_t border = 0
        while not border & IS_LAST:
            border = load(borders)
            borders += 4
            if may_take(self.paradigm_at(border), suffix):
                self.add_hits(walk, border, suffix, written)
        return 0

    @cython.final
    cdef int add_hits(self, Walk* walk, uint32_t border, const Suffix* suffix, int written) except -1:
        cdef Paradigm* paradigm = self.paradigm_at(border)
        cdef uint64_t content
        cdef int base_end = walk.length - suffix.length, stem_end
        self.step(&walk.steps)
        cdef uint32_t slot = home_slot(paradigm, suffix.key)
        while content := (<uint64_t*>self.slots.data)[paradigm.first_slot + slot]:
            if content >> GROUP_BITS == suffix.key and (
                not suffix.key & INEXACT_KEY or self.holds(paradigm.first_slot + slot, suffix)
            ):
                stem_end = base_end + (<Ending*>self.endings.data)[paradigm.first_slot + slot].intersegment_length
                self.add_hit(walk, self.group(paradigm.first_slot + slot), border, written, base_end, stem_end)
            slot = next_slot(paradigm, slot)
        return 0

    @cython.final
    cdef inline int add_hit(
        self, Walk* walk, const TailGroup* group, uint32_t border, int written, int base_end, int stem_end
    ) except -1:
        if walk.hit_count == MAX_HITS or walk.hit_letter_count + written + walk.length > MAX_HIT_LETTERS:
            raise TvarError(f"{self.name}: over {MAX_HITS} entries spell one form, or their lemmas are too long")
        cdef const Py_UCS4* lemma_start = <Py_UCS4*>memcpy(
            walk.hit_letters + walk.hit_letter_count, walk.written, written * sizeof(Py_UCS4)
        )
        walk.hits[walk.hit_count] = Hit(
            group, first_tail(group), first_tail(group) + group.count, lemma_start, written,
            base_end, stem_end, NULL, self.border_cost(border),
        )
        walk.hit_count += 1
        walk.hit_letter_count += written
        return 0

    @cython.final
    cdef inline bint holds(self, uint32_t slot, const Suffix* suffix) noexcept:
        cdef const Ending* ending = <Ending*>self.endings.data + slot
        return ending.length == suffix.length and (
            memcmp(self.letters_of(ending), suffix.letters, suffix.length * sizeof(Py_UCS4)) == 0
        )

    @cython.final
    cdef tuple readings(self, Walk* walk, str word, list details):
        """The hits' readings by cost. `details`, if given, gets each one's cost and borders."""
        cdef Py_UCS4 letters[2 * MAX_LETTERS]
        cdef Py_ssize_t total = 0, count = 0
        cdef const Tail* tail
        cdef Hit* hit
        cdef Hit* last = NULL
        cdef str lemma = None, form = word
        cdef int i
        for i in range(walk.hit_count):
            total += walk.hits[i].group.count
        cdef tuple readings = PyTuple_New(total)
        if total:
            # Readings hold no cycles, so the collector need not look at them.
            PyObject_GC_UnTrack(<PyObject*>readings)
        while (hit := next_reading(walk)) is not NULL:
            tail = hit.tail - 1
            if hit != last:
                lemma, last = text_of(letters, spell_lemma(hit, letters)), hit
                form = word if hit.spelling is NULL else text_of(hit.spelling, walk.length)
            reading = new_analysis(form, lemma, self.tag(tail))
            Py_INCREF(reading)
            PyTuple_SET_ITEM(readings, count, reading)
            count += 1
            if details is not None:
                details.append((hit.cost + tail.cost, reading, hit.base_end, hit.stem_end))
        # Slots past `count` are still empty, and a slice does not read them.
        return readings if count == total else readings[:count]

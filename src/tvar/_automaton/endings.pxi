# The two middle zones of a path, as a hash table for each paradigm. Part of walk.pyx.
#
# An intersegment and its ending make a suffix. A slot is the suffix's key, and below it the
# number of its tail group, or 0 until that is needed. The key is the codes of the first five
# letters, with a flag if those do not settle the suffix.

cdef enum:
    RARE_LETTER = 0x7F
    CODED_LETTERS = 0x500
    KEY_LETTERS = 5
    KNOWN_BITS = 16
    MAX_ENDINGS = 1 << 26

cdef extern from *:
    """
    #define INEXACT_KEY ((uint64_t)1 << 38)
    #define SOME_KEY ((uint64_t)1 << 39)
    """
    const uint64_t INEXACT_KEY
    # In every key, since an empty slot is 0.
    const uint64_t SOME_KEY

# What is left of a word, with a bit for each of the three sets of a paradigm.
cdef struct Suffix:
    const Py_UCS4* letters
    uint32_t length
    uint64_t key
    uint64_t key_bit
    uint64_t shape_bits

# Most bases that begin a word are not its base, and the bits rule them out without a visit to
# the table. Until the table is made, it has no slots.
cdef struct Paradigm:
    uint64_t key_bits
    # The lengths of its suffixes in one half, and their first letters in the other.
    uint64_t shape_bits
    uint32_t first_slot
    uint32_t slot_count
    uint32_t state
    # What it adds to the costs of its borders, which are whole numbers.
    float extra_cost

# The seldom needed rest of a slot.
cdef struct Ending:
    uint32_t state
    uint32_t first_letter
    uint8_t length
    uint8_t intersegment_length


cdef inline uint32_t scrambled(uint64_t key) noexcept:
    return key * <uint64_t>0x9E3779B97F4A7C15ULL >> 32


cdef inline Suffix suffix_of(const Py_UCS4* letters, uint32_t length, uint64_t key) noexcept:
    cdef uint64_t one = 1
    cdef uint64_t shape_bits = one << (length & 31) | one << 32 + (key & 31)
    return Suffix(letters, length, key, one << (scrambled(key) >> 10 & 63), shape_bits)


cdef inline uint32_t home_slot(const Paradigm* paradigm, uint64_t key) noexcept:
    return <uint64_t>scrambled(key) * paradigm.slot_count >> 32


cdef inline uint32_t next_slot(const Paradigm* paradigm, uint32_t slot) noexcept:
    return slot + 1 if slot + 1 < paradigm.slot_count else 0


cdef inline bint may_take(const Paradigm* paradigm, const Suffix* suffix) noexcept:
    return not (~paradigm.key_bits & suffix.key_bit | ~paradigm.shape_bits & suffix.shape_bits)


cdef class Endings(Tails):
    cdef uint8_t codes[CODED_LETTERS]
    # A bit for each key in the tables so far. Most ends of a word are no suffix at all.
    cdef uint8_t known_keys[1 << (KNOWN_BITS - 3)]
    cdef Vector paradigms
    cdef Vector slots
    cdef Vector endings
    cdef Vector suffix_letters

    def __cinit__(self, file, tagset):
        cdef int letter, code = 1
        # Codes rise with the letters, so arcs with one code lie together.
        memset(self.codes, RARE_LETTER, CODED_LETTERS)
        for letter in sorted([label for label in file.input_symbols if 0 < label < CODED_LETTERS]):
            self.codes[letter] = min(code, RARE_LETTER)
            code += 1
        self.paradigms, self.slots = Vector(sizeof(Paradigm)), Vector(sizeof(uint64_t))
        self.endings, self.suffix_letters = Vector(sizeof(Ending)), Vector(sizeof(Py_UCS4))
        self.paradigms.add(1)  # so that none has the number 0

    @cython.final
    cdef inline uint8_t code(self, uint32_t letter) noexcept:
        return self.codes[letter] if letter < CODED_LETTERS else RARE_LETTER

    @cython.final
    cdef inline uint64_t longer_key(self, uint32_t letter, uint64_t key) noexcept:
        """The key of a letter followed by the suffix that has this key."""
        cdef uint64_t code = self.code(letter)
        # Either the flag was set, or a fifth code is about to be pushed out.
        cdef bint inexact = (key & ~SOME_KEY) >> 7 * (KEY_LETTERS - 1) != 0
        key = (key << 7 | code) & (<uint64_t>1 << 7 * KEY_LETTERS) - 1
        return key | SOME_KEY | INEXACT_KEY * (inexact | (code == RARE_LETTER))

    @cython.final
    cdef inline bint may_be_known(self, uint64_t key) noexcept:
        cdef uint32_t bit = scrambled(key) >> (32 - KNOWN_BITS)
        return self.known_keys[bit >> 3] >> (bit & 7) & 1

    @cython.final
    cdef inline const Py_UCS4* letters_of(self, const Ending* ending) noexcept:
        return <Py_UCS4*>self.suffix_letters.data + ending.first_letter

    @cython.final
    cdef inline const TailGroup* group(self, uint32_t slot) except NULL:
        cdef uint32_t number = (<uint64_t*>self.slots.data)[slot] & (1 << GROUP_BITS) - 1
        if not number:
            number = self.group_of((<Ending*>self.endings.data)[slot].state)
            (<uint64_t*>self.slots.data)[slot] = (
                (<uint64_t*>self.slots.data)[slot] >> GROUP_BITS << GROUP_BITS | number
            )
        return <TailGroup*>self.groups.data + number

    @cython.final
    cdef int tabulate(self, Paradigm* paradigm) except -1:
        cdef Py_UCS4 letters[MAX_LETTERS]
        cdef Vector found = Vector(sizeof(Ending))
        cdef Suffix suffix
        cdef int steps = 0
        cdef size_t i
        cdef int position
        cdef uint32_t slot, bit
        cdef uint64_t key
        self.follow_suffix(&steps, paradigm.state, letters, 0, -1, found)
        cdef uint32_t slot_count = found.count + found.count // 2 + 1
        cdef Paradigm made = Paradigm(
            0, 0, self.slots.count, slot_count, paradigm.state, paradigm.extra_cost
        )
        cdef Ending* endings = <Ending*>self.endings.add(slot_count)
        cdef uint64_t* slots = <uint64_t*>self.slots.add(slot_count)
        cdef const Ending* ending
        for i in range(found.count):
            ending = <Ending*>found.data + i
            key = SOME_KEY
            for position in reversed(range(<int>ending.length)):
                key = self.longer_key(self.letters_of(ending)[position], key)
            suffix = suffix_of(self.letters_of(ending), ending.length, key)
            bit = scrambled(key) >> (32 - KNOWN_BITS)
            self.known_keys[bit >> 3] |= 1 << (bit & 7)
            slot = home_slot(&made, suffix.key)
            while slots[slot]:
                self.step(&steps)
                slot = next_slot(&made, slot)
            slots[slot], endings[slot] = suffix.key << GROUP_BITS, ending[0]
            made.key_bits |= suffix.key_bit
            made.shape_bits |= suffix.shape_bits
        paradigm[0] = made
        return 0

    @cython.final
    cdef int follow_suffix(
        self, int* steps, uint32_t index, Py_UCS4* letters, int length, int border, Vector found
    ) except -1:
        """`border` is where the intersegment ended, or -1 while it has not."""
        cdef State state
        cdef Arc arc
        cdef uint32_t i, first = 0
        self.enter(steps, index, &state)
        if border >= 0 and state.input_epsilons:
            first = state.input_epsilons
            if max(self.suffix_letters.count, self.slots.count) > MAX_ENDINGS:
                self.corrupt("it has more endings than any language")
            (<Ending*>found.add(1))[0] = Ending(index, self.suffix_letters.count, length, border)
            memcpy(self.suffix_letters.reserve(length), letters, length * sizeof(Py_UCS4))
        for i in range(first, state.arc_count):
            self.read_arc(&state, i, &arc)
            if arc.output or arc.cost or not (border >= 0) <= arc.input < FIRST_TAG_LABEL:
                self.corrupt("a path does not have three segments and then a tail")
            if length == MAX_LETTERS - 1:
                self.corrupt("a path does not end")
            if arc.input:
                letters[length] = <Py_UCS4>arc.input
                self.follow_suffix(steps, arc.target, letters, length + 1, border, found)
            else:
                self.follow_suffix(steps, arc.target, letters, length, length, found)
        return 0

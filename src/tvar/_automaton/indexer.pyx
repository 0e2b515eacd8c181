# cython: language_level=3, boundscheck=False, wraparound=False, auto_pickle=False
# cython: binding=False, cdivision=True, always_allow_keywords=True
"""Checks the whole shape of a dictionary, and digests it into the tables of `layout.pxd`."""

cimport cython
from libc.math cimport isfinite
from libc.stdint cimport uint8_t, uint32_t, uint64_t
from libc.string cimport memcpy, memset

from tvar._automaton.arrays cimport FIRST_TAG_LABEL, SHRINK_BITS, Arc, Arrays, State
from tvar._automaton.containers cimport Table, Vector
from tvar._automaton.layout cimport *

cdef enum:
    MAX_TAILS = 1024
    MAX_ITEMS = 1 << 26 >> SHRINK_BITS
    ALIGNMENT = 64

# In `known`, for a state of the bases that has not been packed. A packed one has its offset above.
cdef enum:
    AWAITED = 1
    FIRST_OFFSET = 2

cdef struct Suffix:
    Ending ending
    uint32_t group

cdef struct Tails:
    uint32_t count
    Tail tails[MAX_TAILS]
    uint32_t labels[MAX_LETTERS]


@cython.final
cdef class Indexer(Arrays):
    cdef Vector codes, known_keys, paradigms, slots, groups, nodes, detours, endings, suffix_letters
    cdef Vector tags, symbols
    # For each state: its node, and its tail group.
    cdef Vector known, groups_by_state
    # The states that an arc leads back to, and the suffixes of the paradigm in hand.
    cdef Vector passed, suffixes
    cdef Table paradigm_numbers, tag_numbers
    # By their labels: the place of each tag symbol, and how many equals signs it has.
    cdef dict known_symbols
    cdef uint64_t arcs_packed, labels_read

    def __cinit__(self, file):
        self.codes, self.known_keys, self.nodes = Vector(1), Vector(1), Vector(1)
        self.known_keys.add(1 << KNOWN_BITS - 3)
        self.paradigms, self.slots = Vector(sizeof(Paradigm)), Vector(sizeof(uint64_t))
        self.groups, self.detours = Vector(sizeof(Tail)), Vector(sizeof(Detour))
        self.endings, self.suffix_letters = Vector(sizeof(Ending)), Vector(sizeof(Py_UCS4))
        self.tags, self.symbols = Vector(sizeof(Tag)), Vector(sizeof(uint32_t))
        self.known, self.groups_by_state = Vector(sizeof(uint32_t)), Vector(sizeof(uint32_t))
        self.passed, self.suffixes = Vector(sizeof(uint32_t)), Vector(sizeof(Suffix))
        self.paradigm_numbers, self.tag_numbers = Table(), Table()
        self.known_symbols = {
            label: (place, symbol.count("=")) for place, (label, symbol) in enumerate(file.tags().items())
        }
        if (5 * (self.state_count + self.arc_count)) >> 30:
            self.corrupt("it is larger than any lexicon")
        self.known.add(self.state_count)
        self.groups_by_state.add(self.state_count)
        # The number 0 stands for none.
        self.paradigms.add(1)
        self.groups.add(1)
        self.tags.add(1)
        self.give_codes(sorted([label for label in file.input_symbols if 0 < label < CODED_LETTERS]))
        self.pack_bases()
        self.link_bases()

    def content(self, common_words=(Vector(1),) * 3):
        cdef Vector section
        cdef uint64_t offsets[SECTIONS + 1]
        cdef int i
        sections = [
            self.codes, self.known_keys, self.paradigms, self.slots, self.groups, self.nodes,
            self.detours, self.endings, self.suffix_letters, self.tags, self.symbols, *common_words,
        ]
        offsets[0] = aligned(sizeof(offsets))
        for i, section in enumerate(sections):
            offsets[i + 1] = offsets[i] + aligned(section.count * section.item_size)
        cdef bytearray content = bytearray(offsets[<int>SECTIONS])
        memcpy(<char*>content, offsets, sizeof(offsets))
        for i, section in enumerate(sections):
            if section.count:
                memcpy(<char*>content + offsets[i], section.data, section.count * section.item_size)
        return content

    cdef int give_codes(self, list letters) except -1:
        """Codes rise with the letters, so arcs with one code lie together."""
        cdef uint8_t* codes = <uint8_t*>memset(self.codes.reserve(CODED_LETTERS), RARE_LETTER, CODED_LETTERS)
        for code, letter in enumerate(letters[: RARE_LETTER - 1], 1):
            codes[<int>letter] = code
        return 0

    cdef int pack_bases(self) except -1:
        """In the order of the states, in which the compiler puts those of common words first."""
        cdef uint32_t* known = <uint32_t*>self.known.data
        cdef uint32_t index
        self.pack(self.start, 0)
        for index in range(self.state_count):
            if known[index] == AWAITED:
                self.pack(index, index)
        while self.passed.count:
            self.passed.count -= 1
            index = (<uint32_t*>self.passed.data)[self.passed.count]
            if known[index] == AWAITED:
                self.pack(index, self.state_count)
        return 0

    cdef int pack(self, uint32_t index, uint32_t reached) except -1:
        """A state and any run of single letters after it. Its targets are still states."""
        cdef uint32_t* known = <uint32_t*>self.known.data
        cdef State state
        cdef Arc arc
        cdef uint8_t code
        cdef int steps
        while True:
            steps = 0
            self.enter(&steps, index, &state)
            self.arcs_packed += state.arc_count
            if self.arcs_packed > self.arc_count:
                self.corrupt("its states share arcs")
            known[index] = FIRST_OFFSET + self.nodes.count
            if state.arc_count != 1 or state.input_epsilons:
                break
            code = self.read_letter(&state, 0, &arc)
            if arc.target != index + 1 or known[arc.target] > AWAITED or is_detour(&arc, code):
                break
            (<uint8_t*>self.nodes.reserve(1))[0] = code
            index += 1
        return self.pack_fork(&state, reached)

    cdef int pack_fork(self, const State* state, uint32_t reached) except -1:
        cdef uint32_t* known = <uint32_t*>self.known.data
        cdef uint32_t i, value, count = state.arc_count - state.input_epsilons
        cdef uint8_t* node = <uint8_t*>self.nodes.reserve(
            (1 if count < LONG_COUNT else 5) + count + 4 * state.arc_count
        )
        cdef Fork fork
        cdef Arc arc
        node[0] = IS_HEAD | HAS_BORDERS * (state.input_epsilons > 0) | min(count, <uint32_t>LONG_COUNT)
        if count >= LONG_COUNT:
            memcpy(node + 1, &count, 4)
        open_fork(node, &fork)
        for i in range(count):
            (<uint8_t*>fork.codes)[i] = self.read_letter(state, state.input_epsilons + i, &arc)
            value = arc.target << 1
            if is_detour(&arc, fork.codes[i]):
                value = self.detours.count << 1 | IS_DETOUR
                (<Detour*>self.detours.reserve(1))[0] = Detour(arc.input, arc.output, arc.target)
            memcpy(<uint8_t*>fork.targets + 4 * i, &value, 4)
            if not known[arc.target]:
                known[arc.target] = AWAITED
                if arc.target < reached:
                    (<uint32_t*>self.passed.reserve(1))[0] = arc.target
        for i in range(state.input_epsilons):
            self.read_arc(state, i, &arc)
            value = self.border(&arc) | (i + 1 == state.input_epsilons)
            memcpy(<uint8_t*>fork.borders + 4 * i, &value, 4)
        return 0

    cdef inline uint8_t read_letter(self, const State* state, uint32_t index, Arc* arc) except 0:
        self.read_arc(state, index, arc)
        if arc.cost or not (0 < arc.input < FIRST_TAG_LABEL > arc.output >= 0):
            self.corrupt("a base has a cost, or a label that is no letter")
        if arc.target >= self.state_count:
            self.corrupt("an arc leads to no state")
        return code_of(<uint8_t*>self.codes.data, arc.input)

    cdef void link_bases(self) noexcept:
        """Turns the states in the targets into offsets."""
        cdef const uint32_t* known = <uint32_t*>self.known.data
        cdef const uint8_t* node = <uint8_t*>self.nodes.data
        cdef Detour* detours = <Detour*>self.detours.data
        cdef Fork fork
        cdef uint32_t i, value
        while node < <uint8_t*>self.nodes.data + self.nodes.count:
            while not node[0] & IS_HEAD:
                node += 1
            open_fork(node, &fork)
            for i in range(fork.count):
                value = load(fork.targets + 4 * i)
                if not value & IS_DETOUR:
                    value = known[value >> 1] - FIRST_OFFSET << 1
                    memcpy(<uint8_t*>fork.targets + 4 * i, &value, 4)
            node = fork.targets + 4 * fork.count
            while fork.borders is not NULL:
                node += 4
                next_border(&fork)
        for i in range(self.detours.count):
            detours[i].offset = known[detours[i].offset] - FIRST_OFFSET

    cdef uint32_t border(self, const Arc* arc) except 0:
        if arc.input or arc.output or not isfinite(arc.cost):
            self.corrupt("a path does not have three segments and then a tail")
        cdef uint32_t extra_bits, whole = <uint32_t>arc.cost if 0 <= arc.cost < DEAREST else 0
        cdef float extra = arc.cost - whole
        memcpy(&extra_bits, &extra, sizeof(float))
        cdef uint64_t key = <uint64_t>extra_bits << 32 | arc.target
        cdef uint32_t number = self.paradigm_numbers.get(key)
        if not number:
            number = self.paradigm_numbers.put(key, self.paradigms.count)
            if number >> (32 - PARADIGM_SHIFT):
                self.corrupt("it has more paradigms than any language")
            self.add_paradigm(arc.target, extra)
        return number << PARADIGM_SHIFT | whole << COST_SHIFT

    cdef int add_paradigm(self, uint32_t state, float extra_cost) except -1:
        cdef Py_UCS4 letters[MAX_LETTERS]
        cdef const Suffix* suffix
        cdef int at, steps = 0
        cdef uint32_t i, slot
        cdef uint64_t key
        self.suffixes.count = 0
        self.follow_suffix(&steps, state, letters, 0, -1)
        cdef uint32_t size = self.suffixes.count + self.suffixes.count // 2 + 1
        cdef Paradigm paradigm = Paradigm(0, 0, self.slots.count, size, extra_cost, 0)
        self.slots.add(size)
        self.endings.add(size)
        cdef uint64_t* slots = <uint64_t*>self.slots.data
        for i in range(self.suffixes.count):
            suffix, key = <Suffix*>self.suffixes.data + i, SOME_KEY
            for at in reversed(range(<int>suffix.ending.length)):
                letter = (<uint32_t*>self.suffix_letters.data)[suffix.ending.first_letter + at]
                key = longer_key(code_of(<uint8_t*>self.codes.data, letter), key)
            slot = home_slot(&paradigm, key)
            while slots[slot]:
                self.step(&steps)
                slot = next_slot(&paradigm, slot)
            slots[slot] = key << GROUP_BITS | suffix.group
            (<Ending*>self.endings.data)[slot] = suffix.ending
            (<uint8_t*>self.known_keys.data)[known_bit(key) >> 3] |= 1 << (known_bit(key) & 7)
            paradigm.key_bits |= key_bit(key)
            paradigm.shape_bits |= shape_bits(key, suffix.ending.length)
            paradigm.group = suffix.group
        (<Paradigm*>self.paradigms.reserve(1))[0] = paradigm
        return 0

    cdef int follow_suffix(self, int* steps, uint32_t index, Py_UCS4* letters, int length, int border) except -1:
        """`border` is where the intersegment ended, or -1 while it has not."""
        cdef State state
        cdef Arc arc
        cdef Suffix* suffix
        cdef uint32_t i, first = 0
        self.enter(steps, index, &state)
        self.spend(1)
        if border >= 0 and state.input_epsilons:
            first = state.input_epsilons
            suffix = <Suffix*>self.suffixes.add(1)
            suffix.ending.first_letter, suffix.group = self.suffix_letters.count, self.group_of(index)
            suffix.ending.length, suffix.ending.intersegment_length = length, border
            memcpy(self.suffix_letters.reserve(length), letters, length * sizeof(Py_UCS4))
            self.spend(length)
        for i in range(first, state.arc_count):
            self.read_arc(&state, i, &arc)
            if arc.output or arc.cost or not (border >= 0) <= arc.input < FIRST_TAG_LABEL:
                self.corrupt("a path does not have three segments and then a tail")
            if length == MAX_LETTERS - 1:
                self.corrupt("a path does not end")
            if arc.input:
                letters[length] = <Py_UCS4>arc.input
                self.follow_suffix(steps, arc.target, letters, length + 1, border)
            else:
                self.follow_suffix(steps, arc.target, letters, length, length)
        return 0

    cdef inline int spend(self, uint32_t labels) except -1:
        """Shared states can make a small file stand for any number of endings."""
        self.labels_read += labels
        return self.labels_read > MAX_ITEMS and self.corrupt("it has more endings than any language")

    cdef uint32_t group_of(self, uint32_t index) except 0:
        """The number of the tail group of a state at which a form can end."""
        cdef uint32_t* numbers = <uint32_t*>self.groups_by_state.data
        cdef Py_UCS4 letters[MAX_LETTERS]
        cdef State state
        cdef Arc arc
        cdef Tails found
        cdef int steps = 0, length = 0
        cdef uint32_t at = index
        if numbers[index]:
            return numbers[index]
        while length < MAX_LETTERS:
            self.enter(&steps, at, &state)
            if state.input_epsilons != 1:
                break
            self.read_arc(&state, 0, &arc)
            if arc.cost or not 0 < arc.output < FIRST_TAG_LABEL:
                break
            letters[length], at = arc.output, arc.target
            length += 1
        found.count = 0
        self.follow_tag(&steps, at, 0, 0, &found)
        self.spend(steps)
        numbers[index] = self.groups.count
        if not found.count or numbers[index] >> GROUP_BITS:
            self.corrupt("a path does not end in a tag")
        cdef TailGroup* group = <TailGroup*>self.groups.add(1 + found.count + (length + 1) // 2)
        group[0] = TailGroup(found.count, length)
        memcpy(<Tail*>first_tail(group), found.tails, found.count * sizeof(Tail))
        memcpy(<Py_UCS4*>lemma_end(group), letters, length * sizeof(Py_UCS4))
        return numbers[index]

    cdef int follow_tag(self, int* steps, uint32_t index, int length, float cost, Tails* found) except -1:
        cdef State state
        cdef Arc arc
        cdef uint32_t i
        self.enter(steps, index, &state)
        if isfinite(cost + state.final_cost):
            if found.count == MAX_TAILS:
                self.corrupt("a form has more tags than any language gives it")
            insert_tail(found, Tail(self.tag_number(found.labels, length), cost + state.final_cost))
        for i in range(state.input_epsilons):
            self.read_arc(&state, i, &arc)
            if length == MAX_LETTERS:
                self.corrupt("it has an epsilon cycle")
            found.labels[length] = arc.output
            self.follow_tag(steps, arc.target, length + 1, cost + arc.cost, found)
        return 0

    cdef uint32_t tag_number(self, const uint32_t* labels, int length) except 0:
        cdef uint64_t key = 0
        cdef int i
        for i in range(length):
            key = mixed(key, labels[i])
        cdef uint32_t number = self.tag_numbers.get(key)
        if not number:
            number = self.tag_numbers.put(key, self.tags.count)
            (<Tag*>self.tags.reserve(1))[0] = Tag(self.symbols.count, length)
            for i in range(max(length, 1)):
                place, signs = self.known_symbols.get(labels[i] if length else None, (0, -1))
                if signs != (i > 0):
                    self.corrupt("a path does not end in a tag")
                (<uint32_t*>self.symbols.reserve(1))[0] = place
            self.spend(length)
        return number


cdef inline size_t aligned(size_t size) noexcept:
    return (size + ALIGNMENT - 1) // ALIGNMENT * ALIGNMENT


cdef inline bint is_detour(const Arc* arc, uint8_t code) noexcept:
    return code == RARE_LETTER or arc.output != arc.input


cdef inline void insert_tail(Tails* found, Tail tail) noexcept:
    cdef uint32_t place = found.count
    while place and found.tails[place - 1].cost > tail.cost:
        found.tails[place] = found.tails[place - 1]
        place -= 1
    found.tails[place] = tail
    found.count += 1

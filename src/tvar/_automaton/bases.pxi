# The first zone of a path, packed into bytes. Part of walk.pyx.
#
# A lookup waits on memory more than on anything. OpenFst spends 20 bytes on a state and 16 on an
# arc; here a state is a node of one of two kinds, and those of common words fit the cache:
#
#   a letter's code               its only arc copies that letter and leads to the next node
#   head, codes, targets, borders any other state, with a code and a target for each letter arc

cdef enum:
    # In a head, whose other bits count the letter arcs.
    IS_HEAD = 0x80
    HAS_BORDERS = 0x40
    # Some paradigms of its borders may have no table yet.
    IS_NEW = 0x20
    # The count is in four bytes after the head.
    LONG_COUNT = 0x1F

cdef enum:
    # A target is a place, or the number of a Detour, above this bit. A place is a node's offset
    # or, from `first_state_place` on, a state that may not have been packed.
    IS_DETOUR = 1
    # The states of common words come first. The others are packed when a lookup gets to them.
    STATES_PACKED_AT_ONCE = 160000
    # In `offsets`, where 0 is a state that no packed one leads to.
    AWAITED = 1

# A border is four bytes: its paradigm, its cost, and a bit that marks the last of the node.
cdef enum:
    IS_LAST = 1
    COST_SHIFT = 1
    DEAREST = 0xFF
    PARADIGM_SHIFT = 9

# An arc that does not simply copy a letter with a code.
cdef struct Detour:
    uint32_t input
    uint32_t output
    uint32_t place

cdef struct Fork:
    const uint8_t* codes
    const uint8_t* targets
    # NULL if no base ends here.
    const uint8_t* borders
    uint32_t count


cdef inline uint32_t load(const uint8_t* place) noexcept:
    return place[0] | place[1] << 8 | place[2] << 16 | <uint32_t>place[3] << 24


cdef inline void store(uint8_t* place, uint32_t value, int size) noexcept:
    place[0], place[1], place[2] = value & 0xFF, value >> 8 & 0xFF, value >> 16 & 0xFF
    if size == 4:
        place[3] = value >> 24


cdef inline const uint8_t* find_code(const Fork* fork, uint8_t code) noexcept:
    """Like memchr, but a few codes are compared at once, as the bytes of one number."""
    if fork.count > 8:
        return <uint8_t*>memchr(fork.codes, code, fork.count)
    cdef uint64_t ones = 0x0101010101010101ULL
    cdef uint64_t codes = (load(fork.codes) | <uint64_t>load(fork.codes + 4) << 32) ^ ones * code
    cdef uint64_t equal = (codes - ones) & ~codes & ones << 7
    cdef uint32_t index = ((equal - 1 & ~equal) >> 7 & ones) * ones >> 56
    return <uint8_t*>fork.codes + index if index < fork.count else NULL


cdef class Bases(Endings):
    cdef uint8_t* nodes
    cdef uint8_t* nodes_end
    cdef const uint8_t* root
    cdef uint32_t* offsets
    cdef uint32_t first_state_place
    cdef uint64_t arcs_packed
    cdef Table paradigm_numbers
    cdef int target_size
    cdef uint32_t target_mask
    cdef Vector detours

    def __cinit__(self, file, tagset):
        cdef uint64_t most_bytes = 5 * (self.state_count + self.arc_count) + 16
        if (most_bytes + self.state_count) >> 31:
            self.corrupt("it is larger than any lexicon")
        self.target_size = 4 if (most_bytes + self.state_count) >> 23 else 3
        self.target_mask = <uint32_t>0xFFFFFFFFU >> 8 * (4 - self.target_size)
        self.detours, self.paradigm_numbers = Vector(sizeof(Detour)), Table()
        # The pages that are not written take no memory.
        self.nodes = <uint8_t*>calloc(most_bytes, 1)
        self.offsets = <uint32_t*>calloc(self.state_count + 1, sizeof(uint32_t))
        if self.nodes is NULL or self.offsets is NULL:
            raise MemoryError
        self.nodes_end, self.first_state_place = self.nodes + AWAITED + 1, most_bytes
        self.root = self.node_at(self.first_state_place + self.start)
        self.pack_common_states()

    def __dealloc__(self):
        free(self.nodes)
        free(self.offsets)

    @cython.final
    cdef inline int enter_fork(self, const uint8_t* node, Fork* fork) except -1:
        self.open_fork(node, fork)
        if node[0] & IS_NEW:
            self.tabulate_borders(fork.borders)
            (<uint8_t*>node)[0] &= ~IS_NEW
        return 0

    @cython.final
    cdef int tabulate_borders(self, const uint8_t* borders) except -1:
        cdef uint32_t border = 0
        while not border & IS_LAST:
            border = load(borders)
            borders += 4
            if not self.paradigm_at(border).slot_count:
                self.tabulate(self.paradigm_at(border))
        return 0

    @cython.final
    cdef inline void open_fork(self, const uint8_t* node, Fork* fork) noexcept:
        fork.count, fork.codes = node[0] & LONG_COUNT, node + 1
        if fork.count == LONG_COUNT:
            fork.count, fork.codes = load(node + 1), node + 5
        fork.targets = fork.codes + fork.count
        fork.borders = NULL
        if node[0] & HAS_BORDERS:
            fork.borders = fork.targets + fork.count * self.target_size

    @cython.final
    cdef inline uint32_t target(self, const Fork* fork, size_t arc) noexcept:
        return load(fork.targets + arc * self.target_size) & self.target_mask

    @cython.final
    cdef inline Paradigm* paradigm_at(self, uint32_t border) noexcept:
        return <Paradigm*>self.paradigms.data + (border >> PARADIGM_SHIFT)

    @cython.final
    cdef inline float border_cost(self, uint32_t border) noexcept:
        return (border >> COST_SHIFT & DEAREST) + self.paradigm_at(border).extra_cost

    @cython.final
    cdef inline const uint8_t* node_at(self, uint32_t place) except NULL:
        if place < self.first_state_place:
            return self.nodes + place
        place -= self.first_state_place
        if self.offsets[place] <= AWAITED:
            self.pack(place)
        return self.nodes + self.offsets[place]

    @cython.final
    cdef int pack_common_states(self) except -1:
        cdef Fork fork
        cdef uint32_t i, index, target, offset, end = min(self.state_count, <uint64_t>STATES_PACKED_AT_ONCE)
        for index in range(end):
            if self.offsets[index] == AWAITED:
                self.pack(index)
        for index in range(end):
            if self.nodes[self.offsets[index]] & IS_HEAD:
                self.open_fork(self.nodes + self.offsets[index], &fork)
                for i in range(fork.count):
                    target = self.target(&fork, i)
                    if not target & IS_DETOUR and (target >> 1) - self.first_state_place < end:
                        offset = self.offsets[(target >> 1) - self.first_state_place]
                        if offset > AWAITED:
                            self.set_target(&fork, i, offset)
        return 0

    @cython.final
    cdef inline void set_target(self, const Fork* fork, size_t arc, uint32_t offset) noexcept:
        store(<uint8_t*>fork.targets + arc * self.target_size, offset << 1, self.target_size)

    @cython.final
    cdef inline const uint8_t* follow_arc(self, const Fork* fork, size_t arc, uint32_t place) except NULL:
        cdef const uint8_t* node = self.node_at(place)
        if place >= self.first_state_place:
            self.set_target(fork, arc, node - self.nodes)
        return node

    @cython.final
    cdef int pack(self, uint32_t first) except -1:
        """Pack a state and any run of single letters after it; nothing if the file is corrupt."""
        cdef State state
        cdef uint32_t index = first
        cdef uint8_t* head
        cdef uint8_t* end = self.nodes_end
        cdef int steps = 0
        while True:
            self.enter(&steps, index, &state)
            self.arcs_packed += state.arc_count
            if self.arcs_packed > self.arc_count:
                self.corrupt("its states share arcs")
            head, end = end, self.pack_state(&state, index, end)
            if head[0] & IS_HEAD:
                break
            index += 1
        for index in range(first, index + 1):
            self.offsets[index] = self.nodes_end - self.nodes + (index - first)
        self.nodes_end = end
        return 0

    @cython.final
    cdef inline uint8_t* pack_state(self, const State* state, uint32_t index, uint8_t* end) except NULL:
        cdef Arc arc
        cdef uint32_t i, place, target, count = state.arc_count - state.input_epsilons
        cdef uint8_t code
        cdef uint8_t* head = end
        cdef uint8_t* codes = end + (1 if count < LONG_COUNT else 5)
        end = codes + count
        for i in range(count):
            self.read_arc(state, state.input_epsilons + i, &arc)
            if arc.cost or not (0 < arc.input < FIRST_TAG_LABEL > arc.output >= 0):
                self.corrupt("a base has a cost, or a label that is no letter")
            if arc.target >= self.state_count:
                self.corrupt("an arc leads to no state")
            if arc.target < STATES_PACKED_AT_ONCE and not self.offsets[arc.target]:
                self.offsets[arc.target] = AWAITED
            place = self.first_state_place + arc.target
            code, target = self.code(arc.input), place << 1
            if code == RARE_LETTER or arc.output != arc.input:
                target = self.detours.count << 1 | IS_DETOUR
                (<Detour*>self.detours.add(1))[0] = Detour(arc.input, arc.output, place)
            elif state.arc_count == 1 and arc.target == index + 1 and self.offsets[index + 1] <= AWAITED:
                head[0] = code
                return head + 1
            codes[i] = code
            store(end, target, self.target_size)
            end += self.target_size
        head[0] = IS_HEAD | min(count, <uint32_t>LONG_COUNT)
        if state.input_epsilons:
            head[0] |= HAS_BORDERS | IS_NEW
        if count >= LONG_COUNT:
            store(head + 1, count, 4)
        for i in range(state.input_epsilons):
            self.read_arc(state, i, &arc)
            store(end, self.border(&arc) | (i + 1 == state.input_epsilons), 4)
            end += 4
        return end

    @cython.final
    cdef inline uint32_t border(self, const Arc* arc) except 0:
        if arc.input or arc.output or not isfinite(arc.cost):
            self.corrupt("a path does not have three segments and then a tail")
        cdef uint32_t whole = <uint32_t>arc.cost if 0 <= arc.cost < DEAREST else 0
        cdef float extra = arc.cost - whole
        cdef uint32_t extra_bits
        memcpy(&extra_bits, &extra, sizeof(float))
        cdef uint64_t key = <uint64_t>extra_bits << 32 | arc.target
        cdef uint32_t paradigm = self.paradigm_numbers.get(key)
        if not paradigm:
            if self.paradigms.count >> (32 - PARADIGM_SHIFT):
                self.corrupt("it has more paradigms than any language")
            paradigm = self.paradigm_numbers.put(key, self.paradigms.count)
            (<Paradigm*>self.paradigms.add(1))[0] = Paradigm(0, 0, 0, 0, arc.target, extra)
        return paradigm << PARADIGM_SHIFT | whole << COST_SHIFT

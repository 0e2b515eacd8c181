# A digest of the arcs for analysis, made when a file is opened. Part of walk.pyx.
#
# Analysis waits on memory more than on anything, and OpenFst spends 16 bytes on an arc and 20 on
# the state between two arcs. A Link takes 5 and points straight at the next arcs, so the links
# of the common words fit the processor's cache. The file stays the authority for all the rest.

cdef packed struct Link:
    uint8_t code
    # Three flags, and above them the target's first arc. A border has its target state there
    # instead, and the start of a tail has its own state.
    uint32_t bits

cdef enum:
    BORDER_CODE = 0
    TAIL_CODE = 1
    FIRST_LETTER_CODE = 2
    RARE_LETTER_CODE = 254
    DEAD_END_CODE = 255
    CODED_LETTERS = 0x500

cdef enum:
    IS_LAST = 1
    COPIES = 2
    # The arc has a cost, a rare letter or an output unlike its input, so it must be read.
    SEE_ARC = 4
    FLAG_BITS = 3


cdef class IndexedGraph(Graph):
    cdef Link* links
    cdef uint32_t start_arc
    cdef uint8_t codes[CODED_LETTERS]

    def __cinit__(self, file, tag_symbols):
        cdef int letter, code = FIRST_LETTER_CODE
        if max(self.state_count, self.arc_count) >> (32 - FLAG_BITS):
            self.corrupt("it is larger than any lexicon")
        # Codes rise with the letters, so that links are sorted as their arcs are.
        for letter in range(CODED_LETTERS):
            self.codes[letter] = RARE_LETTER_CODE
            if letter and letter in file.input_symbols and code < RARE_LETTER_CODE:
                self.codes[letter] = code
                code += 1
        self.links = <Link*>calloc(self.arc_count + 1, sizeof(Link))
        if self.links is NULL:
            raise MemoryError
        self.make_links()

    def __dealloc__(self):
        free(self.links)

    @cython.final
    cdef inline uint8_t code(self, uint32_t letter) noexcept:
        return self.codes[letter] if letter < CODED_LETTERS else RARE_LETTER_CODE

    @cython.final
    cdef int make_links(self) except -1:
        cdef State state
        cdef Arc arc
        cdef uint32_t index, i, linked = 0
        cdef int steps
        for index in range(self.state_count):
            steps = 0
            self.enter(&steps, index, &state)
            if state.first_arc != linked:
                self.corrupt("its arcs are not in the order of their states")
            if index == self.start:
                self.start_arc = state.first_arc if state.arc_count else self.arc_count
            for i in range(state.arc_count):
                steps = 0
                self.read_arc(&state, i, &arc)
                self.link(&steps, index, &arc, &self.links[linked])
                linked += 1
            if state.arc_count:
                self.links[linked - 1].bits |= IS_LAST
        # Whatever a walk starts from, it meets a last link.
        if linked != self.arc_count:
            self.corrupt("some arcs belong to no state")
        self.links[linked] = Link(DEAD_END_CODE, IS_LAST)
        return 0

    @cython.final
    cdef inline int link(self, int* steps, uint32_t source, const Arc* arc, Link* link) except -1:
        cdef State target
        if arc.input == 0:
            if arc.target >= self.state_count:
                self.corrupt("an arc leads to no state")
            link.code = TAIL_CODE if arc.output else BORDER_CODE
            link.bits = (source if arc.output else arc.target) << FLAG_BITS
        else:
            self.enter(steps, arc.target, &target)
            link.code = self.code(arc.input)
            link.bits = (target.first_arc if target.arc_count else self.arc_count) << FLAG_BITS
            if arc.output == arc.input:
                link.bits |= COPIES
            if link.code == RARE_LETTER_CODE or arc.output != 0 and arc.output != arc.input:
                link.bits |= SEE_ARC
        if arc.cost != 0:
            link.bits |= SEE_ARC
        return 0

    @cython.final
    cdef inline void arc_of(self, const Link* link, Arc* arc) noexcept:
        memcpy(arc, self.arcs + (link - self.links) * sizeof(Arc), sizeof(Arc))

# cython: language_level=3, boundscheck=False, wraparound=False, auto_pickle=False
# cython: binding=False, cdivision=True
"""Walks a number transducer from either side (docs/fst-format.md).

A path reads groups of digits, each with the mark of its power, and then a tag; it writes words.
Both directions first find the cheapest way on from each pair of a state and a position.
"""

cimport cython
from libc.math cimport INFINITY, isfinite
from libc.stdint cimport int32_t, uint32_t, uint64_t
from libc.stdlib cimport calloc, free
from libc.string cimport memcpy

from tvar._io.errors import TvarError

include "arrays.pxi"

cdef enum:
    FIRST_POWER_LABEL = 0x100
    MAX_ARCS_IN_PATH = 1500
    MAX_TEXT = 4000
    MAX_TAGS = 4096
    MAX_ROUNDS = 64
    FEWEST_SLOTS = 1 << 8

# The transducer loops over the groups, so it cannot tell that their powers must descend. When
# words are read, a position therefore also holds the label of the last power, above these bits.
cdef enum:
    LETTER_BITS = 16
    LETTER_MASK = (1 << LETTER_BITS) - 1
    POWER_LABELS = 100

cdef enum:
    STOP = -1
    UNFINISHED = -2


# The cheapest way on from a state and a position.
cdef struct Way:
    bint taken
    uint32_t state
    uint32_t position
    float cost
    int32_t arc

# Each call has its own, so threads share nothing that changes under them.
cdef struct Search:
    Way* ways
    uint32_t slots
    uint32_t used
    int steps
    # The tag to write for, or -1 when words are read.
    int tag
    # The only label of a noun that may be written, or 0 for any.
    int32_t noun
    uint32_t length
    Py_UCS4 text[MAX_TEXT]


cdef inline Way* way_of(const Search* search, uint32_t state, uint32_t position) noexcept:
    """The slot of this pair, or the empty one where it belongs."""
    cdef uint32_t slot = (state * <uint32_t>0x9E3779B1U + position * <uint32_t>0x85EBCA6BU) >> 7
    cdef Way* way
    while True:
        way = &search.ways[slot & (search.slots - 1)]
        if not way.taken or way.state == state and way.position == position:
            return way
        slot += 1


cdef int make_room(Search* search) except -1:
    cdef Way* old = search.ways
    cdef uint32_t i, old_slots = search.slots
    cdef uint32_t slots = max(FEWEST_SLOTS, 4 * old_slots)
    cdef Way* ways = <Way*>calloc(slots, sizeof(Way))
    if ways is NULL:
        raise MemoryError
    search.ways, search.slots = ways, slots
    for i in range(old_slots):
        if old[i].taken:
            way_of(search, old[i].state, old[i].position)[0] = old[i]
    free(old)
    return 0


cdef bint begin(Search* search, str text, int tag) except -1:
    cdef Py_UCS4 letter
    search.ways = NULL
    search.slots = search.used = search.steps = search.length = search.noun = 0
    search.tag = tag
    if len(text) > MAX_TEXT:
        return False
    for letter in text:
        search.text[search.length] = letter
        search.length += 1
    return True


cdef int add_groups(Search* search, str digits) except -1:
    """Three digits a group, each with the mark of its power; groups of zeros are left out."""
    cdef int i, start, length = len(digits)
    cdef int power = (length - 1) // 3 * 3
    cdef Py_UCS4* group
    while 0 <= power < POWER_LABELS:
        group, start = search.text + search.length, length - power - 3
        for i in range(3):
            group[i] = digits[start + i] if start + i >= 0 else "0"
        if length <= 3 or group[0] != "0" or group[1] != "0" or group[2] != "0":
            group[3] = FIRST_POWER_LABEL + power
            search.length += 4 if power else 3
        power -= 3
    return 0


cdef inline uint64_t letter_bit(uint32_t letter) noexcept:
    return <uint64_t>1 << letter % 61


@cython.final
cdef class NumberAutomaton(Arrays):
    cdef list words
    cdef int tag_count
    # For each state, the set of tags that a path through it can end in.
    cdef uint64_t* tag_sets
    cdef size_t set_size
    # For each state, the letters that the next word can begin with, as bits.
    cdef uint64_t* next_letters
    cdef object limit

    def __cinit__(self, file, list words, Py_ssize_t tag_count, limit):
        if tag_count > MAX_TAGS:
            self.corrupt("it has more kinds of number than any language")
        self.words, self.tag_count = ["", *map(str, words)], tag_count
        self.set_size = tag_count // 64 + 1
        self.tag_sets = <uint64_t*>calloc(self.state_count, self.set_size * sizeof(uint64_t))
        self.next_letters = <uint64_t*>calloc(self.state_count, sizeof(uint64_t))
        self.limit = limit
        if self.tag_sets is NULL or self.next_letters is NULL:
            raise MemoryError
        for _ in range(MAX_ROUNDS):
            if not self.look_ahead():
                return
        self.corrupt("its states are out of order")

    def __dealloc__(self):
        free(self.tag_sets)
        free(self.next_letters)

    def write(self, value, int tag, int32_t wanted_noun=0):
        """The cheapest words for a number and a tag, and the label of their noun; or None.

        A word such as the sign has None for its value.
        """
        cdef Search search
        cdef State state
        cdef Arc arc
        cdef uint32_t index = self.start, position = 0
        cdef int32_t noun = 0
        cdef Way* way
        cdef list pieces = []
        if not 0 <= tag < self.tag_count or value is not None and not 0 <= value < self.limit:
            return None
        begin(&search, "", tag)
        search.noun = wanted_noun
        if value is not None:
            add_groups(&search, str(value))
        try:
            if not isfinite(self.cheapest(&search, index, 0, 0)):
                return None
            while (way := way_of(&search, index, position)).arc != STOP:
                self.enter(&search.steps, index, &state)
                self.read_arc(&state, way.arc, &arc)
                if arc.output >= FIRST_TAG_LABEL:
                    noun = arc.output
                elif arc.output:
                    pieces.append(self.words[arc.output])
                index, position = arc.target, position + (arc.input != 0)
        finally:
            free(search.ways)
        return "".join(pieces), noun

    def read(self, str text not None):
        """The cost of each (digits, tag, label of the noun) that these words can stand for."""
        cdef Search search
        cdef dict found = {}
        if begin(&search, text, -1):
            try:
                if isfinite(self.cheapest(&search, self.start, 0, 0)):
                    self.collect(&search, self.start, 0, "", -1, 0, 0, 0, {}, found)
            finally:
                free(search.ways)
        return found

    cdef bint look_ahead(self) except -1:
        """Check every arc, and pass tags and letters back along it. Whether any set grew."""
        cdef State state
        cdef Arc arc
        cdef uint32_t i, index, checked = 0
        cdef size_t part
        cdef uint64_t grown = 0, tag, letters
        cdef uint64_t* own
        cdef uint64_t* after
        cdef int steps
        cdef str word
        for index in reversed(range(<uint32_t>self.state_count)):
            steps = 0
            self.enter(&steps, index, &state)
            checked += state.arc_count
            if checked > self.arc_count:
                self.corrupt("its states share arcs")
            own = self.tag_sets + index * self.set_size
            letters = letter_bit(0) if isfinite(state.final_cost) else 0
            for i in range(state.arc_count):
                self.read_arc(&state, i, &arc)
                if arc.target >= self.state_count:
                    self.corrupt("an arc leads to no state")
                if not 0 <= arc.input < FIRST_TAG_LABEL + self.tag_count or (
                    arc.output < 0 or len(self.words) <= arc.output < FIRST_TAG_LABEL
                ):
                    self.corrupt("a label has no symbol")
                if arc.input >= FIRST_TAG_LABEL:
                    tag = arc.input - FIRST_TAG_LABEL
                    grown |= ~own[tag // 64] & <uint64_t>1 << tag % 64
                    own[tag // 64] |= <uint64_t>1 << tag % 64
                after = self.tag_sets + arc.target * self.set_size
                for part in range(self.set_size):
                    grown |= ~own[part] & after[part]
                    own[part] |= after[part]
                word = self.words[arc.output] if arc.output < FIRST_TAG_LABEL else ""
                letters |= letter_bit(word[0]) if word else self.next_letters[arc.target]
            grown |= ~self.next_letters[index] & letters
            self.next_letters[index] |= letters
        return grown != 0

    cdef inline int advance(self, const Search* search, const Arc* arc, uint32_t position) except -2:
        """The position after an arc, or -1 if the arc does not fit here."""
        cdef Py_UCS4 letter
        cdef uint64_t tags
        cdef int32_t power = position >> LETTER_BITS
        if search.tag < 0:
            position &= LETTER_MASK
            if FIRST_POWER_LABEL <= arc.input < FIRST_POWER_LABEL + POWER_LABELS:
                if power and arc.input >= power:
                    return -1
                power = arc.input
            if 0 < arc.output < FIRST_TAG_LABEL:
                for letter in <str>self.words[arc.output]:
                    if position == search.length or search.text[position] != letter:
                        return -1
                    position += 1
            letter = search.text[position] if position < search.length else 0
            if not self.next_letters[arc.target] & letter_bit(letter):
                return -1
            return position | power << LETTER_BITS
        if search.noun and arc.output >= FIRST_TAG_LABEL and arc.output != search.noun:
            return -1
        if arc.input >= FIRST_TAG_LABEL:
            if position == search.length and arc.input == FIRST_TAG_LABEL + search.tag:
                return position + 1
            return -1
        if arc.input:
            if position >= search.length or <int32_t>search.text[position] != arc.input:
                return -1
            position += 1
        tags = self.tag_sets[arc.target * self.set_size + search.tag // 64]
        return <int>position if tags >> search.tag % 64 & 1 else -1

    cdef float cheapest(self, Search* search, uint32_t index, uint32_t position, int depth) except? -1:
        cdef State state
        cdef Arc arc
        cdef Way best = Way(True, index, position, INFINITY, UNFINISHED)
        cdef uint32_t i
        cdef int after, costly
        cdef float cost
        if 2 * search.used >= search.slots:
            make_room(search)
        cdef Way* way = way_of(search, index, position)
        if way.taken:
            if way.arc == UNFINISHED:
                self.corrupt("it has an epsilon cycle")
            return way.cost
        if depth > MAX_ARCS_IN_PATH:
            return INFINITY
        way[0] = best
        search.used += 1
        self.enter(&search.steps, index, &state)
        best.arc = STOP
        if position & LETTER_MASK == search.length + (search.tag >= 0) and isfinite(state.final_cost):
            best.cost = state.final_cost
        # Writing needs only the best way, and free arcs nearly always lead to it.
        for costly in range(2):
            for i in range(state.arc_count):
                self.read_arc(&state, i, &arc)
                if (arc.cost != 0) != costly or search.tag >= 0 and arc.cost >= best.cost:
                    continue
                after = self.advance(search, &arc, position)
                if after >= 0:
                    cost = arc.cost + self.cheapest(search, arc.target, after, depth + 1)
                    if cost < best.cost and isfinite(cost):
                        best.cost, best.arc = cost, i
            if search.tag >= 0 and best.cost == 0:
                break
        # The table may have moved meanwhile.
        way_of(search, index, position)[0] = best
        return best.cost

    cdef int collect(
        self, Search* search, uint32_t index, uint32_t position, str digits, int tag, int32_t noun,
        float cost, int depth, dict visited, dict found,
    ) except -1:
        """Follow only the arcs from which the rest of the text can be read."""
        cdef State state
        cdef Arc arc
        cdef Way* way
        cdef uint32_t i
        cdef int after
        cdef bint is_tag
        key = index, position, digits, tag, noun
        if visited.get(key, INFINITY) <= cost or depth > MAX_ARCS_IN_PATH:
            return 0
        visited[key] = cost
        self.enter(&search.steps, index, &state)
        if position & LETTER_MASK == search.length and tag >= 0 and isfinite(state.final_cost):
            key = digits, tag, noun
            found[key] = min(cost + state.final_cost, found.get(key, INFINITY))
        for i in range(state.arc_count):
            self.read_arc(&state, i, &arc)
            after = self.advance(search, &arc, position)
            if after < 0:
                continue
            way = way_of(search, arc.target, after)
            is_tag = arc.input >= FIRST_TAG_LABEL
            if way.taken and isfinite(way.cost):
                self.collect(
                    search, arc.target, after,
                    digits if is_tag or not arc.input else digits + chr(arc.input),
                    arc.input - FIRST_TAG_LABEL if is_tag else tag,
                    arc.output if arc.output >= FIRST_TAG_LABEL else noun,
                    cost + arc.cost, depth + 1, visited, found,
                )
        return 0

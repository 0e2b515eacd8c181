# cython: language_level=3, boundscheck=False, wraparound=False, auto_pickle=False
# cython: binding=False, cdivision=True
"""Walks a number transducer from either side (docs/fst-format.md).

A path reads groups of digits, each with the mark of its power, and then a tag; it writes words.
`write` and `read` first find the cheapest way on from each pair of a state and a position.
`read_best` needs one reading, so it tries paths in the order of their cost and stops early.
"""

cimport cython
from cpython.unicode cimport PyUnicode_4BYTE_KIND, PyUnicode_FromKindAndData
from libc.math cimport INFINITY, isfinite
from libc.stdint cimport int32_t, uint32_t, uint64_t
from libc.stdlib cimport calloc, free, realloc
from libc.string cimport memcpy, memset

from tvar._automaton.arrays cimport FIRST_TAG_LABEL, Arc, Arrays, State

cdef enum:
    FIRST_POWER_LABEL = 0x100
    MAX_ARCS_IN_PATH = 1500
    MAX_TEXT = 4000
    MAX_TAGS = 4096
    MAX_SET_SIZE = (MAX_TAGS >> 6) + 1
    MAX_ROUNDS = 64
    FEWEST_SLOTS = 1 << 8
    ONSET_LETTERS = 4
    ARCS_IN_STEP = 16

# The transducer loops over the groups, so it cannot tell that their powers must descend. When
# words are read, a position therefore also holds the label of the last power, above these bits.
cdef enum:
    LETTER_BITS = 16
    LETTER_MASK = (1 << LETTER_BITS) - 1
    POWER_LABELS = 100

cdef enum:
    STOP = -1
    UNFINISHED = -2
    NO_LINK = -1


cdef struct Word:
    Py_UCS4* letters
    uint32_t length
    uint64_t onset

# The cheapest way on from a state and a position; for `read_best`, the cheapest way there.
cdef struct Way:
    bint taken
    uint32_t state
    uint32_t position
    float cost
    # The arc to go on by; for `read_best`, the last link of the path that came.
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
    # For each place in the text, the onsets of the words that could stand there.
    uint64_t onsets[MAX_TEXT + 1]
    # The tags that words may be read as, as bits.
    uint64_t wanted[MAX_SET_SIZE]

# A digit, a power or a tag on a path, and the link before it.
cdef struct Link:
    int32_t label
    int32_t previous

cdef struct Path:
    uint32_t state
    uint32_t position
    float cost
    # The path is to go on by the arcs that cost exactly this.
    float toll
    int32_t last_link
    int32_t tag
    int depth

# What `read_best` keeps beside its search.
cdef struct Frontier:
    Link* links
    uint32_t link_count
    # A binary heap of the paths that have only costly arcs left, the cheapest first.
    Path* waiting
    uint32_t waiting_count
    # The best path that has read the whole text, if its cost is finite.
    Path best


cdef list POWERS = [10 ** <object>power for power in range(POWER_LABELS)]


cdef inline uint64_t onset_of(const Py_UCS4* letters, uint32_t length) noexcept:
    """One bit for the first letters of a word, or for the first one of a short word.

    No letters stand for the end of the text. Sets of these bits rule out arcs without a comparison.
    """
    cdef uint32_t i, mixed = 0
    for i in range(ONSET_LETTERS if length >= ONSET_LETTERS else min(length, 1)):
        mixed = (mixed + <uint32_t>letters[i]) * <uint32_t>0x9E3779B1U
    return <uint64_t>1 << (mixed >> 26)


cdef inline bint has(const uint64_t* tags, uint32_t tag) noexcept:
    return tags[tag // 64] >> tag % 64 & 1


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


cdef void begin(Search* search, int tag) noexcept:
    search.ways = NULL
    search.slots = search.used = search.steps = search.length = search.noun = 0
    search.tag = tag


cdef bint begin_reading(Search* search, str text, bytes tags) except -1:
    cdef Py_UCS4 letter
    cdef uint32_t i, left
    begin(search, -1)
    if len(text) > MAX_TEXT:
        return False
    if len(tags) != sizeof(search.wanted):
        raise ValueError("the tags must come from tag_set")
    memcpy(search.wanted, <char*>tags, sizeof(search.wanted))
    for letter in text:
        search.text[search.length] = letter
        search.length += 1
    for i in range(search.length + 1):
        left = search.length - i
        search.onsets[i] = onset_of(search.text + i, left) | onset_of(search.text + i, min(left, 1))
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


cpdef object value_of(str digits):
    """The number that groups of digits with the marks of their powers stand for."""
    cdef Py_UCS4 label
    cdef int power, group = 0, count = 0
    total = 0
    for label in digits:
        if "0" <= label <= "9":
            group, count = group % 100 * 10 + <int>label - ord("0"), count + 1
            continue
        if count >= 3:
            power = <int>label - FIRST_POWER_LABEL
            total += group * POWERS[min(max(power, 0), POWER_LABELS - 1)]
        count = 0
    return total + group if count >= 3 else total


cdef inline void* with_room(void* items, uint32_t count, size_t size) except NULL:
    """An array with room for one more item. It doubles whenever it is full."""
    if count and (count < FEWEST_SLOTS or count & (count - 1)):
        return items
    items = realloc(items, max(FEWEST_SLOTS, 2 * count) * size)
    if items is NULL:
        raise MemoryError
    return items


cdef inline int32_t add_link(Frontier* frontier, int32_t label, int32_t previous) except -1:
    frontier.links = <Link*>with_room(frontier.links, frontier.link_count, sizeof(Link))
    frontier.links[frontier.link_count] = Link(label, previous)
    frontier.link_count += 1
    return frontier.link_count - 1


cdef bint have_same_labels(const Link* links, int32_t one, int32_t other) noexcept:
    while one != other and NO_LINK not in (one, other) and links[one].label == links[other].label:
        one, other = links[one].previous, links[other].previous
    return one == other


cdef object value_along(const Link* links, int32_t link):
    cdef Py_UCS4 digits[MAX_ARCS_IN_PATH]
    cdef int first = MAX_ARCS_IN_PATH
    while link != NO_LINK and first:
        if links[link].label < FIRST_TAG_LABEL:
            first -= 1
            digits[first] = links[link].label
        link = links[link].previous
    return value_of(
        PyUnicode_FromKindAndData(PyUnicode_4BYTE_KIND, digits + first, MAX_ARCS_IN_PATH - first)
    )


cdef bint beats(const Link* links, const Path* path, const Path* other) except -1:
    if path.cost != other.cost:
        return path.cost < other.cost
    if path.tag != other.tag:
        return path.tag < other.tag
    return value_along(links, path.last_link) < value_along(links, other.last_link)


cdef inline float due(const Path* path) noexcept:
    return path.cost + path.toll


cdef int put_off(Frontier* frontier, Path path) except -1:
    cdef uint32_t slot = frontier.waiting_count
    cdef Path* heap = <Path*>with_room(frontier.waiting, slot, sizeof(Path))
    frontier.waiting, frontier.waiting_count = heap, slot + 1
    while slot and due(&path) < due(&heap[(slot - 1) // 2]):
        heap[slot] = heap[(slot - 1) // 2]
        slot = (slot - 1) // 2
    heap[slot] = path
    return 0


cdef Path take_cheapest(Frontier* frontier) noexcept:
    cdef Path* heap = frontier.waiting
    cdef uint32_t child, slot = 0, count = frontier.waiting_count - 1
    cdef Path cheapest = heap[0], last = heap[count]
    while (child := 2 * slot + 1) < count:
        child += child + 1 < count and due(&heap[child + 1]) < due(&heap[child])
        if due(&last) <= due(&heap[child]):
            break
        heap[slot] = heap[child]
        slot = child
    heap[slot], frontier.waiting_count = last, count
    return cheapest


@cython.final
cdef class NumberAutomaton(Arrays):
    cdef list words
    # The same words, for comparing with a text.
    cdef Word* spellings
    cdef Py_UCS4* letters
    cdef int tag_count
    # For each state, the set of tags that a path through it can end in.
    cdef uint64_t* tag_sets
    cdef size_t set_size
    # For each state, the onsets of the words that can come next.
    cdef uint64_t* next_onsets
    # The same for each arc. Most arcs do not fit a text, and this tells without reading them.
    cdef uint64_t* arc_onsets
    cdef object limit

    def __cinit__(self, file, list words, Py_ssize_t tag_count, limit):
        if tag_count > MAX_TAGS:
            self.corrupt("it has more kinds of number than any language")
        self.words, self.tag_count = ["", *map(str, words)], tag_count
        self.set_size = tag_count // 64 + 1
        self.tag_sets = <uint64_t*>calloc(self.state_count, self.set_size * sizeof(uint64_t))
        self.next_onsets = <uint64_t*>calloc(self.state_count, sizeof(uint64_t))
        self.arc_onsets = <uint64_t*>calloc(self.arc_count + 1, sizeof(uint64_t))
        self.limit = limit
        if self.tag_sets is NULL or self.next_onsets is NULL or self.arc_onsets is NULL:
            raise MemoryError
        self.spell_out()
        for _ in range(MAX_ROUNDS):
            if not self.look_ahead():
                return
        self.corrupt("its states are out of order")

    def __dealloc__(self):
        free(self.tag_sets)
        free(self.next_onsets)
        free(self.arc_onsets)
        free(self.spellings)
        free(self.letters)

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
        begin(&search, tag)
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

    def tag_set(self, tags):
        """These tags, in the shape that reading asks for."""
        cdef uint64_t[MAX_SET_SIZE] bits
        cdef size_t tag
        memset(bits, 0, sizeof(bits))
        for tag in tags:
            if tag < <size_t>self.tag_count:
                bits[tag // 64] |= <uint64_t>1 << tag % 64
        return (<char*>bits)[:sizeof(bits)]

    def read(self, str text not None, bytes tags not None):
        """The cost of each (digits, tag, label of the noun) that these words can stand for."""
        cdef Search search
        cdef dict found = {}
        if begin_reading(&search, text, tags):
            try:
                if isfinite(self.cheapest(&search, self.start, 0, 0)):
                    self.collect(&search, self.start, 0, "", -1, 0, 0, 0, {}, found)
            finally:
                free(search.ways)
        return found

    def read_best(self, str text not None, bytes tags not None):
        """The value of the cheapest reading, or None. The first tag wins, then the lowest value."""
        cdef Search search
        cdef Path path = Path(self.start, 0, 0, 0, NO_LINK, -1, 0)
        cdef Frontier frontier = Frontier(NULL, 0, NULL, 0, path)
        frontier.best.cost = INFINITY
        if not begin_reading(&search, text, tags):
            return None
        try:
            self.arrive(&search, &frontier, &path)
            while frontier.waiting_count and due(frontier.waiting) <= frontier.best.cost:
                path = take_cheapest(&frontier)
                self.go_on(&search, &frontier, &path)
            if not isfinite(frontier.best.cost):
                return None
            return value_along(frontier.links, frontier.best.last_link)
        finally:
            free(search.ways)
            free(frontier.links)
            free(frontier.waiting)

    cdef int spell_out(self) except -1:
        cdef Py_UCS4 letter
        cdef Py_ssize_t label
        cdef Word* spelling
        self.spellings = <Word*>calloc(len(self.words), sizeof(Word))
        self.letters = <Py_UCS4*>calloc(sum(map(len, self.words)) + 1, sizeof(Py_UCS4))
        if self.spellings is NULL or self.letters is NULL:
            raise MemoryError
        cdef Py_UCS4* unused = self.letters
        for label in range(len(self.words)):
            spelling = &self.spellings[label]
            spelling.letters = unused
            for letter in <str>self.words[label]:
                unused[spelling.length] = letter
                spelling.length += 1
            if spelling.length:
                spelling.onset = onset_of(unused, spelling.length)
            unused += spelling.length
        return 0

    cdef bint look_ahead(self) except -1:
        """Check every arc, and pass tags and onsets back along it. Whether any set grew."""
        cdef State state
        cdef Arc arc
        cdef uint32_t i, index, checked = 0
        cdef size_t part
        cdef uint64_t grown = 0, tag, onset, onsets
        cdef uint64_t* own
        cdef uint64_t* after
        cdef int steps
        for index in reversed(range(<uint32_t>self.state_count)):
            steps = 0
            self.enter(&steps, index, &state)
            checked += state.arc_count
            if checked > self.arc_count:
                self.corrupt("its states share arcs")
            own = self.tag_sets + index * self.set_size
            onsets = onset_of(NULL, 0) if isfinite(state.final_cost) else 0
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
                onset = self.spellings[arc.output].onset if arc.output < FIRST_TAG_LABEL else 0
                onset = onset or self.next_onsets[arc.target]
                self.arc_onsets[state.first_arc + i] = onset
                onsets |= onset
            grown |= ~self.next_onsets[index] & onsets
            self.next_onsets[index] |= onsets
        return grown != 0

    cdef inline int after_words(
        self, const Search* search, const Arc* arc, uint32_t position
    ) noexcept:
        """The position in words after an arc whose onsets fit, or -1 if it does not fit itself."""
        cdef const Word* word
        cdef uint32_t i, place = position & LETTER_MASK
        cdef int32_t power = position >> LETTER_BITS
        if 0 < arc.output < FIRST_TAG_LABEL:
            word = &self.spellings[arc.output]
            if word.length > search.length - place:
                return -1
            # Words with one onset differ mostly in their endings.
            for i in reversed(range(word.length)):
                if word.letters[i] != search.text[place + i]:
                    return -1
            place += word.length
            if not self.next_onsets[arc.target] & search.onsets[place]:
                return -1
        if arc.input >= FIRST_TAG_LABEL:
            if not has(search.wanted, arc.input - FIRST_TAG_LABEL):
                return -1
        elif not self.leads_to(arc.target, search.wanted):
            return -1
        elif FIRST_POWER_LABEL <= arc.input < FIRST_POWER_LABEL + POWER_LABELS:
            if power and arc.input >= power:
                return -1
            power = arc.input
        return place | power << LETTER_BITS

    cdef inline bint leads_to(self, uint32_t index, const uint64_t* tags) noexcept:
        cdef size_t part
        for part in range(self.set_size):
            if self.tag_sets[index * self.set_size + part] & tags[part]:
                return True
        return False

    cdef inline bint may_fit(
        self, const Search* search, const State* state, uint32_t i, uint32_t position
    ) noexcept:
        return self.arc_onsets[state.first_arc + i] & search.onsets[position & LETTER_MASK] != 0

    cdef inline int after_digits(
        self, const Search* search, const Arc* arc, uint32_t position
    ) noexcept:
        """The position in digits after an arc, or -1 if the arc does not fit here."""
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
        return <int>position if has(self.tag_sets + arc.target * self.set_size, search.tag) else -1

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
                if search.tag < 0 and not self.may_fit(search, &state, i, position):
                    continue
                self.read_arc(&state, i, &arc)
                if (arc.cost != 0) != costly or search.tag >= 0 and arc.cost >= best.cost:
                    continue
                if search.tag < 0:
                    after = self.after_words(search, &arc, position)
                else:
                    after = self.after_digits(search, &arc, position)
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
            if not self.may_fit(search, &state, i, position):
                continue
            self.read_arc(&state, i, &arc)
            after = self.after_words(search, &arc, position)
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

    cdef inline int arrive(self, Search* search, Frontier* frontier, Path* path) except -1:
        """Go on with a path, unless one has come here for less, or with the same labels."""
        self.step(&search.steps)
        if 2 * search.used >= search.slots:
            make_room(search)
        cdef Way* way = way_of(search, path.state, path.position)
        if not way.taken:
            way[0] = Way(True, path.state, path.position, path.cost, path.last_link)
            search.used += 1
        elif way.cost < path.cost or have_same_labels(frontier.links, way.arc, path.last_link):
            return 0
        return self.go_on(search, frontier, path) if path.depth <= MAX_ARCS_IN_PATH else 0

    cdef int go_on(self, Search* search, Frontier* frontier, Path* path) except -1:
        """Follow the arcs that cost the path's toll, and put off those that cost more."""
        cdef State state
        cdef Arc arc
        cdef Path longer
        cdef uint32_t i, place = path.position & LETTER_MASK
        cdef int after
        cdef float next_toll = INFINITY
        self.enter(&search.steps, path.state, &state)
        # A state is gone through once for each toll, so its size counts against the budget.
        search.steps += state.arc_count // ARCS_IN_STEP
        if place == search.length and path.tag >= 0 and isfinite(state.final_cost):
            longer = path[0]
            longer.cost += state.final_cost
            if beats(frontier.links, &longer, &frontier.best):
                frontier.best = longer
        # This is `may_fit` with its loads taken out of the hottest loop.
        cdef const uint64_t* arc_onsets = self.arc_onsets + state.first_arc
        cdef uint64_t onsets = search.onsets[place]
        for i in range(state.arc_count):
            if not arc_onsets[i] & onsets:
                continue
            self.read_arc(&state, i, &arc)
            if arc.cost > path.toll:
                next_toll = min(next_toll, arc.cost)
            # The compiler's rounding can leave a free arc a little below zero.
            elif arc.cost == path.toll or not path.toll:
                after = self.after_words(search, &arc, path.position)
                if after < 0:
                    continue
                longer = Path(
                    arc.target, after, due(path), 0, path.last_link, path.tag, path.depth + 1
                )
                if arc.input:
                    longer.last_link = add_link(frontier, arc.input, path.last_link)
                if arc.input >= FIRST_TAG_LABEL:
                    longer.tag = arc.input - FIRST_TAG_LABEL
                self.arrive(search, frontier, &longer)
        if isfinite(next_toll):
            path.toll = next_toll
            put_off(frontier, path[0])
        return 0

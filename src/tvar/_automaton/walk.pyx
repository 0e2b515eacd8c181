# cython: language_level=3, boundscheck=False, wraparound=False, auto_pickle=False
"""Walks a memory-mapped transducer from either side.

Every path has four zones (docs/fst-format.md): the base, the intersegment, the ending, and then
a tail that writes the rest of the lemma and the tag without reading anything. An arc with no
labels closes each of the first two. The file is not trusted: every index is checked where it is
used, and every walk has a budget of steps.
"""

cimport cython
from cpython.unicode cimport (
    PyUnicode_4BYTE_KIND,
    PyUnicode_FromKindAndData,
    Py_UNICODE_ISALPHA,
    Py_UNICODE_ISLOWER,
    Py_UNICODE_TOLOWER,
    Py_UNICODE_TOUPPER,
)
from libc.math cimport isfinite
from libc.stdint cimport int32_t, uint32_t, uint64_t
from libc.string cimport memcpy

from operator import itemgetter

from tvar._errors import TvarError
from tvar._features import Features

cdef enum:
    MAX_LETTERS = 256
    MAX_STEPS = 1000000
    FIRST_TAG_LABEL = 0x110000

cdef enum:
    BASE
    INTERSEGMENT
    ENDING

LONGEST_WORD = MAX_LETTERS

cdef object by_cost = itemgetter(0)


# These two mirror ConstState and StdArc in OpenFst.
cdef struct State:
    float final_cost
    uint32_t first_arc
    uint32_t arc_count
    uint32_t input_epsilons
    uint32_t output_epsilons

cdef struct Arc:
    int32_t input
    int32_t output
    float cost
    uint32_t target


# Lives on the caller's stack, so threads share nothing that changes.
cdef struct Walk:
    Py_UCS4 given[MAX_LETTERS]
    Py_UCS4 other_case[MAX_LETTERS]
    Py_UCS4 written[MAX_LETTERS]
    int length
    int zone_ends[2]
    int stems_entered
    int steps


@cython.final
@cython.no_gc
@cython.freelist(64)
cdef class Analysis:
    """One reading of a word form. Immutable and hashable."""

    cdef readonly str form
    cdef readonly str lemma
    cdef readonly str pos
    cdef readonly object feats
    cdef readonly bint guessed

    def __init__(self, str form, str lemma, str pos, feats, bint guessed=False):
        if self.form is not None:
            raise AttributeError("an Analysis cannot be changed")
        self.form, self.lemma, self.pos, self.feats, self.guessed = form, lemma, pos, feats, guessed

    cdef tuple fields(self):
        return self.form, self.lemma, self.pos, self.feats, self.guessed

    def __eq__(self, other):
        if not isinstance(other, Analysis):
            return NotImplemented
        return self.fields() == (<Analysis>other).fields()

    def __hash__(self):
        return hash(self.fields())

    def __reduce__(self):
        return Analysis, self.fields()

    def __repr__(self):
        guessed = ", guessed=True" if self.guessed else ""
        return f"Analysis({self.form!r}, {self.lemma!r}, {self.pos!r}, '{self.feats}'{guessed})"


@cython.final
@cython.no_gc
cdef class Tail:
    """What one path writes after the form has been read."""

    cdef str lemma_end
    cdef str pos
    cdef object feats
    cdef double cost


@cython.final
@cython.no_gc
@cython.freelist(16)
cdef class Hit:
    """A way through the whole form, with the tails that can follow it, cheapest first."""

    cdef str lemma_start
    cdef list tails
    cdef double cost
    cdef int base_end
    cdef int intersegment_end
    cdef Py_ssize_t tails_taken
    cdef str last_lemma_end
    cdef str last_lemma

    cdef inline Tail next_tail(self):
        return <Tail>self.tails[self.tails_taken]

    cdef Analysis take(self, str form):
        cdef Tail tail = self.next_tail()
        self.tails_taken += 1
        if tail.lemma_end is not self.last_lemma_end:
            self.last_lemma_end = tail.lemma_end
            self.last_lemma = self.lemma_start + tail.lemma_end
        return new_analysis(form, self.last_lemma, tail)


cdef inline Analysis new_analysis(str form, str lemma, Tail tail):
    cdef Analysis analysis = Analysis.__new__(Analysis)
    analysis.form, analysis.lemma, analysis.pos, analysis.feats = form, lemma, tail.pos, tail.feats
    return analysis


cdef inline str text_of(const Py_UCS4* letters, int length):
    return PyUnicode_FromKindAndData(PyUnicode_4BYTE_KIND, letters, length)


cdef Hit cheapest(list hits):
    """The hit whose next tail makes the cheapest path, or None when all are used up."""
    cdef Hit hit, best = None
    cdef double cost, best_cost = 0
    for hit in hits:
        if hit.tails_taken < len(hit.tails):
            cost = hit.cost + hit.next_tail().cost
            if best is None or cost < best_cost:
                best, best_cost = hit, cost
    return best


cdef bint has_reading(list readings, Analysis new):
    cdef Analysis old
    for old in readings:
        if old.feats is new.feats and old.pos is new.pos and old.lemma == new.lemma:
            return True
    return False


cdef bint begin(Walk* walk, str text):
    """Load the text to follow; False if no path can spell it."""
    cdef Py_UCS4 letter
    if not 0 < len(text) <= MAX_LETTERS:
        return False
    walk.length = walk.stems_entered = walk.steps = 0
    for letter in text:
        if letter == 0:  # the label of epsilon
            return False
        walk.given[walk.length] = walk.other_case[walk.length] = letter
        walk.length += 1
    return True


cdef void allow_other_case(Walk* walk, bint any_case) noexcept:
    """A capital may stand for a small letter at the start of a word or in a word of capitals."""
    cdef int i
    cdef bint has_small_letter = False
    for i in range(walk.length):
        if Py_UNICODE_ISLOWER(walk.given[i]):
            has_small_letter = True
            if not any_case:
                break
            walk.other_case[i] = Py_UNICODE_TOUPPER(walk.given[i])
    for i in range(walk.length):
        if Py_UNICODE_ISLOWER(walk.given[i]):
            continue
        if any_case or not has_small_letter or i == 0 or not Py_UNICODE_ISALPHA(walk.given[i - 1]):
            walk.other_case[i] = Py_UNICODE_TOLOWER(walk.given[i])


@cython.final
cdef class Automaton:
    """The states and arcs of one file. The caller has checked that both arrays lie inside it."""

    cdef str name
    cdef const unsigned char[::1] data
    cdef const unsigned char* states
    cdef const unsigned char* arcs
    cdef uint64_t state_count
    cdef uint64_t arc_count
    cdef uint32_t start
    cdef dict tag_symbols
    cdef dict tags
    cdef dict tails_by_state
    cdef dict interned

    def __init__(
        self, name, data, Py_ssize_t states_offset, state_count,
        Py_ssize_t arcs_offset, arc_count, start, tag_symbols,
    ):
        self.name = name
        self.data = data
        self.states = &self.data[0] + states_offset
        self.arcs = &self.data[0] + arcs_offset
        self.state_count, self.arc_count, self.start = state_count, arc_count, start
        self.tag_symbols = tag_symbols
        self.tags, self.tails_by_state, self.interned = {}, {}, {}

    def analyze(self, str word not None):
        """The distinct readings of a word, cheapest first."""
        cdef list hits = self.hits(word, False)
        cdef list readings = []
        cdef Analysis reading
        cdef Hit hit = cheapest(hits)
        while hit is not None:
            reading = hit.take(word)
            if len(hits) == 1 or not has_reading(readings, reading):
                readings.append(reading)
            hit = cheapest(hits)
        return tuple(readings)

    def paths(self, str word not None, bint any_case=False):
        """Like `analyze`, as (cost, reading, end of the base, end of the intersegment)."""
        cdef list hits = self.hits(word, any_case)
        cdef list readings = [], found = []
        cdef Hit hit = cheapest(hits)
        while hit is not None:
            cost = hit.cost + hit.next_tail().cost
            reading = hit.take(word)
            if not has_reading(readings, reading):
                readings.append(reading)
                found.append((cost, reading, hit.base_end, hit.intersegment_end))
            hit = cheapest(hits)
        return found

    def forms(self, str lemma not None):
        """Every path that writes this lemma, as (cost, reading, stem), cheapest first.

        Paths with the same number for `stem` have the same base and inflection.
        """
        cdef Walk walk
        cdef list found = []
        if begin(&walk, lemma):
            self.follow_lemma(&walk, self.start, BASE, 0, 0, 0, lemma, found)
        found.sort(key=by_cost)
        return found

    cdef list hits(self, str word, bint any_case):
        cdef Walk walk
        cdef list hits = []
        if begin(&walk, word):
            allow_other_case(&walk, any_case)
            self.follow_form(&walk, self.start, BASE, 0, 0, 0, hits)
        return hits

    cdef int corrupt(self, str problem) except -1:
        raise TvarError(f"{self.name}: the file is corrupt: {problem}")

    cdef inline int enter(self, Walk* walk, uint32_t index, State* state) except -1:
        if index >= self.state_count:
            self.corrupt("an arc leads to no state")
        # The arrays need not be aligned, hence the copies.
        memcpy(state, self.states + <size_t>index * sizeof(State), sizeof(State))
        if <uint64_t>state.first_arc + state.arc_count > self.arc_count:
            self.corrupt("a state has arcs outside the file")
        if state.input_epsilons > state.arc_count:
            self.corrupt("a state miscounts its arcs")
        return self.step(walk)

    cdef inline int step(self, Walk* walk) except -1:
        walk.steps += 1
        if walk.steps > MAX_STEPS:
            self.corrupt("a lookup does not end")
        return 0

    cdef inline void read_arc(self, const State* state, uint32_t index, Arc* arc) noexcept:
        memcpy(arc, self.arcs + (<size_t>state.first_arc + index) * sizeof(Arc), sizeof(Arc))

    cdef inline int write(self, Walk* walk, int length, int32_t label) except -1:
        """Append a label, unless it is epsilon, and return the new length."""
        if label == 0:
            return length
        if length == MAX_LETTERS:
            self.corrupt("a path does not end")
        if not 0 < label < FIRST_TAG_LABEL:
            self.corrupt("a label that should be a letter is not")
        walk.written[length] = <Py_UCS4>label
        return length + 1

    cdef int follow_form(
        self, Walk* walk, uint32_t index, int zone, int read, int written, double cost, list hits
    ) except -1:
        cdef State state
        cdef Arc arc
        cdef Hit hit
        cdef uint32_t i, low, high
        cdef int32_t letter
        self.enter(walk, index, &state)
        if zone != ENDING:
            for i in range(state.input_epsilons):
                self.read_arc(&state, i, &arc)
                if arc.output != 0:
                    self.corrupt("a path writes before it has read the form")
                walk.zone_ends[zone] = read
                self.follow_form(walk, arc.target, zone + 1, read, written, cost + arc.cost, hits)
        elif read == walk.length and state.input_epsilons:
            hit = Hit.__new__(Hit)
            hit.lemma_start = text_of(walk.written, written)
            hit.tails = self.tails(walk, index)
            hit.cost = cost
            hit.base_end, hit.intersegment_end = walk.zone_ends[0], walk.zone_ends[1]
            hits.append(hit)
        if read == walk.length:
            return 0
        letter = <int32_t>walk.given[read]
        while True:
            low, high = state.input_epsilons, state.arc_count
            while low < high:
                i = low + (high - low) // 2
                self.read_arc(&state, i, &arc)
                if arc.input < letter:
                    low = i + 1
                else:
                    high = i
            for i in range(low, state.arc_count):
                self.read_arc(&state, i, &arc)
                if arc.input != letter:
                    break
                self.follow_form(
                    walk, arc.target, zone, read + 1,
                    self.write(walk, written, arc.output), cost + arc.cost, hits,
                )
            if letter == <int32_t>walk.other_case[read]:
                return 0
            letter = <int32_t>walk.other_case[read]

    cdef int follow_lemma(
        self, Walk* walk, uint32_t index, int zone, int read, int written, double cost,
        str lemma, list found,
    ) except -1:
        cdef State state
        cdef Arc arc
        cdef Tail tail
        cdef uint32_t i, first = 0
        cdef int now_read
        cdef str form, rest
        self.enter(walk, index, &state)
        if zone == ENDING and state.input_epsilons:
            first = state.input_epsilons
            form, rest = text_of(walk.written, written), lemma[read:]
            for tail in self.tails(walk, index):
                self.step(walk)
                if tail.lemma_end == rest:
                    reading = new_analysis(form, lemma, tail)
                    found.append((cost + tail.cost, reading, walk.stems_entered))
        for i in range(first, state.arc_count):
            self.step(walk)
            self.read_arc(&state, i, &arc)
            now_read = read
            if arc.output != 0:
                if read == walk.length or arc.output != <int32_t>walk.given[read]:
                    continue
                now_read += 1
            if arc.input == 0 and zone == ENDING:
                self.corrupt("a state's arcs are out of order")
            if arc.input == 0 and zone == BASE:
                walk.stems_entered += 1
            self.follow_lemma(
                walk, arc.target, zone + (arc.input == 0), now_read,
                self.write(walk, written, arc.input), cost + arc.cost, lemma, found,
            )
        return 0

    cdef list tails(self, Walk* walk, uint32_t index):
        """The tails from a state. Thousands of words share each, so they are built once."""
        cdef list tails = self.tails_by_state.get(index)
        cdef dict costs
        cdef Tail tail
        if tails is None:
            costs = {}
            self.follow_tail(walk, index, (), 0, costs)
            tails = []
            for labels, cost in sorted(costs.items(), key=itemgetter(1)):
                tail = self.new_tail(labels)
                tail.cost = cost
                tails.append(tail)
            self.tails_by_state[index] = tails
        return tails

    cdef int follow_tail(
        self, Walk* walk, uint32_t index, tuple labels, double cost, dict costs
    ) except -1:
        cdef State state
        cdef Arc arc
        cdef uint32_t i
        self.enter(walk, index, &state)
        if len(labels) > MAX_LETTERS:
            self.corrupt("it has an epsilon cycle")
        if isfinite(state.final_cost):
            total = cost + state.final_cost
            costs[labels] = min(total, costs.get(labels, total))
        for i in range(state.input_epsilons):
            self.read_arc(&state, i, &arc)
            self.follow_tail(walk, arc.target, labels + (arc.output,), cost + arc.cost, costs)
        return 0

    cdef Tail new_tail(self, tuple labels):
        cdef Tail tail = Tail.__new__(Tail)
        cdef Py_ssize_t letters = 0
        while letters < len(labels) and 0 < labels[letters] < FIRST_TAG_LABEL:
            letters += 1
        lemma_end = "".join(map(chr, labels[:letters]))
        tail.lemma_end = self.interned.setdefault(lemma_end, lemma_end)
        tag = labels[letters:]
        if tag not in self.tags:
            self.tags[tag] = self.new_tag(tag)
        tail.pos, tail.feats = self.tags[tag]
        return tail

    cdef tuple new_tag(self, tuple labels):
        """Equal tags become the same objects, so that `has_reading` can compare by identity."""
        symbols = [self.tag_symbols.get(label, "") for label in labels]
        pairs = [tuple(symbol.split("=")) for symbol in symbols[1:]]
        if not symbols or not symbols[0] or "=" in symbols[0] or set(map(len, pairs)) - {2}:
            self.corrupt("a path does not end in a tag")
        feats = Features(pairs)
        return symbols[0], self.interned.setdefault(feats, feats)

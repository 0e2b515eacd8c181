# cython: language_level=3, boundscheck=False, wraparound=False, auto_pickle=False
# cython: binding=False, cdivision=True
"""Walks a memory-mapped transducer from either side.

Every path has four zones (docs/fst-format.md): the base, the intersegment, the ending, and then
a tail that writes the rest of the lemma and the tag without reading anything. An arc with no
labels closes each of the first two.
"""

cimport cython
from cpython.object cimport PyObject, PyTypeObject
from cpython.ref cimport Py_INCREF, Py_XDECREF, Py_XINCREF
from cpython.tuple cimport PyTuple_New, PyTuple_SET_ITEM
from cpython.unicode cimport (
    PyUnicode_4BYTE_KIND,
    PyUnicode_FromKindAndData,
    Py_UNICODE_ISALPHA,
    Py_UNICODE_ISLOWER,
    Py_UNICODE_TOLOWER,
    Py_UNICODE_TOUPPER,
)
from libc.math cimport isfinite
from libc.stdint cimport int32_t, uint8_t, uint32_t, uint64_t
from libc.stdlib cimport calloc, free
from libc.string cimport memcpy

from operator import itemgetter

from tvar._errors import TvarError
from tvar._features import Features

cdef enum:
    MAX_LETTERS = 256
    MAX_HITS = 512
    MAX_HIT_LETTERS = 4096
    REMEMBERED_WORDS = 32768
    SEEN_SLOTS = 1 << 14

cdef enum:
    BASE
    INTERSEGMENT
    ENDING

LONGEST_WORD = MAX_LETTERS

cdef object by_cost = itemgetter(0)


cdef inline str text_of(const Py_UCS4* letters, Py_ssize_t length):
    return PyUnicode_FromKindAndData(PyUnicode_4BYTE_KIND, letters, length)


include "arrays.pxi"
include "graph.pxi"
include "index.pxi"
include "analysis.pxi"


# A way through the whole form, with the tails that can follow it and have not been taken yet.
cdef struct Hit:
    const Py_UCS4* lemma_start
    int lemma_start_length
    int base_end
    int intersegment_end
    double cost
    const Tail* tail
    const Tail* tails_end

# Lives on the caller's stack, so threads share nothing that changes under them.
cdef struct Walk:
    int length
    int steps
    int stems_entered
    int zone_ends[2]
    const Link* borders[2]
    int hit_count
    int hit_letter_count
    Py_UCS4 given[MAX_LETTERS]
    Py_UCS4 other_case[MAX_LETTERS]
    Py_UCS4 written[MAX_LETTERS]
    Hit hits[MAX_HITS]
    Py_UCS4 hit_letters[MAX_HIT_LETTERS]


cdef bint begin(Walk* walk, str text) except -1:
    """Load the text to follow; False if no path can spell it."""
    cdef Py_UCS4 letter
    walk.length = walk.steps = walk.stems_entered = walk.hit_count = walk.hit_letter_count = 0
    if not 0 < len(text) <= MAX_LETTERS:
        return False
    for letter in text:
        if letter == 0:  # the label of epsilon
            return False
        walk.given[walk.length] = walk.other_case[walk.length] = letter
        walk.length += 1
    return True


cdef void allow_other_case(Walk* walk, bint any_case) noexcept:
    """A capital may stand for a small letter at the start of a word or in a word of capitals."""
    cdef int i, small_letters = 0
    for i in range(walk.length):
        if 0x61 <= walk.given[i] <= 0x7A or Py_UNICODE_ISLOWER(walk.given[i]):
            small_letters += 1
            if any_case:
                walk.other_case[i] = Py_UNICODE_TOUPPER(walk.given[i])
    if small_letters == walk.length:
        return
    for i in range(walk.length):
        if Py_UNICODE_ISLOWER(walk.given[i]):
            continue
        if any_case or not small_letters or i == 0 or not Py_UNICODE_ISALPHA(walk.given[i - 1]):
            walk.other_case[i] = Py_UNICODE_TOLOWER(walk.given[i])


cdef inline uint32_t letter_bits(const Walk* walk, int position) noexcept:
    return letter_bit(walk.given[position]) | letter_bit(walk.other_case[position])


cdef inline Hit* cheapest(Walk* walk) noexcept:
    """The hit whose next tail makes the cheapest path, or NULL when all are used up."""
    cdef Hit* best = NULL
    cdef Hit* hit
    cdef int i
    for i in range(walk.hit_count):
        hit = &walk.hits[i]
        if hit.tail != hit.tails_end:
            if best is NULL or hit.cost + hit.tail.cost < best.cost + best.tail.cost:
                best = hit
    return best


cdef str lemma_of(const Hit* hit):
    cdef Py_UCS4 letters[2 * MAX_LETTERS]
    cdef Py_UCS4 letter
    cdef int length = hit.lemma_start_length
    memcpy(letters, hit.lemma_start, length * sizeof(Py_UCS4))
    for letter in <str>hit.tail.lemma_end:
        letters[length] = letter
        length += 1
    return text_of(letters, length)


cdef inline bint has_reading(tuple readings, Py_ssize_t count, str lemma, const Tail* tail):
    cdef Py_ssize_t i
    cdef PyObject** fields
    for i in range(count):
        fields = (<Analysis>readings[i]).fields
        if fields[FEATS] == tail.feats and fields[POS] == tail.pos and <str>fields[LEMMA] == lemma:
            return True
    return False


cdef tuple ranked_readings(Walk* walk, str word, list details):
    """Merge the hits' tails by cost. `details`, if given, gets each one's cost and borders."""
    cdef Py_ssize_t i, total = 0, count = 0
    for i in range(walk.hit_count):
        total += walk.hits[i].tails_end - walk.hits[i].tail
    cdef tuple readings = PyTuple_New(total)
    cdef Hit* last = NULL
    cdef Hit* hit = cheapest(walk)
    cdef str lemma = None
    while hit is not NULL:
        if hit != last or hit.tail.lemma_end != (hit.tail - 1).lemma_end:
            lemma = lemma_of(hit)
        if walk.hit_count == 1 or not has_reading(readings, count, lemma, hit.tail):
            reading = new_analysis(word, lemma, hit.tail)
            Py_INCREF(reading)
            PyTuple_SET_ITEM(readings, count, reading)
            count += 1
            if details is not None:
                details.append(
                    (hit.cost + hit.tail.cost, reading, hit.base_end, hit.intersegment_end)
                )
        hit.tail += 1
        last, hit = hit, cheapest(walk)
    # Slots past `count` are still empty, and a slice does not read them.
    return readings if count == total else readings[:count]


@cython.final
cdef class Automaton(IndexedGraph):
    cdef public object fallback
    cdef dict recent
    cdef uint8_t seen[SEEN_SLOTS]

    def __cinit__(self, *arguments):
        self.recent = {}

    def analyze_or_else(self, word, *, guess=False):
        """`analyze`, handing what it does not find to `fallback(word, guess)`."""
        if type(word) is str:
            readings = self.analyze(<str>word)
            if len(readings):
                return readings
        return self.fallback(word, guess)

    cpdef tuple analyze(self, str word):
        """The distinct readings of a word, cheapest first."""
        cdef Walk walk
        cdef size_t code = <size_t>hash(word)
        cdef uint8_t mark = <uint8_t>(code // SEEN_SLOTS)
        # A word is remembered the second time, so that rare words do not push out common ones.
        cdef bint seen_before = self.seen[code % SEEN_SLOTS] == mark
        if seen_before:
            known = self.recent.get(word)
            if known is not None:
                return known
        self.seen[code % SEEN_SLOTS] = mark
        self.find_hits(&walk, word, False)
        readings = ranked_readings(&walk, word, None)
        if seen_before and walk.length:
            if len(self.recent) >= REMEMBERED_WORDS:
                self.recent.clear()
            self.recent[word] = readings
        return readings

    def paths(self, str word not None, bint any_case=False):
        """Like `analyze`, as (cost, reading, end of the base, end of the intersegment)."""
        cdef Walk walk
        cdef list details = []
        self.find_hits(&walk, word, any_case)
        ranked_readings(&walk, word, details)
        return details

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

    cdef int find_hits(self, Walk* walk, str word, bint any_case) except -1:
        if begin(walk, word):
            allow_other_case(walk, any_case)
            self.follow_form(walk, self.links + self.start_arc, BASE, 0, 0, 0)
        return 0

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

    cdef int add_hit(self, Walk* walk, uint32_t index, int written, double cost) except -1:
        cdef Outlook* outlook = self.with_tails(&walk.steps, index)
        cdef Py_UCS4* letters = walk.hit_letters + walk.hit_letter_count
        cdef Arc arc
        cdef int zone
        if walk.hit_count == MAX_HITS or walk.hit_letter_count + written > MAX_HIT_LETTERS:
            self.corrupt("a word has more stems than any language gives it")
        for zone in range(ENDING):
            if walk.borders[zone].bits & SEE_ARC:
                self.arc_of(walk.borders[zone], &arc)
                cost += arc.cost
        memcpy(letters, walk.written, written * sizeof(Py_UCS4))
        walk.hits[walk.hit_count] = Hit(
            letters, written, walk.zone_ends[0], walk.zone_ends[1], cost,
            outlook.tails, outlook.tails + outlook.tail_count,
        )
        walk.hit_count += 1
        walk.hit_letter_count += written
        return 0

    cdef int follow_form(
        self, Walk* walk, const Link* link, int zone, int read, int written, double cost
    ) except -1:
        """Follow the form from the state whose first link this is."""
        cdef int left = walk.length - read
        cdef Outlook* outlook
        cdef uint32_t length = <uint32_t>1 << min(left, 31), first = 0, last = 0
        self.step(&walk.steps)
        if link.code == BORDER_CODE and left:
            first, last = letter_bits(walk, read), letter_bits(walk, walk.length - 1)
        while link.code < FIRST_LETTER_CODE:
            if (link.code == TAIL_CODE) != (zone == ENDING):
                self.corrupt("a path does not have three segments and then a tail")
            if zone == ENDING:
                if left == 0:
                    return self.add_hit(walk, link.bits >> FLAG_BITS, written, cost)
            else:
                outlook = self.outlook(&walk.steps, link.bits >> FLAG_BITS, zone + 1, 0)
                if (outlook.lengths & length != 0) & (
                    (left == 0)
                    | (outlook.first_letters & first != 0) & (outlook.last_letters & last != 0)
                ):
                    walk.zone_ends[zone], walk.borders[zone] = read, link
                    self.follow_form(
                        walk, self.links + outlook.first_arc, zone + 1, read, written, cost
                    )
            if link.bits & IS_LAST:
                return 0
            link += 1
        if left == 0:
            return 0
        if walk.other_case[read] != walk.given[read]:
            self.follow_letter(walk, link, walk.other_case[read], zone, read, written, cost)
        return self.follow_letter(walk, link, walk.given[read], zone, read, written, cost)

    cdef inline int follow_letter(
        self, Walk* walk, const Link* link, uint32_t letter, int zone, int read, int written,
        double cost,
    ) except -1:
        cdef uint8_t code = self.code(letter)
        cdef Arc arc
        while link.code < code and not link.bits & IS_LAST:
            link += 1
        while link.code == code:
            arc.input, arc.output, arc.cost = letter, letter if link.bits & COPIES else 0, 0
            if link.bits & SEE_ARC:
                self.arc_of(link, &arc)
            if <uint32_t>arc.input == letter:
                self.follow_form(
                    walk, self.links + (link.bits >> FLAG_BITS), zone, read + 1,
                    self.write(walk, written, arc.output), cost + arc.cost,
                )
            if link.bits & IS_LAST:
                break
            link += 1
        return 0

    cdef int follow_lemma(
        self, Walk* walk, uint32_t index, int zone, int read, int written, double cost,
        str lemma, list found,
    ) except -1:
        cdef State state
        cdef Arc arc
        cdef uint32_t i, first = 0
        cdef int now_read
        self.enter(&walk.steps, index, &state)
        if zone == ENDING and state.input_epsilons:
            first = state.input_epsilons
            self.add_forms(walk, index, read, written, cost, lemma, found)
        for i in range(first, state.arc_count):
            self.step(&walk.steps)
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

    cdef int add_forms(
        self, Walk* walk, uint32_t index, int read, int written, double cost, str lemma, list found
    ) except -1:
        cdef Outlook* outlook = self.with_tails(&walk.steps, index)
        cdef const Tail* tail
        cdef str form = None
        cdef uint32_t i
        for i in range(outlook.tail_count):
            self.step(&walk.steps)
            tail = outlook.tails + i
            lemma_end = <str>tail.lemma_end
            if len(lemma_end) == walk.length - read and lemma.endswith(lemma_end):
                if form is None:
                    form = text_of(walk.written, written)
                found.append((cost + tail.cost, new_analysis(form, lemma, tail), walk.stems_entered))
        return 0

# cython: language_level=3, boundscheck=False, wraparound=False, auto_pickle=False
# cython: binding=False, cdivision=True, always_allow_keywords=True
"""Finds the readings of a form: follows its letters through the bases, and at each border looks
the rest of it up among the paradigm's suffixes."""

from cpython.object cimport PyObject
from cpython.ref cimport Py_INCREF
from cpython.tuple cimport PyTuple_New, PyTuple_SET_ITEM
from cpython.unicode cimport Py_UNICODE_TOLOWER
from libc.string cimport memcmp

from tvar._automaton.arrays cimport MAX_STEPS
from tvar._automaton.hits cimport *
from tvar._automaton.layout cimport *

# Readings that earlier versions pickled look for their class here.
from tvar._automaton.analysis import Analysis
from tvar._io.errors import TvarError

cdef extern from "Python.h":
    void PyObject_GC_UnTrack(void* container)

cdef bint is_capital[CODED_LETTERS]
for _letter in range(CODED_LETTERS):
    is_capital[_letter] = Py_UNICODE_TOLOWER(<Py_UCS4><int>_letter) != <Py_UCS4><int>_letter


cdef int find_hits(Index index, Walk* walk, bint any_case) except -1:
    cdef bint may_have_capitals = any_case
    cdef int i
    for i in range(walk.length):
        may_have_capitals |= <uint32_t>walk.given[i] >= CODED_LETTERS or is_capital[<uint32_t>walk.given[i]]
    if may_have_capitals:
        allow_other_case(walk, any_case)
    make_keys(index.tables.codes, walk.given, walk.length, walk.keys)
    if walk.capitals_end:
        make_keys(index.tables.codes, walk.small, walk.length, walk.small_keys)
    return walk.length and follow(index, walk, index.tables.nodes, 0, 0)


cdef int find_readings(Index index, Walk* walk, str word, uint32_t edits) except -1:
    """Hits that serve for readings and their order, but not for costs and borders.

    `edits` is the word's place in the table of common forms, or 0.
    """
    cdef const HitEdit* edit = <HitEdit*>(index.tables.edits + edits)
    cdef const TailGroup* group
    cdef Py_UCS4* letters = &walk.hit_letters[0]
    cdef int kept
    if not begin(walk, word) or not edits:
        return find_hits(index, walk, False)
    while True:
        group, kept = index.tables.groups + edit.group, walk.length - edit.prefix - edit.cut
        walk.hits[walk.hit_count] = Hit(
            group, first_tail(group), first_tail(group) + group.count, &walk.given[edit.prefix], NULL,
            kept + edit.after, 0, 0, edit.cost,
        )
        if edit.after:
            memcpy(letters, &walk.given[edit.prefix], kept * sizeof(Py_UCS4))
            memcpy(letters + kept, edit + 1, edit.after * sizeof(Py_UCS4))
            walk.hits[walk.hit_count].lemma_start, letters = letters, letters + kept + edit.after
        walk.hit_count += 1
        if edit.is_last:
            return 0
        edit = <HitEdit*>(<Py_UCS4*>(edit + 1) + edit.after)


cdef inline void make_keys(const uint8_t* codes, const Py_UCS4* word, int length, uint64_t* keys) noexcept:
    cdef uint64_t key = SOME_KEY
    keys[length] = key
    while length:
        length -= 1
        keys[length] = key = longer_key(code_of(codes, word[length]), key)


cdef int follow(Index index, Walk* walk, const uint8_t* node, int read, int written) except -1:
    cdef const uint8_t* codes = index.tables.codes
    cdef Fork fork
    cdef Py_UCS4 letter
    walk.steps += 1
    if walk.steps > MAX_STEPS:
        index.corrupt("a lookup does not end")
    while node is not NULL:
        if node[0] & IS_HEAD:
            open_fork(node, &fork)
            if fork.borders is not NULL:
                if read < walk.capitals_end and may_be_suffix(&index.tables, walk.small_keys[read]):
                    cross_borders(index, walk, fork, walk.small, walk.small_keys[read], read, written)
                if may_be_suffix(&index.tables, walk.keys[read]):
                    cross_borders(index, walk, fork, walk.given, walk.keys[read], read, written)
            if read == walk.length:
                return 0
            letter = walk.given[read]
            if walk.has_other_case and walk.other_case[read] != letter:
                node = turn(index, walk, &fork, walk.other_case[read], read, written)
                if node is not NULL:
                    follow(index, walk, node, read + 1, written + 1)
            node = turn(index, walk, &fork, letter, read, written)
        else:
            if read == walk.length:
                return 0
            letter = walk.given[read]
            if code_of(codes, letter) != node[0]:
                if not walk.has_other_case or code_of(codes, walk.other_case[read]) != node[0]:
                    return 0
                letter = walk.other_case[read]
            walk.written[written] = letter
            node += 1
        read += 1
        written += 1
    return 0


cdef inline const uint8_t* turn(
    Index index, Walk* walk, const Fork* fork, uint32_t letter, int read, int written
) except? NULL:
    """Follow a letter's detours, and return the node after the arc that copies it, if any."""
    cdef uint8_t code = code_of(index.tables.codes, letter)
    cdef const uint8_t* found = find_code(fork, code)
    cdef const uint8_t* node = NULL
    cdef const Detour* detour
    cdef uint32_t target
    while found is not NULL and found != fork.targets and found[0] == code:
        target = load(fork.targets + 4 * (found - fork.codes))
        if target & IS_DETOUR:
            detour = index.tables.detours + (target >> 1)
            if detour.input == letter:
                walk.written[written] = detour.output
                follow(index, walk, index.tables.nodes + detour.offset, read + 1, written + (detour.output != 0))
        else:
            if node is not NULL:
                walk.written[written] = letter
                follow(index, walk, node, read + 1, written + 1)
            node = index.tables.nodes + (target >> 1)
        found += 1
    walk.written[written] = letter
    return node


cdef inline bint may_be_suffix(const Tables* tables, uint64_t key) noexcept:
    return tables.known_keys[known_bit(key) >> 3] >> (known_bit(key) & 7) & 1


cdef inline int cross_borders(
    Index index, Walk* walk, Fork fork, const Py_UCS4* word, uint64_t key, int read, int written
) except -1:
    cdef uint64_t content, own_key = key_bit(key), own_shape = shape_bits(key, walk.length - read)
    cdef const Paradigm* paradigm
    cdef uint32_t border, slot
    while fork.borders is not NULL:
        border = next_border(&fork)
        paradigm = paradigm_at(&index.tables, border)
        if ~paradigm.key_bits & own_key | ~paradigm.shape_bits & own_shape:
            continue
        slot = home_slot(paradigm, key)
        while content := index.tables.slots[slot]:
            if content >> GROUP_BITS == key and (
                not key & INEXACT_KEY or holds(&index.tables, slot, word + read, walk.length - read)
            ):
                add_hit(index, walk, border, slot, read, written)
            slot = next_slot(paradigm, slot)
    return 0


cdef inline bint holds(const Tables* tables, uint32_t slot, const Py_UCS4* suffix, int length) noexcept:
    cdef const Ending* ending = tables.endings + slot
    return ending.length == length and (
        memcmp(tables.suffix_letters + ending.first_letter, suffix, length * sizeof(Py_UCS4)) == 0
    )


cdef Hit* add_hit(Index index, Walk* walk, uint32_t border, uint32_t slot, int base_end, int written) except NULL:
    """With room for a spelling after it."""
    if walk.hit_count == MAX_HITS or walk.hit_letter_count + written + walk.length > MAX_HIT_LETTERS:
        raise TvarError(f"{index.name}: over {MAX_HITS} entries spell one form, or their lemmas are too long")
    cdef const TailGroup* group = group_in(&index.tables, slot)
    cdef Py_UCS4* lemma_start = walk.hit_letters + walk.hit_letter_count
    cdef Hit* hit = &walk.hits[walk.hit_count]
    cdef int i
    for i in range(written):
        lemma_start[i] = walk.written[i]
    hit[0] = Hit(
        group, first_tail(group), first_tail(group) + group.count, lemma_start, NULL,
        written, base_end, slot, border_cost(&index.tables, border),
    )
    walk.hit_count += 1
    walk.hit_letter_count += written
    return hit


cdef tuple readings_of(Index index, Walk* walk, str word, list details):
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
        reading = index.reading(form, lemma, tail.tag)
        Py_INCREF(reading)
        PyTuple_SET_ITEM(readings, count, reading)
        count += 1
        if details is not None:
            i = hit.base_end + index.tables.endings[hit.slot].intersegment_length
            details.append((hit.cost + tail.cost, reading, hit.base_end, i))
    # Slots past `count` are still empty, and a slice does not read them.
    return readings if count == total else readings[:count]

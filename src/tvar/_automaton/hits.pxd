# The state of one lookup, and the entries that it has found. It lives on the caller's stack, so
# threads share nothing that changes under them.

from cpython.unicode cimport (
    PyUnicode_4BYTE_KIND,
    PyUnicode_FromKindAndData,
    Py_UNICODE_ISALPHA,
    Py_UNICODE_ISLOWER,
    Py_UNICODE_TOLOWER,
    Py_UNICODE_TOUPPER,
)
from libc.stdint cimport uint32_t, uint64_t
from libc.string cimport memcmp, memcpy

from tvar._automaton.layout cimport MAX_LETTERS, Tail, TailGroup, first_tail, lemma_end

cdef extern from *:
    """
    #if defined(__GNUC__)
    #define prefetch(address) __builtin_prefetch(address)
    #else
    #define prefetch(address) ((void)0)
    #endif
    """
    void prefetch(const void* address)

cdef enum:
    MAX_HITS = 256
    MAX_HIT_LETTERS = 8192
    FIRST_COMBINING_MARK = 0x300

# A base and a suffix that spell the form, with the tails that have not been taken yet.
cdef struct Hit:
    const TailGroup* group
    const Tail* tail
    const Tail* tails_end
    const Py_UCS4* lemma_start
    # NULL if it is spelt as it was typed.
    const Py_UCS4* spelling
    int lemma_start_length
    int base_end
    uint32_t slot
    float cost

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


cdef inline str text_of(const Py_UCS4* letters, Py_ssize_t length):
    return PyUnicode_FromKindAndData(PyUnicode_4BYTE_KIND, letters, length)


cdef inline bint is_plain(str word) noexcept:
    """Whether a word has a length that is looked up, and surely no accents to compose."""
    cdef Py_UCS4 letter
    if not 0 < len(word) <= MAX_LETTERS:
        return False
    for letter in word:
        # The Cyrillic letters are above the marks, but none of them composes either.
        if <uint32_t>letter >= FIRST_COMBINING_MARK and not 0x400 <= <uint32_t>letter <= 0x482:
            return False
    return True


cdef inline void restart(Walk* walk, int length) noexcept:
    walk.steps = walk.hit_count = walk.hit_letter_count = walk.capitals_end = 0
    walk.length, walk.has_other_case = length, False


cdef inline int begin(Walk* walk, str text) except -1:
    """Load the text to follow. Its length is 0 if no path can spell it."""
    cdef Py_UCS4 letter
    cdef int length = 0
    if len(text) <= MAX_LETTERS:
        for letter in text:
            walk.given[length] = letter
            length += 1
    restart(walk, length)
    return length


cdef inline void allow_other_case(Walk* walk, bint any_case) noexcept:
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
    cdef const Py_UCS4* end = lemma_end(hit.group)
    cdef int i
    for i in range(hit.lemma_start_length):
        lemma[i] = hit.lemma_start[i]
    for i in range(<int>hit.group.lemma_end_length):
        lemma[hit.lemma_start_length + i] = end[i]
    return hit.lemma_start_length + hit.group.lemma_end_length


cdef inline bint same_word(const Walk* walk, const Hit* first, const Hit* second) noexcept:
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

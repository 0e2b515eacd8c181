# Remembers the results for the commonest words. Part of walk.pyx.
#
# It is kept small, because a result that has left the processor's cache is slow to fetch too.
# A word takes a slot when it turns up twice running there and has outnumbered its owner.

cdef enum:
    RECENT_BITS = 15 - SHRINK_BITS
    RECENT_SLOTS = 1 << RECENT_BITS
    MOST_CREDIT = 15
    # Their codes make one number, so no word needs to be kept and compared.
    REMEMBERED_LETTERS = 9

cdef struct Claim:
    uint8_t owner
    uint8_t candidate
    uint8_t credit

cdef struct Memory:
    uint64_t key
    PyObject* result


cdef inline uint64_t word_key(Endings automaton, str word) noexcept:
    """0 for a word that is not remembered."""
    cdef Py_UCS4 letter
    cdef uint64_t code, key = 0
    if len(word) > REMEMBERED_LETTERS:
        return 0
    for letter in word:
        code = automaton.code(letter)
        if code == RARE_LETTER:
            return 0
        key = key << 7 | code
    return key


@cython.final
cdef class Recent:
    cdef Claim claims[RECENT_SLOTS]
    cdef Memory memories[RECENT_SLOTS]

    def __dealloc__(self):
        cdef int slot
        for slot in range(RECENT_SLOTS):
            Py_XDECREF(self.memories[slot].result)

    cdef inline PyObject* get(self, uint64_t key) noexcept:
        cdef uint32_t code = scrambled(key), slot = code >> (32 - RECENT_BITS)
        cdef Claim* claim = &self.claims[slot]
        if claim.owner == <uint8_t>(code >> 8) and self.memories[slot].key == key:
            claim.credit += claim.credit < MOST_CREDIT
            return self.memories[slot].result
        return NULL

    cdef inline bint wants(self, uint64_t key) noexcept:
        """Note a word that `get` did not find, and say whether to `put` it."""
        cdef uint32_t code = scrambled(key)
        cdef Claim* claim = &self.claims[code >> (32 - RECENT_BITS)]
        cdef uint8_t last = claim.candidate
        claim.candidate = <uint8_t>(code >> 8)
        claim.credit -= claim.credit > 0
        return key != 0 and claim.candidate == last and not claim.credit

    cdef void put(self, uint64_t key, result) noexcept:
        cdef uint32_t code = scrambled(key), slot = code >> (32 - RECENT_BITS)
        cdef PyObject* old = self.memories[slot].result
        Py_INCREF(result)
        self.memories[slot] = Memory(key, <PyObject*>result)
        self.claims[slot] = Claim(<uint8_t>(code >> 8), 0, 1)
        Py_XDECREF(old)

# cython: language_level=3, boundscheck=False, wraparound=False, auto_pickle=False
# cython: binding=False, cdivision=True, always_allow_keywords=True
"""Small containers without Python objects in them."""

cimport cython
from libc.stdlib cimport calloc, free, realloc


@cython.final
cdef class Vector:
    """A growing array."""

    def __cinit__(self, size_t item_size):
        self.item_size = item_size

    def __dealloc__(self):
        free(self.data)

    cdef int grow(self, size_t room) except -1:
        cdef char* data = <char*>realloc(self.data, room * self.item_size)
        if data is NULL:
            raise MemoryError
        self.data, self.room = data, room
        return 0


@cython.final
cdef class Table:
    """A hash table of numbers, in which the value 0 means absent."""

    def __cinit__(self):
        self.grow(64)

    def __dealloc__(self):
        free(self.pairs)

    cdef uint32_t put(self, uint64_t key, uint32_t value) except 0:
        if 2 * self.count > self.mask:
            self.grow(2 * (self.mask + 1))
        self.find(key)[0] = Pair(key, value)
        self.count += 1
        return value

    cdef int grow(self, size_t slots) except -1:
        cdef Pair* old = self.pairs
        cdef Pair* pairs = <Pair*>calloc(slots, sizeof(Pair))
        cdef size_t i, old_slots = self.mask + 1 if old else 0
        if pairs is NULL:
            raise MemoryError
        self.pairs, self.mask = pairs, slots - 1
        for i in range(old_slots):
            if old[i].value:
                self.find(old[i].key)[0] = old[i]
        free(old)
        return 0

# Small containers without Python objects in them. Part of walk.pyx and chain.pyx.

cdef enum:
    # Holds the address of the outgrown copy.
    BLOCK_HEADER = 16


@cython.final
cdef class Vector:
    """A growing array. An outgrown copy is kept, so pointers into it can always be read."""

    cdef char* data
    cdef size_t count
    cdef size_t room
    cdef size_t item_size

    def __cinit__(self, size_t item_size):
        self.item_size = item_size

    def __dealloc__(self):
        cdef char* block
        while self.data is not NULL:
            block = self.data - BLOCK_HEADER
            self.data = (<char**>block)[0]
            free(block)

    cdef inline void* add(self, size_t count) except NULL:
        """Append items that are all zero, and return the first."""
        return memset(self.reserve(count), 0, count * self.item_size)

    cdef inline void* reserve(self, size_t count) except NULL:
        if self.count + count >= self.room:
            self.grow(2 * (self.count + count) + 64)
        cdef void* first = self.data + self.count * self.item_size
        self.count += count
        return first

    cdef int grow(self, size_t room) except -1:
        cdef char* block = <char*>malloc(BLOCK_HEADER + room * self.item_size)
        if block is NULL:
            raise MemoryError
        (<char**>block)[0] = self.data
        if self.count:
            memcpy(block + BLOCK_HEADER, self.data, self.count * self.item_size)
        self.data, self.room = block + BLOCK_HEADER, room
        return 0


cdef struct Pair:
    uint64_t key
    uint32_t value


@cython.final
cdef class Table:
    """A hash table of numbers, in which the value 0 means absent."""

    cdef Pair* pairs
    cdef size_t mask
    cdef size_t count

    def __cinit__(self):
        self.grow(64)

    def __dealloc__(self):
        free(self.pairs)

    cdef inline Pair* find(self, uint64_t key) noexcept:
        cdef size_t slot = <size_t>(key * <uint64_t>0x9E3779B97F4A7C15ULL >> 36) & self.mask
        while self.pairs[slot].value and self.pairs[slot].key != key:
            slot = (slot + 1) & self.mask
        return &self.pairs[slot]

    cdef inline uint32_t get(self, uint64_t key) noexcept:
        return self.find(key).value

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

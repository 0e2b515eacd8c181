cimport cython
from libc.stdint cimport uint32_t, uint64_t
from libc.string cimport memset


@cython.final
cdef class Vector:
    cdef char* data
    cdef size_t count
    cdef size_t room
    cdef size_t item_size

    cdef int grow(self, size_t room) except -1

    cdef inline void* reserve(self, size_t count) except NULL:
        """Append items, and return the first. Pointers to earlier ones may no longer hold."""
        if self.count + count >= self.room:
            self.grow(2 * (self.count + count) + 64)
        cdef void* first = self.data + self.count * self.item_size
        self.count += count
        return first

    cdef inline void* add(self, size_t count) except NULL:
        """The same, with items that are all zero."""
        return memset(self.reserve(count), 0, count * self.item_size)


cdef struct Pair:
    uint64_t key
    uint32_t value


@cython.final
cdef class Table:
    cdef Pair* pairs
    cdef size_t mask
    cdef size_t count

    cdef uint32_t put(self, uint64_t key, uint32_t value) except 0
    cdef int grow(self, size_t slots) except -1

    cdef inline Pair* find(self, uint64_t key) noexcept:
        cdef size_t slot = <size_t>(key * <uint64_t>0x9E3779B97F4A7C15ULL >> 36) & self.mask
        while self.pairs[slot].value and self.pairs[slot].key != key:
            slot = (slot + 1) & self.mask
        return &self.pairs[slot]

    cdef inline uint32_t get(self, uint64_t key) noexcept:
        return self.find(key).value

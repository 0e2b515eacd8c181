# cython: language_level=3, boundscheck=False, wraparound=False, auto_pickle=False
# cython: binding=False, cdivision=True, always_allow_keywords=True
"""Repeats the lines that Python writes for readings, without making objects."""

cimport cython
from cpython.bytes cimport PyBytes_AS_STRING, PyBytes_GET_SIZE
from cpython.object cimport PyObject
from cpython.unicode cimport Py_UNICODE_ISSPACE
from libc.stdint cimport uint32_t
from libc.stdlib cimport calloc, free, malloc
from libc.string cimport memcmp, memcpy, memset

from tvar._automaton.arrays cimport SHRINK_BITS
from tvar._automaton.containers cimport Vector
from tvar._automaton.hits cimport Hit, Walk, is_plain, next_reading, prefetch, spell_lemma
from tvar._automaton.index cimport Index
from tvar._automaton.layout cimport MAX_LETTERS, Tail, edits_for
from tvar._automaton.walk cimport find_readings

cdef enum:
    # Small enough to stay in the processor's cache.
    FLUSH_BYTES = 1 << 16 >> SHRINK_BITS
    # The lines of the words seen so far are kept, and all forgotten when they fill this.
    KEPT_BYTES = 24 << 20 >> SHRINK_BITS
    KEPT_BITS = 18 - SHRINK_BITS
    # What is kept for so many words is fetched at once, so that the waits for memory overlap.
    BATCH = 32

cdef struct Kept:
    uint32_t start
    uint32_t size

cdef struct Span:
    Py_ssize_t start
    Py_ssize_t end
    Kept* kept


cdef inline int as_utf_8(const Py_UCS4* letters, int length, char* output) noexcept:
    """Returns how many bytes were written."""
    cdef int i, following, size = 0
    cdef uint32_t letter
    for i in range(length):
        letter = letters[i]
        if letter < 0x800:
            # Without a branch, which every accent would surprise. The second byte may be a spare one.
            following = letter > 0x7F
            output[size] = letter ^ (letter ^ (0xC0 | letter >> 6)) & -following
            output[size + 1] = 0x80 | letter & 0x3F
            size += 1 + following
            continue
        following = 2 + (letter > 0xFFFF)
        output[size] = 0xFF80 >> following & 0xFF | letter >> 6 * following
        size += 1
        while following:
            following -= 1
            output[size] = 0x80 | letter >> 6 * following & 0x3F
            size += 1
    return size


@cython.final
cdef class LineWriter:
    """Lays out nothing itself: `line(reading)` gives the bytes of a reading, and `lines(word)`
    those of a word that needs more work. `write` takes the result.

    A line is the form, one byte, the lemma, and a rest that depends only on the tag, so `line` is
    asked once for each tag. `unknown` is what follows a word that has no reading.
    """

    cdef Index index
    cdef object write
    cdef object line
    cdef object lines
    cdef bytes unknown
    cdef list rests
    cdef char separator
    cdef bint guess
    cdef Vector output
    cdef Kept* kept
    cdef char* kept_lines
    cdef uint32_t kept_size

    def __cinit__(self, Index index not None, write, line, lines, bytes unknown not None, bint guess):
        self.index, self.write, self.line, self.lines = index, write, line, lines
        self.unknown, self.separator, self.guess, self.rests = unknown, unknown[0], guess, []
        self.output = Vector(1)
        self.kept = <Kept*>calloc(1 << KEPT_BITS, sizeof(Kept))
        self.kept_lines = <char*>malloc(KEPT_BYTES)
        if self.kept is NULL or self.kept_lines is NULL:
            raise MemoryError

    def __dealloc__(self):
        free(self.kept)
        free(self.kept_lines)

    def print(self, str text not None):
        """Write the lines of the words of a text, which white space separates."""
        cdef Span spans[BATCH]
        cdef Py_ssize_t position = 0, start
        cdef uint32_t code, line
        cdef int i, count
        while position < len(text):
            count = 0
            while position < len(text) and count < BATCH:
                start, code = position, 0
                while position < len(text) and not Py_UNICODE_ISSPACE(text[position]):
                    code = (code ^ code >> 15 ^ <uint32_t>text[position]) * <uint32_t>0x9E3779B1U
                    position += 1
                if position > start:
                    spans[count] = Span(start, position, self.kept + (code >> (32 - KEPT_BITS)))
                    prefetch(spans[count].kept)
                    count += 1
                position += 1
            for i in range(count):
                for line in range(min(spans[i].kept.size // 64 + 2, 8)):
                    prefetch(self.kept_lines + spans[i].kept.start + 64 * line)
            for i in range(count):
                if self.is_kept(text, &spans[i]):
                    self.add(self.kept_lines + spans[i].kept.start, spans[i].kept.size)
                else:
                    self.add_and_keep(text[spans[i].start : spans[i].end], spans[i].kept)
            if self.output.count >= FLUSH_BYTES:
                self.flush()
        self.flush()

    cdef inline bint is_kept(self, str text, const Span* span) noexcept:
        """Whether the lines in the word's slot begin with it."""
        cdef char encoded[4 * MAX_LETTERS + 1]
        cdef Py_UCS4 letter
        cdef Py_ssize_t position
        cdef uint32_t size = 0
        if span.end - span.start > MAX_LETTERS:
            return False
        for position in range(span.start, span.end):
            letter = text[position]
            size += as_utf_8(&letter, 1, encoded + size)
        encoded[size] = self.separator
        return size < span.kept.size and not memcmp(self.kept_lines + span.kept.start, encoded, size + 1)

    cdef int add_and_keep(self, str word, Kept* kept) except -1:
        cdef size_t start = self.output.count
        self.add_lines(word)
        cdef size_t size = self.output.count - start
        if size <= FLUSH_BYTES:
            if self.kept_size + size > KEPT_BYTES:
                memset(self.kept, 0, sizeof(Kept) << KEPT_BITS)
                self.kept_size = 0
            memcpy(self.kept_lines + self.kept_size, self.output.data + start, size)
            kept[0] = Kept(self.kept_size, size)
            self.kept_size += size
        return 0

    cdef int flush(self) except -1:
        cdef size_t count = self.output.count
        self.output.count = 0
        if count:
            self.write(self.output.data[:count])
        return 0

    cdef inline int add(self, const char* data, size_t size) except -1:
        memcpy(self.output.reserve(size), data, size)
        return 0

    cdef inline int add_bytes(self, PyObject* data) except -1:
        return self.add(PyBytes_AS_STRING(<object>data), PyBytes_GET_SIZE(<object>data))

    cdef int add_lines(self, str word) except -1:
        cdef Walk walk
        cdef Py_UCS4 lemma[2 * MAX_LETTERS]
        # The form, the separator and the lemma.
        cdef char start[12 * MAX_LETTERS + 1]
        cdef Hit* hit
        cdef Hit* last = NULL
        cdef int form_size, size = 0
        find_readings(self.index, &walk, word, edits_for(&self.index.tables, self.index.tables.forms, word))
        if not walk.hit_count and (self.guess or not is_plain(word)):
            lines = <bytes?>self.lines(word)
            return self.add_bytes(<PyObject*>lines)
        form_size = as_utf_8(walk.given, walk.length, start)
        if not walk.hit_count:
            self.add(start, form_size)
            return self.add_bytes(<PyObject*>self.unknown)
        start[form_size] = self.separator
        form_size += 1
        while (hit := next_reading(&walk)) is not NULL:
            if hit != last:
                size, last = form_size + as_utf_8(lemma, spell_lemma(hit, lemma), start + form_size), hit
            self.add(start, size)
            self.add_rest(hit.tail - 1)
        return 0

    cdef inline int add_rest(self, const Tail* tail) except -1:
        while len(self.rests) <= tail.tag:
            self.rests.append(None)
        if self.rests[tail.tag] is None:
            self.rests[tail.tag] = (<bytes?>self.line(self.index.reading("", "", tail.tag)))[1:]
        return self.add_bytes(<PyObject*>self.rests[tail.tag])

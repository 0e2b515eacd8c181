# cython: language_level=3, boundscheck=False, wraparound=False, auto_pickle=False
# cython: binding=False, cdivision=True, always_allow_keywords=True
"""An index that is open for the walks, with a Python object for each tag that they have met."""

cimport cython
from cpython.buffer cimport PyBUF_SIMPLE, PyBuffer_Release, PyObject_GetBuffer
from libc.stdlib cimport calloc, free
from libc.string cimport memset

from tvar._automaton.layout cimport *

from tvar._io.errors import TvarError


@cython.final
cdef class Index:
    """`content` is trusted: from `offset` on, it must be what `Indexer` made of this file."""

    def __cinit__(self, file, tagset, content, size_t offset):
        self.name, self.tagset, self.symbols, self.kept = str(file.path), tagset, file.tags(), []
        PyObject_GetBuffer(content, &self.content, PyBUF_SIMPLE)
        cdef const unsigned char* start = <unsigned char*>self.content.buf + offset
        cdef const uint64_t* at = <uint64_t*>start
        self.tables = Tables(
            start + at[<int>CODES],
            start + at[<int>KNOWN_KEYS],
            <Paradigm*>(start + at[<int>PARADIGMS]),
            <uint64_t*>(start + at[<int>SLOTS]),
            <TailGroup*>(start + at[<int>GROUPS]),
            start + at[<int>NODES],
            <Detour*>(start + at[<int>DETOURS]),
            <Ending*>(start + at[<int>ENDINGS]),
            <Py_UCS4*>(start + at[<int>SUFFIX_LETTERS]),
            <Tag*>(start + at[<int>TAGS]),
            <uint32_t*>(start + at[<int>LABELS]),
        )
        self.tag_count = (at[<int>LABELS] - at[<int>TAGS]) // sizeof(Tag)
        self.objects = <TagObjects*>calloc(self.tag_count, sizeof(TagObjects))
        self.known_facts = <TagFacts*>calloc(self.tag_count, sizeof(TagFacts))
        if self.objects is NULL or self.known_facts is NULL:
            raise MemoryError

    def __dealloc__(self):
        PyBuffer_Release(&self.content)
        free(self.objects)
        free(self.known_facts)

    cdef int corrupt(self, str problem) except -1:
        raise TvarError(f"{self.name}: the file is corrupt: {problem}")

    cdef int make_objects(self, uint32_t tag) except -1:
        cdef const uint32_t* labels = self.tables.labels + self.tables.tags[tag].first_label
        cdef uint32_t i
        cdef list symbols = [self.symbols.get(labels[i]) for i in range(self.tables.tags[tag].label_count)]
        if not symbols or any([not s or (<str>s).count("=") != (i > 0) for i, s in enumerate(symbols)]):
            self.corrupt("a path does not end in a tag")
        pos, feats = symbols[0], self.tagset.features(tuple(symbols[1:]))
        self.kept += [pos, feats]
        self.objects[tag] = TagObjects(<PyObject*>pos, <PyObject*>feats)
        return 0

    cdef int make_facts(self, uint32_t tag) except -1:
        reading = <object>self.reading("", "", tag)
        self.known_facts[tag] = self.facts_of(reading.pos, reading.feats)
        return 0

    cdef TagFacts facts_of(self, pos, feats) except *:
        return TagFacts(self.tagset.rank(feats), self.tagset.word(pos, feats), "Clitic" in feats, True)


def checksum(content):
    """Tells a changed file from the original, several times as fast as zlib's."""
    cdef Py_buffer buffer
    cdef uint64_t lanes[4]
    cdef uint64_t block[4]
    cdef Py_ssize_t at
    cdef int i
    PyObject_GetBuffer(content, &buffer, PyBUF_SIMPLE)
    for i in range(4):
        lanes[i] = buffer.len
    for at in range(0, buffer.len, 32):
        if at + 32 <= buffer.len:
            memcpy(block, <char*>buffer.buf + at, 32)
        else:
            memcpy(memset(block, 0, 32), <char*>buffer.buf + at, buffer.len - at)
        for i in range(4):
            lanes[i] = mixed(lanes[i], block[i])
    PyBuffer_Release(&buffer)
    return mixed(mixed(mixed(lanes[0], lanes[1]), lanes[2]), lanes[3])

# cython: language_level=3, boundscheck=False, wraparound=False, auto_pickle=False
# cython: binding=False, cdivision=True, always_allow_keywords=True
"""An index that is open for the walks, with a Python object for each tag that they have met."""

cimport cython
from cpython.buffer cimport PyBUF_SIMPLE, PyBuffer_Release, PyObject_GetBuffer
from libc.stdlib cimport calloc, free
from libc.string cimport memset

from tvar._automaton.layout cimport *

from tvar._io.errors import TvarError


# The collector would drop the buffer's owner without releasing the buffer.
@cython.no_gc_clear
@cython.final
cdef class Index:
    """`content` is trusted: from `offset` on, it must be what `Indexer` made of this file."""

    def __cinit__(self, file, tagset, content, size_t offset):
        self.name, self.tagset, self.kept = str(file.path), tagset, []
        self.symbols, self.words = list(file.tags().values()), Table()
        self.equal = tagset.conventions.equal if tagset else {}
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
            <uint32_t*>(start + at[<int>SYMBOLS]),
            Common(<Codes*>(start + at[<int>FORMS]), (at[<int>LEMMAS] - at[<int>FORMS]) // sizeof(Codes)),
            Common(<Codes*>(start + at[<int>LEMMAS]), (at[<int>EDITS] - at[<int>LEMMAS]) // sizeof(Codes)),
            <uint32_t*>(start + at[<int>EDITS]),
        )
        self.tag_count = (at[<int>SYMBOLS] - at[<int>TAGS]) // sizeof(Tag)
        self.objects = <TagObjects*>calloc(self.tag_count, sizeof(TagObjects))
        self.known_facts = <TagFacts*>calloc(self.tag_count, sizeof(TagFacts))
        if self.objects is NULL or self.known_facts is NULL:
            raise MemoryError

    def __dealloc__(self):
        PyBuffer_Release(&self.content)
        free(self.objects)
        free(self.known_facts)
        free(self.symbol_facts)

    cdef int corrupt(self, str problem) except -1:
        raise TvarError(f"{self.name}: the file is corrupt: {problem}")

    cdef int make_objects(self, uint32_t tag) except -1:
        cdef uint32_t i, count = self.tables.tags[tag].symbol_count
        cdef list symbols = [self.symbols[self.symbols_of(tag)[i]] for i in range(count)]
        pos, feats = symbols[0], self.tagset.features(tuple(symbols[1:]))
        self.kept += [pos, feats]
        self.objects[tag] = TagObjects(<PyObject*>pos, <PyObject*>feats)
        return 0

    cdef TagFacts facts_of(self, const uint32_t* symbols, uint32_t count) except *:
        cdef TagFacts facts = TagFacts(0, 0, False, True)
        cdef const SymbolFacts* feature
        cdef uint64_t inherent = 0
        cdef uint32_t i
        if self.symbol_facts is NULL:
            self.weigh_symbols()
        for i in range(1, count):
            feature = self.symbol_facts + symbols[i]
            facts.rank += feature.rank
            facts.is_clitic |= feature.is_clitic
            if feature.features & self.symbol_facts[symbols[0]].features:
                inherent = mixed(inherent, 1 + symbols[i])
        inherent = mixed(inherent, symbols[0])
        facts.word = self.words.get(inherent) or self.words.put(inherent, self.words.count + 1)
        return facts

    cdef int weigh_symbols(self) except -1:
        # Another thread may run during this call, but not after it.
        cdef list facts = self.tagset.symbol_facts(self.symbols)
        if self.symbol_facts is NULL:
            self.symbol_facts = <SymbolFacts*>calloc(len(facts) + 1, sizeof(SymbolFacts))
            if self.symbol_facts is NULL:
                raise MemoryError
            for i, (rank, features, is_clitic) in enumerate(facts):
                self.symbol_facts[i] = SymbolFacts(rank, features, is_clitic)
        return 0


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

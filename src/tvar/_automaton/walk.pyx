# cython: language_level=3, boundscheck=False, wraparound=False, auto_pickle=False
# cython: binding=False, cdivision=True, always_allow_keywords=True
"""Looks words up in a memory-mapped transducer, from either side.

Every path has four zones (docs/fst-format.md): the base, the intersegment, the ending, and then
a tail that writes the rest of the lemma and the tag without reading anything. Each part of a
zone is checked and digested into a small table when it is first needed, and lookups then touch
only those. Each included file adds one layer to the class.
"""

cimport cython
from cpython.bytes cimport PyBytes_AS_STRING, PyBytes_GET_SIZE
from cpython.object cimport PyObject, PyTypeObject
from cpython.ref cimport Py_INCREF, Py_XDECREF, Py_XINCREF
from cpython.tuple cimport PyTuple_GET_ITEM, PyTuple_New, PyTuple_SET_ITEM
from cpython.unicode cimport (
    PyUnicode_4BYTE_KIND,
    PyUnicode_FromKindAndData,
    Py_UNICODE_ISALPHA,
    Py_UNICODE_ISLOWER,
    Py_UNICODE_ISSPACE,
    Py_UNICODE_TOLOWER,
    Py_UNICODE_TOUPPER,
)
from libc.math cimport exp, isfinite
from libc.stdint cimport int32_t, uint8_t, uint32_t, uint64_t
from libc.stdlib cimport calloc, free, malloc, qsort
from libc.string cimport memchr, memcmp, memcpy, memset

from tvar._io.errors import TvarError

cdef extern from "Python.h":
    void PyObject_GC_UnTrack(void* container)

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
    MAX_LETTERS = 256
    FIRST_COMBINING_MARK = 0x300


cdef inline str text_of(const Py_UCS4* letters, Py_ssize_t length):
    return PyUnicode_FromKindAndData(PyUnicode_4BYTE_KIND, letters, length)


cdef inline bint is_plain(str word) noexcept:
    """Whether a word has a length that is looked up, and surely no accents to compose."""
    cdef Py_UCS4 letter
    if not 0 < len(word) <= MAX_LETTERS:
        return False
    for letter in word:
        if <uint32_t>letter >= FIRST_COMBINING_MARK:
            return False
    return True


include "containers.pxi"
include "arrays.pxi"
include "tails.pxi"
include "endings.pxi"
include "bases.pxi"
include "analysis.pxi"
include "lookup.pxi"
include "accents.pxi"
include "generation.pxi"
include "search.pxi"
include "recent.pxi"
include "lines.pxi"


@cython.final
cdef class Automaton(Searcher):
    cdef public object fallback
    cdef public object reduced
    cdef Recent recent

    def __cinit__(self, *arguments):
        self.recent = Recent()

    def __reduce__(self):
        """So that `analyze_or_else` can be sent to another process as the language's `analyze`."""
        return self.reduced

    def analyze_or_else(self, word, *, guess=False, ignore_diacritics=False):
        """`analyze`, handing a word to `fallback` if more could be done for it."""
        if type(word) is str and ignore_diacritics is False:
            readings = self.analyze(<str>word)
            if len(readings) or guess is False and is_plain(<str>word):
                return readings
        return self.fallback(word, guess=guess, ignore_diacritics=ignore_diacritics)

    cpdef tuple analyze(self, str word):
        """The distinct readings of a word, cheapest first."""
        # The words of a text were mostly made one after another, so the next lie just beyond.
        prefetch(<char*><PyObject*>word + 256)
        prefetch(<char*><PyObject*>word + 320)
        cdef uint64_t key = word_key(self, word)
        cdef PyObject* known = self.recent.get(key)
        cdef Py_ssize_t i
        if known is not NULL:
            for i in range(len(<tuple>known)):
                prefetch(PyTuple_GET_ITEM(<tuple>known, i))
            return <tuple>known
        return self.analyze_afresh(word, key)

    cdef tuple analyze_afresh(self, str word, uint64_t key):
        cdef Walk walk
        self.find_hits(&walk, word, False)
        readings = self.readings(&walk, word, None)
        if self.recent.wants(key):
            self.recent.put(key, readings)
        return readings

    def paths(self, str word not None, bint any_case=False):
        """Like `analyze`, as (cost, reading, end of the base, end of the intersegment)."""
        cdef Walk walk
        cdef list details = []
        self.find_hits(&walk, word, any_case)
        self.readings(&walk, word, details)
        return details

# cython: language_level=3, boundscheck=False, wraparound=False, auto_pickle=False
# cython: binding=False, cdivision=True, always_allow_keywords=True
"""Makes the index's table of common lemmas, from the stems that the generator finds for each."""

from libc.stdint cimport uint32_t, uint64_t

from tvar._automaton.containers cimport Vector
from tvar._automaton.generation cimport Generator
from tvar._automaton.layout cimport *

cdef enum:
    LONGEST_PREFIX = 8
    SLOTS_IN_LINE = 4


def lemma_table(Generator generator not None, list lemmas not None):
    """Its slots and its edits. The first lemmas are the quickest to find."""
    cdef Vector slots = Vector(sizeof(Codes)), edits = Vector(sizeof(uint32_t))
    cdef Codes codes
    cdef Codes* slot
    cdef dict places = {}
    slots.add((3 * len(lemmas) // 2 // SLOTS_IN_LINE + 1) * SLOTS_IN_LINE)
    # The place 0 stands for none.
    edits.add(1)
    for lemma in lemmas:
        if encode(generator.index.tables.codes, lemma, LEMMA_LETTERS, &codes):
            kind = edits_of(lemma, generator.stems(lemma))
            if kind and kind not in places and not edits.count >> 64 - EDITS_SHIFT:
                places[kind] = edits.count
                add_edits(edits, kind)
            if kind in places:
                slot = <Codes*>lemma_slot(<Codes*>slots.data, slots.count, codes)
                slot[0] = Codes(codes.last, codes.rest | <uint64_t>places[kind] << EDITS_SHIFT)
    return slots, edits


cdef tuple edits_of(str lemma, list stems):
    """Costs count from the cheapest stem's, since only their order is used."""
    cdef uint32_t border, least = DEAREST
    cdef int start, kept, best_start, best_kept
    cdef str base
    cdef list edits = []
    for _, border in stems:
        least = min(least, border >> COST_SHIFT & DEAREST)
    for base, border in stems:
        best_start = best_kept = 0
        for start in range(min(len(base), LONGEST_PREFIX)):
            kept = 0
            while kept < min(len(lemma), len(base) - start) and base[start + kept] == lemma[kept]:
                kept += 1
            if kept > best_kept:
                best_start, best_kept = start, kept
        border = (border & ~IS_LAST) - (least << COST_SHIFT)
        edits.append((border, base[:best_start], len(lemma) - best_kept, base[best_start + best_kept :]))
    return tuple(edits)


cdef int add_edits(Vector edits, tuple kind) except -1:
    cdef Py_UCS4 letter
    for number, (border, before, cut, after) in enumerate(kind, 1):
        edit = <Edit*>edits.reserve(sizeof(Edit) // sizeof(uint32_t))
        edit[0] = Edit(border, len(before), cut, len(after), number == len(kind))
        for letter in <str>(before + after):
            (<Py_UCS4*>edits.reserve(1))[0] = letter
    return 0

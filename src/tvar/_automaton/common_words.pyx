# cython: language_level=3, boundscheck=False, wraparound=False, auto_pickle=False
# cython: binding=False, cdivision=True, always_allow_keywords=True
"""Makes the index's tables of common words, from what the walks find for each."""

from libc.math cimport INFINITY
from libc.stdint cimport uint32_t, uint64_t

from tvar._automaton.containers cimport Vector
from tvar._automaton.hits cimport Hit, Walk, begin, text_of
from tvar._automaton.index cimport Index
from tvar._automaton.layout cimport *
from tvar._automaton.stems cimport Stems
from tvar._automaton.walk cimport find_hits

cdef enum:
    COMMONEST_FORMS = 1000
    LONGEST_PREFIX = 8
    # The indexer rounds a section up to whole lines of the cache.
    SLOTS_IN_LINE = 4

ctypedef bytes (*EditsOf)(Index, str)


def common_tables(Index index not None, list forms not None, list lemmas not None):
    """The last three sections of an index. The first words of a list are the quickest to find."""
    cdef Vector edits = Vector(sizeof(uint32_t))
    edits.add(1)
    return table(index, forms, hit_edits, edits, COMMONEST_FORMS), table(index, lemmas, stem_edits, edits, 0), edits


cdef Vector table(Index index, list words, EditsOf edits_of, Vector edits, int unshared):
    cdef Vector slots = Vector(sizeof(Codes))
    cdef Codes codes
    cdef dict places = {}, found = {}
    for word in words:
        if encode(index.tables.codes, word, COMMON_LETTERS, &codes) and (own := edits_of(index, word)):
            is_unshared = len(found) < unshared
            if (is_unshared or own not in places) and not edits.count >> 64 - EDITS_SHIFT:
                places[own] = edits.count
                memcpy(edits.reserve(len(own) // sizeof(uint32_t)), <char*>own, len(own))
            if is_unshared:
                found[word], (<uint32_t*>edits.data)[0] = places.pop(own), edits.count
            else:
                found[word] = places.get(own, 0)
    slots.add((3 * len(found) // 2 // SLOTS_IN_LINE + 1) * SLOTS_IN_LINE)
    for word, place in found.items():
        encode(index.tables.codes, word, COMMON_LETTERS, &codes)
        slot = <Codes*>slot_for(Common(<Codes*>slots.data, slots.count), codes)
        slot[0] = Codes(codes.last, codes.rest | <uint64_t>place << EDITS_SHIFT)
    return slots


cdef bytes hit_edits(Index index, str form):
    cdef Walk walk
    cdef Hit* hit
    cdef HitEdit edit
    cdef float least = INFINITY
    cdef bytes edits = b""
    cdef int i
    begin(&walk, form)
    find_hits(index, &walk, False)
    for i in range(walk.hit_count):
        least = min(least, walk.hits[i].cost)
    for i in range(walk.hit_count):
        hit = &walk.hits[i]
        written = text_of(hit.lemma_start, hit.lemma_start_length)
        prefix, kept = overlap(form, written)
        edit = HitEdit(
            hit.group - index.tables.groups, hit.cost - least,
            prefix, len(form) - prefix - kept, len(written) - kept, i + 1 == walk.hit_count,
        )
        edits += (<char*>&edit)[: sizeof(edit)] + letters(written[kept:])
    return edits


cdef bytes stem_edits(Index index, str lemma):
    cdef Stems stems = Stems(index)
    cdef Py_UCS4 spelling[MAX_LETTERS]
    cdef StemEdit edit
    cdef uint32_t i, least = DEAREST
    cdef bytes edits = b""
    stems.walk_to(lemma)
    for i in range(stems.found.count):
        least = min(least, stems.at(i).border >> COST_SHIFT & DEAREST)
    for i in range(stems.found.count):
        base = text_of(spelling, stems.spell(i, spelling))
        prefix, kept = overlap(base, lemma)
        edit = StemEdit(
            (stems.at(i).border & ~IS_LAST) - (least << COST_SHIFT),
            prefix, len(lemma) - kept, len(base) - prefix - kept, i + 1 == stems.found.count,
        )
        edits += (<char*>&edit)[: sizeof(edit)] + letters(base[:prefix] + base[prefix + kept :])
    return edits


cdef (int, int) overlap(str form, str lemma):
    """The prefix after which a form has most of the lemma's start, and how many letters that is."""
    cdef int prefix, kept, best_prefix = 0, best_kept = 0
    for prefix in range(min(len(form), LONGEST_PREFIX)):
        kept = 0
        while kept < min(len(lemma), len(form) - prefix) and form[prefix + kept] == lemma[kept]:
            kept += 1
        if kept > best_kept:
            best_prefix, best_kept = prefix, kept
    return best_prefix, best_kept


cdef bytes letters(str text):
    """As Py_UCS4, in the order of this machine and without its mark."""
    return text.encode("utf-32", "surrogatepass")[4:]

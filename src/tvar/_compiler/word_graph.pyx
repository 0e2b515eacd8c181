# cython: language_level=3, boundscheck=False, wraparound=False, auto_pickle=False
# cython: binding=False, cdivision=True, always_allow_keywords=True
"""Builds the smallest acceptor of a set of strings, without the tree that OpenFst would need."""

from libc.math cimport INFINITY
from libc.stdint cimport int64_t

from tvar._automaton.arrays cimport Arc
from tvar._automaton.containers cimport Vector


def minimal_states(strings):
    """The records of the states, as `from_states` takes them. The last one is the start.

    In sorted strings, a state is complete once a string leaves the path through it. It is then
    looked up by its record, so equal states are never made twice.
    """
    cdef dict numbers = {}
    # The arcs of the states along the last string, and where those of each begin.
    cdef Vector arcs = Vector(sizeof(Arc))
    cdef list starts = [0], finals = [False]
    cdef str text, last = ""
    cdef Py_ssize_t i, shared
    for text in sorted(strings):
        shared = 0
        while shared < min(len(text), len(last)) and text[shared] == last[shared]:
            shared += 1
        for i in range(shared, len(last)):
            complete(arcs, starts.pop(), finals.pop(), numbers)
        for i in range(shared, len(text)):
            (<Arc*>arcs.reserve(1))[0] = Arc(<int>text[i], <int>text[i], 0, 0)
            starts.append(arcs.count)
            finals.append(False)
        finals[len(text)], last = True, text
    while starts:
        complete(arcs, starts.pop(), finals.pop(), numbers)
    return list(numbers)


cdef int complete(Vector arcs, size_t start, bint is_final, dict numbers) except -1:
    """Takes a state's arcs off the end, and leads the arc before them to it."""
    cdef float cost = 0 if is_final else INFINITY
    cdef int64_t count = arcs.count - start
    record = (<char*>&cost)[: sizeof(cost)] + (<char*>&count)[: sizeof(count)]
    if count:
        record += arcs.data[start * sizeof(Arc) : arcs.count * sizeof(Arc)]
    number = numbers.setdefault(record, len(numbers))
    arcs.count = start
    if start:
        (<Arc*>arcs.data)[start - 1].target = number
    return 0

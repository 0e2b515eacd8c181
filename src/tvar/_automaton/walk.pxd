from libc.stdint cimport uint32_t

from tvar._automaton.hits cimport Hit, Walk
from tvar._automaton.index cimport Index

cdef int find_hits(Index index, Walk* walk, bint any_case) except -1
cdef int find_readings(Index index, Walk* walk, str word, uint32_t edits) except -1
cdef Hit* add_hit(Index index, Walk* walk, uint32_t border, uint32_t slot, int base_end, int written) except NULL
cdef tuple readings_of(Index index, Walk* walk, str word, list details)

# cython: language_level=3, boundscheck=False, wraparound=False, auto_pickle=False
# cython: binding=False, cdivision=True, always_allow_keywords=True
"""Finds the forms that are a few edits from a word.

It walks the arcs of the file with a row of the weighted edit distance for each letter read, and
turns back where every cell of the row is over the budget.
"""

cimport cython
from cpython.bytes cimport PyBytes_AS_STRING
from libc.stdint cimport uint8_t, uint32_t

from tvar._automaton.arrays cimport FIRST_TAG_LABEL, SHRINK_BITS, Arc, Arrays, State
from tvar._automaton.hits cimport text_of
from tvar._automaton.layout cimport CODED_LETTERS

cdef enum:
    MAX_SEARCHED = 64
    MAX_FOUND = MAX_SEARCHED + 8
    # It is not an error to run out of these: the forms found so far are the answer.
    MAX_SEARCH_STEPS = 400000 >> SHRINK_BITS
    ENDING_ZONE = 2

COST_TABLE_SIZE = CODED_LETTERS

cdef struct Search:
    int length
    int budget
    int swapping
    int steps
    Py_UCS4 given[MAX_SEARCHED]
    Py_UCS4 found[MAX_FOUND]
    const uint8_t* replacing[MAX_SEARCHED]
    const uint8_t* deleting
    const uint8_t* inserting
    int rows[MAX_FOUND + 1][MAX_SEARCHED + 1]


cdef inline bint next_row(Search* search, int depth, uint32_t letter) noexcept:
    """Fill in the row for one more letter, and say whether any of it is within the budget."""
    cdef const int* above = search.rows[depth]
    cdef int* row = search.rows[depth + 1]
    # Letters beyond the tables all cost what the first entry says.
    cdef uint32_t entry = letter if letter < CODED_LETTERS else 0
    cdef int i, cost, inserting = search.inserting[entry]
    cdef int least = above[0] + inserting
    row[0] = least
    for i in range(search.length):
        cost = above[i] + (0 if search.given[i] == letter else search.replacing[i][entry])
        cost = min(cost, above[i + 1] + inserting, row[i] + search.deleting[i])
        if i and search.given[i - 1] == letter and depth and search.given[i] == search.found[depth - 1]:
            cost = min(cost, search.rows[depth - 1][i - 1] + search.swapping)
        row[i + 1] = cost
        least = min(least, cost)
        # The next letter may complete a swap, which starts from the row above.
        if i and search.given[i] == letter:
            least = min(least, above[i - 1] + search.swapping)
    return least <= search.budget


@cython.final
cdef class Searcher(Arrays):
    def near(
        self, str word not None, list replacing not None, bytes deleting not None,
        bytes inserting not None, uint8_t swapping, uint8_t budget,
    ):
        """The forms within a budget of a word, with their costs.

        `replacing` and `deleting` give the costs for each of its letters. `inserting` and the
        items of `replacing` are tables by code point.
        """
        cdef Search search
        cdef dict found = {}
        cdef int i
        if not 0 < len(word) <= MAX_SEARCHED:
            return found
        tables = (inserting, *replacing)
        if not len(word) == len(replacing) == len(deleting) or any(
            [type(table) is not bytes or len(table) != CODED_LETTERS for table in tables]
        ):
            raise ValueError("the costs do not fit the word")
        search.length, search.budget, search.swapping, search.steps = len(word), budget, swapping, 0
        search.deleting, search.inserting = deleting, inserting
        search.rows[0][0] = 0
        for i in range(search.length):
            search.given[i] = word[i]
            search.replacing[i] = <uint8_t*>PyBytes_AS_STRING(tables[i + 1])
            search.rows[0][i + 1] = search.rows[0][i] + search.deleting[i]
        self.search_from(&search, self.start, 0, 0, found)
        return found

    cdef int search_from(self, Search* search, uint32_t index, int zone, int depth, dict found) except -1:
        cdef State state
        cdef Arc arc
        cdef uint32_t i
        cdef int steps = 0, cost = search.rows[depth][search.length]
        self.enter(&steps, index, &state)
        search.steps += 1 + state.arc_count
        if search.steps > MAX_SEARCH_STEPS:
            return 0
        if zone == ENDING_ZONE and state.input_epsilons and cost <= search.budget:
            found[text_of(search.found, depth)] = cost
        for i in range(state.input_epsilons if zone == ENDING_ZONE else 0, state.arc_count):
            self.read_arc(&state, i, &arc)
            if arc.input == 0 and zone < ENDING_ZONE:
                self.search_from(search, arc.target, zone + 1, depth, found)
            elif 0 < arc.input < FIRST_TAG_LABEL and depth < MAX_FOUND:
                if next_row(search, depth, arc.input):
                    search.found[depth] = arc.input
                    self.search_from(search, arc.target, zone, depth + 1, found)
        return 0

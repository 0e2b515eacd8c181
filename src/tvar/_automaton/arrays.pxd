from libc.stdint cimport int32_t, uint32_t, uint64_t
from libc.string cimport memcpy

cdef extern from *:
    """
    #ifndef SHRINK_BITS
    #define SHRINK_BITS 0
    #endif
    """
    # Fuzzing sets it, to run with small budgets and caches that fill up.
    enum: SHRINK_BITS

cdef enum:
    MAX_STEPS = 1000000 >> SHRINK_BITS
    FIRST_TAG_LABEL = 0x110000

# These two mirror ConstState and StdArc in OpenFst.
cdef struct State:
    float final_cost
    uint32_t first_arc
    uint32_t arc_count
    uint32_t input_epsilons
    uint32_t output_epsilons

cdef struct Arc:
    int32_t input
    int32_t output
    float cost
    uint32_t target


cdef class Arrays:
    cdef str name
    cdef Py_buffer data
    cdef const unsigned char* states
    cdef const unsigned char* arcs
    cdef uint64_t state_count
    cdef uint64_t arc_count
    cdef uint32_t start

    cdef int corrupt(self, str problem) except -1

    cdef inline int step(self, int* steps) except -1:
        steps[0] += 1
        if steps[0] > MAX_STEPS:
            self.corrupt("a lookup does not end")
        return 0

    cdef inline int enter(self, int* steps, uint32_t index, State* state) except -1:
        if index >= self.state_count:
            self.corrupt("an arc leads to no state")
        # The arrays need not be aligned, hence the copies.
        memcpy(state, self.states + <size_t>index * sizeof(State), sizeof(State))
        if <uint64_t>state.first_arc + state.arc_count > self.arc_count:
            self.corrupt("a state has arcs outside the file")
        if state.input_epsilons > state.arc_count:
            self.corrupt("a state miscounts its arcs")
        return self.step(steps)

    cdef inline void read_arc(self, const State* state, uint32_t index, Arc* arc) noexcept:
        memcpy(arc, self.arcs + (<size_t>state.first_arc + index) * sizeof(Arc), sizeof(Arc))

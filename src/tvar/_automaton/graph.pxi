# What is learned about the states of a dictionary as lookups pass. Part of walk.pyx.

# What one path writes after the form has been read. The graph keeps the objects alive.
cdef struct Tail:
    PyObject* lemma_end
    PyObject* pos
    PyObject* feats
    double cost

# What can be read from a state to the end of a form, as sets of bits. Most bases that begin a
# word are not its base, and this rules them out without a visit to their endings.
cdef struct Outlook:
    uint32_t lengths
    uint32_t first_letters
    uint32_t last_letters
    uint32_t first_arc
    uint32_t tail_count
    Tail* tails


cdef inline uint32_t letter_bit(uint32_t letter) noexcept:
    """One of 32 bits: its own for each of a to z, and by a hash for other letters."""
    if 0x61 <= letter <= 0x7A:
        return <uint32_t>1 << (letter - 0x61)
    return <uint32_t>1 << (<uint32_t>(letter * <uint32_t>0x9E3779B1U) >> 27)


cdef class Graph(Arrays):
    cdef Outlook* outlooks
    cdef dict tag_symbols
    cdef dict tags
    cdef dict interned
    cdef list memory

    def __cinit__(self, file, tag_symbols):
        self.tag_symbols = {label: tuple(text.split("=")) for label, text in tag_symbols.items()}
        self.tags, self.interned, self.memory = {}, {}, []
        # The pages that no lookup touches take no memory.
        self.outlooks = <Outlook*>calloc(self.state_count, sizeof(Outlook))
        if self.outlooks is NULL:
            raise MemoryError

    def __dealloc__(self):
        free(self.outlooks)

    @cython.final
    cdef inline Outlook* outlook(self, int* steps, uint32_t index, int zone, int depth) except NULL:
        if index >= self.state_count or self.outlooks[index].lengths == 0:
            self.survey(steps, index, zone, depth)
        return &self.outlooks[index]

    @cython.final
    cdef int survey(self, int* steps, uint32_t index, int zone, int depth) except -1:
        cdef State state
        cdef Arc arc
        cdef Outlook* after
        cdef uint32_t i, first = 0, lengths = 0, first_letters = 0, last_letters = 0
        self.enter(steps, index, &state)
        if depth > MAX_LETTERS:
            self.corrupt("a path does not end")
        if zone == ENDING and state.input_epsilons:
            lengths, first = 1, state.input_epsilons
        for i in range(first, state.arc_count):
            self.step(steps)
            self.read_arc(&state, i, &arc)
            after = self.outlook(steps, arc.target, min(zone + (arc.input == 0), ENDING), depth + 1)
            last_letters |= after.last_letters
            if arc.input == 0:
                lengths |= after.lengths
                first_letters |= after.first_letters
            else:
                # The top bit stands for that length and every greater one.
                lengths |= after.lengths << 1 | after.lengths >> 31 << 31
                first_letters |= letter_bit(arc.input)
                if after.lengths & 1:
                    last_letters |= letter_bit(arc.input)
        after = &self.outlooks[index]
        after.lengths, after.first_letters = lengths, first_letters
        after.last_letters, after.first_arc = last_letters, state.first_arc
        return 0

    @cython.final
    cdef inline Outlook* with_tails(self, int* steps, uint32_t index) except NULL:
        """A state that has been entered, with its tails, cheapest first. Many words share them."""
        if self.outlooks[index].tails is NULL:
            self.collect_tails(steps, index)
        return &self.outlooks[index]

    @cython.final
    cdef int collect_tails(self, int* steps, uint32_t index) except -1:
        cdef int32_t labels[MAX_LETTERS]
        cdef list found = []
        cdef Py_ssize_t i
        self.follow_tail(steps, index, labels, 0, 0, found)
        found.sort(key=by_cost)
        block = bytearray((len(found) + 1) * sizeof(Tail))
        self.memory.append(block)
        cdef Tail* tails = <Tail*><char*>block
        for i, (cost, lemma_end, (pos, feats)) in enumerate(found):
            tails[i] = Tail(<PyObject*>lemma_end, <PyObject*>pos, <PyObject*>feats, cost)
        self.outlooks[index].tail_count = len(found)
        self.outlooks[index].tails = tails
        return 0

    @cython.final
    cdef int follow_tail(
        self, int* steps, uint32_t index, int32_t* labels, int length, double cost, list found
    ) except -1:
        cdef State state
        cdef Arc arc
        cdef uint32_t i
        cdef int letters = 0
        self.enter(steps, index, &state)
        if isfinite(state.final_cost):
            while letters < length and 0 < labels[letters] < FIRST_TAG_LABEL:
                letters += 1
            lemma_end = text_of(<Py_UCS4*>labels, letters)
            lemma_end = self.interned.setdefault(lemma_end, lemma_end)
            tag = self.tag(labels + letters, length - letters)
            found.append((cost + state.final_cost, lemma_end, tag))
        for i in range(state.input_epsilons):
            if length == MAX_LETTERS:
                self.corrupt("it has an epsilon cycle")
            self.read_arc(&state, i, &arc)
            labels[length] = arc.output
            self.follow_tail(steps, arc.target, labels, length + 1, cost + arc.cost, found)
        return 0

    @cython.final
    cdef tuple tag(self, const int32_t* labels, int length):
        """The part of speech and the features. Equal tags are the same objects."""
        key = (<const char*>labels)[: length * sizeof(int32_t)]
        known = self.tags.get(key)
        if known is not None:
            return known
        cdef int i
        cdef list symbols = [self.tag_symbols.get(labels[i], ()) for i in range(length)]
        if length == 0 or any([len(symbols[i]) != (2 if i else 1) for i in range(length)]):
            self.corrupt("a path does not end in a tag")
        return self.tags.setdefault(key, (symbols[0][0], Features(symbols[1:])))

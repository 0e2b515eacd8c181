# The last zone of a path: the end of the lemma and the tag. Part of walk.pyx.

# The tails of one state, cheapest first, lie between a TailGroup and the letters of their lemma.
cdef struct TailGroup:
    uint32_t count
    uint32_t lemma_end_length

cdef struct Tail:
    uint32_t tag
    float cost

cdef struct Tag:
    PyObject* pos
    PyObject* feats

cdef struct TagFacts:
    # The tag's place in the order of a grammar.
    uint64_t rank
    # Of the forms of one lemma, those with equal numbers here are one word.
    uint32_t word
    bint is_clitic

cdef enum:
    GROUP_BITS = 24
    MAX_TAILS = 1024


cdef struct FoundTails:
    uint32_t count
    Tail tails[MAX_TAILS]


cdef inline void insert_tail(FoundTails* found, Tail tail) noexcept:
    cdef uint32_t place = found.count
    while place and found.tails[place - 1].cost > tail.cost:
        found.tails[place] = found.tails[place - 1]
        place -= 1
    found.tails[place] = tail
    found.count += 1


cdef inline const Tail* first_tail(const TailGroup* group) noexcept:
    return <Tail*>(group + 1)


cdef inline int add_lemma_end(const TailGroup* group, Py_UCS4* letters, int length) noexcept:
    cdef const Py_UCS4* end = <Py_UCS4*>(first_tail(group) + group.count)
    cdef uint32_t i
    for i in range(group.lemma_end_length):
        letters[length + i] = end[i]
    return length + group.lemma_end_length


cdef class Tails(Arrays):
    """Tails are tabulated when a lookup first needs them, which puts the common ones together."""

    cdef object tagset
    cdef dict tag_symbols
    cdef dict tag_numbers
    cdef uint32_t* groups_by_state
    # The objects that the tags point to.
    cdef list kept
    cdef Vector groups
    cdef Vector tags
    cdef Vector tag_facts

    def __cinit__(self, file, tagset):
        self.tagset, self.tag_symbols = tagset, file.tags()
        self.tag_numbers, self.kept = {}, []
        self.groups_by_state = <uint32_t*>calloc(self.state_count, sizeof(uint32_t))
        if self.groups_by_state is NULL:
            raise MemoryError
        self.groups = Vector(sizeof(Tail))
        self.groups.add(1)  # so that no group has the number 0
        self.tags, self.tag_facts = Vector(sizeof(Tag)), Vector(sizeof(TagFacts))

    def __dealloc__(self):
        free(self.groups_by_state)

    @cython.final
    cdef inline const Tag* tag(self, const Tail* tail) noexcept:
        return <Tag*>self.tags.data + tail.tag

    @cython.final
    cdef inline const TagFacts* facts(self, const Tail* tail) noexcept:
        return <TagFacts*>self.tag_facts.data + tail.tag

    @cython.final
    cdef uint32_t group_of(self, uint32_t index) except 0:
        """The number of the tail group of a state at which a form can end."""
        cdef Py_UCS4 labels[MAX_LETTERS]
        cdef State state
        cdef Arc arc
        cdef int steps = 0, letters = 0
        cdef uint32_t number = self.groups_by_state[index], at = index
        cdef FoundTails found
        if number:
            return number
        while letters < MAX_LETTERS:
            self.enter(&steps, at, &state)
            if state.input_epsilons != 1:
                break
            self.read_arc(&state, 0, &arc)
            if arc.cost or not 0 < arc.output < FIRST_TAG_LABEL:
                break
            labels[letters], at = arc.output, arc.target
            letters += 1
        found.count = 0
        self.follow_tag(&steps, at, labels + letters, MAX_LETTERS - letters, 0, 0, &found)
        number = self.groups.count
        if not found.count or number >> GROUP_BITS:
            self.corrupt("a path does not end in a tag")
        cdef TailGroup* group = <TailGroup*>self.groups.add(1 + found.count + (letters + 1) // 2)
        cdef Tail* tails = <Tail*>first_tail(group)
        group[0] = TailGroup(found.count, letters)
        memcpy(tails, found.tails, found.count * sizeof(Tail))
        memcpy(tails + group.count, labels, letters * sizeof(Py_UCS4))
        self.groups_by_state[index] = number
        return number

    @cython.final
    cdef int follow_tag(
        self, int* steps, uint32_t index, Py_UCS4* labels, int room, int length, float cost,
        FoundTails* found,
    ) except -1:
        cdef State state
        cdef Arc arc
        cdef uint32_t i
        self.enter(steps, index, &state)
        if isfinite(cost + state.final_cost):
            if found.count == MAX_TAILS:
                self.corrupt("a form has more tags than any language gives it")
            insert_tail(found, Tail(self.tag_number(labels, length), cost + state.final_cost))
        for i in range(state.input_epsilons):
            self.read_arc(&state, i, &arc)
            if length == room:
                self.corrupt("it has an epsilon cycle")
            labels[length] = <Py_UCS4>arc.output
            self.follow_tag(steps, arc.target, labels, room, length + 1, cost + arc.cost, found)
        return 0

    @cython.final
    cdef TagFacts facts_of(self, pos, feats) except *:
        return TagFacts(self.tagset.rank(feats), self.tagset.word(pos, feats), "Clitic" in feats)

    @cython.final
    cdef object tag_number(self, const Py_UCS4* labels, int length):
        key = (<const char*>labels)[: length * sizeof(Py_UCS4)]
        known = self.tag_numbers.get(key)
        if known is not None:
            return known
        cdef int i
        cdef list symbols = [self.tag_symbols.get(<uint32_t>labels[i]) for i in range(length)]
        if not symbols or any([not s or s.count("=") != (i > 0) for i, s in enumerate(symbols)]):
            self.corrupt("a path does not end in a tag")
        pos = symbols[0]
        feats = self.tagset.features(tuple(symbols[1:]))
        cdef TagFacts facts = self.facts_of(pos, feats)
        self.kept += [pos, feats]
        # Python code has run, and so may another thread; from here on none does.
        (<TagFacts*>self.tag_facts.add(1))[0] = facts
        (<Tag*>self.tags.add(1))[0] = Tag(<PyObject*>pos, <PyObject*>feats)
        return self.tag_numbers.setdefault(key, self.tags.count - 1)

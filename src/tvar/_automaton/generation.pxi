# Finds the forms of a lemma. Part of walk.pyx.

cdef struct Form:
    uint64_t rank
    const Tail* tail
    PyObject* text
    float cost
    # The place of its text among those found, and that of its word among the words.
    uint32_t number
    uint32_t word
    uint32_t stem


@cython.final
cdef class Forms:
    cdef Vector found
    # Keeps their texts alive.
    cdef list texts
    cdef uint32_t stems

    def __cinit__(self):
        self.found, self.texts = Vector(sizeof(Form)), []

    cdef inline void sort(self, int (*order)(const void*, const void*) noexcept nogil) noexcept:
        if self.found.count:
            qsort(self.found.data, self.found.count, sizeof(Form), order)

    cdef int number_words(self) except -1:
        """Renumber the words, so that the one with the cheapest form is first."""
        cdef Form* forms = <Form*>self.found.data
        cdef dict cheapest = {}
        cdef size_t i, best = 0
        for i in range(self.found.count):
            if i == 0 or forms[i].word != forms[best].word:
                best = cheapest.setdefault(forms[i].word, i)
            if by_cost(forms + i, forms + best) < 0:
                best = cheapest[forms[i].word] = i
        if len(cheapest) > 1:
            order = sorted([(forms[i].cost, forms[i].rank, i) for i in cheapest.values()])
            numbers = {forms[<size_t>item[2]].word: place for place, item in enumerate(order)}
            for i in range(self.found.count):
                forms[i].word = numbers[forms[i].word]
        return 0

    cdef int drop_repeats(self) except -1:
        """In the order of a grammar, where a repeated form is near its cheapest copy."""
        cdef Form* forms = <Form*>self.found.data
        cdef size_t i, earlier, kept = 0
        for i in range(self.found.count):
            earlier = kept
            while earlier and forms[earlier - 1].rank == forms[i].rank:
                earlier -= 1
                if forms[earlier].tail.tag == forms[i].tail.tag:
                    if <str>forms[earlier].text == <str>forms[i].text:
                        break
            else:
                forms[kept] = forms[i]
                kept += 1
        self.found.count = kept
        return 0


cdef int by_cost(const void* first, const void* second) noexcept nogil:
    cdef const Form* a = <Form*>first
    cdef const Form* b = <Form*>second
    if a.cost != b.cost:
        return -1 if a.cost < b.cost else 1
    if a.rank != b.rank:
        return -1 if a.rank < b.rank else 1
    return (a.number > b.number) - (a.number < b.number)


cdef int by_grammar(const void* first, const void* second) noexcept nogil:
    cdef const Form* a = <Form*>first
    cdef const Form* b = <Form*>second
    if a.word != b.word:
        return -1 if a.word < b.word else 1
    if a.rank != b.rank:
        return -1 if a.rank < b.rank else 1
    return by_cost(first, second)


cdef inline bint is_own_form(const TagFacts* facts, str text) except -1:
    """A clitic after a hyphen is a word of its own, and no form of its host."""
    return not (facts.is_clitic and "-" in text)


cdef class Generator(Accents):
    def forms(self, str lemma not None):
        """Every path that writes this lemma, as (cost, reading, stem), cheapest first.

        Paths with the same number for `stem` have the same base and inflection.
        """
        cdef Forms forms = self.find_forms(lemma)
        forms.sort(by_cost)
        cdef const Form* found = <Form*>forms.found.data
        return [
            (found[i].cost, self.reading(found + i, lemma), found[i].stem)
            for i in range(forms.found.count)
        ]

    def distinct_forms(self, str lemma not None):
        """The readings with this lemma, cheapest first."""
        cdef Forms forms = self.find_distinct_forms(lemma)
        forms.sort(by_cost)
        cdef const Form* found = <Form*>forms.found.data
        return [self.reading(found + i, lemma) for i in range(forms.found.count)]

    def paradigm(self, str lemma not None):
        """The readings with this lemma, word by word in the order of a grammar."""
        cdef Forms forms = self.find_distinct_forms(lemma)
        cdef const Form* found = <Form*>forms.found.data
        return [
            self.reading(found + i, lemma)
            for i in range(forms.found.count)
            if is_own_form(self.facts(found[i].tail), <str>found[i].text)
        ]

    def in_grammar_order(self, list readings not None):
        """As `paradigm` gives them, for readings from elsewhere that come cheapest first."""
        cdef Forms forms = Forms.__new__(Forms)
        cdef TagFacts facts
        cdef dict words = {}
        for reading in readings:
            facts = self.facts_of(reading.pos, reading.feats)
            word = words.setdefault((reading.lemma, facts.word), len(words))
            if is_own_form(&facts, reading.form):
                (<Form*>forms.found.reserve(1))[0] = Form(
                    facts.rank, NULL, NULL, 0, len(forms.texts), word, 0
                )
                forms.texts.append(reading)
        forms.sort(by_grammar)
        return [forms.texts[(<Form*>forms.found.data)[i].number] for i in range(forms.found.count)]

    @cython.final
    cdef inline Analysis reading(self, const Form* form, str lemma):
        return new_analysis(<str>form.text, lemma, self.tag(form.tail))

    @cython.final
    cdef Forms find_distinct_forms(self, str lemma):
        cdef Forms forms = self.find_forms(lemma)
        forms.number_words()
        forms.sort(by_grammar)
        forms.drop_repeats()
        return forms

    @cython.final
    cdef Forms find_forms(self, str lemma):
        cdef Walk walk
        cdef Forms forms = Forms.__new__(Forms)
        if begin(&walk, lemma):
            self.follow_lemma(&walk, self.root, 0, 0, forms)
        return forms

    @cython.final
    cdef int follow_lemma(
        self, Walk* walk, const uint8_t* node, int read, int written, Forms forms
    ) except -1:
        cdef Fork fork
        cdef const Detour* detour
        cdef uint32_t i, target, border = 0
        # No arc has the code 0, so at the end of the lemma only those that write nothing fit.
        cdef uint32_t letter = <uint32_t>walk.given[read] if read < walk.length else 0
        cdef uint8_t code = self.code(letter) if letter else 0
        self.step(&walk.steps)
        if written == MAX_LETTERS:
            return 0
        if not node[0] & IS_HEAD:
            walk.written[written] = letter
            return node[0] == code and self.follow_lemma(walk, node + 1, read + 1, written + 1, forms)
        self.enter_fork(node, &fork)
        while fork.borders is not NULL and not border & IS_LAST:
            border = load(fork.borders)
            fork.borders += 4
            self.add_forms(walk, border, read, written, forms)
        for i in range(fork.count):
            target = self.target(&fork, i)
            if target & IS_DETOUR:
                detour = <Detour*>self.detours.data + (target >> 1)
                if detour.output == 0 or detour.output == letter:
                    walk.written[written] = detour.input
                    node = self.node_at(detour.place)
                    self.follow_lemma(walk, node, read + (detour.output != 0), written + 1, forms)
            elif fork.codes[i] == code:
                walk.written[written] = letter
                self.follow_lemma(walk, self.node_at(target >> 1), read + 1, written + 1, forms)
        return 0

    @cython.final
    cdef int add_forms(self, Walk* walk, uint32_t border, int read, int written, Forms forms) except -1:
        """All the tails of a paradigm end the lemma alike, so the first tells if it is this one."""
        cdef Paradigm* paradigm = self.paradigm_at(border)
        cdef Py_UCS4 letters[2 * MAX_LETTERS]
        cdef const TailGroup* group
        cdef const Ending* ending
        cdef const Tail* tail
        cdef const TagFacts* facts
        cdef float cost = self.border_cost(border)
        cdef uint32_t slot, i
        memcpy(letters, walk.written, written * sizeof(Py_UCS4))
        forms.stems += 1
        for slot in range(paradigm.first_slot, paradigm.first_slot + paradigm.slot_count):
            if not (<uint64_t*>self.slots.data)[slot]:
                continue
            group = self.group(slot)
            if add_lemma_end(group, letters, written) - written != walk.length - read or memcmp(
                letters + written, walk.given + read, (walk.length - read) * sizeof(Py_UCS4)
            ):
                return 0
            ending = <Ending*>self.endings.data + slot
            memcpy(letters + written, self.letters_of(ending), ending.length * sizeof(Py_UCS4))
            text = text_of(letters, written + ending.length)
            forms.texts.append(text)
            for i in range(group.count):
                self.step(&walk.steps)
                tail = first_tail(group) + i
                facts = self.facts(tail)
                (<Form*>forms.found.reserve(1))[0] = Form(
                    facts.rank, tail, <PyObject*>text, cost + tail.cost,
                    len(forms.texts), facts.word, forms.stems,
                )
        return 0

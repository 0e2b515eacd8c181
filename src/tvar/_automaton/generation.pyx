# cython: language_level=3, boundscheck=False, wraparound=False, auto_pickle=False
# cython: binding=False, cdivision=True, always_allow_keywords=True
"""Finds the forms of a lemma. A form is spelt only once it has been chosen."""

cimport cython
from libc.stdlib cimport qsort
from libc.string cimport memcmp

from tvar._automaton.arrays cimport MAX_STEPS
from tvar._automaton.containers cimport Vector
from tvar._automaton.hits cimport Walk, begin, text_of
from tvar._automaton.index cimport Index, TagFacts
from tvar._automaton.layout cimport *
from tvar._automaton.selection cimport Form, Request, Verdict

ctypedef int (*Order)(const void*, const void*) noexcept nogil

cdef struct Base:
    uint32_t first_letter
    uint32_t length


@cython.final
cdef class Forms:
    """Those of one lemma."""

    cdef Index index
    cdef str lemma
    # Without a request, all forms are kept; with one, those that contradict nothing in it.
    cdef Request request
    cdef Vector found, bases, letters

    def __cinit__(self):
        self.found, self.bases = Vector.__new__(Vector, sizeof(Form)), Vector.__new__(Vector, sizeof(Base))
        self.letters = Vector.__new__(Vector, sizeof(Py_UCS4))

    cdef inline Form* first(self) noexcept:
        return <Form*>self.found.data

    cdef int follow(self, Walk* walk, const uint8_t* node, int read, int written) except -1:
        """`read` letters of the lemma have been matched, by `written` letters of a form."""
        cdef const Tables* tables = &self.index.tables
        cdef const Detour* detour
        cdef Fork fork
        cdef uint32_t i, target, letter
        cdef uint8_t code
        self.step(walk)
        while True:
            # No arc has the code 0, so at the end of the lemma only those that write nothing fit.
            letter = <uint32_t>walk.given[read] if read < walk.length else 0
            code = code_of(tables.codes, letter) if letter else 0
            if written == MAX_LETTERS or not (node[0] & IS_HEAD or node[0] == code):
                return 0
            if node[0] & IS_HEAD:
                break
            walk.written[written] = letter
            node, read, written = node + 1, read + 1, written + 1
        open_fork(node, &fork)
        while fork.borders is not NULL:
            self.add_stem(walk, next_border(&fork), read, written)
        for i in range(fork.count):
            target = load(fork.targets + 4 * i)
            if target & IS_DETOUR:
                detour = tables.detours + (target >> 1)
                if detour.output == 0 or detour.output == letter:
                    walk.written[written] = detour.input
                    self.follow(walk, tables.nodes + detour.offset, read + (detour.output != 0), written + 1)
            elif fork.codes[i] == code:
                walk.written[written] = letter
                self.follow(walk, tables.nodes + (target >> 1), read + 1, written + 1)
        return 0

    cdef inline int step(self, Walk* walk) except -1:
        walk.steps += 1
        return walk.steps > MAX_STEPS and self.index.corrupt("a lookup does not end")

    cdef int add_stem(self, Walk* walk, uint32_t border, int read, int written) except -1:
        cdef const Tables* tables = &self.index.tables
        cdef const Paradigm* paradigm = paradigm_at(tables, border)
        cdef const TailGroup* group = tables.groups + paradigm.group
        cdef const Tail* tail
        cdef const Verdict* verdict
        cdef const TagFacts* facts
        cdef uint32_t slot, i
        if <int>group.lemma_end_length != walk.length - read or memcmp(
            lemma_end(group), walk.given + read, (walk.length - read) * sizeof(Py_UCS4)
        ):
            return 0
        (<Base*>self.bases.reserve(1))[0] = Base(self.letters.count, written)
        memcpy(self.letters.reserve(written), walk.written, written * sizeof(Py_UCS4))
        for slot in range(paradigm.first_slot, paradigm.first_slot + paradigm.slot_count):
            # The group of an empty slot has no tails.
            group = group_in(tables, slot)
            for i in range(group.count):
                tail = first_tail(group) + i
                self.step(walk)
                if self.request is not None:
                    verdict = self.request.verdict(tail.tag)
                    if verdict.has & self.request.wanted & ~verdict.matches:
                        continue
                facts = self.index.facts(tail.tag)
                (<Form*>self.found.reserve(1))[0] = Form(
                    facts.rank, border_cost(tables, border) + tail.cost, tail.tag, slot,
                    self.found.count, facts.word, self.bases.count - 1,
                )
        return 0

    cdef inline void sort(self, Order order) noexcept:
        if self.found.count > 1:
            qsort(self.found.data, self.found.count, sizeof(Form), order)

    cdef void group_words(self) noexcept:
        """Most lemmas are one word, whose forms are together as they are."""
        cdef size_t i
        for i in range(1, self.found.count):
            if self.first()[i].word != self.first().word:
                self.sort(by_word)
                return

    cdef int number_words(self) except -1:
        """Renumber the words, so that the one with the cheapest form is first."""
        cdef Form* forms = self.first()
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
        """Leaves the order of a grammar, in which a repeated form is near its cheapest copy."""
        cdef Form* forms = self.first()
        cdef size_t i, earlier, kept = 0
        self.sort(by_grammar)
        for i in range(self.found.count):
            earlier = kept
            while earlier and forms[earlier - 1].rank == forms[i].rank:
                earlier -= 1
                if forms[earlier].tag == forms[i].tag and self.text(forms + earlier) == self.text(forms + i):
                    break
            else:
                forms[kept] = forms[i]
                kept += 1
        self.found.count = kept
        return 0

    cdef str text(self, const Form* form):
        cdef Py_UCS4 letters[2 * MAX_LETTERS]
        cdef const Base* base = <Base*>self.bases.data + form.stem
        cdef const Ending* ending = self.index.tables.endings + form.slot
        memcpy(letters, <Py_UCS4*>self.letters.data + base.first_letter, base.length * sizeof(Py_UCS4))
        memcpy(
            letters + base.length,
            self.index.tables.suffix_letters + ending.first_letter,
            ending.length * sizeof(Py_UCS4),
        )
        return text_of(letters, base.length + ending.length)

    cdef inline object reading(self, const Form* form):
        return self.index.reading(self.text(form), self.lemma, form.tag)

    cdef list distinct_by_cost(self):
        self.drop_repeats()
        self.sort(by_cost)
        return [self.reading(self.first() + i) for i in range(self.found.count)]


cdef int by_cost(const void* first, const void* second) noexcept nogil:
    cdef const Form* a = <Form*>first
    cdef const Form* b = <Form*>second
    if a.cost != b.cost:
        return -1 if a.cost < b.cost else 1
    if a.rank != b.rank:
        return -1 if a.rank < b.rank else 1
    return (a.number > b.number) - (a.number < b.number)


cdef int by_word(const void* first, const void* second) noexcept nogil:
    return ((<Form*>first).word > (<Form*>second).word) - ((<Form*>first).word < (<Form*>second).word)


cdef int by_grammar(const void* first, const void* second) noexcept nogil:
    cdef const Form* a = <Form*>first
    cdef const Form* b = <Form*>second
    if a.word != b.word:
        return by_word(first, second)
    if a.rank != b.rank:
        return -1 if a.rank < b.rank else 1
    return by_cost(first, second)


cdef inline bint is_own_form(const TagFacts* facts, str text) except -1:
    """A clitic after a hyphen is a word of its own, and no form of its host."""
    return not (facts.is_clitic and "-" in text)


@cython.final
cdef class Generator:
    cdef Index index

    def __cinit__(self, Index index not None):
        self.index = index

    cdef Forms find(self, str lemma, Request request):
        cdef Walk walk
        cdef Forms forms = Forms.__new__(Forms)
        if request is not None and request.index is not self.index:
            raise ValueError("the request is for another dictionary")
        forms.index, forms.lemma, forms.request = self.index, lemma, request
        if begin(&walk, lemma):
            forms.follow(&walk, self.index.tables.nodes, 0, 0)
        return forms

    def forms(self, str lemma not None):
        """Every path that writes this lemma, as (cost, reading, stem), cheapest first.

        Paths with the same number for `stem` have the same base and inflection.
        """
        cdef Forms forms = self.find(lemma, None)
        forms.sort(by_cost)
        cdef const Form* found = forms.first()
        return [(found[i].cost, forms.reading(found + i), found[i].stem) for i in range(forms.found.count)]

    def distinct_forms(self, str lemma not None, Request request=None):
        """The readings with this lemma that contradict nothing in the request, cheapest first."""
        return self.find(lemma, request).distinct_by_cost()

    def select(self, str lemma not None, Request request not None):
        """The readings that `generate` gives, cheapest first."""
        cdef Forms forms = self.find(lemma, None)
        if request.index is not self.index:
            raise ValueError("the request is for another dictionary")
        forms.group_words()
        forms.found.count = request.select(forms.first(), forms.found.count)
        return tuple(forms.distinct_by_cost())

    def paradigm(self, str lemma not None):
        """The readings with this lemma, word by word in the order of a grammar."""
        cdef Forms forms = self.find(lemma, None)
        cdef list readings = []
        cdef size_t i
        forms.number_words()
        forms.drop_repeats()
        for i in range(forms.found.count):
            text = forms.text(forms.first() + i)
            if is_own_form(self.index.facts(forms.first()[i].tag), text):
                readings.append(self.index.reading(text, lemma, forms.first()[i].tag))
        return readings

    def in_grammar_order(self, list readings not None):
        """As `paradigm` gives them, for readings from elsewhere that come cheapest first."""
        cdef Forms forms = Forms.__new__(Forms)
        cdef TagFacts facts
        cdef dict words = {}
        for number, reading in enumerate(readings):
            facts = self.index.facts_of(reading.pos, reading.feats)
            word = words.setdefault((reading.lemma, facts.word), len(words))
            if is_own_form(&facts, reading.form):
                (<Form*>forms.found.reserve(1))[0] = Form(facts.rank, 0, 0, 0, number, word, 0)
        forms.sort(by_grammar)
        return [readings[forms.first()[i].number] for i in range(forms.found.count)]

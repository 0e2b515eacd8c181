# cython: language_level=3, boundscheck=False, wraparound=False, auto_pickle=False
# cython: binding=False, cdivision=True, always_allow_keywords=True
"""Finds the forms of a lemma. A form is spelt only once it has been chosen."""

from operator import ne

cimport cython
from libc.stdlib cimport qsort

from tvar._automaton.arrays cimport MAX_STEPS
from tvar._automaton.containers cimport Vector
from tvar._automaton.hits cimport text_of
from tvar._automaton.index cimport Index, TagFacts
from tvar._automaton.layout cimport *
from tvar._automaton.selection cimport MOST_CHOSEN, Choice, Form, Request
from tvar._automaton.stems cimport Stems

ctypedef int (*Order)(const void*, const void*) noexcept nogil


@cython.final
cdef class Forms:
    """Those of one lemma."""

    cdef Index index
    cdef Stems stems
    cdef Vector found

    def __cinit__(self, Index index not None):
        self.index, self.stems, self.found = index, Stems(index), Vector(sizeof(Form))

    cdef inline Form* first(self) noexcept:
        return <Form*>self.found.data

    cdef int inflect(self, Request request) except -1:
        """Without a request, all forms are kept; with one, those that contradict nothing in it."""
        cdef const Tables* tables = &self.index.tables
        cdef const Paradigm* paradigm
        cdef const TailGroup* group
        cdef const Tail* tail
        cdef const TagFacts* facts
        cdef uint32_t stem, border, slot, i, steps = 0
        for stem in range(self.stems.found.count):
            border = self.stems.at(stem).border
            paradigm = paradigm_at(tables, border)
            for slot in range(paradigm.first_slot, paradigm.first_slot + paradigm.slot_count):
                # The group of an empty slot has no tails.
                group = group_in(tables, slot)
                steps += 1 + group.count
                if steps > MAX_STEPS:
                    self.index.corrupt("a lookup does not end")
                for i in range(group.count):
                    tail = first_tail(group) + i
                    if request is None or request.admits(tail.tag):
                        facts = self.index.facts(tail.tag)
                        (<Form*>self.found.reserve(1))[0] = Form(
                            facts.rank, border_cost(tables, border) + tail.cost, tail.tag, slot,
                            self.found.count, facts.word, stem,
                        )
        return 0

    cdef bint choose(self, Request request) except -1:
        """False if the lemma has no such word. Lemmas with the same edits get the same choice."""
        cdef uint32_t edits = self.stems.edits
        cdef Choice* choice = request.choice_for(edits)
        if edits and choice.edits == edits:
            memcpy(self.found.reserve(choice.count), choice.forms, choice.count * sizeof(Form))
            return True
        self.inflect(None)
        self.group_words()
        cdef Py_ssize_t count = request.select(self.first(), self.found.count)
        self.found.count = max(count, 0)
        if edits and 0 <= count <= MOST_CHOSEN:
            choice.edits, choice.count = edits, count
            memcpy(choice.forms, self.first(), count * sizeof(Form))
        return count >= 0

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
                if forms[earlier].tag == forms[i].tag and self.absorbs(forms + earlier, forms + i):
                    break
            else:
                forms[kept] = forms[i]
                kept += 1
        self.found.count = kept
        return 0

    cdef bint absorbs(self, Form* kept, const Form* other) except -1:
        """Whether both are one spelling but for plain letters. The one with the fewest stays."""
        cdef str own = self.text(kept), theirs = self.text(other)
        if own == theirs or not self.index.equal:
            return own == theirs
        cdef str plain = own.translate(self.index.equal)
        if plain != theirs.translate(self.index.equal):
            return False
        if sum(map(ne, theirs, plain)) > sum(map(ne, own, plain)):
            kept.slot, kept.stem = other.slot, other.stem
        return True

    cdef str text(self, const Form* form):
        cdef Py_UCS4 letters[2 * MAX_LETTERS]
        cdef const Ending* ending = self.index.tables.endings + form.slot
        cdef uint32_t length = self.stems.spell(form.stem, letters)
        memcpy(letters + length, self.index.tables.suffix_letters + ending.first_letter, ending.length * sizeof(Py_UCS4))
        return text_of(letters, length + ending.length)

    cdef inline object reading(self, const Form* form):
        return self.index.reading(self.text(form), self.stems.lemma, form.tag)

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
    def __cinit__(self, Index index not None):
        self.index = index

    def forms(self, str lemma not None):
        """Every path that writes this lemma, as (cost, reading, stem), cheapest first.

        Paths with the same number for `stem` have the same base and inflection.
        """
        cdef Forms forms = Forms(self.index)
        forms.stems.walk_to(lemma)
        forms.inflect(None)
        forms.sort(by_cost)
        cdef const Form* found = forms.first()
        paths = [(found[i].cost, forms.reading(found + i), found[i].stem) for i in range(forms.found.count)]
        return without_plain_doubles(paths, self.index.equal) if self.index.equal else paths

    cpdef list distinct_forms(self, str lemma, Request request=None):
        """The readings with this lemma that contradict nothing in the request, cheapest first."""
        cdef Forms forms = begin(self, lemma, request)
        forms.inflect(request)
        readings = forms.distinct_by_cost()
        self.spare = forms
        return readings

    cpdef tuple select(self, str lemma, Request request):
        """The readings that `generate` gives, cheapest first; None if the lemma has no such word."""
        cdef Forms forms = begin(self, lemma, request)
        if request is None or not forms.choose(request):
            return None
        readings = (forms.reading(forms.first()),) if forms.found.count == 1 else tuple(forms.distinct_by_cost())
        self.spare = forms
        return readings

    def paradigm(self, str lemma not None):
        """The readings with this lemma, word by word in the order of a grammar."""
        cdef Forms forms = begin(self, lemma, None)
        cdef list readings = []
        cdef size_t i
        forms.inflect(None)
        forms.number_words()
        forms.drop_repeats()
        for i in range(forms.found.count):
            text = forms.text(forms.first() + i)
            if is_own_form(self.index.facts(forms.first()[i].tag), text):
                readings.append(self.index.reading(text, lemma, forms.first()[i].tag))
        return readings

    def in_grammar_order(self, list readings not None):
        """As `paradigm` gives them, for readings from elsewhere that come cheapest first."""
        cdef Forms forms = Forms(self.index)
        cdef TagFacts facts
        cdef dict words = {}, places = {symbol: i for i, symbol in enumerate(self.index.symbols)}
        cdef Vector symbols = Vector(sizeof(uint32_t))
        for number, reading in enumerate(readings):
            symbols.count = 0
            # A guesser may have a symbol that its dictionary lacks, and the last place is blank.
            for symbol in (reading.pos, *map("=".join, reading.feats.items())):
                (<uint32_t*>symbols.reserve(1))[0] = places.get(symbol, len(self.index.symbols))
            facts = self.index.facts_of(<uint32_t*>symbols.data, symbols.count)
            word = words.setdefault((reading.lemma, facts.word), len(words))
            if is_own_form(&facts, reading.form):
                (<Form*>forms.found.reserve(1))[0] = Form(facts.rank, 0, 0, 0, number, word, 0)
        forms.sort(by_grammar)
        return [readings[forms.first()[i].number] for i in range(forms.found.count)]


cdef list without_plain_doubles(list paths, dict equal):
    """Of the spellings of a form that differ only in plain letters, those with the fewest."""
    cdef dict most = {}
    cdef list keys = [(x.form.translate(equal), x.pos, x.feats) for _, x, _ in paths]
    cdef list marks = [sum(map(ne, path[1].form, key[0])) for path, key in zip(paths, keys)]
    for key, count in zip(keys, marks):
        most[key] = max(count, most.get(key, 0))
    return [path for path, key, count in zip(paths, keys, marks) if count == most[key]]


cdef Forms begin(Generator generator, str lemma, Request request):
    """With the lemma's stems. A call that is done may leave its Forms as `spare`, to serve again."""
    if lemma is None or request is not None and request.index is not generator.index:
        raise ValueError("a lemma is needed, and a request for this dictionary")
    cdef Forms forms = Forms(generator.index) if generator.spare is None else <Forms>generator.spare
    generator.spare, forms.found.count = None, 0
    forms.stems.find(lemma)
    return forms

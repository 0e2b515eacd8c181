cimport cython

from tvar._phrases.readings cimport Agreement, Kind

cdef enum Sort:
    REST, TEXTS, WORD, GUESS, RULE

cdef enum Role:
    AGREES, INFLECTS_ALONE, STAYS

# What an item or a line can take of the words from one on.
cdef enum Outlook:
    UNTRIED, FAILS, ONLY_NOTHING, MAY_TAKE


@cython.final
cdef class Item:
    # Items that the same words fill have one number.
    cdef Py_ssize_t number
    cdef Sort sort
    cdef Role role
    cdef bint is_optional, repeats
    cdef frozenset texts
    cdef str guesses
    # The numbers of shapes, each doubled and plus 1 if the word must have it; and of brackets.
    cdef list shapes, brackets
    cdef Rule rule
    # Those of a rule's phrase. The case is None if it is that of the words around.
    cdef str case
    cdef Agreement agreement

    cdef inline bint fits(self, Kind kind, str case) except -1:
        if self.brackets and not kind.passes(self.brackets[0]):
            return False
        # A verb has no case to fit, but a noun that has none cannot inflect.
        return self.role == STAYS or kind.case is case or kind.case is None and not kind.is_noun


@cython.final
cdef class Line:
    cdef Py_ssize_t number, fewest_words
    cdef list items
    cdef tuple guards
    cdef double cost
    cdef bint is_unsure, changes_gender


@cython.final
cdef class Rule:
    cdef Py_ssize_t number, fewest_words
    cdef list lines


@cython.final
@cython.no_gc
cdef class Word:
    cdef readonly str text
    cdef readonly list options
    cdef str lowered
    cdef bytearray shapes
    # The outlook of each rule, item and line, by the case that the word is taken to be in.
    cdef dict outlooks
    cdef dict guesses


@cython.final
cdef class Matcher:
    cdef dict rules, numbers, words
    cdef list lines, shapes
    cdef object options
    cdef Agreement no_agreement
    cdef Py_ssize_t size

    cpdef Word word(self, str text)
    cdef list options_for(self, Item item, Word word)
    cdef bytearray outlooks(self, Word word, str case)
    cdef Outlook item_outlook(self, Item item, Word word, str case, char* known) except UNTRIED
    cdef Outlook line_outlook(self, Line line, Word word, str case, char* known) except UNTRIED
    cdef bint is_filled(self, Item item, Word word, str case) except -1
    cdef bint has_shape(self, Word word, Py_ssize_t shape) except -1

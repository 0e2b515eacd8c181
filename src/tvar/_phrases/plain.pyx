# cython: language_level=3, boundscheck=False, wraparound=False, auto_pickle=False
# cython: binding=False, cdivision=True, always_allow_keywords=True
"""Inflects the phrases that `%plain` describes, without the chart.

It takes only those that can be read in one way. Nouns whose forms have the same tags are treated
alike, so the chooser is asked once for them all.
"""

cimport cython
from libc.math cimport INFINITY

from tvar._automaton.analysis cimport FEATS, LEMMA, POS, Analysis
from tvar._phrases.matching cimport Matcher
from tvar._phrases.readings cimport Agreement, Kind, Kinds, Option

from sys import intern

from tvar._io.limits import MOST_PHRASE_WORDS

cdef enum:
    MOST_STARTS = 5000


@cython.final
cdef class Start:
    """The words before a head of one kind."""

    cdef Kind kind
    # None if they do not make a plain phrase with it.
    cdef tuple members
    cdef Agreement agreement
    # For the forms among which the head's is looked for.
    cdef object request
    # By the tags of those forms: the new words before the head, and the place of its form.
    cdef dict precedents


@cython.final
cdef class PlainPhrases:
    cdef Matcher matcher
    cdef Kinds kinds
    cdef object chooser, analyze, forms_in
    cdef list avoiding
    cdef str case
    cdef Py_ssize_t modifier, head
    cdef double margin
    cdef dict starts

    def __init__(self, morphology, rules, Matcher matcher not None, chooser, double margin):
        self.matcher, self.kinds, self.chooser = matcher, matcher.options.kinds, chooser
        self.analyze, self.forms_in = morphology.known, morphology.forms_in
        self.avoiding = [word.fullmatch for _, word in rules.avoided]
        self.case = morphology.cited_case and intern(morphology.cited_case)
        self.modifier, self.head = map(self.kinds.bracket, rules.plain)
        self.margin, self.starts = margin, {}

    def inflected(self, str text not None):
        """The new text, whether it has the number asked for, and its head; None if it is not plain."""
        cdef Start start, found = None
        cdef Kind kind
        before, _, last = text.rpartition(" ")
        if not (before and last.isalpha() and text.islower()) or self.is_avoiding(last):
            return None
        for reading in <tuple>self.analyze(last):
            kind = self.kinds.of(reading)
            if kind.case is self.case and kind.passes(self.head):
                if (start := self.starts.get((before, kind))) is None:
                    start = self.new_start(before, reading, kind)
                if start.members is not None:
                    if found is not None:
                        return None
                    found, head = start, reading
        return None if found is None else self.like_precedent(found, head)

    cdef bint is_avoiding(self, str word) except -1:
        for fits in self.avoiding:
            if fits(word):
                return True
        return False

    cdef Start new_start(self, str before, head, Kind kind):
        cdef Start start = Start.__new__(Start)
        cdef Option option
        cdef list members = [], words = before.split(" ")
        start.kind, start.agreement, start.precedents = kind, kind.agreement, {}
        for word in words if len(words) < MOST_PHRASE_WORDS else ():
            if (option := self.modifier_in(word, start.agreement)) is None:
                break
            members.append((len(members), option))
            start.agreement = start.agreement.unified(option.kind.agreement)
        if len(members) == len(words):
            start.members = tuple(members)
            start.request = self.chooser.request_for(start.agreement, Option(head, 0, kind, None))
        if len(self.starts) >= MOST_STARTS:
            self.starts.clear()
        self.starts[before, kind] = start
        return start

    cdef Option modifier_in(self, str word, Agreement agreement):
        """The one reading that agrees, unless the word may as well be a head itself."""
        cdef Option option, found = None
        cdef double as_head = INFINITY
        if not word.isalpha() or self.is_avoiding(word):
            return None
        for option in self.matcher.word(word).options:
            if option.kind.case is not self.case:
                continue
            if option.kind.passes(self.head):
                as_head = min(as_head, option.cost)
            elif option.kind.passes(self.modifier) and agreement.unified(option.kind.agreement) is not None:
                if found is not None:
                    return None
                found = option
        return found if found is not None and found.cost + self.margin <= as_head else None

    cdef tuple like_precedent(self, Start start, Analysis head):
        cdef list forms = self.forms_in(<object>head.fields[<int>LEMMA], start.request), tags = []
        for form in forms:
            tags += [<size_t>(<Analysis>form).fields[<int>POS], <size_t>(<Analysis>form).fields[<int>FEATS]]
        key = tuple(tags)
        if (precedent := start.precedents.get(key)) is not None:
            before, place = precedent
            return spelled(before, True, head if place is None else forms[place])
        last = len(start.members), Option(head, 0, start.kind, None)
        if (found := self.chooser.inflected(start.agreement, (*start.members, last))) is None:
            return None
        changed, form, is_as_asked = found
        before = "".join([f"{changed[i].form.lower()} " for i in range(len(start.members))])
        if is_as_asked and self.chooser.goes_by_tags(head, form, forms):
            start.precedents[key] = before, None if form is head else forms.index(form)
        return spelled(before, is_as_asked, form)


cdef inline tuple spelled(str before, bint is_as_asked, head):
    return before + <str>head.form, is_as_asked, head

# cython: language_level=3, boundscheck=False, wraparound=False, auto_pickle=False
# cython: binding=False, cdivision=True, always_allow_keywords=True
"""Finds the cheapest ways in which the rules account for the words of a phrase."""

cimport cython

from tvar._phrases.matching cimport *
from tvar._phrases.readings cimport Agreement, Option

from sys import intern

from tvar._grammar.feature_tests import all_hold

# Of the parses that end alike, so many are kept: enough to see whether the best has a rival.
cdef int KEPT = 3
# In nats. Wide enough to keep a guess at the gender that the caller asks for.
cdef double WIDEST_MARGIN = 12.0
# Lists of parses are shared, and never changed once they are returned.
cdef list NO_PARSES = []


@cython.final
@cython.no_gc
@cython.freelist(256)
cdef class Parse:
    """A member is a word's position and its reading. Those of a parse inflect together.

    `others` has the agreement and the members of each phrase inside it that shares only its case.
    """

    cdef readonly double cost
    cdef Py_ssize_t end
    cdef readonly Agreement agreement
    cdef readonly tuple members, others
    cdef readonly bint is_unsure, changes_gender


cdef inline Parse new_parse(double cost, Py_ssize_t end, Agreement agreement, bint is_unsure):
    cdef Parse parse = Parse.__new__(Parse)
    parse.cost, parse.end, parse.agreement, parse.is_unsure = cost, end, agreement, is_unsure
    parse.members = parse.others = ()
    return parse


@cython.final
@cython.no_gc
@cython.freelist(16)
cdef class Spot:
    """A position, with the case that its word is taken to be in."""

    cdef Py_ssize_t start
    cdef str case
    # None at the end of the phrase.
    cdef Word word
    cdef bytearray outlooks
    # By the number of the rule.
    cdef dict parses
    cdef Spot in_other_case


@cython.final
cdef class Parser:
    """`asked` is what the caller wants, which `if` and `unless` test."""

    cdef Matcher matcher
    cdef Rule rule
    cdef bytearray applies

    def __init__(self, Matcher matcher not None, str rule, asked):
        cdef Line line
        self.matcher, self.rule, self.applies = matcher, matcher.rules[rule], bytearray(matcher.size)
        for line in matcher.lines:
            self.applies[line.number] = not line.guards or all_hold(line.guards, asked)

    def parses(self, list words not None, str case):
        """Those of all the words, taken to be in a case, cheapest first."""
        cdef Chart chart = Chart.__new__(Chart)
        chart.matcher, chart.applies, chart.texts = self.matcher, self.applies, words
        chart.spots = [None] * (len(words) + 1)
        found = chart.rule(self.rule, chart.spot(0, None if case is None else intern(case)))
        return by_cost([parse for parse in found if (<Parse>parse).end == len(words)])


@cython.final
@cython.no_gc
cdef class Chart:
    cdef Matcher matcher
    cdef char* applies
    cdef list texts, spots

    cdef Spot spot(self, Py_ssize_t start, str case):
        cdef Spot spot = <Spot>self.spots[start]
        while spot is not None and spot.case is not case:
            spot = spot.in_other_case
        if spot is None:
            spot = Spot.__new__(Spot)
            spot.start, spot.case, spot.parses = start, case, {}
            if start < len(self.texts):
                spot.word = self.matcher.word(self.texts[start])
                spot.outlooks = self.matcher.outlooks(spot.word, case)
            spot.in_other_case, self.spots[start] = <Spot>self.spots[start], spot
        return spot

    cdef list rule(self, Rule rule, Spot spot):
        cdef list found = <list>spot.parses.get(rule.number)
        cdef Line line
        if found is None:
            found = NO_PARSES
            for each in rule.lines:
                line = <Line>each
                if self.applies[line.number] and spot.start + line.fewest_words <= len(self.texts) and (
                    spot.word is None
                    or self.matcher.line_outlook(line, spot.word, spot.case, spot.outlooks) != FAILS
                ):
                    found = joined(found, self.line(line, spot))
            found = spot.parses[rule.number] = best(found)
        return found

    cdef list line(self, Line line, Spot spot):
        cdef Parse first = new_parse(line.cost, spot.start, self.matcher.no_agreement, line.is_unsure)
        cdef list longer, parses = [first]
        cdef Item item
        first.changes_gender = line.changes_gender
        for each in line.items:
            item = <Item>each
            longer = self.extended(parses, item, spot.case)
            parses = joined(parses, longer) if item.is_optional else longer
            # Each round moves on by a word at least, so this ends.
            while item.repeats and longer:
                longer = self.extended(longer, item, spot.case)
                parses = joined(parses, longer)
            if not parses:
                break
        return parses

    cdef list extended(self, list parses, Item item, str case):
        cdef list found = NO_PARSES
        cdef Parse first, second, both
        cdef Agreement agreement
        for one in parses:
            first = <Parse>one
            for other in self.item(item, first.end, case if item.case is None else item.case):
                second = <Parse>other
                agreement = first.agreement.unified(second.agreement)
                if agreement is not None and (second.end > first.end or not (item.is_optional or item.repeats)):
                    both = new_parse(first.cost + second.cost, second.end, agreement, first.is_unsure or second.is_unsure)
                    both.members, both.others = added(first.members, second.members), added(first.others, second.others)
                    both.changes_gender = first.changes_gender or second.changes_gender
                    found = appended(found, both)
        return best(found)

    cdef list item(self, Item item, Py_ssize_t start, str case):
        if item.sort == REST:
            return [new_parse(0, len(self.texts), self.matcher.no_agreement, False)]
        if start + (item.rule.fewest_words if item.sort == RULE else 1) > len(self.texts):
            return NO_PARSES
        cdef Spot spot = self.spot(start, case)
        if spot.word is not None and self.matcher.item_outlook(item, spot.word, case, spot.outlooks) == FAILS:
            return NO_PARSES
        cdef list found = self.phrase(item, spot) if item.sort == RULE else self.word(item, spot)
        return found if item.role == AGREES or not found else self.apart(found, item.role)

    cdef list phrase(self, Item item, Spot spot):
        cdef list parses = self.rule(item.rule, spot), found = NO_PARSES
        cdef Parse parse, fitted
        if item.agreement is self.matcher.no_agreement:
            return parses
        for parse in parses:
            if (agreement := parse.agreement.unified(item.agreement)) is not None:
                fitted = new_parse(parse.cost, parse.end, agreement, parse.is_unsure)
                fitted.members, fitted.others, fitted.changes_gender = parse.members, parse.others, parse.changes_gender
                found = appended(found, fitted)
        return found

    cdef list word(self, Item item, Spot spot):
        cdef list found = NO_PARSES
        cdef Option option
        cdef Parse parse
        if item.sort != GUESS and (item.role == STAYS or not item.brackets):
            return [new_parse(0, spot.start + 1, self.matcher.no_agreement, False)]
        for option in self.matcher.options_for(item, spot.word):
            if item.fits(option.kind, spot.case):
                parse = new_parse(option.cost, spot.start + 1, option.kind.agreement, item.sort == GUESS)
                parse.members = ((spot.start, option),)
                found = appended(found, parse)
        return found

    cdef list apart(self, list parses, Role role):
        """Words that stay, or that inflect on their own, no longer agree with those around."""
        cdef list found = []
        cdef Parse parse, new
        for parse in parses:
            new = new_parse(parse.cost, parse.end, self.matcher.no_agreement, parse.is_unsure)
            if role == INFLECTS_ALONE:
                new.others = ((parse.agreement, parse.members), *parse.others)
            found.append(new)
        return best(found)


cdef inline list appended(list unshared, Parse parse):
    if unshared is NO_PARSES:
        return [parse]
    unshared.append(parse)
    return unshared


cdef inline list joined(list first, list second):
    return first + second if first and second else first or second


cdef inline tuple added(tuple first, tuple second):
    return first + second if first and second else first or second


cdef list by_cost(list parses):
    """A new list, in which equal ones keep their order."""
    cdef list found = []
    cdef Py_ssize_t place
    for parse in parses:
        place = len(found)
        while place and (<Parse>found[place - 1]).cost > (<Parse>parse).cost:
            place -= 1
        found.insert(place, parse)
    return found


cdef list best(list parses):
    """Those that end alike lie together, cheapest first."""
    if len(parses) < 2:
        return parses
    cdef list found = []
    cdef Parse parse, other
    cdef Py_ssize_t i, place, alike
    for each in by_cost(parses):
        parse, place, alike = <Parse>each, len(found), 0
        for i in range(len(found)):
            other = <Parse>found[i]
            if other.end != parse.end:
                continue
            if parse.cost > other.cost + WIDEST_MARGIN:
                break
            if other.agreement is parse.agreement:
                place, alike = i + 1, alike + 1
                if alike == KEPT or is_repeat(parse, other):
                    break
        else:
            found.insert(place, parse)
    return found


cdef inline bint is_repeat(Parse parse, Parse other) except -1:
    return parse.changes_gender == other.changes_gender and (
        parse.members == other.members and parse.others == other.others
    )

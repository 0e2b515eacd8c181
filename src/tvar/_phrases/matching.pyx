# cython: language_level=3, boundscheck=False, wraparound=False, auto_pickle=False
# cython: binding=False, cdivision=True, always_allow_keywords=True
"""Which items of the rules a word can fill, and so which lines can start with it.

Each answer is worked out when the chart first asks, and is kept with the word.
"""

cimport cython
from cpython.unicode cimport Py_UNICODE_ISALPHA, Py_UNICODE_ISUPPER

from tvar._phrases.readings cimport NO, UNKNOWN, YES, Option

from sys import intern

from tvar._grammar.phrase_model import SHAPES

cdef enum:
    REMEMBERED_WORDS = 2000

# In the order of SHAPES.
cdef enum:
    IS_WORD, HAS_CAPITAL, IN_CAPITALS, IS_UNKNOWN, IS_RARE

cdef dict SORTS = {"rest": REST, "text": TEXTS, "list": TEXTS, "word": WORD, "guess": GUESS, "rule": RULE}
cdef dict ROLES = {"": AGREES, "+": INFLECTS_ALONE, "=": STAYS}


@cython.final
cdef class Item:
    """This and the next two are those of `phrase_model`, with numbers in the place of names."""


@cython.final
cdef class Line:
    pass


@cython.final
cdef class Rule:
    pass


@cython.final
@cython.no_gc
cdef class Word:
    """A word with its readings, and what has been found out about it."""


@cython.final
cdef class Matcher:
    def __init__(self, rules, options):
        self.options, self.no_agreement = options, options.kinds.agreement({})
        self.rules, self.words, self.lines = {}, {}, []
        self.shapes = [*[None] * len(SHAPES), *rules.shapes.values()]
        # The rules have the first numbers.
        self.numbers = {name: number for number, name in enumerate(rules.rules)}
        for name in rules.rules:
            add_rule(self, rules, name)
        self.size = len(self.numbers)

    cpdef Word word(self, str text):
        cdef Word word = self.words.get(text)
        if word is None:
            if not text:
                raise ValueError("a word cannot be empty")
            word = Word.__new__(Word)
            word.text, word.options = text, self.options.known(text)
            word.shapes, word.outlooks = bytearray(len(self.shapes)), {}
            if len(self.words) >= REMEMBERED_WORDS:
                self.words.clear()
            self.words[text] = word
        return word

    cdef list options_for(self, Item item, Word word):
        """The readings that a word may inflect with in an item's place, if they fit it."""
        if item.sort == WORD:
            return word.options
        if word.guesses is None:
            word.guesses = {}
        if item.guesses not in word.guesses:
            word.guesses[item.guesses] = self.options.guessed(word.text, item.guesses)
        return word.guesses[item.guesses]

    cdef bytearray outlooks(self, Word word, str case):
        cdef bytearray found = word.outlooks.get(case)
        if found is None:
            found = word.outlooks[case] = bytearray(self.size)
        return found

    cdef Outlook item_outlook(self, Item item, Word word, str case, char* known) except UNTRIED:
        cdef Outlook outlook = FAILS
        if item.sort == REST or item.case is not None and item.case is not case:
            return MAY_TAKE
        if known[item.number] == UNTRIED:
            if item.sort == RULE:
                for line in item.rule.lines:
                    outlook = max(outlook, self.line_outlook(<Line>line, word, case, known))
            elif self.is_filled(item, word, case):
                outlook = MAY_TAKE
            known[item.number] = outlook
        return <Outlook>known[item.number]

    cdef Outlook line_outlook(self, Line line, Word word, str case, char* known) except UNTRIED:
        cdef Outlook outlook = ONLY_NOTHING
        if known[line.number] == UNTRIED:
            for item in line.items:
                outlook = self.item_outlook(<Item>item, word, case, known)
                if outlook == FAILS and (<Item>item).is_optional:
                    outlook = ONLY_NOTHING
                if outlook != ONLY_NOTHING:
                    break
            known[line.number] = outlook
        return <Outlook>known[line.number]

    cdef bint is_filled(self, Item item, Word word, str case) except -1:
        """A guess is, if the word has the shape for it."""
        cdef Py_ssize_t i, shape
        if item.sort == TEXTS:
            if word.lowered is None:
                word.lowered = word.text.lower()
            return word.lowered in item.texts or word.lowered[len(word.lowered) - 1] == "." and (
                word.lowered[: len(word.lowered) - 1] in item.texts
            )
        for i in range(len(item.brackets) if item.sort == WORD else 0):
            for option in word.options:
                if (<Option>option).kind.passes(item.brackets[i]) if i else item.fits((<Option>option).kind, case):
                    break
            else:
                return False
        for shape in item.shapes:
            if self.has_shape(word, shape // 2) != shape % 2:
                return False
        return True

    cdef bint has_shape(self, Word word, Py_ssize_t shape) except -1:
        cdef bint holds
        if word.shapes[shape] == UNKNOWN:
            if shape == IS_WORD:
                holds = Py_UNICODE_ISALPHA(word.text[0])
            elif shape == HAS_CAPITAL:
                holds = Py_UNICODE_ISUPPER(word.text[0])
            elif shape == IN_CAPITALS:
                holds = len(word.text) > 1 and word.text.isupper()
            elif shape == IS_UNKNOWN:
                holds = not word.options
            elif shape == IS_RARE:
                holds = all([x.is_rare for x in word.options if (<Option>x).kind.is_name])
            else:
                holds = self.shapes[shape].fullmatch(word.text) is not None
            word.shapes[shape] = YES if holds else NO
        return word.shapes[shape] == YES


cdef Rule add_rule(Matcher matcher, rules, str name):
    """The reader has seen to it that no rule uses itself."""
    cdef Rule rule = matcher.rules.get(name)
    cdef Line line
    cdef Item item
    if rule is None:
        rule = matcher.rules[name] = Rule.__new__(Rule)
        rule.number, rule.lines = matcher.numbers[name], []
        for written in rules.rules[name]:
            line = Line.__new__(Line)
            line.number = matcher.numbers[line] = len(matcher.numbers)
            line.items = [new_item(matcher, rules, each) for each in written.items]
            line.guards, line.cost = written.guards, written.cost
            line.is_unsure, line.changes_gender = written.is_unsure, written.changes_gender
            for item in line.items:
                if not item.is_optional:
                    line.fewest_words += item.rule.fewest_words if item.sort == RULE else item.sort != REST
            rule.fewest_words = min(rule.fewest_words, line.fewest_words) if rule.lines else line.fewest_words
            rule.lines.append(line)
            matcher.lines.append(line)
    return rule


cdef Item new_item(Matcher matcher, rules, written):
    cdef Item item = Item.__new__(Item)
    kinds, name, key = matcher.options.kinds, written.name, written.name
    item.sort, item.role = SORTS[written.kind], ROLES[written.role]
    item.is_optional, item.repeats = written.count in ("?", "*"), written.count in ("*", "+")
    if item.sort == RULE:
        item.rule, item.agreement = add_rule(matcher, rules, name), kinds.agreement(written.features)
        item.case = intern(written.features["Case"]) if "Case" in written.features else None
    else:
        if item.sort == TEXTS:
            item.texts = rules.lists[name] if written.kind == "list" else frozenset([name.lower()])
        shapes = [*SHAPES, *rules.shapes]
        item.shapes = sorted([2 * shapes.index(shape) + wanted for shape, wanted in written.shapes])
        item.guesses, item.brackets = name, [kinds.bracket(tests) for tests in written.brackets]
        key = written.kind, name, item.role == STAYS, tuple(item.shapes), tuple(item.brackets)
    item.number = matcher.numbers.setdefault(key, len(matcher.numbers))
    return item

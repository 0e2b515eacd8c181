# Finds the words that each word of a sentence looks at, going by their likeliest readings.
# Part of chain.pyx. The three lists here are in the order of those in _text/templates.py.

# HEAD ends a run of modifiers, and CONJUNCT is before "and". A SUBJECT or an OBJECT has a form
# that can be nothing else, and a RIVAL could be either. The PREDICATE shows the person.
cdef enum:
    SELF, TWO_BEFORE, BEFORE, AFTER, TWO_AFTER, PREPOSITION, VERB, HEAD, NOUN_BEFORE, NOUN_AFTER
    CONJUNCT, BEFORE_PHRASE, PREDICATE_BEFORE, PREDICATE_AFTER, SUBJECT, OBJECT, RIVAL, NEXT_RIVAL
    LAST_SUBJECT, AUXILIARY, REFLEXIVE, PREDICATE, BARE_VERB, REFLEXIVE_VERB, INFINITIVE
    LAST_PREDICATE, OPENER, RIVAL_BEFORE_PREDICATE, RIVAL_AFTER_PREDICATE, LINK_COUNT

cdef enum:
    IS_OTHER, IS_BREAK, IS_MODIFIER, IS_HEAD, IS_PREPOSITION, IS_CONJUNCTION, IS_VERB, IS_AUXILIARY

cdef enum:
    NO_PART, AS_SUBJECT, AS_OBJECT, AS_EITHER, AS_REFLEXIVE, AS_INFINITIVE, AS_PREDICATE, AS_PERSONAL
    PART_COUNT

cdef struct Place:
    int kind
    int part
    # Whether it could be the subject, and no preposition governs it.
    bint is_free
    int links[LINK_COUNT]

# A clause without a subject goes on with that of an earlier one.
cdef struct Earlier:
    int subject
    int predicate


cdef void link_sentence(Place* at, int length) noexcept:
    """A clause ends at a break, and at a conjunction between two predicates."""
    cdef Earlier earlier = Earlier(-1, -1)
    cdef int i, start = 0, conjunction = -1
    cdef bint has_predicate = False
    for i in range(length):
        if at[i].kind == IS_BREAK:
            link_clause(at, start, i + 1, &earlier)
            start, conjunction, has_predicate = i + 1, -1, False
        elif at[i].kind == IS_CONJUNCTION and has_predicate:
            conjunction = i
        elif at[i].part >= AS_PREDICATE:
            if conjunction >= 0:
                link_clause(at, start, conjunction + 1, &earlier)
                start, conjunction = conjunction + 1, -1
            has_predicate = True
    link_clause(at, start, length, &earlier)


cdef void link_clause(Place* at, int start, int end, Earlier* earlier) noexcept:
    cdef int links[LINK_COUNT]
    cdef int i, own
    find_parts(at, start, end, links)
    links[LAST_PREDICATE], links[LAST_SUBJECT] = earlier.predicate, earlier.subject
    links[OPENER] = links[BEFORE_PHRASE] = start - 1
    # Before a clause there is the noun that a relative pronoun stands for.
    links[NOUN_BEFORE] = start - 2
    for i in range(start, end):
        if at[i].kind == IS_VERB:
            links[VERB] = i
        links[SELF], links[BEFORE], links[TWO_BEFORE] = i, i - 1, i - 2
        links[AFTER], links[TWO_AFTER] = i + 1, i + 2
        links[PREDICATE_BEFORE] = links[PREDICATE] if links[PREDICATE] < i else -1
        links[PREDICATE_AFTER] = links[PREDICATE] if links[PREDICATE] > i else -1
        links[RIVAL_BEFORE_PREDICATE] = links[RIVAL] if links[RIVAL] < links[PREDICATE] < i else -1
        memcpy(at[i].links, links, sizeof(links))
        if at[i].kind != IS_MODIFIER:
            links[PREPOSITION] = i if at[i].kind == IS_PREPOSITION else -1
            links[CONJUNCT] = i - 1 if at[i].kind == IS_CONJUNCTION else -1
            links[BEFORE_PHRASE] = i
        if at[i].kind == IS_HEAD:
            links[NOUN_BEFORE] = i
        if at[i].is_free:
            if links[RIVAL] < 0 or i == links[SUBJECT]:
                links[LAST_SUBJECT] = i
            links[RIVAL] = i
    earlier.subject = links[LAST_SUBJECT]
    if links[PREDICATE] >= 0:
        earlier.predicate = links[PREDICATE]

    for i in reversed(range(start, end)):
        at[i].links[HEAD], at[i].links[NOUN_AFTER] = links[HEAD], links[NOUN_AFTER]
        # No word competes with itself, nor a modifier with its own noun.
        own = links[HEAD] if at[i].kind == IS_MODIFIER else i
        at[i].links[SUBJECT] = links[SUBJECT] if links[SUBJECT] != own else -1
        at[i].links[OBJECT] = links[OBJECT] if links[OBJECT] != own else -1
        at[i].links[NEXT_RIVAL] = links[NEXT_RIVAL] if links[NEXT_RIVAL] != own else -1
        if i < links[PREDICATE] < links[NEXT_RIVAL]:
            at[i].links[RIVAL_AFTER_PREDICATE] = links[NEXT_RIVAL]
        if at[i].kind == IS_HEAD:
            links[HEAD] = links[NOUN_AFTER] = i
        elif at[i].kind != IS_MODIFIER:
            links[HEAD] = -1
        if at[i].is_free:
            links[NEXT_RIVAL] = i


cdef void find_parts(Place* at, int start, int end, int* links) noexcept:
    """Set the links that a whole clause shares, and the others to nothing."""
    cdef int first[PART_COUNT]
    cdef int i
    cdef bint is_governed = False
    memset(first, -1, sizeof(first))
    memset(links, -1, LINK_COUNT * sizeof(int))
    for i in range(start, end):
        if at[i].kind == IS_VERB and links[VERB] < 0:
            links[VERB] = i
        elif at[i].kind == IS_AUXILIARY and links[AUXILIARY] < 0:
            links[AUXILIARY] = i
        if at[i].part > AS_EITHER or not is_governed:
            if first[at[i].part] < 0:
                first[at[i].part] = i
            at[i].is_free = at[i].part == AS_SUBJECT or at[i].part == AS_EITHER
        if at[i].kind != IS_MODIFIER:
            is_governed = at[i].kind == IS_PREPOSITION
    links[SUBJECT], links[OBJECT] = first[<int>AS_SUBJECT], first[<int>AS_OBJECT]
    links[REFLEXIVE], links[INFINITIVE] = first[<int>AS_REFLEXIVE], first[<int>AS_INFINITIVE]
    links[PREDICATE] = first[<int>AS_PERSONAL if first[<int>AS_PERSONAL] >= 0 else <int>AS_PREDICATE]
    links[<int>BARE_VERB if links[REFLEXIVE] < 0 else <int>REFLEXIVE_VERB] = links[VERB]

"""The tagger's features: which trait of which nearby word goes with which atom of a candidate."""

from __future__ import annotations

# The words that a word looks at, the kinds of word by which they are found, and the parts that a
# word can have in its clause. _automaton/clauses.pxi has the same three lists, and explains them.
LINKS = (
    "self", "-2", "-1", "+1", "+2", "preposition", "verb", "head", "noun_before", "noun_after",
    "conjunct", "before_phrase", "predicate_before", "predicate_after", "subject", "object",
    "rival", "next_rival", "last_subject", "auxiliary", "reflexive", "predicate", "bare_verb",
    "reflexive_verb", "infinitive", "last_predicate", "opener", "rival_before_predicate",
    "rival_after_predicate",
)  # fmt: skip
OTHER, BREAK, MODIFIER, HEAD, PREPOSITION, CONJUNCTION, VERB, AUXILIARY = range(8)
NO_PART, SUBJECT, OBJECT, EITHER, REFLEXIVE, INFINITIVE, PREDICATE, PERSONAL = range(8)
KINDS = {
    "SCONJ": BREAK, "ADP": PREPOSITION, "CCONJ": CONJUNCTION, "VERB": VERB, "AUX": AUXILIARY,
    **dict.fromkeys(("ADJ", "DET", "NUM", "ADV"), MODIFIER),
    **dict.fromkeys(("NOUN", "PROPN", "PRON"), HEAD),
}  # fmt: skip

TRAITS = (
    "any", "form", "lemma", "class", "top", "shape", "ending", "cases", "tag", "start", "pattern",
    "person", "animacy",
)  # fmt: skip
# The last two are set apart from the tag: a function word with its role, and the spelling.
ATOMS = (
    "word", "pos", "role", "pos_role", "inflection", "tag", "kind", "gender", "number", "function",
    "spelling",
)  # fmt: skip
# The cells of a word's readings: all, in any case, in any gender and number, those of a verb as its
# subject has them, and those of a subject.
MASKS = ("cells", "gender_number", "case", "subject", "as_subject")

# link.trait, or link.trait~mask, and the atoms that it is combined with; by the format of the model
# that they first appear in. A stored model needs all of its own.
_WORD_TEMPLATES = {
    1: """
    self.any:word,pos,role,inflection,tag  self.form:pos_role,inflection  self.class:pos
    self.shape:pos,inflection  self.ending:pos,inflection  self.cases:role,inflection
    -1.form:pos_role,pos  -1.top:pos,word  -1.shape:pos  -2.top:pos_role  -2.form:role
    +1.form:pos_role,pos  +1.top:pos,word,pos_role  +1.shape:pos  +1.tag:role  +2.top:pos_role
    +1.start:pos  +1.cases:pos_role  +1.top~cells:kind  +2.top~cells:kind  -2.top~cells:kind
    preposition.any~case:kind  preposition.lemma:role  before_phrase.top:role
    verb.lemma:role  verb.tag~subject:role  verb.top~subject:pos_role
    auxiliary.lemma~subject:role  auxiliary.tag:role  reflexive.form:role  head.any~cells:kind
    noun_before.cases:role  noun_after.cases:role  noun_before.any~gender_number:kind
    noun_before.any~cells:role  noun_after.any~cells:role  conjunct.top~case:kind
    """,
    2: """
    self.lemma:role,gender,number  self.animacy:role  self.any:spelling,function
    -1.form:spelling  +1.form:spelling  -1.tag:spelling  +1.tag:spelling  -1.top:spelling
    +1.top:spelling  -2.form:spelling  +2.form:spelling  verb.lemma:spelling  head.lemma:spelling
    predicate.person:spelling  reflexive.form:spelling
    +1.pattern:pos_role,function  +1.form:function  +2.form:function  +1.cases:word,function
    +1.top~cells:word  +1.form:kind  head.form:function  head.any~cells:word  verb.lemma:function
    noun_before.lemma:function,role  before_phrase.form:role  preposition.lemma:word
    bare_verb.lemma:role  reflexive_verb.lemma:role  infinitive.lemma:role
    predicate_before.person~subject:role,pos_role  predicate_after.person~subject:role,pos_role
    predicate.lemma~subject:role  predicate.person:gender,word  predicate.any~subject:kind
    predicate.tag:gender  predicate_before.any:word  predicate_after.any:word
    subject.any:role  subject.any~as_subject:kind  object.any:role  rival.animacy:role
    next_rival.animacy:role  last_subject.any~as_subject:kind  next_rival.any~as_subject:kind
    last_predicate.any~subject:kind  opener.form:role,gender  predicate_before.lemma:pos
    rival_before_predicate.any~gender_number:role  rival_after_predicate.any~gender_number:role
    """,
}
# The atoms of two neighbours; with ~ also how they agree.
_PAIR_TEMPLATES = "pos+pos pos_role+pos_role role+role kind~kind word+role word+pos"


def _word_templates(text: str) -> dict[str, tuple[int, int, int, int]]:
    found = {}
    for item in text.split():
        source, atoms = item.split(":")
        link, trait = source.partition("~")[0].split(".")
        mask = MASKS.index(source.partition("~")[2]) if "~" in source else -1
        for atom in atoms.split(","):
            numbers = LINKS.index(link), TRAITS.index(trait), ATOMS.index(atom), mask
            found[f"{source}:{atom}"] = numbers
    return found


def templates(model_format: int) -> dict[str, tuple[int, int, int, int]]:
    found = _word_templates(
        "".join(t for since, t in _WORD_TEMPLATES.items() if since <= model_format)
    )
    for item in _PAIR_TEMPLATES.split():
        first, second = map(ATOMS.index, item.replace("~", "+").split("+"))
        found[item] = -1, first, second, 0 if "~" in item else -1
    return found

"""How often `tvar lexicon propose` is right, from three forms of a lemma that it has not seen.

Lemmas are taken out of the lexicon before its entries are counted. All their forms are then given
together, so they have to be grouped too.
"""

from __future__ import annotations

import random
from collections import Counter
from pathlib import Path

from tvar._compiler.lexicon import gather_lexicon
from tvar._compiler.words import template_table
from tvar._grammar.blocks import Line
from tvar._grammar.loader import load_description
from tvar._grammar.parse_entries import parse_entry
from tvar._grammar.stems import Stem, StemMaker
from tvar._io.errors import Location
from tvar._workbench.proposing import Proposer

FOLDER = Path(__file__).parents[1] / "fst" / "cs"
LEMMAS, FORMS = 2000, 3
# A lemma that costs more hardly occurs in text.
DEAREST = 19
WHERE = Location("benchmark", 1)


def plain_forms(stems: list[Stem]) -> set[str]:
    """Without comparison, which is an entry of its own, and without marked forms."""
    marked = {"Degree=Cmp", "Degree=Sup", "Polarity=Neg", "VerbForm=Conv", "Voice=Pass"}
    return {
        form
        for stem in stems
        for form, slot in stem.forms()
        if not any(
            item in marked or item.startswith(("Style", "Clitic")) for item in slot.tag.items()
        )
    }


def main() -> None:
    description = load_description(FOLDER)
    lexicon, maker = gather_lexicon(FOLDER, description, None, len), StemMaker(description)
    words: dict[object, list[Stem]] = {}
    for stem in lexicon.stems:
        if not stem.relation and stem.inflection.pos in ("NOUN", "PROPN", "ADJ", "VERB"):
            words.setdefault(stem.word, []).append(stem)
    chance = random.Random(1)
    common = [w for w in words.values() if w[0].cost <= DEAREST and w[0].lemma.isalpha()]
    sample = [w for w in chance.sample(common, 2 * LEMMAS) if len(plain_forms(w)) >= FORMS][:LEMMAS]
    removed = {word[0].lemma for word in sample}
    table = template_table((s for s in lexicon.stems if s.lemma not in removed), description)
    given = [chance.sample(sorted(plain_forms(word)), FORMS) for word in sample]
    proposer = Proposer(description, ((WHERE, line) for line in table.split("\n")))
    entries = {
        form: proposal.entry
        for proposal in proposer.propose(sorted({form for forms in given for form in forms}))
        for form in proposal.forms
    }
    counts: Counter[tuple[str, str]] = Counter()
    for word, forms in zip(sample, given, strict=True):
        proposed = {entries.get(form) for form in forms}
        stems = []
        if len(proposed) == 1 and None not in proposed:
            entry = parse_entry(Line(WHERE, proposed.pop()), description.inventory)
            stems = [stem for stem in next(maker.expand(entry)) if not stem.relation]
        same_word = bool(stems) and stems[0].word == word[0].word
        for group in (word[0].inflection.pos, "all"):
            counts[group, "lemmas"] += 1
            counts[group, "word"] += same_word
            counts[group, "forms"] += same_word and plain_forms(stems) == plain_forms(word)
    print("        lemmas  lemma, part of speech and gender  and every form")
    for group in ("NOUN", "PROPN", "ADJ", "VERB", "all"):
        total = counts[group, "lemmas"]
        word, whole = counts[group, "word"] / total, counts[group, "forms"] / total
        print(f"{group:8}{total:6}{word:34.1%}{whole:16.1%}")


if __name__ == "__main__":
    main()

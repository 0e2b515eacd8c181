"""How many words a suffix has, and of which kinds."""

from __future__ import annotations

from collections import Counter

from tvar._core.tables import word_classes
from tvar._core.user_words import UserWords
from tvar._grammar.conditions import Condition, WordClass


def load_table(suffix: str, condition: Condition, words: UserWords) -> list[list[str]]:
    """The lemmas that end so, by paradigm and gender, most first and each with an example."""
    gender_features = words.description.conventions.inherent("NOUN")
    counts: Counter[WordClass] = Counter()
    examples: dict[WordClass, str] = {}
    for kind, lemmas in word_classes(words.archive):
        if condition.holds(kind) and (found := [x for x in lemmas if x.endswith(suffix)]):
            gender = tuple(
                pair for name in gender_features for pair in kind.features if pair[0] == name
            )
            counts[kind._replace(features=gender)] += len(found)
            examples.setdefault(kind._replace(features=gender), found[len(found) // 2])
    rows = [["lemmas", "share", "paradigm", "pos", "gender", "example"]]
    for kind, count in counts.most_common():
        share, values = f"{count / counts.total():.1%}", " ".join(v for _, v in kind.features)
        rows.append([str(count), share, kind.paradigm, kind.pos, values or "_", examples[kind]])
    return [*rows, [str(counts.total()), "total"]]

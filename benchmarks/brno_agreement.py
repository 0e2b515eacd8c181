"""Compare `.brno` with majka's tags, for frequent words and the lemmas that both give them."""

from collections import Counter

import wordfreq
from speed import open_majka

import tvar

cs, majka = tvar.load("cs"), open_majka()
majka.negative = ""
counts: Counter[str] = Counter()
for word in filter(str.isalpha, wordfreq.top_n_list("cs", 50_000)):
    ours = {(reading.lemma, reading.brno) for reading in cs.analyze(word)}
    for reading in majka.find(word):
        if any(lemma == reading["lemma"] for lemma, _ in ours):
            counts["all"] += 1
            counts["same"] += (reading["lemma"], reading["compact_tag"]) in ours
print(
    f"{counts['same'] / counts['all']:.1%} of majka's {counts['all']:,} readings have the same tag"
)

"""Measure the borders of tokens and sentences against the `# text` lines of CoNLL-U files.

python benchmarks/borders.py FILE.conllu [FILE.conllu …] [--misses 20]

Sentences are joined by a space, and the paragraphs and documents that a file marks by a blank line.
"""

from __future__ import annotations

import argparse
from pathlib import Path

import tvar
from tvar._io.reading import read_lines
from tvar._text.conllu import FORM, ID, read_sentences

Span = tuple[int, int]


def gold(path: Path) -> tuple[str, set[Span], set[Span], set[int]]:
    """The text, its tokens, those of them that are several words, and the ends of sentences."""
    text, tokens, multiwords, ends = "", set(), set(), set()
    for sentence in read_sentences(read_lines(path)):
        comments = [row[0] for row in sentence.rows if len(row) == 1]
        text += "\n\n" if any(each.startswith("# new") for each in comments) else " "
        end, covered = len(text), 0
        text += next(each[9:] for each in comments if each.startswith("# text = "))
        for row in sentence.rows:
            first, _, last = row[ID].partition("-")
            if first.isdecimal() and int(first) > covered:
                start = text.index(row[FORM], end)
                end, covered = start + len(row[FORM]), int(last or first)
                tokens.add((start, end))
                if last:
                    multiwords.add((start, end))
        ends.add(end)
    return text, tokens, multiwords, ends


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--lang", default="cs")
    parser.add_argument("--misses", type=int, default=0, help="print so many of each kind")
    arguments = parser.parse_args()
    language = tvar.load(arguments.lang)
    for path in arguments.files:
        text, tokens, multiwords, ends = gold(path)
        sentences = language.annotate(text)
        found = [token for sentence in sentences for token in sentence]
        compared = {
            "tokens": (tokens, {(t.start, t.end) for t in found}),
            "multiwords": (multiwords, {(t.start, t.end) for t in found if len(t.words) > 1}),
            "sentence ends": ({(e, e) for e in ends}, {(s[-1].end, s[-1].end) for s in sentences}),
        }
        for name, (right, ours) in compared.items():
            missed, false = right - ours, ours - right
            f1 = 200 * len(right & ours) / (len(right) + len(ours)) if right or ours else 100
            print(f"{path}: {name}: F1 {f1:.2f}, {len(missed)} missed, {len(false)} false")
            for kind, spans in (("missed", missed), ("false", false)):
                for start, end in sorted(spans)[: arguments.misses]:
                    before, after = text[max(start - 30, 0) : start], text[end : end + 25]
                    print(f"  {kind}: {f'{before}⟦{text[start:end]}⟧{after}'!r}")


if __name__ == "__main__":
    main()

"""Count what the speller's `%mistake` and `%repeatable` rules report in text that is right.

python benchmarks/false_alarms.py FILE [FILE …] [--show]

A file is CoNLL-U, whose `# text` lines are read, or plain text.
"""

from __future__ import annotations

import argparse
from pathlib import Path

from tvar._core.compiled import CompiledLanguage
from tvar._core.morphology import Morphology
from tvar._grammar.text_rules import load_text_rules
from tvar._io.reading import read_lines
from tvar._text.mistakes import Mistakes


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--lang", default="cs")
    parser.add_argument("--show", action="store_true", help="print each with its context")
    arguments = parser.parse_args()
    language = CompiledLanguage(arguments.lang)
    mistakes = Mistakes(load_text_rules(language.archive()), Morphology(language).analyze)
    for path in arguments.files:
        lines = [line for _, line in read_lines(path)]
        text = "\n".join([line[9:] for line in lines if line.startswith("# text = ")] or lines)
        found = list(mistakes.found_in(text))
        print(f"{path}: {len(found)} in {len(text.split()):,} words")
        for start, end, correction in found if arguments.show else ():
            shown = f"{text[max(start - 30, 0) : start]}⟦{text[start:end]}⟧{text[end : end + 25]}"
            print(f"  {shown!r} -> {correction}")


if __name__ == "__main__":
    main()

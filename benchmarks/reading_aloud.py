"""How well and how fast `verbalize` reads numbers: python benchmarks/reading_aloud.py FILE…

The files are correct text, plain or CoNLL-U. Each numeral of one word before a noun or an
adjective is put into digits, and must come back as it was written. The speed is measured on
those sentences and on the ones that already have digits, so every sentence has work in it;
half of them warm up, and the others are timed.
"""

import argparse
import re
import time
from collections import Counter
from pathlib import Path

import tvar

MARKS = {"cardinal": "", "ordinal": "."}


def sentences_of(path, language):
    text = Path(path).read_text("utf-8")
    if path.endswith(".conllu"):
        return re.findall(r"(?m)^# text = (.*)", text.replace("_", " "))
    return [" ".join(text[s[0].start : s[-1].end].split()) for s in language.annotate(text)]


def in_digits(token, code):
    """Only the usual spelling counts, since digits cannot show another."""
    if token.feats.get("NumType") not in ("Card", "Ord") or not token.form.isalpha():
        return None
    try:
        reading = tvar.number_readings(token.form, code)[0]
        usual = tvar.number_readings(reading.value, code, reading.kind)
    except tvar.TvarError:
        return None
    is_usual = any(each.words == token.form.lower() for each in usual)
    if is_usual and reading.kind in MARKS and reading.value < 100:
        return f"{reading.value}{MARKS[reading.kind]}"
    return None


def exercises(sentence, language, code):
    tokens = [token for each in language.annotate(sentence) for token in each]
    for before, token, after in zip([None, *tokens], tokens, tokens[1:], strict=False):
        is_alone = not (before and "NumType" in before.feats) and "NumType" not in after.feats
        is_before_noun = after.pos in ("NOUN", "ADJ") and after.form.islower()
        if is_alone and is_before_noun and (digits := in_digits(token, code)):
            yield sentence[: token.start] + digits + sentence[token.end :], token


def seconds(call, texts):
    start = time.perf_counter()
    for text in texts:
        call(text)
    return time.perf_counter() - start


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+")
    parser.add_argument("--lang", default="cs")
    parser.add_argument("--misses", action="store_true")
    arguments = parser.parse_args()
    language, counts = tvar.load(arguments.lang), Counter()
    sentences = [each for path in arguments.files for each in sentences_of(path, language)]
    texts = [each for each in sentences if re.search(r"\d", each)]
    for sentence in sentences:
        for text, token in exercises(sentence, language, arguments.lang):
            texts.append(text)
            said = [x.new_text for x in language.verbalizations(text) if x.start == token.start]
            is_right = "".join(said).lower() == token.form.lower()
            counts.update(numerals=1, right=is_right)
            if arguments.misses and not is_right:
                context = text[max(token.start - 60, 0) : token.end + 40]
                print(token.form, *said, context, sep="\t")
    print(
        f"{counts['right'] / counts['numerals']:.1%} of {counts['numerals']:,} numerals come back"
    )

    tokens = sum(len(each) for text in texts[1::2] for each in language.annotate(text))
    rates = {}
    for name in ("annotate", "verbalize"):
        call = getattr(tvar.load(arguments.lang), name)
        seconds(call, texts[::2])
        rates[name] = tokens / seconds(call, texts[1::2])
        print(f"{name}: {rates[name]:,.0f} tokens a second")
    print(f"ratio: {rates['verbalize'] / rates['annotate']:.2f}")


if __name__ == "__main__":
    main()

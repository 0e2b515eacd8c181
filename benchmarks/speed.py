"""Words a second for tvar and its peers. Each figure is the best of three fresh processes.

Needs the `bench` extra and vltava, which carries the peers' dictionaries; `make bench` installs
them. The row for HFST needs its programs on the PATH.
"""

from __future__ import annotations

import random
import shutil
import subprocess
import sys
import tempfile
import time
import unicodedata
from collections.abc import Callable
from importlib.metadata import distribution
from pathlib import Path

TOKENS, TYPES = 500_000, 100_000
LEMMAS, NAMES = 5_000, 50_000
CELL = "Case=Gen|Number=Plur"
# Composition is so slow that a sample must do.
PYNINI_WORDS = 5_000
TVAR = [sys.executable, "-m", "tvar"]
Pass = Callable[[list[str]], object]


def resource(name: str) -> str:
    return str(distribution("vltava").locate_file(f"vltava/resources/{name}"))


def tvar_pass() -> Pass:
    import tvar

    analyze = tvar.load("cs").analyze

    def run(words: list[str]) -> None:
        for word in words:
            for reading in analyze(word):
                reading.lemma, reading.feats  # noqa: B018

    return run


def open_majka():
    import majka

    native = majka.Majka(resource("majka.w-lt"))
    native.tags, native.compact_tag = False, True
    return native


def majka_pass() -> Pass:
    find = open_majka().find

    def run(words: list[str]) -> None:
        for word in words:
            for reading in find(word):
                reading["lemma"], reading["compact_tag"]

    return run


def open_morphodita():
    from ufal.morphodita import Morpho

    return Morpho.load(resource("nlp_czech-morfflex-161115-no_dia.dict"))


def without_diacritics(text: str) -> str:
    return unicodedata.normalize("NFD", text).encode("ascii", "ignore").decode()


def morphodita_pass() -> Pass:
    from ufal.morphodita import TaggedLemmas

    native, found = open_morphodita(), TaggedLemmas()

    def run(words: list[str]) -> None:
        for word in words:
            native.analyze(word, 0, found)
            for reading in found:
                reading.lemma, reading.tag  # noqa: B018

    return run


def pynini_pass() -> Pass:
    import pynini

    import tvar

    fst = pynini.Fst.read(str(tvar.load("cs").path))
    symbols = fst.output_symbols()

    def run(words: list[str]) -> None:
        for word in words:
            found = pynini.compose(pynini.accep(word, token_type="utf8"), fst)
            list(found.paths(output_token_type=symbols).ostrings())

    return run


PASSES = {
    "tvar": tvar_pass,
    "majka": majka_pass,
    "MorphoDiTa": morphodita_pass,
    "pynini": pynini_pass,
}


def one_pass(name: str, path: str) -> float:
    text = Path(path).read_text("utf-8")
    if name == "MorphoDiTa":  # this edition of its dictionary has no diacritics
        text = without_diacritics(text)
    words = text.split()[: PYNINI_WORDS if name == "pynini" else None]
    if name == "paradigms":
        import tvar

        lemmas = list(dict.fromkeys(map(tvar.load("cs").lemmatize, words)))[:10_000]
        paradigm, start = tvar.load("cs").paradigm, time.perf_counter()
        return sum(len(paradigm(lemma)) for lemma in lemmas) / (time.perf_counter() - start)
    run, start = PASSES[name](), time.perf_counter()
    run(words)
    return len(words) / (time.perf_counter() - start)


def rate(name: str, path: Path) -> float:
    command = [sys.executable, __file__, name, str(path)]
    return max(float(subprocess.check_output(command)) for _ in range(3))


def one_call(name: str, path: str) -> float:
    """Calls a second, for what is measured beside `lemmatize` or beside MorphoDiTa's generation."""
    import tvar

    cs, words = tvar.load("cs"), Path(path).read_text("utf-8").splitlines()
    if name == "MorphoDiTa generate":
        from ufal.morphodita import TaggedLemmasForms

        native, found = open_morphodita(), TaggedLemmasForms()

    def theirs(lemma: str) -> object:
        native.generate(lemma, "NN?P2", 0, found)
        return [form.form for word in found for form in word.forms]

    call = {
        "lemmatize": lambda word: cs.lemmatize(word),
        "check": lambda word: cs.check(word),
        "guess": lambda word: cs.lemmatize(word, guess=True),
        "ignore_diacritics": lambda word: cs.lemmatize(word, ignore_diacritics=True),
        "MorphoDiTa generate": theirs,
        "generate": lambda lemma: [form.form for form in cs.generate(lemma, CELL)],
        "inflect": lambda phrase: cs.inflect(phrase, CELL),
        "inflect a name": lambda name: cs.inflect(name, "Case=Voc"),
    }[name]
    if name in ("MorphoDiTa generate", "ignore_diacritics"):
        words = list(map(without_diacritics, words))
    start = time.perf_counter()
    for word in words:
        call(word)
    return len(words) / (time.perf_counter() - start)


def write_phrases(folder: Path) -> dict[str, Path]:
    """Common nouns, alone and after an adjective, and a list of people."""
    import mimesis
    import wordfreq

    import tvar

    cs, person = tvar.load("cs"), mimesis.Person(mimesis.Locale.CS, seed=1)
    firsts = (x for word in wordfreq.top_n_list("cs", 60_000) for x in cs.analyze(word)[:1])
    nouns = {x.lemma: x.feats for x in firsts if x.pos == "NOUN" and "Abbr" not in x.feats}
    lemmas, adjective = list(nouns)[:LEMMAS], {"Fem": "nová", "Neut": "nové"}
    samples = {
        "MorphoDiTa generate": lemmas,
        "generate": lemmas,
        "inflect": [f"{adjective.get(nouns[x].get('Gender'), 'nový')} {x}" for x in lemmas],
        "inflect a name": [person.full_name() for _ in range(NAMES)],
    }
    for name, lines in samples.items():
        (folder / name).write_text("\n".join(lines), "utf-8")
    return {name: folder / name for name in samples}


def compare(samples: dict[str, Path]) -> None:
    rates = {name: rate(name, path) for name, path in samples.items()}
    first = next(iter(rates))
    print(f"\n{'calls a second':24}{'':11}  × {first}")
    for name, own in rates.items():
        print(f"{name:24}{own:11,.0f}{own / rates[first]:9.3f}")


def seconds(command: list[str], path: Path | None = None, runs: int = 3) -> float:
    def once() -> float:
        with open(path or "/dev/null") as stdin:
            start = time.perf_counter()
            subprocess.run(command, stdin=stdin, stdout=subprocess.DEVNULL, check=True)
        return time.perf_counter() - start

    return min(once() for _ in range(runs))


def peak_megabytes(path: Path, times: int) -> float:
    """Asked of the process itself, since the peak of a child includes that of its parent."""
    code = (
        "import sys, tvar._cli.main as m; m.main(['analyze']);"
        "print(open('/proc/self/status').read().split('VmHWM:')[1].split()[0], file=sys.stderr)"
    )
    done = subprocess.run(
        [sys.executable, "-c", code],
        input=path.read_bytes() * times,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        check=True,
    )
    return int(done.stderr) / 1024


def write_samples(folder: Path) -> dict[Path, int]:
    """Tokens drawn by their frequency, and distinct words that both tvar and majka know."""
    import wordfreq

    import tvar

    chance, frequencies = random.Random(1), wordfreq.get_frequency_dict("cs")
    vocabulary = [word for word in wordfreq.top_n_list("cs", 300_000) if word.isalpha()]
    text = chance.choices(vocabulary, [frequencies[word] for word in vocabulary], k=TOKENS)
    majka, cs = open_majka(), tvar.load("cs")
    types = chance.sample(
        [word for word in vocabulary if majka.find(word) and cs.analyze(word)], TYPES
    )
    for name, words in (("text", text), ("types", types)):
        (folder / name).write_text("\n".join(words) + "\n", "utf-8")
    return {folder / "text": TOKENS, folder / "types": TYPES}


def report(folder: Path) -> None:
    samples = write_samples(folder)
    text, types = samples
    rows = {name: [rate(name, path) for path in samples] for name in PASSES}
    commands = {"tvar analyze": [*TVAR, "analyze"]}
    if shutil.which("hfst-optimized-lookup"):
        subprocess.run([*TVAR, "export", "-o", folder / "att"], check=True)
        convert = "hfst-txt2fst att | hfst-fst2fst --optimized-lookup-weighted -o hfstol"
        subprocess.run(convert, shell=True, cwd=folder, check=True)
        commands["hfst-optimized-lookup"] = ["hfst-optimized-lookup", str(folder / "hfstol")]
    for name, command in commands.items():
        rows[name] = [count / seconds(command, path) for path, count in samples.items()]
    print(f"{'words a second':24}{'text':>11}{'× majka':>9}{'types':>11}{'× majka':>9}")
    for name, rates in rows.items():
        pairs = zip(rates, rows["majka"], strict=True)
        print(f"{name:24}" + "".join(f"{own:11,.0f}{own / majka:9.2f}" for own, majka in pairs))
    forms = rate("paradigms", types)
    print(f"paradigms: {forms:,.0f} forms a second, {forms / rows['majka'][1]:.1f} × majka")
    bare = seconds([sys.executable, "-c", "pass"], runs=10)
    first = seconds([sys.executable, "-c", "import tvar; tvar.load().analyze('slovo')"], runs=10)
    whole = seconds([*TVAR, "analyze", "slovo"], runs=10)
    print(f"start: first word +{1000 * (first - bare):.0f} ms, command {1000 * whole:.0f} ms")
    for times in (2, 20):
        print(f"memory: {peak_megabytes(text, times):.0f} MB for {times * TOKENS:,} words")
    compare(dict.fromkeys(["lemmatize", "check", "guess", "ignore_diacritics"], text))
    compare(write_phrases(folder))


if __name__ == "__main__":
    if sys.argv[1:]:
        print((one_pass if sys.argv[1] in (*PASSES, "paradigms") else one_call)(*sys.argv[1:]))
    else:
        with tempfile.TemporaryDirectory() as scratch:
            report(Path(scratch))

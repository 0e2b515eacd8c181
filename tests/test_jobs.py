"""`--jobs` gives what one job gives, and ends as cleanly."""

import contextlib
import os
import signal
import subprocess
import sys
import threading
from argparse import Namespace
from itertools import cycle
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import FORMAT_2, ROOT, run_tvar

from tvar._cli.jobs import Jobs
from tvar._cli.options import _job_count
from tvar._io.errors import TvarError
from tvar._text.replaying import Past
from tvar._text.restoring import REMEMBERED_SENTENCES
from tvar._text.sources import SourceTagger

COMMANDS = ["tag", "spell", "diacritics", "verbalize"]
# The command with a start method, and with pieces so small that a short text makes many tasks.
DRIVER = (
    "import multiprocessing, signal, sys, tvar._io.decoding as d, tvar._cli.main as m;"
    # A shell's background job would hand down an order to ignore it.
    "signal.signal(signal.SIGINT, signal.default_int_handler);"
    "multiprocessing.set_start_method(sys.argv[1]); d._CHUNK_BYTES = 97;"
    "sys.exit(m.main(sys.argv[2:]))"
)
PARTS = [
    *["Přišel prof. Novák s 5 psy.", "Rekl, ze prijde ze skoly.", "Ma byt.", "To je pas."],
    *["Šli by\njsme na na hrad.", "„Kdo?“ ptal se 3. května.", "Stojí 10 000 Kč, tj. dost."],
    *["ahoj jak se mas.", "viz str. 5", "V. Novák", "je-li", "bichom", "Karel IV.", "…", ":-)"],
    *["\n```\nkod bez konce. Rekl ze\n\nprijde\n```\n", "<b\nclass='x'>", "z\u030cena", "č. 2."],
]
GAPS = [" ", " ", " ", "\n", "\n\n", "", "\u00a0", "\u00ad", " \u200b\t"]
TEXT = "".join(part + gap for part, gap in zip(PARTS * 4, cycle(GAPS)))
SENTENCE = "Rekl bichom, ze ma 5 psu. Přišel s 2 ženami.\n"
TREEBANK = (ROOT / "training" / "cs-everyday.conllu").read_text("utf-8")
CONLLU = "".join(each + "\n\n" for each in TREEBANK.split("\n\n")[:20])

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="looks for processes in /proc")
start_methods = pytest.mark.parametrize("method", ["fork", "spawn"])


def command_line(*arguments, method="fork"):
    return [sys.executable, "-c", DRIVER, method, *map(str, arguments)]


def as_with_one_job(*arguments, method="fork"):
    one, two = (
        subprocess.run(command_line(*arguments, "--jobs", n, method=method), capture_output=True)
        for n in (1, 2)
    )
    assert (two.returncode, two.stdout, two.stderr) == (one.returncode, one.stdout, one.stderr)
    assert two.stdout
    return two.returncode, two.stdout.decode(), two.stderr.decode()


@pytest.fixture
def saved(tmp_path):
    def save(text, name="text.txt"):
        (tmp_path / name).write_text(text, "utf-8")
        return tmp_path / name

    return save


def stages(cs):
    """What each command does by sentences, with its tokenizer and its context."""
    tools, rewriter = cs._text, cs._speech.rewriter((), False)

    def tag(chunks, _):
        return SourceTagger(tools).from_text(chunks)

    def verbalize(chunks, offset):
        return ((offset + x.start, x.new_text) for x in rewriter.replacements(chunks))

    def restore(chunks, _):
        return tools.restored(chunks)

    yield tag, tools.tokenizer, 1
    yield verbalize, tools.tokenizer, 1
    yield restore, tools.restoring_tokenizer, REMEMBERED_SENTENCES


@settings(max_examples=30)
@given(st.randoms(use_true_random=True), st.integers(1, 400), st.sampled_from([9, 150, 2500]))
def test_the_cutting_does_not_change_the_output(cs, random, count, longest):
    parts = random.sample(PARTS, random.randint(2, len(PARTS)))
    text = "".join(random.choice(parts) + random.choice(GAPS) for _ in range(min(count, longest)))
    chunks, rest = [], text
    while rest:
        size = random.randint(1, longest)
        chunks, rest = [*chunks, rest[:size]], rest[size:]
    for work, tokenizer, context in stages(cs):
        past, results = Past(), []
        for chunk in chunks:
            results += past.resumed(work, [chunk], False)
            past = past.followed_by(chunk, tokenizer, context)
        results += past.resumed(work, [], True)
        assert results == list(work([text], 0))


@pytest.mark.parametrize("unit", [SENTENCE, "ahoj jak se mas. ", "bez konce ", "řádek\n\n"])
def test_little_is_replayed(cs, unit):
    past = Past()
    for _ in range(5):
        past = past.followed_by(unit * 2000, cs._text.tokenizer, 1)
        assert len("".join(past.chunks)) < len(unit) * 1100


@start_methods
@pytest.mark.parametrize("command", COMMANDS)
def test_several_files_with_own_words(saved, command, method):
    extra = saved("vlogerka >matka\n", "own.tvar")
    files = saved(TEXT), saved("", "empty.txt"), saved("Vidim 2 vlogerky bichom", "last.txt")
    status, _, errors = as_with_one_job(command, "--extra", extra, *files, method=method)
    assert (status, errors) == (command == "spell", "")


@pytest.mark.parametrize("command", COMMANDS)
def test_lines(saved, command):
    as_with_one_job(command, "--lines", saved(TEXT))


@pytest.mark.parametrize(
    ("arguments", "text"),
    [
        (["tag"], CONLLU),
        (["tag", "--from", "tokens"], TEXT.replace(" ", "\n")),
        (["tag", "--format", "jsonl"], TEXT.replace("\n", " ")),
        (["tag", "--model", FORMAT_2 / "verb.tagger"], TEXT),
        (["verbalize", "--offsets"], TEXT),
        (["verbalize", "--inverse"], "zaplatil dvanáct korun padesát haléřů " * 30),
    ],
    ids=["conllu", "tokens", "one line", "model", "offsets", "inverse"],
)
def test_other_input_and_options(saved, arguments, text):
    assert as_with_one_job(*arguments, saved(text))[0] == 0


def test_sentences_are_numbered_through_the_files(saved):
    files = saved(SENTENCE * 10), saved(CONLLU, "given.conllu"), saved(SENTENCE, "last.txt")
    lines = run_tvar("tag", "-j", 2, *files)[1].splitlines()
    numbers = [line for line in lines if line.startswith("# sent_id")]
    assert numbers[:20] + numbers[-2:] == [f"# sent_id = {n}" for n in range(1, 23)]


def borders(tokenizer, chunks, offset):
    return ((offset + each[0].start, os.getpid()) for each in tokenizer.sentences(chunks))


def test_text_without_spaces_is_left_to_the_parent(cs, monkeypatch):
    monkeypatch.setattr("tvar._text.replaying._LONGEST_REPLAY", 5000)
    chunks, tokenizer = [SENTENCE, *["pes," * 500] * 5, SENTENCE], cs._text.tokenizer
    results = []
    with Jobs(lambda _: tokenizer, Namespace(jobs=2)) as jobs:
        jobs.text(borders, chunks, results.append, tokenizer)
    assert [start for start, _ in results] == [start for start, _ in borders(tokenizer, chunks, 0)]
    assert results[0][1] != results[-1][1] == os.getpid()


@pytest.mark.parametrize("command", COMMANDS)
def test_what_precedes_an_error_is_printed(saved, command):
    path = saved(SENTENCE * 30 + "\0")
    status, _, errors = as_with_one_job(command, path)
    assert (status, errors) == (2, f"tvar: {path}:31: a NUL byte: this is binary data, not text\n")


def test_an_error_in_conllu(saved):
    path = saved(CONLLU + "1\tpes\n")
    status, output, errors = as_with_one_job("tag", path)
    assert (status, output.count("\n\n")) == (2, 20)
    assert errors.startswith(f"tvar: {path}:{len(CONLLU.splitlines()) + 1}: not CoNLL-U")


@pytest.mark.parametrize("value", ["-1", "two", "1.5", "", "257", "9" * 5000])
def test_a_bad_number(value):
    status, _, errors = run_tvar("tag", "--jobs", value)
    assert (status, errors.count("\n")) == (2, 1)
    assert "--jobs: expected a number from 1 to 256, or 0 for all cores" in errors


def test_zero_is_the_cores_that_may_be_used(monkeypatch):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: {0, 4, 5}, raising=False)
    assert _job_count("0") == 3


def checked(_, number):
    if number < 0:
        raise TvarError("negative")
    return number


def test_work_in_flight_is_bounded():
    results = []
    with Jobs(repr, Namespace(jobs=2)) as jobs:
        for number in range(200):
            jobs.each(checked, [number], results.append)
            assert number - len(results) < 6
    assert results == list(range(200))


def test_nothing_follows_the_error_of_a_worker():
    results = []
    with pytest.raises(TvarError, match="negative"), Jobs(repr, Namespace(jobs=2)) as jobs:
        for batch in [1], [2, -1, 3], [4]:
            jobs.each(checked, batch, results.append)
    assert results == [1, 2]


class DiesWhileAnswering:
    def __reduce__(self):
        # By the time that this fires, the answer is being written, and is far from its end.
        threading.Thread(target=self.die).start()
        return bytes, (bytes(50_000_000),)

    def die(self):
        main = threading.main_thread().ident
        while sys._current_frames()[main].f_code.co_name != "_send":
            pass
        os.kill(os.getpid(), signal.SIGKILL)


def dying(*_):
    return DiesWhileAnswering()


@on_linux
def test_a_worker_that_dies_in_the_middle_of_an_answer():
    with pytest.raises(TvarError, match="was killed"), Jobs(repr, Namespace(jobs=2)) as jobs:
        jobs.each(dying, [1], len)


@contextlib.contextmanager
def answering(command, method="fork"):
    """A command that has begun to answer, while its input is still open."""
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    line = command_line(command, "--jobs", 2, method=method)
    with subprocess.Popen(line, start_new_session=True, bufsize=0, **pipes) as process:
        watchdog = threading.Timer(120, os.killpg, [process.pid, signal.SIGKILL])
        watchdog.start()
        try:
            process.stdin.write(SENTENCE.encode() * 2)
            assert process.stdout.readline()
            yield process
            assert watchdog.is_alive()
        finally:
            watchdog.cancel()
            process.kill()


def ending(process, more=None):
    """The pipes end only when every process that shares them has, so this waits for orphans."""
    errors = process.communicate(more)[1].decode()
    return process.returncode, errors


@pytest.mark.parametrize("command", COMMANDS)
def test_a_pipe_streams(command):
    with answering(command) as process:
        assert ending(process) == (command == "spell", "")


@start_methods
def test_ctrl_c(method):
    with answering("tag", method) as process:
        os.killpg(process.pid, signal.SIGINT)
        assert process.wait() == 130
        assert ending(process) == (130, "")


@start_methods
def test_a_closed_pipe(method):
    with answering("tag", method) as process:
        process.stdout.close()
        with contextlib.suppress(BrokenPipeError):
            process.stdin.write(SENTENCE.encode() * 5)
        assert (process.wait(), process.stderr.read()) == (0, b"")


def test_workers_end_with_a_killed_parent():
    with answering("tag") as process:
        process.kill()
        assert ending(process) == (-signal.SIGKILL, "")


@on_linux
@start_methods
def test_a_dead_worker(method):
    with answering("tag", method) as process:
        children = Path(f"/proc/{process.pid}/task/{process.pid}/children")
        if not children.exists():
            pytest.skip("this kernel does not list children")
        os.kill(int(children.read_text().split()[-1]), signal.SIGKILL)
        status, errors = ending(process, SENTENCE.encode() * 100)
        assert (status, errors.count("\n")) == (2, 1)
        assert errors.startswith("tvar: a worker process was killed")

"""One language in several threads and processes."""

import multiprocessing
import pickle
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import dask.bag
import pytest
from dask.distributed import Client

import tvar

LEMMAS = {"psů": "pes", "šla": "jít", "lepšího": "dobrý", "Praze": "Praha", "dětmi": "dítě"}


def mapping_of(language):
    """The permissions with which this process has the file mapped."""
    language.analyze("pes")
    lines = Path("/proc/self/maps").read_text().splitlines()
    return {line.split()[1] for line in lines if line.endswith(str(language.path.resolve()))}


def test_a_pickle_is_a_small_reference(cs, toy_path):
    assert len(pickle.dumps(cs)) < 100
    assert str(cs.path.parent).encode() not in pickle.dumps(cs)
    assert pickle.loads(pickle.dumps(cs)) is pickle.loads(pickle.dumps(cs))
    assert pickle.loads(pickle.dumps(tvar.load(toy_path))).lemmatize("matce") == "matka"


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_multiprocessing(cs, method):
    with multiprocessing.get_context(method).Pool(2) as pool:
        assert pool.map(cs.lemmatize, LEMMAS) == list(LEMMAS.values())
        assert [found[0].lemma for found in pool.map(cs.analyze, LEMMAS)] == list(LEMMAS.values())
        if sys.platform == "linux":
            assert pool.apply(mapping_of, [cs]) == {"r--s"}


def test_dask(cs):
    with Client(n_workers=2, threads_per_worker=2, processes=True, dashboard_address=None):
        words = dask.bag.from_sequence(list(LEMMAS) * 20, npartitions=8)
        counts = words.map(cs.lemmatize).frequencies().compute()
    assert dict(counts) == dict.fromkeys(LEMMAS.values(), 20)


def test_threads_fill_the_tables_together(cs):
    """A language that is fresh makes its tables while the threads use them."""
    words = [
        form.form for lemma in ["dobrý", "jít", "pes", "on", "dělat"] for form in cs.paradigm(lemma)
    ]

    def work(language):
        return [(language.analyze(word), language.paradigm(word)) for word in words]

    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-6)
    try:
        with ThreadPoolExecutor(8) as pool:
            results = list(pool.map(work, [tvar.load("cs")] * 8))
    finally:
        sys.setswitchinterval(interval)
    assert results == [work(cs)] * 8

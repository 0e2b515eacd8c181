"""Holds `tvar serve` under load on the loopback address. Memory is read as Linux reports it.

Then it measures what large batches do to a small request.
"""

from __future__ import annotations

import argparse
import contextlib
import http.client
import json
import random
import re
import subprocess
import sys
import time
from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from urllib.parse import urlsplit

import tvar

Request = tuple[str, dict[str, object]]
# The status, or 0 if the connection failed, and the seconds.
Outcome = tuple[int, float]

WARM_UP_SECONDS = 60
RIVAL_SECONDS = 5
LEMMAS = "dělat nést psát voda led dům učit hlava stát vidět ruka malý dobrý země práce"


class Workload:
    """The words are the forms of a few large families, so that requests seldom repeat."""

    def __init__(self) -> None:
        cs = tvar.load("cs")
        self.lemmas = sorted({link.derived for x in LEMMAS.split() for link in cs.nest(x)})
        self.forms = sorted({form.form for lemma in self.lemmas for form in cs.paradigm(lemma)})

    def text(self, chance: random.Random, words: int) -> str:
        return " ".join(chance.choices(self.forms, k=words)).capitalize() + "."

    def misspelt(self, chance: random.Random) -> str:
        word = chance.choice(self.forms)
        at = chance.randrange(len(word))
        return word[:at] + chance.choice("aeiklmnorst") + word[at + 1 :]

    def mixed(self, chance: random.Random) -> Request:
        words, lemmas = chance.choices(self.forms, k=10), chance.choices(self.lemmas, k=10)
        text, number = self.text(chance, 12), chance.randrange(10**6)
        requests: list[Request] = [
            ("analyze", {"items": words}),
            ("lemmatize", {"items": words}),
            ("generate", {"items": lemmas, "feats": "Case=Gen|Number=Plur"}),
            ("inflect", {"items": lemmas[:1], "feats": "Case=Loc"}),
            ("annotate", {"items": [text]}),
            ("suggest", {"items": [self.misspelt(chance)]}),
            ("add_diacritics", {"items": ["Zitra pujdeme do skoly."]}),
            ("spell_number", {"items": [number]}),
            ("verbalize", {"items": [f"Přijel s {number} lidmi."]}),
            ("terms", {"items": [text]}),
            ("nest", {"items": lemmas[:1]}),
        ]
        return chance.choice(requests)

    def filling(self, chance: random.Random) -> Request:
        """Large batches, which soon fill the workers' caches."""
        texts = [f"Přijel s {chance.randrange(10**6)} lidmi." for _ in range(300)]
        prose = [self.text(chance, 20) for _ in range(200)]
        requests: list[Request] = [
            ("verbalize", {"items": texts}),
            ("annotate", {"items": prose}),
            ("terms", {"items": prose}),
            self.mixed(chance),
        ]
        return chance.choice(requests)

    def small(self, chance: random.Random) -> Request:
        return "analyze", {"items": [chance.choice(self.forms)]}

    def spelling(self, chance: random.Random) -> Request:
        return "suggest", {"items": [self.misspelt(chance) for _ in range(1000)]}

    def tagging(self, chance: random.Random) -> Request:
        return "annotate", {"items": [self.text(chance, 20) for _ in range(1000)]}


@contextlib.contextmanager
def service() -> Iterator[tuple[int, str]]:
    """Its process and its address."""
    command = [sys.executable, "-m", "tvar", "serve", "--host", "127.0.0.1", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        assert process.stdout
        try:
            yield process.pid, urlsplit(process.stdout.readline().split()[-1]).netloc
        finally:
            process.terminate()


def megabytes(pid: int) -> float:
    """Of the service and its workers, with a page that they share counted once."""
    children = Path(f"/proc/{pid}/task/{pid}/children").read_text().split()
    reports = "".join(Path(f"/proc/{x}/smaps_rollup").read_text() for x in [pid, *children])
    return sum(map(int, re.findall(r"^Pss: +(\d+)", reports, re.MULTILINE))) * 1024 / 1e6


def client(
    address: str, seconds: float, make: Callable[[random.Random], Request], seed: int
) -> list[Outcome]:
    chance, end, outcomes = random.Random(seed), time.monotonic() + seconds, []
    with contextlib.closing(http.client.HTTPConnection(address, timeout=60)) as connection:
        while time.monotonic() < end:
            path, content = make(chance)
            body, start = json.dumps(content).encode(), time.monotonic()
            try:
                connection.request("POST", f"/{path}", body, {"Content-Type": "application/json"})
                response = connection.getresponse()
                response.read()
                status = response.status
            except (OSError, http.client.HTTPException):
                connection.close()
                status = 0
            outcomes.append((status, time.monotonic() - start))
    return outcomes


def summary(outcomes: list[Outcome]) -> str:
    errors = Counter(status for status, _ in outcomes if status != 200)
    times = sorted(1000 * seconds for _, seconds in outcomes)
    return (
        f"{len(times):,} requests, {errors.total()} errors{f' {dict(errors)}' if errors else ''}, "
        f"median {times[len(times) // 2]:.1f} ms, "
        f"99th percentile {times[len(times) * 99 // 100]:.1f} ms"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--clients", type=int, default=32)
    parser.add_argument("--seconds", type=float, default=60)
    arguments = parser.parse_args()
    count, work = arguments.clients, Workload()
    with service() as (pid, address), ThreadPoolExecutor(max(count, 4)) as threads:

        def load(
            seconds: float, make: Callable[[random.Random], Request], seeds: range
        ) -> list[Outcome]:
            clients = threads.map(partial(client, address, seconds, make), seeds)
            return [outcome for outcomes in clients for outcome in outcomes]

        print(f"memory: {megabytes(pid):.0f} MB at the start")
        load(WARM_UP_SECONDS, work.filling, range(4))
        load(RIVAL_SECONDS, work.mixed, range(count))
        before, start = megabytes(pid), time.monotonic()
        outcomes = load(arguments.seconds, work.mixed, range(count, 2 * count))
        print(f"{count} clients: {summary(outcomes)}")
        print(f"rate: {len(outcomes) / (time.monotonic() - start):,.0f} requests a second")
        print(f"memory: {before:.0f} MB after the warm-up, {megabytes(pid):.0f} MB at the end")

        briefly = partial(client, address, RIVAL_SECONDS)
        print(f"one word alone: {summary(briefly(work.small, 0))}")
        for large in work.spelling, work.tagging:
            for rivals in 1, 4:
                batches = threads.map(partial(briefly, large), range(rivals))
                small = summary(briefly(work.small, 0))
                print(f"one word beside {rivals} × {large.__name__}: {small}")
                print(f"  the batches: {summary([x for each in batches for x in each])}")


if __name__ == "__main__":
    main()

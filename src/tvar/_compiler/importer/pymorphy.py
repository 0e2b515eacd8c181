"""Reads a compiled dictionary of pymorphy: a DAWG of forms, and the tables that they point to."""

from __future__ import annotations

import json
import re
import struct
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

from tvar._compiler.importer.wordlist import Forms, Labels, Listed, Row, WordList
from tvar._io.errors import Location, TvarError, reporting

# After each form: its table, and its place there. The lemma is first.
_RECORD = ">HH"


def pymorphy_dictionary(path: Path) -> WordList:
    """`path` is its `words.dawg`. The number of an entry stands for a line."""
    try:
        import dawg
    except ImportError:
        raise TvarError(f"reading {path} needs the package DAWG2") from None
    try:
        with reporting("read", path):
            tables = list(_tables(path.parent))
            records = dawg.RecordDAWG(_RECORD).load(str(path)).iteritems()
        lemmas = [(form, tables[table]) for form, (table, place) in records if not place]
    except (ValueError, LookupError, TypeError, struct.error) as error:
        raise TvarError(f"{path} is not of a pymorphy dictionary: {error}") from None
    forms = {
        Listed(Location(str(path), number), lemma, (), table.rows[0].labels): table
        for number, (lemma, table) in enumerate(lemmas, 1)
    }
    return WordList(list(forms), forms.__getitem__, is_tagged=True)


def _tables(folder: Path) -> Iterator[Forms]:
    def loaded(name: str) -> Any:
        return json.loads((folder / name).read_bytes())

    meta = dict(loaded("meta.json"))
    prefixes, ends = meta["compile_options"]["paradigm_prefixes"], loaded("suffixes.json")
    tags = loaded(meta["gramtab_formats"]["opencorpora-int"])

    @cache
    def labels(tag: int) -> Labels:
        return tuple(re.split("[ ,]", tags[tag]))

    numbers = [x for (x,) in struct.iter_unpack("<H", (folder / "paradigms.array").read_bytes())]
    at = 1
    for _ in range(numbers[0]):
        # A table is its length, and then all its ends, all its tags and all its prefixes.
        size = numbers[at] // 3
        columns = (numbers[at + 1 + i * size : at + 1 + (i + 1) * size] for i in range(3))
        rows = [Row(prefixes[p], ends[e], labels(t)) for e, t, p in zip(*columns, strict=True)]
        yield Forms(len(rows[0].end), tuple(rows))
        at += 1 + numbers[at]

"""Imports follow the flow that docs/architecture.md draws."""

import ast
import re

import pytest
from support import ROOT

SOURCE = ROOT / "src" / "tvar"
# A part may import those in the rows above its own.
ROWS = [
    {"_io"},
    {"_format"},
    {"_grammar", "_automaton"},
    {"_core"},
    {"_phrases", "_derivation", "_text"},
    {"_numbers", "_compiler"},
    {"_speech"},
    {"_workbench", "_interop"},
    {"_language"},
    {"_service"},
    {"_cli"},
]


def imported_parts(path):
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.ImportFrom) and node.module.startswith("tvar._"):
            yield node.module.split(".")[1]


def test_every_part_has_its_row():
    parts = {path.stem for path in SOURCE.glob("_[a-z]*")}
    assert parts == set.union(*ROWS)


@pytest.mark.parametrize(
    ("row", "part"), [(i, p) for i, row in enumerate(ROWS) for p in sorted(row)]
)
def test_a_part_imports_only_what_it_stands_on(row, part):
    paths = [*(SOURCE / part).rglob("*.py"), *SOURCE.glob(f"{part}.py")]
    imported = {name for path in paths for name in imported_parts(path)}
    assert imported <= set.union({part}, *ROWS[:row])


def test_the_commands_use_no_private_attribute():
    nodes = (n for p in (SOURCE / "_cli").glob("*.py") for n in ast.walk(ast.parse(p.read_bytes())))
    private = [
        ast.unparse(node)
        for node in nodes
        if isinstance(node, ast.Attribute) and node.attr[0] == "_" and node.attr[1] != "_"
    ]
    assert [name for name in private if not name.startswith("self.")] == []


def test_the_code_names_no_language():
    names = re.compile("czech|slovak|russian|german|french", re.IGNORECASE)
    suffixes = (".py", ".pyi", ".pyx", ".pxd", ".pxi", ".js", ".html", ".import", ".tagset")
    paths = [path for path in SOURCE.rglob("*") if path.suffix in suffixes]
    assert [path.name for path in paths if names.search(path.read_text("utf-8"))] == []

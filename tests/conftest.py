import pytest
from hypothesis import settings
from support import FORMAT_1, HEADER

import tvar
from tvar._compiler.build import build

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def cs():
    return tvar.load("cs")


@pytest.fixture(scope="session")
def toy_path(tmp_path_factory):
    """The toy description, compiled by today's compiler."""
    path = tmp_path_factory.mktemp("toy") / "toy.fst"
    build(FORMAT_1 / "description", path, lambda message: None, FORMAT_1 / "toy.dic")
    return path


@pytest.fixture
def describe(tmp_path):
    """Writes a description whose own text starts at line 1 of words.tvar."""

    def write(text, rules=None):
        folder = tmp_path / "xx"
        folder.mkdir(exist_ok=True)
        (folder / "base.tvar").write_text(HEADER, "utf-8")
        (folder / "words.tvar").write_text(text, "utf-8")
        if rules is not None:
            (folder / "rules.import").write_text(rules, "utf-8")
        return folder

    return write

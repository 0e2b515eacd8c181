"""A language is a data-only wheel."""

import os
import shutil
import subprocess
import sys
import zipfile

import pytest
from support import FORMAT_2, ROOT, run_tvar

import tvar


def pack(folder, destination):
    script = ROOT / "tools" / "language_wheel.py"
    command = [sys.executable, script, folder, FORMAT_2 / "bg.fst", destination]
    return subprocess.run(command, capture_output=True, text=True, check=False)


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("dist")
    assert pack(FORMAT_2 / "bg", folder).returncode == 0
    [path] = folder.glob("tvar_bg-*-py3-none-any.whl")
    return path


@pytest.fixture(scope="module")
def installed(wheel):
    zipfile.ZipFile(wheel).extractall(wheel.parent / "site")
    return os.environ | {"PYTHONPATH": str(wheel.parent / "site")}


def test_it_holds_data_a_licence_and_a_notice(wheel):
    names = {name.rpartition("/")[2] for name in zipfile.ZipFile(wheel).namelist()}
    assert {"bg.fst", "bg.description.zip", "LICENSE", "NOTICE"} <= names
    assert not any(name.endswith(".py") for name in names)


def test_it_is_found_by_its_code(installed):
    assert {"bg", "cs", "ru"} <= set(run_tvar("languages", env=installed)[1].split())
    assert run_tvar("number", "--lang", "bg", "5", env=installed) == (0, "пет\n", "")
    code = "import pickle, tvar; print(b'site' in pickle.dumps(tvar.load('bg')))"
    assert subprocess.check_output([sys.executable, "-c", code], env=installed) == b"False\n"


def test_every_listed_language_opens():
    assert {"cs", "ru"} <= set(tvar.languages())
    assert all(tvar.load(code).path.name == f"{code}.fst" for code in tvar.languages())


def test_a_missing_language_names_the_command():
    with pytest.raises(tvar.TvarError, match=r"available: .*cs.*'pip install tvar-bg'"):
        tvar.load("bg")


def test_czech_does_not_look_for_packages():
    code = (
        "import sys, tvar; tvar.load().analyze('pes'); print('importlib.metadata' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", code]) == b"False\n"


def test_another_licence_needs_its_text(tmp_path):
    folder = shutil.copytree(FORMAT_2 / "bg", tmp_path / "bg")
    (folder / "NOTICE").write_text("SPDX-License-Identifier: MPL-2.0\n", "utf-8")
    assert "LICENSE is missing; it must hold the text of MPL-2.0" in pack(folder, tmp_path).stderr
    (folder / "NOTICE").unlink()
    assert "cannot read" in pack(folder, tmp_path).stderr

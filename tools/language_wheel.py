"""Packs a compiled language as a data-only wheel: language_wheel.py fst/sk build/sk.fst dist"""

from __future__ import annotations

import argparse
import json
import re
import shutil
import sys
import tempfile
from pathlib import Path

from build import ProjectBuilder
from pyproject_hooks import quiet_subprocess_runner

import tvar
from tvar._core.compiled import CompiledLanguage
from tvar._core.locating import ENTRY_POINTS
from tvar._io.errors import reporting
from tvar._io.writing import write_atomically

PROJECT_LICENSE = Path(__file__).resolve().parents[1] / "LICENSE"
PYPROJECT = """
[build-system]
requires = ["setuptools>=77"]
build-backend = "setuptools.build_meta"

[project]
name = "tvar-{code}"
version = "{version}"
description = "The language '{code}' for tvar"
license = {licence}
license-files = ["LICENSE", "NOTICE"]
dependencies = ["tvar>={version}"]

[project.entry-points."{group}"]
{code} = "tvar_{code}"

[tool.setuptools]
packages = ["tvar_{code}"]
package-data = {{ "*" = ["{code}.*"] }}
"""


def licence_of(folder: Path) -> tuple[str, Path]:
    """Its SPDX expression, from the NOTICE, and its text: the folder's own, or else tvar's."""
    with reporting("read", folder / "NOTICE"):
        notice = (folder / "NOTICE").read_text("utf-8", "replace")
    named = re.search(r"^SPDX-License-Identifier: *(\S.*?)\s*$", notice, re.MULTILINE)
    if (folder / "LICENSE").is_file():
        return named[1] if named else f"LicenseRef-tvar-{folder.name}", folder / "LICENSE"
    if named and not named[1].startswith("GPL-3.0"):
        raise tvar.TvarError(f"{folder}/LICENSE is missing; it must hold the text of {named[1]}")
    return named[1] if named else "GPL-3.0-or-later", PROJECT_LICENSE


def pack(folder: Path, dictionary: Path, destination: Path) -> Path:
    compiled = CompiledLanguage(dictionary)
    code, (licence, licence_text) = compiled.code, licence_of(folder)
    if dictionary.name != f"{code}.fst" or not (code.isascii() and code.isalpha()):
        raise tvar.TvarError(f"{dictionary} holds {code!r}; it must be CODE.fst, all in letters")
    fields = {"version": tvar.__version__, "licence": json.dumps(licence), "group": ENTRY_POINTS}
    with tempfile.TemporaryDirectory() as name:
        project, package = Path(name), Path(name, f"tvar_{code}")
        package.mkdir()
        for path in compiled.paths:
            shutil.copyfile(path, package / Path(path).name)
        shutil.copyfile(folder / "NOTICE", project / "NOTICE")
        shutil.copyfile(licence_text, project / "LICENSE")
        (project / "pyproject.toml").write_text(PYPROJECT.format(code=code, **fields), "utf-8")
        builder = ProjectBuilder(project, runner=quiet_subprocess_runner)
        wheel = Path(builder.build("wheel", project / "dist"))
        write_atomically(destination / wheel.name, wheel.read_bytes())
    return destination / wheel.name


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("folder", "dictionary", "destination"):
        parser.add_argument(name, type=Path)
    try:
        print("wrote", pack(**vars(parser.parse_args())))
    except tvar.TvarError as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()

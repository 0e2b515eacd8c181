"""Builds the native modules, and then uses them to compile the languages that tvar holds.

A source distribution carries the compiled files, so building from it needs no pynini.
"""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.command.sdist import sdist

# build/ itself is for transducers.
SCRATCH = "build/setuptools"
DATA = Path("tvar", "data")
# The other folders of fst/, and the whole of Russian, become packages of their own.
LANGUAGES = {"cs": Path("fst", "cs"), "ru": Path("fst", "ru", "core")}
IS_PRECOMPILED = Path("src", DATA).is_dir()
# Set by the Makefile, which compiles them in the open after installing.
NEEDS_LANGUAGES = not (IS_PRECOMPILED or os.environ.get("TVAR_SKIP_LANGUAGES"))


class BuildWithTransducers(build_ext):
    def run(self) -> None:
        super().run()
        if not NEEDS_LANGUAGES:
            return
        in_checkout = self.inplace or self.editable_mode
        if in_checkout:
            library, folder = Path("src").resolve(), Path("build")
        else:
            self.run_command("build_py")
            library = Path(self.build_lib).resolve()
            folder = library / DATA
        search_path = filter(None, [str(library), os.environ.get("PYTHONPATH")])
        environment = os.environ | {"PYTHONPATH": os.pathsep.join(search_path)}
        for code, source in LANGUAGES.items():
            is_part = in_checkout and source.name != code
            output = (folder / source.name if is_part else folder) / f"{code}.fst"
            # In a checkout, `make` keeps them up to date from here on.
            if not (in_checkout and output.exists()):
                command = ["-m", "tvar", "compile", source, "--output", output]
                subprocess.run([sys.executable, "-B", *command], env=environment, check=True)


class SourceWithTransducers(sdist):
    def make_release_tree(self, base_dir: str, files: list[str]) -> None:
        super().make_release_tree(base_dir, [f for f in files if not f.startswith(SCRATCH)])
        library = "src"
        if not IS_PRECOMPILED:
            self.run_command("build_ext")
            library = self.get_finalized_command("build_ext").build_lib
        shutil.rmtree(Path(base_dir, "src", DATA), ignore_errors=True)
        shutil.copytree(Path(library, DATA), Path(base_dir, "src", DATA))


def compile_extra() -> list[str]:
    return json.loads(
        re.search("^compile = (.*)", Path("pyproject.toml").read_text("utf-8"), re.M)[1]
    )


NATIVE = [
    # Debugging symbols would be four fifths of each.
    Extension(
        f"tvar.{source.parent.name}.{source.stem}", [source.as_posix()], extra_compile_args=["-g0"]
    )
    for source in sorted(Path("src/tvar").glob("*/*.pyx"))
]

setup(
    setup_requires=compile_extra() if NEEDS_LANGUAGES else [],
    ext_modules=cythonize(NATIVE, build_dir=SCRATCH),
    cmdclass={"build_ext": BuildWithTransducers, "sdist": SourceWithTransducers},
    options={"build": {"build_base": SCRATCH, "parallel": os.cpu_count()}},
)

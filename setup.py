"""Builds the native lookup, and then uses it to run the compiler on fst/cs."""

import os
import subprocess
import sys
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

# build/ itself is for transducers.
SCRATCH = "build/setuptools"


class BuildWithTransducer(build_ext):
    def run(self) -> None:
        super().run()
        if self.inplace or self.editable_mode:
            # A checkout reads build/cs.fst, which `make` keeps up to date from here on.
            library, output = Path("src").resolve(), Path("build/cs.fst")
            if output.exists():
                return
        else:
            self.run_command("build_py")
            library = Path(self.build_lib).resolve()
            output = library / "tvar" / "data" / "cs.fst"
        search_path = filter(None, [str(library), os.environ.get("PYTHONPATH")])
        subprocess.run(
            [sys.executable, "-B", "-m", "tvar", "compile", "fst/cs", "--output", str(output)],
            env=os.environ | {"PYTHONPATH": os.pathsep.join(search_path)},
            check=True,
        )


setup(
    ext_modules=cythonize(
        [Extension("tvar._automaton.walk", ["src/tvar/_automaton/walk.pyx"])], build_dir=SCRATCH
    ),
    cmdclass={"build_ext": BuildWithTransducer},
    options={"build": {"build_base": SCRATCH}},
)

"""Builds the native lookup, and then uses it to run the compiler on each folder of fst/."""

import os
import subprocess
import sys
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

# build/ itself is for transducers.
SCRATCH = "build/setuptools"


class BuildWithTransducers(build_ext):
    def run(self) -> None:
        super().run()
        in_checkout = self.inplace or self.editable_mode
        if in_checkout:
            library, folder = Path("src").resolve(), Path("build")
        else:
            self.run_command("build_py")
            library = Path(self.build_lib).resolve()
            folder = library / "tvar" / "data"
        search_path = filter(None, [str(library), os.environ.get("PYTHONPATH")])
        environment = os.environ | {"PYTHONPATH": os.pathsep.join(search_path)}
        for description in sorted(Path("fst").glob("*/language.tvar")):
            output = folder / f"{description.parent.name}.fst"
            # In a checkout, `make` keeps them up to date from here on.
            if not (in_checkout and output.exists()):
                command = ["-m", "tvar", "compile", description.parent, "--output", output]
                subprocess.run([sys.executable, "-B", *command], env=environment, check=True)


NATIVE = [
    Extension(f"tvar._automaton.{source.stem}", [str(source)])
    for source in sorted(Path("src/tvar/_automaton").glob("*.pyx"))
]

setup(
    ext_modules=cythonize(NATIVE, build_dir=SCRATCH),
    cmdclass={"build_ext": BuildWithTransducers},
    options={"build": {"build_base": SCRATCH}},
)

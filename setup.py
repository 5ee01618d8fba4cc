"""Compiles the Cython modules, and the bundle by the same code as `spacy project run build`."""

import multiprocessing
import os
import subprocess
import sys
from importlib import import_module
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.command.build_py import build_py

BUNDLE = Path("spacy_dekomp", "bundle", "de.bundle")
DECLARATIONS = Path("build", "declarations")


class BuildWithBundle(build_py):
    def run(self) -> None:
        super().run()
        # An editable install reads the package from the checkout.
        target = BUNDLE if self.editable_mode else Path(self.build_lib, BUNDLE)
        command = [sys.executable, "-m", "spacy_dekomp.compiler", "assets", str(target)]
        subprocess.run(command, check=True)


class BuildKeepingModules(build_ext):
    def run(self) -> None:
        # pip builds in a new folder each time, which would compile every module again.
        if self.editable_mode:
            self.build_lib = str(Path("build", "editable"))
        self.parallel = os.cpu_count()
        super().run()


sys.path.insert(0, str(Path(__file__).parent))
import_module("spacy_dekomp.bundle.declarations").write(DECLARATIONS)
# Debugging symbols would take most of the compiler's time, and of a wheel's size.
flags = [] if sys.platform == "win32" or "CFLAGS" in os.environ else ["-O3", "-g0"]
setup(
    cmdclass={"build_py": BuildWithBundle, "build_ext": BuildKeepingModules},
    ext_modules=cythonize(
        Extension("*", ["spacy_dekomp/**/*.pyx"], extra_compile_args=flags),
        build_dir="build",
        # Any other way to start a process would run this file again.
        nthreads=os.cpu_count() if multiprocessing.get_start_method() == "fork" else 0,
        include_path=[str(DECLARATIONS)],
        # Pickles must not name compiled classes.
        compiler_directives={
            "language_level": 3,
            "cdivision": True,
            "auto_pickle": False,
            "binding": False,
        },
    ),
)

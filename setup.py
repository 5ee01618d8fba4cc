"""Compiles the Cython modules, and the bundle by the same code as `spacy project run build`."""

import subprocess
import sys
from pathlib import Path

from Cython.Build import cythonize
from setuptools import setup
from setuptools.command.build_py import build_py

BUNDLE = Path("spacy_dekomp", "bundle", "de.bundle")


class BuildWithBundle(build_py):
    def run(self) -> None:
        super().run()
        # An editable install reads the package from the checkout.
        target = BUNDLE if self.editable_mode else Path(self.build_lib, BUNDLE)
        command = [sys.executable, "-m", "spacy_dekomp.compiler", "assets", str(target)]
        subprocess.run(command, check=True)


setup(
    cmdclass={"build_py": BuildWithBundle},
    ext_modules=cythonize("spacy_dekomp/**/*.pyx", build_dir="build"),
)

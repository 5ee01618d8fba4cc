"""Fuzz all compiled code under AddressSanitizer and UndefinedBehaviorSanitizer.

A copy of the package is compiled in a temporary folder. This needs Linux, and gcc with libasan.
"""

from __future__ import annotations

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from spacy_dekomp.bundle.container import SHIPPED

ROOT = Path(__file__).parent.parent
_IN_PACKAGE = Path("spacy_dekomp", "bundle", SHIPPED.name)
_FLAGS = (
    *("-O1", "-g", "-fno-omit-frame-pointer", "-fno-wrapv"),
    *("-fsanitize=address,undefined,float-cast-overflow", "-fno-sanitize-recover=all"),
)


def library(name: str) -> str:
    if not shutil.which("gcc"):
        sys.exit("The fuzz run needs gcc.")
    path = subprocess.check_output(["gcc", f"-print-file-name={name}"], text=True).strip()
    if not os.path.isabs(path):
        sys.exit(f"The fuzz run needs gcc's {name}.")
    return path


def build_copy(folder: Path) -> None:
    compiled = shutil.ignore_patterns("*.so", "*.c", "*.bundle*", "__pycache__")
    shutil.copytree(ROOT / "spacy_dekomp", folder / "spacy_dekomp", ignore=compiled)
    shutil.copy(ROOT / "setup.py", folder)
    command = [sys.executable, "setup.py", "--quiet", "build_ext", "--inplace"]
    flags = dict.fromkeys(("CFLAGS", "LDFLAGS"), " ".join(_FLAGS))
    subprocess.run(
        command,
        cwd=folder,
        env=os.environ | flags | {"CC": "gcc"},
        check=True,
        stdout=subprocess.DEVNULL,
    )


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m scripts.fuzz", description=__doc__)
    parser.add_argument("--minutes", type=float, default=10)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--bundle", type=Path, default=SHIPPED)
    options = parser.parse_args()
    if not options.minutes > 0:
        parser.error("--minutes must be more than 0.")
    if not options.bundle.is_file():
        parser.error(f"there is no bundle {options.bundle}; run `spacy project run build`.")
    environment = os.environ | {
        # spaCy throws C++ exceptions, whose library the sanitizer must find at its start.
        "LD_PRELOAD": f"{library('libasan.so')} {library('libstdc++.so')}",
        # Python's own allocator would hide overruns inside its pools.
        "PYTHONMALLOC": "malloc",
        # The interpreter does not free everything at exit.
        "ASAN_OPTIONS": "detect_leaks=0:abort_on_error=1:malloc_context_size=4",
        "UBSAN_OPTIONS": "print_stacktrace=1:abort_on_error=1",
        "PYTHONHASHSEED": "0",
    }
    with tempfile.TemporaryDirectory() as folder:
        print("Compiling with sanitizers.", flush=True)
        build_copy(Path(folder))
        shutil.copy(options.bundle, folder / _IN_PACKAGE)
        environment["PYTHONPATH"] = os.pathsep.join([folder, str(ROOT)])
        arguments = (options.bundle.resolve(), options.seed, 60 * options.minutes)
        command = [sys.executable, "-m", "scripts.fuzzing.cases", *map(str, arguments)]
        if subprocess.run(command, cwd=folder, env=environment).returncode:
            case = Path(folder, "case")
            where = f" in {case.read_text().strip()}" if case.exists() else ""
            sys.exit(f"The fuzz run with seed {options.seed} failed{where}.")


if __name__ == "__main__":
    main()

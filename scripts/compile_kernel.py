"""Compile the Cython modules in place, if one is older than its sources."""

from __future__ import annotations

import subprocess
import sys
import sysconfig
from importlib.util import find_spec
from pathlib import Path

_PACKAGE = Path("spacy_dekomp")


def _module(source: Path) -> Path:
    return source.with_suffix(sysconfig.get_config_var("EXT_SUFFIX"))


def is_stale(package: Path) -> bool:
    shared = [*package.rglob("*.px[di]"), *package.rglob("layout.py")]
    return any(
        not _module(source).exists()
        or _module(source).stat().st_mtime < max(path.stat().st_mtime for path in (source, *shared))
        for source in package.rglob("*.pyx")
    )


def main() -> None:
    if not is_stale(_PACKAGE):
        print("The kernel is up to date")
        return
    # The dev extra has the build tools. Without it, pip fetches them for this one build.
    own_tools = ["setup.py", "--quiet", "build_ext", "--inplace"]
    by_pip = ["-m", "pip", "install", "--quiet", "--no-deps", "--editable", "."]
    if status := subprocess.call([sys.executable, *(own_tools if find_spec("Cython") else by_pip)]):
        sys.exit(status)
    # A module that the change did not concern was left as it was.
    for source in _PACKAGE.rglob("*.pyx"):
        _module(source).touch()


if __name__ == "__main__":
    main()

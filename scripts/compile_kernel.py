"""Compile the Cython modules in place, if one is older than its sources."""

from __future__ import annotations

import subprocess
import sys
import sysconfig
from importlib.util import find_spec
from pathlib import Path


def is_stale(package: Path) -> bool:
    suffix = sysconfig.get_config_var("EXT_SUFFIX")
    # The kernel's constants come from the layout.
    included = [*package.rglob("*.px[di]"), *package.glob("bundle/layout.py")]
    shared = [path.stat().st_mtime for path in included]
    return any(
        not (module := source.with_suffix(suffix)).exists()
        or module.stat().st_mtime < max([source.stat().st_mtime, *shared])
        for source in package.rglob("*.pyx")
    )


def main() -> None:
    if not is_stale(Path("spacy_dekomp")):
        print("The kernel is up to date")
        return
    # The dev extra has the build tools. Without it, pip fetches them for this one build.
    own_tools = ["setup.py", "--quiet", "build_ext", "--inplace"]
    by_pip = ["-m", "pip", "install", "--quiet", "--no-deps", "--editable", "."]
    sys.exit(subprocess.call([sys.executable, *(own_tools if find_spec("Cython") else by_pip)]))


if __name__ == "__main__":
    main()

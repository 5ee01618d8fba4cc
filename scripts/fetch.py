"""Download the pinned source packages and check their SHA-256."""

from __future__ import annotations

import argparse
import sys
from pathlib import Path

from .sources.packages import DOWNLOADS, PACKAGES, SourceError


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m scripts.fetch", description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=DOWNLOADS)
    folder = parser.parse_args().folder
    try:
        for package in PACKAGES.values():
            package.fetch(folder)
            print(f"ok  {package.filename}")
    except SourceError as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()

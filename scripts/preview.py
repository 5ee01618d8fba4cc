"""Show what the edits under assets/ do to some words, without a full import or build."""

from __future__ import annotations

import argparse
import gc
import sys
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path

from spacy_dekomp import Analysis, DekompError
from spacy_dekomp.analysis import tokens
from spacy_dekomp.analysis.resources import Resources
from spacy_dekomp.bundle.container import SHIPPED

from .previewing.building import build
from .previewing.excerpt import Excerpt
from .snapshot import describe


def preview(words: Sequence[str], assets: Path, bundle: Path) -> Iterator[str]:
    built = Resources.open(bundle)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        edited = build(Excerpt(assets, words), Path(folder), built)
        for word in words:
            before, after = (
                describe(Analysis(word, tokens.best(r, word))) for r in (built, edited)
            )
            yield from [f"  {before}"] if before == after else [f"- {before}", f"+ {after}"]


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m scripts.preview", description=__doc__)
    parser.add_argument("words", nargs="+")
    gc.disable()
    try:
        print(*preview(parser.parse_args().words, Path("assets"), SHIPPED), sep="\n")
    except DekompError as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()

"""Write the readings of the commonest words to a file in git, so that a change shows as a diff."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Iterable, Iterator
from itertools import islice
from pathlib import Path

from spacy_dekomp import Analysis, Analyzer

from . import sources
from .importing.evidence import Corpus

SNAPSHOT = Path(__file__).parents[1] / "assets" / "snapshot.txt"
_SIZE = 20_000


def describe(analysis: Analysis) -> str:
    parts = "+".join(analysis.parts)
    return "\t".join([analysis.text, analysis.lemma, analysis.pos, parts, str(analysis.tree)])


def lines(words: Iterable[str]) -> list[str]:
    analyzer = Analyzer.load(cache_size=0)
    return [describe(analyzer.analyze(word)[0]) for word in words]


def stored() -> list[str]:
    return SNAPSHOT.read_text(encoding="utf-8").splitlines()


def _commonest() -> Iterator[str]:
    """The frequencies know no capitals and no ß, so the glosses decide on the spelling."""
    frequencies = sources.read("frequencies", sources.DOWNLOADS)
    evidence = Corpus(set(), {}, sources.read("glosses", sources.DOWNLOADS), {}, frequencies)
    spelt = {word.casefold(): word for word, _ in reversed(evidence.cased_counts.most_common())}
    analyzer = Analyzer.load(cache_size=0)
    for word in sorted(frequencies, key=lambda word: (-frequencies[word], word)):
        if word.isalpha() and len(word) > 1:
            capitalised = analyzer.analyze(word.upper())[0].lemma[0].isupper()
            yield spelt.get(word, word.capitalize() if capitalised else word)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m scripts.snapshot", description=__doc__)
    parser.add_argument("--choose", action="store_true", help="choose the words anew, after fetch")
    if parser.parse_args().choose:
        try:
            words = sorted(islice(_commonest(), _SIZE), key=str.casefold)
        except sources.SourceError as error:
            sys.exit(str(error))
    else:
        words = [line.partition("\t")[0] for line in stored()]
    text = "".join(f"{line}\n" for line in lines(words))
    SNAPSHOT.write_text(text, encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()

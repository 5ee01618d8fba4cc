"""Rules in Solr's synonym format, which Elasticsearch and OpenSearch read too."""

from __future__ import annotations

import re
import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import closing
from dataclasses import dataclass
from itertools import groupby
from operator import itemgetter

from ..analysis.analyzer import Analyzer
from ..analysis.terms import terms_of

# A rule fires only on a token of the engine's standard tokenizer. That cuts at hyphens, but not at
# combining marks, soft hyphens, joiners, or some punctuation between letters.
_RUN = r"\w[\w\u0300-\u036f\u00ad\u200c\u200d\u2060]*"
_TOKEN = re.compile(rf"{_RUN}(?:(?<=[^\W\d_])[.:'’·](?=[^\W\d_]){_RUN})*")
_SYNTAX = re.compile(r"[\\,=#]")

Pair = tuple[str, str]


@dataclass(frozen=True)
class TermFinder:
    """Pairs each word of some lines with the other terms that should find it."""

    analyzer: Analyzer
    bases: bool

    def __call__(self, lines: list[str]) -> list[Pair]:
        return [
            (word.lower(), term)
            for word in set(_TOKEN.findall("".join(lines)))
            for term in terms_of(self.analyzer.analyze(word)[0], bases=self.bases)
            # Engines refuse a whole file for one term that their tokenizer drops.
            if term != word.lower() and any(map(str.isalpha, term))
        ]


def rules(batches: Iterable[list[Pair]]) -> Iterator[str]:
    """One line for each word, in order. A rule replaces its word, so it lists that too."""
    # A database without a name spills to a temporary file, which keeps memory flat.
    with closing(sqlite3.connect("")) as database:
        database.execute("CREATE TABLE pairs (word, term, PRIMARY KEY (word, term)) WITHOUT ROWID")
        for batch in batches:
            database.executemany("INSERT OR IGNORE INTO pairs VALUES (?, ?)", batch)
        pairs = database.execute("SELECT word, term FROM pairs ORDER BY word, term")
        for word, group in groupby(pairs, itemgetter(0)):
            terms = [word, *(term for _, term in group)]
            yield f"{_escaped(word)} => {', '.join(map(_escaped, terms))}\n"


def _escaped(term: str) -> str:
    return _SYNTAX.sub(r"\\\g<0>", term)

"""Rules that make a search engine index a word's terms, and look for a query's lemmas."""

from __future__ import annotations

import re
import sqlite3
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from dataclasses import dataclass
from functools import lru_cache
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

from ..analysis.analyzer import Analyzer
from ..analysis.terms import terms_of

# A rule fires only on a token of the engine. Lucene's standard tokenizer cuts at hyphens, but not
# at combining marks, soft hyphens, joiners, or some punctuation between letters.
_RUN = r"\w[\w\u0300-\u036f\u00ad\u200c\u200d\u2060]*"
_LUCENE_TOKEN = re.compile(rf"{_RUN}(?:(?<=[^\W\d_])[.:'’·](?=[^\W\d_]){_RUN})*")
_POSTGRES_TOKEN = re.compile(r"[^\W_](?:[^\W_]|[\u0300-\u036f\u200c\u200d\u2060])*")
_SOLR_SYNTAX = re.compile(r"[\\,=#]")
_CACHED_TERMS = 20_000

Pair = tuple[str, str]
# The line for a word and its terms, or nothing.
Line = Callable[[str, list[str]], str]


def _solr_line(word: str, terms: list[str]) -> str:
    """A rule replaces its word, so it lists that too."""
    others = [term for term in terms if term != word]
    word, *others = (_SOLR_SYNTAX.sub(r"\\\g<0>", each) for each in [word, *others])
    return f"{word} => {', '.join([word, *others])}\n" if others else ""


def _xsyn_line(word: str, terms: list[str]) -> str:
    return f"{word} {' '.join(terms)}\n"


def _xsyn_query_line(word: str, lemmas: list[str]) -> str:
    """PostgreSQL would ask for all of a word's lemmas at once, so it gets one."""
    return "" if word in lemmas else _xsyn_line(word, lemmas[:1])


class Dialect(NamedTuple):
    token: re.Pattern[str]
    index_line: Line
    query_line: Line


DIALECTS = {
    "solr": Dialect(_LUCENE_TOKEN, _solr_line, _solr_line),
    "xsyn": Dialect(_POSTGRES_TOKEN, _xsyn_line, _xsyn_query_line),
}


@dataclass(frozen=True)
class TermFinder:
    """Pairs each word of some lines with the other terms that should find it."""

    analyzer: Analyzer
    bases: bool
    token: re.Pattern[str] = _LUCENE_TOKEN

    def __call__(self, lines: list[str]) -> list[Pair]:
        words = set(self.token.findall("".join(lines)))
        # Engines refuse a whole file for one term that their tokenizer drops.
        return [pair for w in words for pair in self._pairs(w) if any(map(str.isalpha, pair[1]))]

    def _pairs(self, word: str) -> list[Pair]:
        return [(word.lower(), term) for term in self._terms(word) if term != word.lower()]

    def _terms(self, word: str) -> list[str]:
        return terms_of(self.analyzer.analyze(word)[0], bases=self.bases)


class LemmaFinder(TermFinder):
    """Pairs every form of those terms with its lemma, for a query may have a form that no text has.

    Each term is paired with itself too, but a participle only with its verb.
    """

    def _pairs(self, word: str) -> list[Pair]:
        terms = self._terms(word)
        own = [(word.lower(), lemma) for lemma in terms[:1]]
        own += [(term, term) for term in terms if not self._is_participle(term)]
        # The word itself is indexed too, and may be the lemma of another reading: Macht, Mächte.
        indexed = {word.lower(), *terms}
        forms = [(form, term) for term in indexed for form in _forms(self.analyzer, term)]
        return own + [pair for pair in forms if self.token.fullmatch(pair[0])]

    def _is_participle(self, term: str) -> bool:
        return any("VerbForm=Part" in cell for cell in self.analyzer.analyze(term)[0].features)


@lru_cache(_CACHED_TERMS)
def _forms(analyzer: Analyzer, term: str) -> tuple[str, ...]:
    """In lower case, and only those that are read as this lemma first."""
    lemmas = {
        (analysis.lemma, analysis.pos)
        for word in (term, term.capitalize())
        for analysis in analyzer.analyze(word)
        if analysis.lemma.lower() == term and analysis.source not in ("guessed", "unknown")
    }
    forms = {form for lemma in lemmas for form, _ in analyzer.paradigm(*lemma) if " " not in form}
    return tuple(form.lower() for form in forms if analyzer.analyze(form)[0].lemma.lower() == term)


def rules(batches: Iterable[list[Pair]], line: Line = _solr_line) -> Iterator[str]:
    """One line for each word that needs one, in order."""
    # A database without a name spills to a temporary file, which keeps memory flat.
    with closing(sqlite3.connect("")) as database:
        database.execute("CREATE TABLE pairs (word, term, PRIMARY KEY (word, term)) WITHOUT ROWID")
        for batch in batches:
            database.executemany("INSERT OR IGNORE INTO pairs VALUES (?, ?)", batch)
        pairs = database.execute("SELECT word, term FROM pairs ORDER BY word, term")
        for word, group in groupby(pairs, itemgetter(0)):
            if rule := line(word, [term for _, term in group]):
                yield rule

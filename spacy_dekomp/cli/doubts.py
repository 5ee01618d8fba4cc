"""Counts the words that the analyser does not know or is unsure of, as rows of a user lexicon."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from ..analysis.analyzer import Analyzer
from ..analysis.normalising import normalise
from ..analysis.values import LISTED, Analysis
from ..userlex.rows import checked

_ADDRESS = re.compile(r"://|www\.|@\w")
# Hyphens and digits part words beyond doubt, so what lies between them is judged alone.
_WORD = re.compile(r"(?<!\w)[^\W\d_]{3,}(?!\w)")
_COLUMNS = ("word", "class", "plural", "parts", "count", "confidence", "source", "seen as")
_FORMS_SHOWN = 3


class Doubt(NamedTuple):
    lemma: str
    # Joined by +, and empty for a word that stays whole.
    parts: str
    confidence: float
    source: str
    forms: tuple[str, ...]
    occurrences: int


@dataclass(frozen=True)
class DoubtFinder:
    """Gives one Doubt for each such form in some lines."""

    analyzer: Analyzer
    below: float

    def __call__(self, lines: list[str]) -> list[Doubt]:
        counts: Counter[str] = Counter()
        for token, count in Counter("".join(lines).split()).items():
            if not _ADDRESS.search(token):
                for word in _WORD.findall(token if token.isalpha() else normalise(token)[0]):
                    counts[word] += count
        found = ((self.analyzer.analyze(word), count) for word, count in counts.items())
        doubts = (_doubt(each[0], count) for each, count in found if self._is_doubtful(each))
        return list(filter(None, doubts))

    def _is_doubtful(self, readings: list[Analysis]) -> bool:
        best = readings[0]
        # No row could say more of a listed word than that it stays whole.
        if len(best.parts) == 1 and any(each.source in LISTED for each in readings):
            return False
        guessed_whole = best.source == "guessed" and len(best.parts) == 1
        return best.source == "unknown" or guessed_whole or best.confidence < self.below


def _doubt(best: Analysis, count: int) -> Doubt | None:
    """With as much of the analysis as a row can hold. None if it cannot even hold the word."""
    joined = "+".join(best.parts) if len(best.parts) > 1 else ""
    # The lemma of a whole word is a guess too, and a name is better left as it is written.
    word = best.lemma if joined else best.text
    for parts in (joined, ""):
        try:
            checked(0, word, "", "", "", parts)
        except ValueError:
            continue
        return Doubt(word, parts, best.confidence, best.source, (best.text,), count)
    return None


def by_frequency(batches: Iterable[list[Doubt]]) -> list[Doubt]:
    """One for each word in any capitals, as its commonest form has it."""
    forms: dict[tuple[str, ...], Doubt] = {}
    for batch in batches:
        for doubt in batch:
            earlier = forms[doubt.forms].occurrences if doubt.forms in forms else 0
            forms[doubt.forms] = doubt._replace(occurrences=earlier + doubt.occurrences)
    words: dict[str, Doubt] = {}
    for doubt in sorted(forms.values(), key=_rank):
        if (first := words.setdefault(doubt.lemma.lower(), doubt)) is not doubt:
            words[doubt.lemma.lower()] = first._replace(
                forms=(first.forms + doubt.forms)[:_FORMS_SHOWN],
                occurrences=first.occurrences + doubt.occurrences,
            )
    return sorted(words.values(), key=_rank)


def _rank(doubt: Doubt) -> tuple[int, float, tuple[str, ...]]:
    return -doubt.occurrences, doubt.confidence, doubt.forms


def table(doubts: Iterable[Doubt]) -> str:
    """With semicolons, as a German Excel expects. No cell can hold one, or start a formula."""
    rows = [
        (
            it.lemma,
            "",
            "",
            it.parts,
            it.occurrences,
            f"{it.confidence:.0%}",
            it.source,
            " ".join(it.forms),
        )
        for it in doubts
    ]
    return "".join(";".join(map(str, row)) + "\n" for row in [_COLUMNS, *rows])

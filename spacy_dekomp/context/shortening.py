"""Finds the word from which a shortened one takes what it leaves out: Ein- und Ausgabe."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache

from ..analysis.normalising import normalise
from ..analysis.terms import terms_of
from ..analysis.values import LISTED, Analysis
from .options import REACH, Choices
from .sentences import Sentences
from .sharing import Sharing
from .wholes import Analyses

_CACHE_SIZE = 2000
# A text and the number of its reading: an Analysis that is cheap to look up.
_Chosen = tuple[str, int]


@lru_cache(_CACHE_SIZE)
def open_ends(text: str) -> tuple[bool, bool]:
    """Whether the word lacks its start, and whether it lacks its end."""
    clean = text if text.isascii() or text.isalpha() else normalise(text)[0]
    lacks_start = clean[:1] == "-" and len(clean) > 2 and clean[1:3].isalpha()
    return lacks_start, clean[-1:] == "-" and clean[-2:-1].isalnum()


class Shortening:
    def __init__(self, sentences: Sentences, analyses: Analyses, sharing: Sharing) -> None:
        cached = lru_cache(_CACHE_SIZE)
        self._analyses, self._sharing = analyses, sharing
        self._roles = sentences.roles
        self._joiners = sentences.word_set("shortening", "joiners")
        self._ignored = sentences.word_set("shortening", "ignored")
        self._with_end_of = cached(self._share_end)
        self._with_start_of = cached(self._share_start)
        self._values = cached(self._lemma_and_terms)

    def completed(self, choices: Choices, index: int) -> tuple[str, tuple[str, ...]] | None:
        """The full lemma and the search terms."""
        whole = self._ended(choices, index)
        if whole and open_ends(choices.words[index].text)[0]:
            donor = self._donor(choices, index, -1)
            start = None if donor is None else self._ended(choices, donor)
            whole = self._with_start_of(whole, start) if start else None
        return self._values(whole) if whole else None

    def _ended(self, choices: Choices, index: int) -> _Chosen | None:
        """The word with its end, whether that is its own or another's."""
        text = choices.words[index].text
        if not open_ends(text)[1]:
            return _chosen(choices, index)
        donor = self._donor(choices, index, 1)
        if donor is None:
            return None
        noun = None
        if self._roles[choices.role(donor)] == "attribute":
            after = next(_neighbours(choices, donor, 1), None)
            if after is not None and self._roles[choices.role(after)] == "noun":
                noun = _chosen(choices, after)
        return self._with_end_of(text, _chosen(choices, donor), noun)

    def _donor(self, choices: Choices, index: int, step: int) -> int | None:
        """The nearest word on that side that has what this one lacks, beyond a conjunction."""
        joined = False
        for other in _neighbours(choices, index, step):
            text, role = choices.words[other].text, self._roles[choices.role(other)]
            if text.lower() in self._joiners or (role in ("preposition", "fused") and step > 0):
                joined = True
            elif text in self._ignored:
                continue
            elif not (open_ends(text)[step > 0] or (joined and role == "determiner")):
                return other if joined and role != "stop" else None
        return None

    def _share_end(self, shortened: str, donor: _Chosen, noun: _Chosen | None) -> _Chosen | None:
        """`noun` follows a donor that is an adjective, and may be the true donor."""
        sharing, start = self._sharing, normalise(shortened)[0][:-1]
        whole = sharing.with_end_of(start, self._analysis(donor))
        if noun and (whole is None or (start.istitle() and whole.source not in LISTED)):
            shared = self._analysis(noun)
            whole = sharing.with_end_of(start, shared) or sharing.with_whole(start, shared)
        return self._numbered(whole)

    def _share_start(self, end: _Chosen, donor: _Chosen) -> _Chosen | None:
        return self._numbered(self._sharing.with_start_of(*map(self._analysis, (end, donor))))

    def _lemma_and_terms(self, chosen: _Chosen) -> tuple[str, tuple[str, ...]]:
        whole = self._analysis(chosen)
        return whole.lemma, tuple(terms_of(whole))

    def _analysis(self, chosen: _Chosen) -> Analysis:
        text, number = chosen
        analyses = self._analyses(text)
        # A word that shares a part is a compound, whatever else context took it for.
        return analyses[number if number < len(analyses) else 0]

    def _numbered(self, whole: Analysis | None) -> _Chosen | None:
        return (whole.text, self._analyses(whole.text).index(whole)) if whole else None


def _chosen(choices: Choices, index: int) -> _Chosen:
    return choices.words[index].text, choices.reading(index)


def _neighbours(choices: Choices, index: int, step: int) -> Iterator[int]:
    """Those on one side, nearest first and without white space."""
    words = choices.words
    end = min(len(words), index + REACH) if step > 0 else max(-1, index - REACH)
    for other in range(index + step, end, step):
        if not words[other].blank:
            yield other

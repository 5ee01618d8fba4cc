"""Joins a word that a line's end has broken: Woh- nung, but not Fracht- und Zollkosten."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache

from ..analysis.normalising import normalise
from ..analysis.values import LISTED
from .options import REACH, Options
from .sentences import Sentences
from .shortening import open_ends
from .wholes import Analyses, Whole, is_known

SOFT_HYPHEN = "\xad"
_CACHE_SIZE = 2000
_CONTENT_WORDS = ("NOUN", "PROPN", "VERB", "ADJ", "X")
# Even a narrow column breaks no word more often.
_MOST_PIECES = 4


def is_broken_off(text: str) -> bool:
    return open_ends(text)[1] or (text.endswith(SOFT_HYPHEN) and text[-2:-1].isalpha())


class LineEnds:
    def __init__(self, sentences: Sentences, analyses: Analyses) -> None:
        self._analyses = analyses
        self._joiners = sentences.word_set("shortening", "joiners")
        self.joined = lru_cache(_CACHE_SIZE)(self._join)

    def whole(self, words: Sequence[Options], first: int) -> Whole | None:
        indices, newline = [first], False
        for index in range(first + 1, min(len(words), first + REACH)):
            text = words[index].text
            if words[index].blank:
                newline = newline or not text.isprintable()
                continue
            if text[0].isalpha():
                indices.append(index)
            if not (text[0].isalpha() and is_broken_off(text)) or len(indices) == _MOST_PIECES:
                break
        while len(indices) > 1:
            if joined := self.joined(tuple([words[index].text for index in indices]), newline):
                return Whole(range(first, indices[-1] + 1), first, (joined,))
            indices.pop()
        return None

    def _join(self, pieces: tuple[str, ...], newline: bool) -> str | None:
        text = pieces[0]
        for piece in pieces[1:]:
            start = normalise(text)[0].removesuffix("-")
            small = start[-1:].islower() and piece[0].islower()
            shouted = start.isupper() and piece.isupper() and self._is_listed(start + piece)
            if small or shouted or text.endswith(SOFT_HYPHEN):
                text = start + piece
            elif self._keeps_hyphen(start, piece, newline):
                text = f"{start}-{piece}"
            else:
                return None
        if pieces[-2].endswith(SOFT_HYPHEN):
            return text
        rest = self._analyses(pieces[-1])[0]
        # These follow a shortened word, or a dash that has lost its space.
        if (
            pieces[-1].lower() in self._joiners
            or is_broken_off(text)
            or _is_function_word(rest.pos)
        ):
            return text if len(pieces[0]) > 2 and self._is_listed(text) else None
        whole = self._analyses(text)[0]
        sure = newline or "-" in text or rest.source not in LISTED
        return text if sure or is_known(whole) else None

    def _keeps_hyphen(self, start: str, piece: str, newline: bool) -> bool:
        """After a plain word and a mere space, a capital mostly starts another word."""
        plain = start.isalpha() and not start.isupper()
        return newline or not plain or self._is_listed(f"{start}-{piece}")

    def _is_listed(self, text: str) -> bool:
        return self._analyses(text.removesuffix("-"))[0].source in LISTED


def _is_function_word(pos: str) -> bool:
    return pos not in _CONTENT_WORDS

"""The analyser that users hold."""

from __future__ import annotations

import os
from collections.abc import Callable
from functools import lru_cache
from pathlib import Path

from .. import pickles
from ..bundle.container import SHIPPED
from ..errors import DekompError
from ..userlex.compiled import CompiledLexicon
from ..userlex.table import UserLexicon
from . import paradigms, tokens
from .paradigms import Form
from .resources import Resources, shipped_resources
from .values import Analysis

CACHE_SIZE = 20_000


class Analyzer:
    """Takes words apart and inflects them. Get one from `load`; threads may share it."""

    def __init__(
        self, bundle: Path | None, cache_size: int, lexicon: UserLexicon | CompiledLexicon | None
    ) -> None:
        if isinstance(cache_size, bool) or not isinstance(cache_size, int) or cache_size < 0:
            raise DekompError(f"cache_size must be a whole number, 0 or more, not {cache_size!r}.")
        self._bundle = None if bundle == SHIPPED else bundle
        self._cache_size = cache_size
        resources = Resources.open(self._bundle) if self._bundle else shipped_resources()
        self._lexicon = CompiledLexicon.of(lexicon, resources) if lexicon else None
        self._resources = self._lexicon.over(resources) if self._lexicon else resources
        self._analyses: Callable[[str], list[Analysis]] = (
            lru_cache(cache_size)(self._analyse) if cache_size else self._analyse
        )

    @classmethod
    def load(
        cls,
        bundle: str | os.PathLike[str] | None = None,
        *,
        cache_size: int = CACHE_SIZE,
        user_lexicon: str | os.PathLike[str] | UserLexicon | None = None,
    ) -> Analyzer:
        """Open the shipped bundle or another. The analyses of `cache_size` words are kept."""
        if isinstance(user_lexicon, str | os.PathLike):
            user_lexicon = UserLexicon.read(user_lexicon)
        elif not isinstance(user_lexicon, UserLexicon | None):
            raise DekompError(f"user_lexicon must be the path of a table, not {user_lexicon!r}.")
        return cls(None if bundle is None else Path(bundle), cache_size, user_lexicon)

    def analyze(self, word: str) -> list[Analysis]:
        """All readings, the best first. The list is never empty."""
        if type(word) is not str:
            word = _text(word)
        return self._analyses(word)[:] if self._cache_size else self._analyse(word)

    def split(self, word: str) -> list[str]:
        """The parts of the best reading."""
        if type(word) is not str:
            word = _text(word)
        # Only these are slower to analyse than to look up.
        if self._cache_size and not word.isalpha():
            return list(self._analyses(word)[0].parts)
        return tokens.best(self._resources, word).part_lemmas()

    def paradigm(self, lemma: str, pos: str) -> list[Form]:
        """Every form of the lemma with its features, one pair for each cell that it fills."""
        return paradigms.paradigm(self._resources, _text(lemma), pos)

    def generate(self, lemma: str, pos: str, features: str) -> list[str]:
        """The forms that have these UD features, the preferred one first."""
        description = self._resources.description
        wanted = paradigms.checked_features(_text(features), description["cell_features"])
        return paradigms.select(self.paradigm(lemma, pos), wanted, description["marked_values"])

    def _analyse(self, word: str) -> list[Analysis]:
        resources = self._resources
        return [Analysis(word, reading, resources) for reading in tokens.readings(resources, word)]

    def __reduce__(self) -> tuple[object, ...]:
        # The shipped bundle lies elsewhere on another machine, so it is not named.
        bundle = self._bundle and os.fspath(self._bundle)
        return pickles.analyzer, (bundle, self._cache_size, *(self._lexicon or ()))


def _restore(bundle: Path | None, cache_size: int, lexicon: UserLexicon | None) -> Analyzer:
    """The pickles of release 0.1.0 name this."""
    return Analyzer(bundle, cache_size, lexicon)


def _text(value: object) -> str:
    """The kernel takes no subclass of str."""
    if not isinstance(value, str):
        raise TypeError(f"Expected a str, not {type(value).__name__}.")
    return str.__str__(value)

"""The analyser that users hold."""

from __future__ import annotations

import os
from collections.abc import Callable
from functools import lru_cache
from pathlib import Path

from ..bundle.container import SHIPPED, reading
from ..errors import DekompError
from . import paradigms, search, user_layer
from .paradigms import Form
from .store import Store
from .tokens import Tokens
from .user_lexicon import UserLexicon
from .values import Analysis

CACHE_SIZE = 20_000


class Analyzer:
    """Takes words apart and inflects them. Get one from `load`; threads may share it."""

    def __init__(self, bundle: Path, cache_size: int, lexicon: UserLexicon | None) -> None:
        if isinstance(cache_size, bool) or not isinstance(cache_size, int) or cache_size < 0:
            raise DekompError(f"cache_size must be a whole number, 0 or more, not {cache_size!r}.")
        self._bundle = bundle
        self._cache_size = cache_size
        self._store = Store(bundle, cache_size)
        self._lexicon = lexicon
        if lexicon:
            user_layer.install(self._store, lexicon)
        with reading(bundle):
            self._tokens = Tokens(self._store)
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
        return cls(SHIPPED if bundle is None else Path(bundle), cache_size, user_lexicon)

    def analyze(self, word: str) -> list[Analysis]:
        """All readings, the best first. The list is never empty."""
        if type(word) is not str:
            _require_text(word)
        return self._analyses(word)[:] if self._cache_size else self._analyse(word)

    def split(self, word: str) -> list[str]:
        """The parts of the best reading."""
        if type(word) is not str:
            _require_text(word)
        kernel = self._store.kernel
        # The kernel's lists of parts know nothing of the words that a user replaces.
        if not self._lexicon and (parts := kernel.split(word)) is not None:
            return parts
        case = kernel.plain_case(word)
        if case < 0 or self._cache_size:
            return list(self._analyses(word)[0].parts)
        best = search.best(self._store, word, case)
        return [part.lemma for part in best.parts()] if best else [word]

    def paradigm(self, lemma: str, pos: str) -> list[Form]:
        """Every form of the lemma with its features, one pair for each cell that it fills."""
        _require_text(lemma)
        return paradigms.paradigm(self._store, self._tokens, lemma, pos)

    def generate(self, lemma: str, pos: str, features: str) -> list[str]:
        """The forms that have these UD features, the preferred one first."""
        _require_text(features)
        description = self._store.description
        wanted = paradigms.parse_features(features, description["cell_features"])
        return paradigms.select(self.paradigm(lemma, pos), wanted, description["marked_values"])

    def _analyse(self, word: str) -> list[Analysis]:
        return [Analysis(word, reading) for reading in self._tokens.readings(word)]

    def __reduce__(self) -> tuple[object, ...]:
        # The shipped bundle lies elsewhere on another machine.
        return _restore, (
            None if self._bundle == SHIPPED else self._bundle,
            self._cache_size,
            self._lexicon,
        )


def _restore(bundle: Path | None, cache_size: int, lexicon: UserLexicon | None) -> Analyzer:
    return Analyzer.load(bundle, cache_size=cache_size, user_lexicon=lexicon)


def _require_text(value: object) -> None:
    if not isinstance(value, str):
        raise TypeError(f"Expected a str, not {type(value).__name__}.")

"""A blank German pipeline that is cheap to send to other processes and machines."""

from __future__ import annotations

import hashlib
import os
import sys
from collections.abc import Iterable, Iterator
from functools import cached_property, lru_cache
from typing import cast

import spacy
from spacy.language import Language
from spacy.tokens import Doc

from .. import pickles
from ..pipeline.component import Dekomp

# spaCy keeps every word that it has seen, so a pipeline that holds this many is replaced.
MOST_WORDS = 200_000
_PIPELINES_PER_PROCESS = 4


class PortablePipeline:
    """Pickles as its settings and user lexicon. Equal copies in a process share one pipeline.

    The pickles of release 0.1.0 name this class, with `_split` and `_state`.
    """

    def __init__(
        self, split: str = "full", user_lexicon: str | os.PathLike[str] | None = None
    ) -> None:
        path = None if user_lexicon is None else os.fspath(user_lexicon)
        self._split = split
        self._state = _component(_blank(split, path)).to_bytes()

    def docs(self, texts: Iterable[str]) -> Iterator[Doc]:
        for text in texts:
            nlp = _loaded(self)
            if len(nlp.vocab) > MOST_WORDS:
                _loaded.cache_clear()
            # spaCy takes no subclass of str, such as NumPy's.
            yield nlp(str.__str__(text))

    def __reduce__(self) -> tuple[object, ...]:
        return pickles.pipeline, (self._split, self._state)

    @classmethod
    def restored(cls, split: str, state: bytes) -> PortablePipeline:
        pipeline = cls.__new__(cls)
        pipeline._split, pipeline._state = split, state
        return pipeline

    @cached_property
    def _key(self) -> tuple[str, bytes]:
        """The state may have megabytes, too many to compare for each text."""
        return self._split, hashlib.sha256(self._state).digest()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, PortablePipeline) and self._key == other._key

    def __hash__(self) -> int:
        return hash(self._key)


def _blank(split: str, user_lexicon: str | None) -> Language:
    nlp = spacy.blank("de")
    # The limit guards the memory of parsers, and there is none here.
    nlp.max_length = sys.maxsize
    nlp.add_pipe("dekomp", config={"split": split, "user_lexicon": user_lexicon})
    return nlp


@lru_cache(_PIPELINES_PER_PROCESS)
def _loaded(pipeline: PortablePipeline) -> Language:
    nlp = _blank(pipeline._split, None)
    _component(nlp).from_bytes(pipeline._state)
    return nlp


def _component(nlp: Language) -> Dekomp:
    return cast(Dekomp, nlp.get_pipe("dekomp"))

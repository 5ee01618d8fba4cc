"""A blank German pipeline that is cheap to send to other processes and machines."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import cast

import spacy
from spacy.language import Language
from spacy.tokens import Doc

from ..pipeline.component import Dekomp

# spaCy keeps every word that it has seen, so a pipeline that holds this many is replaced.
MOST_WORDS = 200_000
_PIPELINES_PER_PROCESS = 4


class PortablePipeline:
    """Pickles as its settings and user lexicon. Equal copies in a process share one pipeline."""

    def __init__(
        self, split: str = "full", user_lexicon: str | os.PathLike[str] | None = None
    ) -> None:
        path = None if user_lexicon is None else os.fspath(user_lexicon)
        self._split = split
        self._state = _component(_blank(split, path)).to_bytes()

    def docs(self, texts: Iterable[str]) -> Iterator[Doc]:
        for text in texts:
            nlp = _loaded(self._split, self._state)
            if len(nlp.vocab) > MOST_WORDS:
                _loaded.cache_clear()
            yield nlp(text)


def _blank(split: str, user_lexicon: str | None) -> Language:
    nlp = spacy.blank("de")
    # The limit guards the memory of parsers, and there is none here.
    nlp.max_length = sys.maxsize
    nlp.add_pipe("dekomp", config={"split": split, "user_lexicon": user_lexicon})
    return nlp


@lru_cache(_PIPELINES_PER_PROCESS)
def _loaded(split: str, state: bytes) -> Language:
    nlp = _blank(split, None)
    _component(nlp).from_bytes(state)
    return nlp


def _component(nlp: Language) -> Dekomp:
    return cast(Dekomp, nlp.get_pipe("dekomp"))

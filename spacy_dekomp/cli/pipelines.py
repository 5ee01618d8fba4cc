"""A spaCy pipeline that the user names, as something that can be sent to other processes."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache

import spacy
from spacy.language import Language
from spacy.tokens import Doc

from ..errors import DekompError
from ..integrations.portable import MOST_WORDS


@dataclass(frozen=True)
class NamedPipeline:
    """It gets a `dekomp` component at its end if it has none."""

    name: str
    # The settings that the command line gives, which go before the pipeline's own.
    settings: tuple[tuple[str, str], ...]

    def docs(self, texts: Iterable[str]) -> Iterator[Doc]:
        nlp, own_words = _loaded(self)
        # spaCy keeps every word that it has seen.
        if len(nlp.vocab) > own_words + MOST_WORDS:
            _loaded.cache_clear()
        texts = list(texts)
        if (longest := max(map(len, texts), default=0)) > nlp.max_length:
            raise DekompError(
                f"A text has {longest} characters, and {self.name} takes {nlp.max_length}."
            )
        return iter(nlp.pipe(texts))


@lru_cache(1)
def _loaded(pipeline: NamedPipeline) -> tuple[Language, int]:
    """With the size of its vocabulary."""
    settings = dict(pipeline.settings)
    nlp = _load(pipeline.name, {})
    own = [name for name in nlp.pipe_names if nlp.get_pipe_meta(name).factory == "dekomp"]
    if not own:
        name = "dekomp_added" if "dekomp" in nlp.component_names else "dekomp"
        nlp.add_pipe("dekomp", name, config=settings)
    elif settings:
        nlp = _load(pipeline.name, {"components": {own[-1]: settings}})
    return nlp, len(nlp.vocab)


def _load(name: str, config: dict[str, object]) -> Language:
    try:
        return spacy.load(name, config=config)
    except (OSError, ValueError, ImportError) as error:
        raise DekompError(f"Cannot load the spaCy pipeline {name}: {error}") from None

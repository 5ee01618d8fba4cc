"""The `dekomp_vectors` component: vectors for compounds that the vocabulary lacks."""

from __future__ import annotations

import warnings
from collections.abc import Callable
from typing import Any

from spacy.language import Language
from spacy.tokens import Doc, Token

from ..analysis.constituents import Constituent, constituents
from ..analysis.resources import shipped_resources
from ..errors import DekompError

# An array of NumPy or CuPy.
Vector = Any


def head_weight() -> float:
    return float(shipped_resources().settings["vectors"]["head_weight"])


def compose(
    word: Constituent, known: Callable[[str], Vector | None], weight: float
) -> Vector | None:
    """The word's own vector, else a mean over its largest constituents that have one."""
    for spelling in (word.lemma, word.lemma.lower()):
        if (vector := known(spelling)) is not None:
            return vector
    if not word.children:
        return None
    *modifiers, head = (compose(child, known, weight) for child in word.children)
    found: list[Vector] = [vector for vector in modifiers if vector is not None]
    if not found:
        return head
    modifier = sum(found) / len(found)
    return modifier if head is None else weight * head + (1 - weight) * modifier


@Language.component("dekomp_vectors", requires=["token._.dekomp"])
def dekomp_vectors(doc: Doc) -> Doc:
    """Vectors are composed when they are read. spaCy derives those of spans and docs from them."""
    if not Token.has_extension("dekomp"):
        raise DekompError("dekomp_vectors needs the dekomp component before it in the pipeline.")
    if doc.vocab.vectors.size == 0:
        warnings.warn(
            "dekomp_vectors does nothing, because the pipeline has no word vectors.", stacklevel=1
        )
    else:
        doc.user_token_hooks.update(vector=_vector, has_vector=_has_vector)
        # A Doc keeps these once they have been read.
        doc.vector = doc.vector_norm = None  # type: ignore[assignment]
    return doc


def _vector(token: Token) -> Vector:
    composed = None if token.vocab.has_vector(token.orth) else _composed(token)
    return token.vocab.get_vector(token.orth) if composed is None else composed


def _has_vector(token: Token) -> bool:
    return token.vocab.has_vector(token.orth) or _composed(token) is not None


def _composed(token: Token) -> Vector | None:
    def stored(text: str) -> Vector | None:
        return token.vocab.get_vector(text) if token.vocab.has_vector(text) else None

    word = constituents(token._.dekomp)
    return compose(word, stored, head_weight()) if word.children else None

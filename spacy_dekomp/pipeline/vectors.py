"""The `dekomp_vectors` component: vectors for compounds that the vocabulary lacks."""

from __future__ import annotations

import warnings
from itertools import islice

from spacy.language import Language
from spacy.tokens import Doc, Token
from spacy.vocab import Vocab

from ..analysis.constituents import constituents
from ..errors import DekompError
from .composing import Composer, Families, Vector, setting

_TABLES_PER_PROCESS = 4
_families: dict[tuple[int, ...], Families] = {}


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
    return Composer(stored, _families_of(token.vocab)).vector(word) if word.children else None


def _families_of(vocab: Vocab) -> Families:
    """Found once for each table, and again when words have been added to it."""
    keys = vocab.vectors.key2row
    if not keys:
        return Families({}, {})
    # A table takes no weak reference, and a strong one would keep its gigabytes alive.
    table = (id(vocab.vectors), len(keys), next(iter(keys)), next(reversed(keys)))
    if (found := _families.get(table)) is None:
        first = islice(keys, setting("searched_words"))
        found = Families.among([vocab.strings[key] for key in first if key in vocab.strings])
        if len(_families) >= _TABLES_PER_PROCESS:
            _families.clear()
        _families[table] = found
    return found

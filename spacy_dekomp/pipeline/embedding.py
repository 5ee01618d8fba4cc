"""`spacy-dekomp.PartsEmbed.v1`, by entry point: adds parts to the features of an embedding."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, cast

from spacy.strings import get_string_id
from spacy.tokens import Doc
from thinc.api import (
    HashEmbed,
    Maxout,
    Model,
    chain,
    concatenate,
    list2ragged,
    ragged2list,
    with_array,
)
from thinc.types import Floats2d, Ints2d

from ..analysis import tokens
from ..analysis.resources import shipped_resources

Embedding = Model[list[Doc], list[Floats2d]]

# The head, the member before it, and the first member.
_SLOTS = 3
# Apart from the seeds that spaCy's own tables use.
_FIRST_SEED = 101


def parts_embed(embed: Embedding, width: int, rows: int) -> Embedding:
    """Mix the output of `embed`, which must be `width` wide, with a hashed table for each slot."""
    tables: list[Any] = [
        HashEmbed(width, rows, column=slot, seed=_FIRST_SEED + slot, dropout=0.0)
        for slot in range(_SLOTS)
    ]
    keys: Model[list[Doc], list[Ints2d]] = Model("dekomp_parts", _extract_keys)
    features: Any = concatenate(
        chain(embed, cast(Any, list2ragged())),
        chain(keys, cast(Any, list2ragged()), cast(Any, with_array(concatenate(*tables)))),
    )
    mix: Any = Maxout(width, (1 + _SLOTS) * width, dropout=0.0, normalize=True)
    return cast(Embedding, chain(features, with_array(mix), ragged2list()))


def _extract_keys(
    model: Model[list[Doc], list[Ints2d]], docs: list[Doc], is_train: bool
) -> tuple[list[Ints2d], Callable[[Any], list[Doc]]]:
    keys = [model.ops.asarray2i([_keys(word.text) for word in doc], dtype="uint64") for doc in docs]
    # An empty Doc needs its columns too.
    return [model.ops.reshape2i(array, len(array), _SLOTS) for array in keys], lambda _gradient: []


def _keys(word: str) -> list[int]:
    # Not read from the Doc: training and prediction then see the same parts, wherever the component
    # stands in the pipeline and whether or not it annotates.
    *modifiers, head = tokens.best(shipped_resources(), word).part_lemmas()
    slots = (head, modifiers[-1], modifiers[0]) if modifiers else (head, "", "")
    return [get_string_id(part.lower()) for part in slots]

"""A Thinc layer that adds the parts of compounds to the features of another embedding."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, cast

import numpy
from spacy.strings import hash_string
from spacy.tokens import Doc
from spacy.util import registry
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

from . import analyzers

Embedding = Model[list[Doc], list[Floats2d]]

# The head, the member before it, and the first member.
_SLOTS = 3
# Apart from the seeds that spaCy's own tables use.
_FIRST_SEED = 101


@registry.architectures("spacy_dekomp.PartsEmbed.v1")
def parts_embed(embed: Embedding, width: int, rows: int) -> Embedding:
    """Mix the output of `embed` with a hashed embedding of `rows` rows for each slot."""
    tables = [
        HashEmbed(width, rows, column=slot, seed=_FIRST_SEED + slot, dropout=0.0)
        for slot in range(_SLOTS)
    ]
    keys: Model[list[Doc], list[Ints2d]] = Model("dekomp_parts", _extract_keys)
    features: Any = concatenate(
        chain(embed, cast(Any, list2ragged())),
        chain(keys, cast(Any, list2ragged()), cast(Any, with_array(concatenate(*tables)))),
    )
    mix: Any = Maxout(width, embed.get_dim("nO") + _SLOTS * width, dropout=0.0, normalize=True)
    return cast(Embedding, chain(features, with_array(mix), ragged2list()))


def _extract_keys(
    model: Model[list[Doc], list[Ints2d]], docs: list[Doc], is_train: bool
) -> tuple[list[Ints2d], Callable[[Any], list[Doc]]]:
    arrays = (numpy.array([_keys(token.text) for token in doc], dtype="uint64") for doc in docs)
    keys = [model.ops.asarray2i(array.reshape(-1, _SLOTS), dtype="uint64") for array in arrays]
    return keys, lambda _gradient: []


def _keys(word: str) -> list[int]:
    # Not read from the Doc: training and prediction then see the same parts, wherever the component
    # stands in the pipeline and whether or not it annotates.
    *modifiers, head = analyzers.shipped().split(word)
    slots = (head, modifiers[-1], modifiers[0]) if modifiers else (head, "", "")
    return [hash_string(part.lower()) for part in slots]

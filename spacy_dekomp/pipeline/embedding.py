"""`spacy-dekomp.PartsEmbed`, by entry point: adds a word's analysis to an embedding's features.

Users' models hold weights for these keys and layers, so a released version never changes either.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache, partial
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
from thinc.layers.chain import forward as through_layers
from thinc.types import Floats2d, Ints2d

from ..analysis import tokens
from ..analysis.resources import shipped_resources
from ..analysis.values import Reading

Embedding = Model[list[Doc], list[Floats2d]]
Backprop = Callable[[Any], list[Doc]]

# Apart from the seeds that spaCy's own tables use.
_FIRST_SEED = 101
_CACHED_WORDS = 20_000


def parts_embed(embed: Embedding, width: int, rows: int) -> Embedding:
    """Version 1: the head, the member before it, and the first member."""
    return _with_features(embed, width, rows, _parts)


def parts_and_grammar_embed(embed: Embedding, width: int, rows: int) -> Embedding:
    """Version 2: the head, the word's possible classes, and the features that its form can have."""
    return _with_features(embed, width, rows, _head_and_grammar)


# Neither reads the Doc: training and prediction then see the same features, wherever the component
# stands in the pipeline and whether or not it annotates.
def _parts(word: str) -> list[str]:
    *modifiers, head = tokens.best(shipped_resources(), word).part_lemmas()
    slots = (head, modifiers[-1], modifiers[0]) if modifiers else (head, "", "")
    return [part.lower() for part in slots]


def _head_and_grammar(word: str) -> list[str]:
    readings = tokens.likeliest(shipped_resources(), word)
    best = readings[0]
    return [
        best.part_lemmas()[-1].lower(),
        " ".join([best.source, *dict.fromkeys(reading.pos for reading in readings)]),
        " ".join([best.pos, *sorted(best.features())]),
        # Far fewer values than the cells have together, so each is seen often.
        _values(best, "Gender"),
        _values(best, "Number"),
    ]


def _values(reading: Reading, name: str) -> str:
    pairs = {pair for cell in reading.features() for pair in cell.split("|")}
    return " ".join(sorted(pair for pair in pairs if pair.startswith(f"{name}=")))


def _with_features(
    embed: Embedding, width: int, rows: int, features_of: Callable[[str], list[str]]
) -> Embedding:
    """Mix the output of `embed`, which must be `width` wide, with a hashed table for each slot."""
    slots = len(features_of(""))
    tables: list[Any] = [
        HashEmbed(width, rows, column=slot, seed=_FIRST_SEED + slot, dropout=0.0)
        for slot in range(slots)
    ]
    extract: Any = partial(_extract_keys, features_of, slots)
    keys: Model[list[Doc], list[Ints2d]] = Model("dekomp_parts", extract)
    features: Any = concatenate(
        chain(embed, cast(Any, list2ragged())),
        chain(keys, cast(Any, list2ragged()), cast(Any, with_array(concatenate(*tables)))),
    )
    mix: Any = Maxout(width, (1 + slots) * width, dropout=0.0, normalize=True)
    steps: Any = chain(features, with_array(mix), ragged2list())
    # In place of the chain and not around it, for a saved model must find the same layers.
    dims = {name: steps.maybe_get_dim(name) for name in steps.dim_names}
    forward = partial(_forward, width)
    return Model(steps.name, forward, init=steps.init, dims=dims, layers=steps.layers)


def _forward(
    width: int, model: Embedding, docs: list[Doc], is_train: bool
) -> tuple[list[Floats2d], Backprop]:
    # Thinc's layers lose their width on a batch without a token.
    if not any(map(len, docs)):
        return [model.ops.alloc2f(0, width) for _ in docs], lambda _gradient: []
    return through_layers(model, docs, is_train)


def _extract_keys(
    features_of: Callable[[str], list[str]],
    slots: int,
    model: Model[list[Doc], list[Ints2d]],
    docs: list[Doc],
    is_train: bool,
) -> tuple[list[Ints2d], Backprop]:
    rows = ([_keys(features_of, word.text) for word in doc] for doc in docs)
    keys = [model.ops.asarray2i(each, dtype="uint64") for each in rows]
    # An empty Doc needs its columns too.
    return [model.ops.reshape2i(array, len(array), slots) for array in keys], lambda _gradient: []


@lru_cache(_CACHED_WORDS)
def _keys(features_of: Callable[[str], list[str]], word: str) -> list[int]:
    return [get_string_id(feature) for feature in features_of(word)]

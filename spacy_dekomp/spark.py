"""Column functions for PySpark. Each gives an array of strings, or null for null."""

from __future__ import annotations

import os
from collections.abc import Callable
from functools import partial
from typing import Any, cast

from .integrations.portable import PortablePipeline
from .integrations.search_terms import SearchTerms

try:
    import pandas
    import pyarrow  # noqa: F401 - Spark would miss it only later.
    from pyspark.sql import Column, functions
except ModuleNotFoundError as error:
    raise ModuleNotFoundError(
        f"spacy_dekomp.spark needs {error.name}. "
        'In a checkout of spacy-dekomp, run: pip install ".[spark]"',
        name=error.name,
    ) from error

__all__ = ["compound_parts", "search_terms"]


def compound_parts(
    column: Column | str,
    *,
    split: str = "full",
    user_lexicon: str | os.PathLike[str] | None = None,
) -> Column:
    """The parts of all words of each text. The user lexicon is read on the driver."""
    return _apply(partial(_parts, PortablePipeline(split, user_lexicon)), column, "compound_parts")


def search_terms(
    column: Column | str,
    *,
    keep_word: bool = True,
    bases: bool = False,
    fold: bool = False,
    user_lexicon: str | os.PathLike[str] | None = None,
) -> Column:
    """The search terms or keys of each text. The user lexicon is read on the driver."""
    terms = SearchTerms(keep_word=keep_word, bases=bases, fold=fold, user_lexicon=user_lexicon)
    return _apply(terms, column, "search_terms")


def _parts(pipeline: PortablePipeline, text: str) -> list[str]:
    (doc,) = pipeline.docs([text])
    words = (token for token in doc if not (token.is_punct or token.is_space))
    return [part for token in words for part in token._.compound_parts]


def _apply(function: Callable[[str], list[str]], column: Column | str, name: str) -> Column:
    def over_batch(texts: pandas.Series) -> pandas.Series:
        values = [None if pandas.isna(text) else function(text) for text in texts]
        return pandas.Series(values, dtype=object)

    # Spark names the resulting column after the function.
    over_batch.__name__ = name
    strings = (functions.col(column) if isinstance(column, str) else column).cast("string")
    # PySpark's stubs know only the deprecated way to call this.
    pandas_udf = cast(Any, functions).pandas_udf
    result: Column = pandas_udf(over_batch, "array<string>")(strings)
    return result

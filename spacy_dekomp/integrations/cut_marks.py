"""Text as it is written, with a mark at each cut: for hyphenation, speech and subword models."""

from __future__ import annotations

from functools import cache
from itertools import pairwise

from spacy.tokens import Doc, Span, Token

from ..context.line_ends import SOFT_HYPHEN
from ..pipeline.extensions import compound_spans
from .portable import PortablePipeline

_default_pipeline = cache(PortablePipeline)


def mark_cuts(text: str | Doc | Span, mark: str = SOFT_HYPHEN) -> str:
    """The text with the mark between the members of each compound, and nothing else changed.

    A Doc or Span is cut as its `dekomp` component decided, so with that one's settings.
    """
    if not isinstance(mark, str):
        raise TypeError(f"Expected a str as the mark, not {type(mark).__name__}.")
    if isinstance(text, str):
        (text,) = _default_pipeline().docs([text])
    elif not isinstance(text, Doc | Span):
        raise TypeError(f"Expected a str, a Doc or a Span, not {type(text).__name__}.")
    pieces = [piece for token in text for piece in (_marked(token, mark), token.whitespace_)]
    # The text of a Span ends with its last token.
    return "".join(pieces[:-1] if isinstance(text, Span) else pieces)


def _marked(token: Token, mark: str) -> str:
    word, spans = token.text, compound_spans(token)
    if len(spans) < 2:
        return word
    # A hyphen between two members is a cut already, and so is a mark that the text came with.
    cuts = [
        start
        for (_, end), (start, _) in pairwise(spans)
        if start == end and not word.endswith(("-", mark), 0, start)
    ]
    return mark.join([word[start:end] for start, end in pairwise([0, *cuts, len(word)])])

"""Undoes what keyboards, word processors and PDFs do to a word, and keeps the way back."""

from __future__ import annotations

import unicodedata

# Hyphens and the dashes that people type for them.
_HYPHENS = "-\u2010\u2011\u2012\u2013\u2043\u2212\u2e17\ufe63\uff0d"
_LIGATURES = "ﬀﬁﬂﬃﬄﬅﬆſ"
# Old print has the one for the other.
_SMALL_E_ABOVE, _DIAERESIS = "\u0364", "\u0308"


def normalise(text: str) -> tuple[str, list[int]]:
    """The clean text, and for each offset in it the offset in the original."""
    if text.isascii():
        return text, list(range(len(text) + 1))
    letters: list[str] = []
    origins: list[int] = []
    # An invisible character belongs to the letter before it, or after a hyphen to the next.
    pending: int | None = 0
    for offset, character in enumerate(text):
        if unicodedata.category(character) == "Cf":
            continue
        if letters and unicodedata.combining(character):
            mark = _DIAERESIS if character == _SMALL_E_ABOVE else character
            composed = unicodedata.normalize("NFC", letters[-1] + mark)
            if len(composed) == 1:
                letters[-1] = composed
                continue
        if character in _LIGATURES:
            character = unicodedata.normalize("NFKC", character)
        elif character in _HYPHENS:
            character = "-"
        letters += character
        origins += [offset if pending is None else pending] + [offset] * (len(character) - 1)
        pending = offset + 1 if character == "-" else None
    return "".join(letters), [*origins, len(text)]

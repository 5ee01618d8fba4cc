"""A user's words with digits, signs or spaces, which are looked up by their whole text."""

from __future__ import annotations

import unicodedata

from ...bundle.layout import Case
from ..kernel.lexicon import MorphPath
from ..normalising import normalise
from ..resources import Resources
from ..values import Reading

_ALIKE = str.maketrans(" ’‘´`", "-''''")


def key(resources: Resources, text: str) -> str:
    """The same in any case and spelling, with or without accents, and with spaces or hyphens."""
    text = text.lower().translate(_ALIKE)
    if text.isascii():
        return text
    for written, standard, *_ in resources.description["respellings"]:
        if len(standard) == 1 < len(written) and not standard.isascii():
            text = text.replace(standard, written)
    letters = unicodedata.normalize("NFD", text)
    return "".join([letter for letter in letters if not unicodedata.combining(letter)])


def fits(resources: Resources, token: str) -> bool:
    known = resources.description.get("literals")
    return bool(known and key(resources, normalise(token)[0]) in known)


def readings(resources: Resources, text: str) -> list[Reading]:
    known = resources.description.get("literals")
    if not known or (number := known.get(key(resources, text))) is None:
        return []
    query, cost = (
        resources.alphabet.word(text, Case.TITLE),
        resources.settings["listed"]["users_own"],
    )
    return [
        *resources.reader.read([MorphPath.whole(query, resources.lexicon.lexeme(number), cost)])
    ]


def end_of(resources: Resources, text: str, start: int) -> int | None:
    """Of the longest that starts there, and reaches a hyphen or the end of the text."""
    if known := resources.description.get("literals"):
        end = len(text)
        while end > start:
            if key(resources, text[start:end]) in known:
                return end
            end = text.rfind("-", start, end)
    return None

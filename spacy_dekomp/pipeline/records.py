"""What the component leaves in `doc.user_data`. docs/component.md describes the format.

Only plain values under token keys survive all of spaCy's ways to move a Doc. Stored Docs must open
in every later release, so a change needs a new VERSION and must keep reading the older ones.
"""

from __future__ import annotations

import json
from typing import Any, NamedTuple

from spacy.tokens import Doc

from ..analysis.values import Analysis, Fixed, Reading, Stretch, Tree
from ..errors import DekompError
from .dumping import dump

VERSION = 1
# A record's name ends in its token's text. So no other token takes it for its own after
# retokenising, and the strays that `Span.as_doc` keeps overwrite nothing in `Doc.from_docs`.
RECORD_PREFIX = "dekomp:"
SETTINGS_NAME = "dekomp_settings"

Key = tuple[str, str, int, None]
FIRST_SETTINGS: Key = ("._.", SETTINGS_NAME, 0, None)


class Settings(NamedTuple):
    """How to analyse a token that has no record."""

    split: str = "full"
    # The fingerprint of the user lexicon.
    lexicon: str | None = None


class Record(NamedTuple):
    analysis: Analysis
    split: str
    # These two are None unless other tokens complete the word.
    full_lemma: str | None = None
    terms: tuple[str, ...] | None = None


def user_data(doc: Doc) -> dict[Any, Any]:
    """spaCy declares its keys to be strings, but uses tuples itself."""
    return doc.user_data


def name_in(data_key: object) -> str:
    """The name in a key of `user_data`; empty unless the key is that of a token's value."""
    match data_key:
        case ("._.", str(name), int(), None):
            return name
    return ""


def text_starts(doc: Doc) -> list[int]:
    """The offsets from which settings hold, of which a joined Doc has several."""
    keys = [each for each in list(user_data(doc)) if type(each) is tuple and SETTINGS_NAME in each]
    return sorted({0, *[each[2] for each in keys if name_in(each) == SETTINGS_NAME]})


def erase(doc: Doc) -> None:
    for data_key in list(doc.user_data):
        name = name_in(data_key)
        if name == SETTINGS_NAME or name.startswith(RECORD_PREFIX):
            del doc.user_data[data_key]


def encode_settings(settings: Settings) -> str:
    return dump([VERSION, *settings])


def decode_settings(stored: str) -> Settings:
    try:
        return Settings(*_fields(stored))
    except TypeError:
        raise _damaged(stored) from None


def encode(
    reading: Reading, split: str, full_lemma: str | None, terms: tuple[str, ...] | None
) -> str:
    word = (reading.lemma, reading.pos, reading.source, reading.score)
    structure = (
        [part[:3] for part in reading.parts()],
        reading.structure(),
        reading.segmentation(),
    )
    inflection = (reading.features(), reading.valency())
    return dump([VERSION, split, *word, *structure, *inflection, full_lemma, terms])


def decode(text: str, stored: str) -> Record:
    fields = _fields(stored)
    try:
        split, lemma, pos, source, score, parts, tree, morphs, cells, valency, full, terms = fields
        parts, morphs = [Stretch(*part) for part in parts], [Stretch(*morph) for morph in morphs]
        fixed = Fixed(lemma, pos, source, score, parts, _tree(tree), morphs, tuple(cells), valency)
        return Record(Analysis(text, fixed), split, full, None if terms is None else tuple(terms))
    except (TypeError, ValueError):
        raise _damaged(stored) from None


def _tree(stored: list[Any]) -> Tree:
    kind, category, lemma, (start, end), children, opaque = stored
    return Tree(kind, category, lemma, (start, end), tuple(map(_tree, children)), opaque)


def _fields(stored: str) -> list[Any]:
    try:
        version, *fields = json.loads(stored)
    except (TypeError, ValueError):
        raise _damaged(stored) from None
    if version != VERSION:
        raise DekompError(
            f"This Doc has dekomp records of version {version}, but this release reads version "
            f"{VERSION}. Upgrade spacy-dekomp, or run the component on the Doc again."
        )
    return list(fields)


def _damaged(stored: object) -> DekompError:
    return DekompError(
        f"A dekomp record in doc.user_data is damaged: {stored!r:.80}. "
        "Run the component on the Doc again."
    )

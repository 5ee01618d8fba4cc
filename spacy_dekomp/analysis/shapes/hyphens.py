"""A token of one or more segments, which hyphens, digits and gender marks set apart."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ...bundle.layout import ACRONYM, Case
from .. import cascade
from ..resources import Resources
from ..values import Reading, Unanalysed
from . import digits, gender, literals
from .joined import Joined
from .segments import Segment, is_listed

# Before a hyphen may stand a word, a number, an abbreviation or the name of a language like C++.
_MEMBER = re.compile(r"[^\W_]+(?:\.|\+\+?|#|['’&][^\W_]+)?|\d+(?:[.,]\d+)+|[%€$§]")


def readings(resources: Resources, text: str, origins: Sequence[int]) -> list[Reading]:
    segments = _rejoined(resources, text, _segments(resources, text))
    if not segments:
        return []
    *before, last = segments
    modifiers = [_modifier(resources, segment, text) for segment in before]
    heads = [] if text.endswith("-") else _heads(resources, last, text)
    heads = heads or [_modifier(resources, last, text)]
    if not before and _is_foreign_name(resources, text, heads[0]):
        return []
    if before and all(reading.source == "unknown" for reading in [*modifiers, heads[0]]):
        return []
    if before and heads[0].pos == "PROPN" and all(_can_be_name(resources, s) for s in before):
        return [Unanalysed(origins[-1], text[: last.start] + heads[0].lemma, "PROPN", "composed")]
    return [Joined(resources, text, origins, segments, [*modifiers, head]) for head in heads]


def _segments(resources: Resources, text: str) -> list[Segment]:
    """Nothing if the token is no word at all."""
    endings = list(resources.writing.gender_ending.finditer(text))
    segments: list[Segment] = []
    start = int(text.startswith("-"))
    while start < len(text):
        if own_end := literals.end_of(resources, text, start):
            segments.append(Segment(start, own_end, text[start:own_end]))
            start = own_end + 1
            continue
        end = len(text) if (hyphen := text.find("-", start)) < 0 else hyphen
        for ending in endings:
            if start <= ending.start() <= end and (
                marked := gender.segment(resources, text, start, ending)
            ):
                segments.append(marked)
                start = marked.end + text.startswith("-", marked.end)
                break
        else:
            if marked := gender.adjectival_segment(resources, text, start):
                return [*segments, marked]
            if not _MEMBER.fullmatch(text, start, end):
                return []
            segments += digits.segments(resources, start, text[start:end])
            start = end + 1
    return segments


def _rejoined(resources: Resources, text: str, segments: list[Segment]) -> list[Segment]:
    """A listed word with a hyphen is one member."""
    most, joined, index = resources.settings["shapes"]["most_listed_segments"], [], 0
    while index < len(segments):
        first, taken = segments[index], 1
        for count in range(min(most, len(segments) - index), 1, -1):
            end = segments[index + count - 1].end
            piece = text[first.start : end]
            if "-" in piece and is_listed(resources, piece):
                first, taken = Segment(first.start, end, piece), count
                break
        joined.append(first)
        index += taken
    return joined


def _heads(resources: Resources, segment: Segment, token: str) -> list[Reading]:
    text = segment.text
    if own := literals.readings(resources, text):
        return own
    if _is_abbreviation(resources, text, token) or not any(map(str.isalpha, text)):
        return []
    hyphenated = segment.start > 1 and token[segment.start - 1] == "-"
    initial = text[0] if hyphenated or not token[0].isalpha() else token[0]
    case = Case.TITLE if initial.isupper() or segment.mark else Case.LOWER
    # Where the token has one case throughout, the head may as well be a noun.
    unmarked = case == Case.LOWER and segment.start and _has_one_case(token)
    if text.isupper() or (unmarked and not _is_scrap(resources, text)):
        case = Case.UPPER
    found = cascade.explanations(resources, resources.alphabet.word(text, case))
    if segment.mark:
        return gender.fitting(resources, segment, found)
    # Accents are ignored in the search, but the word as written wins.
    if accents := _accents(resources, text):
        found.sort(key=lambda reading: not accents.issubset(reading.lemma.lower()))
    return list(found)


def _is_foreign_name(resources: Resources, text: str, best: Reading) -> bool:
    """It has a capital, and accents that its best reading lacks: Kaká."""
    return text.istitle() and not _accents(resources, text).issubset(best.lemma.lower())


def _accents(resources: Resources, text: str) -> set[str]:
    return set(filter(str.isalpha, text.lower())).difference(resources.writing.letters)


def _modifier(resources: Resources, segment: Segment, token: str) -> Reading:
    text, alphabet = segment.text, resources.alphabet
    if segment.mark or literals.readings(resources, text):
        return _heads(resources, segment, token)[0]
    if len(text) > 1 and not text[0].isdigit():
        case = Case.TITLE if text[0].isupper() else Case.LOWER
        case = Case.UPPER if text.isupper() or _has_one_case(token) else case
        whole = cascade.best(resources, alphabet.word(text, case))
        if whole and len(whole.path.pieces) == 1:
            acronym = whole.head.flags & ACRONYM and case == Case.UPPER
            uninflected = whole.pos in resources.syntax.categories["X"].pos
            if acronym or (uninflected and whole.lemma == whole.text):
                return whole
        if not _is_abbreviation(resources, text, token):
            found = filter(None, (cascade.best(resources, alphabet.modifier(text, case)), whole))
            # Short pieces of codes and foreign names are spelt like some form or other.
            scrap = _is_scrap(resources, text)
            sure = [each for each in found if not scrap or each.lemma.lower().startswith(each.text)]
            if sure:
                return min(sure, key=lambda reading: len(reading.path.pieces) > 1)
    return Unanalysed(len(text), text, "NUM" if text[0].isdigit() else "X")


def _has_one_case(token: str) -> bool:
    return token.islower() or token.isupper()


def _is_scrap(resources: Resources, text: str) -> bool:
    return bool(len(text) <= resources.settings["shapes"]["longest_scrap"])


def _is_abbreviation(resources: Resources, text: str, token: str) -> bool:
    short = len(text) <= resources.settings["shapes"]["longest_abbreviation"]
    return short and text.isupper() and not _has_one_case(token)


def _can_be_name(resources: Resources, segment: Segment) -> bool:
    lexemes = resources.lookup.with_lemma(segment.text.capitalize())
    return any(lexeme.pos == "PROPN" for lexeme in lexemes)

"""Tokens that are more than plain letters: hyphens, digits, gender marks, separated verbs."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from ..bundle.layout import ACRONYM, LONGEST_WORD
from . import analogy, search
from .joined import Joined, Segment
from .normalising import normalise
from .store import LOWER, TITLE, UPPER, Store
from .values import Fixed, Reading, Stretch, Unanalysed, moved

# Before a hyphen may stand a word, a number, an abbreviation or the name of a language like C++.
_MEMBER = re.compile(r"[^\W_]+(?:\.|\+\+?|#|['’&][^\W_]+)?|\d+(?:[.,]\d+)+|[%€$§]")
_AFTER_DIGITS = re.compile(r"(?<=\d)[^\W\d_]{4,}$")
_LONGEST_ABBREVIATION = 5
_APOSTROPHE = re.compile(r"(?:(?<=[^\W\d_]{2})['’]s|(?<=[^\W\d_][sßxz])['’])$")
_NUMBER = re.compile(r"[-+]?\d[\d.,:/-]*")


def _is_abbreviation(segment: str, uniform: bool) -> bool:
    return segment.isupper() and not uniform and len(segment) <= _LONGEST_ABBREVIATION


class Tokens:
    def __init__(self, store: Store) -> None:
        self._store = store
        gender = store.description["gender"]
        self._suffix: str = gender["suffix"]
        marks = "|".join(map(re.escape, sorted(gender["marks"], key=len, reverse=True)))
        forms = "|".join(gender["forms"])
        capital = "|".join(form.capitalize() for form in gender["forms"])
        self._gender = re.compile(
            rf"(?<=[^\W\d_]{{2}})(?:({marks})((?i:{forms}))\)?|(?<=[^\W\dA-ZÄÖÜ_])()({capital}))"
        )

    def readings(self, token: str) -> Sequence[Reading]:
        case = self._store.kernel.plain_case(token)
        if case >= 0:
            return self._plain(token, case)
        if not 0 < len(token) <= LONGEST_WORD:
            return [Unanalysed(len(token), token)]
        if token.isascii() and token.isalpha() and not self._gender.search(token):
            return self._with_inner_capitals(token)
        text, origins = normalise(token)
        word = text
        if possessive := _APOSTROPHE.search(text):
            # The apostrophe and what follows it go to the last part, as an ending does.
            word = text[: possessive.start()]
            origins = [*origins[: len(word)], origins[-1]]
        found = list(self._separated(word, origins)) or self._segmented(word, origins)
        if possessive:
            found = [reading for reading in found if reading.pos in ("NOUN", "PROPN")]
        if found:
            return found
        pos = "NUM" if _NUMBER.fullmatch(text) else "X"
        return [Unanalysed(len(token), text if text.replace("-", "").isalpha() else token, pos)]

    def _plain(self, text: str, case: int) -> Sequence[Reading]:
        words = search.readings(self._store, text, case)
        if not words:
            return [Unanalysed(len(text), text), *analogy.guesses(self._store, text, case)]
        if case != LOWER:
            return words
        for word in words:
            if word.lemma[0].islower():
                return words
        # It is a noun only if its capital was left out, so it may as well be an unlisted verb.
        return words + analogy.guesses(self._store, text, case)

    def _with_inner_capitals(self, token: str) -> Sequence[Reading]:
        """In an identifier or a brand, a guess finds only noise."""
        words = search.readings(self._store, token, TITLE if token[0].isupper() else LOWER)
        return [word for word in words if word.source != "guessed"] or [
            Unanalysed(len(token), token)
        ]

    def _separated(self, text: str, origins: Sequence[int]) -> Iterator[Reading]:
        verb, space, particle = text.partition(" ")
        if space and (verb + particle).isalpha():
            for word in search.readings(self._store, particle + verb, LOWER):
                if word.particle == len(particle) and (cells := word.features("finite")):
                    tree, morphs = word.structure()
                    ends = [*origins[len(verb) + 1 :], *origins[: len(verb) + 1]]
                    placed = []
                    for morph in morphs:
                        shift = morph.start >= len(particle)
                        start, end = ends[morph.start + shift], ends[morph.end + shift]
                        placed.append(morph._replace(start=start, end=end))
                    whole = [Stretch(word.lemma, 0, origins[-1])]
                    tree = moved(tree, lambda offset: origins[-1] if offset else 0)
                    head = (word.lemma, word.pos, word.source, word.score, whole, tree)
                    yield Fixed(*head, sorted(placed, key=lambda m: m.start), cells, word.valency())

    def _segmented(self, text: str, origins: Sequence[int]) -> list[Reading]:
        segments = self._segments(text)
        if not segments:
            return []
        *before, last = segments
        uniform = text.islower() or text.isupper()
        truncated = text.endswith("-")
        modifiers = [self._modifier(segment, text, uniform) for segment in before]
        heads = self._heads(last, text, uniform) if not truncated else ()
        heads = heads or [self._modifier(last, text, uniform)]
        if before and all(r.source == "unknown" for r in [*modifiers, heads[0]]):
            return []
        if before and heads[0].pos == "PROPN" and all(map(self._can_be_name, before)):
            lemma = text[: last.start] + heads[0].lemma
            return [Unanalysed(origins[-1], lemma, "PROPN", "composed")]
        return [
            Joined(self._store, text, origins, segments, [*modifiers, head], self._suffix)
            for head in heads
        ]

    def _segments(self, text: str) -> list[Segment]:
        """Nothing if the token is no word at all."""
        marks = {match.start(): match for match in self._gender.finditer(text)}
        segments: list[Segment] = []
        start = position = int(text.startswith("-"))
        while position <= len(text):
            match = marks.get(position)
            if match and (segment := self._gendered(text, start, match)):
                segments.append(segment)
                start = position = match.end() + text.startswith("-", match.end())
            elif position == len(text) or text[position] == "-":
                piece = text[start:position]
                if not _MEMBER.fullmatch(piece) and (piece or position < len(text)):
                    return []
                if piece:
                    segments += self._around_digits(start, piece)
                start = position = position + 1
            else:
                position += 1
        return self._rejoin(segments, text)

    def _gendered(self, text: str, start: int, match: re.Match[str]) -> Segment | None:
        stem, suffix = text[start : match.start()], match[2] or match[4]
        rest = self._gender.sub(self._suffix, text[match.end() :].partition("-")[0])
        if not stem.isalpha() or (rest and not search.best(self._store, rest, TITLE)):
            return None
        # An inner capital is also a brand's habit: LinkedIn, LogIn.
        word = search.best(self._store, stem + suffix, TITLE)
        if not match[1] and not (word and word.lemma.endswith(self._suffix) and word.pos == "NOUN"):
            return None
        first = suffix[0] if not match[1] else match[1] + suffix[0].lower()
        return Segment(start, match.end(), stem + suffix.lower(), (len(stem), first))

    def _around_digits(self, start: int, piece: str) -> list[Segment]:
        match = _AFTER_DIGITS.search(piece)
        if match and self._store.kernel.listed(match[0].lower(), TITLE):
            cut = start + match.start()
            return [
                Segment(start, cut, piece[: match.start()]),
                Segment(cut, cut + len(match[0]), match[0]),
            ]
        return [Segment(start, start + len(piece), piece)]

    def _rejoin(self, segments: list[Segment], text: str) -> list[Segment]:
        """A listed word with a hyphen is one member: E-Mail, Baden-Württemberg."""
        joined: list[Segment] = []
        index = 0
        while index < len(segments):
            first, taken = segments[index], 1
            for count in (4, 3, 2):
                end = segments[min(index + count, len(segments)) - 1].end
                piece = text[first.start : end]
                if "-" in piece and self._store.kernel.listed(piece.lower(), TITLE):
                    first, taken = Segment(first.start, end, piece), count
                    break
            joined.append(first)
            index += taken
        return joined

    def _heads(self, segment: Segment, token: str, uniform: bool) -> Sequence[Reading]:
        text = segment.text
        if _is_abbreviation(text, uniform):
            return [self._modifier(segment, token, uniform)]
        hyphenated = segment.start > 1 and token[segment.start - 1] == "-"
        initial = text[0] if hyphenated or not token[0].isalpha() else token[0]
        case = UPPER if text.isupper() else TITLE if initial.isupper() or segment.mark else LOWER
        if uniform and segment.start and case == LOWER:
            case = UPPER if len(text) > 3 else LOWER
        if len(text.lower()) != len(text):
            return ()
        words = search.readings(self._store, text, case)
        if segment.mark:
            return [w for w in words if w.lemma.endswith(self._suffix)] or [self._feminine(segment)]
        # Accents are ignored in the search, but the word as written wins: Rosé is no Rose.
        accents = {letter for letter in text.lower() if not letter.isascii()}
        return sorted(words, key=lambda word: not accents.issubset(word.lemma.lower() + "ßäöü"))

    def _modifier(self, segment: Segment, token: str, uniform: bool) -> Reading:
        text, store = segment.text, self._store
        if segment.mark:
            return self._heads(segment, token, uniform)[0]
        if len(text.lower()) == len(text) and len(text) > 1:
            case = UPPER if text.isupper() or uniform else TITLE if text[0].isupper() else LOWER
            whole = search.best(store, text, case)
            acronym = whole and len(whole.lexemes) == 1 and whole.lexemes[0].flags & ACRONYM
            if whole and acronym and case == UPPER:
                return whole
            if whole and whole.pos in store.categories["X"].pos and whole.lemma == whole.text:
                return whole
            if not _is_abbreviation(text, uniform):
                found = filter(None, (search.best(store, text, case, as_modifier=True), whole))
                # Short pieces of codes and foreign names are spelt like some form or other.
                sure = (w for w in found if len(text) > 3 or w.lemma.lower().startswith(w.text))
                if word := min(sure, key=lambda word: len(word.lexemes) > 1, default=None):
                    return word
        return Unanalysed(len(text), text, "NUM" if text[0].isdigit() else "X")

    def _feminine(self, segment: Segment) -> Reading:
        assert segment.mark
        lemma = segment.text[: segment.mark[0]].capitalize() + self._suffix
        return Unanalysed(len(segment.text), lemma, "NOUN", "guessed")

    def _can_be_name(self, segment: Segment) -> bool:
        return any(
            lexeme.pos == "PROPN" for lexeme in self._store.listed(segment.text.capitalize())
        )

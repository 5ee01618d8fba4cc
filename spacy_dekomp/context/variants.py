"""Spells out what slashes, brackets and gender marks stand for: Hin-/Rückfahrt, Ei(er)."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import accumulate

from ..analysis.writing import Writing
from ..bundle.layout import LONGEST_WORD
from .options import REACH, Mark, Options
from .sentences import Sentences
from .sharing import Sharing, joined
from .wholes import Analyses, Whole, is_known

_CACHE_SIZE = 2000
_LETTERS = r"[^\W\d_]++"
_WORD = r"[^\W_]++(?:-[^\W_]++)*+"
_Words = tuple[str, ...] | None


class Variants:
    def __init__(
        self, writing: Writing, sentences: Sentences, analyses: Analyses, sharing: Sharing
    ) -> None:
        self._writing, self._analyses, self._sharing = writing, analyses, sharing
        self._endings = sentences.word_set("variants", "endings")
        self._heads = sentences.word_set("variants", "heads")
        inner = "".join(sorted(m for m in writing.gender_marks if len(m) == 1 and m != "("))
        self.marks = frozenset(f"{inner}/()")
        mark = f"[{re.escape(inner)}/]"
        patterns = {
            rf"({_WORD})?\(-?({_LETTERS})-?\)({_WORD})?": self._bracketed,
            rf"({_WORD}){mark}-?({_LETTERS}){mark}-?({_LETTERS})": self._between_marks,
            rf"({_WORD})({mark})-?({_LETTERS})": self._after_mark,
            rf"{_WORD}-?(?:/-?{_WORD}-?)+": self._shared,
        }
        self._patterns = [(re.compile(pattern), spell) for pattern, spell in patterns.items()]
        self._in_run = lru_cache(_CACHE_SIZE)(lambda run: list(self._find(run)))

    def wholes(self, words: Sequence[Options], marks: bytes, index: int) -> list[Whole]:
        """Those among the tokens that no space parts from this one."""
        first, end = index, index + 1
        while first > max(0, index - REACH) and marks[first] & Mark.TOUCHES_PREVIOUS:
            first -= 1
        while end < min(len(words), index + REACH) and marks[end] & Mark.TOUCHES_PREVIOUS:
            end += 1
        run = tuple([word.text for word in words[first:end]])
        if sum(map(len, run)) > LONGEST_WORD:
            return []
        return [
            Whole(range(first + tokens.start, first + tokens.stop), first + carrier, spelt)
            for tokens, carrier, spelt in self._in_run(run)
        ]

    def _find(self, run: tuple[str, ...]) -> Iterator[Whole]:
        text, starts = "".join(run), list(accumulate(map(len, run), initial=0))
        first = 0
        while first < len(run):
            end = first + 1
            for pattern, spell in self._patterns:
                match = pattern.match(text, starts[first])
                if match and match.end() in starts and (spelt := spell(match)):
                    end = starts.index(match.end())
                    yield Whole(range(first, end), end - 1 if run[first] == "(" else first, spelt)
                    break
            first = end

    def _bracketed(self, match: re.Match[str]) -> _Words:
        before, inner, after = match.groups("")
        if not before:
            if not after:
                return None
            full = joined(inner, after)
            if not self._is_known(full):
                full = f"{inner}-{after}" if "-)" in match[0] else ""
            bare = after[0].upper() + after[1:] if inner.istitle() else after
            return (bare, full) if full else None
        if not after and (marked := self._gender_form(f"{before}({inner})", before, inner)):
            return marked
        if inner.lower() in self._endings and len(before) > 1:
            return self._known(before + after, before + inner + after)
        full = before + inner + after
        if not (inner.islower() and self._is_known(full)):
            return None
        return (before + after, full) if self._is_known(before + after) else (full,)

    def _between_marks(self, match: re.Match[str]) -> _Words:
        stem, inner, after = match.groups()
        if self._endings.issuperset((inner, after)) and self._is_known(stem + inner + after):
            return stem + after, stem + inner + after
        return None

    def _after_mark(self, match: re.Match[str]) -> _Words:
        stem, mark, ending = match.groups()
        if marked := self._gender_form(match[0], stem, ending):
            return marked
        if ending.lower() not in self._endings or len(stem) < 2 or not stem[-1].isalpha():
            return None
        # außen/innen
        if self._writing.gender_remnant.fullmatch(ending) and self._analyses(stem)[0].pos != "NOUN":
            return None
        if self._is_known(stem + ending) or "/-" in match[0]:
            return self._known(stem, stem + ending)
        return None

    def _gender_form(self, text: str, stem: str, ending: str) -> _Words:
        """The text, if the analyser reads it as one noun."""
        remnant = ending in self._endings or self._writing.gender_remnant.fullmatch(ending)
        if stem.islower() or not remnant:
            return None
        whole = self._analyses(text)[0]
        return (text,) if is_known(whole) and whole.pos == "NOUN" else None

    def _shared(self, match: re.Match[str]) -> _Words:
        pieces = [f"-{each}" if each in self._heads else each for each in match[0].split("/")]
        written = "/".join(pieces)
        if ("-/" not in written and "/-" not in written) or written[-1] == "-" or written[0] == "-":
            return None
        for index in reversed(range(len(pieces) - 1)):
            if pieces[index].endswith("-"):
                start, donor = pieces[index][:-1], self._analyses(pieces[index + 1])[0]
                whole = self._sharing.with_end_of(start, donor)
                pieces[index] = whole.text if whole else start
        for index in range(1, len(pieces)):
            if pieces[index].startswith("-"):
                pieces[index] = self._with_start(pieces[index], pieces[index - 1])
        return tuple(pieces)

    def _with_start(self, end: str, donor: str) -> str:
        if end[1:] in self._endings:
            return self._known(donor, donor + end[1:])[-1]
        whole = self._sharing.with_start_of(self._analyses(end)[0], self._analyses(donor)[0])
        return whole.text if whole else end[1:]

    def _known(self, word: str, other: str) -> tuple[str, ...]:
        return (word, other) if self._is_known(other) else (word,)

    def _is_known(self, text: str) -> bool:
        return is_known(self._analyses(text)[0])

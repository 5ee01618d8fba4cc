"""The conventions of writing that the grammar states, as patterns."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any

_LETTER = r"[^\W\d_]"


class Writing:
    def __init__(self, description: Mapping[str, Any]) -> None:
        gender, genitive = description["gender"], description["genitive"]
        self.letters: str = "".join(filter(str.isalpha, description["alphabet"]))
        small = re.escape(self.letters)
        big = re.escape("".join(c for c in map(str.upper, self.letters) if len(c) == 1))
        self.gender_suffix: str = gender["suffix"]
        # Endings of the masculine that may stand before a mark.
        self.masculine_plurals: list[str] = gender["plurals"]
        self.gender_marks: frozenset[str] = frozenset(gender["marks"])
        marks = "|".join(map(re.escape, sorted(gender["marks"], key=len, reverse=True)))
        forms, suffix = "|".join(gender["forms"]), self.gender_suffix
        capitals = "|".join(form.capitalize() for form in gender["forms"])
        # What the masculine of an adjectival noun has after the feminine, which ends in `after`.
        self.masculine_ending: str = gender["masculine"]
        masculine = rf"(?<={gender['after']})(?:{marks}){self.masculine_ending}"
        # A mark and a form, or no mark and a form with a capital.
        self.gender_ending = re.compile(
            rf"(?<={_LETTER}{{2}})(?:({marks})((?i:{forms}))\)?|(?<=[^\W\d{big}_])()({capitals}))"
        )
        self.adjectival_gender_ending = re.compile(rf"(?<={_LETTER}{{3}}){masculine}\)?$")
        # In a lemma, the letter whose place a mark takes, or the end at which it is missing.
        self.feminine_place = re.compile(rf"{suffix[0]}(?={suffix[1:]})(?!.*{suffix})", re.I)
        self.masculine_place = re.compile(rf"(?<={gender['after']}){self.masculine_ending}?$")
        self.adjectival_gender_lemma = re.compile(rf"(.+{_LETTER}){masculine}\)?")
        self.gender_lemma = re.compile(
            rf"(.+{_LETTER})(?:(?:{marks}){suffix}\)?|(?<=[{small}]){suffix.capitalize()})"
        )
        # What a tokenizer leaves after the mark. Only the plural goes on to a compound's head.
        self.gender_remnant = re.compile(
            "|".join(form if form == suffix else f"{form}.*" for form in gender["forms"])
        )
        ending, silent_after = genitive["ending"], genitive["silent_after"]
        self.possessive = re.compile(
            rf"(?:(?<={_LETTER}{{2}})['’]{ending}|(?<={_LETTER}[{silent_after}])['’])$"
        )
        self.clitic_ending: str = description["clitic"]
        self.clitic = re.compile(rf"({_LETTER}{{2,}})(['’]?){self.clitic_ending}")
        self.genitive_name = re.compile(rf"([{big}]{_LETTER}{{2,}}[^\W\d_{ending}])['’]?{ending}")
        self.hyphenated_name = re.compile(rf"[{big}]{_LETTER}+(?:-[{big}]{_LETTER}+)+")

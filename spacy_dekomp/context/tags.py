"""Narrows a word's readings to those that fit what earlier components said of the token."""

from __future__ import annotations

from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from ..analysis.constituents import constituents_of
from ..analysis.values import Reading
from .readings import NAME_NUMBER, NOUN_NUMBER, Readings, is_whole_name
from .sentences import Sentences

Numbered = dict[int, Reading]


class Annotation(NamedTuple):
    pos: str = ""
    tag: str = ""
    morph: str = ""
    # The token is inside the name of a person.
    person: bool = False


@lru_cache(4096)
def parse_features(features: str) -> Mapping[str, frozenset[str]]:
    pairs = (item.partition("=") for item in features.split("|"))
    return {name: frozenset(values.split(",")) for name, _, values in pairs if values}


class Tags:
    def __init__(self, sentences: Sentences, readings: Readings) -> None:
        self._readings = readings
        self._tags: dict[str, str] = sentences.tables["tags"]
        self._to_try: dict[str, str] = sentences.tables["parts_of_speech"]
        self._adjectival = sentences.word_set("classes", "adjectival")
        self._named_things = sentences.word_set("names", "heads")
        self._titles = sentences.word_set("classes", "address")

    def pos(self, said: Annotation) -> str:
        """Taggers call an adjective that modifies a verb ADV, and only the fine tag tells."""
        fine = self._tags.get(said.tag, "").partition(" ")[0]
        return fine if said.pos in ("", "X") or fine == "ADJ" else said.pos

    def admitted(self, text: str, said: Annotation) -> Numbered:
        """A tag that fits no reading is ignored."""
        found, pos = self._readings.plausible(text), self.pos(said)
        is_word = text[0].isupper() and text not in self._titles and found[0].source != "user"
        if is_word and (said.person or pos == "PROPN"):
            found = self._names(text, found, said.person)
        # A guess at the stem pays where the ending is sure to be one, and a noun's seldom is.
        elif pos and not (found[0].source == "unknown" and pos in ("NOUN", "PROPN")):
            found = self._of_class(text, found, pos, said.tag in self._tags)
        implied = self._tags.get(said.tag, "").partition(" ")[2]
        features = {**parse_features(implied), **parse_features(said.morph)}
        if features and len(found) > 1:
            clashes = {number: _clashes(reading, features) for number, reading in found.items()}
            found = {n: found[n] for n, count in clashes.items() if count == min(clashes.values())}
        return found

    def _names(self, text: str, found: Numbered, person: bool) -> Numbered:
        """A name stays as it is written, unless it says what kind of thing it names."""
        first = found[0]
        whole = {n: each for n, each in found.items() if is_whole_name(text, each)}
        if not person and whole.keys() <= {NAME_NUMBER}:
            one_part = len(first.part_lemmas()) == 1
            if one_part and first.lemma == text:
                return {0: first}
            if not one_part and first.pos == "NOUN" and self._names_a_thing(text, first):
                return {0: first}
        return whole or {NAME_NUMBER: self._readings.numbered(text, NAME_NUMBER)}

    def _names_a_thing(self, text: str, compound: Reading) -> bool:
        # An abbreviation before a hyphen makes no surname.
        if any(segment.isupper() for segment in text.split("-")[:-1]):
            return True
        head = constituents_of(compound)
        while head.children:
            head = head.children[-1]
            if head.lemma in self._named_things:
                return True
        return False

    def _of_class(self, text: str, found: Numbered, pos: str, is_fine: bool) -> Numbered:
        choices = [each.split("+") for each in self._to_try.get(pos, pos).split()]
        fitting = _first_fitting(found, choices)
        if not fitting and pos != "X":
            fitting = _first_fitting(dict(enumerate(self._readings.all(text))), choices)
        if pos == "NOUN" and text[0].isupper() and fitting.keys() <= {NAME_NUMBER}:
            return {NOUN_NUMBER: self._readings.numbered(text, NOUN_NUMBER)}
        # UD German GSD tags a predicative participle ADJ, and often gives it the verb's lemma.
        if pos in ("ADJ", "ADV") and not is_fine and text.lower() not in self._adjectival:
            fitting |= {n: each for n, each in found.items() if _is_participle(each)}
        return fitting or found


def _first_fitting(found: Numbered, choices: list[list[str]]) -> Numbered:
    for classes in choices:
        if fitting := {n: each for pos in classes for n, each in found.items() if each.pos == pos}:
            return fitting
    return {}


def _is_participle(reading: Reading) -> bool:
    return "Tense=Past|VerbForm=Part" in reading.features()


def _clashes(reading: Reading, wanted: Mapping[str, frozenset[str]]) -> int:
    cells = map(parse_features, reading.features() or ("",))
    return min(
        sum(name in wanted and values.isdisjoint(wanted[name]) for name, values in cell.items())
        for cell in cells
    )

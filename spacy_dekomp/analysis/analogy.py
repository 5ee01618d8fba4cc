"""An unlisted word inflects like the listed words that end as it does."""

from __future__ import annotations

import json
from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import Any, NamedTuple

from ..bundle.layout import Case
from ..structure.words import Category
from .kernel.lexicon import Lexeme, Lexicon
from .syntax import Syntax


class _WayBack(NamedTuple):
    """From a form to a lemma: put `letters` back where `change` has its ending."""

    pos: str
    category: Category
    tails: dict[str, str]
    letters: str
    # Infix, cut and letters appended, as in an Edit.
    change: tuple[str, int, str]


class Analogy:
    def __init__(self, lexicon: Lexicon, syntax: Syntax, description: Mapping[str, Any]) -> None:
        self._lexicon = lexicon
        self._syntax = syntax
        self._stored: int = description["models"]
        self._settings: dict[str, int] = description["settings"]["analogy"]
        self._changes: dict[int, frozenset[tuple[str, int, str]]] = {}

    def tails(self, lemma: str) -> list[str]:
        """The ends by which it can be like other words, the longest first."""
        first = max(1, len(lemma) - self._settings["longest_tail"])
        return [lemma[start:] for start in range(first, len(lemma) + 1)]

    def models(self, tail: str, pos: str) -> Iterator[Lexeme]:
        """A listed word for each pattern that words with this end have, the commonest first."""
        numbers = self.models_by_tail(pos).get(tail, "")
        return map(self._lexicon.lexeme, map(int, numbers.split()))

    def models_by_tail(self, pos: str) -> Mapping[str, str]:
        """Their numbers, with spaces between them."""
        found: Mapping[str, str] = self._tables["tails"].get(pos, {})
        return found

    def lexeme(self, lemma: str, pos: str) -> Lexeme | None:
        model = next((each for tail in self.tails(lemma) for each in self.models(tail, pos)), None)
        return _like(model, lemma, pos) if model else None

    def likeliest(self, text: str, case: int) -> Lexeme | None:
        """The lemma of a lower-case form, if its last letters leave little doubt."""
        if not (way := self._learned(text, "lower" if case == Case.LOWER else "title")):
            return None
        pos, ending, letters = way.split(" ")
        if not text[self._settings["shortest_stem"] :].endswith(ending):
            return None
        lemma = self._syntax.by_pos[pos].cased(text[: len(text) - len(ending)] + letters)
        for tail in self.tails(lemma):
            for model in self.models(tail, pos):
                if any(edit.apply(lemma).lower() == text for edit in model.edits()):
                    return _like(model, lemma, pos)
        return None

    def without_link(self, modifier: str) -> str:
        return modifier.removesuffix(self._learned(modifier, "modifier"))

    def _learned(self, text: str, table: str) -> str:
        """What the longest tail with a rule of its own says. It leaves a stem."""
        rules: dict[str, str] = self._tables["learned"].get(table, {})
        for start in range(max(1, len(text) - self._settings["longest_rule"]), len(text)):
            if (rule := rules.get(text[start:])) is not None:
                return rule
        return ""

    def with_form(self, text: str, case: int) -> list[Lexeme]:
        """The lemmas that would have this lower-case form."""
        settings, size = self._settings, len(text)
        endings, found = self._ways_back[case], {}
        for end in range(
            max(settings["shortest_stem"], size - settings["longest_ending"]), size + 1
        ):
            for pos, category, tails, letters, change in endings.get(text[end:], ()):
                infix = change[0]
                if infix and not text.startswith(infix):
                    continue
                lemma = text[len(infix) : end] + letters
                # The model must end like the lemma in more than the letters just put back.
                for length in range(
                    min(settings["longest_tail"], len(lemma) - 1), len(letters), -1
                ):
                    if numbers := tails.get(lemma[-length:]):
                        for number in map(int, numbers.split()[: settings["patterns_tried"]]):
                            if change in self._changes_of(number) and (lemma, pos) not in found:
                                model = self._lexicon.lexeme(number)
                                found[lemma, pos] = _like(model, category.cased(lemma), pos)
                        break
        return list(found.values())

    def _changes_of(self, number: int) -> frozenset[tuple[str, int, str]]:
        if number not in self._changes:
            edits = self._lexicon.lexeme(number).edits()
            self._changes[number] = frozenset([edit[:3] for edit in edits])
        return self._changes[number]

    @cached_property
    def _tables(self) -> dict[str, Any]:
        """`tails` has listed words to inflect others by, `endings` the ways back to a lemma.

        `learned` has the likeliest way back by a form's tail, and the link by a modifier's.
        """
        tables: dict[str, Any] = json.loads(self._lexicon.shipped.string(self._stored))
        return tables

    @cached_property
    def _ways_back(self) -> list[dict[str, list[_WayBack]]]:
        """By Case and end of a form."""
        by_case: list[dict[str, list[_WayBack]]] = [{} for _ in Case]
        for ending, ways in self._tables["endings"].items():
            for pos, infix, letters in ways:
                if category := self._syntax.by_pos.get(pos):
                    tails = self._tables["tails"][pos]
                    way = _WayBack(pos, category, tails, letters, (infix, len(letters), ending))
                    for case in (Case.TITLE if category.capitalised else Case.LOWER, Case.UPPER):
                        by_case[case].setdefault(ending, []).append(way)
        return by_case


def _like(model: Lexeme, lemma: str, pos: str) -> Lexeme:
    return Lexeme(lemma, pos, model.morph_class, model.edits())

"""Two-level spelling rules: their notation, and the surface forms that they give.

    class dental; match: d | t
    rule epenthesis; pairs: +:e <=> dental _ t, dental _ s t; when: Tense=Pres; unless: changed

A lexical string is `^stem+ending$`. A symbol stands for all pairs with that lexical side.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache, reduce
from operator import or_

from ..automata.fsa import DFA
from ..automata.regex import Chain, Choice, Regex, Star
from ..automata.twolevel import Context, Pair, PairAlphabet, PairRule, Progress, Realizer
from .statements import Field, Place, Statement, Statements

START, BOUNDARY, END = "^", "+", "$"
# Stands for every letter that no rule mentions.
_OTHER = "?"
_ARROW = re.compile(r"\s(<=>|=>|<=)\s")
_TOKEN = re.compile(r"[()|*?!]|[^\s()|*?!]+")


@dataclass(frozen=True)
class SpellingRule:
    name: str
    parts: tuple[PairRule, ...]
    when: frozenset[str]
    unless: frozenset[str]

    def applies(self, conditions: frozenset[str]) -> bool:
        return self.when <= conditions and self.unless.isdisjoint(conditions)


class Spelling:
    """The `class` and `rule` statements of a grammar, compiled on demand."""

    def __init__(self, statements: Statements) -> None:
        self._classes = statements.of("class")
        rules = statements.of("rule")
        for statement in self._classes.values():
            statement.allow(["match"])
        for statement in rules.values():
            statement.allow(["pairs", "when", "unless"])
        texts = [statement.require("match") for statement in self._classes.values()]
        rewrites = [field for statement in rules.values() for field in _rewrites(statement)]
        words = (word for field in texts + rewrites for word in re.findall(r"\w+", field.value))
        self._letters = {word for word in words if len(word) == 1 and word.isalpha()}
        defaults = [(letter, letter) for letter in [*sorted(self._letters), _OTHER]]
        defaults += [(START, ""), (BOUNDARY, ""), (END, "")]
        changes = [pair for field in rewrites for pair in _split_rewrite(field)[0]]
        self._alphabet = PairAlphabet(list(dict.fromkeys(defaults + changes)), len(defaults))
        self.rules = {name: self._rule(statement) for name, statement in rules.items()}
        # The intersection of each set of rules that was used, which takes long to work out.
        self.automata: dict[tuple[str, ...], DFA] = {}
        self.start: Callable[[tuple[str, ...]], Progress] = cache(self._start)

    def changed_by(self, rules: Iterable[str]) -> set[str]:
        """The lexical symbols that these rules can spell otherwise."""
        return {
            self._alphabet.pairs[part.pair][0] for name in rules for part in self.rules[name].parts
        }

    def active(self, names: Iterable[str], conditions: frozenset[str]) -> tuple[str, ...]:
        """Those of the rules whose feature context is met."""
        return tuple(sorted(name for name in names if self.rules[name].applies(conditions)))

    def realize(self, rules: tuple[str, ...], stem: str, ending: str) -> list[tuple[str, str]]:
        """The spellings that all the rules accept, each as its stem and its ending."""
        spellings, written = [], f"{stem}{BOUNDARY}{ending}"
        for rewrites in self.start(rules).read(written)[END].outcomes:
            pieces = [*("" if letter == BOUNDARY else letter for letter in written), ""]
            for distance, piece in rewrites:
                pieces[-distance] = piece.capitalize() if pieces[-distance].isupper() else piece
            spellings.append(("".join(pieces[: len(stem)]), "".join(pieces[len(stem) :])))
        return spellings

    def _start(self, rules: tuple[str, ...]) -> Progress:
        """Where the rules stand before a word's first letter."""
        if rules not in self.automata:
            parts = [part for name in rules for part in self.rules[name].parts]
            self.automata[rules] = self._alphabet.combine(parts)
        return Realizer(self._alphabet, self.automata[rules], self._symbol_of).start[START]

    def _symbol_of(self, letter: str) -> str:
        small = letter.lower()
        return small if small in self._letters or small in (START, BOUNDARY, END) else _OTHER

    def _rule(self, statement: Statement) -> SpellingRule:
        parts = []
        for field in _rewrites(statement):
            pairs, arrow, written = _split_rewrite(field)
            contexts = tuple(self._context(text, field.place) for text in written.split(","))
            parts += [
                PairRule(self._alphabet.pairs.index(pair), contexts, ">" in arrow, "<" in arrow)
                for pair in pairs
            ]
        when, unless = (frozenset(statement.get(key).split()) for key in ("when", "unless"))
        return SpellingRule(statement.name, tuple(parts), when, unless)

    def _context(self, text: str, place: Place) -> Context:
        if text.count("_") != 1:
            raise place.error(f"the context '{text.strip()}' needs exactly one '_'.")
        left, right = text.split("_")
        return self._expression(left, place, ()), self._expression(right, place, ())

    def _expression(self, text: str, place: Place, within: tuple[str, ...]) -> Regex:
        tokens = _TOKEN.findall(text)[::-1]

        def take(token: str) -> bool:
            return tokens[-1:] == [token] and bool(tokens.pop())

        def choice() -> Regex:
            options = [chain()]
            while take("|"):
                options.append(chain())
            sets = [option for option in options if isinstance(option, int)]
            return reduce(or_, sets) if len(sets) == len(options) else Choice(tuple(options))

        def chain() -> Regex:
            items = []
            while tokens and tokens[-1] not in ("|", ")"):
                item = atom()
                if take("*"):
                    item = Star(item)
                elif take("?"):
                    item = Choice((item, Chain(())))
                items.append(item)
            return items[0] if len(items) == 1 else Chain(tuple(items))

        def atom() -> Regex:
            if take("!"):
                excluded = atom() if tokens else None
                if not isinstance(excluded, int):
                    raise place.error("'!' needs a symbol or a set of single symbols after it.")
                return self._alphabet.everything & ~excluded
            if take("("):
                inner = choice()
                if not take(")"):
                    raise place.error(f"'{text.strip()}' lacks a ')'.")
                return inner
            return self._symbol(tokens.pop(), place, within)

        expression = choice()
        if tokens:
            raise place.error(f"'{text.strip()}' has a ')' too many.")
        return expression

    def _symbol(self, token: str, place: Place, within: tuple[str, ...]) -> Regex:
        if token in within:
            raise place.error(f"class {token} is defined by itself.")
        if token in self._classes:
            match = self._classes[token].fields["match"]
            return self._expression(match.value, match.place, (*within, token))
        lexical, _, surface = token.partition(":")
        pairs = self._alphabet.matching(
            lexical or None, surface.replace("0", "") if surface else None
        )
        if not pairs:
            raise place.error(f"'{token}' is not a letter, a class or a pair that a rule makes.")
        return pairs


def _rewrites(rule: Statement) -> list[Field]:
    fields = [field for key, field in rule.fields.items() if key.split()[0] == "pairs"]
    return fields or [rule.require("pairs")]


def _split_rewrite(field: Field) -> tuple[list[Pair], str, str]:
    pieces = _ARROW.split(field.value)
    if len(pieces) != 3:
        raise field.place.error("expected pairs, one of '<=>', '=>' and '<=', and contexts.")
    pairs = []
    for written in pieces[0].split():
        lexical, _, surface = written.partition(":")
        if not surface or len(lexical) != 1 or not (lexical.islower() or lexical == BOUNDARY):
            raise field.place.error(f"expected a pair such as 'a:b' or 'a:0', found '{written}'.")
        pairs.append((lexical, surface.replace("0", "")))
    return pairs, pieces[1], pieces[2]

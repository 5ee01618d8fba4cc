"""The unification grammar of word formation: features, rules and affixes."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from ..structure.edits import PARTICLE, PREFIX
from ..structure.signs import Features, MorphClass, Operation, Rule, Rules
from ..structure.words import Category
from .statements import Field, Place, Statement, Statements

_PARTNERS = {
    "prefix base": "prefix",
    "base suffix": "suffix",
    "modifier base": "modifier",
    "base": "",
}
_AFFIX_FIELDS = (
    *("selects", "makes", "type", "like", "takes", "umlaut", "after", "prefers"),
    *("mark", "stranded", "fuses"),
    *("inner", "separable", "phrasal", "productive", "silent", "guesses", "member", "participle"),
)
_NO_LETTERS = "∅"
ANY_LETTERS = "?"


@dataclass(frozen=True)
class Affix:
    name: str
    # As a tree shows it: "un-" or "-ung".
    label: str
    morph_class: MorphClass
    statement: Statement
    takes: tuple[str, ...]
    after: re.Pattern[str]
    # Set on the twin that also joins the bases which the affix of this name does not prefer.
    violates: str = ""

    @property
    def form(self) -> str:
        return self.label.strip("-" + _NO_LETTERS + ANY_LETTERS).lower()

    @property
    def is_silent(self) -> bool:
        """A tree does not show it."""
        return self.has("silent") or _NO_LETTERS in self.label

    def has(self, flag: str) -> bool:
        return flag_of(self.statement, flag)

    def words(self, key: str) -> list[str]:
        return self.statement.get(key).split()

    def joins(self, stem: str, kinds: frozenset[str]) -> bool:
        return not kinds.isdisjoint(self.takes) and bool(self.after.search(stem))


def flag_of(statement: Statement, key: str) -> bool:
    value = statement.get(key, "no")
    if value not in ("yes", "no"):
        raise statement.fields[key].place.error(f"'{key}' must be yes or no, not '{value}'.")
    return value == "yes"


def number_of(statement: Statement, key: str) -> float:
    try:
        return float(statement.get(key, "0"))
    except ValueError:
        found = statement.fields[key]
        raise found.place.error(f"'{key}' must be a number, not '{found.value}'.") from None


def pattern_of(statement: Statement, key: str, template: str = "{}") -> re.Pattern[str]:
    try:
        return re.compile(template.format(statement.get(key)))
    except re.error as error:
        raise statement.fields[key].place.error(f"bad regular expression: {error}.") from None


class Formation:
    def __init__(self, statements: Statements) -> None:
        statements.allow(
            (
                *("feature", "category", "word", "rule", "affix", "stem", "link", "umlaut"),
                *("origin", "cell", "respelling", "alphabet", "gender", "genitive", "unknown"),
                "clitic",
            )
        )
        self.statements = statements
        self.categories: dict[str, Category] = {}
        for name, statement in statements.of("category").items():
            statement.allow(("pos", "capitalised", "citation", "half"))
            self.categories[name] = Category(
                name,
                tuple(statement.get("pos").split()),
                flag_of(statement, "capitalised"),
                statement.get("citation"),
                flag_of(statement, "half"),
            )
        values = {"cat": list(self.categories)}
        for name, statement in statements.of("feature").items():
            statement.allow(("values",))
            values[name] = statement.require("values").value.split()
        self.features = Features(values)
        word = self.sign(statements.single("word").require("selects"))
        rules = tuple(map(self._rule, statements.of("rule").values()))
        self.rules = Rules(self.features, word, rules)
        # A statement whose name has no hyphen only serves as a parent.
        self.affixes = {
            affix.name: affix
            for name, statement in statements.of("affix").items()
            if "-" in name
            for affix in self._twins(self._affix(statement))
        }

    def verb_prefixes(self) -> dict[str, str]:
        """Each with the marks that may follow it in a lemma; a two-way prefix has both."""
        marks: dict[str, str] = {}
        for affix in self.affixes.values():
            if affix.form and (mark := affix.statement.get("mark")):
                if mark not in (PARTICLE, PREFIX):
                    place = affix.statement.fields["mark"].place
                    raise place.error(f"expected '{PARTICLE}' or '{PREFIX}'.")
                marks[affix.form] = marks.get(affix.form, "") + mark
        return marks

    def category(self, sign: int) -> Category:
        return self.categories[self.features.read(sign, "cat")[0]]

    def sign(self, description: Field | None) -> int:
        """Read `cat=N|A complexity!=compound`. What is not named stays open."""
        return self._constraints(description)[0]

    def _constraints(self, description: Field | None) -> tuple[int, int]:
        sign, named = self.features.anything, 0
        for term in description.value.split() if description else ():
            assert description
            feature, operator, values = re.split(r"(!?=|$)", term, maxsplit=1)
            if feature not in self.features.values or not operator:
                known = ", ".join(self.features.values)
                raise description.place.error(f"'{term}' is not feature=value for one of: {known}.")
            field = self.features.field[feature]
            chosen = field if values == "*" else self._bits(feature, values, description.place)
            sign &= ~field | (chosen if operator == "=" else ~chosen)
            named |= field
        return sign, named

    def _bits(self, feature: str, values: str, place: Place) -> int:
        for value in values.split("|"):
            if value not in self.features.values[feature]:
                known = ", ".join(self.features.values[feature])
                raise place.error(f"{feature} has no value '{value}'; it has: {known}.")
        return self.features.assign(0, feature, *set(values.split("|")))

    def _operation(self, selects: int, *descriptions: Field | None) -> Operation:
        makes = replaced = 0
        for sign, named in map(self._constraints, descriptions):
            makes = makes & ~named | sign & named
            replaced |= named
        return Operation(selects, makes, replaced)

    def _rule(self, statement: Statement) -> Rule:
        statement.allow(("daughters", "base", "modifier", "mother", "historic", "preempts"))
        daughters = statement.require("daughters")
        if daughters.value not in _PARTNERS:
            raise daughters.place.error(f"daughters must be one of: {', '.join(_PARTNERS)}.")
        fields = statement.fields
        operation = self._operation(self.sign(fields.get("base")), fields.get("mother"))
        modifier = self.sign(fields.get("modifier"))
        flags = flag_of(statement, "historic"), flag_of(statement, "preempts")
        return Rule(_PARTNERS[daughters.value], operation, modifier, *flags)

    def _affix(self, statement: Statement) -> Affix:
        statement.allow(_AFFIX_FIELDS)
        label = statement.name.partition("/")[0]
        if label.startswith("-") == label.endswith("-"):
            raise statement.place.error(f"'{label}' must either start or end with a hyphen.")
        if flag_of(statement, "member"):
            morph_class = MorphClass("stem", self.sign(statement.require("makes")))
        else:
            morph_class = MorphClass(
                "suffix" if label.startswith("-") else "prefix",
                operations=self._operations(statement),
                inner=flag_of(statement, "inner"),
                phrasal=flag_of(statement, "phrasal"),
            )
        after = pattern_of(statement, "after", "(?:{})$")
        takes = tuple(statement.get("takes").split())
        return Affix(statement.name, label, morph_class, statement, takes, after)

    def _twins(self, affix: Affix) -> Iterator[Affix]:
        """A preference is a selection that a dearer twin of the affix lacks."""
        if not affix.statement.get("prefers"):
            yield affix
            return
        preferred, morph = self.sign(affix.statement.fields["prefers"]), affix.morph_class
        strict = tuple(o._replace(selects=o.selects & preferred) for o in morph.operations)
        yield replace(affix, morph_class=morph._replace(operations=strict))
        yield replace(affix, name=f"{affix.name}!", violates=affix.name)

    def _operations(self, statement: Statement) -> tuple[Operation, ...]:
        """`selects x` and `makes x` refine the plain fields; a dotted name is one alternative."""
        shared = self.sign(statement.require("selects"))
        makes: list[Field | None] = []
        variants: dict[str, int] = {}
        for key, field in statement.fields.items():
            word, _, name = key.partition(" ")
            if word == "selects" and name.startswith("."):
                variants[name] = self.sign(field)
            elif word == "selects":
                shared &= self.sign(field)
            elif word == "makes" and not name.startswith("."):
                makes.append(field)
        return tuple(
            self._operation(shared & selects, *makes, statement.fields.get(f"makes {name}"))
            for name, selects in (variants or {".": shared}).items()
        )

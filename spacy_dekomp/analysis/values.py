"""What an analysis hands to users. All of it is immutable.

Pickles name Analysis, Fixed, Stretch, Tree and Morph here, so these keep their names and fields.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple, Protocol

if TYPE_CHECKING:
    from .resources import Resources

Span = tuple[int, int]
UNKNOWN_SCORE = -100.0
# The sources of a word that is listed whole.
LISTED = ("lexicon", "user")


class Morph(NamedTuple):
    surface: str
    lemma: str
    # "stem", "prefix", "suffix", "link", "infix" or "ending"
    kind: str
    span: Span


class Tree(NamedTuple):
    """A node of a word's structure. `str` gives the bracketed form."""

    # "stem", "prefix" or "suffix" for a leaf; else "compound", "derivation" or "covert"
    kind: str
    # Empty for an affix.
    category: str
    lemma: str
    span: Span
    children: tuple[Tree, ...] = ()
    # The meaning of the node does not follow from that of its children.
    opaque: bool = False

    def __str__(self) -> str:
        _, category, lemma, _, children, _ = self
        if children:
            lemma = " ".join(map(Tree.__str__, children))
        return f"[{category} {lemma}]" if category else lemma

    def walk(self) -> Iterator[Tree]:
        """This node and all below it, parents first."""
        yield self
        for child in self.children:
            yield from child.walk()


def moved(tree: Tree, offset: Callable[[int], int]) -> Tree:
    kind, category, lemma, (start, end), children, opaque = tree
    children = tuple([moved(child, offset) for child in children])
    return Tree(kind, category, lemma, (offset(start), offset(end)), children, opaque)


class Stretch(NamedTuple):
    """A part or a morph, before it is cut out of the text."""

    lemma: str
    start: int
    end: int
    kind: str = ""


class Reading(Protocol):
    """One way to read a text. Whatever takes work is a method."""

    lemma: str
    pos: str
    source: str
    score: float

    def part_lemmas(self) -> list[str]: ...

    def parts(self) -> list[Stretch]: ...

    def structure(self) -> Tree: ...

    def segmentation(self) -> list[Stretch]:
        """The morphs."""

    def features(self) -> tuple[str, ...]: ...

    def valency(self) -> str | None: ...

    def paradigm(self) -> list[tuple[str, tuple[str, ...]]]:
        """Each form of the lemma with its cells."""


@dataclass
class Fixed:
    """A reading with all its values worked out, so that it needs no bundle."""

    lemma: str
    pos: str
    source: str
    score: float
    part_list: list[Stretch]
    tree: Tree
    morphs: list[Stretch]
    cells: tuple[str, ...] = ()
    verb_valency: str | None = None

    @classmethod
    def of(cls, reading: Reading) -> Fixed:
        head = (reading.lemma, reading.pos, reading.source, reading.score, reading.parts())
        structure = (reading.structure(), reading.segmentation())
        return cls(*head, *structure, reading.features(), reading.valency())

    def part_lemmas(self) -> list[str]:
        return [part.lemma for part in self.part_list]

    def parts(self) -> list[Stretch]:
        return self.part_list

    def structure(self) -> Tree:
        return self.tree

    def segmentation(self) -> list[Stretch]:
        return self.morphs

    def features(self) -> tuple[str, ...]:
        return self.cells

    def valency(self) -> str | None:
        return self.verb_valency

    def paradigm(self) -> list[tuple[str, tuple[str, ...]]]:
        return []


class Unanalysed:
    """A text of this length as its own only part."""

    score = UNKNOWN_SCORE

    def __init__(self, length: int, lemma: str, pos: str = "X", source: str = "unknown") -> None:
        self._length = length
        self.lemma = lemma
        self.pos = pos
        self.source = source

    def parts(self) -> list[Stretch]:
        return [Stretch(self.lemma, 0, self._length, "stem")]

    def part_lemmas(self) -> list[str]:
        return [self.lemma]

    def structure(self) -> Tree:
        return Tree("stem", "X", self.lemma, (0, self._length))

    def segmentation(self) -> list[Stretch]:
        return self.parts()

    def features(self) -> tuple[str, ...]:
        return ()

    def valency(self) -> str | None:
        return None

    def paradigm(self) -> list[tuple[str, tuple[str, ...]]]:
        return []


_FIELDS = (
    *("text", "lemma", "pos", "features", "parts", "spans"),
    *("morphs", "tree", "valency", "score", "source"),
)


class Analysis:
    """One reading of a word. Its structure is worked out when it is first asked for."""

    # Every public attribute is a property without a setter, and no other can be added.
    __slots__ = ("_reading", "_resources", "_text")

    def __init__(self, text: str, reading: Reading, resources: Resources | None = None) -> None:
        self._text = text
        self._reading = reading
        self._resources = resources

    @property
    def text(self) -> str:
        """The word as it was given."""
        return self._text

    @property
    def lemma(self) -> str:
        return self._reading.lemma

    @property
    def pos(self) -> str:
        """The UPOS tag."""
        return self._reading.pos

    @property
    def score(self) -> float:
        """Higher is better. Listed readings mostly come first whatever their score."""
        return self._reading.score

    @property
    def confidence(self) -> float:
        """The chance that the parts are right, from 0 to 1. It takes a search of its own."""
        from .confidence import confidence

        return confidence(self._own_resources(), self._text, self._reading)

    @property
    def source(self) -> str:
        """One of lexicon, composed, guessed, user and unknown."""
        return self._reading.source

    @property
    def features(self) -> tuple[str, ...]:
        """A UD FEATS string for each cell that the form can fill."""
        return self._reading.features()

    @property
    def valency(self) -> str | None:
        """For a verb: transitive, unergative, unaccusative, several joined by |, or None."""
        return self._reading.valency()

    @property
    def parts(self) -> tuple[str, ...]:
        return tuple(self._reading.part_lemmas())

    @property
    def spans(self) -> tuple[Span, ...]:
        return tuple([(part.start, part.end) for part in self._reading.parts()])

    @property
    def tree(self) -> Tree:
        return self._reading.structure()

    @property
    def morphs(self) -> tuple[Morph, ...]:
        return tuple(
            [
                Morph(self._text[start:end], lemma, kind, (start, end))
                for lemma, start, end, kind in self._reading.segmentation()
            ]
        )

    @property
    def base(self) -> str | None:
        """The lemma that this one is directly derived from."""
        if self.tree.kind != "derivation":
            return None
        node = base_node(self.tree)
        # On the way to a listed word may lie a step that is no word: Gebäude, *gebauen, bauen.
        if self.source == "lexicon":
            listed = self._own_resources().lookup.with_lemma
            while node.kind == "derivation" and not listed(node.lemma):
                node = base_node(node)
        return node.lemma

    def _own_resources(self) -> Resources:
        # The whole analyser stands on this module, which pickles name and so cannot move.
        from .resources import shipped_resources

        return self._resources or shipped_resources()

    def _values(self) -> tuple[object, ...]:
        return tuple(getattr(self, name) for name in _FIELDS)

    def __eq__(self, other: object) -> bool:
        return self._values() == other._values() if isinstance(other, Analysis) else NotImplemented

    def __hash__(self) -> int:
        return hash((self._text, self.lemma, self.pos))

    def __reduce__(self) -> tuple[object, ...]:
        return Analysis, (self._text, Fixed.of(self._reading))

    def __repr__(self) -> str:
        return f"Analysis({self._text!r}, {self.lemma!r}, {self.pos}, {self.tree}, {self.source})"


def below(derived: Tree) -> Tree:
    """The child that is no affix."""
    return next(child for child in derived.children if child.category)


def base_node(derived: Tree) -> Tree:
    base = below(derived)
    return base.children[0] if base.kind == "covert" else base

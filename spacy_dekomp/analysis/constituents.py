"""The compound in a word's tree: its bracketed parts, and the three ways to split it."""

from __future__ import annotations

from typing import NamedTuple

from .values import Analysis, Span, Tree

SPLITS = ("full", "head", "lexical")


class Constituent(NamedTuple):
    lemma: str
    span: Span
    children: tuple[Constituent, ...] = ()
    opaque: bool = False

    def __str__(self) -> str:
        return f"[{' '.join(map(str, self.children))}]" if self.children else self.lemma

    def split(self, mode: str) -> list[Constituent]:
        if not self.children or (mode == "lexical" and self.opaque):
            return [self]
        if mode == "head":
            return list(self.children)
        return [part for child in self.children for part in child.split(mode)]

    def transparent(self) -> list[Constituent]:
        """All constituents below this one, larger ones first, but none inside an opaque word."""
        found = []
        for child in () if self.opaque else self.children:
            found += [child, *child.transparent()] if child.children else [child]
        return found


def constituents(analysis: Analysis) -> Constituent:
    parts = [Constituent(*part) for part in zip(analysis.parts, analysis.spans, strict=True)]
    if len(parts) == 1:
        return parts[0]
    return _gather(analysis.tree, parts)._replace(lemma=analysis.lemma)


def _gather(tree: Tree, parts: list[Constituent]) -> Constituent:
    if len(parts) == 1:
        return parts[0]
    node, opaque = tree, tree.opaque
    # A suffix over a compound leaves it its members.
    while node.kind != "compound" and node.children:
        node = next(child for child in node.children if child.category)
        opaque = opaque or node.opaque
    span = (parts[0].span[0], parts[-1].span[1])
    left = [part for part in parts if node.children and part.span[0] < node.children[1].span[0]]
    if not 0 < len(left) < len(parts):
        return Constituent(tree.lemma, span, tuple(parts), opaque)
    children = (_gather(node.children[0], left), _gather(node.children[1], parts[len(left) :]))
    if node is not tree and children[1].children:
        right = tree.lemma[len(node.lemma) - len(node.children[1].lemma) :]
        cased = right.capitalize() if tree.lemma[:1].isupper() else right
        children = (children[0], children[1]._replace(lemma=cased))
    return Constituent(tree.lemma, span, children, opaque)

"""The terms under which a search should find a word."""

from __future__ import annotations

from collections.abc import Iterator
from os.path import commonprefix

from .constituents import Constituent, constituents
from .resources import shipped_resources
from .values import Analysis, Tree, base_of
from .writing import Writing


def terms_of(analysis: Analysis, *, keep_word: bool = True, bases: bool = False) -> list[str]:
    """The lemma, then its constituents, each once and in lower case. Punctuation has none.

    Members of an opaque word stay out. Without `keep_word`, so does the lemma of a word that has
    constituents. `bases` adds the words that any of these are derived from.
    """
    if not any(map(str.isalnum, analysis.lemma)):
        return []
    writing, whole = shipped_resources().writing, constituents(analysis)
    members = whole.transparent()
    terms = []
    for member in [whole, *members] if keep_word or not members else members:
        lemma = member.lemma
        terms.append(lemma)
        if analysis.source == "unknown":
            # Most unknown words with a capital are names, whose only other form is the genitive.
            if genitive := writing.genitive_name.fullmatch(lemma):
                terms.append(genitive[1])
        elif not (lemma.isalpha() and lemma[1:].islower()):
            terms += _both_genders(member, analysis, writing)
        # It stays one part, but people search for either half.
        if "-" in lemma and not member.children and writing.hyphenated_name.fullmatch(lemma):
            terms += lemma.split("-")
        if bases:
            terms += _bases(_node_of(member, analysis))
    return list({term.lower().strip("-"): None for term in terms})


def _both_genders(member: Constituent, analysis: Analysis, writing: Writing) -> list[str]:
    marked = writing.gender_lemma.fullmatch(member.lemma)
    if marked is None:
        return []
    stem = masculine = marked[1].lower()
    for node in analysis.tree.walk():
        derived, base = writing.gender_lemma.fullmatch(node.lemma), base_of(node)
        if derived and base and member.span[0] < node.span[1] <= member.span[1]:
            # The base restores what the suffix took or changed: Kund*in, Ärzt*in.
            own, base = derived[1].lower(), base.lower()
            kept = len(commonprefix([own, base]))
            if stem.endswith(own[kept:]):
                masculine = stem.removesuffix(own[kept:]) + base[kept:]
    return [masculine, stem + writing.gender_suffix]


def _node_of(member: Constituent, analysis: Analysis) -> Tree | None:
    start, end = member.span
    lemma = member.lemma.lower()
    for node in analysis.tree.walk():
        if node.category and node.lemma.lower() == lemma and start <= node.span[0] < end:
            return node
    return None


def _bases(node: Tree | None) -> Iterator[str]:
    while node and node.kind in ("derivation", "covert") and not node.opaque:
        node = next(child for child in node.children if child.category)
        if node.kind != "covert":
            yield node.lemma

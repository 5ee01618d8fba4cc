"""The terms under which a search should find a word."""

from __future__ import annotations

import re
from collections.abc import Iterator
from os.path import commonprefix

from .constituents import Constituent, constituents
from .values import Analysis, Tree, base_of

# Any mark but a bare hyphen, or an inner capital.
_GENDER_FORM = re.compile(r"(.+[^\W\d_])(?:(?:[^\w\s-]|_)-?in\)?|(?<=[a-zäöüß])In)")
# Most unknown words with a capital are names, and the genitive is their only other form.
_GENITIVE = re.compile(r"([A-ZÄÖÜ][^\W\d_]{2,}[^\W\d_s])['’]?s")
# It stays one part, but people search for either half: Baden-Württemberg.
_HYPHENATED_NAME = re.compile(r"[A-ZÄÖÜ][^\W\d_]+(?:-[A-ZÄÖÜ][^\W\d_]+)+")


def terms_of(analysis: Analysis, *, keep_word: bool = True, bases: bool = False) -> list[str]:
    """The lemma, then its constituents, each once and in lower case. Punctuation has none.

    Members of an opaque word stay out. Without `keep_word`, so does the lemma of a word that has
    constituents. `bases` adds the words that any of these are derived from.
    """
    if not any(map(str.isalnum, analysis.lemma)):
        return []
    whole = constituents(analysis)
    members = list(whole.transparent())
    terms = []
    for member in [whole, *members] if keep_word or not members else members:
        terms.append(member.lemma)
        if analysis.source != "unknown":
            terms += _both_genders(member, analysis)
        elif genitive := _GENITIVE.fullmatch(member.lemma):
            terms.append(genitive[1])
        if not member.children and _HYPHENATED_NAME.fullmatch(member.lemma):
            terms += member.lemma.split("-")
        if bases:
            terms += _bases(_node_of(member, analysis))
    return list(dict.fromkeys(term.lower().strip("-") for term in terms))


def _both_genders(member: Constituent, analysis: Analysis) -> list[str]:
    marked = _GENDER_FORM.fullmatch(member.lemma)
    if marked is None:
        return []
    stem = masculine = marked[1].lower()
    for node in analysis.tree.walk():
        derived, base = _GENDER_FORM.fullmatch(node.lemma), base_of(node)
        if derived and base and member.span[0] < node.span[1] <= member.span[1]:
            # The base restores what the suffix took or changed: Kund*in, Ärzt*in.
            own, base = derived[1].lower(), base.lower()
            kept = len(commonprefix([own, base]))
            if stem.endswith(own[kept:]):
                masculine = stem.removesuffix(own[kept:]) + base[kept:]
    return [masculine, f"{stem}in"]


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

"""The evidence for one way to read a listed word. `train` learns what each feature is worth."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from math import log1p

from spacy_dekomp.morphology.words import Piece, Word

from .agreement import clashes, inflects_alike, is_adjectival
from .candidates import Morpheme, Proposal, members

Features = dict[str, float]
_LONG = 7


class Usage:
    """How the reviewed words use their morphs. A word is no evidence for itself."""

    def __init__(self, paths: Mapping[Word, tuple[Piece, ...]]) -> None:
        self._paths = paths
        self._counts = Counter(use for path in paths.values() for use in _uses(path))

    def of(self, word: Word, *use: object) -> float:
        return log1p(self._counts[use] - (use in _uses(self._paths.get(word, ()))))

    def has(self, affix: Word) -> bool:
        return ("morph", affix) in self._counts


def _uses(path: tuple[Piece, ...]) -> Iterator[tuple[object, ...]]:
    for (member, surface), (following, _) in zip(path, path[1:], strict=False):
        if member.morph.kind != "prefix":
            role = "base" if following.morph.kind == "suffix" else "modifier"
            yield from ((role, member), (role, member, surface), (role, surface))
        if following.morph.kind == "stem":
            yield ("prefixed" if member.morph.kind == "prefix" else "head", following)
    yield from (("morph", member) for member, _ in path if member.affix)


def describe(word: Word, candidate: Proposal, usage: Usage) -> Features:
    """An empty candidate leaves the word whole."""
    features: Features = {}
    for name, value in _items(word, candidate, usage):
        if value:
            features[name] = features.get(name, 0.0) + value
    return features


def _items(word: Word, candidate: Proposal, usage: Usage) -> Iterable[tuple[str, float]]:
    if not candidate:
        whole = f"whole {word.category}"
        yield from ((whole, 1), (f"{whole} frequency", word.entry.frequency))
        yield f"{whole} letters", len(word.lemma) / 4
        yield f"{whole} with a prefix", bool(word.entry.particle or word.entry.prefix)
        return
    *modifiers, last = members(candidate)
    yield ("compound" if modifiers else "derivation") + f" of {len(candidate)} morphs", 1
    for member in modifiers:
        yield from _member("modifier", word, member, usage)
    yield from _member("head" if modifiers else "base", word, last, usage)
    # A class that was only guessed says nothing.
    if word.entry.sure and not last[-1].unknown:
        kind = last[-1].word.morph.kind
        yield f"gender against the {kind}", clashes(word, last[-1].word)
        yield f"forms against the {kind}", 1 - inflects_alike(word, last[-1].word)
        yield "declension against the end", is_adjectival(word) != is_adjectival(last[-1].word)


def _member(role: str, word: Word, member: Proposal, usage: Usage) -> Iterator[tuple[str, float]]:
    stem = next(option for option in member if option.word.morph.kind == "stem")
    if len(member) > 1 and role != "base":
        yield f"{role} derived on the spot", len(member) - 1
    for option in member:
        if option is not stem:
            yield from _affix(word, option, stem, usage)
    letters = min(len(stem.surface), _LONG)
    if stem.unknown:
        yield from ((f"unknown {role}", 1), (f"unknown {role} of {letters} letters", 1))
        yield f"unknown {role} uses", usage.of(word, role, stem.surface)
        return
    entry = stem.word.entry
    yield from ((f"{role} {stem.word.category}", 1), (f"{role} of {letters} letters", 1))
    yield from ((f"{role} frequency", entry.frequency), (f"{role} induced", not entry.sure))
    yield f"{role} rarer than the word", max(0, word.entry.frequency - entry.frequency)
    use = "base" if stem is not member[-1] else "prefixed" if len(member) > 1 else role
    yield f"{role} uses as {use}", usage.of(word, use, stem.word)
    if use in ("base", "modifier"):
        yield f"{role} uses in this form", usage.of(word, use, stem.word, stem.surface)
        yield f"{role} uses of these letters", usage.of(word, use, stem.surface)
    if stem.link:
        yield f"{role} link {stem.link}", 1
    if stem.stem and (suffix := member[member.index(stem) + 1].word.affix):
        kinds = [kind for kind in suffix.takes if kind in stem.stem.kinds]
        yield from ((f"stem {kinds[0]}", 1), (f"stem {kinds[0]} before {suffix.name}", 1))
        yield f"umlaut {stem.stem.umlaut} before {suffix.statement.get('umlaut')}", 1


def _affix(
    word: Word, affix: Morpheme, stem: Morpheme, usage: Usage
) -> Iterator[tuple[str, float]]:
    name, base = affix.word.name, stem.word.entry
    yield from ((affix.word.morph.kind, 1), (f"affix {name}", 1))
    yield f"{affix.word.morph.kind} letters", min(len(affix.surface), 4)
    yield f"affix {name} on {stem.word.category}", 1
    yield f"affix {name} on a prefixed verb", bool(base.particle or base.prefix)
    yield f"affix {name} on a commoner word", max(-2, min(2, base.frequency - word.entry.frequency))

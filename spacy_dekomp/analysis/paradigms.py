"""From a lemma to its forms."""

from __future__ import annotations

import re
from typing import NamedTuple

from ..bundle.layout import Case
from ..errors import DekompError
from . import tokens
from .finders import guessed
from .resources import Resources
from .values import LISTED, Reading

_UPOS = (
    *("ADJ", "ADP", "ADV", "AUX", "CCONJ", "DET", "INTJ", "NOUN", "NUM"),
    *("PART", "PRON", "PROPN", "PUNCT", "SCONJ", "SYM", "VERB", "X"),
)
_FEATURE = re.compile(r"([A-Za-z]+(?:\[[a-z]+\])?)=([A-Za-z0-9]+(?:,[A-Za-z0-9]+)*)")


class Form(NamedTuple):
    form: str
    # A UD FEATS string.
    features: str


def paradigm(resources: Resources, lemma: str, pos: str) -> list[Form]:
    """For each cell the preferred form comes first."""
    forms = (
        Form(form, cell)
        for reading in lemma_readings(resources, lemma, pos)
        for form, cells in reading.paradigm()
        for cell in cells
    )
    return list(dict.fromkeys(forms))


def lemma_readings(resources: Resources, lemma: str, pos: str) -> list[Reading]:
    """All listed words with this lemma, else the best composed one, else one by analogy."""
    if pos not in _UPOS:
        raise DekompError(f"'{pos}' is no UPOS tag. Use one of: {', '.join(_UPOS)}.")
    category = resources.syntax.by_pos.get(pos)
    if category is None:
        return []
    # A verb is found under VERB and AUX alike, but no other tags share their words.
    tags = category.pos if category.citation else (pos,)
    cased = category.cased(lemma)
    found = [
        r for r in tokens.readings(resources, cased) if r.pos in tags and r.source != "unknown"
    ]
    exact = [reading for reading in found if reading.lemma == cased]
    fitting = exact or [r for r in found if r.lemma.lower() == lemma.lower()]
    if listed := [reading for reading in fitting if reading.source in LISTED]:
        own = [reading for reading in listed if reading.source == "user"]
        return own or listed
    if fitting and fitting[0].paradigm():
        return fitting[:1]
    lexeme = resources.analogy.lexeme(cased, pos) if lemma[-1:].isalpha() else None
    query = resources.alphabet.word(cased, Case.LOWER)
    return [*guessed.forms_of(resources, query, [lexeme])] if lexeme else []


def checked_features(features: str, known: dict[str, list[str]]) -> dict[str, set[str]]:
    wanted: dict[str, set[str]] = {}
    for item in features.split("|") if features not in ("", "_") else ():
        match = _FEATURE.fullmatch(item)
        if match is None:
            raise DekompError(f"'{item}' in '{features}' is not of the form Feature=Value.")
        name, values = match[1], match[2].split(",")
        if name not in known:
            raise DekompError(
                f"Unknown feature '{name}' in '{features}'. Known: {', '.join(known)}."
            )
        if name in wanted:
            raise DekompError(f"'{features}' names the feature '{name}' twice.")
        for value in values:
            if value not in known[name]:
                choices = ", ".join(known[name])
                raise DekompError(f"Unknown value in '{item}'. {name} is one of: {choices}.")
        wanted[name] = set(values)
    return wanted


def select(forms: list[Form], wanted: dict[str, set[str]], marked: list[str]) -> list[str]:
    """The forms whose cell has the wanted values. Marked cells are given only when asked for."""
    fitting = []
    for form, features in forms:
        cell = dict(item.split("=") for item in features.split("|") if item)
        if all(cell.get(name) in values for name, values in wanted.items()):
            unasked = {f"{name}={cell[name]}" for name in cell.keys() - wanted.keys()}
            fitting.append(((bool(unasked), len(unasked.intersection(marked))), form))
    plainest = min((rank for rank, _ in fitting), default=None)
    return list(dict.fromkeys(form for rank, form in fitting if rank == plainest))

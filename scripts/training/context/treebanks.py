"""Reads the treebanks as labelled sentences."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

from .labels import ADJECTIVAL, FINITE, NOMINAL, NOUN, PARTICLE, VERBAL, Label, Sentence

FILES = {"news": "gsd_test", "encyclopedia": "gsd_unimorph", "chat": "empirist_train"}
_PRONOUNS = "subject object pronoun"
_BY_POS = {
    "NOUN": NOUN,
    # The names of organisations and places are made of nouns and adjectives too.
    "PROPN": NOMINAL | {"attribute"},
    "ADJ": ADJECTIVAL | {"adverb", "determiner"},
    "VERB": VERBAL,
    "AUX": VERBAL,
    "ADP": frozenset(("preposition", "fused", "comparison")),
    "ADV": frozenset(("adverb", "predicate", "interjection")),
    "DET": frozenset(("determiner",)),
    "PRON": frozenset(_PRONOUNS.split()),
    "CCONJ": frozenset(("conjunction", "comparison")),
    "SCONJ": frozenset(("subjunction", "comparison")),
    "PART": frozenset(("zu", "negation", "interjection")),
    "NUM": frozenset(("number",)),
    "INTJ": frozenset(("interjection",)),
}
# By the end of an STTS tag.
_BY_TAG = {
    "FIN": FINITE - {"imperative"},
    "IMP": frozenset(("imperative",)),
    "INF": frozenset(("infinitive",)),
    "IZU": frozenset(("infinitive",)),
    **dict.fromkeys(("VVPP", "VAPP", "VMPP"), frozenset(("participle",))),
    "ADJA": frozenset(("attribute",)),
    "ADJD": frozenset(("predicate", "adverb")),
    "PTKVZ": PARTICLE,
    "AT": frozenset(("determiner", "attribute")),
}
# The first of these UniMorph tags that a word has gives its UPOS and its roles.
_UNIMORPH = {
    "N": ("NOUN", NOUN),
    "PROPN": ("PROPN", _BY_POS["PROPN"]),
    "ADJ": ("ADJ", _BY_POS["ADJ"]),
    "V.PTCP": ("VERB", _BY_TAG["VVPP"]),
    "NFIN": ("VERB", _BY_TAG["INF"]),
    "IMP": ("VERB", FINITE),
    "FIN": ("VERB", _BY_TAG["FIN"]),
    "V": ("VERB", VERBAL),
    "ADP": ("ADP", _BY_POS["ADP"]),
    "ADV": ("ADV", _BY_POS["ADV"]),
    "DET": ("DET", _BY_POS["DET"]),
    "PRO": ("PRON", _BY_POS["PRON"] | _BY_POS["DET"]),
    "CONJ": ("", _BY_POS["CCONJ"] | _BY_POS["SCONJ"]),
    "PART": ("PART", _BY_POS["PART"]),
    "NUM": ("NUM", _BY_POS["NUM"]),
}


class TreebankError(ValueError):
    """A treebank is missing or cannot be read."""


def read(path: Path, source: str) -> Iterator[Sentence]:
    try:
        blocks = path.read_text(encoding="utf-8").split("\n\n")
    except (OSError, UnicodeDecodeError) as error:
        raise TreebankError(f"Cannot read {path}: {error}") from None
    for block in blocks:
        rows = [line.split("\t") for line in block.splitlines() if line and line[0] != "#"]
        if short := next((row for row in rows if len(row) != 10), None):
            raise TreebankError(f"{path} is not CoNLL-U: a line starts {short[:3]}.")
        if rows:
            has_tags = any(row[4] != "_" for row in rows)
            labels = tuple(_labels(rows))
            labels = labels if has_tags else tuple(_with_particles(labels))
            yield Sentence(source, labels, marks_particles=has_tags)


def _with_particles(labels: tuple[Label, ...]) -> Iterator[Label]:
    """Without fine tags, any small word may be a particle unless a phrase follows it."""
    for label, after in zip(labels, [*labels[1:], Label("")], strict=True):
        possible = label.pos in ("ADP", "ADV", "PART") and after.pos in ("", "PART")
        yield label._replace(roles=label.roles | PARTICLE) if possible else label


def _labels(rows: list[list[str]]) -> Iterator[Label]:
    covered = 0
    for number, text, lemma, pos, tag, features, *_ in rows:
        if "-" in number:
            # A preposition and its article, as the text has them.
            covered = int(number.partition("-")[2])
            yield Label(text, _BY_POS["ADP"], pos="ADP")
        elif number.isdigit() and int(number) > covered:
            roles = next((each for end, each in _BY_TAG.items() if tag.endswith(end)), None)
            if pos == "_":
                tags = features.split(";")
                known = (value for name, value in _UNIMORPH.items() if name in tags)
                pos, roles = next(known, ("", None))
            lemmas = frozenset(lemma.casefold().split("|"))
            yield Label(text, roles or _BY_POS.get(pos, frozenset()), lemmas, pos)

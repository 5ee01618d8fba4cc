"""Adjectives and adverbs."""

from __future__ import annotations

import re
from collections.abc import Collection
from typing import Any

from spacy_dekomp.grammar.lexicon import Row

from .evidence import Evidence, is_word

_SUFFIX = re.compile(r".{3}(ig|lich|isch|bar|sam|haft|los|voll|iv|ell|al|ös|är|frei|reich)$")


def _syncopated(lemma: str) -> str:
    return re.sub("e([lr])$", r"\1", lemma)


def _declines(lemma: str, evidence: Evidence) -> bool:
    # Only adjectives have a form in -em.
    return any(
        all(evidence.attested(root + ending) for ending in ("em", "er", "es"))
        for root in (lemma.removesuffix("e"), _syncopated(lemma))
    )


def _is_graded(word: str, lemmas: Collection[str]) -> bool:
    """Is it a declined form or a comparative of another adjective?"""
    plain = word.translate(str.maketrans("äöü", "aou"))
    return any(
        positive in lemmas
        for form in (word, plain)
        if (found := re.fullmatch("(.+?)(e|er|ere|e?ste?)", form))
        for root in [found[1]]
        for positive in (root, root + "e", re.sub("([lr])$", r"e\1", root))
        if positive != word
    )


def _type(lemma: str, evidence: Evidence) -> str:
    if re.search("[aoiy]$", lemma) and not re.search("ei$", lemma):
        return "adj-invariant"
    if re.search("[^aeiou]isch$|[aäeo]isch$", lemma) and not re.search("(fr|fle)isch$", lemma):
        return "adj-isch"
    if re.search("(eu|au)er$", lemma) and not lemma.endswith("nauer"):
        return "adj-syncope"
    if re.search("[^aeiou]el$", lemma):
        stressed = any(
            re.search("(eːl|ɛl)$", ipa) for ipa in evidence.pronunciations.get(lemma, ())
        )
        return "adj" if stressed else "adj-syncope"
    return "adj"


def adjective_rows(
    paradigms: dict[str, Any], evidence: Evidence, participles: set[str], taken: set[str]
) -> list[Row]:
    """`taken` holds the forms of the curated words, which are no lemmas of their own."""
    headwords = evidence.headwords_of("adj")
    listed = paradigms.keys() | headwords
    words = evidence.forms | evidence.pronunciations.keys()
    lemmas = listed | {word for word in words if word.islower() and _declines(word, evidence)}
    lemmas |= {word for word in evidence.glosses if word.islower() and _SUFFIX.search(word)}
    lemmas = {lemma for lemma in lemmas if is_word(lemma) and not lemma[-1].isupper()}
    graded = lemmas | participles | taken
    rows = []
    for lemma in sorted(lemmas - participles):
        if lemma in taken and (lemma not in headwords or _is_graded(lemma, graded)):
            continue
        if lemma not in evidence.glosses and lemma not in headwords and _is_graded(lemma, graded):
            continue
        if lemma[0].isupper() and "-" not in lemma:
            continue
        if not evidence.is_variant_spelling(lemma, graded):
            rows.append(Row(lemma, (_type(lemma, evidence),), sure=lemma in listed))
    for lemma in sorted(participles - taken):
        superlatives = (lemma + "sten", lemma + "esten")
        # Word lists compare every participle; running text shows which ones people compare.
        if any(evidence.zipf(form) for form in superlatives):
            rows.append(Row(lemma, ("adj",)))
    return rows


def adverb_rows(evidence: Evidence, covered: set[str]) -> list[Row]:
    """Listed adverbs, and defined words in lower case that are no form of any other word."""
    listed = evidence.headwords_of("adv", "Adverb", "pronominalAdverb")
    others = {
        word
        for word in evidence.glosses.keys() - evidence.headwords.keys()
        if len(word) > 4 and word not in covered and not word.endswith(("eln", "ern", "ieren"))
    }
    lemmas = {word for word in listed | others if is_word(word) and word.islower()}
    return [
        Row(lemma, ("adverb",), sure=lemma in listed)
        for lemma in sorted(lemmas)
        if not evidence.is_variant_spelling(lemma, lemmas)
    ]

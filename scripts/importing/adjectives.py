"""Adjectives and adverbs."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from typing import Any

from spacy_dekomp.grammar.lexicon import Curated, Entry, Row

from .evidence import Corpus, is_word

_SUFFIX = re.compile(r".{3}(ig|lich|isch|bar|sam|haft|los|voll|iv|ell|al|ös|är|frei|reich)$")
_ADVERB_SUFFIX = re.compile(
    r".{3}(weise|wärts|maßen|seits|halber|mals?|dings|orts|stens|lings|hin|rum|weg|tags)$"
)
_MARKER = re.compile("(?<=..)zu(?=.{3,}nd$)")
_SHORT = 6
_DECLINING = ("ADJ", "DET", "PRON")


def _syncopated(lemma: str) -> str:
    return re.sub("e([lr])$", r"\1", lemma)


def _declined_lemmas(evidence: Corpus) -> set[str]:
    """Words that have forms in -em, -er and -es, which only adjectives do."""
    lemmas = set()
    for form in evidence.forms | evidence.pronunciations.keys():
        root = form.removesuffix("em")
        if root == form or not form.islower():
            continue
        if evidence.attested(root + "er") and evidence.attested(root + "es"):
            spellings = [root, root + "e", re.sub("([^aeiou]|u)([lr])$", r"\1e\2", root)]
            defined = [lemma for lemma in spellings if lemma in evidence.glosses]
            # Gerundives such as anzunehmend- have no bare form.
            bare = evidence.attested(root) or evidence.zipf(root + "en") > 0
            lemmas.update(defined or ([root] if bare else []))
    return lemmas


def _type(lemma: str, evidence: Corpus) -> str:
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
    paradigms: dict[str, Any], evidence: Corpus, curated: Curated, known: list[Entry]
) -> list[Row]:
    """`known` holds the verbs, their participles and the curated words."""
    headwords = evidence.headwords_of("adj")
    listed = paradigms.keys() | headwords
    lemmas = listed | _declined_lemmas(evidence)
    lemmas |= {word for word in evidence.glosses if _SUFFIX.search(word)}
    participles = {entry.lemma for entry in known if entry.base}
    invariant = {entry.lemma for entry in known if len(entry.pattern) == 1 and entry.pos != "ADJ"}
    taken = {form for entry in known if entry.pos in _DECLINING for form in entry.forms()}
    taken |= {participle + "erem" for participle in participles}
    taken |= {participle + ending for participle in participles for ending in ("stem", "estem")}
    lemmas -= set(_inflected_stems(lemmas, known))
    # Word lists compare every participle; running text shows which ones people compare.
    rows = [
        Row(lemma, ("adj",))
        for lemma in participles
        if evidence.zipf(lemma + "sten") or evidence.zipf(lemma + "esten")
    ]
    # A positive comes before its comparative, and leise before leis.
    for lemma in sorted(
        filter(_is_lemma, lemmas - participles),
        key=lambda lemma: (len(lemma.removesuffix("e")), -evidence.zipf(lemma), lemma),
    ):
        row = Row(lemma, (_type(lemma, evidence),), sure=lemma in listed)
        declined = (lemma.removesuffix("e") + "em", _syncopated(lemma) + "em")
        if not taken.isdisjoint((lemma, *declined)) and not (
            lemma in headwords and _has_own_superlative(lemma, evidence, taken)
        ):
            continue
        doubtful = len(lemma) < _SHORT or lemma in invariant
        if doubtful and not row.sure and not any(map(evidence.zipf, declined)):
            continue
        if not evidence.is_variant_spelling(lemma):
            rows.append(row)
            taken.update(curated.entry(row).forms())
    return sorted(rows)


def _inflected_stems(lemmas: set[str], known: list[Entry]) -> Iterator[str]:
    """They decline as lemmas do: anzunehmend, finanzschwächer, abgelegner."""
    verbs = {entry.lemma for entry in known if entry.pos in ("VERB", "AUX")}
    participles = {entry.lemma for entry in known if entry.base}
    adjectives = lemmas | participles
    compared = {
        stem: entry.lemma
        for entry in known
        if entry.pos == "ADJ" and not entry.base
        for form, edit in zip(entry.forms(), entry.pattern, strict=True)
        if "Degree=Pos" not in edit.cells[0] and not form.startswith(entry.lemma)
        for stem in (form, form.removesuffix("en"))
    }
    for lemma in lemmas - participles:
        infinitives = {lemma[: m.start()] + lemma[m.end() : -1] for m in _MARKER.finditer(lemma)}
        positives = {
            lemma[:n] + compared[lemma[n:]] for n in range(2, len(lemma)) if lemma[n:] in compared
        }
        positives.add(re.sub("([^aeiou]|u)([lnr])er$", r"\1e\2", lemma))
        if infinitives & verbs or (positives - {lemma}) & adjectives:
            yield lemma


def _is_lemma(word: str) -> bool:
    return is_word(word) and word.rpartition("-")[2].islower()


def _has_own_superlative(lemma: str, evidence: Corpus, taken: set[str]) -> bool:
    """Tells lecker, which only looks like a comparative, from später."""
    forms = (lemma + "sten", lemma + "esten")
    return any(evidence.attested(form) and form not in taken for form in forms)


def adverb_rows(evidence: Corpus, covered: Mapping[str, set[str]]) -> list[Row]:
    """Listed adverbs and words with an adverb's suffix, unless they are forms of other words."""
    listed = evidence.headwords_of("adv", "Adverb", "pronominalAdverb")
    listed -= {form for form in listed if covered.get(form, set()) - {"VERB"}}
    words = (evidence.glosses.keys() | evidence.pronunciations.keys()) - covered.keys()
    return [
        Row(lemma, ("adverb",), sure=lemma in listed)
        for lemma in sorted(listed | set(filter(_ADVERB_SUFFIX.search, words)))
        if is_word(lemma) and lemma.islower() and not evidence.is_variant_spelling(lemma)
    ]

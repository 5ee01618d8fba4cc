"""Names the types that describe one row of the german-nouns table."""

from __future__ import annotations

from collections.abc import Iterator
from os.path import commonprefix

from spacy_dekomp.grammar.inflection import Inflection

_GENDERS = {"m": "masc", "f": "fem", "n": "neut"}
_PLURALS = (
    "pl-0",
    "pl-en",
    "pl-e",
    "pl-s",
    "pl-n",
    "pl-er",
    "pl-en.doubled",
    "pl-e.doubled",
    "pl-umlaut-e",
    "pl-umlaut-er",
    "pl-umlaut",
    "pl-foreign-en",
    "pl-a",
    "pl-i",
    "pl-ien",
)
_SYLLABIC_PLURALS = ("pl-e", "pl-er", "pl-umlaut-e", "pl-umlaut-er")
_NOMINATIVE_PLURAL = "Case=Nom|Number=Plur"


def _cell(row: dict[str, str], column: str, numbers: str = "1234") -> list[str]:
    """A cell's variants, which the table spreads over several columns."""
    keys = [column, f"{column}*", *(f"{column} {number}" for number in numbers)]
    return list(dict.fromkeys(row[key] for key in keys if key in row and " " not in row[key]))


def declensions(row: dict[str, str], inflection: Inflection) -> Iterator[str]:
    lemma = row["lemma"]
    genders = [(row["genus"], "1234")] if "genus" in row else []
    genders += [(row[f"genus {n}"], n) for n in "1234" if f"genus {n}" in row]
    genders = [(_GENDERS[gender], numbers) for gender, numbers in genders if gender in _GENDERS]
    if "adjektivische Deklination" in row["pos"]:
        if lemma.endswith(("e", "er", "es")):
            yield from [f"adjectival-{gender}" for gender, _ in genders] or ["adjectival"]
        return
    plurals = _cell(row, "nominativ plural")
    if plurals == [lemma] and not (genders and _cell(row, "nominativ singular")):
        yield "noun.pl-0"
        return
    for gender, numbers in genders:
        genitives = _cell(row, "genitiv singular", numbers) or _cell(row, "genitiv singular")
        forms = _cell(row, "nominativ plural", numbers) or plurals
        facets = [facet for form in forms if (facet := _plural_facet(lemma, form, inflection))]
        for singular in _singular_facets(lemma, genitives):
            for plural in facets or [""]:
                # A noun that adds a syllable in the plural may do so in the genitive: Bereiches.
                long = singular == "gen-s" and plural in _SYLLABIC_PLURALS
                # Both sides may ask for the facet `doubled`.
                parts = dict.fromkeys(
                    f"{gender}.{'gen-s-es' if long else singular}.{plural}".split(".")
                )
                yield ".".join(part for part in parts if part)


def _singular_facets(lemma: str, genitives: list[str]) -> list[str]:
    endings = [form.removeprefix(lemma) for form in genitives if form.startswith(lemma)]
    strong = [ending for ending in endings if ending in ("", "s", "es", "ses")]
    facets = []
    if "ses" in strong:
        facets.append("gen-es.doubled")
    if "es" in strong:
        first = next(ending for ending in strong if ending)
        facets.append("gen-s-es" if first == "s" else "gen-es")
    elif "s" in strong:
        facets.append("gen-s" if "" not in strong else "gen-s-0" if strong[0] else "gen-0-s")
    if "" in strong and ("s" not in strong or "es" in strong):
        facets.insert(len(facets) if strong[0] else 0, "")
    weak = {"en": "gen-en", "n": "gen-n", "ns": "gen-ns", "ens": "gen-ens"}
    for ending in endings:
        if ending in weak:
            facets.insert(0 if ending == endings[0] else len(facets), weak[ending])
    return facets or [""]


def _plural_facet(lemma: str, plural: str, inflection: Inflection) -> str:
    """The facet that gives this plural; empty if the form is not one of this lemma."""
    for facet in _PLURALS:
        for edit in inflection.pattern(lemma, (f"noun.{facet}",)):
            if _NOMINATIVE_PLURAL in edit.cells and edit.apply(lemma) == plural:
                return facet
    shared = len(commonprefix([lemma, plural]))
    if shared < max(len(lemma) - 6, 2) or not (lemma[shared:] + plural[shared:]).isalpha():
        return ""
    ending = next((e for e in ("en", "e", "s") if plural[shared:].endswith(e)), "")
    stem = plural[shared : len(plural) - len(ending)]
    if ending in ("en", "e") and (lemma[:shared] + stem).endswith("e"):
        ending, stem = "", plural[shared:]
    return f"pl-{ending or 0}.plural={lemma[shared:]}>{stem}"

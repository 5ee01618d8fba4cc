"""The measures. Each gives, for every item of its gold file, a value from 0 to 1 and a report."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from functools import cache, partial
from pathlib import Path
from statistics import fmean
from typing import Any, NamedTuple

import snowballstemmer
import spacy
from spacy.language import Language
from spacy.tokens import Doc, Token

from spacy_dekomp import Analyzer, SearchTerms

from . import gold
from .bm25 import Index
from .gold import Inflected, Retrieval
from .marked import Marked

_TRAINING_LABELS = Path(__file__).parents[2] / "assets" / "labels" / "train"
_OPEN_CLASSES = ("NOUN", "VERB", "ADJ", "ADV")
_FORMS_ALLOWED = 3

Items = Iterator[tuple[float, str]]


class Measure(NamedTuple):
    gold: str
    items: Callable[[Any], Items]
    lower_is_better: bool = False
    # Its rows name a field, and each field gets a figure of its own too.
    by_field: bool = False


_analyzer = cache(Analyzer.load)
_term_function = cache(SearchTerms)


@cache
def _pipeline(split: str = "full") -> Language:
    nlp = spacy.blank("de")
    nlp.add_pipe("dekomp", config={"split": split})
    return nlp


def _token(word: str, split: str = "full") -> Token:
    nlp = _pipeline(split)
    return nlp(Doc(nlp.vocab, words=[word]))[0]


def _same(found: str | None, wanted: str) -> bool:
    return found is not None and found.casefold() == wanted.casefold()


def _marked(rows: list[Marked], *, lemmas: bool) -> Items:
    for row in rows:
        token = _token(row.word)
        parts, spans = token._.compound_parts, token._.compound_spans
        right = row.has_parts(parts, spans) if lemmas else row.is_cut_as(spans)
        yield right, f"{row.word}\t{row.written}\t{'+'.join(parts)}"


def _marked_tops(rows: list[Marked]) -> Items:
    for row in rows:
        if row.top:
            token = _token(row.word, "head")
            right = [start for start, _ in token._.compound_spans] == [0, row.top]
            yield right, f"{row.word}\t{row.written}\t{'+'.join(token._.compound_parts)}"


def _harmed_persons(sentences: list[list[list[str]]]) -> Items:
    nlp = _pipeline()
    for sentence in sentences:
        forms, labels = map(list, zip(*sentence, strict=True))
        for token, label in zip(nlp(Doc(nlp.vocab, words=forms)), labels, strict=True):
            if label == "PER" and token.text.isalpha():
                kept = any(_same(token.lemma_ + ending, token.text) for ending in ("", "s"))
                found = f"{'+'.join(token._.compound_parts)} {token.lemma_}"
                yield token._.is_compound or not kept, f"{token.text}\t{token.text}\t{found}"


def _top_cuts(rows: list[list[str]], *, both: bool) -> Items:
    for word, modifier, head in rows:
        parts = _token(word, "head")._.compound_parts
        right = len(parts) == 2 and _same(parts[1], head)
        right = right and (not both or _same(parts[0], modifier))
        yield right, f"{word}\t{modifier}+{head}\t{'+'.join(parts)}"


def _unseen_heads(rows: list[list[str]]) -> Items:
    trained = {word for word, _, _ in gold.read(_TRAINING_LABELS, "compounds")}
    unseen = [
        row
        for row in rows
        if row[0] not in trained
        and all(reading.source != "lexicon" for reading in _analyzer().analyze(row[0]))
    ]
    return _top_cuts(unseen, both=False)


def _false_splits(words: list[str]) -> Items:
    for word in words:
        parts = _token(word)._.compound_parts
        yield len(parts) > 1, f"{word}\t{word}\t{'+'.join(parts)}"


def _bases(rows: list[list[str]]) -> Items:
    for word, base, _ in rows:
        best = _analyzer().analyze(word)[0]
        yield _same(best.base, base), f"{word}\t{base}\t{best.base}\t{best.tree}"


def _lemmas(sentences: list[list[list[str]]], *, tagged: bool) -> Items:
    nlp = _pipeline()
    for sentence in sentences:
        forms, lemmas, tags = map(list, zip(*sentence, strict=True))
        doc = nlp(Doc(nlp.vocab, words=forms, pos=tags if tagged else None))
        for token, lemma, pos in zip(doc, lemmas, tags, strict=True):
            if pos in _OPEN_CLASSES:
                right = any(_same(token.lemma_, each) for each in lemma.split("|"))
                around = " ".join(forms[max(0, token.i - 3) : token.i + 3])
                yield right, f"{token.text}\t{lemma}\t{token.lemma_}\t{pos}\t{around}"


def _generated(rows: list[Inflected]) -> Items:
    for lemma, form, pos, features in rows:
        forms = _analyzer().generate(lemma, pos, features)
        right = any(_same(each, form) for each in forms[:_FORMS_ALLOWED])
        yield right, f"{lemma}\t{form}\t{', '.join(forms)}\t{features}"


def _analysed(rows: list[Inflected]) -> Items:
    for lemma, form, _, features in rows:
        readings, wanted = _analyzer().analyze(form), set(features.split("|"))
        cells = (cell for each in readings if _same(each.lemma, lemma) for cell in each.features)
        right = any(wanted.issubset(cell.split("|")) for cell in cells)
        yield right, f"{form}\t{lemma}\t{', '.join(each.lemma for each in readings)}\t{features}"


def _search_terms(text: str) -> list[str]:
    terms: list[str] = _pipeline()(text)._.search_terms
    return terms


def _with_options(text: str, **options: Any) -> list[str]:
    return _term_function(**options)(text)


def _plain_words(text: str) -> list[str]:
    return re.findall(r"\w+", text.lower())


def _snowball_stems(text: str) -> list[str]:
    stems: list[str] = snowballstemmer.stemmer("german").stemWords(_plain_words(text))
    return stems


def _four_grams(text: str) -> list[str]:
    """Of each word with a mark at both ends, which ranks better than without."""
    words = (f"#{word}#" for word in _plain_words(text))
    return [word[i : i + 4] for word in words for i in range(max(1, len(word) - 3))]


_keys = partial(_with_options, fold=True)
_with_bases = partial(_with_options, bases=True)


def _keys_per_four_gram(retrieval: Retrieval) -> Items:
    """The values are scaled so that their mean is the ratio of the two sums."""
    grams = {name: len(_four_grams(text)) for name, text in retrieval.paragraphs.items()}
    mean = fmean(grams.values()) or 1
    for name, text in retrieval.paragraphs.items():
        keys = len(_keys(text))
        yield keys / mean, f"{name}\t{grams[name]} 4-grams\t{keys} keys"


def _reciprocal_ranks(retrieval: Retrieval, *, terms: Callable[[str], list[str]]) -> Items:
    index = Index({name: terms(text) for name, text in retrieval.paragraphs.items()})
    for name, question in retrieval.questions:
        query = terms(question)
        rank = index.rank(query, name)
        yield 1 / rank, f"{question}\t{name}\trank {rank}\t{' '.join(query)}"


def _reported(rows: list[list[str]]) -> Items:
    for text, parts, lemma, kind in rows:
        if kind == "truncation":
            shortened = (token for token in _pipeline()(text) if token.text.endswith("-"))
            wanted, found = lemma, next((token._.full_lemma for token in shortened), "")
        else:
            token = _token(text)
            wanted, found = f"{parts} {lemma}", f"{'+'.join(token._.compound_parts)} {token.lemma_}"
        yield _same(found, wanted), f"{text}\t{wanted}\t{found}\t{kind}"


def _reported_sentences(rows: list[list[str]]) -> Items:
    for text, word, attribute, value, kind in rows:
        doc = _pipeline()(text)
        if attribute == "search_terms":
            found = " ".join(doc._.search_terms)
            right = (value.removeprefix("!") in doc._.search_terms) != value.startswith("!")
        else:
            found = next((_shown(t, attribute) for t in doc if t.text.startswith(word)), "")
            right = _same(found, value)
        yield right, f"{text}\t{value}\t{found}\t{kind}"


def _shown(token: Token, attribute: str) -> str:
    value = token.lemma_ if attribute == "lemma_" else token._.get(attribute)
    return value if isinstance(value, str) else "+".join(value)


MEASURES = {
    "everyday_cuts": Measure("everyday", partial(_marked, lemmas=False)),
    "everyday_parts": Measure("everyday", partial(_marked, lemmas=True)),
    "specialist_cuts": Measure("specialist", partial(_marked, lemmas=False)),
    "specialist_parts": Measure("specialist", partial(_marked, lemmas=True), by_field=True),
    "specialist_top": Measure("specialist", _marked_tops),
    "surnames_split": Measure("surnames", _false_splits, lower_is_better=True),
    "towns_split": Measure("towns", _false_splits, lower_is_better=True),
    "persons_harmed": Measure("news", _harmed_persons, lower_is_better=True),
    "head": Measure("compounds", partial(_top_cuts, both=False)),
    "parts": Measure("compounds", partial(_top_cuts, both=True)),
    "head_unseen": Measure("compounds", _unseen_heads),
    "false_splits": Measure("non_compounds", _false_splits, lower_is_better=True),
    "base": Measure("derivations", _bases),
    "lemma": Measure("lemmas", partial(_lemmas, tagged=False)),
    "lemma_pos": Measure("lemmas", partial(_lemmas, tagged=True)),
    "generate": Measure("inflection", _generated),
    "analyse": Measure("inflection", _analysed),
    "mrr": Measure("retrieval", partial(_reciprocal_ranks, terms=_search_terms)),
    "mrr_words": Measure("retrieval", partial(_reciprocal_ranks, terms=_plain_words)),
    "mrr_snowball": Measure("retrieval", partial(_reciprocal_ranks, terms=_snowball_stems)),
    "mrr_grams": Measure("retrieval", partial(_reciprocal_ranks, terms=_four_grams)),
    "mrr_bases": Measure("retrieval", partial(_reciprocal_ranks, terms=_with_bases)),
    "mrr_fold": Measure("retrieval", partial(_reciprocal_ranks, terms=_keys)),
    "fold_size": Measure("retrieval", _keys_per_four_gram, lower_is_better=True),
    "mrr_passages": Measure("passages", partial(_reciprocal_ranks, terms=_search_terms)),
    "mrr_passages_grams": Measure("passages", partial(_reciprocal_ranks, terms=_four_grams)),
    "mrr_passages_bases": Measure("passages", partial(_reciprocal_ranks, terms=_with_bases)),
    "mrr_passages_fold": Measure("passages", partial(_reciprocal_ranks, terms=_keys)),
    "fold_size_passages": Measure("passages", _keys_per_four_gram, lower_is_better=True),
    "reported": Measure("reported", _reported),
    "reported_words": Measure("reported_words", _reported),
    "reported_sentences": Measure("reported_sentences", _reported_sentences),
}

"""Search terms of plain strings, for scikit-learn and gensim."""

from __future__ import annotations

import os

from spacy.tokens import Doc, Token

from .. import pickles
from ..analysis.terms import terms_of
from ..pipeline.vocabulary import FINDER
from .folding import folder_of
from .portable import PortablePipeline


class SearchTerms:
    """A picklable function from a text to its terms. The defaults give `doc._.search_terms`.

    With `fold` it gives keys for ranking instead, which bridge spellings and derivation.
    """

    # The pickles of release 0.1.0 lack it.
    _fold = False

    def __init__(
        self,
        *,
        keep_word: bool = True,
        bases: bool = False,
        fold: bool = False,
        user_lexicon: str | os.PathLike[str] | None = None,
    ) -> None:
        self._keep_word = keep_word
        self._bases = bases
        self._fold = fold
        self._pipeline = PortablePipeline(user_lexicon=user_lexicon)

    def __call__(self, text: str) -> list[str]:
        if not isinstance(text, str):
            raise TypeError(f"Expected a str, not {type(text).__name__}.")
        (doc,) = self._pipeline.docs([text])
        terms = self._terms_of_doc(doc)
        if not (self._fold and terms):
            return terms
        keys = folder_of(FINDER.vocabulary(doc, 0).resources).keys
        return [key for term in terms for key in keys(term)]

    def _terms_of_doc(self, doc: Doc) -> list[str]:
        if self._keep_word and not self._bases:
            return list(doc._.search_terms)
        return [term for token in doc for term in self._terms(token)]

    def _terms(self, token: Token) -> list[str]:
        """The options applied to the token's terms, which its context may have completed."""
        word = token
        if token._.full_lemma != token._.dekomp_lemma:
            word = next(self._pipeline.docs([token._.full_lemma]))[0]
        usual = terms_of(word._.dekomp)
        wanted = terms_of(word._.dekomp, keep_word=self._keep_word, bases=self._bases)
        found = token.doc[token.i : token.i + 1]._.search_terms
        kept = [term for term in found if term in wanted or term not in usual]
        return kept + [term for term in wanted if term not in usual and term not in found]

    def __reduce__(self) -> tuple[object, ...]:
        options = {"keep_word": self._keep_word, "bases": self._bases, "fold": self._fold}
        return pickles.search_terms, (options, self._pipeline)

    @classmethod
    def _restored(cls, options: dict[str, bool], pipeline: PortablePipeline) -> SearchTerms:
        terms = cls.__new__(cls)
        terms._keep_word, terms._bases = options["keep_word"], options["bases"]
        terms._fold = options.get("fold", False)
        terms._pipeline = pipeline
        return terms

    def __repr__(self) -> str:
        return f"SearchTerms(keep_word={self._keep_word}, bases={self._bases}, fold={self._fold})"

"""The entry point. Every `Language` imports it, so it loads nothing until a component is made."""

from collections.abc import Callable, Iterable
from typing import Any

from spacy.language import Language
from spacy.pipeline import Pipe
from spacy.scorer import Scorer
from spacy.training import Example
from spacy.util import registry


def score_lemmas(examples: Iterable[Example], **settings: Any) -> dict[str, Any]:
    return Scorer.score_token_attr(examples, "lemma", **settings)


def make_scorer() -> Callable[..., dict[str, Any]]:
    return score_lemmas


registry.scorers.register("spacy-dekomp.scorer.v1", func=make_scorer)


@Language.factory(
    "dekomp",
    assigns=[
        "token.lemma",
        "token._.compound_parts",
        "token._.compound_spans",
        "token._.is_compound",
        "token._.compound_structure",
        "token._.word_structure",
        "token._.dekomp_lemma",
        "token._.full_lemma",
        "token._.dekomp",
        "doc._.search_terms",
        "span._.search_terms",
    ],
    default_config={
        "split": "full",
        "overwrite": False,
        "user_lexicon": None,
        "scorer": {"@scorers": "spacy-dekomp.scorer.v1"},
    },
    default_score_weights={"lemma_acc": 1.0},
)
def make_dekomp(
    nlp: Language,
    name: str,
    split: str,
    overwrite: bool,
    user_lexicon: str | None,
    scorer: Callable[..., dict[str, Any]] | None,
) -> Pipe:
    from .component import Dekomp

    return Dekomp(name, split=split, overwrite=overwrite, user_lexicon=user_lexicon, scorer=scorer)

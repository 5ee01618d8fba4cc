"""Words from bug reports against splitters, and their like. The values are model-labelled."""

from pathlib import Path

import pytest
import spacy
from spacy.tokens import Doc

LINES = [
    line
    for name in ("reported.tsv", "reported_words.tsv")
    for line in Path(__file__).with_name(name).read_text(encoding="utf-8").splitlines()
]


@pytest.fixture(scope="module")
def default():
    nlp = spacy.blank("de")
    nlp.add_pipe("dekomp")
    return nlp


@pytest.mark.parametrize(("text", "parts", "lemma", "kind"), [line.split("\t") for line in LINES])
def test_reported(default, text, parts, lemma, kind):
    if kind == "truncation":
        shortened = next(token for token in default(text) if token.text.endswith("-"))
        assert shortened._.full_lemma == lemma
    else:
        (token,) = default(Doc(default.vocab, words=[text]))
        assert "+".join(token._.compound_parts).lower() == parts.lower()
        assert token._.dekomp_lemma == lemma

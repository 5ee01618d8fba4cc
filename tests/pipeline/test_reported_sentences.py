"""Sentences of the kinds that users have reported. The right values are model-labelled."""

from pathlib import Path

import pytest

TEXT = Path(__file__).with_name("reported_sentences.tsv").read_text(encoding="utf-8")
ROWS = [line.split("\t")[:4] for line in TEXT.splitlines()]


@pytest.mark.parametrize(("text", "word", "attribute", "value"), ROWS)
def test_reported_sentences(nlp, text, word, attribute, value):
    doc = nlp(text)
    if attribute == "search_terms":
        assert (value.removeprefix("!") in doc._.search_terms) != value.startswith("!")
    else:
        token = next(token for token in doc if token.text == word)
        found = token.lemma_ if attribute == "lemma_" else token._.get(attribute)
        assert found == (value.split("+") if attribute == "compound_parts" else value)

"""Reading tokens where they lie gives what spaCy's own arrays give."""

import pytest
from spacy import about
from spacy.tokens import Doc

from spacy_dekomp.pipeline import rows

TEXT = "Schalte die Haus- und Hoflampen aus. Frau Steinbrecher schläft."


@pytest.fixture(autouse=True)
def _as_before():
    yield
    rows.use_memory(True)


def test_both_ways_agree(nlp, values):
    found = []
    for wanted in (True, False):
        assert rows.use_memory(wanted) == wanted
        tagged = Doc(nlp.vocab, ["Weine", "nicht"], tags=["NN", ""], morphs=["Number=Plur", ""])
        docs = [nlp(TEXT), nlp(tagged), nlp("")]
        found.append([(values(doc), rows.listed(doc)) for doc in docs])
        assert [doc[0].lemma_ for doc in docs[:2]] == ["schalten", "Wein"]
    assert found[0] == found[1]


def test_another_release_of_spacy_is_not_tried(nlp, monkeypatch):
    monkeypatch.setattr(about, "__version__", "3.80.0")
    assert not rows.use_memory(True)
    assert nlp(TEXT)[0]._.full_lemma == "ausschalten"

"""A new pickle names only what is public, or what is there to be named by pickles."""

import io
import pickle

import pytest
import spacy

from spacy_dekomp import Analyzer, SearchTerms
from tests.stored.samples import TABLE, WORDS

STABLE = {
    "spacy_dekomp.pickles": {"analyzer", "component", "pipeline", "search_terms"},
    "spacy_dekomp.analysis.values": {"Analysis", "Fixed", "Morph", "Stretch", "Tree"},
    "spacy_dekomp.analysis.paradigms": {"Form"},
    "spacy_dekomp.pipeline.factory": {"score_lemmas"},
}


class StableUnpickler(pickle.Unpickler):
    def find_class(self, module, name):
        assert name in STABLE.get(module, ()), f"{module}.{name}"
        return super().find_class(module, name)


def moved(value):
    return StableUnpickler(io.BytesIO(pickle.dumps(value))).load()


@pytest.fixture(scope="module")
def table(tmp_path_factory):
    path = tmp_path_factory.mktemp("table") / "words.csv"
    path.write_text(TABLE, encoding="utf-8")
    return path


def test_an_analyser_and_its_values(table):
    analyzer = moved(Analyzer.load(user_lexicon=table))
    analyses = [analyzer.analyze(word)[0] for word in WORDS]
    values = [analyses, analyses[1].tree, analyses[1].morphs, analyzer.paradigm("Zwompf", "NOUN")]
    assert moved(values) == values
    assert analyses[0].lemma == "Zwompf"


def test_search_terms(table):
    terms = moved(SearchTerms(keep_word=False, bases=True, user_lexicon=table))
    assert terms("Gartenzwömpfe Freiheit") == ["garten", "zwompf", "freiheit", "frei"]


def test_the_component(table):
    nlp = spacy.blank("de")
    component = nlp.add_pipe("dekomp", config={"user_lexicon": str(table), "split": "head"})
    [token] = moved(component)(nlp.make_doc("Kinderbuchzwömpfe"))
    assert token._.compound_parts == ["Kinderbuch", "Zwompf"]

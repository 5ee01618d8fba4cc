"""What earlier releases stored opens with the values that it had."""

import pickle

import pytest
import spacy
from spacy.tokens import DocBin
from spacy.vocab import Vocab

from spacy_dekomp import register_extensions
from tests.stored import samples

RELEASES = [path.name.removesuffix(".files.txt") for path in samples.HERE.glob("*.files.txt")]


@pytest.fixture(scope="module", params=sorted(RELEASES))
def stored(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("stored")
    return folder, samples.unpack(request.param, folder)


def unpickled(stored, name):
    folder, values = stored
    return pickle.loads((folder / f"{name}.pickle").read_bytes()), values.get(name)


def test_the_first_release_has_samples():
    assert "0.1.0" in RELEASES


def test_a_pipeline_with_a_user_lexicon(stored):
    folder, values = stored
    assert samples.of_pipeline(spacy.load(folder / "pipeline")) == values["pipeline"]


def test_a_trained_model(stored):
    folder, values = stored
    nlp = spacy.load(folder / "model")
    assert [str(nlp(word)[0].morph) for word in samples.UNSEEN] == values["model"]


def test_a_docbin(stored):
    folder, values = stored
    register_extensions()
    [doc] = DocBin().from_disk(folder / "docs.spacy").get_docs(Vocab())
    assert [token.lemma_ for token in doc] == values["lemmas"]
    assert [[i, samples.of_token(doc[i])] for i, _ in values["tokens"]] == values["tokens"]


def test_a_pickled_component(stored):
    component, _ = unpickled(stored, "component")
    tokenizer = samples.blank()
    assert samples.of_pipeline(lambda text: component(tokenizer(text))) == stored[1]["pipeline"]


def test_a_pickled_analyser(stored):
    analyzer, values = unpickled(stored, "analyzer")
    assert [analyzer.split(word) for word in samples.TEXT.split()] == values


def test_pickled_search_terms(stored):
    terms, values = unpickled(stored, "search_terms")
    assert terms("Gartenzwömpfe im Staubecken, Freiheit") == values


def test_pickled_analyses(stored):
    analyses, values = unpickled(stored, "analyses")
    assert list(map(samples.of_analysis, analyses)) == values


def test_pickled_trees_morphs_and_forms(stored):
    (tree, morphs, forms), values = unpickled(stored, "values")
    assert samples.plain([tree, morphs, forms]) == values
    assert (tree.lemma, morphs[0].surface, forms[0].form) == ("Kinderbuchverlag", "Kind", "Zwompf")

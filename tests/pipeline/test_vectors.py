import pickle

import numpy
import pytest
import spacy
from numpy.testing import assert_allclose
from spacy.vectors import Vectors

from spacy_dekomp.pipeline.composing import setting

HEAD_WEIGHT = setting("head_weight")
WORDS = ["Kind", "Buch", "Verlag", "Kinderbuch", "Holz", "wurm", "Tür"]
VECTORS = dict(zip(WORDS, numpy.eye(len(WORDS), dtype="f"), strict=True))


def pipeline(vectors):
    nlp = spacy.blank("de")
    for word, vector in vectors.items():
        nlp.vocab.set_vector(word, vector)
    nlp.add_pipe("dekomp")
    nlp.add_pipe("dekomp_vectors")
    return nlp


def mixed(modifier, head):
    return (1 - HEAD_WEIGHT) * VECTORS[modifier] + HEAD_WEIGHT * VECTORS[head]


@pytest.fixture(scope="module")
def nlp():
    return pipeline(VECTORS)


@pytest.mark.parametrize(
    ("word", "vector"),
    [
        pytest.param("Kinderbuch", VECTORS["Kinderbuch"], id="its own"),
        pytest.param("Kinderbücher", VECTORS["Kinderbuch"], id="that of its lemma"),
        pytest.param("Kinderbuchverlage", mixed("Kinderbuch", "Verlag"), id="largest constituents"),
        pytest.param("Holzwürmer", mixed("Holz", "wurm"), id="lower case"),
        pytest.param("Haustür", VECTORS["Tür"], id="only the head"),
        pytest.param("Holzhaus", VECTORS["Holz"], id="only the modifier"),
    ],
)
def test_the_vector_of_a_compound(nlp, word, vector):
    (token,) = nlp(word)
    assert token.has_vector
    assert_allclose(token.vector, vector)


def test_known_compounds_show_what_a_member_means_in_its_place():
    words = ["Bank", "Garten", "Parkbank", "Holzbänke", "Bankkonto"]
    bank, garden, *seats, account = numpy.eye(len(words), dtype="f")
    nlp = pipeline(dict(zip(words, [bank, garden, *seats, account], strict=True)))
    share = setting("family_weight") * 2 / 3
    head = (1 - share) * bank + share * sum(seats) / 2
    assert_allclose(nlp("Gartenbank").vector, HEAD_WEIGHT * head + (1 - HEAD_WEIGHT) * garden, 1e-6)
    # Neither member has a vector of its own.
    assert_allclose(nlp("Sparkonto").vector, account)


def test_words_that_are_added_later_join_their_families():
    nlp = pipeline(VECTORS)
    assert not nlp("Apfelbaum").has_vector
    nlp.vocab.set_vector("Birnbaum", VECTORS["Holz"])
    assert_allclose(nlp("Apfelbaum").vector, VECTORS["Holz"])


def test_other_words_stay_without_a_vector(nlp):
    doc = nlp("Apfelbaum Bücher !")
    assert not doc.has_vector
    assert not doc.vector.any()


def test_spans_docs_and_similarity_see_it(nlp):
    doc, worm = nlp("Holzwürmer Apfelbaum"), nlp("wurm")
    assert doc.has_vector and doc[:1].has_vector
    assert_allclose(doc.vector, mixed("Holz", "wurm") / 2)
    cosine = pytest.approx(HEAD_WEIGHT / numpy.linalg.norm(mixed("Holz", "wurm")))
    assert [unit.similarity(worm) for unit in (doc[0], doc[:1], doc)] == [cosine] * 3
    assert worm.similarity(doc[0]) == cosine
    assert nlp.vocab.vectors.n_keys == len(WORDS)


def test_it_survives_saving_the_pipeline_and_pickling_a_doc(nlp, tmp_path):
    nlp.to_disk(tmp_path)
    doc = pickle.loads(pickle.dumps(spacy.load(tmp_path)("Holzwürmer")))
    assert_allclose(doc.vector, mixed("Holz", "wurm"))


def test_after_several_processes_the_component_must_be_applied_again(nlp):
    (doc,) = nlp.pipe(["Holzwürmer"], n_process=2)
    assert doc.vector_norm == 0
    nlp.get_pipe("dekomp_vectors")(doc)
    assert_allclose(doc.vector, mixed("Holz", "wurm"))
    assert doc.vector_norm > 0


def test_floret_vectors_are_left_alone():
    nlp = pipeline({})
    table = numpy.random.default_rng(0).random((20, 4), dtype="f")
    nlp.vocab.vectors = Vectors(data=table, mode="floret", minn=3, maxn=4, hash_count=1)
    assert_allclose(nlp("Holzwürmer").vector, nlp.vocab["Holzwürmer"].vector)


def test_a_pipeline_without_vectors_warns():
    with pytest.warns(UserWarning, match="no word vectors"):
        assert not pipeline({})("Holzwürmer").has_vector

import random

import numpy
import pytest

from scripts import measure_vectors
from spacy_dekomp import Analyzer
from tests.outside import require_gensim


def test_every_form_of_a_hidden_word_goes():
    text = [["Holzwurm", "im", "Holz"], ["Holzwürmern", "Wurm"]]
    assert measure_vectors.without(text, {"Holzwurm"}, Analyzer.load()) == [
        ["im", "Holz"],
        ["Wurm"],
    ]


def test_a_missing_vector_counts_against_a_method():
    truth = require_gensim().KeyedVectors(20)
    truth.add_vectors(list("abcdefghijklmnopqrst"), numpy.eye(20))
    score = measure_vectors.score({"a": truth["a"]}.get, ["a", "b"], truth)
    assert score[:4] == pytest.approx((50, 0.5, 10.5, 50))


def test_the_report_is_repeatable(monkeypatch):
    require_gensim()
    monkeypatch.setitem(measure_vectors.TRAINING, "vector_size", 4)
    words = ["Holzwurm", "Haustür", "Holz", "Wurm", "Haus", "Tür", "und"]
    generator = random.Random(0)
    sentences = [generator.choices(words, k=8) for _ in range(100)]
    report = measure_vectors.report(sentences)
    assert "1 compounds for tuning and 1 for the table" in report
    assert "| dekomp_vectors | 100.0% |" in report
    assert report == measure_vectors.report(sentences)

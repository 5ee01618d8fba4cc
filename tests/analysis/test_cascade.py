"""The order of the steps, and what each leaves to the next."""

import numpy
import pytest

from spacy_dekomp import Analyzer
from spacy_dekomp.analysis import cascade, tokens
from spacy_dekomp.analysis.resources import shipped_resources
from spacy_dekomp.bundle.layout import Case


@pytest.fixture(scope="module")
def own(tmp_path_factory):
    path = tmp_path_factory.mktemp("own") / "words.csv"
    path.write_text("Zwompf,masculine\nHolzwurm", encoding="utf-8")
    return Analyzer.load(user_lexicon=path)


@pytest.mark.parametrize(
    ("word", "source"),
    [
        ("Holzwurm", "user"),
        ("Haustür", "lexicon"),
        ("Giraffenlöffel", "composed"),
        ("Zyxoflanversicherung", "guessed"),
        ("Xqzvrtk", "unknown"),
    ],
)
def test_the_first_step_that_explains_a_word_decides(own, word, source):
    assert {reading.source for reading in tokens.likeliest(own._resources, word)} == {source}
    assert own.analyze(word)[0].source == source


def test_later_steps_only_add_readings():
    resources = shipped_resources()
    query = resources.alphabet.word("Bleiben", Case.TITLE)
    likely = cascade.likeliest(resources, query)
    assert {reading.source for reading in likely} == {"lexicon"}
    remote = cascade.remoter(resources, query, likely)
    assert ("Bleiben", "composed") in [(reading.lemma, reading.source) for reading in remote]


@pytest.mark.parametrize("word", ["Ursprutabulator", "unbvorbedeutung", "Ressogekillt", "UNG" * 5])
def test_split_gives_the_first_analysis_where_the_cheapest_guess_is_rejected(analyzer, word):
    assert tuple(analyzer.split(word)) == analyzer.analyze(word)[0].parts


def test_a_path_names_its_pieces():
    resources = shipped_resources()
    path = cascade.best(resources, resources.alphabet.word("Giraffenloeffel", Case.TITLE)).path
    assert [(piece.lexeme.lemma, piece.end) for piece in path.pieces] == [
        ("Giraffe", 8),
        ("Löffel", 14),
    ]
    assert (path.text, path.query.written) == ("giraffenlöffel", "Giraffenloeffel")


def test_the_grammar_says_which_listed_words_preempt_compounds(monkeypatch):
    resources = shipped_resources()

    def parts():
        return [reading.part_lemmas() for reading in tokens.readings(resources, "Arbeitende")]

    assert all(len(each) == 1 for each in parts())
    monkeypatch.setattr(resources.syntax, "preempting", frozenset())
    assert any(each[1:] == ["Ende"] for each in parts())


def test_a_listed_adjective_leaves_room_for_the_noun_of_the_same_members(analyzer):
    readings = {each.lemma: each.parts for each in analyzer.analyze("Hauptverantwortlichen")}
    assert readings["Hauptverantwortliche"] == ("Haupt", "Verantwortliche")


@pytest.mark.parametrize("Word", [type("Word", (str,), {}), numpy.str_])
def test_a_subclass_of_str_is_a_word(analyzer, Word):
    assert analyzer.analyze(Word("Holz-Wurm"))[0].parts == ("Holz", "Wurm")
    assert analyzer.split(Word("Holzwürmer")) == ["Holz", "Wurm"]
    assert analyzer.generate(Word("Wurm"), "NOUN", Word("Case=Nom|Number=Plur")) == ["Würmer"]

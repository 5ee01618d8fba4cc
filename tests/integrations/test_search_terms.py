import pickle
import subprocess
import sys

import numpy
import pytest
import spacy
from sklearn.feature_extraction.text import TfidfVectorizer

from spacy_dekomp import Analyzer, SearchTerms, UserLexiconError
from spacy_dekomp.integrations import portable
from tests.outside import require_gensim

TEXTS = ["Die Kinderbuchverlage wachsen.", "Holzwürmer fressen die Haustür."]


def test_the_defaults_give_the_terms_of_the_component():
    nlp = spacy.blank("de")
    nlp.add_pipe("dekomp")
    for text in [*TEXTS, "", "Er kam zur Ein- und Ausgabe an, mit Kund*innen."]:
        assert SearchTerms()(text) == nlp(text)._.search_terms


def test_options():
    assert SearchTerms()("Holzwürmer!") == ["holzwurm", "holz", "wurm"]
    assert SearchTerms(keep_word=False)("Holzwürmer, Häuser") == ["holz", "wurm", "haus"]
    assert SearchTerms(bases=True)("Prüfung") == ["prüfung", "prüfen"]


def test_options_apply_to_words_that_the_context_completes():
    assert SearchTerms(keep_word=False)("Oliven- und Mandelöl")[:2] == ["olive", "öl"]
    assert SearchTerms(bases=True)("Ein- und Ausgabe")[:2] == ["eingabe", "eingeben"]


def test_tfidf_finds_a_compound_by_its_part():
    vectorizer = TfidfVectorizer(analyzer=SearchTerms())
    matrix = vectorizer.fit_transform(TEXTS)
    scores = (matrix @ vectorizer.transform(["Bücher"]).T).toarray().ravel()
    assert scores[0] > scores[1] == 0


def test_gensim_learns_the_parts():
    sentences = list(map(SearchTerms(), TEXTS))
    model = require_gensim().Word2Vec(sentences, vector_size=4, min_count=1, workers=1)
    assert {"kinderbuch", "buch", "wurm"} <= set(model.wv.index_to_key)


def test_a_pickled_vectorizer_carries_the_user_lexicon_to_a_new_process(tmp_path):
    lexicon = tmp_path / "words.csv"
    lexicon.write_text("word,class,plural,parts\nBlorp,masculine,Blorpe,\n")
    vectorizer = TfidfVectorizer(analyzer=SearchTerms(user_lexicon=lexicon)).fit(["Holzblorpe"])
    lexicon.unlink()
    code = "import pickle, sys; print(pickle.load(sys.stdin.buffer).transform(['Hausblorpe']).nnz)"
    output = subprocess.check_output([sys.executable, "-c", code], input=pickle.dumps(vectorizer))
    assert output.strip() == b"1"


def test_numpy_strings_are_strings():
    texts = numpy.array(TEXTS)
    for terms in (SearchTerms(), SearchTerms(bases=True, fold=True)):
        assert list(map(terms, texts)) == list(map(terms, TEXTS))
    word, lemma, pos, features = numpy.array(["Holzwürmer", "Wurm", "NOUN", "Case=Dat|Number=Plur"])
    analyzer = Analyzer.load()
    assert analyzer.split(word) == list(analyzer.analyze(word)[0].parts) == ["Holz", "Wurm"]
    assert analyzer.generate(lemma, pos, features) == ["Würmern"]


def test_bad_input_is_refused_at_once(tmp_path):
    with pytest.raises(UserLexiconError, match="missing.csv"):
        SearchTerms(user_lexicon=tmp_path / "missing.csv")
    with pytest.raises(TypeError, match="not float"):
        SearchTerms()(float("nan"))


def test_copies_share_a_pipeline_until_it_has_seen_too_many_words(monkeypatch):
    pipeline = portable.PortablePipeline()
    (first,) = pipeline.docs(["Haus"])
    (second,) = pickle.loads(pickle.dumps(pipeline)).docs(["Hof"])
    assert second.vocab is first.vocab

    monkeypatch.setattr(portable, "MOST_WORDS", len(first.vocab) + 50)
    *_, last = pipeline.docs([" ".join(f"wort{n}" for n in range(100)), "Haus", "Kinderbuch"])
    assert "wort7" not in last.vocab
    assert last[0]._.compound_parts == ["Kind", "Buch"]

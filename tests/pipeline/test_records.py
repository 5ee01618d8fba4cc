import json

import pytest
from hypothesis import given
from hypothesis import strategies as st
from spacy.tokens import Doc
from spacy.vocab import Vocab

from spacy_dekomp import DekompError, register_extensions
from spacy_dekomp.analysis.finders import guessed
from spacy_dekomp.analysis.resources import shipped_resources
from spacy_dekomp.pipeline import extensions, vocabulary
from spacy_dekomp.pipeline.dumping import dump
from spacy_dekomp.pipeline.finding import Finder
from spacy_dekomp.pipeline.records import Settings
from spacy_dekomp.pipeline.vocabulary import Vocabulary

# As the first release wrote it. The word is made up, so that no analyser could supply its values.
VERSION_1 = (
    '[1,"head","Blorpzwirk","NOUN","user",-4.5,[["Blorp",0,5],["Zwirk",5,11]],'
    '["compound","N","Blorpzwirk",[0,11],'
    '[["stem","N","Blorp",[0,5],[],false],["stem","N","Zwirk",[5,11],[],false]],false],'
    '[["Blorp",0,5,"stem"],["Zwirk",5,10,"stem"],["e",10,11,"ending"]],'
    '["Case=Nom|Number=Plur"],null,"Großblorpzwirk",["großblorpzwirk"]]'
)


def stored_doc(record):
    register_extensions()
    user_data = {
        ("._.", "dekomp_settings", 0, None): '[1,"head","0123456789abcdef"]',
        ("._.", "dekomp:Blorpzwirke", 0, None): record,
    }
    return Doc(Vocab(), words=["Blorpzwirke", "Kinderbuchverlag"], user_data=user_data)


def test_version_1_opens_whole():
    doc = stored_doc(VERSION_1)
    token, analysis = doc[0], doc[0]._.dekomp
    assert token._.compound_parts == ["Blorp", "Zwirk"]
    assert token._.compound_spans == [(0, 5), (5, 11)]
    assert token._.word_structure == "[N [N Blorp] [N Zwirk]]"
    assert (token._.dekomp_lemma, token._.full_lemma) == ("Blorpzwirk", "Großblorpzwirk")
    assert (analysis.pos, analysis.source, analysis.score) == ("NOUN", "user", -4.5)
    assert analysis.features == ("Case=Nom|Number=Plur",)
    assert analysis.morphs[-1] == ("e", "e", "ending", (10, 11))
    assert doc[:1]._.search_terms == ["großblorpzwirk"]
    assert doc[1]._.compound_parts == ["Kinderbuch", "Verlag"]


@pytest.mark.parametrize(
    ("record", "message"),
    [
        ("[2]", "version 2.*Upgrade"),
        (VERSION_1[:40], "damaged"),
        ("[1,2]", "damaged"),
        (7, "damaged"),
    ],
)
def test_a_record_that_cannot_be_read(record, message):
    with pytest.raises(DekompError, match=message):
        stored_doc(record)[0]._.get("compound_parts")


def test_simple_words_in_their_first_reading_need_no_record(nlp):
    names = [name for _, name, _, _ in nlp("Häuser und Holzwürmer.").user_data]
    assert names == ["dekomp_settings", "dekomp:Holzwürmer"]


@given(
    st.recursive(
        st.none() | st.booleans() | st.integers() | st.floats(-1e9, 1e9) | st.text(),
        lambda inner: st.lists(inner) | st.tuples(inner, inner),
        max_leaves=20,
    )
)
def test_records_are_written_as_the_json_module_would(value):
    assert dump(value) == json.dumps(value, ensure_ascii=False, separators=(",", ":"))


def test_the_values_that_the_component_leaves_are_those_in_the_records(nlp, values, monkeypatch):
    doc = nlp("Kund*innen kamen zur Früh- und Spätschicht der E-Mail-Abteilung an, -Label!")
    left = values(doc)
    emptied = Finder(vocabulary._decoded, lambda _: fresh, 0)
    fresh = Vocabulary(shipped_resources(), Settings())
    monkeypatch.setattr(extensions, "FINDER", emptied)
    assert values(doc) == left


def test_each_word_is_analysed_once(make_nlp, monkeypatch):
    calls, find = [], guessed.find
    monkeypatch.setattr(guessed, "find", lambda *given: calls.append(given[1].text) or find(*given))
    doc = make_nlp()("Giraffenlöffel und Zyxoflanversicherung, Xqzvrtk und Giraffenlöffel")
    assert "löffel" in doc._.search_terms
    assert [token._.compound_parts for token in doc][-1] == ["Giraffe", "Löffel"]
    assert calls == ["giraffenlöffel", "zyxoflanversicherung", "xqzvrtk"]

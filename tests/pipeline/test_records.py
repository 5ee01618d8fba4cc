import pytest
from spacy.tokens import Doc
from spacy.vocab import Vocab

from spacy_dekomp import DekompError, register_extensions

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

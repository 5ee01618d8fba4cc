import pickle

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spacy_dekomp import SearchTerms

keys = SearchTerms(fold=True)


def shared(one, other):
    return set(keys(one)) & set(keys(other))


def test_a_term_gives_its_spelling_and_its_family():
    assert keys("Prüfungen") == ["prufung", "pruf_"]
    assert keys("Holzwürmer") == ["holzwurm", "holz", "holz_", "wurm", "wurm_"]
    assert SearchTerms(fold=True, keep_word=False)("Holzwürmer") == keys("Holz Wurm")


@pytest.mark.parametrize(
    "spellings",
    [
        "Müller Mueller Muller MÜLLER Mu\u0308ller",
        "Häuser Haeuser häuser",
        "Straße Strasse STRASSE",
        "Zwömpfling Zwoempfling zwompfling",
        "Qeüxl Qeuexl",
        "Café Cafe",
    ],
)
def test_spellings_of_a_word_have_the_same_keys(spellings):
    first, *others = map(keys, spellings.split())
    assert first
    assert others == [first] * len(others)


@pytest.mark.parametrize(
    "pair",
    [
        "Erfindung erfand",
        "Flug fliegen",
        "Gründer gegründet",
        "Kenia kenianisch",
        "Tschaikowski Tschaikowsky",
        "Ctenophora Ctenophoren",
        "1990 1990er",
    ],
)
def test_relatives_share_only_their_family(pair):
    (key,) = shared(*pair.split())
    assert key.endswith("_")


@pytest.mark.parametrize(
    "pair", ["Handschuh Schuh", "3,5 35", "123456 123457", "Haustür Hausmeister", "का कि", "が か"]
)
def test_what_must_stay_apart(pair):
    assert shared(*pair.split()) <= {"haus", "haus_"}


def test_articles_and_question_words_have_no_key_and_other_function_words_one():
    assert keys("Welches? Wem? Worüber? Die, eine!") == []
    assert keys("mit uns") == ["mit", "wir"]


def test_a_pickle_keeps_the_option_and_roots_come_from_the_user_lexicon(tmp_path):
    lexicon = tmp_path / "words.csv"
    lexicon.write_text("word,class\nquompeln,verb\n")
    own = pickle.loads(pickle.dumps(SearchTerms(fold=True, user_lexicon=lexicon)))
    assert own("zerquompelt")[-1] == own("quompeln")[-1] == "quomp_"
    assert "quomp_" not in keys("zerquompelt")


@settings(max_examples=40)
@given(st.text(st.characters(codec="utf-8"), max_size=30))
def test_keys_can_be_joined_by_spaces(text):
    found = keys(text)
    assert " ".join(found).split() == found

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
import spacy
from hypothesis import given, settings
from hypothesis import strategies as st
from spacy.matcher import Matcher
from spacy.tokens import Doc
from spacy.training import Example

from spacy_dekomp import DekompError, UserLexiconError
from spacy_dekomp.pipeline import annotator

TEXT = "Kinderbuchverlage prüfen die Ein- und Ausgabe."


def test_the_extensions_of_a_compound(nlp):
    token = nlp(TEXT)[0]
    assert token._.compound_parts == ["Kind", "Buch", "Verlag"]
    assert token._.compound_spans == [(0, 6), (6, 10), (10, 17)]
    assert token._.is_compound is True
    assert token._.compound_structure == "[[Kind Buch] Verlag]"
    assert token._.word_structure.startswith("[N [N [N Kind] [N Buch]] ")
    assert token._.dekomp_lemma == token._.full_lemma == token.lemma_ == "Kinderbuchverlag"


def test_any_other_token_is_its_own_part(nlp):
    doc = nlp("Häuser  12 !")
    assert [token._.compound_parts for token in doc] == [["Haus"], [" "], ["12"], ["!"]]
    assert [token._.compound_spans for token in doc] == [[(0, 6)], [(0, 1)], [(0, 2)], [(0, 1)]]
    assert doc[0]._.compound_structure == "Haus"
    assert not any(token._.is_compound for token in doc)


@pytest.mark.parametrize("word", ["Kinderbuchverlage", "Weine", "Lesen", "Kund*innen", "xqzt"])
def test_a_word_alone_has_the_analysers_first_reading(nlp, analyzer, word):
    assert nlp(word)[0]._.dekomp == analyzer.analyze(word)[0]


def test_changing_a_value_changes_no_other_token(nlp):
    nlp(TEXT)[0]._.compound_parts.clear()
    nlp(TEXT)._.search_terms.clear()
    assert nlp(TEXT)[0]._.compound_parts == ["Kind", "Buch", "Verlag"]
    assert "buch" in nlp(TEXT)._.search_terms


def test_search_terms(nlp):
    doc = nlp(TEXT)
    first = ["kinderbuchverlag", "kinderbuch", "kind", "buch", "verlag"]
    assert doc[:1]._.search_terms == first
    assert doc._.search_terms == [*first, "prüfen", "der", "eingabe", "und", "ausgabe"]


def test_pipelines_with_different_settings_do_not_disturb_each_other(nlp, make_nlp):
    text = "Kinderbuchverlage Handschuhe"
    full, head, lexical = nlp(text), make_nlp(split="head")(text), make_nlp(split="lexical")(text)
    assert [t._.compound_parts for t in full] == [["Kind", "Buch", "Verlag"], ["Hand", "Schuh"]]
    assert [t._.compound_parts for t in head] == [["Kinderbuch", "Verlag"], ["Hand", "Schuh"]]
    assert [t._.compound_parts for t in lexical] == [["Kind", "Buch", "Verlag"], ["Handschuh"]]
    assert head[0]._.compound_spans == [(0, 10), (10, 17)]
    assert head[0]._.compound_structure == "[Kinderbuch Verlag]"
    assert not lexical[1]._.is_compound
    assert full._.search_terms == head._.search_terms == lexical._.search_terms


def test_a_second_run_replaces_the_first(nlp, make_nlp, lexicon, values):
    text = "Staubecken und Kinderbuchverlage für Blorpe"
    doc = make_nlp(split="head", user_lexicon=str(lexicon))(text)
    doc.user_data["mine"] = 1
    make_nlp(overwrite=True)(doc)
    assert values(doc) == values(nlp(text))
    assert doc.user_data["mine"] == 1


@pytest.mark.parametrize(("overwrite", "first"), [(False, "mine"), (True, "Haus")])
def test_overwrite(make_nlp, overwrite, first):
    nlp = make_nlp(overwrite=overwrite)
    doc = nlp(Doc(nlp.vocab, words=["Häuser", "Bäume"], lemmas=["mine", ""]))
    assert [token.lemma_ for token in doc] == [first, "Baum"]
    assert doc[0]._.dekomp_lemma == "Haus"


def test_bad_settings_are_named(make_nlp):
    with pytest.raises(DekompError, match="'deep'.*full, head, lexical"):
        make_nlp(split="deep")
    with pytest.raises(ValueError, match="splitt"):
        make_nlp(splitt="head")


def test_a_user_lexicon_holds_for_its_own_pipeline_only(nlp, make_nlp, lexicon):
    text = "Blorpe Holzblorpen Staubecken Apfelbäume"
    own = [token._.compound_parts for token in make_nlp(user_lexicon=str(lexicon))(text)]
    assert own == [["Blorp"], ["Holz", "Blorp"], ["Staub", "Ecke"], ["Apfelbaum"]]
    assert nlp(text)[3]._.compound_parts == ["Apfel", "Baum"]


def test_a_bad_user_lexicon_stops_the_first_use(make_nlp, tmp_path):
    nlp = make_nlp(user_lexicon=str(tmp_path / "absent.csv"))
    for use in (lambda: nlp("Haus"), nlp.initialize, nlp.to_bytes):
        with pytest.raises(UserLexiconError, match="absent.csv"):
            use()
    (tmp_path / "bad.csv").write_text("word,class\nBlorp,mineral\n")
    with pytest.raises(UserLexiconError, match="line 2"):
        make_nlp(user_lexicon=str(tmp_path / "bad.csv"))("Haus")


def test_retokenising_leaves_nothing_stale(make_nlp, lexicon):
    nlp = make_nlp(split="head", user_lexicon=str(lexicon))
    words = ["Kinderbuch", "verlage", "Blor", "pe", "Holzwürmer"]
    doc = nlp(Doc(nlp.vocab, words=words, spaces=[False, True, False, True, False]))
    assert doc[0]._.compound_parts == ["Kind", "Buch"]
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[0:2])
        retokenizer.merge(doc[2:4])
    with doc.retokenize() as retokenizer:
        retokenizer.split(doc[2], ["Holz", "würmer"], heads=[(doc[2], 1), (doc[2], 1)])
    parts = [token._.compound_parts for token in doc]
    assert parts == [["Kinderbuch", "Verlag"], ["Blorp"], ["Holz"], ["Wurm"]]


@pytest.mark.skipif(not hasattr(spacy.Language, "memory_zone"), reason="new in spaCy 3.8")
def test_lemmas_outlive_no_memory_zone(make_nlp):
    nlp = make_nlp()
    for _ in range(2):
        with nlp.memory_zone():
            assert [token.lemma_ for token in nlp("Holzwürmer bohrten")] == ["Holzwurm", "bohren"]
        assert "Holzwurm" not in nlp.vocab.strings
    assert nlp("Holzwürmer")[0].lemma_ == "Holzwurm"


def test_docs_of_another_vocab_get_their_lemmas(nlp):
    for other in (spacy.blank("de"), nlp, spacy.blank("de")):
        assert nlp.get_pipe("dekomp")(other.make_doc("Holzwürmer"))[0].lemma_ == "Holzwurm"


def test_analyze_pipes(nlp):
    analysis = nlp.analyze_pipes()
    assert analysis["problems"] == {"dekomp": []}
    assert "token._.compound_parts" in analysis["summary"]["dekomp"]["assigns"]


def test_evaluate_scores_lemmas(nlp):
    example = Example.from_dict(nlp.make_doc("Häuser stehen"), {"lemmas": ["Haus", "other"]})
    assert nlp.evaluate([example])["lemma_acc"] == 0.5


def test_the_matcher_sees_parts(nlp):
    matcher = Matcher(nlp.vocab, validate=True)
    matcher.add(
        "book", [[{"_": {"compound_parts": {"INTERSECTS": ["Buch"]}, "is_compound": True}}]]
    )
    matcher.add("input", [[{"_": {"full_lemma": "Eingabe"}}]])
    found = matcher(nlp(f"{TEXT} Ein Buch."), as_spans=True)
    assert [(span.label_, span.text) for span in found] == [
        ("book", "Kinderbuchverlage"),
        ("input", "Ein-"),
    ]


def many_texts():
    starts, ends = ["Holz", "Kinder", "Garten", "Stein"], ["häuser", "bücher", "tische", "wege"]
    return [f"Er baut {a}{b} und {a}{c}{b} auf." for a in starts for b in ends for c in ends]


def test_the_cache_is_bounded_and_changes_no_result(nlp, make_nlp, values, monkeypatch):
    monkeypatch.setattr(annotator, "_CACHE_BYTES", 5000)
    small = make_nlp()
    for text in many_texts():
        assert values(small(text)) == values(nlp(text))
        assert 0 < small.get_pipe("dekomp")._annotator._marker.words.weight <= 5000


def test_the_cache_grows_without_losing_words(make_nlp):
    nlp, words = make_nlp(), [str(number) for number in range(3000)]
    for _ in range(2):
        assert [token.lemma_ for token in nlp(Doc(nlp.vocab, words=words))] == words
        assert len(nlp.get_pipe("dekomp")._annotator._marker.words) == len(words)


def test_the_cache_grows_only_for_text_that_repeats_words(make_nlp, monkeypatch):
    monkeypatch.setattr(annotator, "_CACHE_BYTES", 400_000)
    weights = []
    for repeats in (1, 2):
        nlp = make_nlp()
        nlp(Doc(nlp.vocab, words=[str(n) for n in range(1000) for _ in range(repeats)]))
        weights.append(nlp.get_pipe("dekomp")._annotator._marker.words.weight)
    assert weights[0] <= 50_000 < 300_000 < weights[1]


def test_threads_share_a_pipeline(nlp, make_nlp, values, monkeypatch):
    monkeypatch.setattr(annotator, "_CACHE_BYTES", 20_000)
    shared, texts, interval = make_nlp(), many_texts() * 3, sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(4) as pool:
            found = list(pool.map(lambda text: values(shared(text)), texts))
    finally:
        sys.setswitchinterval(interval)
    assert found == [values(nlp(text)) for text in texts]


def test_an_empty_doc(nlp):
    assert nlp("")._.search_terms == []


PIECES = "Ein- -ausgang -aus- und , an kam / ( innen in - Lehrer Weine zu . ! Ausgabe soziale 2-"
WORDS = st.sampled_from([*PIECES.split(), " ", "\n\n", "\xad", "\0", "İ-", "-ß\xad"]) | st.text(
    st.characters(codec="utf-8"), min_size=1, max_size=12
)
TOKENS = st.tuples(WORDS, st.booleans(), st.sampled_from(["", "NN", "PTKVZ", "VVFIN", "odd"]))


@settings(max_examples=400)
@given(tokens=st.lists(TOKENS, min_size=1, max_size=8))
def test_no_doc_raises(nlp, values, tokens):
    words, spaces, tags = map(list, zip(*tokens, strict=True))
    doc = nlp(Doc(nlp.vocab, words=words, spaces=spaces, tags=tags))
    for token in doc:
        bounds = [bound for span in token._.compound_spans for bound in span]
        assert bounds == sorted(bounds) and bounds[0] >= 0 and bounds[-1] <= len(token)
        assert len(bounds) == 2 * len(token._.compound_parts)
        assert token.lemma_ == token._.dekomp_lemma
        assert token._.full_lemma
    assert values(Doc(nlp.vocab).from_bytes(doc.to_bytes())) == values(doc)


def test_the_entry_point_loads_no_analyser():
    code = (
        "import spacy, sys; nlp = spacy.blank('en'); "
        "print(nlp.has_factory('dekomp'), 'spacy_dekomp.pipeline.component' in sys.modules, "
        "spacy.tokens.Token.has_extension('compound_parts'))"
    )
    assert subprocess.check_output([sys.executable, "-c", code]).split() == [
        b"True",
        *[b"False"] * 2,
    ]

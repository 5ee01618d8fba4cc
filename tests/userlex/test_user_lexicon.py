import pickle
from array import array

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_dekomp import Analyzer, UserLexiconError
from spacy_dekomp.analysis.kernel.query import Alphabet
from spacy_dekomp.analysis.resources import shipped_resources
from spacy_dekomp.automata.letters import compile_keys
from spacy_dekomp.bundle import container
from spacy_dekomp.bundle.layout import encode_key, letter_codes, pack_entry
from spacy_dekomp.userlex import layer
from spacy_dekomp.userlex.inflecting import Inflecting
from spacy_dekomp.userlex.keys import Keys
from spacy_dekomp.userlex.pricing import OwnAllomorphs
from spacy_dekomp.userlex.speller import Speller
from spacy_dekomp.userlex.table import UserLexicon

TABLE = """word,class,plural,parts
Zwompf,masculine,Zwömpfe,
Quörla,feminine,Quörlas,
zwirbsen,verb,,
an|quompeln,verb,,
knurps,adjective,,
Staubecken,,,Staub+Ecke
Zwompfkäfige,,,Zwompf+Käfig
Bahnhof,,,Bahnhof
"""


def write(tmp_path, text):
    path = tmp_path / "words.csv"
    path.write_text(text, encoding="utf-8")
    return path


@pytest.fixture(scope="module")
def own(tmp_path_factory):
    return Analyzer.load(user_lexicon=write(tmp_path_factory.mktemp("own"), TABLE))


@pytest.mark.parametrize(
    ("word", "parts"),
    [
        ("Zwömpfen", "Zwompf"),
        ("Gartenzwömpfe", "Garten Zwompf"),
        ("Quörlasuppe", "Quörla Suppe"),
        ("gezwirbst", "zwirbsen"),
        ("abgezwirbst", "abzwirbsen"),
        ("angequompelt", "anquompeln"),
        ("Zwirbsmaschine", "zwirbsen Maschine"),
        ("Zwirbsungen", "Zwirbsung"),
        ("knurpseren", "knurps"),
        ("Staubecken", "Staub Ecke"),
        ("Staubeckenbesen", "Staub Ecke Besen"),
        ("Zwompfkäfigs", "Zwompf Käfig"),
        ("Bahnhöfe", "Bahnhof"),
        ("Hauptbahnhof", "Haupt Bahnhof"),
        ("Zwompfbahnhofsuhr", "Zwompf Bahnhof Uhr"),
    ],
)
def test_own_words_work_inflected_and_as_members(own, word, parts):
    assert own.split(word) == list(own.analyze(word)[0].parts) == parts.split()


def test_own_words_say_so_and_generate(own):
    best = own.analyze("Zwömpfen")[0]
    assert (best.source, best.features) == ("user", ("Case=Dat|Gender=Masc|Number=Plur",))
    assert own.generate("Gartenzwompf", "NOUN", "Case=Nom|Number=Plur") == ["Gartenzwömpfe"]


def test_other_analysers_are_left_alone(own, analyzer):
    assert analyzer.split("Bahnhof") == ["Bahn", "Hof"]
    assert analyzer.split("Staubecken") == ["Stau", "Becken"]


def test_a_pickled_analyser_needs_no_file(tmp_path):
    path = write(tmp_path, TABLE)
    stored = pickle.dumps(Analyzer.load(user_lexicon=path))
    path.unlink()
    assert pickle.loads(stored).split("Zwömpfe") == ["Zwompf"]


def test_a_bare_list_keeps_its_words_whole(tmp_path):
    analyzer = Analyzer.load(user_lexicon=write(tmp_path, "Wort\nHolzwurm\n"))
    assert analyzer.split("Holzwürmer") == ["Holzwurm"]


def test_format_1_opens_and_a_newer_one_is_refused():
    stored = (
        b'{"version": 1, "name": "w.csv", "rows": [[2, "Zwompf", "masculine", "Zwompfe", []],'
        b' [3, "Staubecke", "", "", [["Staub", 0], ["Ecke", 5]]]]}'
    )
    analyzer = Analyzer.load(user_lexicon=UserLexicon.from_bytes(stored))
    assert analyzer.split("Zwompfstaubecken") == ["Zwompf", "Staub", "Ecke"]
    with pytest.raises(UserLexiconError, match="format 2"):
        UserLexicon.from_bytes(stored.replace(b'"version": 1', b'"version": 2'))


def trees(analyzer, word):
    return [str(reading.tree) for reading in analyzer.analyze(word) if reading.source != "guessed"]


@pytest.mark.parametrize(
    ("own_word", "word_class", "listed_word", "suffixes"),
    [
        ("blorksam", "adjective", "folgsam", ["keit", "heit", "igkeit", "ste", "stes"]),
        ("knurz", "adjective", "schroff", ["keit", "heit", "ere"]),
        ("zwirbeln", "verb", "hobeln", ["d", "de"]),
    ],
)
def test_own_words_derive_as_listed_ones_do(
    tmp_path, analyzer, own_word, word_class, listed_word, suffixes
):
    own = Analyzer.load(user_lexicon=write(tmp_path, f"{own_word},{word_class}"))

    def accepted(reader, word):
        return [
            suffix
            for suffix in suffixes
            for reading in reader.analyze((word + suffix).upper())[:1]
            if word in (reading.lemma, reading.base)
        ]

    assert accepted(own, own_word) == accepted(analyzer, listed_word) != []


def test_a_suffix_selects_the_end_of_an_own_word(tmp_path):
    own = Analyzer.load(user_lexicon=write(tmp_path, "blorksam,adjective"))
    assert trees(own, "Blorksamkeit") == ["[N [A blorksam] -keit]"]
    assert own.analyze("Blorksamheit")[0].base is None


def test_the_two_level_rules_spell_own_words(tmp_path):
    table = "quompeln,verb\nblorchnen,verb\nZwompf,masculine\niPhorp,neuter"
    own = Analyzer.load(user_lexicon=write(tmp_path, table))
    assert own.generate("blorchnen", "VERB", "Tense=Past|VerbForm=Part") == ["geblorchnet"]
    assert own.split("Blorchenmaschine") == ["blorchnen", "Maschine"]
    assert own.analyze("Quompler")[0].base == "quompeln"
    assert own.analyze("Zwömpfchen")[0].base == "Zwompf"
    assert own.split("Iphorphülle") == ["iPhorp", "Hülle"]


@pytest.mark.parametrize("plural", ["Zwompfata", "Zwimpfen", "Leute"])
def test_a_plural_that_no_type_gives(tmp_path, plural):
    own = Analyzer.load(user_lexicon=write(tmp_path, f"Zwompf,neuter,{plural}"))
    assert own.generate("Zwompf", "NOUN", "Case=Nom|Number=Plur") == [plural]
    assert own.split("Garten" + plural.lower()) == ["Garten", "Zwompf"]


def test_a_plural_for_a_word_that_ends_as_adjectival_nouns_do(tmp_path):
    own = Analyzer.load(user_lexicon=write(tmp_path, "Zwompfende,feminine,Zwompfendee"))
    assert own.split("Zwompfendee") == ["Zwompfende"]


def test_a_saved_lexicon_is_compiled_again_only_if_its_layer_is_of_no_use(own, monkeypatch):
    compiled, real = [], layer.compile_layer
    monkeypatch.setattr(layer, "compile_layer", lambda *given: compiled.append(1) or real(*given))
    restore, (bundle, size, rows, saved) = own.__reduce__()
    description, arrays = container.unpack(saved, "layer")
    arrays = {name: array(view.format, bytes(view)) for name, view in arrays.items()}
    for_another_bundle = container.pack(description | {"over": 0}, arrays)
    for count, stored in enumerate([saved, for_another_bundle, saved[:-9], b""]):
        assert restore(bundle, size, rows, stored).split("Zwömpfe") == ["Zwompf"]
        assert len(compiled) == count


@given(st.lists(st.text("abäé?", max_size=6), max_size=30))
def test_both_makers_of_the_letter_automaton_agree(texts):
    keys, codes = Keys(Alphabet("abäe", [])), letter_codes("abäe")
    for number, text in enumerate(texts):
        keys.add(number, [(text, 1, 2, -3)])
    rows = sorted((key, n) for n, text in enumerate(texts) if (key := encode_key(text, codes)))
    made = keys.arrays()
    assert made["arcs"] == compile_keys(sorted({key for key, _ in rows}))
    assert list(made["entries"]) == [half for _, n in rows for half in pack_entry(n, 1, 2, -3)]
    assert len(made["key_offsets"]) == len({key for key, _ in rows}) + 1


def test_the_speller_agrees_with_the_morphology():
    resources = shipped_resources()
    restored = layer.restored_morphology(resources)
    allomorphs, inflecting = OwnAllomorphs(resources, restored), Inflecting(resources, restored)
    speller = Speller(allomorphs, restored.morphology)
    lexemes = list(map(resources.lexicon.lexeme, range(0, resources.lexicon.shipped.size, 97)))
    for lemma in ["Ei", "See", "tun", "ankommen", "verstehen", "Saal", "Café", "zusammen", "hoch"]:
        lexemes += resources.lookup.with_lemma(lemma)
    words = [(each.lemma, inflecting.of_lexeme(each)) for each in lexemes if not each.label]
    assert len(words) > 2000
    for lemma, kind in words:
        slow = allomorphs.of(allomorphs.word(lemma, kind))
        assert sorted(speller.allomorphs_of(lemma, kind)) == sorted(slow), lemma

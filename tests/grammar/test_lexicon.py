import random
import shutil
from collections import Counter, defaultdict
from pathlib import Path

import pytest

from spacy_dekomp.errors import GrammarError
from spacy_dekomp.grammar.inflection import Inflection
from spacy_dekomp.grammar.lexicon import CURATED, IMPORTED, read_lexicon
from spacy_dekomp.grammar.statements import Statements

ASSETS = Path(__file__).parents[2] / "assets"


@pytest.fixture(scope="module")
def inflection():
    return Inflection(Statements(ASSETS / "grammar" / "inflection"))


@pytest.fixture(scope="module")
def shipped(inflection):
    return read_lexicon(ASSETS, inflection)


@pytest.fixture(scope="module")
def by_lemma(shipped):
    entries = defaultdict(list)
    for entry in shipped:
        entries[entry.lemma].append(entry)
    return entries


@pytest.fixture
def small(tmp_path, inflection):
    def read(**files):
        folder = tmp_path / "lexicon"
        (folder / "curated").mkdir(parents=True)
        curated = [f"curated/{name}" for name in (*CURATED, "dropped")]
        for name in (*IMPORTED, "frequencies", *curated):
            text = files.get(name.replace("/", "_"), "")
            (folder / f"{name}.tsv").write_text(text, encoding="utf-8")
        return {entry.lemma: entry for entry in read_lexicon(tmp_path, inflection)}

    return read


def test_a_prefixed_verb_inflects_like_its_curated_base(small):
    lexicon = small(verbs="an|er+kennen\tbase\t4.1\tinduced", curated_verbs="kennen\tmixed.e-a")
    verb = lexicon["anerkennen"]
    assert (verb.particle, verb.prefix, verb.frequency, verb.sure) == (2, 2, 4.1, False)
    assert {"anerkannte", "anzuerkennen"} <= set(verb.forms())


def test_participles_are_adjectives_with_a_base(small):
    lexicon = small(verbs="kochen\tweak", frequencies="gekocht\tADJ\t3.0")
    adjectives = {e.lemma: (e.base, e.frequency) for e in lexicon.values() if e.pos == "ADJ"}
    assert adjectives == {"gekocht": ("kochen", 3.0), "kochend": ("kochen", 0.0)}


def test_corrections_need_no_new_import(small):
    lexicon = small(
        nouns="Ur\tmasc\t3.0\nHund\tmasc.pl-s\t5.0",
        verbs="exen\tweak",
        curated_classes="Hund\tmasc.pl-e\nKatze\tfem.pl-en\t4.5",
        curated_dropped="Ur\tNOUN\nexen\tVERB",
    )
    assert {lemma: (entry.types, entry.frequency) for lemma, entry in lexicon.items()} == {
        "Hund": (("masc.pl-e",), 5.0),
        "Katze": (("fem.pl-en",), 4.5),
    }


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("sagen\twaek", "sagen: there is no type 'waek'"),
        ("sagen\tweak.long", "sagen: there is no type or series 'long'"),
        ("an|sagen\tbase", "ansagen: curated/verbs.tsv does not list its base"),
        ("sagen\tweak\toften", "expected a Zipf value"),
        ("sagen\tweak\t\tguessed", "the last column"),
        ("sagen|\tweak", "expected a lemma"),
    ],
)
def test_a_bad_row_is_named(small, row, message):
    with pytest.raises(GrammarError, match=f"verbs.tsv, line 2: {message}"):
        small(verbs=f"holen\tweak\n{row}")


def test_the_shipped_lexicon_is_large_and_lists_nothing_twice(shipped):
    sizes = Counter(entry.pos for entry in shipped if not entry.base)
    assert sizes["NOUN"] + sizes["PROPN"] >= 100_000
    assert sizes["VERB"] >= 10_000
    assert sizes["ADJ"] >= 9_000
    assert [entry.key for entry in shipped] == sorted({entry.key for entry in shipped})


@pytest.mark.parametrize(
    ("lemma", "present", "absent"),
    [
        ("erschrecken", "erschrak erschreckte erschrickt erschrocken", ""),
        ("wiegen", "wöge wiegte", ""),
        ("wägen", "wöge", ""),
        ("handhaben", "handhabte gehandhabt", "handhatte"),
        ("vorhaben", "vorhatte vorzuhaben", "vorhabte"),
        ("übersetzen", "übersetzt übergesetzt überzusetzen", ""),
        ("untersuchen", "untersucht", "untergesucht"),
        ("erkennen", "erkannte erkannt", "geerkannt"),
        ("anschaffen", "anschaffte", "anschuf"),
        ("beantragen", "beantragte", "beantrug"),
        ("prophezeien", "prophezeit", "geprophezeit"),
        ("essen", "isst aß gegessen", ""),
        ("sein", "bin war wäre gewesen seines", ""),
        ("werden", "wird wurde geworden worden", ""),
        ("gut", "besser besten", "gutsten"),
        ("hoch", "hohe höher höchste", "hoche"),
        ("groß", "größer größte", "größeste"),
        ("ganz", "ganzen", ""),
        ("lecker", "leckere", ""),
        ("Band", "Bänder Bände Bands", ""),
        ("Sonne", "Sonnen", ""),
        ("E-Mail", "E-Mails", ""),
        ("der", "die das dem dessen", ""),
    ],
)
def test_shipped_forms(by_lemma, lemma, present, absent):
    forms = {form for entry in by_lemma[lemma] for form in entry.forms()}
    assert set(present.split()) <= forms
    assert forms.isdisjoint(absent.split())


@pytest.mark.parametrize("word", ["Er", "Ur", "Ges", "End", "Spass", "Schloß", "heiss", "Häuser"])
def test_junk_is_no_common_word(by_lemma, word):
    assert [entry for entry in by_lemma[word] if entry.pos != "PROPN"] == []


def test_a_rare_word_does_not_inherit_a_common_homograph_s_frequency(by_lemma):
    zipf = {(e.lemma, e.pos): e.frequency for word in ("Sommer", "Sein") for e in by_lemma[word]}
    assert zipf["Sommer", "NOUN"] > zipf["Sommer", "PROPN"] + 0.5
    assert zipf["Sein", "NOUN"] < 5


def test_reach_hides_nothing_that_a_rule_needs(shipped, tmp_path):
    folder = shutil.copytree(ASSETS / "grammar" / "inflection", tmp_path / "inflection")
    (folder / "whole.grammar").write_text("type whole; reach: 0\n", encoding="utf-8")
    unlimited = Inflection(Statements(folder))
    unprefixed = [entry for entry in shipped if not entry.particle and not entry.prefix]
    for entry in random.Random(0).sample(unprefixed, 3000):
        types = tuple(f"{name}.whole" for name in entry.types)
        assert unlimited.pattern(entry.lemma, types) == entry.pattern, entry.lemma

import pytest

from spacy_dekomp.errors import GrammarError
from spacy_dekomp.grammar.formation import Formation
from spacy_dekomp.grammar.inflection import Inflection
from spacy_dekomp.grammar.lexicon import Entry
from spacy_dekomp.grammar.statements import Statements
from spacy_dekomp.grammar.stems import StemRules
from tests.structure.morphs import FORMATION, GRAMMAR

INFLECTION = Inflection(Statements(GRAMMAR.parent / "inflection"))
RULES = StemRules(FORMATION, INFLECTION.spelling)


@pytest.fixture(scope="module")
def inflection():
    return INFLECTION


def entry(inflection, lemma, kind):
    pattern = inflection.pattern(lemma, (kind,))
    return Entry(lemma, inflection.pos((kind,)), (kind,), 0.0, pattern, 0, 0, "", True)


def shapes(changes, word):
    return {(change.name, shape) for change in changes for shape in change.apply(word)}


@pytest.mark.parametrize(
    ("lemma", "category", "kind", "name", "stem"),
    [
        ("Sprache", "N", "fem.pl-en", "clipped", "sprach"),
        ("sammeln", "V", "weak-eln", "syncopated", "samml"),
        ("intellektuell", "A", "adj", "latinate", "intellektual"),
        ("produzieren", "V", "weak-ieren", "supine", "produkt"),
    ],
)
def test_derivation_stems(inflection, lemma, category, kind, name, stem):
    assert (name, stem) in shapes(RULES.stems[category], entry(inflection, lemma, kind))


@pytest.mark.parametrize(
    ("lemma", "category", "kind", "name", "form"),
    [
        ("Buch", "N", "neut.gen-es.pl-umlaut-er", "plural", "bücher"),
        ("Tag", "N", "masc.gen-es.pl-e", "genitive", "tages"),
        ("Hilfe", "N", "fem.pl-en", "clipped_s", "hilfs"),
        ("rechnen", "V", "weak", "verb_en", "rechen"),
    ],
)
def test_linking_forms(inflection, lemma, category, kind, name, form):
    assert (name, form) in shapes(RULES.links[category], entry(inflection, lemma, kind))


def test_a_weak_verb_has_no_ablaut_stem(inflection):
    found = shapes(RULES.stems["V"], entry(inflection, "sagen", "weak"))
    assert ("verb", "sag") in found
    assert not [name for name, _ in found if name.startswith("ablaut")]


def load(folder, text):
    heading = "category N; pos: NOUN\nword whole; selects: cat=N\n"
    (folder / "small.grammar").write_text(heading + text, encoding="utf-8")
    return StemRules(Formation(Statements(folder)), INFLECTION.spelling)


def test_every_fitting_alternative_applies_if_it_leaves_a_stem(tmp_path, inflection):
    rules = load(tmp_path, "stem short; of: N; change: e>|he>a|ähe>|x>")
    word = entry(inflection, "Nähe", "fem.pl-en")
    assert shapes(rules.stems["N"], word) == {("short", "näh"), ("short", "näa")}


@pytest.mark.parametrize(
    ("statement", "lemma", "expected"),
    [
        ("ending: en", "Blume", ["blumeen"]),
        ("ending: en; rules: e-merger; reach: 1", "Blume", ["blumen"]),
        ("ending: en; rules: link-syncope; reach: 2", "Bauer", ["bauern", "baueren"]),
        ("rules: stem-syncope; reach: 4", "Hunger", ["hungr"]),
        ("rules: stem-syncope; reach: 4", "Papier", []),
    ],
)
def test_two_level_rules_spell_a_shape(tmp_path, inflection, statement, lemma, expected):
    changes = load(tmp_path, f"link spelt; of: N; {statement}").links["N"]
    start, ends = changes.apply(entry(inflection, lemma, "fem.pl-en"))
    assert [start + end for _, end in ends] == expected


def test_umlaut_classes(tmp_path):
    rules = load(tmp_path, "umlaut a; default: yes\numlaut b; default: optional")
    assert rules.umlaut == {"": {False}, "a": {True}, "b": {True, False}}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("stem s\n  of: Q", "line 4: there is no category 'Q'"),
        ("link s; of: N\n  change: e", "line 4: expected old>new"),
        ("link s; of: N\n  rules: odd", "line 4: there is no rule 'odd'"),
        ("link s; of: N; rules: e-merger", "line 3: link s needs a field 'reach'"),
        ("umlaut u\n  default: often", "line 4: expected one of: yes, no, optional"),
        ("affix -x; selects: cat=N\n  takes: long", "line 4: there is no stem 'long'"),
        ("affix -x; selects: cat=N\n  umlaut: u", "line 4: there is no umlaut 'u'"),
    ],
)
def test_errors_name_file_and_line(tmp_path, text, message):
    with pytest.raises(GrammarError) as caught:
        load(tmp_path, text)
    assert str(caught.value).startswith(f"small.grammar, {message}")

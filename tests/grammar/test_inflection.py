import re
from pathlib import Path

import pytest

from spacy_dekomp.errors import GrammarError
from spacy_dekomp.grammar.inflection import Inflection
from spacy_dekomp.grammar.statements import Statements
from spacy_dekomp.structure.edits import unmark

ASSETS = Path(__file__).parents[2] / "assets"
DU = "Mood=Ind Tense=Pres Number=Sing Person=2"
ER = "Mood=Ind Tense=Pres Number=Sing Person=3"
ICH = "Mood=Ind Tense=Pres Number=Sing Person=1"
PAST = "Mood=Ind Tense=Past Number=Sing Person=3"
SUBJUNCTIVE = "Mood=Sub Tense=Past Number=Sing Person=3"
COMMAND = "Mood=Imp Number=Sing"
PARTICIPLE = "VerbForm=Part Tense=Past"
FEMININE = "Case=Nom Gender=Fem Number=Sing"

SPANISH = """
class front; match: e | i | é
rule hard-c; pairs: c:qu <=> _ + front
rule hard-g; pairs: g:gu <=> _ + front
rule soft-z; pairs: z:c <=> _ + front
table persons; columns: Number=Sing|Person=1 Number=Sing|Person=3 Number=Plur|Person=1
table present; is: persons; features: Mood=Ind Tense=Pres; endings: o a amos
table preterite; is: persons; features: Mood=Ind Tense=Past; endings: é ó amos
table subjunctive; is: persons; features: Mood=Sub; endings: e e emos
series e-ie; vowel: e; stressed: ie
series u-ue; vowel: u; stressed: ue
type ar; pos: VERB; rules: hard-c hard-g soft-z
    stem root: ar>; stem stressed: root
    forms present: stressed stressed root
    forms preterite: root
    forms subjunctive: stressed stressed root
type diphthong; is: ar; stem stressed: root @stressed
"""


@pytest.fixture(scope="module")
def german():
    return Inflection(Statements(ASSETS / "grammar" / "inflection"))


def load(folder, text):
    (folder / "test.grammar").write_text(text, encoding="utf-8")
    return Inflection(Statements(folder))


def generate(inflection, marked, types, features):
    lemma, particle, _ = unmark(marked)
    return " ".join(
        dict.fromkeys(
            edit.apply(lemma, particle)
            for edit in inflection.pattern(marked, tuple(types.split()))
            if any(set(features.split()) <= set(cell.split("|")) for cell in edit.cells)
        )
    )


@pytest.mark.parametrize(
    ("lemma", "types", "features", "forms"),
    [
        ("sagen", "weak", DU, "sagst"),
        ("beten", "weak", DU, "betest"),
        ("mixen", "weak", DU, "mixt"),
        ("rasten", "weak", DU, "rastest"),
        ("be+freien", "weak", DU, "befreist"),
        ("rechnen", "weak", ER, "rechnet"),
        ("wohnen", "weak", ER, "wohnt"),
        ("atmen", "weak", COMMAND, "atme"),
        ("sagen", "weak", COMMAND, "sage sag"),
        ("sammeln", "weak-eln", ICH, "sammle sammele sammel"),
        ("wandern", "weak-ern", ICH, "wandere wandre wander"),
        ("halten", "strong.a-ä-ie-a", DU, "hältst"),
        ("raten", "strong.a-ä-ie-a", ER, "rät"),
        ("laden", "strong.a-ä-u-a", ER, "lädt"),
        ("bersten", "strong.e-i-a-o", DU, "birst"),
        ("treten", "strong.e-i-a-e-short", ER, "tritt"),
        ("nehmen", "strong.e-i-a-o-short", COMMAND, "nimm"),
        ("helfen", "strong.e-i-a-ü-o", SUBJUNCTIVE, "hülfe hälfe"),
        ("schreien", "strong.ei-ie-ie", SUBJUNCTIVE, "schriee schrie"),
        ("beißen", "strong.ei-i-i", PAST, "biss"),
        ("messen", "strong.e-i-a-e", PAST, "maß"),
        ("leiden", "strong.ei-i-i", PAST, "litt"),
        ("an|kommen", "strong.o-a-o", PAST, "ankam"),
        ("senden", "mixed.e-a", PAST, "sandte"),
        ("denken", "mixed.enk-ach", SUBJUNCTIVE, "dächte"),
        ("müssen", "modal.ü-u-u", DU, "musst"),
        ("über|setzen", "weak", PARTICIPLE, "übergesetzt"),
        ("über+setzen", "weak", PARTICIPLE, "übersetzt"),
        ("an|er+kennen", "mixed.e-a", PARTICIPLE, "anerkannt"),
        ("ein|studieren", "weak-ieren", PARTICIPLE, "einstudiert"),
        ("an|kommen", "strong.o-a-o", "InfForm=Zu", "anzukommen"),
        ("ver+stehen", "strong.eh-and-and", "InfForm=Zu", ""),
        ("frei", "adj", f"Degree=Sup {FEMININE}", "freieste freiste"),
        ("breit", "adj", f"Degree=Sup {FEMININE}", "breiteste"),
        ("spannend", "adj", f"Degree=Sup {FEMININE}", "spannendste"),
        ("typisch", "adj-isch", f"Degree=Sup {FEMININE}", "typischste"),
        ("alt", "adj-umlaut", f"Degree=Cmp {FEMININE}", "ältere"),
        ("leise", "adj", f"Degree=Pos {FEMININE}", "leise"),
        ("dunkel", "adj-syncope", f"Degree=Pos {FEMININE}", "dunkle"),
        ("teuer", "adj-syncope", f"Degree=Pos {FEMININE}", "teure"),
        ("teuer", "adj-syncope", f"Degree=Cmp {FEMININE}", "teurere"),
        ("Haus", "neut.gen-es.pl-umlaut-er", "Case=Gen Number=Sing", "Hauses"),
        ("Tag", "masc.gen-es.pl-e", "Case=Gen Number=Sing", "Tages Tags"),
        ("Apfel", "masc.gen-s.pl-umlaut", "Case=Dat Number=Plur", "Äpfeln"),
        ("Garten", "masc.gen-s.pl-umlaut", "Case=Dat Number=Plur", "Gärten"),
        ("Auto", "neut.gen-s.pl-s", "Case=Dat Number=Plur", "Autos"),
        ("Blume", "fem.pl-en", "Number=Plur", "Blumen"),
        ("Lehrerin", "fem.pl-en.doubled", "Number=Plur", "Lehrerinnen"),
        ("Zeugnis", "neut.gen-es.pl-e.doubled", "Case=Gen Number=Sing", "Zeugnisses"),
        ("Museum", "neut.gen-s.pl-foreign-en", "Number=Plur", "Museen"),
        ("Kaufmann", "masc.gen-es.pl-e.plural=mann>leut", "Case=Dat Number=Plur", "Kaufleuten"),
        ("Beamter", "adjectival-masc", "Case=Nom Number=Sing", "Beamter Beamte"),
        ("Wort", "neut.pl-umlaut-er neut.pl-e", "Case=Nom Number=Plur", "Wörter Worte"),
        ("Goethe", "name", "Case=Gen", "Goethes Goethe"),
        ("Marx", "name", "Case=Gen", "Marx"),
    ],
)
def test_german_forms(german, lemma, types, features, forms):
    assert generate(german, lemma, types, features) == forms


def test_cells_that_rank_two_forms_differently_keep_their_order(german):
    types = "masc.gen-0-s.pl-s masc.gen-0-s.pl-0"
    assert generate(german, "Pkw", types, "Case=Nom Number=Plur") == "Pkws Pkw"
    pattern = german.pattern("Pkw", tuple(types.split()))
    genitives = [e.append for e in pattern if "Case=Gen|Gender=Masc|Number=Sing" in e.cells]
    assert genitives == ["", "s"]


@pytest.mark.parametrize(
    ("lemma", "name", "form", "edit"),
    [
        ("Haus", "neut.pl-umlaut-er", "Häusern", ("", 3, "äusern", 3, "")),
        ("Museum", "neut.pl-foreign-en", "Museen", ("", 2, "en", 2, "")),
        ("sagen", "weak", "sagtest", ("", 2, "test", 4, "finite")),
        ("sagen", "weak", "gesagt", ("ge", 2, "t", 1, "participle")),
        ("kommen", "strong.o-a-o", "kam", ("", 5, "am", 0, "finite")),
    ],
)
def test_edits_cut_little_and_know_their_ending(german, lemma, name, form, edit):
    found = [e for e in german.pattern(lemma, (name,)) if e.apply(lemma) == form]
    assert [(*e[:4], e.role) for e in found] == [edit]


def test_lemmas_that_inflect_alike_share_a_pattern(german):
    assert german.pattern("sagen", ("weak",)) is german.pattern("holen", ("weak",))


def test_umlaut(german):
    stems = ["Haus", "Saal", "Auge", "Boot", "Mutter", "Herzog", "Feuer", "Kind", "Quelle"]
    expected = ["Häus", "Säl", "Äuge", "Böt", "Mütter", "Herzög", "Feuer", "Kind", "Quelle"]
    assert list(map(german.umlaut, stems)) == expected


@pytest.mark.parametrize(
    ("lemma", "name", "features", "forms"),
    [
        ("hablar", "ar", "Mood=Ind Tense=Pres", "hablo habla hablamos"),
        ("buscar", "ar", "Tense=Past", "busqué buscó buscamos"),
        ("empezar", "diphthong.e-ie", "Mood=Sub", "empiece empecemos"),
        ("jugar", "diphthong.u-ue", "Mood=Sub", "juegue juguemos"),
    ],
)
def test_the_compiler_knows_no_german(tmp_path, lemma, name, features, forms):
    generated = generate(load(tmp_path, SPANISH), lemma, name, features)
    assert sorted(generated.split()) == sorted(forms.split())


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("tpye t", "unknown statement 'tpye'"),
        ("type t; pos: X; rules: missing", "there is no rule 'missing'"),
        ("type t; pos: X; forms missing: lemma", "there is no table 'missing'"),
        ("type t; pos: X; forms two: lemma lemma lemma", "expected 1 or 2 entries"),
        ("type t; pos: X; forms two: lemma+[", "expected 'stem+ending[flags]'"),
        ("type t; pos: X; forms two: root", "needs a field 'stem root'"),
        ("type t; pos: X; forms two: a; stem a: a", "made from itself"),
        ("type t; pos: X; forms two: a; stem a: x>y", "does not fit"),
        ("type t; pos: X; forms two: a; stem a: @past", "needs a series"),
        ("type t; pos: X; forms two: lemma; features: Plural", "expected a feature"),
        ("type t; pos: X; forms two: lemma; reach: far", "expected a number"),
        ("type t; forms two: lemma", "needs a field 'pos'"),
        ("type t; pos: X; forms two: lemma; rules: r\nrule r; pairs: o:a o:e <=> _", "no spelling"),
        ("table t; role: main", "a role is one of"),
    ],
)
def test_errors_name_file_and_line(tmp_path, line, message):
    with pytest.raises(GrammarError, match=f"test.grammar, line 2: .*{re.escape(message)}"):
        load(tmp_path, f"table two; columns: N=1 N=2\n{line}\n").pattern("word", ("t",))

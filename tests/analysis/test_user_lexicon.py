import pickle

import pytest

from spacy_dekomp import Analyzer, UserLexiconError
from spacy_dekomp.analysis.user_lexicon import UserLexicon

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


def write(tmp_path, text, encoding="utf-8"):
    path = tmp_path / "words.csv"
    path.write_bytes(text.encode(encoding))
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


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
@pytest.mark.parametrize("delimiter", ",;\t")
def test_tables_read_as_excel_and_notepad_save_them(tmp_path, encoding, delimiter):
    plain = UserLexicon.read(write(tmp_path, TABLE))
    saved = f'"Wörter, 2026",,,\n\n{TABLE.replace("word,class", "Word, Class")},,,\n'
    saved = saved.replace(",", delimiter).replace("\n", "\r\n")
    assert UserLexicon.read(write(tmp_path, saved, encoding)).fingerprint == plain.fingerprint


def test_a_bare_list_keeps_its_words_whole(tmp_path):
    analyzer = Analyzer.load(user_lexicon=write(tmp_path, "Wort\nHolzwurm\n"))
    assert analyzer.split("Holzwürmer") == ["Holzwurm"]


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("Quax,maskulinum,,", "'maskulinum' is no class"),
        ("Holzwurm,,,Holz+Käfer", "do not spell"),
        ("Holzwurm,,,Holz+", "not a list of words"),
        ("zwei Wörter,noun,,", "not one word"),
        (",noun,,", "word is missing"),
        ("quaxen,verb,quaxens,", "only a noun"),
        ("quax,verb,,", "infinitive"),
        ("Zwompf,masculine,Zwompfs,", "otherwise in line 2"),
        ("Quax,noun,,,more", "under no column"),
    ],
)
def test_a_bad_row_is_named_with_its_line(tmp_path, row, cause):
    with pytest.raises(UserLexiconError, match=f"words.csv, line 10: .*{cause}"):
        Analyzer.load(user_lexicon=write(tmp_path, TABLE + row))


def test_bad_files_are_named(tmp_path):
    with pytest.raises(UserLexiconError, match="absent.csv"):
        UserLexicon.read(tmp_path / "absent.csv")
    with pytest.raises(UserLexiconError, match="no column 'word'"):
        UserLexicon.read(write(tmp_path, "class,plural\n"))
    with pytest.raises(UserLexiconError, match="no words"):
        UserLexicon.read(write(tmp_path, ""))
    with pytest.raises(UserLexiconError, match="workbook"):
        UserLexicon.read(write(tmp_path, "PK\x03\x04"))
    with pytest.raises(UserLexiconError, match="line 1: the column 'prats'"):
        UserLexicon.read(write(tmp_path, "word,prats\n"))


def test_format_1_opens_and_a_newer_one_is_refused():
    stored = (
        b'{"version": 1, "name": "w.csv", "rows": [[2, "Zwompf", "masculine", "Zwompfe", []],'
        b' [3, "Staubecke", "", "", [["Staub", 0], ["Ecke", 5]]]]}'
    )
    analyzer = Analyzer.load(user_lexicon=UserLexicon.from_bytes(stored))
    assert analyzer.split("Zwompfstaubecken") == ["Zwompf", "Staub", "Ecke"]
    with pytest.raises(UserLexiconError, match="format 2"):
        UserLexicon.from_bytes(stored.replace(b'"version": 1', b'"version": 2'))

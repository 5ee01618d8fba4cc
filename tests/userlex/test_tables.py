"""Tables as users save them."""

import gzip
import io
import sys

import openpyxl
import pytest

from spacy_dekomp import Analyzer, UserLexiconError
from spacy_dekomp.userlex.table import UserLexicon

pytestmark = pytest.mark.filterwarnings("error::UserWarning")
TABLE = "word,class,plural,parts\nZwompf,masculine,Zwömpfe,\nStaubecke,,,Staub+Ecke\n"
ROWS = [("Zwompf", "masculine", "Zwömpfe", ()), ("Staubecke", "", "", (("Staub", 0), ("Ecke", 5)))]


def rows(content):
    lexicon = UserLexicon.parse(
        "w.csv", content if isinstance(content, bytes) else content.encode()
    )
    assert lexicon.faults == ()
    return [row[1:] for row in lexicon.rows]


def complaint(content):
    with pytest.raises(UserLexiconError) as caught:
        content = content if isinstance(content, bytes) else content.encode()
        Analyzer.load(user_lexicon=UserLexicon.parse("w.csv", content))
    return str(caught.value)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
@pytest.mark.parametrize("delimiter", ",;\t")
def test_tables_read_as_excel_and_notepad_save_them(encoding, delimiter):
    saved = f"# Wörter\n\n{TABLE.replace('word,class', 'Word, Class')},,,\n"
    assert rows(saved.replace(",", delimiter).replace("\n", "\r\n").encode(encoding)) == ROWS


@pytest.mark.parametrize(
    "table",
    [
        "sku;Wort;Wortart;Plural;Teile\n#1;Zwompf;maskulin;Zwömpfe\n2;Staubecke;;;Staub+Ecke",
        "Begriff,Wortart,Genus,Mehrzahl,Zerlegung\n"
        "Zwompf,Substantiv,m.,die Zwömpfe\nStaubecke,,,-,Staub+Ecke",
        ",Artikel,word,class,plural,parts\n"
        "0,Lampe,Zwompf,Nomen (m),Zwömpfe\n1,Tisch,Staubecke,,,Staub+Ecke",
        "sep=|\n" + TABLE.replace(",", "|") + "\x1a",
        TABLE + TABLE,
        gzip.compress(TABLE.encode()),
    ],
)
def test_other_headers_and_columns(table):
    assert rows(table) == ROWS


@pytest.mark.parametrize(
    "words",
    ["Handtuch Kindergarten Word Excel", "Word Excel", "handtuch word excel", "Wort Lemma Plural"],
)
def test_no_word_of_a_list_is_taken_for_a_header(words):
    assert [row[0] for row in rows(words.replace(" ", "\n"))] == words.split()
    assert [row[0] for row in rows(words.replace(" ", ",noun\n"))] == words.split()


def test_a_single_column_may_have_its_header():
    assert rows("word\nExcel") == rows("Word;sku\nExcel;1") == [("Excel", "", "", ())]


def test_what_is_not_read_gets_a_warning():
    with pytest.warns(UserWarning, match=r"title and not read: 'Meine Wörter' \(line 1\)"):
        assert rows("Meine Wörter\n" + TABLE) == ROWS
    with pytest.warns(UserWarning, match="'prats' is not read. Did you mean 'parts'"):
        rows("word,prats\nHaus,")


def workbook(*sheets):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for table in sheets:
        sheet = book.create_sheet()
        for row in table:
            sheet.append(row)
    book.save(saved)
    return saved.getvalue()


def test_a_workbook_is_read_with_the_extra(monkeypatch):
    table = [line.split(",") for line in TABLE.splitlines()]
    assert rows(workbook([*table, [], [4711]])) == [*ROWS, ("4711", "", "", ())]
    with pytest.warns(UserWarning, match="only the sheet Sheet2 is read, and not Sheet1"):
        assert rows(workbook([["Stand 2026"]], table)) == ROWS
    assert "line 3: 'x' is no class" in complaint(workbook([["Haus"], [], ["Hof", "x"]]))
    assert "no .xlsx workbook" in complaint(workbook(table)[:-99])
    content = workbook(table)
    monkeypatch.setitem(sys.modules, "openpyxl", None)
    assert "spacy-dekomp[xlsx]" in complaint(content)


def test_every_bad_row_is_named_with_its_cause():
    causes = {
        "Quax,Tier,,": "'Tier' is no class",
        "Holzwurm,,,Holz+Käfer": "do not spell",
        "Holzwurm,,,Holz+": "not a list of words",
        "Staub+Ecke": "Members go in the column 'parts'",
        "Haus;noun": "not one word",
        "TÃ¼r": "garbled",
        "**Haus**": "markup",
        "-itis": "is an ending",
        ",noun,,": "word is missing",
        "quaxen,verb,quaxens,": "only a noun",
        "quax,verb,,": "infinitive",
        "hepato-,noun": "combining form",
        "Zwompf,masculine,Zwompfs,": "otherwise in line 2",
        "Quax,noun,,,more": "under no column",
        'Quax,"noun\nHof': "quotation mark is not closed",
    }
    lines = complaint(TABLE + "\n".join(causes)).splitlines()
    for number, (line, cause) in enumerate(zip(lines, causes.values(), strict=True), 4):
        assert line.startswith(f"w.csv, line {number}: ") and cause in line


def test_a_long_complaint_is_cut_short():
    assert complaint("Haus,x\n" * 60).endswith("10 more bad rows. `dekomp check` lists all.")


@pytest.mark.parametrize(("encoding", "stray"), [("utf-8", b"K\xe4se"), ("cp1252", b"K\xc3\xa4se")])
def test_a_stray_byte_is_blamed_on_its_own_row(encoding, stray):
    good = "Tür\nGröße\n".encode(encoding)
    (line,) = complaint(good + stray + b"\nHaus").splitlines()
    assert line.startswith("w.csv, line 3: the text is neither all UTF-8 nor all Windows-1252")
    assert len(rows(good + b"Haus,,,," + stray)) == 3


def test_bad_files_are_named(tmp_path):
    with pytest.raises(UserLexiconError, match="absent.csv"):
        UserLexicon.read(tmp_path / "absent.csv")
    assert "no column 'word'" in complaint("class,plural\n")
    assert "Wort and Lemma are both" in complaint("Wort,Lemma,Plural\n")
    assert "no words" in complaint("")

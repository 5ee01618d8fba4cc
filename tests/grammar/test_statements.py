import pytest

from spacy_dekomp.errors import GrammarError
from spacy_dekomp.grammar.statements import Statements, read_table


def load(folder, text):
    (folder / "test.grammar").write_text(text, encoding="utf-8")
    return Statements(folder)


def test_fields_continue_on_indented_lines_and_after_a_backslash(tmp_path):
    text = "# note\nthing a; x: 1  # note\n    y: 2 \\\n        3; z: b:c\n"
    thing = load(tmp_path, text).of("thing")["a"]
    assert (thing.get("x"), thing.get("y").split(), thing.get("z")) == ("1", ["2", "3"], "b:c")
    assert thing.fields["y"].place.line == 3


def test_own_fields_and_later_parents_win(tmp_path):
    text = "thing c; is: a b; z: c\nthing a; x: a; y: a; z: a\nthing b; y: b\n"
    thing = load(tmp_path, text).of("thing")["c"]
    assert [thing.get(key) for key in "xyz"] == ["a", "b", "c"]
    assert thing.lineage == ("a", "b", "c")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("  x: 1", "line 1: an indented line"),
        ("\nthing", "line 2: expected a kind and a name"),
        ("thing a; x", "line 1: expected 'key: value'"),
        ("thing a; x: 1\n  x: 2", "line 2: a has the field 'x' twice"),
        ("thing a\nthing a", "line 2: thing a is already in test.grammar, line 1"),
        ("thing a\n  is: b", "line 2: there is no thing 'b'"),
        ("thing a; is: b\nthing b; is: a", "line 1: a inherits from itself"),
    ],
)
def test_errors_name_file_and_line(tmp_path, text, message):
    with pytest.raises(GrammarError, match=f"test.grammar, {message}"):
        load(tmp_path, text)


def test_a_folder_without_a_grammar_is_named(tmp_path):
    with pytest.raises(GrammarError, match="holds no"):
        Statements(tmp_path)


def test_tables_may_have_a_bom_crlf_and_short_rows(tmp_path):
    path = tmp_path / "table.tsv"
    path.write_bytes("\ufeffa\tb\r\n\r\nä\r\n".encode())
    assert [row for _, row in read_table(path, 2, optional=1)] == [["a", "b"], ["ä", ""]]
    with pytest.raises(GrammarError, match="table.tsv, line 3: expected 2"):
        list(read_table(path, 2))


def test_another_encoding_is_reported_with_its_line(tmp_path):
    path = tmp_path / "table.tsv"
    path.write_bytes("a\nä\n".encode("latin-1"))
    with pytest.raises(GrammarError, match="table.tsv, line 2: the file is not UTF-8"):
        list(read_table(path, 1))

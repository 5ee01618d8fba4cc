import gzip
import json

import conllu
import pytest

from tests.cli.calling import dekomp, failure, run


@pytest.mark.parametrize("delimiter", ",;\t|")
@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_a_column_is_replaced_and_all_else_stays_as_written(delimiter, pack):
    table = (
        'Shop\r\nid,Text,x\r\n007,Haustür, "a,\r\n""b"""\r\n\r\n8,"""Holzwurm"" ,\nja",\r\n9\r\n'
    )
    table = table.replace(",", delimiter)
    wanted = table.replace("Haustür", "Haus Tür").replace("Holzwurm", "Holz Wurm")
    assert dekomp("text", "--column", "text", input=pack(table.encode("cp1252"))) == wanted


def test_the_result_can_go_into_a_new_column_under_one_header(folder):
    (folder / "a.csv").write_text("text,n\nHaustür,1\n")
    (folder / "b.csv").write_text('text,n\n"ein Holzwurm, ja"')
    assert dekomp("text", "--column", "text", "--into", "cut", "-m", "|", "a.csv", "b.csv") == (
        'text,n,cut\nHaustür,1,Haus|tür\n"ein Holzwurm, ja",,"ein Holz|wurm, ja"\n'
    )
    (folder / "b.csv").write_text("n,text\n2,Haus")
    assert "other columns" in failure("text", "--column", "text", "a.csv", "b.csv")


def test_a_table_without_header_or_quoting():
    table = '1\t"Haustür" auf\t5" Zoll\n2\t"Holzwurm\tx\n3\tHaustür\t\n'
    wanted = table.replace("Haustür", "Haus Tür").replace("Holzwurm", "Holz Wurm")
    assert dekomp("text", "--column", "2", input=table) == wanted


def test_in_a_single_column_a_comma_is_text():
    assert dekomp("text", "--column", "t", input="t\nja, Haustür\n") == "t\nja, Haus Tür\n"


def test_other_formats_keep_the_other_cells():
    table = "id,text\n7,Haustür\n"
    record = json.loads(dekomp("text", "--column", "text", "-f", "jsonl", input=table))
    assert (record["id"], record["text"]["search_terms"]) == ("7", ["haustür", "haus", "tür"])
    (sentence,) = conllu.parse(dekomp("text", "--column", "text", "-f", "conllu", input=table))
    assert sentence.metadata == {"sent_id": "1", "meta::id": "7", "text": "Haustür"}


def test_a_field_is_replaced_and_all_else_stays_as_written():
    lines = '{"n":1.10, "a":{"t":"}"} , "t" : "Haust\\u00fcr" }\n\n{"t": null}\n{"n": 1e400}\n'
    result = run("text", "--field", "t", input=gzip.compress(lines.encode()))
    assert result.stdout == lines.replace("Haust\\u00fcr", "Haus Tür")
    assert "missing in 1 of its records" in result.stderr
    added = dekomp("text", "--field", "t", "--into", "u", input='{"t": "Haustür \\ud83d"}')
    assert added == '{"t": "Haustür \\ud83d", "u": "Haus Tür \ufffd"}\n'


@pytest.mark.parametrize(
    ("options", "content", "cause"),
    [
        ("--column text", "id;titel\n1;a", "no column 'text'. Its first row is: id, titel"),
        ("--column 3", "1;a", "no column 3"),
        ("--column b", "a,b\n1,ja, nein", "line 2: the row has 3 cells"),
        ("--column b", 'a,b\n1,x\n2,"ja\n3,nein', "line 3: a quotation mark"),
        ("--column b --into a", "a,b\n1,x", "column 'a' already"),
        ("--field t", '{"a": 1}', "no field 't'. It has: a"),
        ("--field t", '{"t": "a"}\n{"t": 5}', "line 2: the field 't' holds no text"),
        ("--field t", '[{"t": "a"}]', "line 1: this is no JSON object"),
        ("--field t", '{"t": ', "line 1: this is no JSON object"),
        ("--into t", "", "needs --column or --field"),
    ],
)
def test_a_bad_record_is_named(options, content, cause):
    assert cause in failure("text", *options.split(), input=content)

from tests.cli.calling import dekomp, run


def test_check_shows_what_each_row_changes_and_names_the_bad_ones(folder):
    rows = ["Bahnhof", "quax,verb", "Haus", "Beck,masculine,Becken", "Hof,x", "zwompfo-"]
    (folder / "words.csv").write_text("\n".join(rows), encoding="utf-8")
    result = run("check", "words.csv")
    header, station, house, beck, form = (line.split("\t") for line in result.stdout.splitlines())
    assert header[2:5] == ["before", "after", "takes over"]
    assert station[:4] == ["1", "Bahnhof", "Bahn+Hof NOUN Masc", "Bahnhof NOUN Masc"]
    assert "Bahnhöfe" in station[5]
    assert (house[3], beck[4], form[3]) == ("the same", "Becken from Becken", "combining form")
    assert "line 2: 'quax'" in result.stderr and "line 5: 'x'" in result.stderr
    assert result.exit_code == 1
    (folder / "words.csv").write_text("Bahnhof")
    assert len(dekomp("check", "words.csv").splitlines()) == 2


def test_unknown_lists_words_by_frequency_as_a_table_that_loads(folder):
    text = "Das Haus bekommen: Qwxzy, QWXZY, Qwxzy-Haus.\nDer Xqüpf an a@zzqq.de, die Xqwzhaustür\n"
    dekomp("unknown", "--below", "1", "-o", "words.csv", input=text)
    saved = (folder / "words.csv").read_text(encoding="utf-8-sig")
    header, first, *others = (line.split(";") for line in saved.splitlines())
    assert header[:5] == ["word", "class", "plural", "parts", "count"]
    assert (first[0], first[4], first[7]) == ("Qwxzy", "3", "Qwxzy QWXZY")
    assert {row[0] for row in others} == {"Xqüpf", "Xqwzhaustür"}
    assert run("check", "words.csv").stderr == ""
    assert dekomp("unknown", "--below", "1", "-u", "words.csv", input=text).count("\n") == 1
    for option in (["--top", "1"], ["--min-count", "2"]):
        assert dekomp("unknown", *option, input=text).count("\n") == 2


def test_unknown_lists_a_split_word_only_if_it_is_in_doubt():
    assert "Holzfensterlampe;;;Holz+Fenster+Lampe;2;" in dekomp(
        "unknown", "--below", "1", input="Holzfensterlampen Holzfensterlampe"
    )
    assert "Holz" not in dekomp("unknown", "--below", "0.1", input="Holzfensterlampe")

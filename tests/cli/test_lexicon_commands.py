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

from scripts import measure_subwords


def test_the_boundary_is_where_the_labelled_head_starts():
    rows = [["Schulhof", "Schule", "Hof"], ["E-Mail", "E", "Mail"], ["Holzwürmer", "Holz", "Wurm"]]
    assert measure_subwords.head_starts(rows) == {"Schulhof": 5}


def test_marks_keep_a_frequent_compound_from_becoming_one_token():
    texts = [f"{number} Haustür" for number in range(5)]
    *_, plain, trained, used = measure_subwords.report(texts, {"Haustür": 4}, [100])
    assert "| none | 0.0% | 1.00 |" in plain
    assert "| 100.0% | 2.00 |" in trained
    assert "| 100.0% | 2.00 |" in used

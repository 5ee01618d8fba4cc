import pytest

from scripts import measure_embedding

GENDERS = {"hammer": "MASC", "kammer": "FEM", "zimmer": "NEUT"}
MODIFIERS = ["Glas", "Kupfer", "Turm", "Holz", "Stahl", "Haus", "Dach", "Garten", "Keller", "Stein"]


def test_only_a_model_with_the_layer_knows_unseen_compounds(tmp_path, monkeypatch, capsys):
    for name, value in {"SEEDS": (0,), "WIDTH": 16, "DEPTH": 1, "SENTENCES_PER_BATCH": 2}.items():
        monkeypatch.setattr(measure_embedding, name, value)
    rows = (
        f"1\t{modifier}{head}\t_\t_\t_\tN;{gender}\t_\t_\t_\t_\n\n"
        for head, gender in GENDERS.items()
        for modifier in MODIFIERS
    )
    (tmp_path / measure_embedding.TREEBANK).write_text("".join(rows))
    measure_embedding.main([str(tmp_path)])
    *_, titles, _, without, _, latest = capsys.readouterr().out.splitlines()
    assert "Unseen compounds (6)" in titles
    assert latest.endswith("| 100.0 (100.0 to 100.0) |")
    assert "100.0" not in without


def test_a_missing_treebank_is_named(tmp_path):
    with pytest.raises(SystemExit, match="Cannot read .*gsd_unimorph"):
        measure_embedding.main([str(tmp_path)])

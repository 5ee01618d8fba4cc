import pytest

from spacy_dekomp.cli import reading
from spacy_dekomp.cli.wrapping import paragraph_batches, unwrapped
from tests.cli.calling import dekomp


@pytest.mark.parametrize(
    ("wrapped", "joined"),
    [
        ("Die Woh-\n  nung ist \r\nleer.", "Die Wohnung ist leer."),
        ("Zwom\u00ad\npfe und Kür-\nbis", "Zwompfe und Kürbis"),
        ("Do-\nnau-\ndampfer", "Donaudampfer"),
        ("Fracht-\nund Zoll-\nbzw. Steuer", "Fracht- und Zoll- bzw. Steuer"),
        ("Baden-\nWürttemberg, US-\nweit, 14-\ntägig", "Baden-Württemberg, US-weit, 14-tägig"),
        ("WOH-\nNUNG", "WOHNUNG"),
        ("so -\nund so", "so - und so"),
        ("Woh-\n\n\fnung", "Wohnung"),
        ("eins\nzwei\n \n\ndrei:\n• vier\nfünf\n- sechs", "eins zwei\ndrei:\n• vier fünf\n- sechs"),
    ],
)
def test_lines_become_paragraphs(wrapped, joined):
    assert unwrapped(wrapped) == joined


def test_text_unwraps_each_file_and_each_cell(folder, monkeypatch):
    monkeypatch.setattr(reading, "BLOCK_BYTES", 7)
    (folder / "a.txt").write_text("Die Haus-\ntür ist\nzu.\n\nSo\n")
    assert dekomp("text", "--unwrap", "a.txt", "a.txt") == "Die Haus Tür ist zu.\nSo\n" * 2
    cell = dekomp("text", "--unwrap", "--field", "t", input='{"t": "Haus-\\ntür"}')
    assert cell == '{"t": "Haus Tür"}\n'


def test_an_endless_paragraph_comes_in_pieces():
    batches = paragraph_batches([b"Haus Hof\n" * 5000] * 9, "in.txt", None)
    pieces = [piece for batch in batches for piece in batch]
    assert "".join(pieces) == "Haus Hof\n" * 45_000
    assert max(map(len, pieces)) < reading.LONGEST_LINE + 10

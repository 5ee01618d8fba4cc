import codecs
import gzip

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spacy_dekomp import DekompError
from spacy_dekomp.cli.reading import LONGEST_LINE, batches

TEXT = "Haus\n„Größe“ für 5 €\n\nTür\n"


def read(*blocks, encoding=None):
    return [line for batch in batches(blocks, "in.txt", encoding) for line in batch]


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize("size", [1, 3, 1000])
def test_every_way_to_save_and_to_arrive_gives_the_same_lines(encoding, end, size):
    data = TEXT.replace("\n", end).encode(encoding)
    blocks = [data[start : start + size] for start in range(0, len(data), size)]
    assert read(*blocks) == TEXT.splitlines(keepends=True)


@settings(derandomize=True, deadline=None, database=None)
@given(st.text(st.characters(codec="utf-8", exclude_characters="\0\r\ufeff")), st.integers(1, 9))
def test_no_text_is_lost(text, size):
    data = (text + "\n").encode()
    blocks = [data[start : start + size] for start in range(0, len(data), size)]
    assert "".join(read(*blocks)) == text + "\n"


def test_an_empty_file_has_no_lines_and_a_last_line_gets_its_end():
    assert read() == read(codecs.BOM_UTF8) == []
    assert read(b"a\nb") == ["a\n", "b\n"]


def test_windows_1252_may_show_late():
    assert read(b"Haus\n", b"Hof\n", b"T\xfcr")[-1] == "Tür\n"


@pytest.mark.parametrize(
    "blocks", [[b"T\xc3\xbcr\nb\n", b"T\xfcr"], [b"T\xfcr\nb\n", b"T\xc3\xbcr"]]
)
def test_mixed_encodings_are_refused_with_the_line(blocks):
    with pytest.raises(DekompError, match="in.txt, line 3: .*--encoding"):
        read(*blocks)
    with pytest.raises(DekompError, match="neither all UTF-8 nor all Windows-1252"):
        read(b"".join(blocks))


@pytest.mark.parametrize("encoding", ["cp850", "mac-roman"])
def test_another_code_page_must_be_named(encoding):
    data = "Haustür und Käse\n".encode(encoding)
    with pytest.raises(DekompError, match="line 1: .*--encoding"):
        read(data)
    assert read(data, encoding=encoding) == ["Haustür und Käse\n"]


def test_cut_off_utf16_is_refused():
    with pytest.raises(DekompError, match="line 4: this is not valid utf-16"):
        read(TEXT.encode("utf-16")[:-1])


@pytest.mark.parametrize("size", [1, 1000])
def test_gzip_is_unpacked(size):
    data = gzip.compress(TEXT.encode("utf-16")) + gzip.compress(TEXT.encode("utf-16") * 9999)
    blocks = [data[start : start + size] for start in range(0, len(data), size)]
    assert read(*blocks, b"\0\0") == TEXT.splitlines(keepends=True) * 10_000
    with pytest.raises(DekompError, match="cut off"):
        read(data[:-9])
    with pytest.raises(DekompError, match="damaged gzip"):
        read(data[:-5] + b"wrong")


def test_a_file_that_is_no_text_is_refused():
    with pytest.raises(DekompError, match="not plain text"):
        read(b"PK\x03\x04\x14\0\x08\0\x08\x91\x7f\x21\x58")


def test_an_endless_line_comes_in_pieces_between_words():
    block = b"Haus Hof " * 5000 + b"Gar"
    pieces = read(*[block] * 10)
    assert "".join(pieces) == block.decode() * 10 + "\n"
    assert max(map(len, pieces)) <= LONGEST_LINE + len(block)
    assert all(piece.endswith(" ") for piece in pieces[:-1])

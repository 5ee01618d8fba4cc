import json
import zlib
from array import array

import pytest

from spacy_dekomp import Analyzer
from spacy_dekomp.bundle import container
from spacy_dekomp.errors import BundleError


@pytest.fixture
def small(tmp_path):
    path = tmp_path / "small.bundle"
    container.write(path, {"name": "ü"}, {"bytes": array("B", [1, 2, 3]), "long": array("Q", [7])})
    return path


def refusal(path):
    with pytest.raises(BundleError) as caught:
        Analyzer.load(path)
    message = str(caught.value)
    assert str(path) in message and "Reinstall" in message
    return message


def reseal(path, text=None, version=container.VERSION):
    """Change the description or the version, and put the header right."""
    content = path.read_bytes()
    magic, *_, length = container.HEADER.unpack_from(content)
    rest = content[container.HEADER.size :]
    text = rest[:length] if text is None else text + b" " * (-len(text) % 8)
    rest = text + rest[length:]
    size = container.HEADER.size + len(rest)
    header = container.HEADER.pack(magic, version, zlib.crc32(rest), size, len(text))
    path.write_bytes(header + rest)


def test_what_is_written_is_read(small):
    description, arrays = container.read(small)
    assert description["name"] == "ü"
    assert {name: list(view) for name, view in arrays.items()} == {"bytes": [1, 2, 3], "long": [7]}
    assert list(small.parent.iterdir()) == [small]


def test_a_missing_file_or_a_folder(tmp_path):
    assert "Cannot read" in refusal(tmp_path / "none.bundle")
    assert "Cannot read" in refusal(tmp_path)


def test_a_foreign_file(small):
    small.write_bytes(b"PK\x03\x04" + bytes(100))
    assert "is not a dekomp bundle" in refusal(small)


def test_truncation_at_any_length(small):
    content = small.read_bytes()
    for length in range(len(content)):
        small.write_bytes(content[:length])
        assert f"truncated to {length} " in refusal(small)


def test_a_change_of_any_byte_after_the_header(small):
    content = small.read_bytes()
    for place in range(container.HEADER.size, len(content) + 1):
        small.write_bytes(content[:place] + b"\xff" + content[place + 1 :])
        assert "checksum does not match" in refusal(small)


def test_a_change_of_any_byte_of_the_header(small):
    content = small.read_bytes()
    for place in range(container.HEADER.size):
        for flip in (1, 8, 255):
            small.write_bytes(
                content[:place] + bytes([content[place] ^ flip]) + content[place + 1 :]
            )
            with pytest.raises(BundleError):
                container.read(small)


@pytest.mark.parametrize(("step", "age"), [(1, "newer"), (-1, "older")])
def test_another_format(small, step, age):
    reseal(small, version=container.VERSION + step)
    assert f"the {age} format {container.VERSION + step}" in refusal(small)


@pytest.mark.parametrize("text", [b"{", b"\xff", b"[]", b"{}", b'{"sections": 1}', b"[" * 100_000])
def test_a_description_that_is_none(small, text):
    reseal(small, text)
    assert "is corrupt" in refusal(small)


@pytest.mark.parametrize("section", [("I", 1, 4), ("B", 8, 9), ("B", 8, -1), ("B", -800, 1)])
def test_an_array_out_of_place(small, section):
    reseal(small, json.dumps({"sections": {"arcs": section}}).encode())
    assert "misaligned or lies outside" in refusal(small)


@pytest.mark.parametrize(
    "damage",
    [
        {"alphabet": 1},
        {"features": None},
        {"case_costs": [2**31 - 1, 0]},
        {"respellings": [["a", "aaaaa", "", 0]]},
        {"gender": {}},
    ],
)
def test_a_sealed_bundle_with_a_damaged_description(tmp_path, damage):
    description, arrays = container.read(container.SHIPPED)
    heads = {name: array(view.format, view[:100]) for name, view in arrays.items()}
    path = tmp_path / "damaged.bundle"
    container.write(path, description | damage, heads)
    assert "is corrupt" in refusal(path)

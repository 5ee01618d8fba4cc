import hashlib
import io
import tarfile
import zipfile

import pytest

from scripts.sources import SourceError, roff
from scripts.sources.packages import Package


def tarball(mode):
    buffer = io.BytesIO()
    with tarfile.open(fileobj=buffer, mode=mode) as archive:
        for name in ("./data/words.txt", "./README"):
            member = tarfile.TarInfo(name)
            member.size = 4
            archive.addfile(member, io.BytesIO(b"Wort"))
    return buffer.getvalue()


def wheel():
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        archive.writestr("data/words.txt", "Wort")
        archive.writestr("README", "")
    return buffer.getvalue()


def debian_package():
    members = {"debian-binary": b"2.0", "data.tar.xz": tarball("w:xz")}
    return b"!<arch>\n" + b"".join(
        f"{name:48}{len(data):<10}`\n".encode() + data + b"\n" * (len(data) % 2)
        for name, data in members.items()
    )


@pytest.mark.parametrize(
    ("client", "build"), [("pip", wheel), ("npm", lambda: tarball("w:gz")), ("apt", debian_package)]
)
def test_a_package_that_is_there_is_checked_and_read(tmp_path, client, build):
    content = build()
    package = Package(client, "some-words", "1.0", hashlib.sha256(content).hexdigest())
    (tmp_path / package.filename).write_bytes(content)
    package.fetch(tmp_path)
    assert list(package.files(tmp_path, "*.txt")) == [b"Wort"]


def test_a_wrong_checksum_and_a_missing_file_are_errors(tmp_path):
    package = Package("pip", "some-words", "1.0", "0" * 64)
    with pytest.raises(SourceError, match="is missing"):
        list(package.files(tmp_path, "*"))
    (tmp_path / package.filename).write_bytes(wheel())
    with pytest.raises(SourceError, match="has SHA-256"):
        package.fetch(tmp_path)


def test_roff_markup_is_removed():
    source = ".SH NAME\nEin \\fBfettes\\fP\n.B Wort\nmit E\\-Mail.\n.PP\n.nf\ncode\n.fi\nEnde\\&."
    assert list(roff.paragraphs(source)) == ["Ein fettes Wort mit E-Mail.", "Ende."]

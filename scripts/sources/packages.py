"""Pinned packages: downloading them by name, checking them and reading their files as data."""

from __future__ import annotations

import hashlib
import io
import subprocess
import sys
import tarfile
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from fnmatch import fnmatchcase
from pathlib import Path

from spacy_dekomp.grammar.statements import read_table

DOWNLOADS = Path("downloads")


class SourceError(Exception):
    """A package is missing, cannot be downloaded or is not the pinned one."""


@dataclass(frozen=True)
class Package:
    client: str
    name: str
    version: str
    sha256: str

    @property
    def filename(self) -> str:
        return {
            "pip": f"{self.name.replace('-', '_')}-{self.version}-py3-none-any.whl",
            "npm": f"{self.name}-{self.version}.tgz",
            "apt": f"{self.name}_{self.version}_all.deb",
        }[self.client]

    @property
    def command(self) -> list[str]:
        """Downloads to the working directory, and runs none of the package's code."""
        pip = [sys.executable, "-m", "pip", "download", "--no-deps", "--only-binary=:all:"]
        return {
            "pip": [*pip, f"{self.name}=={self.version}"],
            "npm": ["npm", "pack", "--ignore-scripts", f"{self.name}@{self.version}"],
            "apt": ["apt-get", "download", f"{self.name}={self.version}"],
        }[self.client]

    def fetch(self, folder: Path) -> None:
        folder.mkdir(parents=True, exist_ok=True)
        if not (folder / self.filename).exists():
            try:
                subprocess.run(self.command, cwd=folder, check=True)
            except (OSError, subprocess.CalledProcessError) as error:
                raise SourceError(f"Cannot download {self.name}: {error}") from None
        self._verified(folder)

    def files(self, folder: Path, pattern: str) -> Iterator[bytes]:
        """The contents of the regular files whose path matches the glob, in archive order."""
        content = self._verified(folder)
        if self.client == "pip":
            with zipfile.ZipFile(io.BytesIO(content)) as wheel:
                yield from (wheel.read(n) for n in wheel.namelist() if fnmatchcase(n, pattern))
            return
        if self.client == "apt":
            content = _debian_data(content)
        with tarfile.open(fileobj=io.BytesIO(content)) as archive:
            for member in archive:
                wanted = member.isfile() and fnmatchcase(member.name, pattern)
                if wanted and (file := archive.extractfile(member)):
                    yield file.read()

    def _verified(self, folder: Path) -> bytes:
        path = folder / self.filename
        if not path.is_file():
            raise SourceError(f"{path} is missing. Run: python -m scripts.fetch {folder}")
        content = path.read_bytes()
        found = hashlib.sha256(content).hexdigest()
        if found != self.sha256:
            raise SourceError(
                f"{path} has SHA-256 {found}, not {self.sha256}. Delete it and fetch it again."
            )
        return content


def _debian_data(package: bytes) -> bytes:
    """The data tarball of a .deb, which is an ar archive with 60-byte member headers."""
    position = len(b"!<arch>\n")
    while position < len(package):
        header = package[position : position + 60]
        size = int(header[48:58])
        position += 60
        if header.startswith(b"data.tar"):
            return package[position : position + size]
        position += size + size % 2
    raise SourceError("A Debian package holds no data archive.")


PACKAGES = {
    row[1]: Package(*row) for _, row in read_table(Path(__file__).with_name("pins.tsv"), columns=4)
}

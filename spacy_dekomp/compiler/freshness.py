"""Builds a bundle only if the assets or the code have changed since it was written."""

from __future__ import annotations

import hashlib
from pathlib import Path

from ..bundle import container
from ..errors import BundleError
from .bundling import Compiler, read_assets
from .weights import read_weights

_PACKAGE = Path(__file__).parents[1]


def refresh(assets: Path, target: Path) -> bool:
    """Whether the bundle had to be built."""
    wanted = _fingerprint(assets)
    try:
        if container.read(target)[0].get("fingerprint") == wanted:
            return False
    except BundleError:
        pass
    Compiler(read_assets(assets), read_weights(assets)).write(target, wanted)
    return True


def _fingerprint(assets: Path) -> str:
    digest = hashlib.sha256()
    for folder, patterns in (
        (assets, ("*.grammar", "*.tsv", "*.json", "*.toml")),
        (_PACKAGE, ("*.py",)),
    ):
        paths = (path for pattern in patterns for path in folder.rglob(pattern))
        for name in sorted(path.relative_to(folder).as_posix() for path in paths):
            digest.update(name.encode() + hashlib.sha256((folder / name).read_bytes()).digest())
    return digest.hexdigest()

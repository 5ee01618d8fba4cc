"""The third-party data that maintainers import, train on and measure with."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from .packages import DOWNLOADS, SourceError
from .readers import readers

__all__ = ["DOWNLOADS", "SourceError", "read"]


def read(name: str, folder: Path = DOWNLOADS) -> Any:
    """What the reader of that name finds in the packages downloaded to the folder."""
    return readers.get(name)(folder)

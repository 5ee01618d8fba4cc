"""The cells of an Excel workbook, as text."""

from __future__ import annotations

import io
import warnings

from ..errors import DekompError

_XLSX, _XLS = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def is_workbook(content: bytes) -> bool:
    return content.startswith((_XLSX, _XLS))


def sheets(content: bytes, name: str) -> dict[str, list[list[str]]]:
    """The rows of each visible sheet that has any, by its title."""
    unreadable = f"{name} is no .xlsx workbook that can be read. Save it as .xlsx or as CSV."
    if not content.startswith(_XLSX):
        raise DekompError(unreadable)
    try:
        import openpyxl
    except ImportError:
        raise DekompError(
            f'{name} is a workbook. Run `pip install "spacy-dekomp[xlsx]"`, or save it as CSV.'
        ) from None
    found = {}
    try:
        with warnings.catch_warnings():
            # Of styles and extensions, which are not read.
            warnings.simplefilter("ignore")
            book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
            for sheet in book.worksheets:
                # Some programs state a size that is too small.
                sheet.reset_dimensions()
                rows = [list(map(_text, row)) for row in sheet.iter_rows(values_only=True)]
                if sheet.sheet_state == "visible" and any(map(any, rows)):
                    found[sheet.title] = rows
    except MemoryError:
        raise
    except Exception:
        # A damaged file shows as an error of zipfile, of the XML parser or of openpyxl.
        raise DekompError(unreadable) from None
    return found


def _text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    return "" if value is None else str(value)

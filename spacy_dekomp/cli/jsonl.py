"""JSON Lines: writes a record, and takes a field out of one while the rest stays as written."""

from __future__ import annotations

import json
import re
import warnings
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from ..errors import DekompError
from . import reading

# JSON allows the first three in a string, but some readers take them for the end of a line.
# Half of a surrogate pair has no UTF-8.
_TO_ESCAPE = re.compile("[\x85\u2028\u2029\ud800-\udfff]")
_SEPARATOR = re.compile(r"\s*[{:,]?\s*")
_decode = json.JSONDecoder().raw_decode


def dumped(value: object) -> str:
    text = json.dumps(value, ensure_ascii=False)
    return _TO_ESCAPE.sub(lambda found: f"\\u{ord(found[0]):04x}", text)


class JsonRecord(NamedTuple):
    line: str
    # None if the record has none.
    text: str | None
    field: str
    into: str | None

    def fields(self) -> dict[str, Any]:
        return json.loads(self.line) if self.line.strip() else {}

    def with_value(self, value: object) -> str:
        if self.text is None:
            return self.line
        if self.into:
            end = len(self.line[: self.line.rindex("}")].rstrip())
            return f"{self.line[:end]}, {dumped(self.into)}: {dumped(value)}{self.line[end:]}"
        start, end = _value_spans(self.line)[self.field]
        return self.line[:start] + dumped(value) + self.line[end:]


def _value_spans(line: str) -> dict[str, tuple[int, int]]:
    """For a line that is known to hold an object."""
    spans, end = {}, 0
    while line[start := _next_item(line, end)] != "}":
        name, end = _decode(line, start)
        start = _next_item(line, end)
        _, end = _decode(line, start)
        spans[name] = (start, end)
    return spans


def _next_item(line: str, start: int) -> int:
    separator = _SEPARATOR.match(line, start)
    assert separator
    return separator.end()


def json_records(
    field: str, into: str | None, source: Iterable[bytes], name: str, encoding: str | None
) -> Iterator[list[JsonRecord]]:
    number = having = lacking = 0
    others: list[str] = []
    for lines in reading.whole_lines(source, name, encoding):
        batch = []
        for line in lines:
            number += 1
            try:
                values = _checked(line, field, into) if line.strip() else {}
            except (ValueError, RecursionError) as error:
                raise DekompError(f"{name}, line {number}: {error}") from None
            having += field in values
            lacking += field not in values and bool(line.strip())
            others = others or list(values)
            batch.append(JsonRecord(line, values.get(field), field, into))
        yield batch
    if lacking and not having:
        raise DekompError(f"{name} has no field '{field}'. It has: {', '.join(others)}.")
    if lacking:
        message = f"{name}: the field '{field}' is missing in {lacking} of its records."
        warnings.warn(message, stacklevel=1)


def _checked(line: str, field: str, into: str | None) -> dict[str, Any]:
    try:
        values = json.loads(line)
    except json.JSONDecodeError as error:
        raise ValueError(
            f"this is no JSON object on one line ({error.msg}, at character {error.pos + 1})."
        ) from None
    if not isinstance(values, dict):
        raise ValueError("this is no JSON object. JSON Lines has one object on each line.")
    if not isinstance(values.get(field), str | None):
        raise ValueError(f"the field '{field}' holds no text.")
    if into in values:
        raise ValueError(f"there is a field '{into}' already.")
    return values

"""Plain paragraphs from the roff source of a manual page."""

from __future__ import annotations

import re
from collections.abc import Iterator

_FONT_MACROS = {"B", "I", "BI", "BR", "IB", "IR", "RB", "RI", "SM"}
_VERBATIM = re.compile(r"^\.(nf|EX|TS|de)\b.*?^\.(fi|EE|TE|\.)", re.MULTILINE | re.DOTALL)
_ESCAPE = re.compile(r'\\(?:".*|[f*n]?(?:\(..|\[[^\]]*\])|[f*n].|s[-+]?\d+|.)')
_CHARACTERS = {
    "-": "-",
    " ": " ",
    "~": " ",
    "(aq": "'",
    "(dq": '"',
    "(em": "—",
    "(en": "–",
    "(Bq": "„",
    "(lq": "“",
    "(rq": "”",
    "(Fo": "«",
    "(Fc": "»",
}


def paragraphs(source: str) -> Iterator[str]:
    words: list[str] = []
    for line in [*_VERBATIM.sub(".", source).split("\n"), ""]:
        if line.startswith((".", "'")):
            macro, _, arguments = line[1:].partition(" ")
            line = arguments.replace('"', "") if macro in _FONT_MACROS else ""
        if line:
            words += _ESCAPE.sub(lambda found: _CHARACTERS.get(found[0][1:], ""), line).split()
        elif words:
            yield " ".join(words)
            words = []

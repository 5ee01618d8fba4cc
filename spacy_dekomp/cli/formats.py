"""The output formats of `dekomp text`."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache, partial
from itertools import count

from spacy.pipeline import Sentencizer
from spacy.tokens import Doc, Token

from ..analysis.values import Analysis
from ..integrations.cut_marks import mark_cuts
from ..integrations.portable import PortablePipeline

# JSON allows these in a string, but some readers take them for the end of a line.
_JSON_ESCAPES = {code: f"\\u{code:04x}" for code in (0x85, 0x2028, 0x2029)}
_MISC_ESCAPES = str.maketrans({"\\": "\\\\", "|": "\\p"})
_SENTENCIZER = Sentencizer()


@dataclass(frozen=True)
class Converter:
    """Turns lines into records of one format."""

    pipeline: PortablePipeline
    format_name: str
    # If there is one, the format `text` puts it at each cut.
    mark: str | None = None

    def __call__(self, lines: list[str]) -> list[str]:
        records = _FORMATS[self.format_name] if self.mark is None else partial(_marked, self.mark)
        docs = self.pipeline.docs(line.removesuffix("\n") for line in lines)
        return [
            record
            for doc, line in zip(docs, lines, strict=True)
            for record in records(doc, "\n" * line.endswith("\n"))
        ]


def joined(batches: Iterable[list[str]], format_name: str) -> Iterator[str]:
    """The text of each batch. Sentences are numbered here, as no worker sees them all."""
    numbers = count(1)
    for records in batches:
        if format_name == "conllu":
            records = [f"# sent_id = {next(numbers)}\n{record}" for record in records]
        yield "".join(records)


def _text(doc: Doc, line_end: str) -> Iterator[str]:
    pieces: list[str] = []
    for token in doc:
        parts = token._.compound_parts
        pieces += (" ".join(parts) if len(parts) > 1 else token.text, token.whitespace_)
    yield "".join(pieces) + line_end


def _marked(mark: str, doc: Doc, line_end: str) -> Iterator[str]:
    yield mark_cuts(doc, mark) + line_end


def _jsonl(doc: Doc, _line_end: str) -> Iterator[str]:
    tokens = [_json_token(token) for token in doc if not token.is_space]
    record = {"text": doc.text, "tokens": tokens, "search_terms": doc._.search_terms}
    yield json.dumps(record, ensure_ascii=False).translate(_JSON_ESCAPES) + "\n"


def _json_token(token: Token) -> dict[str, object]:
    values = token._
    analysis = values.dekomp
    return {
        "text": token.text,
        "start": token.idx,
        "lemma": analysis.lemma,
        "full_lemma": values.full_lemma,
        "pos": _pos(token, analysis),
        "parts": values.compound_parts,
        "spans": values.compound_spans,
    }


def _conllu(doc: Doc, _line_end: str) -> Iterator[str]:
    for sentence in _SENTENCIZER(doc).sents:
        if words := [token for token in sentence if not token.is_space]:
            rows = "".join(_row(number, token) for number, token in enumerate(words, 1))
            yield f"# text = {' '.join(sentence.text.split())}\n{rows}\n"


def _row(number: int, token: Token) -> str:
    values = token._
    analysis = values.dekomp
    misc = []
    if (full_lemma := values.full_lemma) != analysis.lemma:
        misc.append(f"FullLemma={full_lemma}")
    if len(parts := values.compound_parts) > 1:
        misc.append(f"Parts={'+'.join(parts)}")
    if not token.whitespace_ and token.i + 1 < len(token.doc) and not token.nbor().is_space:
        misc.append("SpaceAfter=No")
    columns = (
        *(str(number), token.text, analysis.lemma, _pos(token, analysis), ""),
        *(_certain_features(analysis.features), "", "", ""),
        "|".join(item.translate(_MISC_ESCAPES) for item in misc),
    )
    return "\t".join(column or "_" for column in columns) + "\n"


def _pos(token: Token, analysis: Analysis) -> str:
    return "PUNCT" if token.is_punct else analysis.pos


@lru_cache(1024)
def _certain_features(cells: tuple[str, ...]) -> str:
    """Without a tagger, only what all of a form's cells share is known."""
    first, *others = [cell.split("|") for cell in cells] or [[]]
    return "|".join(feature for feature in first if all(feature in cell for cell in others))


_FORMATS: dict[str, Callable[[Doc, str], Iterator[str]]] = {
    "text": _text,
    "jsonl": _jsonl,
    "conllu": _conllu,
}

"""The output formats of `dekomp text`."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import count
from typing import Any

from spacy.pipeline import Sentencizer
from spacy.tokens import Doc, Token

from ..analysis.resources import shipped_resources
from ..analysis.values import Analysis
from ..inputs.decoding import STRAY
from ..integrations.cut_marks import mark_cuts
from ..integrations.portable import PortablePipeline
from .columns import CsvRecord
from .jsonl import JsonRecord, dumped
from .pipelines import NamedPipeline
from .wrapping import unwrapped

_MISC_ESCAPES = str.maketrans({"\\": "\\\\", "|": "\\p"})
_SENTENCIZER = Sentencizer()


@dataclass(frozen=True)
class Converter:
    """Turns lines or records into the pieces of one format's output."""

    pipeline: PortablePipeline | NamedPipeline
    format_name: str
    # If there is one, the format `text` puts it at each cut.
    mark: str | None
    unwrap: bool

    def lines(self, lines: list[str]) -> list[str]:
        docs = self._docs(line.removesuffix("\n") for line in lines)
        if self.format_name == "conllu":
            return [sentence for doc in docs for sentence in _conllu(doc)]
        if self.format_name == "jsonl":
            return [dumped(_json(doc)) + "\n" for doc in docs]
        pairs = zip(docs, lines, strict=True)
        return [self._text(doc) + "\n" * line.endswith("\n") for doc, line in pairs]

    def records(self, records: list[CsvRecord] | list[JsonRecord]) -> list[str]:
        # JSON can hold half of a surrogate pair, and spaCy cannot.
        docs = self._docs(STRAY.sub("\ufffd", record.text or "") for record in records)
        pairs = zip(records, docs, strict=True)
        return [piece for record, doc in pairs for piece in self._record(record, doc)]

    def _record(self, record: Any, doc: Doc) -> Iterator[str]:
        if self.format_name == "text":
            yield record.with_value(self._text(doc))
        elif self.format_name == "conllu":
            others = (item for item in record.fields().items() if item[0] != record.field)
            comments = "".join(_comment(name, value) for name, value in others)
            yield from (comments + sentence for sentence in _conllu(doc))
        elif isinstance(record, JsonRecord):
            yield record.with_value(_json(doc))
        elif fields := record.fields():
            yield dumped(fields | {record.into or record.field: _json(doc)}) + "\n"

    def _docs(self, texts: Iterable[str]) -> Iterator[Doc]:
        return self.pipeline.docs(map(unwrapped, texts) if self.unwrap else texts)

    def _text(self, doc: Doc) -> str:
        if self.mark is not None:
            return mark_cuts(doc, self.mark)
        pieces: list[str] = []
        for token in doc:
            parts = token._.compound_parts
            pieces += (" ".join(parts) if len(parts) > 1 else token.text, token.whitespace_)
        return "".join(pieces)


def joined(batches: Iterable[list[str]], format_name: str) -> Iterator[str]:
    """The text of each batch. Sentences are numbered here, as no worker sees them all."""
    numbers = count(1)
    for pieces in batches:
        if format_name == "conllu":
            pieces = [f"# sent_id = {next(numbers)}\n{piece}" for piece in pieces]
        yield "".join(pieces)


def _json(doc: Doc) -> dict[str, object]:
    tokens = [_json_token(token) for token in doc if not token.is_space]
    return {"text": doc.text, "tokens": tokens, "search_terms": doc._.search_terms}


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


def _comment(name: str, value: object) -> str:
    plain = isinstance(value, str) and value.isprintable()
    key = re.sub(r"\W", "_", name)
    return f"# meta::{key} = {value if plain else dumped(value)}\n"


def _conllu(doc: Doc) -> Iterator[str]:
    for sentence in (doc if doc.has_annotation("SENT_START") else _SENTENCIZER(doc)).sents:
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
    pos = _pos(token, analysis)
    columns = (
        *(str(number), token.text, analysis.lemma, pos, token.tag_),
        *(_certain_features(analysis.features, pos, str(token.morph)), "", "", ""),
        "|".join(item.translate(_MISC_ESCAPES) for item in misc),
    )
    return "\t".join(column or "_" for column in columns) + "\n"


def _pos(token: Token, analysis: Analysis) -> str:
    return token.pos_ or ("PUNCT" if token.is_punct else analysis.pos)


@lru_cache(1024)
def _certain_features(cells: tuple[str, ...], pos: str, tagged: str) -> str:
    """What all those cells of a form share that agree best with a tagger's features, if any."""
    allowed = shipped_resources().description["tables"]["conllu"].get(pos, "").split()
    options, given = [cell.split("|") for cell in cells] or [[]], set(tagged.split("|"))
    best = max(len(given.intersection(cell)) for cell in options)
    first, *others = [cell for cell in options if len(given.intersection(cell)) == best]
    shared = (feature for feature in first if all(feature in cell for cell in others))
    return "|".join(feature for feature in shared if feature.partition("=")[0] in allowed)

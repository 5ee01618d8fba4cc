"""The component on random Docs, and its compiled parts on input that spaCy would never give."""

from __future__ import annotations

from functools import partial
from typing import Any

import numpy
from spacy.strings import StringStore
from spacy.tokens import Doc
from spacy.vocab import Vocab

from spacy_dekomp.context.lattice import MOST_CANDIDATES, Lattice, Options
from spacy_dekomp.context.sentences import Sentences
from spacy_dekomp.pipeline import annotator, extensions, records
from spacy_dekomp.pipeline.component import Dekomp
from spacy_dekomp.pipeline.marking import COLUMNS, Marker

from .bundles import Bundles
from .damage import VALUES, damaged_json

_GLUE = (
    *("Ein-", "-ausgang", "-aus-", "und", ",", ".", "!", "an", "kam", "zu", "der", "hat", "nach"),
    *("/", "(", "innen", "Lehrer", "Weine", "soziale", " ", "\n\n", '"', "\\", "\0", "\x1f"),
)
_TAGS = ("", "", "NN", "PTKVZ", "VVFIN", "ADJD", "odd")
_SCORES = (0.0, -1.5, 3.0, -1000.0, 1e38, -1e38, float("inf"), float("-inf"), float("nan"))


class Texts:
    def __init__(self, bundles: Bundles) -> None:
        self._bundles, self._random = bundles, bundles.random
        self._sentences = Sentences(bundles.resources.description["sentences"])
        # So small that words are thrown out while a Doc still uses them.
        annotator._CACHE_BYTES = 20_000
        self._components = [Dekomp(split=split) for split in ("full", "head", "lexical")]

    def doc(self) -> None:
        """No Doc may raise, and a Doc's terms are those of its tokens."""
        random = self._random
        size = random.choice((1, 2, 12, 12, 120))
        words = [self._token() for _ in range(size)]
        parse: dict[str, Any] = {"sent_starts": random.choices((True, None, None), k=size)}
        if random.random() < 0.3:
            heads = [random.randint(0, index) for index in range(size)]
            parse = {"heads": heads, "deps": random.choices(("svp", "dep", "dep"), k=size)}
        spaces, tags = random.choices((True, False), k=size), random.choices(_TAGS, k=size)
        doc = random.choice(self._components)(Doc(Vocab(), words, spaces, tags=tags, **parse))
        if size > 2 and random.random() < 0.2:
            with doc.retokenize() as retokenizer:
                retokenizer.merge(doc[1:3])
        assert doc._.search_terms == doc[:]._.search_terms, words
        for token in doc:
            assert len(token._.compound_parts) == len(token._.compound_spans), token.text
            assert token._.dekomp.lemma == token._.dekomp_lemma, token.text
        user_data = records.user_data(doc)
        key = random.choice(list(user_data))
        user_data[random.choice((key, (*key[:2], -1, None)))] = random.choice(VALUES)
        self._bundles.attempt(partial(extensions.search_terms, doc))

    def lattice(self) -> None:
        random = self._random
        roles, signals = random.choice((1, 2, 22, 255)), random.choice((1, 8, 8, 256))
        tables = [
            [random.choices(_SCORES, k=width) for _ in range(roles)] for width in (roles, signals)
        ]
        ends = [random.choices((True, False), k=roles)] * roles
        arguments: list[Any] = [*tables, random.randbytes(roles), ends, random.choice(_SCORES)]
        if random.random() < 0.2:
            arguments = damaged_json(random, arguments)

        def use() -> None:
            size = random.choice((0, 1, 5, 130))
            words = [self._options(roles, signals) for _ in range(size)]
            marks = random.randbytes(size + (random.random() < 0.05))
            choices = Lattice(*arguments).choose(words, marks)
            for index in [*range(size), random.choice((-1, size))]:
                choices.role(index), choices.reading(index), choices.lemma(index)

        self._bundles.attempt(use)

    def token_array(self) -> None:
        random, roles = self._random, len(self._sentences.roles)
        strings: Any = StringStore()
        hashes = [strings.add(self._token()) for _ in range(40)]
        marker = Marker(
            self._sentences.lattice(), frozenset(hashes[:3]), True, random.choice((0, 9000))
        )
        source: Any = _Source(lambda: self._options(roles, 1))
        for _ in range(5):
            width = random.choice((len(COLUMNS),) * 9 + (1, len(COLUMNS) + 1))
            rows = [random.choices([0, 1, *hashes], k=width) for _ in range(random.randrange(60))]
            array = numpy.array(rows, dtype="uint64").astype(
                random.choice(("uint64",) * 9 + ("uint8",))
            )
            self._bundles.attempt(partial(marker.annotate, array, strings, False, {}, source))

    def _token(self) -> str:
        random, words = self._random, self._bundles.words
        text = random.choice(_GLUE if random.random() < 0.6 else (words.any(), words.lemma()))
        return text.encode(errors="replace").decode() or "-"

    def _options(self, roles: int, signals: int) -> Options:
        """One in some hundreds is out of range."""
        random = self._random
        wild = random.random() < 0.003
        candidates = [
            (
                *(random.randrange(256), "lemma", random.randrange(256 if wild else roles)),
                *(*random.choices(_SCORES, k=2), random.getrandbits(3), random.getrandbits(3)),
            )
            for _ in range(random.randint(1 - wild, MOST_CANDIDATES + wild))
        ]
        text = random.choice(("Wort", " ", ""))
        return Options(
            text, candidates, random.randrange(5), random.randrange(256 if wild else signals)
        )


class _Source:
    def __init__(self, make: Any) -> None:
        self._make = make

    def options(self, *tags: str) -> tuple[Options, list[object]]:
        return self._make(), []

    def record(self, text: str, orth: int, readings: object, number: int) -> tuple[str, str] | None:
        return ("name", "stored") if number % 2 else None

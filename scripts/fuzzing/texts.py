"""The component on random Docs, and its compiled parts on input that spaCy would never give."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from random import Random
from typing import Any

from spacy.strings import get_string_id
from spacy.tokens import Doc
from spacy.vocab import Vocab

from spacy_dekomp.context.chooser import Chooser
from spacy_dekomp.context.model import ContextModel
from spacy_dekomp.context.options import Choices, Options
from spacy_dekomp.pipeline import annotator, extensions, records, rows
from spacy_dekomp.pipeline.component import Dekomp
from spacy_dekomp.pipeline.marking import Marker

from .bundles import Bundles
from .damage import VALUES, damaged_json

_GLUE = (
    *("Ein-", "-ausgang", "-aus-", "und", ",", ".", "!", "an", "kam", "zu", "der", "hat", "nach"),
    *("/", "(", "innen", "Lehrer", "Weine", "soziale", " ", "\n\n", '"', "\\", "\0", "\x1f"),
    *("Woh-", "nung", "Woh\xad", "\n", ")", "er", "Hin-/Rückfahrt", "Hauptstr", "Str.", "davon"),
    *("Frau", "Anna Holzlöffel", "Schalt", "-/", "a/-b-/c", "frau", ":", "*"),
)
_POS = ("", "NOUN", "PROPN", "ADJ", "ADV", "VERB", "X")
_WEIGHTS = (0, 1, -150, 32767, -32768)
_TAGS = ("", "", "NN", "NE", "PTKVZ", "VVFIN", "ADJD", "odd")
_SCORES = (0.0, -1.5, 3.0, -1000.0, 1e38, -1e38, float("inf"), float("-inf"), float("nan"))


class Texts:
    def __init__(self, bundles: Bundles) -> None:
        self._bundles, self._random = bundles, bundles.random
        self._chooser = Chooser(bundles.resources)
        # So small that words are thrown out while a Doc still uses them.
        annotator._CACHE_BYTES = 20_000
        self._components = [Dekomp(split=split) for split in ("full", "head", "lexical")]

    def doc(self) -> None:
        """No Doc may raise, and a Doc's terms are those of its tokens."""
        random = self._random
        rows.use_memory(random.random() < 0.8)
        doc = random.choice(self._components)(self._doc())
        words = [token.text for token in doc]
        if len(doc) > 2 and random.random() < 0.2:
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
        """Random and damaged weights, on words of this model and now and then of another."""
        random = self._random
        roles = self._chooser.sentences.roles
        rows = {role: {each: random.choice(_WEIGHTS) for each in roles} for role in roles}
        weights: Any = {
            "signs": random.sample(_GLUE, 5),
            "kinds": ["noun"],
            "facts": {},
            "usage": {},
            "transitions": rows,
            "clashes": rows,
            "usage_worth": {},
            "gaps": dict.fromkeys(("listed", "class"), random.choice(_SCORES)),
            "cues": {"class": {"given": rows["noun"]}},
        }
        if random.random() < 0.2:
            weights = damaged_json(random, weights)

        def use() -> None:
            model = ContextModel(weights, self._chooser.sentences, random.choice(_SCORES))
            size = random.choice((0, 1, 5, 130))
            words = [self._options(model) for _ in range(size)]
            marks = random.randbytes(size + (random.random() < 0.05))
            model.lattice.surroundings.describe(words, marks)
            choices = model.lattice.choose(words, marks)
            self._chooser.pairer.pairings(choices)
            for index in [*range(size), random.choice((-1, size))]:
                choices.role(index), choices.reading(index), choices.lemma(index)
                choices.put_back(index, random.choice(words))

        self._bundles.attempt(use)

    def token_loop(self) -> None:
        """With a source whose words and answers have nothing to do with the Doc."""
        random, chooser = self._random, self._chooser
        labels = frozenset([get_string_id("svp")])
        cache_bytes = random.choice((0, 9000))
        marker = Marker(chooser.model.lattice, chooser.pairer, labels, labels, True, cache_bytes)
        source = _Source(random, lambda: self._options(chooser.model))
        for _ in range(5):
            doc = self._doc()
            self._bundles.attempt(partial(marker.annotate, doc, "settings", source))

    def _doc(self) -> Doc:
        random = self._random
        size = random.choice((1, 2, 12, 12, 120))
        words = [self._token() for _ in range(size)]
        given: dict[str, Any] = {"sent_starts": random.choices((True, None, None), k=size)}
        if random.random() < 0.3:
            heads = [random.randint(0, index) for index in range(size)]
            given = {"heads": heads, "deps": random.choices(("svp", "dep", "dep"), k=size)}
        if random.random() < 0.5:
            given["tags"], given["pos"] = (random.choices(each, k=size) for each in (_TAGS, _POS))
            given["ents"] = random.choices(("O", "O", "B-PER"), k=size)
        return Doc(Vocab(), words, random.choices((True, False), k=size), **given)

    def _token(self) -> str:
        random, words = self._random, self._bundles.words
        text = random.choice(_GLUE if random.random() < 0.6 else (words.any(), words.lemma()))
        return text.encode(errors="replace").decode() or "-"

    def _options(self, model: ContextModel) -> Options:
        """One in some hundreds is of the shipped model, whose signs may be out of range."""
        random = self._random
        model = self._chooser.model if random.random() < 0.003 else model
        notice = random.getrandbits(8) if random.random() < 0.2 else 0
        return model.options(self._chooser.offer(self._token())[0], notice)


class _Source:
    def __init__(self, random: Random, make: Callable[[], Options]) -> None:
        self._random, self._make = random, make

    def options(self, *given: object) -> tuple[Options, list[object]]:
        return self._make(), []

    def wholes(self, *given: object) -> bool:
        return self._random.random() < 0.5

    def with_stand_ins(self, words: list[Options], wholes: object) -> list[Options]:
        return [Options.passed_over(), *words[self._random.choice((1, 1, 1, 2)) :]]

    def complete_wholes(self, choices: Choices, *given: object) -> None:
        choices.put_back(0, self._make())
        if self._random.random() < 0.1:
            choices.words.pop()

    def shortened(self, *given: object) -> object:
        return self._random.choice((None, None, ("lemma", ()), ("lemma", ()), 7))

    def phrase(self, *given: object) -> object:
        return None, ()

    def completed_record(self, *given: object) -> tuple[str, str]:
        return "name", "stored"

    def record(self, text: str, orth: int, readings: object, number: int) -> tuple[str, str] | None:
        return ("name", "stored") if number % 2 else None

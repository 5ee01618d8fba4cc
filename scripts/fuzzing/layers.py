"""User lexicons: random tables, their layers with damage, and the maker of the letter automaton."""

from __future__ import annotations

from functools import partial

from spacy_dekomp.automata.letters import compile_keys
from spacy_dekomp.bundle import container, layout
from spacy_dekomp.userlex.compiled import CompiledLexicon
from spacy_dekomp.userlex.keys import Keys
from spacy_dekomp.userlex.layer import restored_morphology
from spacy_dekomp.userlex.names import CLASSES
from spacy_dekomp.userlex.table import UserLexicon
from spacy_dekomp.userlex.words import OwnWords

from .bundles import Bundles, on_heap
from .damage import NUMBERS, damaged_array, damaged_json

_SOUND_ROW = "Zwompf,masculine,Zwömpfe,"


class Layers:
    def __init__(self, bundles: Bundles) -> None:
        self._bundles = bundles
        self._random, self._resources = bundles.random, bundles.resources
        self._random.seed(0)
        self._sample, self._sample_words = self._compiled()

    def lexicon(self) -> None:
        """A bad row is named, and with the others no word raises anything."""
        compiled, words = self._compiled()
        description, mapped = container.unpack(compiled.layer, "layer")
        resources = self._resources.with_layer(description, on_heap(mapped))
        for _ in range(60):
            self._bundles.search(resources, self._word_with(words))

    def layer(self) -> None:
        random = self._random
        description, mapped = container.unpack(self._sample.layer, "layer")
        arrays = on_heap(mapped)
        name = random.choice([name for name in arrays if arrays[name]])
        if random.random() < 0.1:
            description = damaged_json(random, description)
        else:
            arrays[name] = damaged_array(random, arrays[name])

        def use() -> None:
            resources = self._resources.with_layer(description, arrays)
            for _ in range(12):
                word = self._word_with(self._sample_words)
                self._bundles.attempt(partial(self._bundles.search, resources, word))

        self._bundles.attempt(use)

    def keys(self) -> None:
        """The compiled maker agrees with the one that the build uses."""
        random, keys = self._random, Keys(self._resources.alphabet)
        texts = [self._bundles.words.any()[:200].lower() for _ in range(random.randrange(30))]
        texts += [text[: random.randrange(9)] for text in texts]
        for text in texts:
            keys.add(random.getrandbits(32), [(text, 0, 2**32 - 1, random.choice(NUMBERS[:10]))])
        codes = layout.letter_codes(self._resources.description["alphabet"])
        readable = (text for text in texts if all(ord(letter) in codes for letter in text))
        wanted = sorted({key for text in readable if (key := layout.encode_key(text, codes))})
        assert keys.arrays()["arcs"] == compile_keys(wanted), texts

    def _compiled(self) -> tuple[CompiledLexicon, list[str]]:
        """Without the rows that are complained of."""
        lines = ["word,class,plural,parts", _SOUND_ROW, *(self._row() for _ in range(40))]
        content = "\n".join(lines).replace("\0", "").encode(errors="replace")
        lexicon = UserLexicon.parse("fuzz", content)
        made = OwnWords(self._resources, restored_morphology(self._resources), lexicon.rows)
        self._bundles.outcomes["rows refused"] += len(lexicon.faults) + len(made.faults)
        rows = tuple(row for row in lexicon.rows if row.line in made.by_line)
        words = [own.lemma for own in made.words]
        return CompiledLexicon.of(UserLexicon("fuzz", rows), self._resources), words

    def _row(self) -> str:
        random, words = self._random, self._bundles.words
        first, second = words.lemma(), words.lemma()
        word = random.choice((first, first + second.lower(), first[::-1].title(), words.any()))
        word = random.choice(
            (word,) * 6 + (word.upper(), f"{word}-", f"{word} 5", word[:2], word * 20)
        )
        word_class = random.choice(("", "", *CLASSES))
        if word_class == "verb":
            word = random.choice(("", "an|", "ver+")) + word.lower() + random.choice(("en", "eln"))
        plurals = ("", "", "", word + "e", word[:-2] + "en", second, second * 30)
        plural = random.choice(plurals) if CLASSES.get(word_class, "NOUN")[0] == "NOUN" else ""
        tail = random.choice((second, second.lower(), f"{second}+s"))
        parts = f"{first}+{tail}" if word.lower() == (first + second).lower() else ""
        return ",".join(
            [word.replace("\n", "").replace("\r", "").replace('"', ""), word_class, plural, parts]
        )

    def _word_with(self, own: list[str]) -> str:
        random, words = self._random, self._bundles.words
        before = random.choice(("", "", "ab", "ge", words.lemma(), random.choice(own)))
        after = random.choice(("", "en", "ung", "keit", "s" + words.lemma(), words.any()))
        return (before + random.choice(own) + after).capitalize()

"""The systems under test, each with the call that is timed and the cuts that it finds."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import Any, NamedTuple

from spacy_dekomp import Analyzer
from spacy_dekomp.analysis.constituents import constituents


class System(NamedTuple):
    call: Callable[[str], Any]
    # The heads that it offers for a word. A peer without bracketing offers one for each cut.
    heads: Callable[[str], list[str]]


def dekomp() -> dict[str, System]:
    analyzer = Analyzer.load(cache_size=0)

    def heads(word: str) -> list[str]:
        return [part.lemma for part in constituents(analyzer.analyze(word)[0]).split("head")[1:]]

    def with_all_values(word: str) -> object:
        best = analyzer.analyze(word)[0]
        return best.parts, best.features, best.morphs, best.base

    return {
        "dekomp split": System(analyzer.split, heads),
        "dekomp analyze": System(analyzer.analyze, heads),
        "dekomp analyze, best tree read": System(with_all_values, heads),
    }


def peers() -> dict[str, System]:
    import charsplit_fst
    import dwdsmor
    from HanTa.HanoverTagger import HanoverTagger

    splitter, transducer = charsplit_fst.Splitter(), dwdsmor.analyzer()
    tagger = HanoverTagger("morphmodel_ger.pgz")

    def charsplit_heads(word: str) -> list[str]:
        _, modifier, head = splitter.split_compound(word)[0]
        return [head] if len(head) < len(word) and modifier else []

    def dwdsmor_heads(word: str) -> list[str]:
        readings = [each.spec.split("<#>") for each in transducer.analyze(word)][:1]
        members = [re.sub("<[^>]*>", "", member) for reading in readings for member in reading]
        return ["".join(members[cut:]) for cut in range(1, len(members))]

    def hanta_heads(word: str) -> list[str]:
        morphs = tagger.analyze(word, taglevel=3)[1]
        stems = [
            n for n, (_, tag) in enumerate(morphs) if tag.startswith(("NN", "NE", "ADJ", "VV"))
        ]
        return ["".join(text for text, _ in morphs[cut:]) for cut in stems[1:]]

    return {
        "charsplit-fst": System(splitter.split_compound, charsplit_heads),
        "DWDSmor": System(lambda word: list(transducer.analyze(word)), dwdsmor_heads),
        "HanTa": System(lambda word: tagger.analyze(word, taglevel=3), hanta_heads),
    }

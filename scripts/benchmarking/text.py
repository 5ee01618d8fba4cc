"""The component on running text, beside the tokenizer alone."""

from __future__ import annotations

import gc
from collections.abc import Sequence
from statistics import median

import spacy
from spacy.language import Language
from spacy.tokens import Doc, Token

from .timing import ROUNDS, Calls, in_new_process, in_turns, race, seconds

_PROCESSES = 7


def with_component() -> Language:
    nlp = spacy.blank("de")
    nlp.add_pipe("dekomp")
    return nlp


def first_pass(texts: Sequence[str]) -> list[float]:
    alone, nlp = spacy.blank("de"), with_component()
    # Or whichever runs first would pay for collecting what the imports left.
    gc.collect()
    laps = in_turns({"alone": alone, "terms": lambda text: nlp(text)._.search_terms}, texts)
    return [sum(each) for each in laps.values()]


@Language.component("benchmark_idle")
def _idle(doc: Doc) -> Doc:
    return doc


def report(texts: Sequence[str]) -> None:
    alone, nlp, idle = spacy.blank("de"), with_component(), spacy.blank("de")
    idle.add_pipe("benchmark_idle")
    Doc.set_extension("constant", getter=lambda doc: 0, force=True)
    Token.set_extension("constant", getter=lambda token: 0, force=True)
    docs = [nlp(text) for text in texts]
    tokens = sum(map(len, docs))
    print(f"{tokens} tokens in {len(texts)} texts, against the tokenizer alone")
    cold = [in_new_process(first_pass, texts) for _ in range(_PROCESSES)]
    ratios = sorted(ours / theirs for theirs, ours in cold)
    print(
        f"  new process, search terms read  {median(ratios):.2f}x"
        f" ({ratios[0]:.2f} to {ratios[-1]:.2f})"
        f"   {tokens / median(ours for _, ours in cold):,.0f} tokens a second"
    )
    calls: Calls = {
        "alone": alone,
        "warm, search terms read": lambda text: nlp(text)._.search_terms,
        "warm, nothing read": nlp,
        "an idle component and getter": lambda text: idle(text)._.constant,
    }
    bare, *warm = race(calls, texts, 3 * ROUNDS).items()
    for name, taken in warm:
        print(f"  {name:<32}{taken / bare[1]:.2f}x   {tokens / taken:,.0f} tokens a second")
    getters = {
        "constant": lambda doc: [token._.constant for token in doc],
        "parts": lambda doc: [token._.compound_parts for token in doc],
    }
    constant, parts = race(getters, docs, 3 * ROUNDS).values()
    print(
        f"  every token's parts, against a getter that returns a constant {parts / constant:.2f}x"
    )
    joined = " ".join(texts)[:90_000]
    small, large = (
        min(seconds(nlp, [" ".join([joined] * times)]) for _ in range(ROUNDS)) for times in (1, 10)
    )
    print(f"  a Doc of ten times the length takes {large / small:.1f} times as long")

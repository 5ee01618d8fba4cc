"""Repeat Kuhn's experiment on the bundle's grammar: his figure 1, and agreement with exact parsing.

Fails if an automaton loses a grammatical sequence, if the shipped one agrees on less than 99.5%,
or if the bracketer builds a tree that the grammar does not have.
"""

from __future__ import annotations

import argparse
import multiprocessing
import resource
import sys
import time
from collections.abc import Sequence
from pathlib import Path
from random import Random
from typing import NamedTuple

from spacy_dekomp.analysis.resources import Resources
from spacy_dekomp.automata.cfg import Bracketing, Grammar
from spacy_dekomp.automata.fsa import DFA
from spacy_dekomp.automata.layered import Size
from spacy_dekomp.automata.rtn import approximate, mark_every_rule
from spacy_dekomp.bundle import container, layout
from spacy_dekomp.errors import BundleError
from spacy_dekomp.grammar.grounding import ground
from spacy_dekomp.structure.bracketer import Phrase

from .morph_sequences import Sequences, Terminals

LEAST_AGREEMENT = 99.5


class Measurement(NamedTuple):
    pairs: int
    size: Size
    automaton: DFA
    seconds: float
    megabytes: float


def measure(grammar: Grammar, depth: int) -> Measurement:
    """Peak memory is that of the process, so each measurement needs a new one."""
    began = time.process_time()
    approximation = approximate(grammar, depth)
    automaton = approximation.nfa.determinize().minimize()
    seconds = time.process_time() - began
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    megabytes = peak / (1e6 if sys.platform == "darwin" else 1e6 / 1024)
    return Measurement(approximation.pairs, approximation.nfa.size(), automaton, seconds, megabytes)


def print_figure(grammar: Grammar, depths: Sequence[int]) -> dict[str, DFA]:
    _row("", "pairs", "NFA states", "arcs", "ε-arcs", "DFA states", "arcs", "CPU s", "peak MB")
    automata = {}
    for method, marked in (("plain", mark_every_rule(grammar)), ("selective", grammar)):
        for depth in depths:
            with multiprocessing.get_context("spawn").Pool(1) as pool:
                pairs, size, automaton, seconds, megabytes = pool.apply(measure, (marked, depth))
            dead = automaton.dead_state()
            states = len(automaton.table) - (dead is not None)
            arcs = sum(target != dead for row in automaton.table for target in row)
            name = f"{method} d={depth}"
            _row(name, pairs, *size, states, arcs, f"{seconds:.1f}", round(megabytes))
            automata[name] = automaton
    return automata


def shipped_automaton(resources: Resources) -> DFA:
    width, finals = len(resources.arrays["roles"]), resources.arrays["finals"]
    dead = len(finals)
    targets = [dead if t == layout.NONE else t for t in resources.arrays["transitions"]]
    targets += [dead] * width
    table = tuple(tuple(targets[n : n + width]) for n in range(0, len(targets), width))
    return DFA(table, frozenset(state for state, final in enumerate(finals) if final))


def shape(phrase: Phrase | int) -> Bracketing:
    """A phrase as the chart parser writes it."""
    if isinstance(phrase, int):
        return phrase
    daughters = tuple(map(shape, phrase.daughters))
    return daughters if len(daughters) > 1 else daughters[0]


def right_branching(members: Sequence[Phrase]) -> Bracketing:
    first, *rest = members
    return (shape(first), right_branching(rest)) if rest else shape(first)


def print_agreement(
    resources: Resources, grammar: Grammar, automata: dict[str, DFA], items: Sequence[Terminals]
) -> list[str]:
    """Returns what is wrong."""
    exact = {item: grammar.parses(item) for item in items}
    grammatical = {item for item in items if exact[item]}
    parses = {item: parse for item in items if (parse := resources.syntax.parse_word(item))}
    accepted = {name: set(filter(dfa.accepts, items)) for name, dfa in automata.items()}
    accepted["bracketer"] = set(parses)
    print(f"The exact parser accepts {len(grammatical):,} of them.\n")
    _row("", "agree %", "extra", "lost")
    faults = []
    for name, found in accepted.items():
        extra, lost = len(found - grammatical), len(grammatical - found)
        agreement = 100 * (1 - (extra + lost) / len(items))
        _row(name, f"{agreement:.2f}", extra, lost)
        if lost and name in automata:
            faults.append(f"{name} loses {lost} grammatical sequences.")
        if name == "shipped" and agreement < LEAST_AGREEMENT:
            faults.append(f"The shipped automaton agrees on less than {LEAST_AGREEMENT}%.")
    right = sum(right_branching(parse.members) in exact[item] for item, parse in parses.items())
    print(f"\n{right:,} of the bracketer's {len(parses):,} trees are among the exact parses.")
    if right < len(parses):
        faults.append("The bracketer builds trees that the grammar does not have.")
    return faults


def _row(name: str, *cells: object) -> None:
    written = (f"{cell:,}" if isinstance(cell, int) else str(cell) for cell in cells)
    print(name.ljust(14) + "".join(cell.rjust(11) for cell in written), flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m scripts.approximation", description=__doc__)
    parser.add_argument("--bundle", type=Path, default=container.SHIPPED)
    parser.add_argument("--depths", type=int, nargs="+", default=[2, 3], help="values of d")
    parser.add_argument("--items", type=int, default=10_000, help="sequences to compare on")
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    if min(*options.depths, options.items) < 1:
        parser.error("--depths and --items must be at least 1.")
    try:
        resources = Resources.open(options.bundle)
    except BundleError as error:
        sys.exit(str(error))
    classes = resources.syntax.classes[: len(resources.arrays["roles"])]
    grammar = ground(layout.load_rules(resources.description), classes)
    historic = sum(production.historic for production in grammar.productions)
    print(
        f"{len(grammar.productions)} rules, {historic} of them h-rules, over "
        f"{len(grammar.by_mother)} categories and {grammar.terminals} morph classes.\n"
    )
    automata = print_figure(grammar, options.depths) | {"shipped": shipped_automaton(resources)}
    items, words = Sequences(resources).sample(options.items, Random(options.seed))
    print(f"\n{len(items):,} distinct sequences from {words:,} prefixed words.")
    if faults := print_agreement(resources, grammar, automata, items):
        sys.exit("\n".join(faults))


if __name__ == "__main__":
    main()

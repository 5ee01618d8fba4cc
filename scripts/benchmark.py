"""Print speed and memory beside the peers, all from Python on one core, and draw the chart."""

from __future__ import annotations

import argparse
import json
import random
import re
import subprocess
import sys
import time
from collections.abc import Callable, Mapping, Sequence
from itertools import product
from pathlib import Path
from statistics import fmean, median
from typing import Any

import spacy

from .benchmarking import systems
from .benchmarking.chart import Point, draw
from .evaluation import gold
from .sources import read

_ROUNDS = 4
_LAPS = 8
# It takes over a hundred times as long as the fastest, so it gets a sample of the words.
_SLOWEST, _SLOW_SAMPLE = "HanTa", 2000
_START = """
import json, time
start = time.perf_counter()
{}
seconds = time.perf_counter() - start
status = dict(line.split(":") for line in open("/proc/self/status"))
megabytes = [int(status[name].split()[0]) / 1000 for name in ("VmRSS", "RssFile")]
print(json.dumps([seconds, *megabytes]))
"""
_FIRST_RESULT = {
    "dekomp": "from spacy_dekomp import Analyzer; Analyzer.load().split('Kinderbuchverlage')",
    "HanTa": "from HanTa.HanoverTagger import HanoverTagger\n"
    "HanoverTagger('morphmodel_ger.pgz').analyze('Kinderbuchverlage', taglevel=3)",
}


def seconds(call: Callable[[Any], object], items: Sequence[Any]) -> float:
    start = time.process_time()
    for item in items:
        call(item)
    return time.process_time() - start


def race(calls: Mapping[str, Callable[[Any], object]], items: Sequence[Any]) -> dict[str, float]:
    """Seconds for all items. Taking turns on each lap spreads any noise over all calls."""
    best: dict[tuple[str, int], float] = {}
    for _, lap, name in product(range(_ROUNDS), range(_LAPS), calls):
        taken = seconds(calls[name], items[lap::_LAPS])
        best[name, lap] = min(taken, best.get((name, lap), taken))
    return {name: sum(best[name, lap] for lap in range(_LAPS)) for name in calls}


def words(folder: Path, paragraphs: Sequence[str], chart: Path) -> None:
    compounds, simple = gold.read(folder, "compounds"), gold.read(folder, "non_compounds")
    found = {word for text in paragraphs for word in re.findall(r"[^\W\d_]+", text)}
    distinct = sorted(found.union(word for word, _, _ in compounds))
    random.Random(0).shuffle(distinct)
    contenders = systems.dekomp() | systems.peers()
    fast = {name: system.call for name, system in contenders.items() if name != _SLOWEST}
    times = {name: total / len(distinct) for name, total in race(fast, distinct).items()}
    sample = distinct[:_SLOW_SAMPLE]
    times[_SLOWEST] = race({_SLOWEST: contenders[_SLOWEST].call}, sample)[_SLOWEST] / len(sample)
    print(f"{len(distinct)} distinct words, no cache")
    points = {}
    for name, system in contenders.items():
        right = (h.lower() in map(str.lower, system.heads(w)) for w, _, h in compounds)
        wrong = (bool(system.heads(word)) for word in simple)
        point = points[name] = Point(1 / times[name], 100 * fmean(right), 100 * fmean(wrong))
        print(
            f"  {name:<32}{1e6 * times[name]:8.1f} µs a word"
            f"   head {point.head:.1f}   false splits {point.false_splits:.1f}"
        )
    draw({name: point for name, point in points.items() if "," not in name}, chart)


def pipeline(paragraphs: Sequence[str]) -> None:
    texts = random.Random(0).sample(list(paragraphs), len(paragraphs) // 4)
    alone, nlp = spacy.blank("de"), spacy.blank("de")
    nlp.add_pipe("dekomp")

    def with_parts(text: str) -> object:
        return [token._.compound_parts for token in nlp(text)]

    cold = seconds(alone, texts), seconds(nlp, texts)
    bare, warm = race({"alone": alone, "dekomp": nlp}, texts).values()
    parts = min(seconds(with_parts, texts) for _ in range(2))
    tokens = sum(len(alone(text)) for text in texts)
    print(f"{tokens} tokens of running text; the tokenizer takes {1e6 * bare / tokens:.2f} µs each")
    print(f"  with dekomp, warm {warm / bare:.2f}x   cold {cold[1] / cold[0]:.2f}x", end="")
    print(f"   warm with all parts read {parts / bare:.2f}x")
    some = texts[: len(texts) // 10]
    joined = " ".join(some)[:90_000]
    for name, once, tenfold in (
        ("text", some, some * 10),
        ("Doc", [joined], [" ".join([joined] * 10)]),
    ):
        small, large = (min(seconds(nlp, each) for _ in range(_ROUNDS)) for each in (once, tenfold))
        print(f"  ten times the {name} takes {large / small:.1f} times as long")


def start_up() -> None:
    print("From import to the first result, in a new process")
    for name, code in _FIRST_RESULT.items():
        command = [sys.executable, "-c", _START.format(code)]
        runs = [json.loads(subprocess.check_output(command)) for _ in range(_ROUNDS)]
        elapsed, resident, shared = map(median, zip(*runs, strict=True))
        print(
            f"  {name:<8}{1000 * elapsed:6.0f} ms   {resident:.0f} MB resident, {shared:.0f} shared"
        )


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m scripts.benchmark", description=__doc__)
    parser.add_argument("folder", type=Path, help="holds compounds.tsv and non_compounds.tsv")
    parser.add_argument("chart", type=Path, help="the picture to write")
    options = parser.parse_args()
    paragraphs = [*read("fortunes"), *read("manpages")]
    words(options.folder, paragraphs, options.chart)
    pipeline(paragraphs)
    start_up()


if __name__ == "__main__":
    main()

"""Print speed and memory beside the peers, all from Python on one core, and draw the chart."""

from __future__ import annotations

import argparse
import json
import random
import re
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path
from statistics import fmean, median

from spacy_dekomp import Analyzer

from .benchmarking import memory, systems, text, user_lexicon
from .benchmarking.chart import Point, draw
from .benchmarking.timing import ROUNDS, race
from .evaluation import gold
from .sources import read

_SECTIONS = ("peers", "words", "text", "lexicon", "memory", "start")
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


def peers(folder: Path, chart: Path) -> None:
    compounds, simple = gold.read(folder, "compounds"), gold.read(folder, "non_compounds")
    distinct = distinct_words([*paragraphs(), *(word for word, _, _ in compounds)])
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


def words(lists: dict[str, list[str]]) -> None:
    import charsplit_fst

    analyzer = Analyzer.load(cache_size=0)
    calls = {
        "charsplit-fst": charsplit_fst.Splitter().split_compound,
        "split": analyzer.split,
        "best tree as a string": lambda word: str(analyzer.analyze(word)[0].tree),
    }
    for kind, listed in lists.items():
        peer, *ours = race(calls, listed, 3 * ROUNDS).items()
        print(f"{len(listed)} {kind} words, no cache, against {peer[0]}")
        for name, taken in ours:
            print(f"  {name:<32}{taken / peer[1]:.2f}x{1e6 * taken / len(listed):8.1f} µs a word")


def paragraphs() -> list[str]:
    return [*read("fortunes"), *read("manpages")]


def sentences(folder: Path) -> list[str]:
    """News if the folder has some, else as many paragraphs of other text."""
    if not (folder / "news.tsv").exists():
        return random.Random(0).sample(paragraphs(), 2000)
    return [" ".join(form for form, _ in sentence) for sentence in gold.read(folder, "news")]


def word_lists(folder: Path) -> dict[str, list[str]]:
    lists = {"distinct": distinct_words(sentences(folder))}
    for name in ("everyday", "specialist"):
        if (folder / f"{name}.tsv").exists():
            lists[name] = [marked.word for marked in gold.read(folder, name)]
    return lists


def distinct_words(texts: Sequence[str]) -> list[str]:
    distinct = sorted({word for each in texts for word in re.findall(r"[^\W\d_]+", each)})
    random.Random(0).shuffle(distinct)
    return distinct


def start_up() -> None:
    print("From import to the first result, in a new process")
    for name, code in _FIRST_RESULT.items():
        command = [sys.executable, "-c", _START.format(code)]
        runs = [json.loads(subprocess.check_output(command)) for _ in range(ROUNDS)]
        elapsed, resident, shared = map(median, zip(*runs, strict=True))
        print(
            f"  {name:<8}{1000 * elapsed:6.0f} ms   {resident:.0f} MB resident, {shared:.0f} shared"
        )


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m scripts.benchmark", description=__doc__)
    parser.add_argument("folder", type=Path, help="holds gold files, as for scripts.evaluate")
    parser.add_argument("chart", type=Path, help="the picture to write")
    parser.add_argument("--only", choices=_SECTIONS, nargs="+", default=_SECTIONS)
    options = parser.parse_args()
    folder = options.folder
    sections = {
        "peers": lambda: peers(folder, options.chart),
        "words": lambda: words(word_lists(folder)),
        "text": lambda: text.report(sentences(folder)),
        "lexicon": lambda: user_lexicon.report(word_lists(folder)["distinct"]),
        "memory": memory.report,
        "start": start_up,
    }
    for name in options.only:
        sections[name]()


if __name__ == "__main__":
    main()

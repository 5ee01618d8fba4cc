"""Times calls beside each other, by the process's CPU time."""

from __future__ import annotations

import json
import subprocess
import sys
import time
from collections.abc import Callable, Mapping, Sequence
from itertools import product
from typing import Any

ROUNDS = 4
_LAPS = 8
Calls = Mapping[str, Callable[[Any], object]]


def seconds(call: Callable[[Any], object], items: Sequence[Any]) -> float:
    start = time.process_time()
    for item in items:
        call(item)
    return time.process_time() - start


def in_turns(calls: Calls, items: Sequence[Any]) -> dict[str, list[float]]:
    """The seconds of each lap of one pass. Taking turns spreads any noise over all calls."""
    size = -(-len(items) // _LAPS)
    laps: dict[str, list[float]] = {name: [] for name in calls}
    for start, name in product(range(0, len(items), size), calls):
        laps[name].append(seconds(calls[name], items[start : start + size]))
    return laps


def race(calls: Calls, items: Sequence[Any], rounds: int = ROUNDS) -> dict[str, float]:
    """Seconds for all items, with each lap at its best."""
    passes = [in_turns(calls, items) for _ in range(rounds)]
    return {
        name: sum(map(min, zip(*(each[name] for each in passes), strict=True))) for name in calls
    }


def in_new_process(function: Callable[..., object], *arguments: object) -> Any:
    """The arguments and the result must be plain values."""
    code = (
        f"import json, sys; from {function.__module__} import {function.__name__} as call; "
        "print(json.dumps(call(*json.load(sys.stdin))))"
    )
    given = json.dumps(arguments).encode()
    return json.loads(subprocess.check_output([sys.executable, "-c", code], input=given))

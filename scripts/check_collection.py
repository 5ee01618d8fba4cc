"""Fail if pytest collects no test from a test file, as in a folder whose name it skips."""

from __future__ import annotations

import subprocess
import sys
from pathlib import Path


def uncollected(root: Path) -> list[str]:
    command = [sys.executable, "-m", "pytest", "--collect-only", "--quiet"]
    listing = subprocess.run(command, cwd=root, capture_output=True, encoding="utf-8").stdout
    collected = {line.partition("::")[0] for line in listing.splitlines() if "::" in line}
    files = {
        path.relative_to(root).as_posix()
        for path in (root / "tests").rglob("*.py")
        if path.name.startswith("test_") or "\ndef test_" in "\n" + path.read_text("utf-8")
    }
    return sorted(files - collected)


if __name__ == "__main__":
    if missing := uncollected(Path()):
        sys.exit(f"pytest collects no test from: {', '.join(missing)}")

"""Every example in the README and the manual runs. `examples.py` has the rules."""

import os
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest

from tests.examples import BLOCK
from tests.outside import SPARK_ENVIRONMENT, require, require_gensim, require_spark

ROOT = Path(__file__).parents[1]


def code_of(page):
    blocks = BLOCK.finditer(page.read_text(encoding="utf-8"))
    return "".join(block[4] for block in blocks if block[2] in ("python", "console"))


PAGES = [page for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))] if code_of(page)]


def run_examples(page, folder):
    require(shutil.which("bash"), "bash")
    shutil.copytree(ROOT / "configs", folder / "configs")
    path = os.pathsep.join([sysconfig.get_path("scripts"), os.environ["PATH"]])
    return subprocess.run(
        [sys.executable, "-P", ROOT / "tests" / "examples.py", page],
        cwd=folder,
        env={**os.environ, **SPARK_ENVIRONMENT, "PATH": path},
        capture_output=True,
        encoding="utf-8",
    )


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_examples_of_a_page_run(page, tmp_path):
    if "pyspark" in code_of(page):
        require_spark()
    if "gensim" in code_of(page):
        require_gensim()
    result = run_examples(page, tmp_path)
    assert result.returncode == 0, result.stderr


@pytest.mark.parametrize(
    ("example", "complaint"),
    [
        ("```python\n1 / 0\n```", "ZeroDivisionError"),
        ("```python\n'ä' * 2  # 'ä'\n```", "line 2 gives 'ää', not 'ä'"),
        ("```python\nprint([1])\n# [2]\n```", "gives [1], not [2]"),
        ("```console\n$ echo a\nb\n```", "printed:\na"),
        ("- item\n  ```console\n  $ true\n  $ false\n  ```", "ended with 1"),
    ],
)
def test_a_wrong_example_is_caught(example, complaint, tmp_path):
    page = tmp_path / "page.md"
    page.write_text(example + "\n", encoding="utf-8")
    result = run_examples(page, tmp_path)
    assert result.returncode == 1
    assert complaint in result.stderr

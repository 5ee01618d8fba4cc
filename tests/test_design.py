"""What docs/development.md says of the source as a whole."""

import re
import sys
import tomllib
from collections import Counter
from importlib.metadata import packages_distributions
from pathlib import Path

import pytest

from spacy_dekomp.bundle import declarations, layout

PACKAGE = Path(__file__).parents[1] / "spacy_dekomp"
SOURCES = [path for path in sorted(PACKAGE.rglob("*")) if path.suffix in (".py", ".pyx", ".pxd")]
# Each may import from those before it.
LAYERS = ["inputs", "automata", "structure", "grammar", "bundle", "morphology", "compiler"]
LAYERS += ["analysis", "context", "userlex", "pipeline", "integrations", "cli"]


def text_of(path):
    return path.read_text(encoding="utf-8")


def test_no_two_classes_have_one_name():
    defined = {
        (path.with_suffix(""), name)
        for path in [*SOURCES, *(PACKAGE.parent / "scripts").rglob("*.py")]
        for name in re.findall(r"^(?:cp?def )?(?:class|struct|enum) (\w+)", text_of(path), re.M)
    }
    counts = Counter(name for _, name in defined)
    assert len(counts) > 100
    assert [name for name, count in counts.items() if count > 1] == []


@pytest.mark.parametrize("layer", LAYERS)
def test_imports_point_one_way(layer):
    later = LAYERS[LAYERS.index(layer) + 1 :]
    if LAYERS.index(layer) < LAYERS.index("pipeline"):
        later.append("spacy")
    # The public Analyzer stands on top, and one module is there for old pickles.
    tops = (PACKAGE / "analysis" / "analyzer.py", PACKAGE / "analysis" / "user_lexicon.py")
    paths = [path for path in SOURCES if path.is_relative_to(PACKAGE / layer) and path not in tops]
    pattern = rf"^ *(?:from|import) (?:\.\.+)?({'|'.join(later or ['-'])})\b"
    assert paths
    assert [path.name for path in paths if re.search(pattern, text_of(path), re.M)] == []


def test_the_kernel_gets_its_constants_from_the_layout(tmp_path, monkeypatch):
    monkeypatch.setattr(layout, "LONGEST_WORD", 77)
    declarations.write(tmp_path)
    declared = dict(re.findall(r"(\w+) = (\d+)", text_of(tmp_path / "layout.pxd")))
    assert declared["LONGEST_WORD"] == "77"
    assert declared["FACT_POS"] == str(layout.Facts._fields.index("pos"))
    compiled = "".join(text_of(path) for path in SOURCES if path.suffix != ".py")
    assert declared.keys().isdisjoint(re.findall(r"^ +([A-Z_]+) = ", compiled, re.M))


def test_all_that_is_imported_is_declared():
    project = tomllib.loads(text_of(PACKAGE.parent / "pyproject.toml"))["project"]
    extras = project["optional-dependencies"]

    def undeclared(paths, requirements):
        imports = re.compile(r"^ *(?:import (\w+)|from (\w+)[\w.]* import)", re.M)
        names = {one or other for path in paths for one, other in imports.findall(text_of(path))}
        declared = {re.match(r"[\w-]+", each)[0].lower() for each in requirements}
        homes = packages_distributions()
        return {
            name
            for name in names - sys.stdlib_module_names - {"spacy_dekomp", "scripts", "tests"}
            if name in homes and declared.isdisjoint(map(str.lower, homes[name]))
        }

    # PySpark's own extra brings Arrow.
    runtime = [*project["dependencies"], *extras["spark"], "pyarrow", *extras["xlsx"]]
    assert undeclared(SOURCES, runtime) == set()
    scripts = list((PACKAGE.parent / "scripts").rglob("*.py"))
    assert undeclared(scripts, runtime + sum(extras.values(), [])) == set()

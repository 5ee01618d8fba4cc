"""A copy of the assets whose lexicon has only the words that could be part of some given ones."""

from __future__ import annotations

import re
import shutil
from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from pathlib import Path

from spacy_dekomp.compiler.lexemes import TABLES
from spacy_dekomp.grammar.lexicon import IMPORTED, LIKE_BASE
from spacy_dekomp.grammar.statements import read_lines, read_table

_MARKS = re.compile(r"[|+]")
# No stem or form changes more letters than these at the end of a lemma.
_CHANGED, _CHANGED_IN_VERBS = 4, 7
_LONG_LISTS = (*IMPORTED, "curated/classes")


def fold(text: str) -> str:
    """Without the differences that an umlaut or another spelling makes."""
    text = text.casefold().replace("ä", "a").replace("ö", "o").replace("ü", "u")
    return re.sub(r"(?<=[aou])e+|(.)(?=\1)", "", text)


def lemma_of(name: str) -> str:
    return _MARKS.sub("", name.rpartition("=")[2].rpartition("/")[0])


class Excerpt:
    def __init__(self, assets: Path, words: Iterable[str]) -> None:
        self._assets = assets
        self._lexicon = assets / "lexicon"
        self._casefolded = " ".join(words).casefold()
        self.text = fold(self._casefolded)
        fields = sorted((self._lexicon / "curated" / "vocabulary").glob("*.tsv"))
        names = [*_LONG_LISTS, *(f"curated/vocabulary/{path.stem}" for path in fields)]
        self._lines = {name: self._read(name) for name in names}
        self.structures = dict(line.split("\t") for line in self._read("structures") if line)
        self.lemmas = {
            _MARKS.sub("", line.partition("\t")[0])
            for lines in self._lines.values()
            for line in lines
            if line and self._may_occur(line)
        }
        self.lemmas |= {lemma_of(name) for name in self._irregular()}
        self._add_members()

    def write(self, target: Path) -> None:
        """Lines that are left out stay as empty ones, so that an error names the right line."""
        for folder in ("grammar", "weights", "lexicon/curated", "lexicon/reviewed"):
            shutil.copytree(self._assets / folder, target / folder)
        if (labels := self._assets / "labels" / "specialist").exists():
            shutil.copytree(labels, target / "labels" / "specialist")

        def rewrite(name: str, kept: Callable[[list[str]], list[str] | None]) -> None:
            lines = self._lines.get(name) or self._read(name)
            rows = (line and kept(line.split("\t")) for line in lines)
            text = "".join("\t".join(row or ()) + "\n" for row in rows)
            (target / "lexicon" / f"{name}.tsv").write_text(text, encoding="utf-8")

        for name in self._lines:
            rewrite(name, lambda row: row if _MARKS.sub("", row[0]) in self.lemmas else None)
        rewrite("frequencies", lambda row: row)
        rewrite("attested", lambda row: _some(row, 1, self._may_be_constituent))
        rewrite("reviewed/structures", lambda row: row if self._has(row[0]) else None)
        rewrite("reviewed/families", lambda row: _some(row, 2, lambda h: self._has_pair(row[0], h)))
        for table in TABLES:
            rewrite(f"curated/{table}", lambda row: _some(row, 1, self._has))

    def _read(self, name: str) -> list[str]:
        lines: list[str] = []
        for place, line in read_lines(self._lexicon / f"{name}.tsv"):
            lines += [*[""] * (place.line - 1 - len(lines)), line]
        return lines

    def _may_occur(self, line: str) -> bool:
        marked, _, types = line.partition("\t")
        if marked[0].lower() not in self.text and fold(marked[0]) not in self.text:
            return False
        *front, last = _MARKS.split(marked)
        changed = _CHANGED_IN_VERBS if types.startswith("weak") else _CHANGED
        # Of a strong verb, only the first letter is sure.
        kept = 1 if types.startswith((LIKE_BASE, "strong")) else max(2, len(last) - changed)
        return all(fold(piece) in self.text for piece in (last[:kept], *front))

    def _irregular(self) -> Iterator[str]:
        for _, (name, _, stems) in read_table(self._lexicon / "curated" / "stems.tsv", 3):
            if any(fold(stem) in self.text for stem in stems.split()):
                yield name

    def _add_members(self) -> None:
        """With each word come those that any of its structures names, and a participle's verb."""
        members: dict[str, list[str]] = {}
        rows = [row for _, row in read_table(self._lexicon / "reviewed" / "structures.tsv", 2)]
        rows += [row[1:] for _, row in read_table(self._lexicon / "curated" / "lexemes.tsv", 3, 1)]
        for name, written in rows:
            members.setdefault(lemma_of(name), []).append(written)
        for _, (surface, modifier, heads) in read_table(
            self._lexicon / "reviewed" / "families.tsv", 3
        ):
            for head in heads.split():
                members.setdefault(_joined(surface, head), []).append(f"{modifier} {head}/")
        verbs = self._verbs_of_participles()
        pending = list(self.lemmas)
        for lemma in pending:
            named = [*map(lemma_of, " ".join(members.get(lemma, ())).split()), *verbs(lemma)]
            pending += (new := sorted(set(named) - self.lemmas))
            self.lemmas.update(new)

    def _verbs_of_participles(self) -> Callable[[str], list[str]]:
        """A participle has no row, so all verbs that start like it stand in."""
        by_start: dict[str, list[str]] = {}
        for line in chain(
            *(v for n, v in self._lines.items() if n.startswith(("verbs", "curated")))
        ):
            marked, _, types = line.partition("\t")
            if types.startswith(("weak", LIKE_BASE)):
                *front, last = _MARKS.split(marked)
                start = "".join(front) + (last[0] if types.startswith(LIKE_BASE) else last[:-2])
                by_start.setdefault(start, []).append("".join([*front, last]))

        def verbs(lemma: str) -> list[str]:
            if not (lemma.islower() and lemma.endswith(("t", "n", "d"))):
                return []
            bare = {lemma[: m.start()] + lemma[m.end() :] for m in re.finditer("ge", lemma)}
            starts = (form[:n] for form in (lemma, *bare) for n in range(1, len(form)))
            return [verb for start in starts for verb in by_start.get(start, ())]

        return verbs

    def _may_be_constituent(self, lemma: str) -> bool:
        return lemma[:-_CHANGED] in self._casefolded

    def _has(self, name: str) -> bool:
        return lemma_of(name) in self.lemmas

    def _has_pair(self, surface: str, head: str) -> bool:
        return _joined(surface, head) in self.lemmas


def _joined(surface: str, head: str) -> str:
    return (surface.capitalize() if head[0].isupper() else surface) + head.lower()


def _some(row: list[str], column: int, kept: Callable[[str], bool]) -> list[str] | None:
    """The row with those words of one column that are kept; None if none is."""
    names = " ".join(filter(kept, row[column].split())) if len(row) > column else ""
    return [*row[:column], names, *row[column + 1 :]] if names else None

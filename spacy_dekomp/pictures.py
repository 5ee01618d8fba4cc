"""Word trees as SVG and HTML."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from html import escape
from typing import TYPE_CHECKING

from .analysis.values import Analysis, Tree
from .errors import DekompError

if TYPE_CHECKING:
    from spacy.tokens import Doc, Span, Token

# Labels are monospaced because their width must be known without a font at hand.
_FONT = "'DejaVu Sans Mono', Menlo, Consolas, monospace"
_FONT_SIZE = 14
_LETTER_WIDTH = 0.61 * _FONT_SIZE
_PADDING = 8
_BOX_HEIGHT = 26
_GAP = 10
_LEVEL_HEIGHT = 54
_CAPTION_HEIGHT = 30
_MARGIN = 12
_INK, _FAINT_INK = "#1f2933", "#616e7c"
_STEM_FILL, _AFFIX_FILL, _BRANCH_FILL = "#d6e9fb", "#fdebc8", "#f5f7fa"
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


class Picture(str):
    """Markup that a notebook shows as a picture."""

    def _repr_html_(self) -> str:
        return str(self)


def render(words: Analysis | Token | Span | Doc, *, format: str = "svg") -> Picture:
    """Draw the tree of each word: as one SVG image, or as HTML in which the trees wrap."""
    if format not in ("svg", "html"):
        raise DekompError(f"Unknown format {format!r}. Use 'svg' or 'html'.")
    analyses = _analyses(words)
    if format == "svg":
        return Picture(_svg(analyses))
    images = "\n".join(_svg([analysis]) for analysis in analyses)
    style = "display:flex;flex-wrap:wrap;align-items:flex-start;gap:8px"
    return Picture(f'<div lang="de" style="{style}">\n{images}\n</div>')


def _analyses(words: Analysis | Token | Span | Doc) -> list[Analysis]:
    if isinstance(words, Analysis):
        return [words]
    from spacy.tokens import Doc, Span, Token

    if isinstance(words, Token):
        tokens = [words]
    elif isinstance(words, Doc | Span):
        tokens = [token for token in words if not (token.is_punct or token.is_space)]
    else:
        raise TypeError(
            f"Expected an Analysis, Token, Span or Doc, not {type(words).__name__}. "
            "For a word, pass analyzer.analyze(word)[0]."
        )
    if not Token.has_extension("dekomp"):
        raise DekompError("The text has no analyses. Add the component: nlp.add_pipe('dekomp').")
    return [token._.dekomp for token in tokens]


@dataclass
class _Box:
    """A node and the room for all below it. Distances are from the left edge of that room."""

    tree: Tree
    width: float
    centre: float
    room: float
    levels: int
    children: list[tuple[float, _Box]]


def _lay_out(tree: Tree) -> _Box:
    width = _text_width(f"{tree.lemma} {tree.category}".strip()) + 2 * _PADDING
    if not tree.children:
        return _Box(tree, width, width / 2, width, 1, [])
    children, right = [], -float(_GAP)
    for child in map(_lay_out, tree.children):
        children.append((right + _GAP, child))
        right += _GAP + child.room
    centres = [left + child.centre for left, child in children]
    centre = (centres[0] + centres[-1]) / 2
    overhang = max(0.0, width / 2 - centre)
    return _Box(
        tree,
        width,
        centre + overhang,
        max(right, centre + width / 2) + overhang,
        1 + max(child.levels for _, child in children),
        [(left + overhang, child) for left, child in children],
    )


def _text_width(text: str) -> float:
    # Wide characters come from another font, so they get more than their two cells.
    cells = (2.2 if unicodedata.east_asian_width(char) in "WF" else 1 for char in text)
    return sum(cells) * _LETTER_WIDTH


def _svg(analyses: Iterable[Analysis]) -> str:
    shapes, descriptions = [], []
    width, top = 0.0, _MARGIN
    for analysis in analyses:
        box = _lay_out(analysis.tree)
        caption = _segmented(analysis)
        room = max(box.room, _text_width(caption))
        left = _MARGIN + (room - box.room) / 2
        half = _text_width(caption) / 2
        centre = min(max(left + box.centre, _MARGIN + half), _MARGIN + room - half)
        shapes.append(_text(centre, top + _FONT_SIZE, _markup(caption), ' font-weight="bold"'))
        shapes += _draw(box, left, top + _CAPTION_HEIGHT)
        descriptions.append(f"{analysis.text}: {analysis.tree}")
        width = max(width, room)
        top += _CAPTION_HEIGHT + (box.levels - 1) * _LEVEL_HEIGHT + _BOX_HEIGHT + 2 * _MARGIN
    width, height = round(width) + 2 * _MARGIN, top - _MARGIN
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" role="img" width="{width}" height="{height}"'
            f' viewBox="0 0 {width} {height}" style="max-width:100%;height:auto"'
            f' font-family="{_FONT}" font-size="{_FONT_SIZE}" text-anchor="middle" fill="{_INK}">',
            f"<title>{_markup('; '.join(descriptions))}</title>",
            '<rect width="100%" height="100%" rx="6" fill="#fff"/>',
            *shapes,
            "</svg>",
        ]
    )


def _segmented(analysis: Analysis) -> str:
    """The word as written with a dot between morphs, since the tree shows only lemmas."""
    text = analysis.text
    starts = {morph.span[0] for morph in analysis.morphs}
    return "".join(
        "·" + char if at in starts and text[:at][-1:].isalnum() else char
        for at, char in enumerate(text)
    )


def _draw(box: _Box, left: float, top: float) -> Iterator[str]:
    tree, centre = box.tree, left + box.centre
    for offset, child in box.children:
        yield (
            f'<line x1="{centre:.1f}" y1="{top + _BOX_HEIGHT}"'
            f' x2="{left + offset + child.centre:.1f}" y2="{top + _LEVEL_HEIGHT}"'
            f' stroke="{_FAINT_INK}"' + ' stroke-dasharray="3 3"' * tree.opaque + "/>"
        )
        yield from _draw(child, left + offset, top + _LEVEL_HEIGHT)
    fill = _BRANCH_FILL if tree.children else _STEM_FILL if tree.category else _AFFIX_FILL
    yield (
        f'<rect x="{centre - box.width / 2:.1f}" y="{top}" width="{box.width:.1f}"'
        f' height="{_BOX_HEIGHT}" rx="5" fill="{fill}" stroke="#9aa5b1"/>'
    )
    label = _markup(tree.lemma)
    if tree.category:
        label += f' <tspan fill="{_FAINT_INK}" font-size="80%">{_markup(tree.category)}</tspan>'
    yield _text(centre, top + (_BOX_HEIGHT + 0.7 * _FONT_SIZE) / 2, label)


def _text(centre: float, baseline: float, markup: str, attributes: str = "") -> str:
    return f'<text x="{centre:.1f}" y="{baseline:.1f}"{attributes}>{markup}</text>'


def _markup(text: str) -> str:
    """ASCII only, so that the picture survives a file or a page in any encoding."""
    return escape(_NOT_IN_XML.sub("\ufffd", text)).encode("ascii", "xmlcharrefreplace").decode()

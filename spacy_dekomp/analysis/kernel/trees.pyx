"""Builds a word's tree, and opens each listed word in it down to its stems."""

cimport cython
from layout cimport LONGEST_WORD, OPAQUE, SETTLED, SILENT

from .cuts cimport Cutter
from .lexicon cimport Lexeme, PathPiece
from .nodes cimport cased, named

from ..values import Tree


@cython.final
@cython.no_gc
@cython.freelist(16)
cdef class Leaf:
    """A morph of the tree with the letters that follow its stem."""


@cython.final
@cython.no_gc
cdef class TreeBuilder:
    def __cinit__(self, syntax, Cutter cutter not None, str text not None):
        self.syntax, self.cutter, self.text, self.leaves = syntax, cutter, text, []

    cdef opened(self, Lexeme lexeme, Py_ssize_t start, Py_ssize_t end):
        self.visits += 1
        if self.visits > 4 * LONGEST_WORD:
            raise ValueError("a word is made from itself")
        cdef tuple pieces = lexeme.pieces()
        cdef PathPiece piece
        parse = None
        if pieces:
            parse = self.syntax.parse_word(tuple([piece.morph_class for piece in pieces]))
        if parse is None:
            return self.closed(lexeme, start, end)
        cdef list bounds = [start, *[start + piece.end for piece in pieces]]
        cdef Py_ssize_t infix = self.infix(lexeme, start, end), cut = start + lexeme.particle, bound
        if infix and cut in bounds:
            self.add_leaf(None, "infix", cut, cut + infix)
            bounds = [bound + infix if bound >= cut else bound for bound in bounds]
        bounds = [min(bound, end) for bound in bounds]
        bounds[-1] = end
        members = self.members(pieces, bounds, parse)
        if lexeme.flags & SETTLED:
            tree = self.cutter.join(self.text, members)
        else:
            tree = self.cutter.rejoin(self.text, members)
        cdef bint opaque = lexeme.flags & OPAQUE
        fields = (tree.kind, tree.category, lexeme.lemma, (start, end), tree.children, opaque)
        return named(Tree, fields)

    cdef closed(self, Lexeme lexeme, Py_ssize_t start, Py_ssize_t end):
        cdef str kind, label
        kind, label = <tuple>self.syntax.leaf_labels[lexeme.morph_class]
        if kind != "stem":
            self.add_leaf(lexeme, kind, start, end)
            label = lexeme.label.replace("?", self.text[start:end])
            return named(Tree, (kind, "", label, (start, end), (), False))
        cdef Py_ssize_t infix = 0 if lexeme.particle else self.infix(lexeme, start, end)
        if infix:
            self.add_leaf(None, "infix", start, start + infix)
        self.add_leaf(lexeme, kind, start + infix, end)
        if label == "X" or lexeme.pos == "X" and not lexeme.label:
            label = lexeme.pos
        return named(Tree, (kind, label, lexeme.lemma, (start, end), (), False))

    cdef list members(self, tuple pieces, list bounds, parse):
        return [self.phrase(member, pieces, bounds) for member in parse.members]

    cdef phrase(self, phrase, tuple pieces, list bounds):
        cdef Py_ssize_t position
        if isinstance(phrase, int):
            position = phrase
            lexeme = (<PathPiece>pieces[position]).lexeme
            return self.opened(lexeme, bounds[position], bounds[position + 1])
        cdef tuple daughters = phrase.daughters
        first, last = daughters[0], daughters[-1]
        if len(daughters) == 1 and isinstance(first, int):
            return self.phrase(first, pieces, bounds)
        cdef tuple children = tuple([self.phrase(each, pieces, bounds) for each in daughters])
        category = self.syntax.category(phrase.sign)
        cdef Py_ssize_t start = children[0].span[0], end = children[-1].span[1]
        cdef str lemma, kind = "derivation", stem = self.text[start : children[-1].span[0]]
        cdef Lexeme suffix
        if len(children) == 1:
            kind, lemma = "covert", self.text[start:end] + category.citation
        elif isinstance(last, int):
            suffix = (<PathPiece>pieces[last]).lexeme
            lemma = stem + suffix.lemma
            if suffix.flags & SILENT:
                same = children[0].category == category.name
                children = children[0].children if same else children[:1]
        else:
            lemma = stem + children[-1].lemma.lower()
            kind = kind if isinstance(first, int) else "compound"
            if self.syntax.category(last.sign).half:
                children = children[:1] + children[1].children
        lemma = cased(category, lemma)
        return named(Tree, (kind, category.name, lemma, (start, end), children, False))

    cdef Py_ssize_t infix(self, Lexeme lexeme, Py_ssize_t start, Py_ssize_t end) except -1:
        """The length of the augment or marker in this use of a verb."""
        if lexeme.pos not in self.syntax.verbal:
            return 0
        # An infix is shorter than this, so it would show.
        if self.text.startswith(lexeme.lemma[: lexeme.particle + 3].lower(), start):
            return 0
        for edit in lexeme.edits():
            if edit.infix:
                form = edit.apply(lexeme.lemma, lexeme.particle)
                if self.text.startswith(form[: len(form) - edit.ending], start, end):
                    return len(edit.infix)
        return 0

    cdef int add_leaf(self, Lexeme lexeme, str kind, Py_ssize_t start, Py_ssize_t end) except -1:
        """They are kept in the order of the text."""
        cdef Leaf leaf = Leaf.__new__(Leaf)
        cdef Py_ssize_t place = len(self.leaves)
        leaf.lexeme, leaf.kind, leaf.start, leaf.end = lexeme, kind, start, end
        while place and (<Leaf>self.leaves[place - 1]).start > start:
            place -= 1
        if start < end:
            self.leaves.insert(place, leaf)
        return 0

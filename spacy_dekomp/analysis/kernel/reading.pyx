"""A path through the automata, read as a word of plain letters."""

cimport cython
from layout cimport SEPARABLE

from .cuts cimport Cutter
from .lexicon cimport Lexeme, MorphPath, PathPiece, parts_of_pieces
from .morphs cimport morphs_of
from .nodes cimport cased, named
from .query cimport NO_LETTER, Alphabet, code_of
from .trees cimport TreeBuilder

from functools import partial

from ..values import Stretch, Tree, moved


@cython.final
cdef class Reader:
    def __cinit__(self, syntax, Cutter cutter not None):
        self.syntax, self.cutter = syntax, cutter

    cpdef list read(self, list paths):
        """Without those that the approximation accepts and the grammar does not."""
        cdef list readings = []
        cdef PathReading reading
        for path in paths:
            reading = new_reading(self, path)
            if reading.parse is not None or len(reading.path.pieces) == 1:
                readings.append(reading)
        return readings


@cython.final
@cython.no_gc
@cython.freelist(8)
cdef class PathReading:
    def __init__(self):
        raise TypeError("Readings come from a Reader.")

    cdef int follow(self, Reader reader, MorphPath path) except -1:
        cdef PathPiece piece
        if path is None or path.query is None or not path.pieces:
            raise ValueError("The path is empty.")
        for piece in path.pieces:
            if piece.lexeme is None:
                raise ValueError("A piece of the path has no lexeme.")
        self.reader, self.path, self.score = reader, path, -path.cost / 100.0
        self.text, self.head = path.query.respelt(path.spelling), piece.lexeme
        self.lemma, self.pos, self.source = self.head.lemma, self.head.pos, self.head.source
        if len(path.pieces) == 1:
            return 0
        classes = tuple([piece.morph_class for piece in path.pieces])
        syntax = reader.syntax
        parse = syntax.parse_modifier if path.query.is_modifier else syntax.parse_word
        self.parse = parse(classes)
        if self.parse is None:
            return 0
        category = syntax.category(self.parse.members[-1].sign)
        piece = path.pieces[-2]
        self.lemma = cased(category, self.text[: piece.end] + self.lemma.lower())
        self.pos = category.pos[0] if category.pos else self.pos
        self.source = "composed"
        for piece in path.pieces:
            if piece.lexeme.source != "lexicon" and self.source != "guessed":
                self.source = piece.lexeme.source
        return 0

    def both_senses(self):
        """For a listed word with a meaning of its own: the composed reading, and that one."""
        cdef PathReading composed = new_reading(self.reader, self.path)
        cdef PathReading own = new_reading(self.reader, self.path)
        composed.source, own.is_lexicalised = "composed", True
        return [composed, own]

    @property
    def is_compound(self):
        """Whether the search, not the lexicon, made it of several members."""
        return self.parse is not None and len(self.parse.members) > 1

    @property
    def particle(self):
        """The letters of a verb that can be separated."""
        return self.particle_length()

    def part_lemmas(self):
        return [(<tuple>part)[0] for part in self.part_starts()]

    def parts(self):
        cdef list parts = self.part_starts()[:]
        cdef Py_ssize_t index, end = len(self.path.query.text)
        for index in range(len(parts) - 1, -1, -1):
            lemma, start = parts[index]
            start = self.path.query.written_offset(self.path.spelling, start)
            parts[index] = named(Stretch, (lemma, start, end, ""))
            end = start
        return parts

    def structure(self):
        self.build_tree()
        return moved(self.tree, self.written_offsets()) if self.path.spelling else self.tree

    def segmentation(self):
        self.build_tree()
        fitting = self.fitting_edits()
        morphs = morphs_of(self.text, self.leaves, max(0, fitting[0].ending) if fitting else -1)
        if self.path.spelling:
            offset = self.written_offsets()
            morphs = [Stretch(m.lemma, offset(m.start), offset(m.end), m.kind) for m in morphs]
        return morphs

    def features(self):
        return cells_of(self.fitting_edits())

    def finite_features(self):
        """Those cells in which the verb's particle can be separated."""
        return cells_of([edit for edit in self.fitting_edits() if edit.role == "finite"])

    def valency(self):
        syntax = self.reader.syntax
        if self.parse is not None:
            return syntax.valency(self.parse.members[-1].sign)
        if self.is_lexicalised:
            return None
        return syntax.valency(syntax.classes[self.head.exact_class].sign)

    def paradigm(self):
        particle, forms = self.particle_length(), []
        for edit in self.edits():
            if edit.role == "marked" and not particle:
                continue
            # A form may replace the head's first letter, which has a capital only at the start.
            if len(self.path.pieces) > 1 or len(self.head.lemma) > edit.cut:
                edit = edit._replace(append=edit.append.lower())
            form = edit.apply(self.lemma, particle)
            if particle and edit.role == "finite":
                forms.append((f"{form[particle:]} {form[:particle]}", edit.cells))
            forms.append((form, edit.cells))
        return forms

    cdef list part_starts(self):
        if self.starts is not None:
            return self.starts
        if self.parse is not None:
            starts = parts_of_pieces(self.reader.syntax, self.text, self.path.pieces, self.parse)
        else:
            starts = [(self.lemma, 0)] if self.is_lexicalised else self.head.part_list()
        self.starts = starts
        return starts

    cdef written_offsets(self):
        return partial((<object>self.path.query).written_offset, self.path.spelling)

    cdef int build_tree(self) except -1:
        if self.tree is not None:
            return 0
        cdef TreeBuilder builder = TreeBuilder(self.reader.syntax, self.reader.cutter, self.text)
        cdef PathPiece piece
        if self.parse is not None:
            bounds = [0, *[piece.end for piece in self.path.pieces]]
            members = builder.members(self.path.pieces, bounds, self.parse)
            tree = builder.cutter.rejoin(self.text, members)
            kind, category, _, span, children, opaque = <tuple>tree
            tree = named(Tree, (kind, category, self.lemma, span, children, opaque))
        elif self.is_lexicalised:
            tree = builder.closed(self.head, 0, len(self.text))
        else:
            tree = builder.opened(self.head, 0, len(self.text))
        # In this order, for another thread may be looking.
        self.leaves = builder.leaves
        self.tree = tree
        return 0

    cdef Py_ssize_t particle_length(self) except -1:
        cdef Py_ssize_t start = 0
        cdef PathPiece piece
        for piece in self.path.pieces:
            if not piece.lexeme.flags & SEPARABLE:
                return start + (piece.lexeme.particle if piece is self.path.pieces[-1] else 0)
            start = piece.end
        return start

    cdef bint has_inner_prefix(self) except -1:
        cdef PathPiece piece
        if self.parse is not None and self.pos in self.reader.syntax.verbal:
            for piece in self.path.pieces:
                if self.reader.syntax.classes[piece.lexeme.morph_class].inner:
                    return True
        return False

    cdef tuple edits(self):
        cdef tuple pattern = self.head.edits()
        if self.has_inner_prefix():
            return tuple([edit.without_augment() if edit.infix else edit for edit in pattern])
        return pattern

    cdef list fitting_edits(self):
        """Those that give the word's own form."""
        if self.fitting is not None:
            return self.fitting
        cdef Alphabet alphabet = self.path.query.alphabet
        cdef str lemma = self.lemma.lower(), infix, append
        cdef Py_ssize_t particle = min(self.particle_length(), len(lemma)), kept
        cdef list fitting = []
        for edit in self.edits():
            infix, cut, append, _, _, role = <tuple>edit
            kept = max(particle, len(lemma) - max(0, <Py_ssize_t>cut))
            append = append if kept else append.lower()
            if (
                kept + len(infix) + len(append) == len(self.text)
                and spells(alphabet, self.text, kept + len(infix), append, 0, len(append))
                and spells(alphabet, self.text, particle, infix, 0, len(infix))
                and spells(alphabet, self.text, particle + len(infix), lemma, particle, kept)
                and spells(alphabet, self.text, 0, lemma, 0, particle)
                and (particle or role != "marked")
            ):
                fitting.append(edit)
        self.fitting = fitting
        return fitting


cdef inline PathReading new_reading(Reader reader, MorphPath path):
    cdef PathReading reading = PathReading.__new__(PathReading)
    reading.follow(reader, path)
    return reading


cdef inline int spells(Alphabet alphabet, str text, Py_ssize_t offset, str other,
                       Py_ssize_t start, Py_ssize_t end) except -1:
    """Whether the text has that slice of `other` at the offset, accents aside."""
    cdef Py_ssize_t i
    cdef Py_UCS4 one, two
    for i in range(start, end):
        one, two = text[offset + i - start], other[i]
        if one != two and not NO_LETTER != code_of(alphabet, one) == code_of(alphabet, two):
            return False
    return True


cdef tuple cells_of(list edits):
    if len(edits) == 1:
        return edits[0].cells
    return tuple({cell: None for edit in edits for cell in edit.cells})

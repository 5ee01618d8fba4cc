"""Lexemes as Python objects, and the paths that are made of them."""

cimport cython
from layout cimport (
    FACT_EXACT_CLASS, FACT_FLAGS, FACT_FREQUENCY, FACT_HEAD_USES, FACT_MODIFIER_USES,
    FACT_OPEN_CLASS, FACT_PARTICLE, FACT_PATTERN, FACT_POS, FACT_PREFIX, FACT_TYPES, FUSES,
    LONGEST_WORD, STRING_BITS,
)

from .arrays cimport at32
from .layer cimport Layer, Rows, fact, rows_of
from .query cimport Query

from ...structure.words import parts_of

cdef enum:
    STRING_MASK = (1 << STRING_BITS) - 1


@cython.final
cdef class Lexicon:
    """`replaced` holds pairs of a shipped word and the user's word that takes its place."""

    def __cinit__(self, syntax, list affix_labels not None, Layer shipped not None,
                  Layer user=None, replaced=()):
        self.syntax, self.labels, self.shipped, self.user = syntax, affix_labels, shipped, user
        self.replacements = dict(zip(replaced[::2], replaced[1::2]))
        self.replaced = bytearray(shipped.size // 8 + 1 if self.replacements else 0)
        for number in self.replacements:
            self.replaced[number >> 3] |= 1 << (number & 7)

    cpdef Lexeme lexeme(self, size_t number):
        if self.is_replaced(number):
            number = self.replacements[number]
        cdef bint own = number >= <size_t>self.shipped.size and self.user is not None
        cdef Layer layer = self.user if own else self.shipped
        cdef Lexeme lexeme = Lexeme.__new__(Lexeme)
        lexeme.frequency = fact(layer, number, FACT_FREQUENCY)
        lexeme.flags = fact(layer, number, FACT_FLAGS)
        lexeme.pos = layer.pos[fact(layer, number, FACT_POS)]
        lexeme.morph_class = fact(layer, number, FACT_OPEN_CLASS)
        lexeme.exact_class = fact(layer, number, FACT_EXACT_CLASS)
        lexeme.particle = fact(layer, number, FACT_PARTICLE)
        lexeme.prefix = fact(layer, number, FACT_PREFIX)
        lexeme.modifier_uses = fact(layer, number, FACT_MODIFIER_USES)
        lexeme.head_uses = fact(layer, number, FACT_HEAD_USES)
        lexeme.types = fact(layer, number, FACT_TYPES)
        lexeme.lemma = layer.string(number - layer.first)
        lexeme.label = self.labels[number] if number < <size_t>len(self.labels) else ""
        lexeme.source = "user" if own else "lexicon"
        lexeme.number, lexeme.lexicon, lexeme.layer = number, self, layer
        return lexeme

    cdef bint is_replaced(self, size_t number) noexcept:
        if number >> 3 >= <size_t>len(self.replaced):
            return False
        return (<unsigned char*>self.replaced)[number >> 3] >> (number & 7) & 1

    cdef int holds_replaced(self, size_t number, int* visits) except -1:
        cdef Rows rows = rows_of(self.shipped.path_offsets, number)
        cdef size_t row, member
        for row in range(rows.first, rows.last):
            visits[0] += 1
            if visits[0] > 2 * LONGEST_WORD:
                raise ValueError("a word is made from itself")
            member = at32(self.shipped.paths, row) & STRING_MASK
            if self.is_replaced(member) or self.holds_replaced(member, visits):
                return True
        return False


@cython.final
@cython.no_gc
@cython.freelist(16)
cdef class Lexeme:
    """A word or an affix. One that is made by hand is a word that no layer lists."""

    def __init__(self, str lemma not None, str pos not None, int morph_class,
                 tuple pattern not None=()):
        self.lemma, self.pos, self.source, self.label = lemma, pos, "guessed", ""
        self.morph_class = self.exact_class = morph_class
        self.number, self.own_pattern = -1, pattern

    cpdef tuple edits(self):
        """Its pattern of inflection."""
        if self.layer is None:
            return self.own_pattern
        return self.layer.pattern(fact(self.layer, self.number, FACT_PATTERN))

    cpdef tuple pieces(self):
        """What it is made of, with ends in the lemma."""
        if self.layer is None:
            return ()
        cdef Rows rows = rows_of(self.layer.path_offsets, self.number - self.layer.first)
        cdef list pieces = []
        cdef size_t row, packed
        cdef Lexeme member
        for row in range(rows.first, rows.last):
            packed = at32(self.layer.paths, row)
            member = self.lexicon.lexeme(packed & STRING_MASK)
            pieces.append(new_piece(member, member.morph_class, packed >> STRING_BITS))
        return tuple(pieces)

    @property
    def fuses(self):
        return self.flags & FUSES != 0

    @property
    def parts(self):
        return self.part_list()

    cdef list part_list(self):
        """Each lemma with its start."""
        cdef int visits = 0
        cdef list stored = self.stored_parts()
        # The stored parts know nothing of the words that a user replaces.
        if (
            self.layer is None
            or not self.lexicon.replacements
            or self.layer is self.lexicon.user
            or not self.lexicon.holds_replaced(self.number, &visits)
        ):
            return stored
        pieces, syntax = self.pieces(), self.lexicon.syntax
        parse = syntax.parse_word(tuple([(<PathPiece>piece).morph_class for piece in pieces]))
        if parse is None or self.pos in syntax.verbal:
            return stored
        parts = parts_of_pieces(syntax, self.lemma.lower(), pieces, parse)
        if len(parts) < 2:
            return [(self.lemma, 0)]
        # The build knows where a suffix makes a word with the last member.
        if pieces[-1].lexeme.label and parts[-1][1] == stored[-1][1]:
            parts[-1] = stored[-1]
        return parts

    cdef list stored_parts(self):
        cdef Rows rows = Rows(0, 0)
        cdef size_t row, packed
        cdef list parts = []
        if self.layer is not None:
            rows = rows_of(self.layer.part_offsets, self.number - self.layer.first)
        for row in range(rows.first, rows.last):
            packed = at32(self.layer.parts, row)
            parts.append((self.layer.string(packed & STRING_MASK), packed >> STRING_BITS))
        return parts or [(self.lemma, 0)]


@cython.final
@cython.no_gc
@cython.freelist(16)
cdef class PathPiece:
    """One morph of a word."""


@cython.final
@cython.no_gc
@cython.freelist(8)
cdef class MorphPath:
    """The pieces that spell a query."""

    @property
    def text(self):
        return self.query.respelt(self.spelling)

    def with_lexeme(self, int index, Lexeme lexeme not None):
        """A copy in which that piece has this lexeme and its class."""
        cdef PathPiece old = self.pieces[index]
        pieces = list(self.pieces)
        pieces[index] = new_piece(lexeme, lexeme.morph_class, old.end)
        return new_path(self.query, self.spelling, self.cost, tuple(pieces))

    @staticmethod
    def whole(Query query not None, Lexeme lexeme not None, int cost):
        """The query as it is written, taken for a form of this lexeme."""
        return new_path(query, 0, cost, (new_piece(lexeme, lexeme.morph_class, len(query.text)),))


cdef PathPiece new_piece(Lexeme lexeme, int morph_class, int end):
    cdef PathPiece piece = PathPiece.__new__(PathPiece)
    piece.lexeme, piece.morph_class, piece.end = lexeme, morph_class, end
    return piece


cdef MorphPath new_path(Query query, int spelling, int cost, tuple pieces):
    cdef MorphPath path = MorphPath.__new__(MorphPath)
    path.query, path.spelling, path.cost, path.pieces = query, spelling, cost, pieces
    return path


cdef list parts_of_pieces(syntax, str text, tuple pieces, parse):
    cdef PathPiece piece
    cdef list parts = []
    cdef int start = 0
    members = parse.members
    if len(members) < len(pieces):
        lexemes = [piece.lexeme for piece in pieces]
        starts = [0, *[piece.end for piece in pieces]]
        return parts_of(text, lexemes, starts, members, syntax.category)
    # Without an affix, each piece brings its own parts.
    for piece in pieces:
        for lemma, offset in piece.lexeme.part_list():
            parts.append((lemma, start + <int>offset))
        start = piece.end
    return parts

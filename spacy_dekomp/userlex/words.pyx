"""Makes words of a user's rows: finds each one's part of speech, types and members."""

cimport cython

from ..analysis.kernel.lexicon cimport Lexeme, MorphPath, PathPiece
from ..analysis.kernel.query cimport NO_LETTER, code_of
from ..analysis.kernel.reading cimport PathReading
from ..analysis.resources cimport Resources
from .heads cimport as_lemma
from .inflecting cimport Inflecting

import re
from array import array
from operator import itemgetter

from ..structure.edits import PARTICLE, PREFIX, unmark
from .members import Members
from .names import CLASSES

cpdef enum Use:
    # It only stands in the path of another.
    MEMBER
    WORD
    # It has digits, signs or spaces, which the letter automaton does not read.
    LITERAL
    COMBINING_FORM

cdef object LAST_WORD = re.compile(r"(?<![^\W\d_])(?<![ '’&.])[^\W\d_]{3,}$").search
cdef dict CLASS_VALUES = {"": ("", ""), **CLASSES}


@cython.final
@cython.no_gc
cdef class OwnWord:
    """A word of the layer."""


@cython.final
cdef class OwnWords:
    """`replaced` holds pairs of a shipped word and the user's word that takes its place."""

    cdef readonly list words, faults
    cdef readonly object replaced
    # By line, for each row that is sound.
    cdef readonly dict by_line
    cdef Resources resources
    cdef Inflecting inflecting
    cdef object members, categories
    cdef dict by_lemma

    def __cinit__(self, Resources resources not None, restored, rows):
        self.resources, self.inflecting = resources, Inflecting(resources, restored)
        self.words, self.faults, self.replaced = [], [], array("I")
        self.by_line, self.by_lemma, self.categories = {}, {}, resources.syntax.by_pos
        self.members = Members(resources, self.by_lemma)
        cdef list with_parts = []
        # Neighbours in the alphabet need the same parts of the automata, which then stay cached.
        for row in sorted(rows, key=itemgetter(1)):
            # A forced split may use a word of any other row.
            if row[4]:
                with_parts.append(row)
            else:
                self.read(tuple(row))
        for row in sorted(with_parts):
            self.read(tuple(row))
        for own in self.words[:]:
            if (<OwnWord>own).use == LITERAL and not (<OwnWord>own).path:
                self.add_words_of_phrase((<OwnWord>own).lemma)

    cdef int read(self, tuple row) except -1:
        cdef str word, word_class, plural, pos, gender
        cdef OwnWord own
        line, word, word_class, plural, parts = row
        try:
            if not word or word_class not in CLASS_VALUES:
                raise ValueError("the saved row is corrupt.")
            pos, gender = <tuple>CLASS_VALUES[word_class]
            if parts:
                own = self.with_parts(word, pos, gender, plural, parts)
            elif word.endswith("-"):
                own = self.combining_form(word[:-1].lower())
            elif pos == "VERB" and (PARTICLE in word or PREFIX in word):
                own = self.verb(word)
            elif self.is_readable(word):
                own = self.plain(word, pos, gender, plural)
            else:
                own = self.literal(word, pos, gender, plural)
        except ValueError as error:
            self.faults.append((line, str(error)))
            return 0
        self.by_line[line] = own
        if own.use != COMBINING_FORM or own.lemma not in self.by_lemma:
            self.by_lemma[own.lemma] = own
        return 0

    cdef OwnWord plain(self, str word, str pos, str gender, str plural):
        cdef MorphPath path = as_lemma(self.resources, word, pos)
        cdef WordKind like = None
        cdef Lexeme head
        cdef OwnWord own
        cdef str lemma = word
        cdef bint listed = False, composed = False
        if path is not None:
            head, listed = (<PathPiece>path.pieces[-1]).lexeme, len(path.pieces) == 1
            composed = not listed and (<PathPiece>path.pieces[0]).lexeme is not None
            if (listed or composed) and pos != "PROPN" and (path.spelling or word.isupper()):
                lemma = self.standard(path, word)
            # In a list, any word may have a capital that its forms must not get: Verstehen.
            if listed and head.lemma.islower() and not path.spelling:
                lemma = head.lemma
            if not listed and head.pos in self.resources.syntax.verbal:
                cut = (<PathPiece>path.pieces[0]).end
                return self.verb(path.text[:cut] + PARTICLE + path.text[cut:])
            like = self.inflecting.of_lexeme(head) if listed else self.inflecting.as_head(head)
        cdef bint bare = not pos
        pos = pos or (like.pos if like is not None else "ADJ" if word.islower() else "NOUN")
        lemma = self.cased(lemma, pos)
        own = self.add(lemma, self.kind_of(lemma, pos, like, gender, plural), WORD)
        own.is_doubtful, own.is_guessed = bare and not composed, bare and like is None
        if listed:
            self.replace(own, lemma)
            # Written with a capital inside, it is still that compound: BahnHof.
            if head.lemma != lemma and len(head.part_list()) > 1:
                self.replace(own, head.lemma)
        return own

    cdef str standard(self, MorphPath path, str word):
        """A compound is kept in standard spelling, by which all others find it."""
        cdef PathReading reading
        for reading in self.resources.reader.read([path]):
            if len(reading.part_starts()) > 1:
                return reading.lemma
        return word

    cdef OwnWord verb(self, str marked_lemma):
        lemma = unmark(marked_lemma)[0]
        if not self.is_readable(lemma):
            raise ValueError(f"'{marked_lemma}' has a letter that the analyser does not read.")
        own = self.add(lemma, self.inflecting.marked_verb(marked_lemma), WORD)
        self.replace(own, lemma)
        return own

    cdef OwnWord combining_form(self, str lemma):
        if len(lemma) < 2 or not lemma.isalpha() or not self.is_readable(lemma):
            raise ValueError(f"'{lemma}-' is no combining form of two or more Latin letters.")
        return self.add(lemma, self.inflecting.kind("X", (), ()), COMBINING_FORM)

    cdef OwnWord literal(self, str word, str pos, str gender, str plural):
        """It inflects like a listed word after its last hyphen or digit. Else it is a name."""
        cdef WordKind like = None
        cdef MorphPath path
        if pos == "VERB":
            raise ValueError(f"'{word}' has a letter that the analyser does not read.")
        if (last := LAST_WORD(word)) is not None and not last[0].isupper():
            if (path := as_lemma(self.resources, last[0], pos)) is not None:
                like = self.inflecting.as_head((<PathPiece>path.pieces[-1]).lexeme)
                like = like if like.pos in ("NOUN", "ADJ") else None
        pos = pos or (like.pos if like is not None else "PROPN")
        if pos == "NOUN" and not plural and not word[-1:].islower():
            plural = word + self.resources.description["tables"]["rows"]["code_plural"]
        return self.add(word, self.kind_of(word, pos, like, gender, plural), LITERAL)

    cdef int add_words_of_phrase(self, str lemma) except -1:
        """In a text they are tokens of their own, and those that no lexicon lists stay whole."""
        cdef OwnWord own
        for word in lemma.split(" ") if " " in lemma else ():
            if word not in self.by_lemma and word.isalpha() and word.istitle():
                query = self.resources.alphabet.word(word, 0)
                listed = self.resources.lookup.paths(self.resources.lexicon.shipped, query)
                if not listed and self.is_readable(word):
                    own = self.add(word, self.inflecting.by_analogy(word, "PROPN"), WORD)
                    own.is_doubtful = own.is_guessed = True
                    self.by_lemma[word] = own
        return 0

    cdef OwnWord with_parts(self, str word, str pos, str gender, str plural, tuple parts):
        cdef list path = [], starts = []
        cdef str lemma = "", part, surface
        cdef WordKind like
        cdef OwnWord own
        cdef list members = self.members.of(word, pos, parts)
        for part, surface, lexeme in members:
            is_head = len(path) == len(members) - 1
            number, part, like = self.member(part, lexeme, pos if is_head else "")
            if is_head:
                # The word may be given in any form, but its lemma ends in that of its head.
                joins = lemma[-1:].isalpha() or (lemma and surface[:1].islower())
                surface = part.lower() if joins else part
            starts.append((part, len(lemma)))
            lemma += surface
            path.append((number, len(lemma)))
        pos = pos or like.pos
        lemma = self.cased(lemma, pos)
        like = self.inflecting.kind(pos, like.types, like.pattern) if like.pos == pos else None
        use = WORD if self.is_readable(lemma) else LITERAL
        own = self.add(lemma, self.kind_of(lemma, pos, like, gender, plural), use)
        if len(members) > 1:
            own.path, own.parts = tuple(path), tuple(starts)
        self.replace(own, lemma)
        return own

    cdef tuple member(self, str lemma, Lexeme lexeme, str pos):
        """The number, the lemma and the kind of a part, which is not split further."""
        cdef WordKind like = None
        cdef OwnWord own = self.by_lemma.get(lemma)
        if own is not None and lexeme is None and pos in ("", own.kind.pos):
            if not own.path:
                return own.number, own.lemma, own.kind
            like = own.kind
        elif lexeme is not None:
            like = self.inflecting.of_lexeme(lexeme)
            if len(lexeme.part_list()) == 1:
                return lexeme.number, lexeme.lemma, like
        pos = pos or (like.pos if like is not None else "ADJ" if lemma.islower() else "NOUN")
        lemma = self.cased(lemma, pos)
        own = self.add(lemma, self.kind_of(lemma, pos, like, "", ""), MEMBER)
        return own.number, own.lemma, own.kind

    cdef WordKind kind_of(self, str lemma, str pos, WordKind like, str gender, str plural):
        if gender or plural:
            return self.inflecting.declined(lemma, like, gender, plural)
        return like if like is not None else self.inflecting.by_analogy(lemma, pos)

    cdef str cased(self, str lemma, str pos):
        if lemma.islower() and (category := self.categories[pos]).capitalised:
            return category.cased(lemma)
        return lemma

    cdef OwnWord add(self, str lemma, WordKind kind, int use):
        cdef OwnWord own = OwnWord.__new__(OwnWord)
        own.number = self.resources.lexicon.shipped.size + len(self.words)
        own.lemma, own.kind, own.use, own.path, own.parts = lemma, kind, use, (), ()
        self.words.append(own)
        return own

    cdef int replace(self, OwnWord own, str lemma) except -1:
        cdef Lexeme lexeme
        for lexeme in self.resources.lookup.with_lemma(lemma):
            if lexeme.pos == own.kind.pos:
                self.replaced.extend((lexeme.number, own.number))
        return 0

    cdef bint is_readable(self, str word) except -1:
        cdef Py_UCS4 letter
        cdef str small = word.lower()
        for letter in small:
            if code_of(self.resources.alphabet, letter) == NO_LETTER:
                return False
        return len(small) == len(word)

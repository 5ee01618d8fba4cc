"""Finds a word as one listed morph with its ending or link."""

cimport cython
from layout cimport (
    ACRONYM, FACT_FLAGS, FACT_FREQUENCY, INFLECTS, LINKS, LOWER, NONE, TITLE, UPPER,
)

from .automaton cimport automaton_of, follow, is_capitalised, is_final, role_of
from .layer cimport (
    KEY, NOWHERE, Cursor, KeyEntry, Layer, Rows, advance, ending_cost, expect_lexeme, fact,
    read_entry, rows_of,
)
from .lexicon cimport Lexeme, Lexicon, MorphPath, PathPiece, new_path, new_piece
from .query cimport ROOM, Alphabet, Query, Letters

from operator import attrgetter

cdef object cost_of = attrgetter("cost")


@cython.final
cdef class Lookup:
    def __cinit__(self, Alphabet alphabet not None, Lexicon lexicon not None, arrays, costs):
        self.alphabet, self.lexicon, self.owner = alphabet, lexicon, []
        self.automaton = automaton_of(arrays, self.owner)
        self.commonest, self.users_own = costs["commonest"], costs["users_own"]
        self.needless_capital = costs["needless_capital"]
        self.missing_capital = costs["missing_capital"]

    cpdef list paths(self, Layer layer, Query query):
        """In all spellings of the query. A layer of None lists nothing."""
        cdef Letters spelling
        cdef int chosen
        cdef list found = []
        if layer is not None and query is not None:
            for chosen in range(1 << query.site_count):
                if query.spell(chosen, &spelling):
                    self.walk(layer, query, chosen, &spelling, found)
        return found

    cpdef list with_lemma(self, str lemma):
        """The words with exactly this lemma, the most frequent first."""
        cdef Query query = self.alphabet.exact(lemma, TITLE if lemma[:1].isupper() else LOWER)
        cdef list paths = self.paths(self.lexicon.user, query)
        cdef dict found = {}
        cdef Lexeme lexeme
        paths += self.paths(self.lexicon.shipped, query)
        if len(paths) > 1:
            paths.sort(key=cost_of)
        for path in paths:
            lexeme = (<PathPiece>(<MorphPath>path).pieces[0]).lexeme
            if lexeme.lemma == lemma:
                found.setdefault(lexeme.number, lexeme)
        return list(found.values())

    cdef int walk(self, Layer layer, Query query, int chosen, Letters* spelling,
                  list found) except -1:
        cdef int endings[ROOM]
        cdef Cursor cursor = Cursor(0, 0)
        cdef Rows rows
        cdef KeyEntry entry
        cdef size_t row
        cdef int end, reached, role, state, cost, length = spelling.length
        layer.find_endings(spelling, endings)
        for end in range(1, length + 1):
            reached = advance(layer, &cursor, spelling.letters[end - 1])
            if reached == NOWHERE:
                break
            if reached != KEY or (end < length and (query.is_modifier or endings[end] < 0)):
                continue
            rows = rows_of(layer.key_offsets, cursor.rank)
            for row in range(rows.first, rows.last):
                read_entry(layer, row, &entry)
                role = role_of(&self.automaton, entry.morph_class)
                state = follow(&self.automaton, 0, entry.morph_class)
                if state == NONE or role != (LINKS if query.is_modifier else INFLECTS):
                    continue
                cost = entry.cost
                if not query.is_modifier:
                    cost = ending_cost(layer, entry.context, endings[end])
                    if cost == NONE or not is_final(&self.automaton, state):
                        continue
                    expect_lexeme(layer, entry.lexeme)
                    cost += self.word_cost(layer, &entry, query.case)
                cost += spelling.penalty
                if query.wants_best_only and found:
                    if cost >= (<MorphPath>found[0]).cost:
                        continue
                    found.clear()
                piece = new_piece(self.lexicon.lexeme(entry.lexeme), entry.morph_class, length)
                found.append(new_path(query, chosen, cost, (piece,)))
        return 0

    cdef int word_cost(self, Layer layer, KeyEntry* entry, int case) except? -1:
        cdef int cost = self.users_own
        if layer is self.lexicon.shipped:
            cost = self.commonest - fact(layer, entry.lexeme, FACT_FREQUENCY)
            if fact(layer, entry.lexeme, FACT_FLAGS) & ACRONYM:
                return cost + (-self.needless_capital if case == UPPER else self.missing_capital)
        if is_capitalised(&self.automaton, entry.morph_class):
            return cost + (self.missing_capital if case == LOWER else 0)
        return cost + (self.needless_capital if case == TITLE else 0)

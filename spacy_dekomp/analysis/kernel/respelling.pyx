"""Finds the places at which a rare respelling, such as a dropped umlaut, may explain a word.

Nearly every word has several places where such a rule applies, too many to try in all combinations.
So this walks the letter automaton without the grammar, and branches only where it has an arc.
"""

cimport cython
from layout cimport BLOCKED, INFLECTS, LINKS, NONE, PREFIXES
from libc.stdint cimport int16_t, uint32_t

from .automaton cimport Automaton, automaton_of, role_of
from .layer cimport (
    KEY, NOWHERE, Cursor, KeyEntry, Layer, Rows, advance, ending_cost, read_entry, rows_of,
)
from .query cimport MOST_SITES, ROOM, Letters, Query, Respelling, Site, applies

cdef enum:
    UNREACHED = 1 << 30

# The cheapest morphs that spell the word up to some position.
cdef struct MorphChain:
    int cost
    bint has_rare
    int site_count
    Site sites[MOST_SITES]

cdef struct Walk:
    # Whether a morph may end before the word does.
    bint in_pieces
    int start
    int endings[ROOM]
    # By position and by `has_rare`.
    MorphChain chains[ROOM][2]


@cython.final
cdef class Respeller:
    """Each method gives the query with the sites of the cheapest chain that has a rare one."""

    cdef Layer layer
    cdef Automaton automaton
    cdef list owner
    cdef size_t affixes
    cdef int16_t shortest_word, shortest_morph

    def __cinit__(self, Layer layer not None, description, arrays):
        self.layer, self.owner = layer, []
        self.automaton = automaton_of(arrays, self.owner)
        self.affixes = len(description["affixes"])
        settings = description["settings"]["respelt"]
        self.shortest_word = settings["shortest_word"]
        self.shortest_morph = settings["shortest_morph"]

    def as_listed(self, Query query not None):
        return self.respelt(query, False)

    def as_composed(self, Query query not None):
        return self.respelt(query, True)

    cdef Query respelt(self, Query query, bint in_pieces):
        cdef Walk walk
        cdef Letters spelling
        cdef int position, rare
        if query.length < self.shortest_word or query.is_modifier or not query.spell(0, &spelling):
            return None
        walk.in_pieces = in_pieces
        self.layer.find_endings(&spelling, walk.endings)
        for position in range(query.length + 1):
            walk.chains[position][0].cost = walk.chains[position][1].cost = UNREACHED
        walk.chains[0][0].cost = walk.chains[0][0].has_rare = walk.chains[0][0].site_count = 0
        for position in range(query.length if in_pieces else 1):
            for rare in range(2):
                if walk.chains[position][rare].cost < UNREACHED:
                    walk.start = position
                    self.follow(&walk, query, position, Cursor(0, 0), walk.chains[position][rare])
        cdef MorphChain* best = &walk.chains[query.length][1]
        if best.cost == UNREACHED:
            return None
        cdef Query respelt = query.alphabet.exact(query.written, query.case)
        respelt.sites, respelt.site_count = best.sites, best.site_count
        respelt.has_rare_site = True
        return respelt

    cdef int follow(self, Walk* walk, Query query, int position, Cursor cursor,
                    MorphChain chain) except -1:
        cdef uint32_t starting
        cdef int number, reached
        while position < query.length:
            starting, number = query.alphabet.rules_from[query.letters[position]], 0
            while starting and chain.site_count < MOST_SITES:
                if starting & 1 and applies(&query.alphabet.rules[number], query, position):
                    self.branch(walk, query, Site(position, number), cursor, &chain)
                starting >>= 1
                number += 1
            reached = advance(self.layer, &cursor, query.letters[position])
            position += 1
            if reached == NOWHERE:
                break
            if reached == KEY:
                self.close(walk, query.length, position, cursor, &chain)
        return 0

    cdef int branch(self, Walk* walk, Query query, Site site, Cursor cursor,
                    MorphChain* before) except -1:
        cdef Respelling* rule = &query.alphabet.rules[site.rule]
        cdef int letter, reached = NOWHERE
        if rule.in_members and not walk.in_pieces:
            return 0
        for letter in range(rule.standard_length):
            reached = advance(self.layer, &cursor, rule.standard[letter])
            if reached == NOWHERE:
                return 0
        cdef MorphChain chain = before[0]
        chain.cost += rule.cost // 2
        chain.has_rare |= rule.rare
        chain.sites[chain.site_count] = site
        chain.site_count += 1
        if reached == KEY:
            self.close(walk, query.length, site.position + rule.written_length, cursor, &chain)
        return self.follow(walk, query, site.position + rule.written_length, cursor, chain)

    cdef int close(self, Walk* walk, int length, int end, Cursor cursor,
                   MorphChain* chain) except -1:
        """Add each morph that ends here to the chain. Suffixes would spell anything."""
        if not walk.in_pieces and not (chain.has_rare and walk.endings[end] >= 0):
            return 0
        if chain.site_count and chain.sites[chain.site_count - 1].position >= walk.start:
            if end - walk.start < self.shortest_morph:
                return 0
        cdef Rows rows = rows_of(self.layer.key_offsets, cursor.rank)
        cdef KeyEntry entry
        cdef size_t row
        cdef int role, cost, target
        for row in range(rows.first, rows.last):
            read_entry(self.layer, row, &entry)
            role, cost, target = role_of(&self.automaton, entry.morph_class), entry.cost, end
            if role == INFLECTS and <size_t>entry.lexeme >= self.affixes:
                if ending_cost(self.layer, entry.context, walk.endings[end]) == NONE:
                    continue
                target = length
            elif not (walk.in_pieces and end < length and (role == LINKS or role == PREFIXES)):
                continue
            cost += chain.cost
            if entry.cost != BLOCKED and cost < walk.chains[target][chain.has_rare].cost:
                walk.chains[target][chain.has_rare] = chain[0]
                walk.chains[target][chain.has_rare].cost = cost
        return 0

"""Finds the cheapest paths through the letter automaton and the grammar's automaton."""

cimport cython
from cpython.mem cimport PyMem_Free, PyMem_Malloc
from layout cimport (
    BLOCKED, DERIVES, HEAD, INFLECTS, LINKS, LOWER, MODIFIER, NAME, NONE, PREFIXES, STEM, TITLE,
    WORD,
)
from libc.stdint cimport int16_t, uint8_t, uint16_t

from .arrays cimport array_of, out_of_bounds
from .automaton cimport Automaton, automaton_of, follow, is_capitalised, is_final, role_of
from .layer cimport (
    KEY, NOWHERE, Cursor, KeyEntry, Layer, Rows, advance, ending_cost, read_entry, rows_of,
)
from .lexicon cimport Lexeme, Lexicon, MorphPath, PathPiece, new_path, new_piece
from .query cimport LONGEST_RULE, ROOM, Query, Letters
from .trellis cimport MOST_NODES, Node, Step, Trellis, begin, find_node, insert
from .unexplained cimport KindWeights, Unexplained, UnknownModel, measure, unknown_cost

cdef enum:
    MOST_PATHS = 32
    NO_LEXEME = -1
    NO_BOUND = 1 << 30

# What one search looks for.
cdef struct Goal:
    # A path that costs this much is of no use.
    int bound
    # The least that a path's last morph is taken to cost, by which others are given up early.
    int allowance
    # Whether leaving the word unknown, and the beam, bound the cost too.
    bint unlisted
    int margin
    # How many paths to keep, and whether to each last morph or to all of them together.
    int width
    bint by_head
    bint guessing
    bint respelling

cdef struct Search:
    Goal goal
    int case
    bint is_modifier
    int beam
    Letters spelling
    Trellis trellis
    Unexplained unexplained
    # By position, the column of the ending that starts there, in the user's and the shipped layer.
    int user_endings[ROOM]
    int endings[ROOM]
    # By position, a bit for the Role of each listed morph that reaches it from the word's start.
    uint8_t opening_roles[ROOM]


@cython.final
cdef class Searcher:
    """No path that it gives costs more than leaving the word unknown, or than the given bound."""

    cdef Lexicon lexicon
    cdef Automaton automaton
    cdef UnknownModel unknown
    cdef list owner
    cdef int unknown_classes[HEAD + 1]
    cdef size_t affixes, guessing_context
    # Sixteen bits, like every stored cost, so that no sum along a word overflows.
    cdef int16_t cheapest_head, needless_capital, missing_capital, beam, shortest_unknown
    # What any path costs for not being a listed word, which puts the two on one scale.
    cdef int16_t unlisted

    def __cinit__(self, Lexicon lexicon not None, description, arrays):
        self.lexicon, self.owner = lexicon, []
        self.automaton = automaton_of(arrays, self.owner)
        self.affixes = len(description["affixes"])
        self.guessing_context = <uint16_t>description["guessing_context"]
        self.cheapest_head = description["cheapest_head"]
        self.needless_capital, self.missing_capital = description["case_costs"]
        classes, settings = description["unknown_classes"], description["settings"]
        self.unknown_classes = [0, classes["modifier"], classes["stem"], classes["head"]]
        self.beam = settings["composed"]["beam"]
        self.shortest_unknown = max(1, settings["guessed"]["shortest_member"])
        self.unknown.trigrams = array_of(arrays["trigrams"], 1, self.owner)
        self.unknown.grams = array_of(arrays["grams"], 8, self.owner)
        self.unknown.long_word = <int16_t>settings["guessed"]["long_word"]
        for kind in range(NAME + 1):
            bias, surprisal, letters, excess, lower_case = description["unknown_costs"][kind]
            self.unknown.weights[kind] = KindWeights(bias, surprisal, letters, excess, lower_case)
        self.unlisted = description["unlisted_cost"]

    def whole_costs(self, Query query not None):
        """Of taking the query for a common word that the lexicon lacks, and for such a name."""
        cdef Letters spelling
        cdef Unexplained word
        query.spell(0, &spelling)
        measure(&self.unknown, &spelling, query.case, &word)
        return self.whole_cost(WORD, &word), self.whole_cost(NAME, &word)

    def compose(self, Query query not None, int bound=NO_BOUND):
        """The cheapest path of listed morphs to each last morph."""
        return self.run(query, self.open_goal(bound), ())

    def compose_beside(self, list listed not None, int16_t bound):
        """The same for a word with these listed paths, less those that only give one again."""
        cdef MorphPath path = listed[0]
        if path is None:
            raise TypeError("Expected a MorphPath.")
        cdef Goal goal = self.open_goal(bound)
        goal.allowance, goal.unlisted = 0, False
        goal.respelling = path.spelling != 0
        lexemes = tuple([(<PathPiece?>(<MorphPath?>each).pieces[0]).lexeme for each in listed])
        return self.run(path.query, goal, lexemes)

    def guess(self, Query query not None, int bound=NO_BOUND):
        """As `compose`, but the first or the last member may be unknown."""
        cdef Goal goal = self.open_goal(bound)
        goal.guessing = True
        return self.run(query, goal, ())

    def cheapest(self, Query query not None, int count, int16_t margin=0):
        """As many as `count` paths for each spelling, known or guessed, wherever they end.

        They may cost `margin` more than leaving the word unknown.
        """
        cdef Goal goal = self.open_goal(NO_BOUND)
        goal.margin = margin
        goal.width, goal.by_head, goal.guessing = max(1, min(count, MOST_PATHS)), False, True
        return self.run(query, goal, ())

    cdef Goal open_goal(self, int bound) noexcept:
        return Goal(
            bound=max(-NO_BOUND, min(bound, NO_BOUND)), allowance=self.cheapest_head, unlisted=True,
            margin=0, width=1, by_head=True, guessing=False, respelling=True,
        )

    cdef int whole_cost(self, int kind, Unexplained* word) except? -1:
        return self.unlisted + unknown_cost(&self.unknown, kind, word, 0, word.spelling.length)

    cdef list run(self, Query query, Goal goal, tuple listed):
        cdef Search s
        cdef list found = []
        cdef int chosen, sites = query.site_count if goal.respelling else 0
        cdef size_t nodes = (query.length + LONGEST_RULE * sites + 1) * MOST_NODES
        s.goal, s.case, s.is_modifier = goal, query.case, query.is_modifier
        # The cheapest guess is often turned down, so the next must not be pruned.
        s.beam = 1 if query.wants_best_only and not goal.guessing else self.beam
        s.trellis.width = goal.width
        s.trellis.nodes = <Node*>PyMem_Malloc(nodes * sizeof(Node))
        s.trellis.steps = <Step*>PyMem_Malloc(nodes * goal.width * sizeof(Step))
        try:
            if s.trellis.nodes == NULL or s.trellis.steps == NULL:
                raise MemoryError()
            for chosen in range(1 << sites):
                if query.spell(chosen, &s.spelling):
                    self.prepare(&s, chosen)
                    self.fill(&s)
                    self.collect(&s, query, chosen, listed, found)
        finally:
            PyMem_Free(s.trellis.nodes)
            PyMem_Free(s.trellis.steps)
        return found

    cdef int prepare(self, Search* s, int chosen) except -1:
        cdef int whole, position, length = s.spelling.length
        if s.goal.unlisted and (s.goal.guessing or not chosen):
            measure(&self.unknown, &s.spelling, s.case, &s.unexplained)
        if not chosen and s.goal.unlisted:
            whole = self.whole_cost(WORD, &s.unexplained)
            whole = min(whole, self.whole_cost(NAME, &s.unexplained))
            s.goal.bound = min(s.goal.bound, whole + s.goal.margin)
        self.lexicon.shipped.find_endings(&s.spelling, s.endings)
        if self.lexicon.user is not None:
            self.lexicon.user.find_endings(&s.spelling, s.user_endings)
        for position in range(length + 1):
            s.opening_roles[position] = 0
        # Members as written can spell a word by chance, which a whole listed word rarely does.
        begin(&s.trellis, length, self.unlisted + s.spelling.penalty // 2)
        return 0

    cdef int fill(self, Search* s) except -1:
        """Viterbi search. Afterwards the nodes at the word's end hold the complete paths."""
        cdef int start, ends_word
        for start in range(s.spelling.length):
            if s.trellis.node_counts[start]:
                ends_word = 0
                if self.lexicon.user is not None:
                    ends_word = self.walk(s, self.lexicon.user, s.user_endings, start)
                ends_word |= self.walk(s, self.lexicon.shipped, s.endings, start)
                if s.goal.guessing and not start:
                    self.guess_first_member(s)
                elif s.goal.guessing and not ends_word and not s.is_modifier:
                    self.guess_head(s, start)
        return 0

    cdef int walk(self, Search* s, Layer layer, int* endings, int start) except -1:
        """Extend the nodes at `start` by each morph that begins there; 1 if one ends the word."""
        cdef Cursor cursor = Cursor(0, 0)
        cdef Rows rows
        cdef KeyEntry entry
        cdef size_t row
        cdef int node, end, reached, role, extra, ends_word = 0, room = 0
        cdef int length = s.spelling.length
        for node in range(start * MOST_NODES, start * MOST_NODES + s.trellis.node_counts[start]):
            extra = s.trellis.steps[node * s.goal.width].cost
            room = max(room, s.goal.bound - s.goal.allowance - extra)
        for end in range(start + 1, length + 1 if room or not s.goal.unlisted else 0):
            reached = advance(layer, &cursor, s.spelling.letters[end - 1])
            if reached == NOWHERE:
                break
            if reached != KEY:
                continue
            rows = rows_of(layer.key_offsets, cursor.rank)
            for row in range(rows.first, rows.last):
                read_entry(layer, row, &entry)
                role = role_of(&self.automaton, entry.morph_class)
                if not start:
                    s.opening_roles[end] |= 1 << role
                if entry.cost == BLOCKED:
                    continue
                if role == INFLECTS:
                    if start and not s.is_modifier:
                        extra = ending_cost(layer, entry.context, endings[end])
                        if extra != NONE:
                            ends_word = 1
                            entry.cost += extra + self.case_cost(s.case, entry.morph_class)
                            self.extend(s, start, length, &entry, NULL)
                elif entry.cost < room and (
                    end < length or (s.is_modifier and start and role == LINKS)
                ):
                    entry.context = entry.context if role == DERIVES else 0
                    self.extend(s, start, end, &entry, self.suffix_costs(layer, entry.context))
        return ends_word

    cdef int guess_first_member(self, Search* s) except -1:
        """It is no listed morph, whose use the grammar decides, and holds no respelling."""
        cdef int end, limit = min(s.spelling.length - 1, s.spelling.first_change + 1)
        cdef const uint16_t* telling
        telling = self.suffix_costs(self.lexicon.shipped, self.guessing_context)
        for end in range(self.shortest_unknown, limit):
            if s.opening_roles[end] >> PREFIXES & 1:
                continue
            if not s.opening_roles[end] >> LINKS & 1:
                self.extend_unknown(s, MODIFIER, 0, end, NULL)
            if not s.opening_roles[end] >> DERIVES & 1:
                self.extend_unknown(s, STEM, 0, end, telling)
        return 0

    cdef int guess_head(self, Search* s, int start) except -1:
        if s.spelling.last_change <= start < s.spelling.length - self.shortest_unknown:
            self.extend_unknown(s, HEAD, start, s.spelling.length, NULL)
        return 0

    cdef int extend_unknown(self, Search* s, int kind, int start, int end,
                            const uint16_t* suffix_costs) except -1:
        cdef KeyEntry entry = KeyEntry(NO_LEXEME, self.unknown_classes[kind], 0, 0)
        entry.cost = max(0, unknown_cost(&self.unknown, kind, &s.unexplained, start, end))
        return self.extend(s, start, end, &entry, suffix_costs)

    cdef int extend(self, Search* s, int start, int end, KeyEntry* entry,
                    const uint16_t* suffix_costs) except -1:
        cdef Trellis* trellis = &s.trellis
        cdef Node* node
        cdef int source, target, state, cost, step, width = trellis.width
        cdef bint guessed, complete = end == s.spelling.length
        # No cost is negative but that of the last morph, so most paths can be given up early.
        cdef int room = s.goal.bound - entry.cost - (0 if complete else s.goal.allowance)
        for source in range(start * MOST_NODES, start * MOST_NODES + trellis.node_counts[start]):
            node, cost = &trellis.nodes[source], 0
            if trellis.steps[source * width].cost >= room:
                continue
            if node.suffix_costs != NULL:
                if <size_t>entry.lexeme >= self.affixes:
                    continue
                cost = node.suffix_costs[entry.lexeme]
            if cost == NONE or (node.guessed and entry.lexeme == NO_LEXEME):
                continue
            state = follow(&self.automaton, node.state, entry.morph_class)
            if state == NONE:
                continue
            guessed = node.guessed or entry.lexeme == NO_LEXEME
            if complete:
                if not (s.is_modifier or is_final(&self.automaton, state)):
                    continue
                # Paths that end in different morphs are different readings, so they do not compete.
                state, guessed = entry.lexeme if s.goal.by_head else 0, False
            target = find_node(trellis, end, state, guessed, suffix_costs)
            cost += entry.cost
            if complete and target >= 0 and s.goal.by_head and s.goal.unlisted:
                s.goal.bound = min(s.goal.bound, trellis.steps[source].cost + cost + s.beam)
            for step in range(source * width, source * width + node.count * (target >= 0)):
                insert(trellis, target, Step(
                    trellis.steps[step].cost + cost, step, entry.lexeme, entry.morph_class, end
                ))
        return 0

    cdef int collect(self, Search* s, Query query, int chosen, tuple listed, list found) except -1:
        cdef Trellis* trellis = &s.trellis
        cdef int first = s.spelling.length * MOST_NODES, node, offset, step, cost
        cdef int last = first + trellis.node_counts[s.spelling.length]
        for node in range(first, last):
            offset = node * trellis.width
            for step in range(offset, offset + trellis.nodes[node].count):
                cost = trellis.steps[step].cost
                if cost < s.goal.bound and not (listed and self.repeats(trellis, step, listed)):
                    found.append(new_path(query, chosen, cost, self.pieces(trellis, step)))
        return 0

    cdef int repeats(self, Trellis* trellis, int last, tuple listed) except -1:
        """Whether the path's last morph is the end of a listed lemma of the same part of speech."""
        cdef Lexeme head = self.lexicon.lexeme(trellis.steps[last].lexeme), lexeme
        cdef Py_ssize_t start = trellis.steps[trellis.steps[last].previous].end
        for lexeme in listed:
            if len(lexeme.lemma) == start + len(head.lemma) and lexeme.pos == head.pos:
                if lexeme.lemma[start:].lower() == head.lemma.lower():
                    return True
        return False

    cdef tuple pieces(self, Trellis* trellis, int last):
        cdef list pieces = []
        cdef Step* step
        while last:
            step = &trellis.steps[last]
            lexeme = None if step.lexeme == NO_LEXEME else self.lexicon.lexeme(step.lexeme)
            pieces.append(new_piece(lexeme, step.morph_class, step.end))
            last = step.previous
        pieces.reverse()
        return tuple(pieces)

    cdef inline const uint16_t* suffix_costs(self, Layer layer, size_t context) except? NULL:
        """Context 0 is that of a morph after which the grammar alone decides."""
        if not context:
            return NULL
        if (context + 1) * self.affixes > layer.suffix_costs.size:
            out_of_bounds()
        return <const uint16_t*>layer.suffix_costs.items + context * self.affixes

    cdef inline int case_cost(self, int case, int morph_class) except? -1:
        if is_capitalised(&self.automaton, morph_class):
            return self.missing_capital if case == LOWER else 0
        return self.needless_capital if case == TITLE else 0

# cython: language_level=3, wraparound=False, initializedcheck=False, cdivision=True
"""Finds the cheapest paths through the letter automaton and the grammar's automaton.

bundle/layout.py describes the arrays. Every read from them is bounds-checked, so a damaged bundle
raises IndexError.
"""

cimport cython
from cpython.mem cimport PyMem_Free, PyMem_Malloc
from cpython.unicode cimport PyUnicode_DecodeUTF8
from libc.stdint cimport int16_t, uint8_t, uint16_t, uint32_t, uint64_t

from operator import itemgetter

cdef object rank_of = itemgetter(0, 1)

cdef enum:
    LONGEST_WORD = 200
    LONGEST_ENDING = 12
    MOST_SITES = 6
    # Each respelt site can add a letter.
    ROOM = LONGEST_WORD + 4 * MOST_SITES + 1
    MOST_RESPELLINGS = 32
    # Search states at one position. More would make no word better, only a hostile one slower.
    MOST_NODES = 64
    MOST_PATHS = 32
    MOST_ROWS = 1024
    NONE = 0xFFFF
    BLOCKED = 0x7FFF
    EDGE = 31
    NO_LETTER = 255
    FACTS = 10
    POS = 2
    ACRONYM = 1
    CAPITALISED = 4
    UNKNOWN = -1
    SHORTEST_UNKNOWN = 3
    # Few words longer than this are simple.
    LONG = 12
    # A composed reading that costs this much more than the best one is noise.
    BEAM = 500
    # An unknown first member costs about this much, so it beats no path that costs less.
    PLAUSIBLE = 900
    BESIDE_LISTED = 750

cdef enum:
    INFLECTS, LINKS, DERIVES, PREFIXES

cdef enum:
    LOWER, TITLE, UPPER

cdef enum:
    WORD, MODIFIER, STEM, HEAD

# Costs of a listed reading, in hundredths of a Zipf unit.
cdef enum:
    COMMONEST = 800
    NEEDLESS_CAPITAL = 100
    MISSING_CAPITAL = 300
    USERS_OWN = 250


cdef struct Step:
    int cost
    # The step before, as an index into Search.steps.
    int previous
    int lexeme
    int morph_class
    int end

cdef struct Node:
    int state
    int context
    bint guessed
    int count

cdef struct Respelling:
    uint8_t written[4]
    uint8_t standard[4]
    int written_length
    int standard_length
    uint32_t before
    int16_t cost

cdef struct Search:
    uint8_t letters[ROOM]
    int length
    int case
    int keep
    bint as_modifier
    bint each_head
    # The first lexeme that is listed with this form, or -1.
    int listed
    bint guessing
    # A path that costs this much is of no use.
    int bound
    # The least that the rest of a path can cost.
    int allowance
    # What respelling cost, and the stretch that it touched.
    int penalty
    int first_change
    int last_change
    # The ending that starts at each position, or -1.
    int endings[ROOM]
    int surprisals[ROOM]
    int node_counts[ROOM]
    Node* nodes
    Step* steps


cdef inline int count_bits(uint32_t bits) noexcept:
    bits -= bits >> 1 & 0x55555555u
    bits = (bits & 0x33333333u) + (bits >> 2 & 0x33333333u)
    return <uint32_t>(((bits + (bits >> 4)) & 0x0F0F0F0Fu) * 0x01010101u) >> 24


cdef inline Py_ssize_t checked_end(Py_ssize_t first, Py_ssize_t last) except -1:
    """Damaged offsets could stay in bounds and still make one word read a whole array."""
    if last - first > MOST_ROWS:
        raise IndexError("too many rows for one key or lexeme")
    return last


@cython.final
cdef class Layer:
    """A letter automaton with its entries: the bundle's, or a user's."""

    cdef const uint32_t[::1] arcs
    cdef const uint32_t[::1] key_offsets
    cdef const uint32_t[::1] entries

    def __init__(self, arcs, key_offsets, entries):
        self.arcs = arcs
        self.key_offsets = key_offsets
        self.entries = entries

    cdef inline Py_ssize_t entries_end(self, Py_ssize_t rank) except -1:
        return checked_end(self.key_offsets[rank], self.key_offsets[rank + 1])


cdef class Kernel:
    cdef tuple layers
    cdef const uint16_t[::1] transitions, ending_costs, suffix_costs, facts
    cdef const uint8_t[::1] finals, roles, trigrams, text
    cdef const uint64_t[::1] endings
    cdef const uint32_t[::1] text_offsets, part_offsets, part_table, path_offsets, path_table
    cdef Py_ssize_t affixes, lexemes, classes
    cdef uint8_t codes[0x250]
    # LOWER or UPPER for a letter of the alphabet itself, else NO_LETTER.
    cdef uint8_t plain[0x100]
    cdef Respelling respellings[MOST_RESPELLINGS]
    cdef int respelling_count, guessing_context, cheapest_head
    cdef int unknown_classes[4]
    cdef double unknown_costs[4][4]
    # Sixteen bits, like every stored cost, so that no sum along a word overflows.
    cdef int16_t case_costs[2]

    def __init__(self, description, arrays, dict codes, layers=()):
        own = Layer(arrays["arcs"], arrays["key_offsets"], arrays["entries"])
        self.layers = (*[<Layer?>layer for layer in layers], own)
        self.transitions = arrays["transitions"]
        self.finals = arrays["finals"]
        self.roles = arrays["roles"]
        self.endings = arrays["endings"]
        self.ending_costs = arrays["ending_costs"]
        self.suffix_costs = arrays["suffix_costs"]
        self.trigrams = arrays["trigrams"]
        self.facts = arrays["facts"]
        self.text = arrays["text"]
        self.text_offsets = arrays["text_offsets"]
        self.part_offsets = arrays["part_offsets"]
        self.part_table = arrays["parts"]
        self.path_offsets = arrays["path_offsets"]
        self.path_table = arrays["paths"]
        self.affixes = len(description["affixes"])
        self.lexemes = self.facts.shape[0] // FACTS
        self.classes = self.roles.shape[0]
        self.guessing_context = description["guessing_context"]
        self.cheapest_head = <int16_t>description["cheapest_head"]
        self.unknown_costs = description["unknown_costs"]
        self.case_costs = description["case_costs"]
        classes = description["unknown_classes"]
        self.unknown_classes = [0, classes["modifier"], classes["stem"], classes["head"]]
        self.read_alphabet(description["alphabet"], codes)
        self.read_respellings(description["respellings"], codes)

    cdef read_alphabet(self, str alphabet, dict codes):
        cdef int point
        for point in range(0x250):
            self.codes[point] = min(codes[point], EDGE - 1) if point in codes else NO_LETTER
        for point in range(0x100):
            letter = chr(point)
            self.plain[point] = NO_LETTER
            if letter.isalpha() and letter.lower() in alphabet:
                self.plain[point] = LOWER if letter.islower() else UPPER
                self.codes[point] = min(codes[ord(letter.lower())], EDGE - 1)

    cdef read_respellings(self, list rules, dict codes):
        cdef Respelling* rule
        cdef int i
        if len(rules) > MOST_RESPELLINGS:
            raise ValueError("too many respellings")
        for written, standard, before, cost in rules:
            if not (0 < len(written) <= 4 and 0 < len(standard) <= 4):
                raise ValueError("a respelling has one to four letters")
            rule = &self.respellings[self.respelling_count]
            rule.written_length, rule.standard_length = len(written), len(standard)
            for i in range(rule.written_length):
                rule.written[i] = min(codes[ord(written[i])], EDGE - 1)
            for i in range(rule.standard_length):
                rule.standard[i] = min(codes[ord(standard[i])], EDGE - 1)
            rule.before = sum([1 << codes[ord(letter)] for letter in set(before)])
            rule.cost = cost
            self.respelling_count += 1

    cpdef str string(self, Py_ssize_t number):
        cdef Py_ssize_t start = self.text_offsets[number], end = self.text_offsets[number + 1]
        if not start <= end <= self.text.shape[0]:
            raise IndexError("a string lies outside the text")
        if start == end:
            return ""
        return PyUnicode_DecodeUTF8(<const char*>&self.text[start], end - start, NULL)

    def fact(self, Py_ssize_t lexeme, Py_ssize_t number):
        return self.facts[lexeme * FACTS + number]

    def parts(self, Py_ssize_t lexeme):
        """Pairs of lemma and start."""
        cdef Py_ssize_t i, first = self.part_offsets[lexeme], last = self.part_offsets[lexeme + 1]
        if first == last:
            return [(self.string(lexeme), 0)]
        return [
            (self.string(self.part_table[i] & 0xFFFFFF), self.part_table[i] >> 24)
            for i in range(first, checked_end(first, last))
        ]

    def path(self, Py_ssize_t lexeme):
        """Pairs of lexeme and end."""
        cdef Py_ssize_t i, first = self.path_offsets[lexeme], last = self.path_offsets[lexeme + 1]
        return [
            (self.path_table[i] & 0xFFFFFF, self.path_table[i] >> 24)
            for i in range(first, checked_end(first, last))
        ]

    cpdef int plain_case(self, str word):
        """LOWER, TITLE or UPPER for a word of the alphabet's letters alone; else -1."""
        cdef Py_ssize_t length = len(word), i, capitals = 0
        cdef Py_UCS4 letter
        if not 0 < length <= LONGEST_WORD:
            return -1
        for i in range(length):
            letter = word[i]
            if letter >= 0x100 or self.plain[<int>letter] == NO_LETTER:
                return -1
            capitals += self.plain[<int>letter] == UPPER
        if capitals == 0:
            return LOWER
        letter = word[0]
        if capitals == 1 and self.plain[<int>letter] == UPPER:
            return TITLE
        return UPPER if capitals == length else -1

    def split(self, str word):
        """The parts of a plain word whose best path needs no bracketer; else None."""
        cdef int case = self.plain_case(word)
        cdef Py_ssize_t lexeme, first, last, i
        if case < 0:
            return None
        cdef list found = self.readings(word, case, 1, False, False), parts = []
        if not found:
            return [word]
        for piece in <tuple>(<tuple>found[0])[2]:
            lexeme = (<tuple>piece)[0]
            if not self.affixes <= lexeme < self.lexemes:
                return None
            first, last = self.part_offsets[lexeme], self.part_offsets[lexeme + 1]
            if first == last:
                parts.append(self.string(lexeme))
            for i in range(first, checked_end(first, last)):
                parts.append(self.string(self.part_table[i] & 0xFFFFFF))
        return parts

    def listed(self, str word, int case):
        """The readings that the lexicon lists whole."""
        return self.readings(word, case, 0, False, False)

    cpdef list readings(self, str word, int case, int keep, bint everything, bint as_modifier):
        """Tuples (composed, cost, pieces, respelt), the listed ones first and then by cost.

        A piece is (lexeme, class, end), with lexeme -1 for an unknown member. `respelt` holds
        (position, rule) for each change that the ends take for granted. Composed readings are
        only sought if nothing is listed, or for `everything`. None costs more than leaving the word
        unknown. Each spelling gives its `keep` best, or for `everything` with `keep` 1 the best
        path to each last morph.
        """
        cdef Search search
        cdef uint8_t written[ROOM]
        cdef int positions[MOST_SITES]
        cdef int rules[MOST_SITES]
        cdef int length = len(word), i, sites, chosen
        cdef Py_UCS4 letter
        cdef list found = []
        cdef bint listed
        if not 0 < len(word) <= LONGEST_WORD:
            return found
        for i in range(length):
            letter = word[i]
            if letter >= 0x250 or self.codes[<int>letter] == NO_LETTER:
                return found
            written[i] = self.codes[<int>letter]
        search.case = case
        search.keep = max(1, min(keep, MOST_PATHS))
        search.as_modifier = as_modifier
        search.each_head = everything and keep == 1
        sites = self.find_sites(written, length, positions, rules)
        for chosen in range(1 << sites):
            if self.respell(&search, written, length, positions, rules, sites, chosen):
                self.look_up(&search, found, changes(positions, rules, sites, chosen))
        listed = len(found) > 0 and keep == 1
        search.listed = found[0][2][0][0] if listed else -1
        if listed and not (<tuple>found[0])[3]:
            sites = 0
        if keep and (everything or not found):
            i = (length + 4 * sites + 1) * MOST_NODES
            search.nodes = <Node*>PyMem_Malloc(i * sizeof(Node))
            search.steps = <Step*>PyMem_Malloc(i * search.keep * sizeof(Step))
            try:
                if search.nodes == NULL or search.steps == NULL:
                    raise MemoryError()
                for chosen in range(1 << sites):
                    if self.respell(&search, written, length, positions, rules, sites, chosen):
                        self.sum_surprisals(&search)
                        if not chosen:
                            search.bound = self.unknown_cost(&search, WORD, 0, length)
                        self.seek(&search, listed)
                        self.collect(&search, found, changes(positions, rules, sites, chosen))
            finally:
                PyMem_Free(search.nodes)
                PyMem_Free(search.steps)
        if len(found) > 1:
            found.sort(key=rank_of)
        return found

    cdef int find_sites(self, uint8_t* word, int length, int* positions, int* rules) noexcept:
        cdef int count = 0, position, number, i, after
        cdef Respelling* rule
        for number in range(self.respelling_count):
            rule = &self.respellings[number]
            for position in range(length - rule.written_length + 1):
                i = 0
                while i < rule.written_length and word[position + i] == rule.written[i]:
                    i += 1
                after = position + i
                if i < rule.written_length or count == MOST_SITES:
                    continue
                if rule.before and not (after < length and rule.before >> word[after] & 1):
                    continue
                i = count
                while i and positions[i - 1] > position:
                    positions[i], rules[i] = positions[i - 1], rules[i - 1]
                    i -= 1
                positions[i], rules[i] = position, number
                count += 1
        return count

    cdef int respell(
        self, Search* s, uint8_t* word, int length, int* positions, int* rules, int sites, int chosen
    ) except -1:
        """Fill in the letters with the chosen sites changed; 0 if these overlap."""
        cdef int done = 0, site, i
        cdef Respelling* rule
        s.length = s.penalty = s.last_change = 0
        s.first_change = ROOM
        for site in range(sites):
            if chosen >> site & 1:
                if positions[site] < done:
                    return 0
                rule = &self.respellings[rules[site]]
                for i in range(done, positions[site]):
                    s.letters[s.length] = word[i]
                    s.length += 1
                s.first_change = min(s.first_change, s.length)
                for i in range(rule.standard_length):
                    s.letters[s.length] = rule.standard[i]
                    s.length += 1
                s.last_change = s.length
                s.penalty += rule.cost
                done = positions[site] + rule.written_length
        for i in range(done, length):
            s.letters[s.length] = word[i]
            s.length += 1
        self.find_endings(s)
        return 1

    cdef int find_endings(self, Search* s) except -1:
        cdef uint64_t code = 0
        cdef int position, size
        cdef Py_ssize_t low = 0, high, middle
        for position in range(s.length + 1):
            s.endings[position] = -1
        if s.as_modifier:
            return 0
        for size in range(min(s.length, LONGEST_ENDING + 1)):
            if size:
                code |= <uint64_t>(s.letters[s.length - size] + 1) << 5 * (size - 1)
            high = self.endings.shape[0]
            while low < high:
                middle = (low + high) // 2
                if self.endings[middle] < code:
                    low = middle + 1
                else:
                    high = middle
            if low == self.endings.shape[0]:
                break
            if self.endings[low] == code:
                s.endings[s.length - size] = low
        return 0

    cdef inline int ending_cost(self, Search* s, int context, int position) except -1:
        if s.endings[position] < 0:
            return NONE
        return self.ending_costs[context * self.endings.shape[0] + s.endings[position]]

    cdef int look_up(self, Search* s, list found, tuple respelt) except -1:
        """The readings of the whole word as one listed morph."""
        cdef Layer layer
        cdef uint32_t mask, bit, first, second
        cdef Py_ssize_t arc, rank, entry
        cdef int end, lexeme, morph_class, role, cost, state
        for layer in self.layers:
            arc = rank = 0
            for end in range(1, s.length + 1):
                mask, bit = layer.arcs[3 * arc], 1u << s.letters[end - 1]
                if not mask & bit:
                    break
                arc = <Py_ssize_t>layer.arcs[3 * arc + 1] + count_bits(mask & bit - 1)
                rank += layer.arcs[3 * arc + 2]
                if not layer.arcs[3 * arc] >> 31 or (s.endings[end] < 0 and end < s.length):
                    continue
                for entry in range(layer.key_offsets[rank], layer.entries_end(rank)):
                    first, second = layer.entries[2 * entry], layer.entries[2 * entry + 1]
                    lexeme, morph_class = first & 0xFFFFF, first >> 20
                    role = self.roles[morph_class]
                    state = self.transitions[morph_class]
                    if state == NONE:
                        continue
                    if s.as_modifier:
                        if role & 3 != LINKS or end < s.length:
                            continue
                        cost = <int16_t>(second >> 16)
                    else:
                        if role & 3 != INFLECTS or not self.finals[state]:
                            continue
                        cost = self.ending_cost(s, second & 0xFFFF, end)
                        if cost == NONE:
                            continue
                        cost += self.listed_cost(s.case, lexeme, role & CAPITALISED)
                    found.append((False, cost + s.penalty, ((lexeme, morph_class, s.length),), respelt))
        return 0

    cdef int listed_cost(self, int case, Py_ssize_t lexeme, bint capitalised) except? -1:
        cdef int cost = USERS_OWN
        if lexeme < self.lexemes:
            cost = COMMONEST - self.facts[lexeme * FACTS]
            if self.facts[lexeme * FACTS + 1] & ACRONYM:
                return cost + (-NEEDLESS_CAPITAL if case == UPPER else MISSING_CAPITAL)
        if case == LOWER and capitalised:
            return cost + MISSING_CAPITAL
        return cost + (NEEDLESS_CAPITAL if case == TITLE and not capitalised else 0)

    cdef int seek(self, Search* s, bint listed) except -1:
        """An unknown first member makes every position reachable, so it is tried last."""
        cdef int node, best = s.bound, first = s.length * MOST_NODES
        s.guessing = s.keep > 1
        s.allowance = 0 if listed else self.cheapest_head
        if listed:
            # Beside a listed word, only a good reading without a guess is worth having.
            s.bound = BESIDE_LISTED
        self.compose(s, not listed)
        if not listed and not s.guessing:
            for node in range(first, first + s.node_counts[s.length]):
                best = min(best, s.steps[node].cost)
            if best > PLAUSIBLE or not s.node_counts[s.length]:
                s.guessing = True
                self.compose(s, True)
        return 0

    cdef int compose(self, Search* s, bint guess_head) except -1:
        """Viterbi search. The nodes at the word's end hold the complete paths."""
        cdef Layer layer
        cdef int start, end, seen
        cdef uint8_t listed[ROOM]
        for start in range(s.length + 1):
            s.node_counts[start] = 0
            listed[start] = 0
        s.node_counts[0] = 1
        s.nodes[0] = Node(0, 0, False, 1)
        # Members as written can spell a word by chance, which a whole listed word rarely does.
        s.steps[0] = Step(s.penalty // 2, -1, 0, 0, 0)
        for start in range(s.length):
            if not s.node_counts[start]:
                continue
            seen = 0
            for layer in self.layers:
                seen |= self.walk(s, layer, start, listed)
            if s.guessing and not start:
                for end in range(SHORTEST_UNKNOWN, min(s.length - 1, s.first_change + 1)):
                    if not listed[end] >> LINKS & 1:
                        self.guess(s, MODIFIER, 0, end, 0)
                    if not listed[end] >> DERIVES & 1:
                        self.guess(s, STEM, 0, end, self.guessing_context)
            elif start and not seen and s.last_change <= start < s.length - SHORTEST_UNKNOWN:
                if guess_head and not s.as_modifier:
                    self.guess(s, HEAD, start, s.length, 0)
        return 0

    cdef int walk(self, Search* s, Layer layer, int start, uint8_t* listed) except -1:
        """Extend the nodes at `start` by each morph that begins there; 1 if one ends the word."""
        cdef uint32_t mask, bit, first, second
        cdef Py_ssize_t arc = 0, rank = 0, entry
        cdef int end, morph_class, role, cost, extra, context, reached = 0, room = 0
        for end in range(start * MOST_NODES, start * MOST_NODES + s.node_counts[start]):
            room = max(room, s.bound - s.allowance - s.steps[end * s.keep].cost)
        for end in range(start + 1, s.length + 1):
            mask, bit = layer.arcs[3 * arc], 1u << s.letters[end - 1]
            if not mask & bit:
                break
            arc = <Py_ssize_t>layer.arcs[3 * arc + 1] + count_bits(mask & bit - 1)
            rank += layer.arcs[3 * arc + 2]
            if not layer.arcs[3 * arc] >> 31:
                continue
            for entry in range(layer.key_offsets[rank], layer.entries_end(rank)):
                first, second = layer.entries[2 * entry], layer.entries[2 * entry + 1]
                morph_class, context, cost = first >> 20, second & 0xFFFF, <int16_t>(second >> 16)
                role = self.roles[morph_class]
                if not start:
                    listed[end] |= 1 << (role & 3)
                if cost == BLOCKED or (cost >= room and role & 3 != INFLECTS):
                    continue
                if role & 3 == INFLECTS:
                    extra = self.ending_cost(s, context, end) if start else NONE
                    if extra != NONE:
                        reached = 1
                        extra += cost + self.case_cost(s.case, role)
                        self.extend(s, start, s.length, first & 0xFFFFF, morph_class, 0, extra)
                elif end < s.length or (s.as_modifier and start and role & 3 == LINKS):
                    context = context if role & 3 == DERIVES else 0
                    self.extend(s, start, end, first & 0xFFFFF, morph_class, context, cost)
        return reached

    cdef inline int case_cost(self, int case, int role) noexcept:
        if role & CAPITALISED:
            return self.case_costs[1] if case == LOWER else 0
        return self.case_costs[0] if case == TITLE else 0

    cdef int guess(self, Search* s, int kind, int start, int end, int context) except -1:
        cdef int morph_class = self.unknown_classes[kind]
        cdef int cost = max(0, self.unknown_cost(s, kind, start, end))
        if kind == HEAD:
            cost += self.case_cost(s.case, self.roles[morph_class])
        return self.extend(s, start, end, UNKNOWN, morph_class, context, cost)

    cdef int extend(
        self, Search* s, int start, int end, int lexeme, int morph_class, int context, int cost
    ) except -1:
        cdef int source, target, state, extra, rank
        cdef bint guessed
        cdef Node* node
        # No cost is negative but that of the last morph, so most paths can be given up early.
        cdef int room = s.bound - cost - (s.allowance if end < s.length else 0)
        for source in range(start * MOST_NODES, start * MOST_NODES + s.node_counts[start]):
            if s.steps[source * s.keep].cost >= room:
                continue
            node = &s.nodes[source]
            extra = 0
            if node.context:
                if not 0 <= lexeme < self.affixes:
                    continue
                extra = self.suffix_costs[node.context * self.affixes + lexeme]
            if extra == NONE or (node.guessed and lexeme == UNKNOWN):
                continue
            state = self.transitions[node.state * self.classes + morph_class]
            if state == NONE:
                continue
            guessed = node.guessed or lexeme == UNKNOWN
            if end == s.length:
                if not (s.as_modifier or self.finals[state]):
                    continue
                # Paths that end in different morphs are different readings, so they do not compete.
                state, guessed = lexeme if s.each_head else 0, False
            target = find_node(s, end, state, context, guessed)
            for rank in range(source * s.keep, source * s.keep + node.count * (target >= 0)):
                insert(s, target, Step(s.steps[rank].cost + cost + extra, rank, lexeme, morph_class, end))
        return 0

    cdef int collect(self, Search* s, list found, tuple respelt) except -1:
        cdef int first = s.length * MOST_NODES, last = first + s.node_counts[s.length], node, rank
        cdef int bound = s.bound
        if s.each_head and s.listed < 0:
            for node in range(first, last):
                bound = min(bound, s.steps[node].cost + BEAM)
        for node in range(first, last):
            for rank in range(node * s.keep, node * s.keep + s.nodes[node].count):
                if s.steps[rank].cost < bound and not (
                    s.each_head and s.listed >= 0 and self.repeats(s.listed, s, rank)
                ):
                    found.append((True, s.steps[rank].cost, pieces_of(s, rank), respelt))
        return 0

    cdef int repeats(self, Py_ssize_t listed, Search* s, int step) except -1:
        """Whether the path only gives this listed lemma again, as most paths for it do."""
        cdef Py_ssize_t head = s.steps[step].lexeme, i, letters = 0
        if not 0 <= head < self.lexemes or listed >= self.lexemes:
            return 0
        if self.facts[head * FACTS + POS] != self.facts[listed * FACTS + POS]:
            return 0
        cdef Py_ssize_t own = self.text_offsets[listed], end = self.text_offsets[listed + 1]
        cdef Py_ssize_t first = self.text_offsets[head], size = self.text_offsets[head + 1] - first
        if not 0 < size <= end - own:
            return 0
        for i in range(size):
            # In UTF-8, a German letter differs from its capital in this bit alone.
            if (self.text[first + i] ^ self.text[end - size + i]) & ~0x20:
                return 0
        for i in range(own, end - size):
            letters += self.text[i] & 0xC0 != 0x80
        return letters == s.steps[s.steps[step].previous].end

    cdef inline int surprisal(self, int first, int second, int third) except -1:
        return self.trigrams[first << 10 | second << 5 | third]

    cdef int sum_surprisals(self, Search* s) except -1:
        cdef int i
        s.surprisals[0] = s.surprisals[1] = s.surprisals[2] = 0
        for i in range(2, s.length):
            s.surprisals[i + 1] = s.surprisals[i] + self.surprisal(
                s.letters[i - 2], s.letters[i - 1], s.letters[i]
            )
        return 0

    cdef int unknown_cost(self, Search* s, int kind, int start, int end) except? -1:
        if end - start < 2:
            return 0
        cdef uint8_t* letters = s.letters
        cdef int tenths = (
            self.surprisal(EDGE, EDGE, letters[start])
            + self.surprisal(EDGE, letters[start], letters[start + 1])
            + s.surprisals[end] - s.surprisals[start + 2]
            + self.surprisal(letters[end - 2], letters[end - 1], EDGE)
        )
        cdef double* weights = self.unknown_costs[kind]
        cdef double cost = weights[0] + weights[1] * tenths / 10 + weights[2] * (end - start)
        cost += weights[3] * max(0, end - start - LONG)
        return <int>max(-1e6, min(1e6, cost))


cdef inline int find_node(Search* s, int position, int state, int context, bint guessed) noexcept:
    cdef int first = position * MOST_NODES, number
    cdef Node* node
    for number in range(first, first + s.node_counts[position]):
        node = &s.nodes[number]
        if node.state == state and node.context == context and node.guessed == guessed:
            return number
    if s.node_counts[position] == MOST_NODES:
        return -1
    number = first + s.node_counts[position]
    s.node_counts[position] += 1
    s.nodes[number] = Node(state, context, guessed, 0)
    return number


cdef inline void insert(Search* s, int number, Step step) noexcept:
    """Of equally cheap paths the first stays first, so the best does not depend on `keep`."""
    cdef Node* node = &s.nodes[number]
    cdef Step* steps = &s.steps[number * s.keep]
    cdef int place = node.count
    if place == s.keep:
        place -= 1
        if step.cost >= steps[place].cost:
            return
    else:
        node.count += 1
    while place and step.cost < steps[place - 1].cost:
        steps[place] = steps[place - 1]
        place -= 1
    steps[place] = step


cdef tuple pieces_of(Search* s, int step):
    cdef list pieces = []
    while step:
        pieces.append((s.steps[step].lexeme, s.steps[step].morph_class, s.steps[step].end))
        step = s.steps[step].previous
    pieces.reverse()
    return tuple(pieces)


cdef tuple changes(int* positions, int* rules, int sites, int chosen):
    cdef int site
    if not chosen:
        return ()
    return tuple([(positions[site], rules[site]) for site in range(sites) if chosen >> site & 1])

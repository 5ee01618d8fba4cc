"""A word to be looked for, and its other spellings.

A spelling is a number with a bit for each site at which a respelling rule is applied.
"""

cimport cython
from layout cimport CODE_POINTS, EDGE, LONGEST_WORD, LOWER, TITLE, UPPER
from libc.string cimport memcpy

from ...bundle.layout import letter_codes


@cython.final
cdef class Alphabet:
    def __cinit__(self, str letters not None, list respellings not None):
        cdef dict codes = letter_codes(letters)
        cdef int point
        for point in range(CODE_POINTS):
            self.codes[point] = min(codes[point], EDGE - 1) if point in codes else NO_LETTER
        for point in range(0x100):
            letter = chr(point)
            self.plain[point] = NO_LETTER
            if letter.isalpha() and letter.lower() in letters:
                self.plain[point] = LOWER if letter.islower() else UPPER
        if len(respellings) > MOST_RULES:
            raise ValueError("too many respellings")
        self.standards = []
        for number, (written, standard, before, cost, rare, in_members) in enumerate(respellings):
            read_rule(&self.rules[number], codes, written, standard, before, cost)
            self.rules[number].rare, self.rules[number].in_members = rare, in_members
            self.rules_from[self.rules[number].written[0]] |= 1 << number
            self.common_rules_from[self.rules[number].written[0]] |= (not rare) << number
            self.standards.append(standard)

    cpdef int plain_case(self, str word) except -2:
        """The Case of a word of the alphabet's letters alone; else -1."""
        cdef Py_ssize_t length = len(word), capitals = 0
        cdef Py_UCS4 letter
        if not 0 < length <= LONGEST_WORD:
            return -1
        for letter in word:
            if letter >= 0x100 or self.plain[<int>letter] == NO_LETTER:
                return -1
            capitals += self.plain[<int>letter] == UPPER
        if capitals == 0:
            return LOWER
        letter = word[0]
        if capitals == 1 and self.plain[<int>letter] == UPPER:
            return TITLE
        return UPPER if capitals == length else -1

    cpdef Query word(self, str written, int case):
        """A query for a whole word."""
        cdef Query query = self.exact(written, case)
        query.find_sites()
        return query

    def modifier(self, str written not None, int case):
        """A query for what stands before a hyphen, and so ends in a link."""
        cdef Query query = self.word(written, case)
        query.is_modifier = True
        return query

    cdef Query exact(self, str written, int case):
        cdef Query query = Query.__new__(Query, self)
        cdef Py_UCS4 letter
        query.written, query.text, query.case = written, lower(written), case
        if len(query.text) <= LONGEST_WORD:
            for letter in query.text:
                if code_of(self, letter) == NO_LETTER:
                    query.length = 0
                    break
                query.letters[query.length] = self.codes[<int>letter]
                query.length += 1
        return query


cdef inline str lower(str text):
    cdef Py_UCS4 letter
    for letter in text:
        if not "a" <= letter <= "z":
            return text.lower()
    return text


cdef read_rule(Respelling* rule, dict codes, str written, str standard, before, cost):
    if not (0 < len(written) <= LONGEST_RULE and 0 < len(standard) <= LONGEST_RULE):
        raise ValueError(f"a respelling has one to {LONGEST_RULE} letters")
    rule.written_length, rule.standard_length = len(written), len(standard)
    for i in range(rule.written_length):
        rule.written[i] = min(codes[ord(written[i])], EDGE - 1)
    for i in range(rule.standard_length):
        rule.standard[i] = min(codes[ord(standard[i])], EDGE - 1)
    rule.before = sum([1 << codes[ord(letter)] for letter in set(before)])
    rule.cost = cost


@cython.final
@cython.no_gc
@cython.freelist(4)
cdef class Query:
    def __cinit__(self, Alphabet alphabet not None):
        self.alphabet = alphabet

    cdef void find_sites(self) noexcept:
        cdef int position, number
        cdef uint32_t starting
        for position in range(self.length):
            starting, number = self.alphabet.common_rules_from[self.letters[position]], 0
            while starting and self.site_count < MOST_SITES:
                if starting & 1 and applies(&self.alphabet.rules[number], self, position):
                    self.sites[self.site_count] = Site(position, number)
                    self.site_count += 1
                starting >>= 1
                number += 1

    cdef bint spell(self, int chosen, Letters* spelling) noexcept:
        """False if the chosen sites overlap, or there is nothing to spell."""
        cdef int done = 0, site
        cdef Respelling* rule
        spelling.length = spelling.penalty = spelling.last_change = 0
        spelling.first_change = ROOM
        for site in range(self.site_count):
            if chosen >> site & 1:
                if self.sites[site].position < done:
                    return False
                rule = &self.alphabet.rules[self.sites[site].rule]
                append(spelling, self.letters + done, self.sites[site].position - done)
                spelling.first_change = min(spelling.first_change, spelling.length)
                append(spelling, rule.standard, rule.standard_length)
                spelling.last_change = spelling.length
                spelling.penalty += rule.cost
                done = self.sites[site].position + rule.written_length
        append(spelling, self.letters + done, self.length - done)
        return spelling.length > 0

    cdef str respelt(self, int chosen):
        cdef str text = self.text
        cdef int site, position, rule
        for site in range(self.site_count - 1, -1, -1):
            if chosen >> site & 1:
                position, rule = self.sites[site].position, self.sites[site].rule
                rest = text[position + self.alphabet.rules[rule].written_length :]
                text = text[:position] + self.alphabet.standards[rule] + rest
        return text

    cpdef int written_offset(self, int chosen, int offset) except? -1:
        """From an offset in that spelling to one in the word as written."""
        cdef int shift = 0, site, inside
        cdef Respelling* rule
        for site in range(self.site_count):
            if chosen >> site & 1:
                rule = &self.alphabet.rules[self.sites[site].rule]
                inside = offset - shift - self.sites[site].position
                if inside <= 0:
                    break
                if inside < rule.standard_length:
                    return self.sites[site].position + min(inside, rule.written_length - 1)
                shift += rule.standard_length - rule.written_length
        return offset - shift


cdef inline void append(Letters* spelling, const uint8_t* letters, int count) noexcept:
    memcpy(spelling.letters + spelling.length, letters, count)
    spelling.length += count

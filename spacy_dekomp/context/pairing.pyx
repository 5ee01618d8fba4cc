# cython: boundscheck=False, wraparound=False
"""Finds the particles of a text, and the verb that each may belong to."""

cimport cython

from .options cimport (
    ENDS_SENTENCE, FARTHEST, IS_PARTICLE, LABELLED_PARTICLE, LOOSE_PARTICLE, MAY_FOLLOW_PARTICLE,
    MISTAKEN_FOR_FINITE, SEPARATES_CLAUSES, STARTS_SENTENCE, TAGGED_PARTICLE, TAKES_PARTICLE,
    Scored, chosen_at, lemma_of,
)


@cython.final
cdef class Pairer:
    """Its compiled methods trust the Choices to be as the lattice made them."""

    def __cinit__(self, particles, bytes traits not None):
        self.particles, self.joined = particles, particles.joined
        self.phrase_pairs = particles.phrase_pairs
        for role, each in enumerate(traits[:256]):
            self.traits[<int>role] = each

    def pairings(self, Choices choices not None):
        """For training: by the index of each possible particle, the fields of its Pairing."""
        cdef Py_ssize_t i
        for i in range(len(choices.marks)):
            choices.checked(i)
        indices = [i for i in range(len(choices.marks)) if self.is_candidate(choices, i)]
        found = {i: self.pairing(choices, i, None) for i in indices}
        return {i: each[1] for i, each in found.items() if each}

    cdef bint is_candidate(self, Choices choices, Py_ssize_t index) noexcept:
        cdef int notice = (<Options>choices.words[index]).notice
        if self.traits[chosen_at(choices, index).role] & IS_PARTICLE or notice & TAGGED_PARTICLE:
            return True
        if (<const uint8_t*>choices.marks)[index] & LABELLED_PARTICLE:
            return True
        if not notice & LOOSE_PARTICLE:
            return False
        return self.traits[next_role(choices, index)] & MAY_FOLLOW_PARTICLE

    cdef tuple pairing(self, Choices choices, Py_ssize_t index, dict verbs):
        """The verb's index and the Pairing's fields. `verbs` is None unless the text is parsed."""
        cdef Options word = <Options>choices.words[index]
        cdef Py_ssize_t verb
        verb = self.verb_before(choices, index) if verbs is None else verbs.get(index, -1)
        if not 0 <= verb < len(choices.words) or (<Options>choices.words[verb]).blank:
            return None
        if verbs is None and in_phrase(self, choices.words, index):
            return None
        return verb, (
            (<Options>choices.words[verb]).text, self.verb_lemmas(choices, verb), word.text,
            chosen_at(choices, verb).role, chosen_at(choices, index).role,
            next_role(choices, index), verbs is not None or word.notice & TAGGED_PARTICLE != 0,
        )

    cdef int join(self, Choices choices, Py_ssize_t index, dict verbs, dict found) except -1:
        """Note the verb's full lemma and terms, and give it the reading that fits the particle."""
        cdef tuple pairing = self.pairing(choices, index, verbs)
        whole = self.joined(*<tuple>pairing[1]) if pairing is not None else None
        if whole is None:
            return 0
        base, full_lemma, terms = whole
        cdef Py_ssize_t k, verb = pairing[0]
        cdef Options word = <Options>choices.words[verb]
        cdef Scored* candidate = chosen_at(choices, verb)
        if not self.traits[candidate.role] & TAKES_PARTICLE or lemma_of(word, candidate) != base:
            for k in range(word.count - 1, -1, -1):
                candidate = word.candidates + k
                if lemma_of(word, candidate) == base:
                    if self.traits[candidate.role] & TAKES_PARTICLE:
                        choices.candidates[verb] = k
        found[verb] = (full_lemma, terms)
        return 0

    cdef Py_ssize_t verb_before(self, Choices choices, Py_ssize_t start) noexcept:
        """The finite verb of the token's clause, which an inserted clause may interrupt."""
        cdef Py_ssize_t i, closing = -1, mistaken = -1, possible = -1
        cdef uint8_t traits, after = 0
        cdef bint same_clause = True
        for i in range(start - 1, max(-1, start - FARTHEST), -1):
            if (<const uint8_t*>choices.marks)[i + 1] & STARTS_SENTENCE:
                break
            if (<Options>choices.words[i]).blank:
                continue
            traits = self.traits[chosen_at(choices, i).role]
            if traits & ENDS_SENTENCE:
                break
            if traits & SEPARATES_CLAUSES:
                if same_clause and mistaken >= 0 and mistaken != start - 1:
                    return mistaken
                closing, same_clause = -1, False
            elif traits & TAKES_PARTICLE and closing < 0:
                if not after & SEPARATES_CLAUSES:
                    return i
                # A verb before a comma is that of an inserted clause, if another comma opens one.
                closing = i
            elif same_clause:
                # Only the first word of a clause may be an imperative that was missed.
                possible = i if can_be_finite(self, <Options>choices.words[i]) else -1
                mistaken = i if possible >= 0 and traits & MISTAKEN_FOR_FINITE else mistaken
            after = traits
        return mistaken if mistaken >= 0 else closing if closing >= 0 else possible

    cdef tuple verb_lemmas(self, Choices choices, Py_ssize_t verb):
        cdef Options word = <Options>choices.words[verb]
        cdef Scored* chosen = chosen_at(choices, verb)
        cdef list lemmas = []
        cdef Py_ssize_t k
        if self.traits[chosen.role] & TAKES_PARTICLE:
            lemmas.append(lemma_of(word, chosen))
        for k in range(word.count):
            if self.traits[word.candidates[k].role] & TAKES_PARTICLE:
                lemma = lemma_of(word, word.candidates + k)
                if lemma not in lemmas:
                    lemmas.append(lemma)
        return tuple(lemmas) or (lemma_of(word, chosen),)


cdef bint in_phrase(Pairer pairer, list words, Py_ssize_t index) except -1:
    cdef str text = (<Options>words[index]).text
    before = (<Options>words[index - 1]).text.lower() if index else ""
    after = (<Options>words[index + 1]).text if index + 1 < len(words) else ""
    if (before, text) not in pairer.phrase_pairs and (text, after) not in pairer.phrase_pairs:
        return False
    return pairer.particles.in_phrase(words, index)


cdef inline bint can_be_finite(Pairer pairer, Options word) noexcept:
    cdef Py_ssize_t k
    for k in range(word.count):
        if pairer.traits[word.candidates[k].role] & TAKES_PARTICLE:
            return True
    return False


cdef uint8_t next_role(Choices choices, Py_ssize_t index) noexcept:
    """The edge of the sentence has role 0."""
    cdef Py_ssize_t i
    for i in range(index + 1, min(len(choices.words), index + FARTHEST)):
        if (<const uint8_t*>choices.marks)[i] & STARTS_SENTENCE:
            break
        if not (<Options>choices.words[i]).blank:
            return chosen_at(choices, i).role
    return 0

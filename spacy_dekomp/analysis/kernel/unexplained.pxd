# What it costs to leave letters unexplained: the less they look like such a word, the more.

from layout cimport (
    CUT_GRAM, EDGE, END_GRAM, ENDS, HEAD, HOLDS, INNER_GRAM, LETTER_BITS, LOWER, MODIFIER, NAME,
    START_GRAM, STARTS, STRADDLES, WORD,
)
from libc.stdint cimport uint64_t

from .arrays cimport Array, at8
from .query cimport ROOM, Letters
from .table cimport weight_of

cdef struct KindWeights:
    double bias, surprisal, letters, excess_letters, lower_case

cdef struct UnknownModel:
    Array trigrams, grams
    # By Unknown.
    KindWeights weights[NAME + 1]
    # Letters beyond these are in excess.
    int long_word

# A spelling with what its inner runs of letters add up to, by position.
cdef struct Unexplained:
    Letters* spelling
    int case
    int surprisals[ROOM]
    int inner_costs[ROOM]


cdef inline int surprisal(UnknownModel* model, int first, int second, int third) except -1:
    return at8(model.trigrams, (first << LETTER_BITS | second) << LETTER_BITS | third)


cdef inline int gram_cost(UnknownModel* model, int kind, int place, Letters* spelling, int start,
                          int end) noexcept:
    cdef uint64_t key = 1
    cdef int position
    for position in range(start, end):
        key = key << LETTER_BITS | spelling.letters[position]
    return weight_of(model.grams, (key << LETTER_BITS | kind) << LETTER_BITS | place)


cdef inline int measure(UnknownModel* model, Letters* spelling, int case,
                        Unexplained* word) except -1:
    cdef int end
    word.spelling, word.case = spelling, case
    for end in range(INNER_GRAM):
        word.surprisals[end] = word.inner_costs[end] = 0
    for end in range(INNER_GRAM, spelling.length + 1):
        word.surprisals[end] = word.surprisals[end - 1] + surprisal(
            model, spelling.letters[end - 3], spelling.letters[end - 2], spelling.letters[end - 1]
        )
        word.inner_costs[end] = word.inner_costs[end - 1] + gram_cost(
            model, WORD, HOLDS, spelling, end - INNER_GRAM, end
        )
    return 0


cdef inline int unknown_cost(UnknownModel* model, int kind, Unexplained* word, int start,
                             int end) except? -1:
    cdef Letters* spelling = word.spelling
    cdef int size, cut, length = end - start
    if length < 2:
        return 0
    cdef int tenths = (
        surprisal(model, EDGE, EDGE, spelling.letters[start])
        + surprisal(model, EDGE, spelling.letters[start], spelling.letters[start + 1])
        + word.surprisals[end] - word.surprisals[start + 2]
        + surprisal(model, spelling.letters[end - 2], spelling.letters[end - 1], EDGE)
    )
    cdef KindWeights* weights = &model.weights[kind]
    cdef double cost = weights.bias + weights.surprisal * tenths / 10 + weights.letters * length
    cost += weights.excess_letters * max(0, length - model.long_word)
    cost += weights.lower_case * (word.case == LOWER)
    # A name may well have a seam inside it.
    if kind != NAME:
        cost += word.inner_costs[end] - word.inner_costs[start + INNER_GRAM - 1]
    for size in range(1, min(length, START_GRAM) + 1):
        cost += gram_cost(model, kind, STARTS, spelling, start, start + size)
    for size in range(1, min(length, END_GRAM) + 1):
        cost += gram_cost(model, kind, ENDS, spelling, end - size, end)
    if kind == MODIFIER or kind == HEAD:
        cut = start or end
        for size in range(1, min(cut, spelling.length - cut, CUT_GRAM // 2) + 1):
            cost += gram_cost(model, kind, STRADDLES, spelling, cut - size, cut + size)
    # A damaged weight must not overflow a sum.
    return <int>max(-1e6, min(1e6, cost))

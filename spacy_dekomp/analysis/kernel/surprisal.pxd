# What it costs to leave letters unexplained: the less they look like a word, the more.

from layout cimport EDGE, HEAD, LETTER_BITS

from .arrays cimport Array, at8
from .query cimport Letters

cdef struct Weights:
    double bias, surprisal, letters, excess_letters

cdef struct UnknownModel:
    Array trigrams
    # By Unknown.
    Weights weights[HEAD + 1]
    # Letters beyond these are in excess.
    int long_word


cdef inline int surprisal(UnknownModel* model, int first, int second, int third) except -1:
    return at8(model.trigrams, (first << LETTER_BITS | second) << LETTER_BITS | third)


cdef inline int sum_surprisals(UnknownModel* model, Letters* spelling, int* sums) except -1:
    cdef int i
    sums[0] = sums[1] = sums[2] = 0
    for i in range(2, spelling.length):
        sums[i + 1] = sums[i] + surprisal(
            model, spelling.letters[i - 2], spelling.letters[i - 1], spelling.letters[i]
        )
    return 0


cdef inline int unknown_cost(UnknownModel* model, int kind, Letters* spelling, int* sums,
                             int start, int end) except? -1:
    if end - start < 2:
        return 0
    cdef int tenths = (
        surprisal(model, EDGE, EDGE, spelling.letters[start])
        + surprisal(model, EDGE, spelling.letters[start], spelling.letters[start + 1])
        + sums[end] - sums[start + 2]
        + surprisal(model, spelling.letters[end - 2], spelling.letters[end - 1], EDGE)
    )
    cdef Weights* weights = &model.weights[kind]
    cdef double cost = weights.bias + weights.surprisal * tenths / 10
    cost += weights.letters * (end - start)
    cost += weights.excess_letters * max(0, end - start - model.long_word)
    # A damaged weight must not overflow a sum.
    return <int>max(-1e6, min(1e6, cost))

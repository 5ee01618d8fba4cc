# The finite-state approximation of the grammar, over classes of morphs.

from layout cimport CAPITALISED

from .arrays cimport Array, array_of, at8, at16

cdef struct Automaton:
    Array transitions, finals, roles


cdef inline Automaton automaton_of(arrays, list owner) except *:
    return Automaton(
        array_of(arrays["transitions"], 2, owner),
        array_of(arrays["finals"], 1, owner),
        array_of(arrays["roles"], 1, owner),
    )


cdef inline int follow(Automaton* automaton, size_t state, size_t morph_class) except -1:
    return at16(automaton.transitions, state * automaton.roles.size + morph_class)


cdef inline int is_final(Automaton* automaton, size_t state) except -1:
    return at8(automaton.finals, state)


cdef inline int role_of(Automaton* automaton, size_t morph_class) except -1:
    return at8(automaton.roles, morph_class) & CAPITALISED - 1


cdef inline int is_capitalised(Automaton* automaton, size_t morph_class) except -1:
    return at8(automaton.roles, morph_class) & CAPITALISED

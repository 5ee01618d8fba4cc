# The states of a Viterbi search, by position in the word, each with its cheapest ways there.

from libc.stdint cimport uint16_t

from .query cimport ROOM

cdef enum:
    # More at one position would make no word better, only a hostile one slower.
    MOST_NODES = 64

cdef struct Step:
    int cost
    # The step before, as an index into Trellis.steps.
    int previous
    int lexeme, morph_class, end

cdef struct Node:
    int state
    # Whether an unknown member lies on the way, and how many steps lead here.
    bint guessed
    int count
    # After a derivation stem, the cost of each affix; else NULL.
    const uint16_t* suffix_costs

cdef struct Trellis:
    # How many steps a node keeps.
    int width
    int node_counts[ROOM]
    Node* nodes
    Step* steps


cdef inline void begin(Trellis* trellis, int length, int cost) noexcept:
    cdef int position
    for position in range(1, length + 1):
        trellis.node_counts[position] = 0
    trellis.node_counts[0] = 1
    trellis.nodes[0] = Node(0, False, 1, NULL)
    trellis.steps[0] = Step(cost, -1, 0, 0, 0)


cdef inline int find_node(Trellis* trellis, int position, int state, bint guessed,
                          const uint16_t* suffix_costs) noexcept:
    """A new one if need be; -1 if there is no room for it."""
    cdef int first = position * MOST_NODES, last = first + trellis.node_counts[position], number
    cdef Node* node
    for number in range(first, last):
        node = &trellis.nodes[number]
        if node.state == state and node.suffix_costs == suffix_costs and node.guessed == guessed:
            return number
    if last - first == MOST_NODES:
        return -1
    trellis.node_counts[position] += 1
    trellis.nodes[last] = Node(state, guessed, 0, suffix_costs)
    return last


cdef inline void insert(Trellis* trellis, int number, Step step) noexcept:
    """Of equally cheap steps the first stays first, so the best does not depend on the width."""
    cdef Node* node = &trellis.nodes[number]
    cdef Step* steps = &trellis.steps[number * trellis.width]
    cdef int place = node.count
    if place == trellis.width:
        place -= 1
        if step.cost >= steps[place].cost:
            return
    else:
        node.count += 1
    while place and step.cost < steps[place - 1].cost:
        steps[place] = steps[place - 1]
        place -= 1
    steps[place] = step

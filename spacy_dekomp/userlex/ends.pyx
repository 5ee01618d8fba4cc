"""What the grammar's links and stems make of a lemma's end, remembered by that end."""

cimport cython

from ..grammar.lexicon import Entry
from ..grammar.stems import SHORTEST_REST, Changes


@cython.final
@cython.no_gc
cdef class End:
    """An edit of the lemma."""


@cython.final
cdef class Ends:
    """Those that some changes give for the words that inflect as the entry does."""

    def __cinit__(self, TailMemo memo not None, changes, dict orders, entry):
        self.memo, self.root, self.found = memo, memo.new_node(), {}
        self.changes, self.orders, self.entry = changes, orders, entry
        self.least, self.shortest_rest = changes.reach(entry.pattern), SHORTEST_REST
        olds = {("", 0)} | {(old, each.seen) for each in changes for old, _ in each.replacements}
        # By each end that is replaced, how many letters matter in a lemma whose longest it is.
        self.looks = {
            end: max([len(old) + seen for old, seen in olds if end.endswith(old)])
            for end, _ in olds
        }
        self.inner = {end[start:] for end in self.looks for start in range(1, len(end) + 1)}

    cdef list of(self, Text* lemma, str small):
        cdef uint32_t node = self.root
        cdef int depth = 0, size = lemma.length
        while (known := self.memo.values[node]) is None and depth < size:
            depth += 1
            node = self.memo.step(node, lemma.letters[size - depth])
        # A change leaves some letters, so in a short lemma their number counts too.
        if known is not None and size >= depth + self.shortest_rest:
            return known
        cdef int looks = self.looked_at(small)
        cdef bint is_short = size < looks + self.shortest_rest
        key = (small,) if is_short else small[size - looks :]
        if key not in self.found:
            self.found[key] = self.asked(small)
        # It is filed under enough letters to show that no longer end fits.
        depth = looks
        while depth <= size and small[size - depth :] in self.inner:
            depth += 1
        if not is_short and depth <= size:
            self.memo.values[self.memo.node_of(self.root, lemma, depth)] = self.found[key]
        return self.found[key]

    cdef int looked_at(self, str lemma) except -1:
        cdef Py_ssize_t start
        for start in range(len(lemma) + 1):
            if (looks := self.looks.get(lemma[start:])) is not None:
                return max(self.least, <int>looks)

    cdef list asked(self, str lemma):
        cdef list ends = []
        cdef End end
        start, named = self.changes.apply(Entry(lemma, *self.entry[1:]))
        for name, append in named:
            end = End.__new__(End)
            end.order, end.cut, end.append = self.orders[name], len(lemma) - len(start), append
            ends.append(end)
        return ends


@cython.final
cdef class CategoryChanges:
    """The links or the stems of a category. Few of these changes ask how a word inflects."""

    def __cinit__(self, TailMemo memo not None, changes, entry):
        self.names, self.shared = [change.name for change in changes], {}
        orders = {name: order for order, name in enumerate(self.names)}
        general = Changes([change for change in changes if not (change.cell or change.types)])
        self.special = Changes([change for change in changes if change.cell or change.types])
        self.general = Ends(memo, general, orders, entry)

    cdef Ends for_kind(self, entry):
        """None if no change asks. Kinds share them where the changes see the same forms."""
        if not self.special:
            return None
        key = tuple([change.starts_from(entry) for change in self.special])
        if key not in self.shared:
            self.shared[key] = Ends(self.general.memo, self.special, self.general.orders, entry)
        return self.shared[key]

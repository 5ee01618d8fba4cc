"""Finds the inflection types of a user's word, which the morphology then spells out."""

cimport cython

from os.path import commonprefix

from ..errors import GrammarError
from ..grammar.lexicon import Entry
from ..structure.edits import PARTICLE, PREFIX, Edit, unmark

cdef tuple UNINFLECTED = (Edit("", 0, "", 0, ("",), ""),)
cdef list NO_MODELS = []
cdef str PLURAL = "Number=Plur"


@cython.final
cdef class WordKind:
    """All that a word's entry holds but its lemma. Words that agree in that share one."""

    def __cinit__(self, str pos, tuple types, tuple pattern, int particle, int prefix):
        self.pos, self.types, self.pattern = pos, types, pattern
        self.particle, self.prefix, self.gender = particle, prefix, ""
        if pos == "NOUN":
            genders = set()
            for edit in pattern:
                for cell in edit.cells:
                    genders.add(gender_of(cell))
                    if self.nominative_plural is None and PLURAL in cell and "Case=Nom" in cell:
                        self.nominative_plural = edit
            self.gender = genders.pop() if len(genders) == 1 else ""

    def entry(self, str lemma):
        marks = (self.particle, self.prefix)
        return Entry(lemma, self.pos, self.types, 0.0, self.pattern, *marks, "", True)


cdef dict GENDERS = {}


cdef str gender_of(str cell):
    if cell not in GENDERS:
        GENDERS[cell] = cell.partition("Gender=")[2].partition("|")[0]
    return GENDERS[cell]


@cython.final
cdef class Model:
    """A listed word's kind, and those that its types give other lemmas."""

    cdef WordKind listed
    # The number of last letters that tell these apart; 0 for all.
    cdef Py_ssize_t reach
    cdef dict by_tail


@cython.final
cdef class Inflecting:
    def __cinit__(self, Resources resources not None, restored):
        self.resources, self.morphology, self.types = resources, restored.morphology, restored.types
        self.verbal = resources.syntax.verbal
        self.longest_tail = resources.settings["analogy"]["longest_tail"]
        self.kinds, self.patterns, self.models, self.irregular = {}, {}, {}, {}
        self.by_number, self.classes = {}, {}

    cpdef WordKind kind(self, str pos, tuple types, tuple pattern, int particle=0, int prefix=0):
        # Hashing a pattern is slow, so each is hashed once, and kept so that its id stays its own.
        known = self.patterns.get(id(pattern))
        if known is None:
            known = (self.patterns.setdefault(pattern, pattern), pattern)
            self.patterns[id(pattern)] = known
        pattern = (<tuple>known)[0]
        key = (pos, types, id(pattern), particle, prefix)
        kind = self.kinds.get(key)
        if kind is None:
            kind = self.kinds[key] = WordKind(pos, types, pattern, particle, prefix)
        return kind

    cpdef WordKind of_lexeme(self, Lexeme lexeme):
        types = self.types[lexeme.types]
        return self.kind(lexeme.pos, types, lexeme.edits(), lexeme.particle, lexeme.prefix)

    cdef WordKind as_head(self, Lexeme lexeme):
        """That of a longer word which ends in it."""
        return self.kind(lexeme.pos, self.types[lexeme.types], lexeme.edits())

    cdef WordKind by_analogy(self, str lemma, str pos):
        """Like the listed words that end as it does."""
        cdef Py_ssize_t start
        for start in range(max(1, len(lemma) - self.longest_tail), len(lemma) + 1):
            for model in self.models_of(lemma[start:], pos):
                if (kind := self.spelt(model, lemma, len(lemma) - start)) is not None:
                    return kind
        if pos in self.verbal:
            raise ValueError(f"'{lemma}' does not end as an infinitive does.")
        return self.kind(pos, (), UNINFLECTED)

    cdef WordKind marked_verb(self, str marked_lemma):
        """Like the listed verb itself, else like the longest one that follows a mark."""
        cdef Lexeme lexeme
        cdef Py_ssize_t particle, prefix, cut
        lemma, particle, prefix = unmark(marked_lemma)
        found = []
        verbs = ((0, (particle, prefix)), (particle, (0, prefix)), (particle + prefix, (0, 0)))
        for cut, marks in verbs:
            for lexeme in self.resources.lookup.with_lemma(lemma[cut:]):
                if lexeme.pos in self.verbal and not lexeme.label:
                    # A base may have a prefix that the user left unmarked.
                    if lexeme.particle == marks[0] and marks[1] in (0, lexeme.prefix):
                        found.append((self.types[lexeme.types], prefix or lexeme.prefix))
        if not found:
            found = [(self.by_analogy(lemma, "VERB").types, prefix)]
        types, prefix = found[0]
        base = lemma[particle:]
        base = base[:prefix] + PREFIX + base[prefix:] if prefix else base
        try:
            pattern = self.morphology.inflection.pattern(f"a{PARTICLE}{base}", types)
        except GrammarError:
            raise ValueError(f"'{marked_lemma}' has no verb after its mark.") from None
        return self.kind("VERB", types, pattern, particle, prefix)

    cdef WordKind declined(self, str lemma, WordKind like, str gender, str plural):
        """A noun with this gender and this plural, where they are given."""
        cdef Py_ssize_t start
        cdef Model model
        cdef WordKind kind
        cdef list regular = []
        cdef str small = lemma.lower()
        plural = plural.lower()
        if like is not None and (not gender or gender == like.gender):
            if gives(like, small, plural, regular):
                return like
        for start in range(max(1, len(lemma) - self.longest_tail), len(lemma) + 1):
            for model in self.models_of(lemma[start:], "NOUN"):
                if gender and gender != model.listed.gender:
                    continue
                if could_give(model, small, plural):
                    kind = self.spelt(model, lemma, len(lemma) - start)
                    if kind is not None and gives(kind, small, plural, regular):
                        return kind
        if not regular:
            raise ValueError(f"no declension has a plural like '{plural}'.")
        # Else the plural is a new stem, with the endings of the declension that it ends like.
        ending, kind = regular
        return self.with_plural_stem(kind, lemma, plural.removesuffix(ending))

    cdef WordKind with_plural_stem(self, WordKind kind, str lemma, str stem):
        cdef str small = lemma.lower()
        kept = len(small) if stem.startswith(small) else len(commonprefix([small, stem]))
        append = stem.capitalize() if not kept and lemma[:1].isupper() else stem[kept:]
        key = (kind, len(lemma) - kept, append)
        if key not in self.irregular:
            pattern = []
            for infix, cut, ending, length, cells, role in kind.pattern:
                if singular := tuple([cell for cell in cells if PLURAL not in cell]):
                    pattern.append(Edit(infix, cut, ending, length, singular, role))
                if plural := tuple([cell for cell in cells if PLURAL in cell]):
                    pattern.append(Edit(infix, key[1], append + ending, length, plural, role))
            self.irregular[key] = self.kind(kind.pos, kind.types, tuple(pattern))
        return self.irregular[key]

    cdef list models_of(self, str tail, str pos):
        """The commonest first."""
        cdef dict by_tail = self.models.get(pos)
        if by_tail is None:
            by_tail = self.models[pos] = dict(self.resources.analogy.models_by_tail(pos))
        found = by_tail.get(tail, NO_MODELS)
        if type(found) is str:
            numbers = (<str>found).split()
            found = [self.by_number.get(number) or self.model(number) for number in numbers]
            by_tail[tail] = found
        return found

    cdef object model(self, number):
        cdef Model model = Model()
        model.listed = self.as_head(self.resources.lexicon.lexeme(int(number)))
        model.reach = self.morphology.inflection.reach(model.listed.types)
        model.by_tail = self.classes.setdefault(model.listed.types, {})
        self.by_number[number] = model
        return model

    cdef WordKind spelt(self, model, str lemma, Py_ssize_t shared):
        """With the pattern that the rules give. A type with an exception fits only some words."""
        cdef Model own = model
        cdef WordKind listed = own.listed
        # Words that end in as many letters as the rules look at have one pattern.
        if 0 < own.reach <= shared:
            return listed
        cdef str tail = lemma[-own.reach :]
        kind = own.by_tail.get(tail, own)
        if kind is own:
            # A verb has all its forms only after a particle.
            marked = tail.replace(PREFIX, "-")
            marked = f"a{PARTICLE}{marked}" if listed.pos in self.verbal else marked
            try:
                pattern = self.morphology.inflection.pattern(marked, listed.types)
                kind = self.kind(listed.pos, listed.types, pattern)
            except GrammarError:
                kind = None
            own.by_tail[tail] = kind
        return kind


cdef bint could_give(Model model, str lemma, str plural) except -1:
    if not plural:
        return True
    if model.listed.nominative_plural is None:
        return False
    cdef tuple edit = <tuple>model.listed.nominative_plural
    cdef str append = edit[2]
    # An umlaut or a foreign plural changes the lemma.
    if edit[1] and plural.startswith(lemma):
        return False
    return plural.endswith(append[len(append) - <Py_ssize_t>edit[3] :])


cdef bint gives(WordKind kind, str lemma, str plural, list regular) except -1:
    """If not, `regular` keeps the longest ending that the plural has, and the kind with it."""
    if not plural:
        return True
    if kind.nominative_plural is None:
        return False
    cdef tuple edit = <tuple>kind.nominative_plural
    cdef Py_ssize_t cut = edit[1]
    cdef str append = edit[2]
    if lemma[: len(lemma) - cut] + append.lower() == plural:
        return True
    if not cut and plural.endswith(append) and (not regular or len(append) > len(regular[0])):
        regular[:] = append, kind
    return False

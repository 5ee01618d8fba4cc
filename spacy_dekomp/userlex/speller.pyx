"""Gives what `Allomorphs.of` gives for a user's word, many times as fast.

All rules, classes and costs are the morphology's. It is asked once for each kind of word and each
ending that its rules tell apart, and only the answers are put together here.
"""

cimport cython
from layout cimport BLOCKED, CODE_POINTS
from libc.stdint cimport uint16_t, uint32_t
from libc.string cimport memcmp, memcpy

from .ends cimport End, Ends, CategoryChanges
from .inflecting cimport WordKind
from .keys cimport Keys
from .tails cimport TailMemo, Text, as_str, extend, read_text

from ..grammar.spelling import BOUNDARY, END
from ..morphology.shapes import AFTER_REACH, UMLAUT_REACH
from ..morphology.words import Stem

cdef enum:
    MOST_ALLOMORPHS = 256
    # A stem's traits: whether it was found without umlaut and with it, then a bit for each kind.
    PLAIN = 1
    MUTATED = 2
    FIRST_KIND = 4
    MOST_KINDS = 30

cdef struct Spelt:
    uint32_t morph_class, context, traits, own_kinds
    int cost
    Text text


@cython.final
cdef class After:
    """A suffix's pattern for the end of a stem. All letters that it does not name are alike."""

    cdef TailMemo memo
    cdef object search
    cdef uint32_t root
    cdef bint is_named[CODE_POINTS]

    def __cinit__(self, TailMemo memo not None, pattern):
        self.memo, self.search, self.root = memo, pattern.search, memo.new_node()
        # A range or a class names letters without showing them.
        cdef bint all_named = "-" in pattern.pattern or "\\" in pattern.pattern
        cdef str source = pattern.pattern
        cdef int point
        for point in range(CODE_POINTS):
            self.is_named[point] = all_named or <Py_UCS4>point in source

    cdef bint fits(self, Text* stem, int reach) except -1:
        cdef uint32_t node = self.root, letter
        cdef int place
        for place in range(max(0, stem.length - reach), stem.length):
            letter = stem.letters[place]
            node = self.memo.step(node, letter * self.is_named[min(letter, CODE_POINTS - 1)])
        if (known := self.memo.values[node]) is None:
            known = self.memo.values[node] = self.search(as_str(stem)[-reach:]) is not None
        return known


@cython.final
cdef class CategoryPlan:
    cdef CategoryChanges links, stems
    # By the order of a change.
    cdef list kind_bits
    cdef set irregular_lemmas
    # Roots in the memo.
    cdef uint32_t contexts
    cdef dict link_costs


@cython.final
cdef class Plan:
    """What is known for all words of one kind."""

    cdef object word
    # None for a word that neither joins compounds nor takes suffixes.
    cdef CategoryPlan category
    cdef Ends own_links, own_stems
    cdef uint32_t linking, deriving, shapes, link_costs
    cdef int reach


@cython.final
cdef class Speller:
    cdef object allomorphs, morphology
    cdef TailMemo memo
    cdef dict categories, kind_bits, umlaut_states
    cdef list afters
    cdef int as_head, otherwise, after_reach, umlaut_reach, count
    cdef uint32_t fits, umlaut
    cdef bint umlauting[CODE_POINTS]
    cdef Spelt found[MOST_ALLOMORPHS]

    def __cinit__(self, allomorphs, morphology):
        self.allomorphs, self.morphology = allomorphs, morphology
        self.as_head, self.otherwise = allomorphs.as_head, allomorphs.otherwise
        self.memo, self.categories, self.after_reach = TailMemo(), {}, AFTER_REACH
        self.umlaut_states, self.umlaut_reach = {}, UMLAUT_REACH
        self.fits, self.umlaut = self.memo.new_node(), self.memo.new_node()
        inflection, kinds = morphology.inflection, morphology.formation.statements.of("stem")
        self.memo.values[self.umlaut] = (inflection.spelling.start(inflection.umlaut_rules), None)
        self.afters = [After(self.memo, pattern) for pattern in allomorphs.afters]
        if max(len(kinds), len(self.afters)) > MOST_KINDS:
            raise OverflowError(f"There is room for {MOST_KINDS} stems, and as many `after`s.")
        self.kind_bits = {name: FIRST_KIND << number for number, name in enumerate(kinds)}
        for point in range(CODE_POINTS):
            self.umlauting[point] = chr(point) in inflection.umlauting

    def allomorphs_of(self, str lemma not None, WordKind kind not None):
        """Text, class, context and cost of each."""
        self.spell(lemma, kind)
        return [
            (as_str(&self.found[n].text), self.found[n].morph_class, self.found[n].context,
             self.found[n].cost)
            for n in range(self.count)
        ]

    def add_to(self, Keys keys not None, uint32_t number, str lemma not None,
               WordKind kind not None):
        cdef Spelt* each
        self.spell(lemma, kind)
        for each in self.found[: self.count]:
            keys.put(&each.text, number, each.morph_class, each.context, each.cost)

    cdef int spell(self, str lemma, WordKind kind) except -1:
        cdef str small = lemma.lower()
        cdef Plan plan = kind.plan if kind.plan is not None else self.plan(lemma, kind)
        cdef Text text
        read_text(&text, small)
        self.count = 0
        self.inflect(plan, &text, lemma, kind)
        if plan.category is not None and "-" not in lemma:
            # An adverb may leave this to the prefix that is spelt like it.
            if kind.pos != "ADV" or self.morphology.links(self.allomorphs.word(lemma, kind)):
                self.link(plan, &text, small, kind)
            self.derive(plan, &text, small, lemma, kind)
        return 0

    cdef Plan plan(self, str lemma, WordKind kind):
        cdef Plan plan = Plan()
        word = plan.word = self.allomorphs.word(lemma, kind)
        plan.shapes, plan.reach = self.memo.new_node(), self.allomorphs.reach(kind.pattern)
        if word.category != "X":
            plan.category = self.categories.get(word.category) or self.category(word)
            plan.own_links = plan.category.links.for_kind(word.entry)
            plan.own_stems = plan.category.stems.for_kind(word.entry)
            plan.linking = self.allomorphs.class_of(word, "compounding")
            plan.deriving = self.allomorphs.class_of(word, "derivation")
            by_type = plan.category.link_costs
            plan.link_costs = by_type.setdefault(kind.types[:1], self.memo.new_node())
        kind.plan = plan
        return plan

    cdef CategoryPlan category(self, word):
        cdef CategoryPlan made = CategoryPlan()
        rules, name = self.morphology.rules, word.category
        made.links = CategoryChanges(self.memo, rules.links[name], word.entry)
        made.stems = CategoryChanges(self.memo, rules.stems[name], word.entry)
        made.kind_bits = [self.kind_bits[kind] for kind in made.stems.names]
        made.irregular_lemmas = {lemma for lemma, of in self.morphology.irregular if of == name}
        made.contexts, made.link_costs = self.memo.new_node(), {}
        self.categories[name] = made
        return made

    cdef int inflect(self, Plan plan, Text* text, str lemma, WordKind kind) except -1:
        cdef int cut, start = min(kind.particle, text.length)
        cdef str infix, append
        cdef Spelt* new
        # The shortest lemmas keep more of their letters in the stem.
        cdef uint32_t node = self.memo.step(plan.shapes, min(text.length, 4))
        node = self.memo.node_of(node, text, plan.reach)
        if (shapes := self.memo.values[node]) is None:
            shapes = self.allomorphs.inflecting_shapes(self.allomorphs.word(lemma, kind))
            self.memo.values[node] = shapes
        for shape in <list>shapes:
            infix, cut, append, morph_class, context = <tuple>shape
            if infix:
                new = self.draft(text, text.length - start, infix)
                extend(&new.text, lemma.lower()[start : max(0, text.length - cut)] + append)
            else:
                new = self.draft(text, cut, append)
            self.keep(morph_class, context, self.as_head if text.length > 1 else BLOCKED)
        return 0

    cdef int link(self, Plan plan, Text* text, str small, WordKind kind) except -1:
        cdef End end
        cdef int one = 0, two = 0, first = self.count
        cdef uint32_t node = self.memo.node_of(plan.link_costs, text, 1)
        if (costs := self.memo.values[node]) is None:
            by_name = self.allomorphs.link_costs(self.allomorphs.word(small, kind))
            costs = self.memo.values[node] = [by_name[name] for name in plan.category.links.names]
        cdef list general = plan.category.links.general.of(text, small)
        cdef list special = plan.own_links.of(text, small) if plan.own_links is not None else []
        # In the order of the changes, for a form is priced as the first that gives it.
        while one < len(general) or two < len(special):
            if two == len(special) or (
                one < len(general) and (<End>general[one]).order < (<End>special[two]).order
            ):
                end, one = general[one], one + 1
            else:
                end, two = special[two], two + 1
            if self.draft(text, end.cut, end.append).text.length > 1:
                if self.place_of_draft(first) == self.count:
                    self.keep(plan.linking, 0, (<list>costs)[end.order])
        return 0

    cdef int derive(self, Plan plan, Text* text, str small, str lemma, WordKind kind) except -1:
        cdef End end
        cdef CategoryPlan category = plan.category
        cdef int first = self.count, plain, place, cut, context, shared = text.length
        for ends in (category.stems.general, plan.own_stems):
            if ends is not None:
                for end in (<Ends>ends).of(text, small):
                    shared = min(shared, text.length - end.cut)
                    self.draft(text, end.cut, end.append)
                    self.note(first, category.kind_bits[end.order])
        # A prefixed verb has the irregular stems of its base.
        for cut in (0, kind.particle, kind.particle + kind.prefix):
            if lemma[cut:] in category.irregular_lemmas:
                for name, stem in self.morphology.irregular[lemma[cut:], plan.word.category]:
                    shared = 0
                    self.draft(text, text.length - cut, stem)
                    self.note(first, self.kind_bits[name])
        plain = self.count
        for place in range(first, plain):
            self.found[place].own_kinds = self.found[place].traits
        for place in range(first, plain):
            if self.draft_umlaut(&self.found[place].text, max(0, shared - self.umlaut_reach)):
                self.found[place].traits |= PLAIN
                self.note(first, self.found[place].own_kinds | MUTATED)
            else:
                self.found[place].traits |= PLAIN | MUTATED
        plain, self.count = self.count, first
        for place in range(first, plain):
            if self.found[place].text.length > 1:
                context = self.context(plan, &self.found[place])
                if context:
                    if place != self.count:
                        self.draft(&self.found[place].text, 0, "")
                    self.keep(plan.deriving, context, self.otherwise)
        return 0

    cdef bint draft_umlaut(self, Text* stem, int first) except -1:
        """False if the rules leave it as it is. They see no letter before the `first`."""
        cdef int start = stem.length - 1, place
        cdef uint32_t before, node = self.umlaut
        while start >= first and not self.umlauting[min(stem.letters[start], CODE_POINTS - 1)]:
            start -= 1
        if start < first:
            return False
        # The rules look at the two letters before the vowel.
        for place in range(max(first, start - 2), stem.length):
            before, node = node, self.memo.step(node, stem.letters[place])
            if (known := self.memo.values[node]) is None:
                known = self.memo.values[node] = self.state(before, stem.letters[place])
            node = known
        return self.draft_rewritten(stem, (<tuple>self.memo.values[node])[1])

    cdef object state(self, uint32_t before, Py_UCS4 letter):
        """The node that holds the progress of the umlaut rules, and their rewrites if it ends."""
        progress = self.memo.values[before][0][<str>letter]
        cdef dict states = self.umlaut_states
        if id(progress) not in states:
            node = states[id(progress)] = self.memo.new_node()
            outcomes = progress[BOUNDARY][END].outcomes
            self.memo.values[node] = (progress, outcomes[0] if outcomes else ())
        return states[id(progress)]

    cdef bint draft_rewritten(self, Text* stem, tuple rewrites) except -1:
        if not rewrites:
            return False
        cdef int place, done = -1
        cdef Spelt* new = self.draft(stem, stem.length, "")
        for distance, piece in rewrites:
            # The boundary and the end count as symbols.
            place = min(max(0, stem.length + 2 - <int>distance), stem.length)
            copy_letters(&new.text, stem, done + 1, place)
            extend(&new.text, piece)
            done = place
        copy_letters(&new.text, stem, done + 1, stem.length)
        return True

    cdef int context(self, Plan plan, Spelt* stem) except -1:
        cdef uint32_t bits = 0, node = self.memo.node_of(self.fits, &stem.text, self.after_reach)
        if (fits := self.memo.values[node]) is None:
            for after in self.afters:
                bits = bits << 1 | (<After>after).fits(&stem.text, self.after_reach)
            fits = self.memo.values[node] = bits
        node = self.memo.step(self.memo.step(plan.category.contexts, stem.traits), fits)
        if (context := self.memo.values[node]) is None:
            kinds = frozenset([name for name, bit in self.kind_bits.items() if stem.traits & bit])
            umlaut = {PLAIN: False, MUTATED: True}.get(stem.traits & (PLAIN | MUTATED))
            text = as_str(&stem.text)
            context = self.allomorphs.context_after(plan.word, text, Stem(kinds, umlaut))
            self.memo.values[node] = context
        return context

    cdef Spelt* draft(self, Text* text, int cut, str append) except NULL:
        """Writes the text of the next allomorph, which counts only once it is kept."""
        if self.count == MOST_ALLOMORPHS:
            raise ValueError("the word has too many forms.")
        cdef Spelt* new = &self.found[self.count]
        new.text.length = new.traits = 0
        copy_letters(&new.text, text, 0, min(text.length, text.length - cut))
        extend(&new.text, append)
        return new

    cdef void keep(self, uint32_t morph_class, uint32_t context, int cost) noexcept:
        cdef Spelt* new = &self.found[self.count]
        new.morph_class, new.context, new.cost = morph_class, context, cost
        self.count += 1

    cdef int place_of_draft(self, int first) noexcept:
        """That of the first allomorph from there on which has its text; else its own."""
        cdef Text* new = &self.found[self.count].text
        while self.found[first].text.length != new.length or memcmp(
            self.found[first].text.letters, new.letters, new.length * sizeof(uint16_t)
        ):
            first += 1
        return first

    cdef void note(self, int first, uint32_t traits) noexcept:
        """Stems with one text are one, with all their traits."""
        cdef int place = self.place_of_draft(first)
        self.found[place].traits |= traits
        self.count += place == self.count


cdef inline int copy_letters(Text* target, Text* source, int start, int end) except -1:
    cdef size_t size = max(0, end - start) * sizeof(uint16_t)
    if target.length * sizeof(uint16_t) + size > sizeof(target.letters):
        raise ValueError("a form of the word is too long.")
    if size:
        memcpy(target.letters + target.length, source.letters + start, size)
        target.length += end - start
    return 0

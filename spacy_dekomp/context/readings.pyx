"""The readings among which context may choose, each under a number that finds it again."""

cimport cython

from ..analysis import tokens, values
from ..analysis.kernel.reading import PathReading
from ..analysis.values import Fixed, Stretch, Tree, moved

# Names of a module are slower to read than these.
cdef object likeliest = tokens.likeliest, remoter = tokens.remoter, Unanalysed = values.Unanalysed
cdef tuple LISTED = values.LISTED

# The analyser's readings are numbered by their rank, and those that context adds by these.
cdef enum:
    CLIPPED = 253
    AS_NOUN = 254
    AS_NAME = 255

NOUN_NUMBER, NAME_NUMBER = AS_NOUN, AS_NAME
cdef frozenset OPEN_CLASSES = frozenset(("NOUN", "PROPN", "VERB", "ADJ", "ADV", "X"))


@cython.final
cdef class Readings:
    cdef object resources, roles
    cdef str ending, infinitive, clipped_after, cited
    cdef tuple declined
    cdef long nominal, most_in_name, common_verb

    def __cinit__(self, resources, sentences, roles):
        self.resources, self.roles = resources, roles
        clipped = sentences.tables["clipped"]
        self.ending, self.clipped_after = clipped["ending"], clipped["after"]
        self.infinitive = clipped["infinitive"]
        adjectival, settings = sentences.tables["adjectival_noun"], resources.settings["context"]
        self.declined, self.cited = tuple(adjectival["endings"].split()), adjectival["cited"]
        self.most_in_name, self.common_verb = settings["most_in_name"], settings["common_verb"]
        self.nominal = roles.only("infinitive").bits | roles.only("attribute").bits

    def numbered(self, str text not None, int number):
        if number == CLIPPED:
            return self.clipped(text) or self.elided(text)
        if number == AS_NAME:
            return Unanalysed(len(text), text, "PROPN")
        cdef list likely = likeliest(self.resources, text)
        if number == AS_NOUN:
            return self.as_noun(text, likely)
        if number >= len(likely):
            likely += remoter(self.resources, text, likely)
        return likely[number]

    def all(self, str text not None):
        """Those of the analyser, in its order."""
        cdef list likely = likeliest(self.resources, text)
        return (likely + remoter(self.resources, text, likely))[:CLIPPED]

    def plausible(self, str text not None):
        """By their numbers, those that need no tag to be believed."""
        cdef list likely = likeliest(self.resources, text)
        cdef dict found = {}
        for reading in likely[:CLIPPED]:
            found[len(found)] = reading
        first = likely[0]
        if first.source == "unknown":
            reading = self.numbered(text, CLIPPED) if text.isalpha() and text.islower() else None
            return {0: first} if reading is None else {0: first, CLIPPED: reading}
        if text[0].isupper():
            self.add_nouns(text, likely, found)
            if self.may_hide_name(text, likely):
                found[AS_NAME] = Unanalysed(len(text), text, "PROPN")
        elif not any_is_small(likely):
            for number, reading in self.remote(text, likely):
                if reading.source != "guessed" and is_small(reading):
                    found[number] = reading
        if text[-1] in self.clipped_after and first.source in LISTED and may_be_stem(likely):
            self.add_clipped(text, likely, found)
        return found

    cdef remote(self, str text, list likely):
        return zip(range(len(likely), CLIPPED), remoter(self.resources, text, likely))

    cdef int add_nouns(self, str text, list likely, dict found) except -1:
        """An infinitive or an adjective with a capital may be used as a noun."""
        cdef Py_ssize_t parts = 0
        cdef bint has_noun = False
        for reading in likely:
            if reading.pos == "NOUN":
                has_noun = True
            elif reading.pos in ("VERB", "AUX", "ADJ") and not parts:
                if self.nominal & <long>self.roles.of(reading.pos, reading.features(), None).bits:
                    parts = len(reading.part_lemmas())
        if parts:
            for number, reading in self.remote(text, likely):
                if reading.pos == "NOUN" and len(reading.part_lemmas()) == parts:
                    found[number], has_noun = reading, True
            if not has_noun:
                found[AS_NOUN] = self.as_noun(text, likely)
        return 0

    cdef as_noun(self, str text, list likely):
        """An inflected adjective keeps its parts, and any other word stays as it is written."""
        for reading in likely:
            if reading.pos == "ADJ" and text.endswith(self.declined):
                if any(["Case=" in cell for cell in reading.features()]):
                    ending = [each for each in self.declined if text.endswith(each)][0]
                    lemma = text.removesuffix(ending) + self.cited
                    return converted(reading, lemma, self.resources.syntax.by_pos["NOUN"].name)
        return Unanalysed(len(text), text, "NOUN")

    cdef bint may_hide_name(self, str text, list likely) except -1:
        """Whether a reading would change the word, and none keeps it as a name."""
        cdef bint changes = False
        if likely[0].source == "user" or likely[0].pos not in OPEN_CLASSES:
            return False
        for reading in likely:
            if is_whole_name(text, reading):
                return False
            if len(reading.part_lemmas()) > self.most_in_name and "-" not in text:
                return False
            changes = changes or reading.lemma != text or len(reading.part_lemmas()) > 1
        return changes

    cdef int add_clipped(self, str text, list likely, dict found) except -1:
        reading = self.clipped(text)
        if reading is not None and reading.lemma not in [other.lemma for other in likely]:
            found[CLIPPED] = reading
        return 0

    cdef clipped(self, str text):
        """The imperative, or the first person, that the text would be with its ending."""
        cdef Py_ssize_t end = len(text)
        if not self.resources.lookup.with_lemma(text.lower() + self.infinitive):
            return None
        for whole in likeliest(self.resources, text + self.ending):
            if whole.source in LISTED and whole.pos in ("VERB", "AUX"):
                cells = [c for c in whole.features() if "Person=3" not in c and "Mood=Sub" not in c]
                if any(["Mood=Imp" in cell for cell in cells]):
                    return shortened(whole, end, tuple(cells))
        return None

    cdef elided(self, str text):
        """The same for a text that is no word as it stands: ich seh, er hätt."""
        whole = likeliest(self.resources, text + self.ending)[0]
        if isinstance(whole, PathReading) and whole.source in LISTED and whole.finite_features():
            if whole.head.frequency >= self.common_verb:
                return shortened(whole, len(text), whole.finite_features())
        return None


def converted(adjective, lemma, category):
    parts, tree = adjective.parts(), adjective.structure()
    if len(parts) == 1:
        parts = [parts[0]._replace(lemma=lemma)]
    noun = Tree("covert", category, lemma, tree.span, (tree,))
    head = (lemma, "NOUN", "composed", adjective.score)
    return Fixed(*head, parts, noun, adjective.segmentation())


def shortened(whole, end, cells):
    parts = [Stretch(whole.lemma, 0, end)]
    morphs = [m._replace(end=min(m.end, end)) for m in whole.segmentation() if m.start < end]
    tree = moved(whole.structure(), lambda offset: min(offset, end))
    head = (whole.lemma, whole.pos, whole.source, whole.score)
    return Fixed(*head, parts, tree, morphs, cells, whole.valency())


cpdef bint is_whole_name(str text, reading) except -1:
    """Whether it is a name as written, or with no more than a letter of the genitive."""
    if reading.pos != "PROPN" and reading.source != "unknown":
        return False
    cdef str lemma = reading.lemma
    return (
        len(text) - 1 <= len(lemma)
        and text.lower().startswith(lemma.lower())
        and len(reading.part_lemmas()) == 1
    )


cdef bint may_be_stem(list readings) except -1:
    """A look-up for each compound would be slow, and all but never find a verb."""
    return len(readings[0].part_lemmas()) == 1


cdef inline bint is_small(reading) except -1:
    cdef str lemma = reading.lemma
    return len(lemma) == 0 or not lemma[0].isupper()


cdef bint any_is_small(list readings) except -1:
    for reading in readings:
        if is_small(reading):
            return True
    return False

"""The terms under which a search should find a word."""

from .constituents cimport Constituent, constituents_of

from os.path import commonprefix

from .resources import shipped_resources
from .values import base_node, below


def terms_of(analysis, *, keep_word=True, bases=False):
    """The lemma, then its constituents, each once and in lower case. Punctuation has none.

    Members of an opaque word stay out. Without `keep_word`, so does the lemma of a word that has
    constituents. `bases` adds the words that any of these are derived from.
    """
    return terms_with(analysis._reading, keep_word, bases)


def usual_terms(reading):
    return terms_with(reading, True, False)


cdef list terms_with(reading, bint keep_word, bint bases):
    cdef Py_UCS4 letter
    for letter in <str?>reading.lemma:
        if letter.isalnum():
            break
    else:
        return []
    cdef list parts = reading.part_lemmas()
    cdef list terms = []
    cdef bint unknown = reading.source == "unknown"
    # Most words need no constituents.
    if len(parts) == 1 and not (unknown or bases) and is_plain(parts[0]):
        add(terms, parts[0])
        return terms
    cdef Constituent member = constituents_of(reading)
    cdef list members = [member] if keep_word or member.opaque or not member.children else []
    member.gather_transparent(members)
    for member in members:
        add(terms, member.lemma)
        if unknown or not is_plain(member.lemma):
            for term in other_forms(member, reading):
                add(terms, term)
        if bases:
            for term in bases_of(node_of(member, reading.structure())):
                add(terms, term)
    return terms


cdef inline int add(list terms, str lemma) except -1:
    cdef str term = lemma.lower()
    if "-" in term:
        term = term.strip("-")
    if term not in terms:
        terms.append(lemma if term == lemma else term)
    return 0


cdef inline bint is_plain(str lemma) except -1:
    """Whether it has no mark, hyphen or inner capital."""
    cdef Py_UCS4 letter
    cdef bint first = True
    for letter in lemma:
        if not (letter.isalpha() if first else letter.islower()):
            return False
        first = False
    return True


cdef list other_forms(Constituent member, reading):
    cdef list forms = []
    writing = shipped_resources().writing
    if reading.source != "unknown":
        forms = both_genders(member, reading, writing)
    # Most unknown words with a capital are names, whose only other form is the genitive.
    elif (genitive := writing.genitive_name.fullmatch(member.lemma)) is not None:
        forms = [genitive[1]]
    # It stays one part, but people search for either half.
    if "-" in member.lemma and not member.children:
        if writing.hyphenated_name.fullmatch(member.lemma):
            forms += member.lemma.split("-")
    return forms


cdef list both_genders(Constituent member, reading, writing):
    marked = writing.gender_lemma.fullmatch(member.lemma)
    if marked is None:
        marked = writing.adjectival_gender_lemma.fullmatch(member.lemma)
        return [] if marked is None else [marked[1], marked[1] + writing.masculine_ending]
    stem = masculine = marked[1].lower()
    for node in reading.structure().walk():
        derived = writing.gender_lemma.fullmatch(node.lemma)
        if derived and node.kind == "derivation" and member.start < node.span[1] <= member.end:
            # The base restores what the suffix took or changed: Kund*in, Ärzt*in.
            own, base = derived[1].lower(), base_node(node).lemma.lower()
            kept = len(commonprefix([own, base]))
            if stem.endswith(own[kept:]):
                masculine = stem.removesuffix(own[kept:]) + base[kept:]
    return [masculine, stem + writing.gender_suffix]


cdef node_of(Constituent member, tree):
    lemma = member.lemma.lower()
    for node in tree.walk():
        if node.category and node.lemma.lower() == lemma:
            if member.start <= node.span[0] < member.end:
                return node
    return None


cdef list bases_of(node):
    cdef list bases = []
    while node and node.kind in ("derivation", "covert") and not node.opaque:
        node = below(node)
        if node.kind != "covert":
            bases.append(node.lemma)
    return bases

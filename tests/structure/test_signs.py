from spacy_dekomp.structure.signs import Features, Operation

FEATURES = Features({"cat": ["N", "V"], "origin": ["native", "classical"]})
SIGNS = [sign for sign in range(16) if FEATURES.unify(sign, sign)]


def sign(**values):
    made = FEATURES.anything
    for feature, value in values.items():
        made = FEATURES.assign(made, feature, value)
    return made


def test_unification_narrows_and_fails_on_a_clash():
    both = FEATURES.unify(sign(cat="N"), sign(origin="native"))
    assert FEATURES.describe(both) == "cat=N origin=native"
    assert FEATURES.unify(both, sign(cat="V")) == 0


def test_a_mother_keeps_what_the_operation_does_not_replace():
    nominaliser = Operation(sign(cat="V"), FEATURES.bit["cat", "N"], FEATURES.field["cat"])
    mother = nominaliser.apply(sign(cat="V", origin="classical"), FEATURES)
    assert mother == sign(cat="N", origin="classical")
    assert nominaliser.apply(mother, FEATURES) == 0


def test_the_demand_on_a_base_foretells_whether_the_mother_will_do():
    fields = (0, *FEATURES.field.values(), FEATURES.anything)
    operations = {Operation(s, made & f, f) for s in SIGNS for made in SIGNS for f in fields}
    for operation in operations:
        for base in SIGNS:
            for demand in SIGNS:
                foretold = FEATURES.unify(base, operation.base_for(demand, FEATURES))
                found = FEATURES.unify(operation.apply(base, FEATURES), demand)
                assert bool(foretold) == bool(found)

import srsly

from scripts.import_structures import WEIGHTS, import_structures
from scripts.train import train
from scripts.train_structures import train_structures
from scripts.training.choice import Option, fit
from scripts.training.structures import MORPHYNET
from tests.scripts.small_lexicon import FILES, NOUNS
from tests.small_assets import make_assets, table

VERBS = ["bohren", "dehnen", "heizen", "kühlen", "lenken", "mahnen", "prüfen", "zahlen"]


def test_a_feature_of_the_right_options_gets_a_positive_weight_within_its_bound():
    questions = 20 * [[Option({"good": 1}, True), Option({"bad": 1}, False)]]
    free, bounded = fit(questions, 1.0), fit(questions, 1.0, least={"bad": 0.5})
    assert free["good"] > 0 > free["bad"]
    assert bounded["good"] > bounded["bad"] == 0.5


def test_derivations_are_learned_from_morphynet(tmp_path):
    derived = {verb: verb[:-2].capitalize() + "ung" for verb in VERBS}
    files = {
        "verbs": FILES["verbs"] + "".join(f"{verb}\tweak\t4\n" for verb in VERBS),
        "nouns": NOUNS + "".join(f"{noun}\tfem.pl-en\t3\n" for noun in derived.values()),
    }
    assets = make_assets(tmp_path / "assets", FILES | files)

    def weight_of_ung(rows):
        (tmp_path / MORPHYNET).write_text("".join(rows), encoding="utf-8")
        train_structures(assets, tmp_path)
        return srsly.read_json(assets / WEIGHTS)["affix -ung/V>N"]

    rows = [f"{verb}\t{noun}\tV\tN\tung\tsuffix\n" for verb, noun in list(derived.items())[1:]]
    assert weight_of_ung([]) < weight_of_ung(rows)
    import_structures(assets)
    assert table(assets, "structures")["Bohrung/N"] == "bohr=bohren/V -ung/V>N"


def test_the_ranking_is_learned_from_the_lexicon_and_repeats(tmp_path):
    assets = make_assets(tmp_path, FILES)
    srsly.write_json(assets / WEIGHTS, {})
    import_structures(assets)
    for split, rows in (
        ("train", "Giraffenbox\tGiraffe\tBox\nSoßentag\tSoße\tTag\n"),
        ("held_out", ""),
    ):
        (assets / "labels" / split).mkdir(parents=True)
        (assets / "labels" / split / "compounds.tsv").write_text(rows, encoding="utf-8")
    (assets / "labels" / "train" / "foreign.tsv").write_text("daybox\n", encoding="utf-8")
    (assets / "labels" / "specialist").mkdir()
    members = (("Giraffen", "Giraffe"), ("Soßen", "Soße"), ("Boxen", "Box"))
    (assets / "labels" / "specialist" / "zoo.tsv").write_text(
        "".join(
            f"{first}={head.lower()}\t{lemma} {head}\n"
            for first, lemma in members
            for head in ("Giraffe", "Soße", "Box", "Tag")
        ),
        encoding="utf-8",
    )
    target = assets / "weights" / "ranking.json"
    train(assets)
    first = target.read_bytes()
    # Its weights are costs: a frequent modifier and a usual link are likelier.
    ranking = srsly.read_json(target)
    assert ranking["modifier frequency"] < 0 < ranking["link surprisal"]
    train(assets)
    assert target.read_bytes() == first

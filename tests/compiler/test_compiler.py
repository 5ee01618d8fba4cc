"""Builds the real grammar over a lexicon of a few words."""

import os
import subprocess
import sys

import pytest
import srsly

from spacy_dekomp import Analyzer, GrammarError
from spacy_dekomp.compiler.bundling import read_assets
from spacy_dekomp.compiler.freshness import refresh
from tests.small_assets import ASSETS, append, make_assets

FILES = {
    "nouns": "Giraffe\tfem.pl-en\t4\nHals\tmasc.gen-es.pl-umlaut-e\t4\n"
    "Giraffenhals\tmasc.gen-es.pl-umlaut-e\t2\nHalsgiraffe\tfem\t2\n",
    "verbs": "fehlen\tweak\t5\nbe+fehlen\tweak\t4\nzupfen\tweak\t3\nrupfen\tweak\t3\n"
    "an|zupfen\tweak\t5\nab|zupfen\tweak\t5\n",
    "structures": "Giraffenhals/N\tgiraffen=Giraffe/N Hals/N\nHalsgiraffe/N\tHals/N Giraffe/N\n"
    "befehlen/V\tbe-/V fehlen/V\nDropped/N\tHals/N Giraffe/N\n",
    "curated/lexemes": "block\tHalsgiraffe/N\nrestrict\trupfen/V an|zupfen/V\t"
    "valency=unaccusative\n",
}


@pytest.fixture(scope="module")
def bundles(tmp_path_factory):
    assets = make_assets(tmp_path_factory.mktemp("assets"), FILES)
    append(
        assets / "grammar" / "formation" / "suffixes.grammar",
        "affix -esque/N>A; is: on_noun adjective; takes: plain clipped",
    )
    targets = [assets / "first.bundle", assets / "second.bundle"]
    builds = [
        subprocess.Popen(
            [sys.executable, "-m", "spacy_dekomp.compiler", assets, target],
            env=os.environ | {"PYTHONHASHSEED": str(seed)},
        )
        for seed, target in enumerate(targets)
    ]
    assert [build.wait() for build in builds] == [0, 0]
    return targets


def test_the_build_repeats_byte_for_byte(bundles):
    assert bundles[0].read_bytes() == bundles[1].read_bytes()


def test_unchanged_assets_are_not_compiled_again(tmp_path):
    assets, target = make_assets(tmp_path, FILES), tmp_path / "de.bundle"
    assert [refresh(assets, target), refresh(assets, target)] == [True, False]
    append(assets / "lexicon" / "nouns.tsv", "Zebra\tneut.gen-s.pl-s\t3")
    assert refresh(assets, target)
    assert Analyzer.load(target).split("Zebrahälse") == ["Zebra", "Hals"]


def test_a_new_affix_needs_only_its_line(bundles):
    best = Analyzer.load(bundles[0]).analyze("giraffesque")[0]
    assert str(best.tree) == "[A [N Giraffe] -esque]"


def test_a_base_of_the_wrong_valency_costs_the_learned_weight(bundles):
    regular, odd = (Analyzer.load(bundles[0]).analyze(word)[0] for word in ("zupfbar", "rupfbar"))
    weight = srsly.read_json(ASSETS / "weights" / "ranking.json")["violation"]
    assert (regular.base, odd.base) == ("zupfen", "rupfen")
    assert regular.score - odd.score == pytest.approx(weight, abs=0.011)


def test_a_listed_verb_keeps_its_valency_under_a_suffix(bundles):
    """an- + zupfen + -bar would evade the cost."""
    regular, odd = (Analyzer.load(bundles[0]).analyze(w)[0] for w in ("abzupfbar", "anzupfbar"))
    assert odd.base == "anzupfen"
    assert [morph.lemma for morph in odd.morphs] == ["anzupfen", "-bar"]
    assert odd.score < regular.score


def test_a_block_overrules_the_imported_structure(bundles):
    analyzer = Analyzer.load(bundles[0])
    assert analyzer.split("Giraffenhälse") == ["Giraffe", "Hals"]
    assert [reading.parts for reading in analyzer.analyze("Halsgiraffe")] == [("Halsgiraffe",)]
    assert analyzer.split("Halsgiraffen") == ["Halsgiraffen"]
    assert analyzer.analyze("befehlen")[0].base == "fehlen"


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("forbid\tHals/N", "'forbid' is none of"),
        ("block\tKopf/N", "has no 'Kopf/N'"),
        ("confirm\tHals/N", "needs the structure"),
        ("confirm\tHalsgiraffe/N\tGiraffe/N Hals/N", "does not spell"),
        ("confirm\tbefehlen/V\tbe-/A fehlen/V", "the grammar makes no word"),
        ("confirm\tHals/N\tHals/N", "made from itself"),
        ("restrict\tfehlen/V\tvalency=ditransitive", "no value 'ditransitive'"),
    ],
)
def test_a_bad_lexeme_is_named_with_its_line(tmp_path, row, cause):
    with pytest.raises(GrammarError, match=f"lexemes.tsv, line 2: .*{cause}"):
        read_assets(make_assets(tmp_path, FILES | {"curated/lexemes": f"# A comment\n{row}\n"}))

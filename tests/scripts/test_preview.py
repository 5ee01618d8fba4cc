import shutil

import pytest

from scripts.import_structures import import_structures
from scripts.preview import preview
from spacy_dekomp import GrammarError
from spacy_dekomp.bundle.container import SHIPPED
from spacy_dekomp.compiler.freshness import refresh
from tests.scripts.small_lexicon import FILES
from tests.small_assets import ASSETS, append, make_assets


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    assets = make_assets(tmp_path_factory.mktemp("built"), FILES)
    import_structures(assets)
    refresh(assets, assets / "de.bundle")
    return assets


@pytest.fixture
def show(built, tmp_path):
    def show(file, line, word):
        assets = shutil.copytree(built, tmp_path / "assets")
        append(assets / file, line)
        lines = preview([word], assets, built / "de.bundle")
        return [(line[0], line.split("\t")[-1]) for line in lines]

    return show


def test_a_new_affix_shows_on_a_new_word(show):
    line = "affix -oso/N>A; is: on_noun adjective"
    after = show("grammar/formation/suffixes.grammar", line, "giraffoso")
    assert after == [("-", "[X giraffoso]"), ("+", "[A [N Giraffe] -oso]")]


def test_an_edit_of_the_review_shows_without_an_import(show):
    after = show("lexicon/reviewed/structures.tsv", "Rahmsoße/N\t-", "Rahmsoßen")
    assert after == [("-", "[N [N Rahm] [N Soße]]"), ("+", "[N Rahmsoße]")]


def test_an_error_names_the_line_of_the_whole_file(show):
    with pytest.raises(GrammarError, match="nouns.tsv, line 18: Tagbox: there is no type 'female'"):
        show("lexicon/nouns.tsv", "Tagbox\tfemale", "Tagbox")


def test_unedited_assets_give_what_the_full_build_gives():
    words = [
        "Kaktusteekannen",
        "zusammengezuckt",
        "Unlesbarkeit",
        "Züge",
        "fussballpumpe",
        "entgiraffen",
    ]
    assert [line[0] for line in preview(words, ASSETS, SHIPPED)] == [" "] * len(words)

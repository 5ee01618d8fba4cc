import pytest
import spacy

TOKEN_EXTENSIONS = (
    *("compound_parts", "compound_spans", "is_compound", "compound_structure"),
    *("word_structure", "dekomp_lemma", "full_lemma", "dekomp"),
)


@pytest.fixture(scope="session")
def make_nlp():
    def make(**config):
        nlp = spacy.blank("de")
        nlp.add_pipe("dekomp", config=config)
        return nlp

    return make


@pytest.fixture(scope="session")
def nlp(make_nlp):
    return make_nlp()


@pytest.fixture(scope="session")
def values():
    """All that can be read from tokens. The repr tells a list from a tuple."""

    def read(tokens):
        rows = [[token._.get(name) for name in TOKEN_EXTENSIONS] for token in tokens]
        return rows, repr(rows), [token.lemma_ for token in tokens], tokens._.search_terms

    return read


@pytest.fixture
def lexicon(tmp_path):
    path = tmp_path / "words.csv"
    rows = ["word,class,plural,parts", "Blorp,masculine,Blorpe,", "Staubecken,,,Staub+Ecke"]
    path.write_text("\n".join([*rows, "Apfelbaum,,,Apfelbaum"]), encoding="utf-8")
    return path

import pytest
from spacy.tokens import Doc, Span, Token

from spacy_dekomp import register_extensions


@pytest.mark.parametrize(
    ("owner", "name", "theirs"),
    [
        (Token, "is_compound", {"default": False}),
        (Doc, "search_terms", {"getter": len}),
        (Span, "search_terms", {"method": len}),
    ],
)
def test_replacing_another_packages_extension_warns(nlp, owner, name, theirs):
    owner.set_extension(name, force=True, **theirs)
    with pytest.warns(UserWarning, match=rf"replaces the extension {owner.__name__}\._\.{name}"):
        register_extensions()
    doc = nlp("Haustür")
    assert doc[0]._.is_compound and "tür" in doc._.search_terms and "tür" in doc[:]._.search_terms


@pytest.mark.filterwarnings("error")
def test_registering_again_does_not():
    register_extensions()
    register_extensions()

import pytest
from hypothesis import settings

from spacy_dekomp import Analyzer

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def analyzer():
    return Analyzer.load()

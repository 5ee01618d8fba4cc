import os
import subprocess
import sys

import pytest

from spacy_dekomp import DekompError, SearchTerms
from tests.outside import SPARK_ENVIRONMENT, require_spark

TEXTS = ["Die Kinderbuchverlage wachsen.", None, "", "Holzblorpe, Prüfung 😀", None, None]


@pytest.fixture(scope="module")
def session(tmp_path_factory):
    require_spark()
    import pyspark

    with pytest.MonkeyPatch.context() as patch:
        for name, value in SPARK_ENVIRONMENT.items():
            patch.setenv(name, value)
        # The workers of a local cluster write below Spark's home, so they get one of their own.
        home = tmp_path_factory.mktemp("spark")
        for name in ("bin", "jars", "python"):
            (home / name).symlink_to(os.path.join(pyspark.__path__[0], name))
        patch.setenv("SPARK_HOME", str(home))
        patch.chdir(home)
        session = (
            pyspark.sql.SparkSession.builder.master("local-cluster[2,1,1024]")
            .config("spark.ui.enabled", "false")
            .config("spark.scheduler.minRegisteredResourcesRatio", "1")
            .config("spark.cores.max", "2")
            .config("spark.sql.execution.arrow.maxRecordsPerBatch", "2")
            .getOrCreate()
        )
        yield session
        session.stop()


def test_separate_executors_agree_with_one_process(session, tmp_path):
    from pyspark.sql.functions import col, pandas_udf

    from spacy_dekomp.spark import compound_parts, search_terms

    # Spark runs a chain of functions of one kind in the same worker.
    @pandas_udf("array<long>")
    def worker(terms):
        from spacy_dekomp.integrations.portable import _loaded

        # A worker is forked by a daemon that belongs to one executor.
        return terms.map(lambda _: [os.getppid(), _loaded.cache_info().misses])

    lexicon = tmp_path / "words.csv"
    lexicon.write_text("word,class,plural,parts\nBlorp,masculine,Blorpe,\n")
    terms = SearchTerms(bases=True, user_lexicon=lexicon)
    keys = SearchTerms(fold=True, user_lexicon=lexicon)
    values = ", ".join("NULL" if text is None else f"'{text}'" for text in TEXTS)
    texts = session.range(0, 24, numPartitions=2).selectExpr(f"array({values})[id % 6] AS text")
    table = texts.select(
        search_terms("text", bases=True, user_lexicon=lexicon).alias("terms"),
        compound_parts(col("text"), user_lexicon=lexicon).alias("parts"),
        search_terms("text", fold=True, user_lexicon=lexicon).alias("keys"),
        worker(search_terms("text", user_lexicon=lexicon)).alias("worker"),
    )
    lexicon.unlink()
    rows = table.collect()

    assert [row.terms for row in rows] == [t if t is None else terms(t) for t in TEXTS] * 4
    assert rows[3]["keys"] == keys(TEXTS[3])
    assert [row.parts for row in rows[:4]] == [
        ["der", "Kind", "Buch", "Verlag", "wachsen"],
        None,
        [],
        ["Holz", "Blorp", "Prüfung", "😀"],
    ]
    workers = {tuple(row.worker) for row in rows}
    assert len({daemon for daemon, _ in workers}) == 2
    assert max(loads for _, loads in workers) == 1


def test_a_bad_setting_is_refused_on_the_driver():
    require_spark()
    from spacy_dekomp.spark import compound_parts

    with pytest.raises(DekompError, match="deep"):
        compound_parts("text", split="deep")


def test_a_missing_library_gets_the_install_command():
    code = "import sys; sys.modules['pyarrow'] = None; import spacy_dekomp.spark"
    result = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert 'pip install ".[spark]"' in result.stderr.splitlines()[-1]

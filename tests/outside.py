"""Programs that some tests need and pip's `test` extra does not always bring."""

import os
import shutil
import sys
from importlib import import_module
from importlib.util import find_spec

import pytest

# Spark listens on loopback only, and its workers use this interpreter.
SPARK_ENVIRONMENT = {
    "SPARK_LOCAL_IP": "127.0.0.1",
    "SPARK_LOCAL_HOSTNAME": "localhost",
    "PYSPARK_PYTHON": sys.executable,
}


def require(found, what):
    """Skip without it, unless DEKOMP_REQUIRE_ALL=1 says that nothing may be skipped."""
    if not found:
        stop = pytest.fail if os.environ.get("DEKOMP_REQUIRE_ALL") == "1" else pytest.skip
        stop(f"needs {what}")


def require_gensim():
    require(find_spec("gensim"), "gensim, which needs Python 3.13 or older")
    return import_module("gensim.models")


def require_spark():
    require(shutil.which("java"), "Java 17 or later")
    require(all(map(find_spec, ["pyspark", "pandas", "pyarrow"])), 'pip install ".[spark]"')

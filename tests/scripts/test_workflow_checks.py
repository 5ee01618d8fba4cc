import os
import sysconfig

from scripts.check_collection import uncollected
from scripts.compile_kernel import is_stale


def test_files_that_pytest_passes_over_are_named(tmp_path):
    for name in ("test_seen.py", "build/test_skipped.py", "misnamed.py"):
        path = tmp_path / "tests" / name
        path.parent.mkdir(exist_ok=True)
        path.write_text("def test_it():\n    pass\n")
    assert uncollected(tmp_path) == ["tests/build/test_skipped.py", "tests/misnamed.py"]


def test_the_kernel_is_stale_until_it_is_newer_than_all_its_sources(tmp_path):
    def touch(name, time):
        (tmp_path / name).touch()
        os.utime(tmp_path / name, (time, time))
        return is_stale(tmp_path)

    module = "search" + sysconfig.get_config_var("EXT_SUFFIX")
    steps = [touch("search.pyx", 1), touch(module, 2), touch("shared.pxd", 3), touch(module, 4)]
    assert steps == [True, False, True, False]

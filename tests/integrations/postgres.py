"""A PostgreSQL server of the test's own, on loopback."""

import os
import shutil
import socket
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path

from tests.outside import require

PROGRAMS = Path("lib/postgresql/15/bin")
SHARE = Path("share/postgresql/15")


@contextmanager
def server():
    """Gives a function that runs SQL and returns its lines, and the folder for dictionaries."""
    require(("/usr" / PROGRAMS / "postgres").exists(), "Debian's postgresql-15")
    # PostgreSQL refuses to run as root.
    user = "nobody" if os.geteuid() == 0 else None
    with tempfile.TemporaryDirectory() as folder:
        home = Path(folder)
        # It reads dictionaries only beside its program, so a copy leaves the system's alone.
        shutil.copytree("/usr" / SHARE, home / SHARE, ignore_dangling_symlinks=True)
        (home / PROGRAMS).mkdir(parents=True)
        for name in ("postgres", "initdb", "pg_ctl"):
            shutil.copy("/usr" / PROGRAMS / name, home / PROGRAMS)
        (home / PROGRAMS.with_name("lib")).symlink_to("/usr" / PROGRAMS.with_name("lib"))
        if user:
            shutil.chown(home, user)
        with socket.create_server(("127.0.0.1", 0)) as free:
            port = str(free.getsockname()[1])
        environment = {"PGDATA": str(home / "data"), "PGPORT": port, "PGUSER": "test"}
        environment |= {"PGHOST": "127.0.0.1", "PGDATABASE": "postgres", "LC_ALL": "C.UTF-8"}

        def run(name, *arguments):
            command = [home / PROGRAMS / name, *arguments]
            subprocess.run(command, env=environment, cwd=home, user=user, check=True)

        def sql(text):
            psql = ["/usr" / PROGRAMS / "psql", "-qAtX", "-v", "ON_ERROR_STOP=1"]
            output = subprocess.check_output(psql, input=text, env=environment, encoding="utf-8")
            return output.splitlines()

        run("initdb", "--no-sync", "--auth=trust", "--username=test")
        run("pg_ctl", "start", "-l", "log", "-o", "-h 127.0.0.1 -k '' -F")
        try:
            yield sql, home / SHARE / "tsearch_data"
        finally:
            run("pg_ctl", "stop", "-m", "immediate")

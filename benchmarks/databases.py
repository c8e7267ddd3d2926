"""A PostgreSQL database for each region, and the kept ones that later runs copy."""

import hashlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from uuid import uuid4

from sqlalchemy import create_engine
from sqlalchemy.exc import ProgrammingError

from tests.support.databases import POSTGRES_URL
from toneout.store import migrations
from toneout.store.database import parse_url

_KEPT = "toneout_bench_kept_"


def _run(statement: str) -> list[str]:
    engine = create_engine(parse_url(POSTGRES_URL), isolation_level="AUTOCOMMIT")
    try:
        with engine.connect() as connection:
            result = connection.exec_driver_sql(statement)
            return list(result.scalars()) if result.returns_rows else []
    finally:
        engine.dispose()


def _url(name: str) -> str:
    return parse_url(POSTGRES_URL).set(database=name).render_as_string(hide_password=False)


def kept() -> list[str]:
    return [name for name in _run("SELECT datname FROM pg_database") if name.startswith(_KEPT)]


def drop(name: str) -> None:
    _run(f"DROP DATABASE IF EXISTS {name} WITH (FORCE)")


def format_digest() -> str:
    """Changes with the migrations and with the made-up data, so that neither is reused stale."""
    files = sorted(Path(migrations.__file__).parent.rglob("*.py"))
    files.append(Path(__file__).with_name("region.py"))
    return hashlib.sha256(b"".join(file.read_bytes() for file in files)).hexdigest()[:8]


@contextmanager
def built(build: Callable[[str], None], keep_as: str | None) -> Iterator[str]:
    """The URL of a database that is dropped afterward. A kept one is never itself written to."""
    name, template = f"toneout_bench_{uuid4().hex}", f"{_KEPT}{keep_as}"
    try:
        if template not in kept():
            _run(f"CREATE DATABASE {name}")
            build(_url(name))
            if keep_as:
                # Another run may have kept the same region meanwhile.
                with suppress(ProgrammingError):
                    _run(f"ALTER DATABASE {name} RENAME TO {template}")
        if keep_as:
            drop(name)
            # The default writes the whole copy to the log as well.
            quickly = " STRATEGY FILE_COPY" * (int(_run("SHOW server_version_num")[0]) >= 150000)
            _run(f"CREATE DATABASE {name} TEMPLATE {template}{quickly}")
        yield _url(name)
    finally:
        drop(name)

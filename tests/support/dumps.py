"""A SQLite database as SQL that loads again."""

import re
import sqlite3
from contextlib import closing

_FTS = "SELECT name, sql FROM sqlite_master WHERE sql LIKE 'CREATE VIRTUAL TABLE%'"


def dump_sql(connection):
    """Python's dump of an FTS5 table does not load. So triggers come before rows, and refill it."""
    with closing(sqlite3.connect(":memory:")) as copy:
        connection.commit()
        connection.backup(copy)
        indexes = copy.execute(_FTS).fetchall()
        for name, _ in indexes:
            copy.execute(f"DROP TABLE {name}")
        begin, *statements, commit = copy.iterdump()
    statements.sort(key=lambda statement: bool(re.match("INSERT|DELETE", statement)))
    return "\n".join([begin, *(f"{sql};" for _, sql in indexes), *statements, commit]) + "\n"

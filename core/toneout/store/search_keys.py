"""Keys for searching. They are stored, because SQLite and PostgreSQL fold case differently."""

import unicodedata

from toneout.plan import sign_key


def search_key(text: str) -> str:
    return unicodedata.normalize("NFKC", text).casefold()


def cad_key(number: str) -> str:
    """`F26-0417` and `f 26 0417` are one number."""
    return sign_key(number) or number

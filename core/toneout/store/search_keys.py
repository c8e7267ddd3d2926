"""Keys for searching. They are stored, because SQLite and PostgreSQL fold case differently."""

import re
import unicodedata

from toneout.plan import sign_key

_ACCENTS = re.compile("[\u0300-\u036f]")
_QUOTES = str.maketrans("\u2018\u2019\u02bb\u02bc\u201c\u201d", "''''\"\"")


def search_key(text: str) -> str:
    """Without case, accents or curly quotes. It finds rows, and never says that two are one."""
    if text.isascii():
        return text.lower()
    letters = unicodedata.normalize("NFKD", unicodedata.normalize("NFKC", text).casefold())
    return unicodedata.normalize("NFC", _ACCENTS.sub("", letters)).translate(_QUOTES)


def cad_key(number: str) -> str:
    """`F26-0417` and `f 26 0417` are one number."""
    return sign_key(number) or number

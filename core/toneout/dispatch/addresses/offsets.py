"""Tells when a distance or a direction puts the call away from the place that is named."""

import re

from toneout.dispatch.addresses import vocabulary as v
from toneout.dispatch.addresses.words import Text

# The patterns read words with a space after each. `,` is a break, and `*` is the place.
_DIRECTION = f"(?:{'|'.join(sorted(v.DIRECTIONS))})"
_AMOUNT = r"(?:[0-9][0-9/-]*|half|quarter|a|few|several|couple|hundred|tenths?) (?:of )?(?:an? )?"
_FAR = "(?:mi|miles?|km|kilometers?|blocks|blks|(?<![0-9]{3} )block)"
_NEAR = "(?:ft|feet|foot|yards?|yds?|m|meters?|doors?|houses?)"
_PAST = "past|beyond|opposite"
_WAY = (
    f"(?:{_DIRECTION}(?:bound)?|[nsew]b|{_PAST}|"
    "away|down|up|out|over|from|before|after|behind|back|ahead|further|farther)"
)
_OFFSET = re.compile(
    f"(?<= )(?:{_AMOUNT}(?:{_FAR}|{_NEAR}) (?:to the |due )?{_WAY}"
    f"|{_AMOUNT}{_FAR}(?= (?:[,*]|{'|'.join(sorted(v.REMARKS))}) )"
    f"|(?:just|further|farther|to the) {_DIRECTION}(?= [,*] | of )|{_DIRECTION}(?= of )"
    f"|{_PAST}|next door|across(?= from )"
    # `Wires across the road` are at the place.
    "|(?<=[,*] )(?:just )?(?:across|down|up) (?:the )?(?:street|road|highway|block)) "
)
_BARE_DIRECTION = re.compile(f"[,*] (?:[0-9]+ )?{_DIRECTION} , ")
#: Something else that the distance is measured from: `12 Oak St, across from the school`.
_OTHER_PLACE = re.compile(
    "(?:(?<=past )|(?<=beyond )|(?<=opposite )|(?<=from )|(?<=before )|(?<=after )|(?<=behind )"
    "|(?:of|from|to) )(?!(?:from |of )?(?:the |this |that )?"
    "(?:[,*]|it|there|here|address|location|corner|intersection) )"
)
#: After one of these, the distance is not the call's: `caller is next door`.
_ELSEWHERE = frozenset({"caller", "rp", "keyholder", "owner", "hydrant", "staging", "stage"})


def is_away(text: Text, place: range, *, house: bool) -> bool:
    """`place` is the words that name it. A house is exact, so another place only describes it."""
    line = _line(text, place)
    for found in _OFFSET.finditer(line):
        if _ELSEWHERE.intersection(re.split("[,*]", line[: found.start()])[-1].split()):
            continue
        if not (house and _OTHER_PLACE.match(line, found.end())):
            return True
    return not house and _BARE_DIRECTION.search(line, line.index("*")) is not None


def _line(text: Text, place: range) -> str:
    words: list[str] = []
    for at, word in enumerate(text.words):
        words += [","] if at in text.breaks else []
        if at in place:
            words += ["*"] if at == place.start else []
        elif word.isdigit() and text.before(at) in v.NUMBERED:
            words.append("#")
        else:
            words.append(text.typed[at] if text.typed[at] in ("ft", "no", "so") else word)
    return " ".join([*words, ", "])

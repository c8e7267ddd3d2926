"""Tells the CAD's own fields from what surrounds them: signatures, quotations and subjects."""

import re

#: Put before an e-mail's text when its subject matters, so that it is kept with the message.
SUBJECT = "E-mail subject: "

SIGNATURE = re.compile(
    r"--$|sent from my |(?:confidentiality|privacy|legal) (?:notice|statement)|disclaimer\b"
    r"|(?:(?:best|kind) )?(?:regards|thanks|thank you|sincerely),?$"
    r"|this (?:e-?mail|message|communication)\b.*\b(?:confidential|intended|privileged)",
    re.IGNORECASE,
)
QUOTATION = re.compile(
    r">(?!>)|>+ ?\w+:[^<]*$|\W*(?:original|(?:begin )?forwarded) message\W*$|on .*\bwrote:$"
    r"|from:.*@",
    re.IGNORECASE,
)
FORWARDED = re.compile(r"\s*(?:\[[^\]]*\]\s*)?fwd?:", re.IGNORECASE)

_STOP = r"cancel\w*|disregard\w*|test(?:ing)?|drill|(?:do not|don't) (?:respond|dispatch)"
#: In a caller's words, "clear" and "closed" are most often about people and doors.
STOP_IN_REMARKS = re.compile(rf"\b(?:{_STOP})\b", re.IGNORECASE)
STOP = re.compile(
    rf"\b(?:{_STOP}|clear(?:ed)?|clr|closed|exercise|void(?:ed)?|stand down|false alarm)\b",
    re.IGNORECASE,
)


def with_subject(subject: str, text: str) -> str:
    subject = " ".join(subject.split())
    matters = STOP.search(subject.replace("_", " ")) or FORWARDED.match(subject)
    return f"{SUBJECT}{subject}\n{text}" if matters else text


def split_subject(text: str) -> tuple[str, str]:
    if not text.startswith(SUBJECT):
        return "", text
    subject, _, rest = text.removeprefix(SUBJECT).partition("\n")
    return subject, rest

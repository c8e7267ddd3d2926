"""Reads and writes a crew in one cell: `Ann Lee [FF1, #full_time, tel:555-0100]; Bo Diaz`."""

import re
from collections.abc import Iterable, Sequence
from typing import Any

from toneout.spreadsheets.cell_text import escaped, split, unescaped

_MEMBER = re.compile(r"((?:\\.|[^\\\[\]])++)(?:\[((?:\\.|[^\\\[\]])*+)\])?")
_SEPARATORS = ";|\r\n"


def member_text(
    name: str,
    qualifications: Sequence[str],
    tags: Sequence[str],
    phone: str | None,
    badge: str | None = None,
) -> str:
    details = [*map(escaped, qualifications), *(f"#{escaped(tag)}" for tag in tags)]
    details += [f"tel:{escaped(phone)}"] if phone else []
    details += [] if badge is None else [f"badge:{escaped(badge)}"]
    return escaped(name) + (f" [{', '.join(details)}]" if details else "")


def crew_text(members: Sequence[str]) -> str:
    text = "; ".join(members)
    # A number alone would be read as a headcount.
    return f"{text};" if is_headcount(text) else text


def is_headcount(text: str) -> bool:
    return re.fullmatch(r"[-+]?[0-9][0-9.,]*", text) is not None


def commas_separate(cells: Iterable[str]) -> bool:
    """Do commas separate people? `Van Dyke, Mary Ann` is one, so it takes three full names."""
    shown = False
    for text in cells:
        if ";" in text:
            return False
        if not shown and "," in text:
            names = split(text, ",")
            shown = len(names) >= 3 and all(" " in name for name in names)
    return shown


def read_crew(text: str, by_commas: bool) -> list[dict[str, Any]]:
    """Parse a crew cell. Raise ValueError with the cause if it cannot be read."""
    members = split(text, _SEPARATORS)
    if members == [text] and "," in text and len(names := split(text, ",")) > 1:
        if not (by_commas and all(" " in name for name in names)):
            raise ValueError(
                f"{text!r} could be one person or several. Put a semicolon after each person."
            )
        members = names
    return [_member(member) for member in members]


def _member(text: str) -> dict[str, Any]:
    if (found := _MEMBER.fullmatch(text)) is None:
        raise ValueError(f"{text!r} cannot be read. Write a person as: Ann Lee [FF1, EMT].")
    person: dict[str, Any] = {"name": unescaped(found[1].strip())}
    if found[2] is not None:
        qualifications, tags = [], []
        for detail in split(found[2], ",;"):
            if detail.startswith("#"):
                tags.append(unescaped(detail[1:]))
            elif detail[:4].lower() == "tel:":
                person["phone"] = unescaped(detail[4:])
            elif detail[:6].lower() == "badge:":
                person["badge"] = unescaped(detail[6:].strip()) or None
            else:
                qualifications.append(unescaped(detail))
        # A badge alone only says who is meant.
        if qualifications or tags or person.keys() != {"name", "badge"}:
            person["qualifications"] = qualifications
        if tags:
            person["tags"] = tags
    return person

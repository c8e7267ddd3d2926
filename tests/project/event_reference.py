"""Rewrites the table of types in docs/events.md: python -m tests.project.event_reference"""

from pathlib import Path

from toneout.context.event_types import EVENT_TYPES

PAGE = Path(__file__).parents[2] / "docs" / "events.md"
_HEAD = "| Type | Meaning |\n|---|---|\n"


def current_page():
    rows = (f"| `{name}` | {meaning} |\n" for name, meaning in sorted(EVENT_TYPES.items()))
    return PAGE.read_text(encoding="utf-8").partition(_HEAD)[0] + _HEAD + "".join(rows)


if __name__ == "__main__":
    PAGE.write_text(current_page(), encoding="utf-8")

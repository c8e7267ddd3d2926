"""Renders the crew's page. It is one response, so that it loads on a weak signal."""

import hashlib
import re
from base64 import b64encode
from functools import partial
from pathlib import Path
from urllib.parse import quote

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup
from starlette.requests import Request
from starlette.responses import HTMLResponse

from toneout.dispatch.places import box_number
from toneout.inputs.crew_answer import CrewAnswer
from toneout.operations.assignments.crew_view import CrewView

_FOLDER = Path(__file__).parent
_STYLE = (_FOLDER / "page.css").read_text("utf-8")
_SCRIPT = "".join((_FOLDER / name).read_text("utf-8") for name in ("page.js", "position.js"))
_TEMPLATE = Environment(
    loader=FileSystemLoader(_FOLDER),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
).get_template(
    "page.html", globals={"style": Markup(_STYLE), "script": Markup(_SCRIPT), "box": box_number}
)


def _digest(text: str) -> str:
    return b64encode(hashlib.sha256(text.encode()).digest()).decode()


_HEADERS = {
    "cache-control": "no-store",
    "referrer-policy": "no-referrer",
    "x-robots-tag": "noindex",
    "content-security-policy": f"default-src 'none'; style-src 'sha256-{_digest(_STYLE)}'; "
    f"script-src 'sha256-{_digest(_SCRIPT)}'; connect-src 'self'; img-src data:; "
    "base-uri 'none'; form-action 'self'; frame-ancestors 'none'",
}


def _maps_link(user_agent: str, destination: str) -> str:
    """No one link opens the maps app on every phone."""
    where = quote(destination, safe=",")
    if "Android" in user_agent:
        return f"geo:0,0?q={where}"
    if re.search("iPhone|iPad|Macintosh", user_agent):
        return f"https://maps.apple.com/?daddr={where}"
    return f"https://www.google.com/maps/dir/?api=1&destination={where}"


def _version(view: CrewView | None) -> str:
    """The same on every worker. The answers are sorted because a set has no fixed order."""
    return _digest(repr(view and (vars(view) | {"answers": sorted(view.answers)})))


def render_crew_page(
    request: Request,
    view: CrewView | None,
    question: CrewAnswer | None,
    problem: str | None,
    status: int,
) -> HTMLResponse:
    """`question` is an answer that the crew has yet to confirm or complete."""
    page = _TEMPLATE.render(
        view=view,
        question=question if view and question and question.answer in view.answers else None,
        problem=problem,
        version=_version(view),
        maps_link=partial(_maps_link, request.headers.get("user-agent", "")),
    )
    return HTMLResponse(page, status, _HEADERS)

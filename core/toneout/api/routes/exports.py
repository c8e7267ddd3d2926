"""Forms and tables, for the same tokens as GraphQL and within the same scope."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import BaseRoute, Route

from toneout.api.execution import error_format
from toneout.api.routes.http_errors import HttpError
from toneout.api.routes.services import Services, with_token
from toneout.api.routes.spool import Spool
from toneout.context.actor import Actor
from toneout.errors import Code, invalid, refuse, unknown
from toneout.exports import forms, tables
from toneout.exports.costs import worksheet
from toneout.exports.costs.worksheet import Worksheet
from toneout.exports.neris.report import neris_json

#: Each may keep a file on the server's disk.
MAX_DOWNLOADS_PER_TOKEN = 8

#: Takes a `ReadContext`, the subject, and any options as keywords.
Exporter = Callable[..., Any]

_KEYWORDS = {"from": "first", "to": "last"}
_MEDIA_TYPES = {"html": "text/html", "csv": "text/csv", "json": "application/json"}


def _options(request: Request, known: Sequence[str], subject: str, strict: bool) -> dict[str, str]:
    options: dict[str, str] = {}
    for name, value in request.query_params.multi_items():
        if (keyword := _KEYWORDS.get(name, name)) in options:
            raise invalid(name, "is given twice.")
        if name in known:
            options[keyword] = value
        elif strict and name != subject:
            raise unknown("query parameter", name[:40], known, name[:40], Code.INVALID)
    return options


def _spool_for(services: Services, actor: Actor) -> Spool:
    if services.downloads[actor.token_id] >= MAX_DOWNLOADS_PER_TOKEN:
        message = f"This token has {MAX_DOWNLOADS_PER_TOKEN} downloads under way. Wait for one."
        raise HttpError(429, error_format.plain("RATE_LIMITED", message), {"retry-after": "5"})
    services.downloads[actor.token_id] += 1
    return Spool(on_close=lambda: services.downloads.subtract([actor.token_id]))


def _download(
    name: str,
    options: Sequence[str] = (),
    render: Callable[[Any], str | Iterable[str]] = lambda content: content,
    *,
    strict: bool = False,
    **exporters: Exporter,
) -> Route:
    """Each of `exporters` names a query parameter, and the function that exports its subject.

    A `strict` route refuses other parameters. The older routes have always ignored them.
    """

    @with_token
    async def download(request: Request, services: Services, actor: Actor) -> Response:
        given = [pair for pair in request.query_params.multi_items() if pair[0] in exporters]
        if len(given) != 1:
            message = f"Give one query parameter: {' or '.join(exporters)}."
            raise refuse(Code.INVALID, message, next(iter(exporters)))
        [(parameter, subject)] = given
        keywords = _options(request, options, parameter, strict)
        # These are sent only once the subject has proved to be an id or a plugin's key.
        stem, _, suffix = name.partition(".")
        disposition, suffix = "attachment" if suffix else "inline", suffix or "html"
        headers = {
            "content-disposition": f'{disposition}; filename="{stem}-{subject}.{suffix}"',
            "cache-control": "no-store",
            "x-content-type-options": "nosniff",
        }

        def make(write: Callable[[Iterable[str]], Any]) -> Any:
            with services.region.read(actor) as ctx:
                content = render(exporters[parameter](ctx, subject, **keywords))
                return write([content] if isinstance(content, str) else content)

        if parameter == "jurisdiction" and options:
            spool = _spool_for(services, actor)
            filling = services.threads.export(lambda: make(spool.fill))
            return await spool.response(filling, headers, _MEDIA_TYPES[suffix])
        content = await services.threads.read(lambda: make("".join))
        return Response(content, headers=headers, media_type=_MEDIA_TYPES[suffix])

    return Route(f"/export/{name}", download)


def _costs(name: str, render: Callable[[Worksheet], Iterable[str]]) -> Route:
    subjects = {"incident": worksheet.for_incident, "jurisdiction": worksheet.for_jurisdiction}
    return _download(name, ("agency", "from", "to"), render, strict=True, **subjects)


routes: list[BaseRoute] = [
    _download("ics211", incident=forms.ics211),
    _download("ics213rr", request=forms.ics213rr),
    _download("ics214", incident=forms.ics214),
    _download(
        "times.csv",
        ("from", "to"),
        incident=tables.incident_times_csv,
        jurisdiction=tables.jurisdiction_times_csv,
    ),
    _download("resources.csv", jurisdiction=tables.resources_csv),
    _download("people.csv", jurisdiction=tables.people_csv),
    _download("neris.json", ("agency", "aid_type"), strict=True, incident=neris_json),
    _costs("costs", Worksheet.as_html),
    _costs("costs.csv", Worksheet.as_csv),
]

"""Forms and tables, for the same tokens as GraphQL and within the same scope."""

from collections.abc import Callable

from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import BaseRoute, Route

from toneout.api.routes.services import Services, with_token
from toneout.context.actor import Actor
from toneout.context.unit_of_work import ReadContext
from toneout.errors import Code, refuse
from toneout.exports import forms, tables


def _download(name: str, **exporters: Callable[[ReadContext, str], str]) -> Route:
    """Each keyword names a query parameter, and the function that exports its subject."""

    @with_token
    async def download(request: Request, services: Services, actor: Actor) -> Response:
        given = [pair for pair in request.query_params.multi_items() if pair[0] in exporters]
        if len(given) != 1:
            message = f"Give one query parameter: {' or '.join(exporters)}."
            raise refuse(Code.INVALID, message, next(iter(exporters)))
        [(parameter, subject)] = given

        def make() -> str:
            with services.region.read(actor) as ctx:
                return exporters[parameter](ctx, subject)

        content = await services.threads.read(make)
        # By now the subject is known to be an id or a plugin's key, so it is safe in a header.
        stem, _, suffix = name.partition(".")
        disposition = "attachment" if suffix else "inline"
        headers = {
            "content-disposition": f'{disposition}; filename="{stem}-{subject}.{suffix or "html"}"',
            "cache-control": "no-store",
            "x-content-type-options": "nosniff",
        }
        return Response(content, headers=headers, media_type=f"text/{suffix or 'html'}")

    return Route(f"/export/{name}", download)


routes: list[BaseRoute] = [
    _download("ics211", incident=forms.ics211),
    _download("ics213rr", request=forms.ics213rr),
    _download("ics214", incident=forms.ics214),
    _download(
        "times.csv", incident=tables.incident_times_csv, jurisdiction=tables.jurisdiction_times_csv
    ),
    _download("resources.csv", jurisdiction=tables.resources_csv),
    _download("people.csv", jurisdiction=tables.people_csv),
]

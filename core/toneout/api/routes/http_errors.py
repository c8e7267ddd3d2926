"""Errors that end an HTTP request before any GraphQL runs."""

import orjson
from starlette.responses import Response

from toneout.api.execution import error_format

_STATUS = {"UNAVAILABLE": 503, "INTERNAL": 500}


class HttpError(Exception):
    """The request is turned away with this status, before anything is run."""

    def __init__(self, status: int, error: error_format.Formatted, **headers: str) -> None:
        self.status, self.error = status, error
        self.headers = {name.replace("_", "-"): value for name, value in headers.items()}

    def response(self, media_type: str = "application/json") -> Response:
        return Response(
            orjson.dumps({"errors": [self.error]}), self.status, self.headers, media_type
        )


def no_token() -> HttpError:
    return HttpError(401, error_format.NO_TOKEN, www_authenticate="Bearer")


def failed(error: Exception) -> HttpError:
    described = error_format.describe(error)
    code = described["extensions"]["code"]
    return HttpError({**_STATUS, "FORBIDDEN": 403, "NOT_FOUND": 404}.get(code, 400), described)

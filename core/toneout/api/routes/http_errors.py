"""Errors that end a request before any GraphQL runs."""

import orjson
from starlette.responses import Response

from toneout.api.execution import error_format

_STATUS = {"FORBIDDEN": 403, "NOT_FOUND": 404, "INTERNAL": 500, "UNAVAILABLE": 503}


class HttpError(Exception):
    def __init__(
        self, status: int, error: error_format.Formatted, headers: dict[str, str] | None = None
    ) -> None:
        self.status, self.body, self.headers = status, {"errors": [error]}, headers
        self.code: str = error["extensions"]["code"]

    def response(self, media_type: str = "application/json") -> Response:
        return Response(orjson.dumps(self.body), self.status, self.headers, media_type)


def invalid_request(message: str, status: int = 400, **headers: str) -> HttpError:
    return HttpError(status, error_format.plain("INVALID", message), headers)


def no_token() -> HttpError:
    return HttpError(401, error_format.NO_TOKEN, {"www-authenticate": "Bearer"})


def as_http_error(error: Exception) -> HttpError:
    if isinstance(error, HttpError):
        return error
    described = error_format.describe(error)
    return HttpError(_STATUS.get(described["extensions"]["code"], 400), described)

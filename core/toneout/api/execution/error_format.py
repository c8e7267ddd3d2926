"""What a client is told when something goes wrong outside a payload."""

from typing import Any
from uuid import uuid4

from graphql import GraphQLError

from toneout.api.schema.context import problems_of
from toneout.errors import Refused
from toneout.logs import logger
from toneout.plan.loaded import PluginError
from toneout.store.database import is_outage, outage_message

Formatted = dict[str, Any]


def plain(code: str, message: str, **details: object) -> Formatted:
    return {"message": message, "extensions": {"code": code, **details}}


NO_TOKEN = plain(
    "UNAUTHENTICATED",
    "Send a valid token in the header `Authorization: Bearer <token>`. "
    "Make one with `toneout token create`.",
)
RATE_LIMITED = plain("RATE_LIMITED", "This token has made too many requests. Wait, and try again.")


def describe(error: BaseException) -> Formatted:
    """An internal error is logged whole, and the client gets only its id."""
    if isinstance(error, Refused | PluginError):
        problem = problems_of(error)[0]
        return plain(problem.code, problem.message, field=problem.field, choices=problem.choices)
    reference = uuid4().hex[:12]
    if is_outage(error):
        logger.error(
            "The database is unavailable",
            extra={"error_id": reference, "cause": str(getattr(error, "orig", error))},
        )
        message = (
            f"{outage_message(error)} A change that was under way may or may not have been saved: "
            "try again, with the same idempotency key if it had one."
        )
        return plain("UNAVAILABLE", message, id=reference)
    logger.error("Internal error", exc_info=error, extra={"error_id": reference})
    message = f"Something went wrong in the server. Its log has the details under {reference}."
    return plain("INTERNAL", message, id=reference)


def formatted(error: GraphQLError) -> Formatted:
    """An error with no path is about the request itself, and shows nothing of the server."""
    cause = error.original_error
    if error.path is None or cause is None:
        return dict(error.formatted)
    return {**error.formatted, **describe(cause)}

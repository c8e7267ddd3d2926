"""Signs and verifies the link in a call-out."""

import hashlib
from datetime import timedelta

from itsdangerous import BadSignature, Signer

from toneout.context.unit_of_work import ReadContext
from toneout.errors import Code, refuse
from toneout.planning.missing_people import reports_on
from toneout.store.tables import AssignmentRow, PageRow

#: A crew that opens its page late must read that the call is off, and can undo a mistake.
_LIFE_AFTER_END = timedelta(hours=12)


def _signer(ctx: ReadContext) -> Signer:
    return Signer(ctx.ledger.link_secret, salt="page", digest_method=hashlib.sha256)


def link_token(ctx: ReadContext, page: PageRow) -> str:
    return _signer(ctx).sign(str(page.id)).decode()


def assignment_for_link(ctx: ReadContext, token: str) -> AssignmentRow:
    try:
        page = ctx.session.get(PageRow, int(_signer(ctx).unsign(token)))
    except BadSignature:
        page = None
    if page is None or page.assignment_id is None:
        raise refuse(Code.NOT_FOUND, "This link is not valid. Answer by radio or phone.")
    row = ctx.row(AssignmentRow, page.assignment_id)
    if row.ended_at and ctx.now > row.ended_at + _LIFE_AFTER_END and not reports_on(ctx, row):
        raise refuse(Code.FORBIDDEN, "This link has expired: its assignment is over.")
    return row

"""Gives an incident the times of its call, as the CAD has them."""

from datetime import datetime, timedelta

from toneout.cad.facts import CallFacts
from toneout.cad.words import CALL_TIMES
from toneout.context.incident_parties import log_to_parties
from toneout.context.unit_of_work import UnitOfWork
from toneout.store.tables import IncidentRow

#: How far the CAD's clock may be ahead of ours.
_AHEAD = timedelta(minutes=2)


def take_call_times(
    uow: UnitOfWork, incident: IncidentRow, before: CallFacts, facts: CallFacts
) -> str | None:
    """A time that somebody typed stands. Returns a remark, if the CAD's times cannot be true."""
    times: dict[str, datetime | None] = {}
    taken = []
    for part, column in CALL_TIMES.items():
        was, now = (
            datetime.fromisoformat(at) if (at := f[part]) else None for f in (before, facts)
        )
        times[column] = getattr(incident, column)
        if now and now != was and times[column] in (None, was):
            times[column] = now
            taken.append(f"{part.lower()} at {uow.local_time(incident.jurisdiction, now)}")
    if not taken:
        return None
    known = [at for at in times.values() if at]
    if known != sorted(known) or known[-1] > uow.now + _AHEAD:
        return f"Not recorded, being out of order or in the future: {', '.join(taken)}."
    incident.sqlmodel_update(times)
    log_to_parties(uow, incident, "incident.corrected", f"From CAD: {', '.join(taken)}.")
    return None

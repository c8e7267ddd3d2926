"""Statuses that a release recorded can be corrected, though it kept nothing for that."""

from datetime import timedelta

from tests.faults import invariants
from tests.faults.record import Record
from tests.releases import RELEASES
from tests.releases.test_stored_data import Recording
from tests.support.corrections import form


def test_a_released_status_is_corrected_and_undone(backend, tmp_path):
    with Recording(RELEASES[0] / "region.json.gz").opened(backend, tmp_path) as reader:
        site = reader.site
        before = Record(site.region.database)
        moving = next(row for row in before.live if row.paged_at and row.status == "ON_SCENE")
        at, given = (
            moving.paged_at - timedelta(seconds=1),
            {"assignmentId": f"assignment-{moving.id}"},
        )
        paged = given | {"status": "PAGED", "at": at.isoformat()}
        site.admin.do("correctAssignmentTime", input=paged)
        site.admin.do("undoAssignmentStatus", input=given)
        open_ids = {request.id for request in before.open}
        rows = before.assignments.values()
        silent = next(r for r in rows if r.status == "TIMED_OUT" and r.request_id in open_ids)
        site.admin.do("undoAssignmentStatus", input={"assignmentId": f"assignment-{silent.id}"})

        invariants.check(after := Record(site.region.database))
        assert after.assignments[moving.id].paged_at == at
        assert after.assignments[silent.id].ended_at is None
        incident = {"id": f"incident-{before.requests[moving.request_id].incident_id}"}
        assert "Entered in error" in form(site, "ics214", {"incident": incident})

"""What a token may know of another party's unit: its part in their shared work, and no more."""

from toneout.api.schema.batch_loader import Loader


def is_committed_in_view(load: Loader, resource_id: int) -> bool:
    """Whether the unit is held by a request that the token can read."""
    for assignment in load.holding[resource_id]:
        readable = load.requests_of[load.requests[assignment.root_id].incident_id]
        return any(row.id in (assignment.root_id, assignment.request_id) for row in readable)
    return False

"""Subjects of notices that are treated unlike the rest."""

PAR, JOINED, RELIEVED, MISSING = "par", "joined", "relieved", "missing"

#: These carry the crew's link.
WITH_LINK = PAR, JOINED
#: These still matter when the assignment is over. Someone could go back in to search.
LASTING = RELIEVED, MISSING


def unanswered_move_up(unit_id: int) -> str:
    return f"unanswered move-up of {unit_id}"


def still_open(incident_id: int) -> str:
    """The notice that CAD has cleared an incident which stays open."""
    return f"still open {incident_id}"

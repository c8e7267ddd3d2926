"""What a crew sends from the link in its call-out."""

from enum import StrEnum
from typing import Annotated

from toneout.inputs import fields
from toneout.inputs.validation import Input
from toneout.store.states import AssignmentStatus


class Answer(StrEnum):
    """The first seven are statuses. ACKNOWLEDGED also answers an alert or a standby."""

    ACKNOWLEDGED = "ACKNOWLEDGED"
    EN_ROUTE = "EN_ROUTE"
    AT_RENDEZVOUS = "AT_RENDEZVOUS"
    STAGED = "STAGED"
    ON_SCENE = "ON_SCENE"
    DECLINED = "DECLINED"
    RELEASED = "RELEASED"
    UNDO = "UNDO"
    PAR = "PAR"
    MISSING = "MISSING"
    FOUND = "FOUND"

    @property
    def status(self) -> AssignmentStatus | None:
        return AssignmentStatus.__members__.get(self.name)


class CrewAnswer(Input):
    """Only `answer` is required. The page sends what it showed, which may be out of date."""

    answer: Answer
    #: If the answer is hard to take back, ask about it and change nothing.
    ask: bool = False
    #: The call-out, the count of status changes, and the PAR that the page showed.
    call_out: int | None = None
    changes: int | None = None
    par: int | None = None
    reason: fields.OptionalProse = None
    #: Who is missing, or who is found.
    people: Annotated[tuple[fields.Id, ...], fields.at_most(fields.MAX_CREW)] = ()
    unnamed: fields.Headcount = 0

"""Enums for row states. They are stored as text, so a new member needs no migration."""

from enum import StrEnum

from toneout.plan import Action


class Availability(StrEnum):
    AVAILABLE = "AVAILABLE"
    UNAVAILABLE = "UNAVAILABLE"
    UNTIL_DEPLOYED = "UNTIL_DEPLOYED"
    OUT_OF_SERVICE = "OUT_OF_SERVICE"


class ResourceStatus(StrEnum):
    AVAILABLE = "AVAILABLE"
    UNAVAILABLE = "UNAVAILABLE"
    OUT_OF_SERVICE = "OUT_OF_SERVICE"
    COMMITTED = "COMMITTED"


class RequestStatus(StrEnum):
    AWAITING_APPROVAL = "AWAITING_APPROVAL"
    UNFILLED = "UNFILLED"
    PARTLY_FILLED = "PARTLY_FILLED"
    FILLED = "FILLED"
    CANCELLED = "CANCELLED"
    CLOSED = "CLOSED"


class AssignmentStatus(StrEnum):
    """In the order of the stages; the last three end an assignment."""

    ALERTED = "ALERTED"
    STANDBY = "STANDBY"
    PAGED = "PAGED"
    ACKNOWLEDGED = "ACKNOWLEDGED"
    EN_ROUTE = "EN_ROUTE"
    AT_RENDEZVOUS = "AT_RENDEZVOUS"
    STAGED = "STAGED"
    ON_SCENE = "ON_SCENE"
    RELEASED = "RELEASED"
    DECLINED = "DECLINED"
    TIMED_OUT = "TIMED_OUT"

    @property
    def stage(self) -> int:
        return _STAGES[self]

    @property
    def ended(self) -> bool:
        return self.stage >= AssignmentStatus.RELEASED.stage

    @property
    def has_left(self) -> bool:
        return not self.ended and self.stage >= AssignmentStatus.EN_ROUTE.stage

    @property
    def words(self) -> str:
        return self.lower().replace("_", " ")


_STAGES = {status: stage for stage, status in enumerate(AssignmentStatus)}


class ApprovalStatus(StrEnum):
    PENDING = "PENDING"
    APPROVED = "APPROVED"
    DENIED = "DENIED"
    WITHDRAWN = "WITHDRAWN"


class CoverCause(StrEnum):
    CALL = "CALL"
    UNITS_OUT = "UNITS_OUT"
    #: Remembers who is not to be moved to a station again under an automatic standard.
    STANDARD = "STANDARD"
    RECALL = "RECALL"


class CoverState(StrEnum):
    DUE = "DUE"
    DISMISSED = "DISMISSED"
    OVER = "OVER"


class RecallStatus(StrEnum):
    WAITING = "WAITING"
    DONE = "DONE"
    OVERRIDDEN = "OVERRIDDEN"
    WITHDRAWN = "WITHDRAWN"
    DENIED = "DENIED"


class Deadline(StrEnum):
    READY_BY = "READY_BY"
    RENDEZVOUS_BY = "RENDEZVOUS_BY"
    COMMITTED_UNTIL = "COMMITTED_UNTIL"


class PageState(StrEnum):
    PENDING = "PENDING"
    DELIVERED = "DELIVERED"
    FAILED = "FAILED"
    NO_DESTINATION = "NO_DESTINATION"
    WITHDRAWN = "WITHDRAWN"


class PagePurpose(StrEnum):
    CALL_OUT = "CALL_OUT"
    STAND_DOWN = "STAND_DOWN"
    APPROVAL = "APPROVAL"
    NOTICE = "NOTICE"
    REPEAT = "REPEAT"
    ANNOUNCEMENT = "ANNOUNCEMENT"
    COVER = "COVER"


class MessageState(StrEnum):
    READ = "READ"
    HELD = "HELD"
    DISMISSED = "DISMISSED"


class CadTopic(StrEnum):
    LABEL = "LABEL"
    CALL_TYPE = "CALL_TYPE"
    UNIT = "UNIT"
    STATUS = "STATUS"


class DestinationKind(StrEnum):
    APPRISE = "APPRISE"
    WEBHOOK = "WEBHOOK"
    STAND_IN = "STAND_IN"


class Role(StrEnum):
    VIEWER = "viewer"
    AGENCY = "agency"
    DISPATCHER = "dispatcher"
    COORDINATOR = "coordinator"
    ADMIN = "admin"
    CAD = "cad"


class TimerKind(StrEnum):
    """Timers due at the same moment fire in this order."""

    LAPSE = "LAPSE"
    WEEKLY = "WEEKLY"
    LIST_TAKES_EFFECT = "LIST_TAKES_EFFECT"
    START = "START"
    ACKNOWLEDGE = "ACKNOWLEDGE"
    DEADLINE = "DEADLINE"
    REMINDER = "REMINDER"
    RAISE = "RAISE"
    CREW_RULE = "CREW_RULE"
    FREE_BOOKING = "FREE_BOOKING"
    BACK_ON_DUTY = "BACK_ON_DUTY"
    COVER = "COVER"
    MOVE_UP = "MOVE_UP"
    PAR = "PAR"
    PLAN_STEP = "PLAN_STEP"
    IMPORT = "IMPORT"


STATUS_FOR_ACTION = {
    Action.ALERT: AssignmentStatus.ALERTED,
    Action.HOLD: AssignmentStatus.STANDBY,
    Action.SEND: AssignmentStatus.PAGED,
}

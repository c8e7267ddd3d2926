"""The core's enums, described for clients."""

from toneout.api.schema.declarations import enum
from toneout.errors import Code
from toneout.inputs.requests import Staging
from toneout.operations.reports.attention import Concern
from toneout.plan import Action, Reach
from toneout.planning.locations.unit_positions import PositionSource
from toneout.store import states
from toneout.store.states import RecallStatus

enum(
    Staging,
    "StagingLevel",
    "Where arriving units wait for an assignment.",
    LEVEL_I="Short of the scene, along their direction of travel.",
    LEVEL_II="At a designated staging area.",
)
enum(
    states.Availability,
    "Availability",
    "What an agency says of a unit.",
    AVAILABLE="It can go. Some plans let this lapse.",
    UNAVAILABLE="It is not offered.",
    UNTIL_DEPLOYED="Available until it next accepts an assignment, where the plan allows.",
    OUT_OF_SERVICE="It cannot run.",
)
enum(
    states.ResourceStatus,
    "ResourceStatus",
    "A unit's availability and its assignments, taken together.",
    AVAILABLE="Offered, and on no assignment.",
    UNAVAILABLE="Not offered, or another party's and no longer on shared work.",
    OUT_OF_SERVICE="It cannot run.",
    COMMITTED="Held by an assignment, from standby on. An alert or a booking does not commit it.",
)
enum(
    states.RequestStatus,
    "RequestStatus",
    "Where a request stands.",
    AWAITING_APPROVAL="An office has yet to decide, on all of it or on a unit to be added.",
    UNFILLED="No place has a unit.",
    PARTLY_FILLED="Some required places have no unit.",
    FILLED="Every required place has a unit, which may not have answered yet.",
    CANCELLED="Called off or denied.",
    CLOSED="Its work is over.",
)
enum(
    states.AssignmentStatus,
    "AssignmentStatus",
    "A unit's progress. Stages may be skipped. The last three end the assignment.",
    ALERTED="Told that it may be needed. It stays free for other requests.",
    STANDBY="Held for this request, or booked for its `startAt`, and not sent.",
    PAGED="Told to go, and has not answered.",
    ACKNOWLEDGED="It has accepted.",
    EN_ROUTE="On the road, to the rendezvous or the incident.",
    AT_RENDEZVOUS="At the rendezvous or marshalling area.",
    STAGED="In staging at the incident.",
    ON_SCENE="At work at the incident.",
    RELEASED="No longer on the request.",
    DECLINED="It said no.",
    TIMED_OUT="It did not answer in time.",
)
enum(
    Reach,
    "Reach",
    "How far from home the resources would go. Defaults to the nearest that the plan has.",
    IN_DISTRICT="Inside their own district or city.",
    IN_COUNTY="Outside the district, inside the county.",
    ADJOINING_COUNTY="To a county next door.",
    OUT_OF_COUNTY="Further than that.",
)
enum(
    Code,
    "ErrorCode",
    "Why a step was refused. Nothing of a refused step is kept.",
    INVALID="The input is wrong in itself.",
    NOT_FOUND="It names something that does not exist.",
    FORBIDDEN="The token may not do this.",
    CONFLICT="It does not fit the present state.",
    PLAN_SILENT="The plan does not say. The message tells what to send.",
    PLAN_FORBIDS="The plan does not allow it. `source` has the rule.",
    PLUGIN_FAULT="The jurisdiction's plugin failed. The message names the hook.",
    RATE_LIMITED="Too many were sent. The message says when to send it again.",
)
enum(
    Action,
    "LevelAction",
    "What a level does to the units picked.",
    ALERT="Tells them, and holds nothing.",
    HOLD="Commits them at their stations.",
    SEND="Pages them to go.",
)
enum(
    states.ApprovalStatus,
    "ApprovalStatus",
    "Where an approval stands.",
    PENDING="Asked, and not decided.",
    APPROVED="Given.",
    DENIED="Refused.",
    WITHDRAWN="No longer needed.",
)
enum(
    states.Deadline,
    "Deadline",
    "A time that an assignment can be overdue for.",
    READY_BY="It has not reported leaving.",
    RENDEZVOUS_BY="It has not reached the rendezvous.",
    COMMITTED_UNTIL="It is still out after its commitment.",
)
enum(
    states.PageState,
    "PageState",
    "Whether a page has arrived.",
    PENDING="Queued, or being tried again.",
    DELIVERED="A destination has taken it.",
    FAILED="Nobody has taken it, after 3 tries or 30 seconds. Tries go on for about an hour.",
    NO_DESTINATION="Its recipient has nowhere to send it to.",
    WITHDRAWN="Overtaken before it was delivered, and not sent.",
)
enum(
    states.PagePurpose,
    "PagePurpose",
    "What a page is for.",
    CALL_OUT="Alerts, holds or sends a unit.",
    STAND_DOWN="Tells a unit that it is released.",
    APPROVAL="Asks an office to decide.",
    NOTICE="Tells an office or a unit something.",
    REPEAT="Raises again a request that still waits.",
    ANNOUNCEMENT="Goes to every agency, on the plan's schedule.",
    COVER="Tells a unit to cover another station, or to go back to its own.",
)
enum(
    states.DestinationKind,
    "DestinationKind",
    "How a destination is reached.",
    APPRISE="SMS, e-mail or chat, by an Apprise URL.",
    WEBHOOK="A POST, signed as Standard Webhooks specifies.",
    STAND_IN="The demo's pager, which the board shows. It cannot be added.",
)
enum(
    states.Role,
    "Role",
    "What a token may do within its scope.",
    VIEWER="Reads.",
    AGENCY="Keeps its agency's roster and answers for its units.",
    DISPATCHER="Runs requests and keeps every roster.",
    COORDINATOR="A dispatcher who may also move an exercise's clock.",
    ADMIN="Does everything, holds every office, and sets destinations.",
    CAD="Reports calls. It can read nothing, and do nothing else.",
)
enum(
    Concern,
    "Concern",
    "Why something needs attention, the most dangerous first.",
    MISSING_PERSON="Someone was reported missing in a PAR. Only accounting for them ends it.",
    UNANSWERED_PAR="Units that are out have not answered their incident's latest PAR.",
    CALL_WAITING="A call from CAD waits for `dispatchCall` or `dismissCall`.",
    CAD_MESSAGE="A message from CAD could not be acted on.",
    MAILBOX_DOWN="A mailbox that calls come to cannot be read.",
    APPROVAL="A request waits for an office.",
    UNANSWERED_PAGE="A paged unit has not answered.",
    SHORTFALL="A request lacks units.",
    FAILED_PAGE="A page failed or has no destination.",
    OVERDUE="A unit has missed a deadline.",
    COVER_IN_DOUBT="A unit that is moved up has not answered, or could not answer a call.",
    COVER_DUE="Cover that the plan calls for is only recommended, or nobody can give it.",
    RECALL="A recall waits for a substitute or an approval.",
    COVER_OVER="Cover that the plan called for is over. `moveUp` sends the unit home.",
    OWN_UNIT_BACK="A unit covers a station whose own unit is back. `moveUp` sends it home.",
    NOTICE="A notice to the dispatcher that has not been dismissed.",
)
enum(
    RecallStatus,
    "RecallStatus",
    "Whether a recall still waits, or how it ended.",
    WAITING="The unit stays until there is a substitute or an approval.",
    DONE="The unit has been released.",
    OVERRIDDEN="The unit was released without waiting, with a reason.",
    WITHDRAWN="Whoever recalled the unit has let it stay.",
    DENIED="The office has said no, and the unit stays.",
)
enum(
    PositionSource,
    "PositionSource",
    "Where a unit's position comes from. The first that it has is used.",
    REPORTED="It reported it in the last five minutes.",
    COVER="The station that it is moved up to.",
    ROSTER="The latitude and longitude on its roster entry.",
    STATION="Its own station.",
)
enum(
    states.MessageState,
    "MessageState",
    "What became of a message from CAD.",
    READ="It was acted on.",
    HELD="It waits for a dispatcher.",
    DISMISSED="A dispatcher set it aside.",
)
enum(
    states.CadTopic,
    "CadTopic",
    "A sort of word in a CAD's messages.",
    LABEL="A label, or the number of a field in a line that has none.",
    CALL_TYPE="A call type.",
    UNIT="A unit's name.",
    STATUS="The status of a call or its units.",
)

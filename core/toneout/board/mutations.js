// The GraphQL mutations that the board sends.

const SOURCE = "source { document section reading url }";

function mutation(name, types, selection = "") {
  const declared = Object.entries(types).map(([argument, type]) => `$${argument}: ${type}`);
  const passed = Object.keys(types).map((argument) => `${argument}: $${argument}`);
  const errors = `errors { code message field choices ${SOURCE} }`;
  return `mutation(${declared}) { ${name}(${passed}) { ${errors} ${selection} } }`;
}

const keyed = (name, types, selection) =>
  mutation(name, { ...types, idempotencyKey: "String" }, selection);

const [requestId, incidentId, assignmentId, resourceId, teamId] = Array(5).fill("ID!");
const [reason, approvedBy, talkGroup] = Array(3).fill("String");
const CREW = { crew: "[PersonInput!]", staffing: "Int" };
const REQUEST = "request { id status alarm assignments { missing { headcount } } }";
const NOTES = `notes { message ${SOURCE} }`;
const ASSIGNMENT = `assignment { status resource { callSign } request { id } } ${NOTES}`;

// Requests.
export const SEND = mutation("requestResources", { input: "RequestInput!" }, REQUEST);
export const APPROVE = keyed("approveRequest", { requestId, approvedBy }, REQUEST);
export const DENY = keyed("denyRequest", { requestId, reason: "String!", deniedBy: "String" });
export const NAME_UNIT = keyed("resolvePhantom", { requestId, resourceId, approvedBy });
export const SET_LEVEL = keyed("setActivationLevel", {
  requestId,
  level: "String!",
  responseCode: "Int",
});
export const ESCALATE = keyed(
  "escalateAlarm",
  { requestId, slots: "[SlotInput!]", overrideReason: "String" },
  REQUEST,
);
export const ASK_AID = keyed("requestAid", { requestId, lender: "String!", reach: "Reach" });
export const CHANGE_ORDERS = mutation("changeOrders", { input: "ChangeOrdersInput!" });
export const REFILL = keyed("refillRequest", { requestId }, REQUEST);
export const CANCEL = mutation("cancelRequest", { requestId, reason });
export const CLOSE = mutation("closeRequest", { requestId, reason });

// Incidents.
export const UPGRADE = mutation("upgradeIncident", { input: "UpgradeIncidentInput!" }, REQUEST);
export const CORRECT = mutation("correctIncident", { input: "CorrectIncidentInput!" });
export const MERGE = mutation("mergeIncidents", { input: "MergeIncidentsInput!" });
export const REOPEN = mutation("reopenIncident", { input: "ReopenIncidentInput!" });
export const ADD_NOTE = mutation("addIncidentNote", { input: "AddIncidentNoteInput!" });
export const CLOSE_INCIDENT = mutation("closeIncident", { incidentId, reason });
export const SET_TALK_GROUP = mutation(
  "setTalkGroup",
  { incidentId, talkGroup },
  "incident { talkGroup }",
);

// Accountability.
export const CALL_PAR = keyed("callPar", { incidentId }, NOTES);
export const ANSWER_PAR = keyed(
  "answerPar",
  { parId: "ID!", assignmentId, missingPersonIds: "[ID!]", unnamedMissing: "Int!" },
  NOTES,
);
export const ACCOUNT_FOR = keyed(
  "accountForMissing",
  { assignmentId, personIds: "[ID!]", unnamed: "Int! = 0", reason },
  NOTES,
);

// A unit on an incident.
export const SET_STATUS = keyed(
  "setAssignmentStatus",
  {
    assignmentId,
    status: "AssignmentStatus!",
    reason,
    replace: "Boolean! = false",
    at: "DateTime",
  },
  ASSIGNMENT,
);
export const ACKNOWLEDGE_ALERT = mutation("acknowledgeAlert", { assignmentId }, NOTES);
export const UNDO_STATUS = mutation(
  "undoAssignmentStatus",
  { input: "UndoAssignmentStatusInput!" },
  ASSIGNMENT,
);
export const CORRECT_TIMES = mutation(
  "correctAssignmentTime",
  { input: "CorrectAssignmentTimeInput!" },
  NOTES,
);
export const SUBSTITUTE = keyed(
  "substituteResource",
  { assignmentId, resourceId, reason, approvedBy },
  ASSIGNMENT,
);
export const ASSIGN = keyed(
  "assignResource",
  { requestId, resourceId, reason: "String!", approvedBy },
  ASSIGNMENT,
);
export const ADD_ON_SCENE = mutation(
  "addResourceOnScene",
  { input: "AddResourceOnSceneInput!" },
  ASSIGNMENT,
);
export const SELF_ASSIGN = keyed(
  "selfAssign",
  { requestId, resourceId, replacingId: "ID" },
  ASSIGNMENT,
);
export const DIVERT = keyed(
  "divertResource",
  { requestId, resourceId, reason: "String!" },
  ASSIGNMENT,
);
export const ROTATE_CREW = keyed(
  "rotateCrew",
  { assignmentId, ...CREW, approvedBy, at: "DateTime" },
  NOTES,
);

// Cover and recalls.
const [coverId, recallId] = ["ID!", "ID!"];
const MOVED = `resources { callSign covering { label } } ${NOTES}`;
const OUTCOME = "recall { summary }";
export const ACCEPT_COVER = keyed("acceptCover", { coverId }, MOVED);
export const DISMISS_COVER = keyed("dismissCover", { coverId, reason });
export const SET_COVER_STATUS = keyed(
  "setCoverStatus",
  { resourceId, status: "AssignmentStatus!", reason },
  NOTES,
);
export const RECALL = keyed("recallResource", { resourceId, reason }, NOTES);
export const WITHDRAW_RECALL = keyed("withdrawRecall", { recallId, reason }, OUTCOME);
export const OVERRIDE_RECALL = keyed("overrideRecall", { recallId, reason: "String!" }, OUTCOME);
export const APPROVE_RECALL = keyed("approveRecall", { recallId, approvedBy }, OUTCOME);
export const DENY_RECALL = keyed(
  "denyRecall",
  { recallId, reason: "String!", deniedBy: "String" },
  OUTCOME,
);

// Teams.
export const SET_LEADER = keyed("assignLeader", { teamId, resourceId });
export const DEPART = keyed("reportDeparture", { teamId, eta: "DateTime!", at: "DateTime" });
export const SET_TEAM_TALK_GROUP = mutation(
  "setTeamTalkGroup",
  { teamId, talkGroup },
  "team { talkGroup }",
);

// The roster.
export const SET_AVAILABILITY = mutation(
  "setAvailability",
  { resourceIds: "[ID!]!", availability: "Availability!", until: "DateTime" },
  NOTES,
);
export const MOVE_UP = mutation("moveUp", { input: "MoveUpInput!" }, MOVED);
export const RESTAFF = keyed("restaffResource", { resourceId, ...CREW }, NOTES);
export const SET_OFF_DUTY = mutation(
  "setOffDuty",
  { personIds: "[ID!]!", until: "DateTime" },
  NOTES,
);
export const SET_ON_DUTY = mutation("setOnDuty", { personIds: "[ID!]!" }, NOTES);

// The dispatch center.
export const SET_MODE = mutation(
  "setDispatchMode",
  { jurisdiction: "String!", mode: "String!", active: "Boolean!", approvedBy },
  NOTES,
);
export const SET_OFFICE_HOLDER = mutation("setOfficeHolder", {
  jurisdiction: "String!",
  office: "String!",
  name: "String!",
});
export const DISMISS = mutation("dismissPages", { pageIds: "[ID!]!" });
export const ADVANCE_CLOCK = mutation("advanceClock", { to: "DateTime!" });

// Who can sign in.
const accountId = "ID!";
const GRANT = { name: "String!", access: "AccessInput!" };
const LINK = `link invitation { id } ${NOTES}`;
export const INVITE = mutation("invitePerson", GRANT, LINK);
export const WITHDRAW_INVITATION = mutation("withdrawInvitation", { invitationId: "ID!" });
export const RESET_PASSWORD = mutation("resetPassword", { accountId }, LINK);
export const CHANGE_ACCOUNT = mutation("changeAccount", { accountId, ...GRANT }, NOTES);
export const REMOVE_ACCOUNT = mutation("removeAccount", { accountId }, NOTES);
export const RESTORE_ACCOUNT = mutation("restoreAccount", { accountId }, NOTES);
export const CREATE_TOKEN = mutation("createToken", GRANT, "secret token { id }");
export const REVOKE_TOKEN = mutation("revokeToken", { tokenId: "ID!" });

// Set-up.
const [jurisdiction, name, agencyId] = ["String!", "String!", "ID!"];
export const CHOOSE = mutation("chooseJurisdictions", { on: "[String!]", off: "[String!]" });
export const ADD_AGENCY = keyed("addAgency", { jurisdiction, name, separate: "Boolean" }, NOTES);
export const UPDATE_AGENCY = mutation("updateAgency", { agencyId, input: "AgencyInput!" }, NOTES);
export const RENAME_AGENCY = mutation("renameAgency", { agencyId, name }, NOTES);
export const REMOVE_AGENCY = mutation("removeAgency", { agencyId }, NOTES);
export const RENAME_STATION = mutation("renameStation", { agencyId, name, newName: name }, NOTES);
export const REMOVE_STATION = mutation("removeStation", { agencyId, name }, NOTES);
export const SAVE_UNITS = keyed(
  "upsertResources",
  { jurisdiction, resources: "[ResourceInput!]!" },
  NOTES,
);
export const RENAME_UNIT = mutation("renameResource", { input: "RenameResourceInput!" }, NOTES);
export const RETIRE_UNITS = mutation("retireResources", { resourceIds: "[ID!]!" }, NOTES);
export const SAVE_PEOPLE = keyed(
  "upsertPeople",
  { jurisdiction, agency: "String!", people: "[PersonInput!]!" },
  NOTES,
);
export const RENAME_PERSON = mutation("renamePerson", { personId: "ID!", name }, NOTES);
export const RETIRE_PEOPLE = mutation("retirePeople", { personIds: "[ID!]!" }, NOTES);
export const SET_BOX_CARD = mutation("setBoxCard", {
  jurisdiction,
  box: "String!",
  resourceIds: "[ID!]!",
});
export const ADD_DESTINATION = mutation("addDestination", { input: "DestinationInput!" });
export const REMOVE_DESTINATION = mutation("removeDestination", { destinationId: "ID!" });
export const TEST_DESTINATION = keyed("sendTestPage", { destinationId: "ID!" });

export const FORGET_MEANINGS = mutation("setMeanings", {
  jurisdiction,
  forgetWords: "[String!]",
  forgetPrefixes: "[String!]",
});

const IMPORTED = `report { saved summary added changed unchanged leftAlone invalid notes
    validRows { line agency name effect detail values { field text } }
    problems { line column message } }
  preview { headerLine columns { key letter heading samples field } fields { name label required }
    questions { topic text message required choices suggestion rows examples { line text } } }`;
export const IMPORT_UNITS = mutation(
  "importResources",
  { input: "ResourceImportInput!" },
  IMPORTED,
);
export const IMPORT_PEOPLE = mutation("importPeople", { input: "ImportInput!" }, IMPORTED);
export const IMPORT_STATIONS = mutation("importStations", { input: "ImportInput!" }, IMPORTED);
export const IMPORT_CARDS = mutation("importBoxCards", { input: "BoxCardImportInput!" }, IMPORTED);
export const IMPORT_RATES = mutation("importRates", { input: "ImportInput!" }, IMPORTED);

// Costs and NERIS.
export const SET_RATES = keyed(
  "setRates",
  { agencyId, rates: "[RateInput!]", remove: "[RateKeyInput!]" },
  NOTES,
);
export const RECORD_RETURN = mutation("recordReturn", { assignmentId, at: "DateTime" });
export const SET_NERIS_IDS = mutation("setNerisIds", { agencyId, input: "NerisIdsInput!" }, NOTES);
export const RECORD_CALL_TIMES = mutation("recordCallTimes", { input: "CallTimesInput!" });

// Calls from CAD.
const CALL = { callId: "ID!", revision: "Int" };
export const DISPATCH_CALL = keyed("dispatchCall", { ...CALL, callType: "String" }, REQUEST);
export const DISMISS_CALL = mutation("dismissCall", { ...CALL, reason });
export const RETRY_MESSAGE = mutation("retryCadMessage", { messageId: "ID!" }, "incident { name }");
export const DISMISS_MESSAGES = mutation("dismissCadMessages", { messageIds: "[ID!]!" });
export const SET_CAD_MEANINGS = mutation("setCadMeanings", {
  jurisdiction: "String!",
  meanings: "[CadMeaningInput!]",
  forget: "[CadWordInput!]",
});

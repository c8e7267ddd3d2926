// The GraphQL mutations that the board sends.

function mutation(name, types, selection = "") {
  const declared = Object.entries(types).map(([argument, type]) => `$${argument}: ${type}`);
  const passed = Object.keys(types).map((argument) => `${argument}: $${argument}`);
  const errors = "errors { code message field choices source { document section reading } }";
  return `mutation(${declared}) { ${name}(${passed}) { ${errors} ${selection} } }`;
}

const requestId = "ID!";
const reason = "String";
const approvedBy = "String";
const idempotencyKey = "String";
const REQUEST = "request { id status }";

export const SEND = mutation("requestResources", { input: "RequestInput!" }, REQUEST);
export const APPROVE = mutation("approveRequest", { requestId, approvedBy }, REQUEST);
export const DENY = mutation("denyRequest", { requestId, reason: "String!", deniedBy: "String" });
export const NAME_UNIT = mutation("resolvePhantom", { requestId, resourceId: "ID!", approvedBy });
export const SET_LEVEL = mutation("setActivationLevel", {
  requestId,
  level: "String!",
  responseCode: "Int",
});
export const ESCALATE = mutation("escalateAlarm", { requestId, idempotencyKey }, REQUEST);
export const ASK_AID = mutation("requestAid", {
  requestId,
  lender: "String!",
  reach: "Reach",
  idempotencyKey,
});
export const REFILL = mutation("refillRequest", { requestId }, REQUEST);
export const CANCEL = mutation("cancelRequest", { requestId, reason });
export const CLOSE = mutation("closeRequest", { requestId, reason });
export const CLOSE_INCIDENT = mutation("closeIncident", { incidentId: "ID!", reason });
export const SET_STATUS = mutation("setAssignmentStatus", {
  assignmentId: "ID!",
  status: "AssignmentStatus!",
  reason,
  replace: "Boolean! = false",
});
export const SET_LEADER = mutation("assignLeader", { teamId: "ID!", resourceId: "ID!" });
export const SET_AVAILABILITY = mutation("setAvailability", {
  resourceIds: "[ID!]!",
  availability: "Availability!",
  until: "DateTime",
});
export const SET_MODE = mutation("setDispatchMode", {
  jurisdiction: "String!",
  mode: "String!",
  active: "Boolean!",
  approvedBy,
});
export const DISMISS = mutation("dismissPages", { pageIds: "[ID!]!" });
export const ADVANCE_CLOCK = mutation("advanceClock", { to: "DateTime!" });

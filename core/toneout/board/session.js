// Holds who is signed in, their plans and their permissions. Permissions here only choose which
// buttons are drawn, and the server enforces them.

/** The answer to the SESSION query. Empty while nobody is signed in. */
export const session = {};

export const planOf = (key) => session.jurisdictions.find((plan) => plan.key === key);
export const nameOf = (key) => session.lenders.find((each) => each.key === key)?.name ?? key;

/** A jurisdiction outside the token's scope is read in the zone of the token's first. */
export const zoneOf = (key) => (planOf(key) ?? session.jurisdictions[0])?.timeZone ?? "UTC";

export const officeName = (key, office) =>
  planOf(key)?.offices.find((each) => each.key === office)?.name ?? office.replaceAll("_", " ");

const isIn = (key) => session.viewer.jurisdictions.includes(key);
const hasRole = (...roles) => roles.includes(session.viewer.role);

export const forAgencies = () => session.viewer.agencies.length > 0;

export const dispatches = (key) =>
  isIn(key) && !forAgencies() && hasRole("DISPATCHER", "COORDINATOR", "ADMIN");

export const dispatched = () => session.jurisdictions.filter((plan) => dispatches(plan.key));

export const actsFor = (resource) =>
  dispatches(resource.jurisdiction.key) ||
  (hasRole("AGENCY") && session.viewer.agencies.some(({ id }) => id === resource.agency.id));

/** Its agency, or the dispatcher at either end of a loan. */
export const answersFor = ({ resource, request }) =>
  actsFor(resource) || dispatches(request.jurisdiction.key);

export const makesChanges = () => !hasRole("VIEWER");

export const holds = (key, office) =>
  office === "dispatcher"
    ? dispatches(key)
    : isIn(key) && (hasRole("ADMIN") || session.viewer.offices.includes(office));

/** A dispatcher may record what an office's holder said. */
export const speaksFor = (key, office) => dispatches(key) || holds(key, office);

/** An agency is shown another's units only where the plan lets it status them. */
export const statuses = (key, hasRotation) =>
  dispatches(key) ||
  hasRole("AGENCY") ||
  (hasRotation && planOf(key).offices.some((office) => holds(key, office.key)));

export const movesClock = () => session.exercise && hasRole("COORDINATOR", "ADMIN");

// The GraphQL queries and subscriptions that the board sends.

const SOURCE = "source { document section reading url }";
const COUNTS = "kind available committed unavailable outOfService";
const SHORTFALLS = `shortfalls { missing missingGallons missingPeople reason explanation
  slot { label kinds nimsTypes minTankGallons qualifications equipment } }`;
const PASSED_OVER = `passedOver { reason ${SOURCE} resource { id callSign agency { name } } }`;
const APPROVALS = `approvals { id office reason status acceptsAid namesPhantom phantomId askedAt
  decidedAt decidedBy ${SOURCE} }`;
const HEADING = "id name status jurisdiction { key } team { callSign } incident { name address }";
const MISSING = "missing { headcount reportedAt person { id name } }";
const STANDING = "status callOutState alertAcknowledgedAt missing { headcount }";
const BADGE = `${HEADING} shortfalls { missing } assignments { missing { headcount } }`;
const OUTLINE = `${BADGE} requestedAt endedAt aidFor { jurisdiction { key } }
  assignments { id ${STANDING} endedAt overdue lent resource { callSign } }`;
const MORE = "pageInfo { hasNextPage endCursor }";
const UNIT = "resource { id callSign jurisdiction { key name } agency { id name } }";
const EVENT = "cursor at actor summary jurisdictionKey requestId";
const EVENTS = `nodes { ${EVENT} }`;
const UNCOVERED = "leavesUncovered { kind station { label } }";
const STATION_LIST = "stations { name label latitude longitude agency { id name } }";
const MOVABLE_UNIT = `id callSign kinds status station covering { label notReached }
  jurisdiction { key } agency { id name }`;
const PLACED = `${BADGE} incident { id latitude longitude closedAt }`;

export const SESSION = `query Session {
  exercise
  viewer { name username hasPassword role everyJurisdiction jurisdictions offices agencies { id name } }
  lenders { key name }
  anyUnit: resources(first: 1) { nodes { id } }
  jurisdictions {
    key name timeZone nearestReach kinds hasUntilDeployed
    offices { key name }
    conditions { key name }
    numbers { key name }
    alarms
    talkGroups { name support }
    teamTemplates { key name takesSlots takesKind team ${SOURCE}
      slots { label count optional totalGallons totalPeople } }
    callTypes { name takesSlots movesUp opensAt ${SOURCE} }
    assignmentClasses { name slots { label count optional } ${SOURCE} }
    phantomIds { callSign standsFor ${SOURCE} }
    activationLevels { key name action urgency responseCodes }
  }
}`;

// The time has its own query, so that the server can cache the views' answers.
export const PULSE = "query Pulse { now latestCursor }";

export const CHANGES = `subscription Changes($after: String) {
  eventBatches(after: $after) { type ${EVENT} }
}`;

export const LATEST = `query Latest { events(first: 4, newestFirst: true) { ${EVENTS} } }`;

export const WATCH = `subscription Watch($forAgencies: Boolean!) {
  overview {
    key
    attention {
      concern rank summary since due pageIds personId callId messageId jurisdiction { key }
      request { ${HEADING} aidFor { id } shortfalls { missing } }
      assignment { id ${UNIT} } ${UNIT} resource { status station covering { label } } coverId
      recall { id summary reason ruledBy awaitedOffice ${SOURCE} ${UNIT} }
    }
    waiting: openRequests(statuses: [AWAITING_APPROVAL], first: 200) {
      ${HEADING} phantomId slots { label count totalGallons totalPeople } ${APPROVALS}
    }
    committed @include(if: $forAgencies) {
      id status pagedAt acknowledgeBy ${UNIT} request { ${HEADING} }
    }
  }
}`;

export const REGION = `subscription Region {
  overview {
    key
    jurisdiction { dispatchModes { key name active office excludes } }
    summary { total { ${COUNTS} } kinds { ${COUNTS} } }
    openRequestCount openRequests(first: 200) { ${OUTLINE} }
  }
}`;

// Apart from the rest, so that the solver holds up nothing else.
export const FIELDABLE = `subscription Fieldable {
  overview { key summary { fieldable { name count } } }
}`;

export const REQUESTS = `query Requests($filter: RequestFilter, $after: String) {
  requests(filter: $filter, first: 50, after: $after, newestFirst: true) {
    totalCount ${MORE} nodes { ${OUTLINE} }
  }
}`;

export const REQUEST = `query Request($id: ID!, $events: Int!) {
  request(id: $id) {
    id name status unasked callType assignmentClass phantomId reach level action ${SOURCE}
    responseCode rendezvous rendezvousBy startAt orders staging
    requestedBy requestedAt endedAt endReason
    jurisdiction { key name timeZone }
    slots { leader label count totalGallons totalPeople }
    incident {
      id name address latitude longitude box talkGroup cadNumber closedAt jurisdiction { key }
      district agency zone numbers { key value }
      requests { ${BADGE} alarm callType aidFor { id }
        assignments { resource { callSign } ${MISSING} } }
      notes { text shared writtenBy writtenAt }
      pars { id calledAt complete entries {
        answeredAt person { id name }
        assignment { id ${UNIT} ${MISSING} request { jurisdiction { key } } }
      } }
    }
    team { id callSign talkGroup departedAt eta leader { id } jurisdiction { key } }
    assignments {
      id nextStatuses lent bookingRisk headcount reason ${SOURCE} responseCode radioPhrase overdue
      acknowledgeBy readyBy rendezvousBy committedUntil endedAt endReason
      ${STANDING} ${MISSING} ${UNIT} request { jurisdiction { key } }
      slots { label kinds } history { status at } crewChangedAt crew { id name qualifications }
    }
    ${SHORTFALLS} ${PASSED_OVER} ${APPROVALS}
    notes { message ${SOURCE} }
    pages { id recipient text purpose state createdAt assignmentId
      deliveries { label target state attempts lastError } }
    aid { ${BADGE} endReason jurisdiction { name } }
    aidFor { id jurisdiction { key name } }
  }
  events(filter: { requestId: $id }, first: $events, newestFirst: true) {
    ${EVENTS} pageInfo { hasNextPage }
  }
}`;

export const FORM = `query Form($key: String!) {
  jurisdiction(key: $key) {
    boxCards { box } dispatchModes { name active } agencies { name zone }
  }
  incidents(filter: { jurisdictions: [$key], active: true }, first: 1000, newestFirst: true) {
    nodes { id name address openedAt }
  }
}`;

export const PREVIEW = `query Preview($need: NeedInput!, $incidentId: ID, $rendezvous: String,
  $automatic: Boolean!, $withRotation: Boolean!, $overrideReason: String, $cadNumber: String) {
  recommend(need: $need, incidentId: $incidentId, rendezvous: $rendezvous,
    automatic: $automatic, withRotation: $withRotation, overrideReason: $overrideReason,
    cadNumber: $cadNumber) {
    complete
    picks { reason miles travelSeconds ${SOURCE} resource { id callSign agency { name } } }
    ${SHORTFALLS} ${PASSED_OVER}
    approvals { office reason ${SOURCE} }
    notes { code message ${SOURCE} }
    errors { code message field choices ${SOURCE} }
  }
}`;

export const LENDERS = `query Lenders($need: NeedInput!) {
  regionalOptions(need: $need) {
    jurisdiction { key } farthestMiles picks { miles } approvals { office } errors { message }
    complete ${UNCOVERED}
  }
}`;

export const UNITS = `query Units($key: String!, $filter: ResourceFilter, $after: String) {
  jurisdiction(key: $key) { agencies { id name } rotation { __typename }
    offices { key name holder } }
  resources(filter: $filter, first: 100, after: $after) {
    totalCount ${MORE}
    nodes {
      id callSign kinds nimsType tankGallons station status staffing availability availableUntil
      jurisdiction { key } agency { id name } crew { id name } crewOffDuty { id name }
      covering { label notReached }
      assignment { ${STANDING} request { ${HEADING} } }
    }
  }
}`;

export const INCIDENTS = `query Incidents($filter: IncidentFilter, $after: String) {
  incidents(filter: $filter, first: 25, after: $after, newestFirst: true) {
    totalCount ${MORE}
    nodes {
      id name address cadNumber openedAt closedAt jurisdiction { key }
      requests { ${BADGE} } mergedInto { name requests { ${BADGE} } }
    }
  }
}`;

export const ALARMS = `query Alarms($id: ID!) {
  incident(id: $id) { requests { status alarm aidFor { id } } }
}`;

export const PLAN_NOTES = `query PlanNotes($id: ID!) {
  incident(id: $id) { requests { id notes { message ${SOURCE} } } }
}`;

export const MISSING_NOW = `query MissingNow($id: ID!) { assignment(id: $id) { ${MISSING} } }`;

export const UNIT_CHOICES = `query UnitChoices($filter: ResourceFilter, $after: String) {
  resources(filter: $filter, first: 1000, after: $after) {
    ${MORE}
    nodes {
      id callSign kinds jurisdiction { key } agency { id name }
      assignment { request { incident { id name } } }
    }
  }
}`;

export const PEOPLE = `query People($filter: PersonFilter, $after: String) {
  people(filter: $filter, first: 1000, after: $after) {
    ${MORE} nodes { id name badge qualifications offDuty }
  }
}`;

export const NAMED_UNITS = `query NamedUnits($filter: ResourceFilter) {
  resources(filter: $filter) { nodes { id callSign status agency { name } } }
}`;

export const ADDRESS = `query Address($key: String!, $typed: String!) {
  countyMap(jurisdiction: $key) { hasAddresses layers { credit } }
  completeAddress(jurisdiction: $key, typed: $typed, first: 6) { label box district }
  findAddress(jurisdiction: $key, address: $typed) {
    assumed match { label box district } suggestions { label box district }
    nearMisses { name address }
  }
}`;

export const REQUEST_COVER = `query RequestCover($id: ID!) {
  request(id: $id) { ${UNCOVERED} closerNeighbors { lender callSign summary } }
}`;

export const STATIONS = `query Stations($key: String!) { jurisdiction(key: $key) { ${STATION_LIST} } }`;

export const ALL_STATIONS = `query AllStations { jurisdictions { key ${STATION_LIST} } }`;

export const MOVABLE = `query Movable($after: String) {
  resources(first: 1000, after: $after) { ${MORE} nodes { ${MOVABLE_UNIT} } }
}`;

export const HAS_ROADS = `query HasRoads($key: String!) {
  countyMap(jurisdiction: $key) { roadBounds { south } }
}`;

export const MAP = `query Map($key: String!) {
  jurisdiction(key: $key) { ${STATION_LIST} }
  countyMap(jurisdiction: $key) {
    roadBounds { south west north east }
    layers { kind fileName credit importedAt damaged counts { name count } }
  }
}`;

export const ROAD_LINES = `query RoadLines($key: String!, $within: BoundsInput) {
  roadLines(jurisdiction: $key, within: $within) { roadClass name path }
}`;

export const MAP_REQUESTS = `query MapRequests($key: String!, $after: String) {
  requests(filter: { jurisdictions: [$key], active: true }, first: 200, after: $after) {
    ${MORE} nodes { ${PLACED} }
  }
}`;

export const MAP_REQUEST = `query MapRequest($id: ID!) { request(id: $id) { ${PLACED} } }`;

export const MAP_UNITS = `query MapUnits($key: String!, $after: String) {
  resources(filter: { jurisdictions: [$key] }, first: 1000, after: $after) {
    ${MORE} nodes { ${MOVABLE_UNIT} assignment { ${STANDING} request { ${HEADING} } } }
  }
}`;

export const POSITIONS = `query Positions($key: String!, $after: String) {
  resources(filter: { jurisdictions: [$key] }, first: 1000, after: $after) {
    ${MORE} nodes { id position { latitude longitude source reportedAt } }
  }
}`;

export const COVERAGE = `query Coverage($key: String!, $kind: String) {
  coverage(jurisdiction: $key, kind: $kind) {
    kind withinSeconds ${SOURCE} unplaced { callSign }
    stations { station { label } covered usuallyCovered seconds travelSeconds nearest { callSign } }
    moveUps { ${UNIT} to { label } seconds mends { label } }
  }
}`;

export const CAD_CALL = `query CadCall($id: ID!) {
  cadCall(id: $id) {
    id revision waiting means incident { id name notes { text } }
    offer {
      picks { resource { callSign } } ${SHORTFALLS} approvals { office }
      notes { code message ${SOURCE} } errors { code message field choices ${SOURCE} }
    }
  }
}`;

export const CAD_MESSAGE = `query CadMessage($id: ID!) {
  cadMessage(id: $id) { id sender receivedAt text problem jurisdiction { key } }
}`;

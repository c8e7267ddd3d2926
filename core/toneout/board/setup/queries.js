// The GraphQL queries that Set-up sends.

export const OFFICES = `query Offices($key: String!) {
  jurisdiction(key: $key) { offices { key name holder } }
}`;

const MORE = "totalCount pageInfo { hasNextPage endCursor }";
const AGENCY = "agency { id name }";
const STATION_LIST = `stations { name label latitude longitude ${AGENCY} }`;

export const GAPS = `query Gaps($key: String!) {
  setupGaps(jurisdiction: $key) { code message blocksDispatch source { document section reading url } }
}`;

export const CHOICE = `query Choice {
  jurisdictionChoice { made plans { key name running hasRoster source { document } } }
}`;

export const AGENCIES = `query Agencies($key: String!) {
  jurisdiction(key: $key) { kinds agencies { id name zone tags keepHome { kind units } } }
}`;

export const STATIONS = `query Stations($key: String!) {
  jurisdiction(key: $key) { agencies { id name } ${STATION_LIST} }
}`;

export const UNIT_LIST = `query UnitList($key: String!, $filter: ResourceFilter, $after: String) {
  jurisdiction(key: $key) { kinds agencies { id name } ${STATION_LIST} }
  resources(filter: $filter, first: 50, after: $after) {
    ${MORE}
    nodes {
      id callSign kinds nimsType tankGallons equipment station zone staffing status
      ${AGENCY} companion { callSign } crew { name }
    }
  }
}`;

export const UNIT_NOW = `query UnitNow($id: ID!) {
  resource(id: $id) {
    callSign retired staffing ${AGENCY}
    crew { id name } crewAway { id name } crewOffDuty { id name }
  }
}`;

export const UNIT_NAMES = `query UnitNames($filter: ResourceFilter, $after: String) {
  resources(filter: $filter, first: 1000, after: $after) { ${MORE} nodes { id callSign ${AGENCY} } }
}`;

export const PERSON_LIST = `query PersonList($key: String!, $filter: PersonFilter, $after: String) {
  jurisdiction(key: $key) { agencies { id name } }
  people(filter: $filter, first: 50, after: $after) {
    ${MORE} nodes { id name badge phone qualifications tags ${AGENCY} }
  }
}`;

export const BOX_CARDS = `query BoxCards($key: String!) {
  jurisdiction(key: $key) { boxCards { box resources { id callSign } } }
}`;

const OUTCOME = "target state lastError nextAttemptAt";
export const DESTINATIONS = `query Destinations($key: String!) {
  jurisdiction(key: $key) { agencies { id name } }
  destinations(jurisdictions: [$key]) {
    id kind label office targets stoppedAt
    ${AGENCY} resource { callSign ${AGENCY} } person { name ${AGENCY} }
    lastTest { id createdAt deliveries { ${OUTCOME} } }
    lastPage { id createdAt } lastDeliveries { ${OUTCOME} }
  }
}`;

export const MAP_LAYERS = `query MapLayers($key: String!) {
  countyMap(jurisdiction: $key) {
    layers { kind fileName credit importedAt damaged counts { name count } }
  }
  events(
    filter: { jurisdictions: [$key], types: ["map.imported", "map.refused", "map.removed"] }
    first: 3
    newestFirst: true
  ) { nodes { cursor at actor summary } }
}`;

export const BEFORE_UPLOAD = `query BeforeUpload($key: String!) {
  jurisdiction(key: $key) { kinds agencies { name } meanings { topic text kinds } }
}`;

export const RATES = `query Rates($key: String!) {
  jurisdiction(key: $key) {
    kinds
    agencies {
      id name
      rates {
        resource { id callSign } kind nimsType person { id name badge } qualification everyone
        effectiveOn hourly standbyHourly setBy
      }
    }
  }
}`;

export const PERSON_NAMES = `query PersonNames($filter: PersonFilter, $after: String) {
  people(filter: $filter, first: 1000, after: $after) { ${MORE} nodes { id name badge qualifications } }
}`;

export const NERIS_IDS = `query NerisIds($key: String!) {
  jurisdiction(key: $key) { agencies { id name nerisId } }
}`;

export const UNIT_NERIS_IDS = `query UnitNerisIds($filter: ResourceFilter, $after: String) {
  resources(filter: $filter, first: 1000, after: $after) { ${MORE} nodes { id callSign nerisId } }
}`;
export const CAD_MEANINGS = `query CadMeanings($key: String!) {
  cadMeanings(jurisdiction: $key) { topic text means automatic }
  cadMessages(filter: { jurisdictions: [$key] }, first: 10, newestFirst: true) {
    nodes { id state sender receivedAt problem call { cadNumber doubts } }
  }
}`;

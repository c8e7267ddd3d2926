// Usage: node run.js ARTIFACTS URL TOKEN TEAM. Refetches and pages with what relay-compiler made.
const relay = require("relay-runtime");

const { Environment, Network, createOperationDescriptor, fetchQuery, getSelector } = relay;
const [artifacts, url, token, id] = process.argv.slice(2);
const load = (name) => require(`${artifacts}/${name}.graphql.js`);

const environment = new Environment({
  network: Network.create(async ({ text }, variables) => {
    const headers = { authorization: `Bearer ${token}`, "content-type": "application/json" };
    const body = JSON.stringify({ query: text, variables });
    return (await fetch(url, { method: "POST", headers, body })).json();
  }),
  // As docs/clients.md has it.
  getDataID(value, type) {
    if (!["Agency", "Person", "Resource"].includes(type)) return value.id;
    if (!value.cacheKey) throw new Error(`Select cacheKey on every ${type}.`);
    return value.cacheKey;
  },
});

async function run(name, variables) {
  environment.retain(createOperationDescriptor(load(name), variables));
  return fetchQuery(environment, load(name), variables).toPromise();
}

function read(fragment, reference) {
  return environment.lookup(getSelector(load(fragment), reference)).data;
}

async function main() {
  const first = await run("rosterQuery", { id });
  const units = () => read("roster_units", first).resources;
  while (units().pageInfo.hasNextPage) {
    await run("rosterUnitsQuery", { first: 2, after: units().pageInfo.endCursor });
  }
  const team = read("roster_team", (await run("rosterTeamQuery", { id })).node);
  const county = await run("rosterJurisdictionQuery", { id: "jurisdiction-franklin" });
  const callSigns = (members) => members.map((member) => member.resource.callSign);
  const result = {
    units: units().edges.map((edge) => edge.node.callSign),
    roster: callSigns(team.roster),
    history: callSigns(team.request.assignments),
    county: read("roster_jurisdiction", county.node).name,
  };
  console.log(JSON.stringify(result));
}

main();

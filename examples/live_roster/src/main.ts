// Prints a team's roster, and again each time that it changes.
import { connect } from "./client.js";
import { format, watchRoster } from "./roster.js";

function fail(error: Error): never {
  console.error(error.message);
  process.exit(1);
}

const { TONEOUT_URL = "http://127.0.0.1:8000", TONEOUT_TOKEN } = process.env;
const teamId = process.argv[2];
if (!teamId || !TONEOUT_TOKEN) fail(new Error("Usage: TONEOUT_TOKEN=... npm start team-1"));

const client = connect(`${TONEOUT_URL.replace(/\/$/, "")}/graphql`, TONEOUT_TOKEN);
await watchRoster(client, teamId, (team) => console.log(`${format(team)}\n`), fail).catch(fail);

// One query reads the roster. The subscription then writes each change into Apollo's cache, which
// tells every query that shows those objects. Nothing is fetched again.
import { type ApolloClient, gql, type TypedDocumentNode } from "@apollo/client";

interface Member {
  status: string;
  endedAt: string | null;
  resource: { callSign: string; agency: { name: string } };
  crew: { name: string }[];
}

export interface Team {
  callSign: string;
  roster: Member[];
  request: { status: string; assignments: Member[] };
}

type TeamDocument = TypedDocumentNode<{ team: Team | null }, { id: string }>;

const FIELDS = gql`
  fragment Member on Assignment {
    id
    status
    endedAt
    resource { cacheKey callSign agency { cacheKey name } }
    crew { cacheKey name }
  }
  fragment Roster on Team {
    id
    callSign
    roster { ...Member }
    request { id status assignments { ...Member } }
  }
`;
const READ: TeamDocument = gql`query Read($id: ID!) { team(id: $id) { ...Roster } } ${FIELDS}`;
const FOLLOW: TeamDocument = gql`
  subscription Follow($id: ID!) { team(id: $id) { ...Roster } } ${FIELDS}
`;

export async function watchRoster(
  client: ApolloClient,
  id: string,
  show: (team: Team) => void,
  fail: (error: Error) => void,
): Promise<void> {
  const variables = { id };
  const { data } = await client.query({ query: READ, variables });
  if (!data?.team) throw new Error(`There is no team ${id} that this token may see.`);
  client.watchQuery({ query: READ, variables }).subscribe((result) => {
    if (result.error) fail(result.error);
    else if (result.dataState === "complete" && result.data.team) show(result.data.team);
  });
  client.subscribe({ query: FOLLOW, variables }).subscribe(({ error }) => error && fail(error));
}

function line({ resource, crew, status }: Member): string {
  const names = crew.map((person) => person.name).join(", ");
  return `  ${resource.callSign} (${resource.agency.name}): ${status}${names && `, with ${names}`}`;
}

export function format({ callSign, roster, request }: Team): string {
  const left = request.assignments.filter((member) => member.endedAt).map(line);
  const earlier = left.length ? ["Earlier:", ...left] : [];
  return [`${callSign}: ${request.status}`, ...roster.map(line), ...earlier].join("\n");
}

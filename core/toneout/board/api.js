// Stores the token, and makes all of the board's HTTP requests.

export const ENDPOINT = new URL("../graphql", import.meta.url);
const PATIENCE_MS = 30_000;
const EXPORT_PATIENCE_MS = 600_000;
const STORED = "toneout.token";

export const token = {
  get: () => sessionStorage.getItem(STORED) ?? localStorage.getItem(STORED),
  set(value, keep) {
    (keep ? localStorage : sessionStorage).setItem(STORED, value);
  },
  forget() {
    sessionStorage.removeItem(STORED);
    localStorage.removeItem(STORED);
  },
};

/** The server refused. `problems` are its errors, each with a `message`. */
export class Refused extends Error {
  constructor(problems) {
    super(problems.map((problem) => problem.message).join(" "));
    this.problems = problems;
  }
}

/** No answer came, so a change may or may not have been made. */
export class Unreachable extends Error {}

/** Gives an error from outside a payload the shape of those inside one. */
function asProblem({ message, extensions }) {
  if (extensions?.code) return { ...extensions, message };
  // The schema refused the request, in words that are meant for a programmer.
  const [, path] = /^Variable '\$(\w+'(?: has invalid value at [\w.[\]]+)?)/.exec(message) ?? [];
  const field = path?.replace(/'( has invalid value at )?/, "").replace(/\[(\d+)\]/g, ".$1");
  if (field) return { code: "INVALID", field, message: "cannot take that value." };
  return { code: "INVALID", message: "The server did not understand the board. Reload the page." };
}

async function send(url, options = {}, used = token.get()) {
  const headers = { ...options.headers, ...(used && { authorization: `Bearer ${used}` }) };
  const response = await answered(() =>
    fetch(url, { signal: AbortSignal.timeout(PATIENCE_MS), ...options, headers }),
  );
  if (response.ok) return response;
  if (response.status === 401 && used === token.get()) dispatchEvent(new Event("tokenrefused"));
  const body = await response.json().catch(() => null);
  if (body?.errors) throw new Refused(body.errors.map(asProblem));
  throw new Unreachable(`The server answered with the status ${response.status}.`);
}

async function answered(wait) {
  try {
    return await wait();
  } catch (cause) {
    throw new Unreachable("The server did not answer.", { cause });
  }
}

/** With `partial`, an answer that lacks some fields is returned, with its errors as `faults`. */
export async function query(document, variables = {}, { partial = false } = {}) {
  const response = await send(ENDPOINT, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify({ query: document, variables }),
  });
  const body = await answered(() => response.json());
  if (body.errors && !(partial && body.data)) throw new Refused(body.errors.map(asProblem));
  return partial ? { ...body.data, faults: body.errors ?? [] } : body.data;
}

/** Reads a whole list, from a document with one connection and an `$after` variable. */
export async function everyNode(document, variables) {
  const all = [];
  for (let after = null; ;) {
    const [{ nodes, pageInfo }] = Object.values(await query(document, { ...variables, after }));
    all.push(...nodes);
    if (!pageInfo.hasNextPage) return all;
    after = pageInfo.endCursor;
  }
}

/** Returns the payload of a document with one mutation. */
export async function mutate(document, variables) {
  const [payload] = Object.values(await query(document, variables));
  if (payload.errors.length) throw new Refused(payload.errors);
  dispatchEvent(new Event("changemade"));
  return payload;
}

/** Posts to one of the server's sign-in routes, and returns its answer. */
export async function signInRequest(path, body = {}, { signedIn = false } = {}) {
  const response = await send(
    new URL(`../sign-in/${path}`, import.meta.url),
    { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify(body) },
    signedIn ? token.get() : null,
  );
  return answered(() => response.json());
}

export const removeAt = async (url) => (await send(url, { method: "DELETE" })).json();

/** `path` is such as `ics211?incident=ID`. */
export const exported = (path) =>
  send(new URL(`../export/${path}`, import.meta.url), {
    signal: AbortSignal.timeout(EXPORT_PATIENCE_MS),
  });

/** `randomUUID` is not used, because browsers do not offer it over plain HTTP. */
export function idempotencyKey() {
  return `board-${crypto.getRandomValues(new Uint32Array(4)).join("-")}`;
}

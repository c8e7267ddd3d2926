// Keeps the live connection open, with the log's subscription and any others on it. Each of those
// starts again after an outage, so nothing that happened meanwhile is missed.

import { ENDPOINT, query, token } from "./api.js";
import { setClock } from "./clock.js";
import { CHANGES, PULSE } from "./queries.js";

const PING_MS = 5_000;
const LONGEST_WAIT_MS = 5_000;

const LOG = "log";

/** The subscriptions other than the log's, and those of them that are open, by their ids. */
const wanted = new Set();
const open = new Map();
let lastId = 0;
/** Null while there is no connection. */
let say = null;

/**
 * `subscription` is `{ query, variables, started(), next(payload), failed(why), lost() }`. It is
 * started again on each new connection. Returns a function to stop it.
 */
export function subscribe(subscription) {
  wanted.add(subscription);
  if (say) begin(subscription);
  return () => {
    wanted.delete(subscription);
    for (const [id, each] of open) {
      if (each === subscription && open.delete(id)) say({ id, type: "complete" });
    }
  };
}

export const isConnected = () => say !== null;

function begin(subscription) {
  const [id, { query, variables }] = [String(++lastId), subscription];
  open.set(id, subscription);
  subscription.started();
  say({ id, type: "subscribe", payload: { query, variables } });
}

const reasonIn = (payload) =>
  (payload?.errors ?? payload)?.[0]?.message ?? "The live connection ended.";

function deliver({ id, type, payload }) {
  const subscription = open.get(id);
  if (type === "next" && payload.data) subscription?.next(payload);
  else subscription?.failed(reasonIn(payload));
}

export async function pulse() {
  const { now, latestCursor } = await query(PULSE);
  setClock(now);
  return latestCursor;
}

/** Calls `opened`, `changed`, `alive` and `lost` as they happen. Returns a function to stop. */
export function follow({ opened, changed, alive, lost }) {
  let socket, timer, stopped;
  let failures = 0;

  function hangUp() {
    clearTimeout(timer);
    if (!socket) return;
    socket.onopen = socket.onmessage = socket.onclose = null;
    socket.close();
    socket = say = null;
    open.clear();
    for (const subscription of wanted) subscription.lost();
  }

  function retry(why) {
    if (stopped) return;
    hangUp();
    lost(why);
    // Add jitter, so that a region's screens do not all reconnect at the same instant.
    const wait = Math.min(LONGEST_WAIT_MS, 250 * 2 ** failures++) * (0.5 + Math.random() / 2);
    timer = setTimeout(connect, wait);
  }

  async function connect() {
    try {
      const after = await pulse();
      if (!stopped) listen(after);
    } catch (error) {
      retry(error.message);
    }
  }

  function listen(after) {
    const send = (message) => socket.send(JSON.stringify(message));
    const giveUpIn = (ms) => setTimeout(() => retry("The server has stopped answering."), ms);
    // An unplugged cable does not close the socket, so ping to detect silence.
    function pingLater() {
      clearTimeout(timer);
      timer = setTimeout(() => {
        send({ type: "ping" });
        timer = giveUpIn(2 * PING_MS);
      }, PING_MS);
    }
    socket = new WebSocket(ENDPOINT.href.replace(/^http/, "ws"), "graphql-transport-ws");
    timer = giveUpIn(2 * PING_MS);
    socket.onopen = () => send({ type: "connection_init", payload: { token: token.get() } });
    socket.onclose = () => retry("The live connection closed.");
    socket.onmessage = ({ data }) => {
      const { id, type, payload } = JSON.parse(data);
      pingLater();
      if (type === "connection_ack") {
        send({ id: LOG, type: "subscribe", payload: { query: CHANGES, variables: { after } } });
        say = send;
        wanted.forEach(begin);
        const own = socket;
        opened().catch((error) => own === socket && retry(error.message));
      } else if (type === "ping") send({ type: "pong" });
      else if (type === "pong") {
        failures = 0;
        alive();
      } else if (id !== LOG) deliver({ id, type, payload });
      else if (type === "next" && !payload.errors) changed(payload.data.eventBatches);
      else retry(reasonIn(payload));
    };
  }

  connect();
  return () => {
    stopped = true;
    hangUp();
  };
}

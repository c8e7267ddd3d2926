// Keeps the live-update subscription open. An event only triggers a reload of the view, so catching
// up after an outage is the same as any other refresh.

import { ENDPOINT, query, token } from "./api.js";
import { setClock } from "./clock.js";
import { CHANGES, PULSE } from "./queries.js";

const PING_MS = 5_000;
const LONGEST_WAIT_MS = 5_000;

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
    socket = null;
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
      const { type, payload } = JSON.parse(data);
      pingLater();
      if (type === "connection_ack") {
        send({ id: "1", type: "subscribe", payload: { query: CHANGES, variables: { after } } });
        const own = socket;
        opened().catch((error) => own === socket && retry(error.message));
      } else if (type === "ping") send({ type: "pong" });
      else if (type === "pong") {
        failures = 0;
        alive();
      } else if (type === "next" && !payload.errors) changed(payload.data.events);
      else retry((payload?.errors ?? payload)?.[0]?.message ?? "The live connection ended.");
    };
  }

  connect();
  return () => {
    stopped = true;
    hangUp();
  };
}

// An Apollo client for Toneout: queries go by HTTP, and subscriptions by WebSocket.
import { ApolloClient, ApolloLink, HttpLink, InMemoryCache, type TypePolicy } from "@apollo/client";
import { GraphQLWsLink } from "@apollo/client/link/subscriptions";
import { type Client, createClient, MessageType } from "graphql-ws";
import WebSocket from "ws";

// An ended assignment shows its unit, agency and crew as they were then, under today's ids.
// Stored by `cacheKey`, those cannot overwrite the live ones. Without it, they stay in their parent.
const byCacheKey: TypePolicy = { keyFields: (object) => "cacheKey" in object && ["cacheKey"] };
// The server always sends these lists whole, so a shorter one has lost nothing.
const replaced = { merge: false };

// A connection can go silent without closing. Only an unanswered ping shows that.
const PING_EVERY_MS = 5000;
const ANSWER_WITHIN_MS = 5000;

// A browser has its own.
class Socket extends WebSocket {
  constructor(url: string, protocol: string) {
    super(url, protocol, { handshakeTimeout: ANSWER_WITHIN_MS });
  }
}

function openSocket(url: string, authorization: string): Client {
  let unanswered: NodeJS.Timeout | undefined;
  let isStale = false;
  const socket = createClient({
    url: url.replace(/^http/, "ws"),
    connectionParams: { authorization },
    webSocketImpl: Socket,
    keepAlive: PING_EVERY_MS,
    // After a lost connection, the first message is the team as it stands, so nothing is missed.
    retryAttempts: Infinity,
    retryWait: () => new Promise((resolve) => setTimeout(resolve, 1000 + 1000 * Math.random())),
    shouldRetry: () => true,
    on: {
      ping: (received) => {
        if (!received) unanswered = setTimeout(() => socket.terminate(), ANSWER_WITHIN_MS);
      },
      pong: (received) => {
        if (received) clearTimeout(unanswered);
      },
      closed: () => {
        clearTimeout(unanswered);
        if (!isStale) console.error("The connection is lost. The roster may be out of date.");
        isStale = true;
      },
      message: ({ type }) => {
        if (!isStale || type !== MessageType.Next) return;
        console.error("The connection is back. The roster is up to date.");
        isStale = false;
      },
    },
  });
  return socket;
}

export function connect(url: string, token: string): ApolloClient {
  const authorization = `Bearer ${token}`;
  const socket = openSocket(url, authorization);
  return new ApolloClient({
    link: ApolloLink.split(
      (operation) => operation.operationType === "subscription",
      new GraphQLWsLink(socket),
      new HttpLink({ uri: url, headers: { authorization } }),
    ),
    cache: new InMemoryCache({
      typePolicies: {
        Agency: byCacheKey,
        Person: byCacheKey,
        Resource: byCacheKey,
        Assignment: { fields: { crew: replaced } },
        Team: { fields: { roster: replaced } },
      },
    }),
  });
}

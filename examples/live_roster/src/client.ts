// An Apollo client for Toneout: queries go by HTTP, and subscriptions by WebSocket.
import { ApolloClient, ApolloLink, HttpLink, InMemoryCache } from "@apollo/client";
import { GraphQLWsLink } from "@apollo/client/link/subscriptions";
import { createClient } from "graphql-ws";
import WebSocket from "ws";

// An ended assignment shows its unit, agency and crew as they were then, under today's ids.
// Stored by `cacheKey`, those cannot overwrite the live ones.
const byCacheKey = { keyFields: ["cacheKey"] };
// The server always sends these lists whole, so a shorter one has lost nothing.
const replaced = { merge: false };

export function connect(url: string, token: string): ApolloClient {
  const authorization = `Bearer ${token}`;
  const socket = createClient({
    url: url.replace(/^http/, "ws"),
    connectionParams: { authorization },
    // A browser has its own.
    webSocketImpl: WebSocket,
    // After a lost connection, the first message is the team as it stands, so nothing is missed.
    retryAttempts: Infinity,
    retryWait: () => new Promise((resolve) => setTimeout(resolve, 1000 + 1000 * Math.random())),
    shouldRetry: () => true,
    on: { closed: () => console.error("The connection is closed. The roster may be out of date.") },
  });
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

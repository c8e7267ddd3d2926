// Asks the server what a typed address could be, and sorts the notes that are about a call's place.

import { query } from "../api.js";
import { ADDRESS } from "../queries.js";
import { joined } from "../wording.js";

const DOUBTS = new Set(["ADDRESS_IN_DOUBT", "ADDRESS_NEAR_MISS", "ADDRESS_ELSEWHERE"]);
const REMARKS = new Set(["NOT_PLACED", "ADDRESS_ASSUMED", "TARGET_HAZARD_ASSUMED", "NO_ROUTE"]);

export const isAboutPlace = ({ code }) => DOUBTS.has(code) || REMARKS.has(code);

/** Without a map no address can be placed, so there that is no reason to hold up a call. */
export const isDoubt = ({ code }, found) =>
  DOUBTS.has(code) || (code === "NOT_PLACED" && found?.hasAddresses !== false);

const areasOf = ({ box, district }) => joined(box && `Box ${box}`, district);

/**
 * `suggestions` are for an address in doubt, and `completions` for one that is being typed. Each has
 * an `address` and a `hint`. A failure is returned, because a call must go on without the map.
 */
export async function lookUp(key, typed) {
  const answer = await query(ADDRESS, { key, typed }).catch((failure) => ({ failure }));
  if (answer.failure) return { ...answer, suggestions: [], completions: [] };
  const { countyMap, findAddress, completeAddress } = answer;
  const { match, assumed, nearMisses } = findAddress;
  const offer = (place) => ({ address: place.label, hint: areasOf(place) });
  const listed = nearMisses.map(({ name, address }) => ({ address, hint: name }));
  const isSettled = (place) => place.label === match?.label && !assumed;
  const completions = completeAddress.every(isSettled) ? [] : completeAddress.map(offer);
  return {
    match,
    assumed,
    hasAddresses: countyMap.hasAddresses,
    credit: joined(...new Set(countyMap.layers.map(({ credit }) => credit))),
    suggestions: distinct([...listed, ...findAddress.suggestions.map(offer)]),
    completions,
  };
}

export const distinct = (offers) =>
  offers.filter((each, n) => offers.findIndex(({ address }) => address === each.address) === n);

export const placedAt = ({ match }) =>
  match && joined(`On the map at ${match.label}`, areasOf(match));

// The panels of Set-up, in the order of its menu. To add one, import it and list it here.
//
// A panel is `{ key, title, allowed, view }`, and its address is `#/setup?panel=KEY`.
// - `allowed(key)` says whether whoever is signed in may use it in that jurisdiction.
// - `view({ plan, ...parameters })` returns `{ load(), draw(data) }`, as any view does.
// - With `regional: true` it is about the whole region, and gets no jurisdiction.

import { cadPanel } from "./cad.js";
import { jurisdictionsPanel } from "./jurisdictions.js";
import { officesPanel } from "./offices.js";
import { destinationsPanel } from "./paging/destinations.js";
import { nerisPanel } from "./records/neris-ids.js";
import { ratesPanel } from "./records/rates.js";
import { agenciesPanel } from "./roster/agencies.js";
import { boxCardsPanel } from "./roster/box-cards.js";
import { peoplePanel } from "./roster/people.js";
import { stationsPanel } from "./roster/stations.js";
import { unitsPanel } from "./roster/units.js";
import { signInsPanel } from "./sign-ins.js";
import { listsPanel } from "./upload/lists.js";
import { mapPanel } from "./upload/map.js";

export const PANELS = [
  jurisdictionsPanel,
  listsPanel,
  agenciesPanel,
  stationsPanel,
  unitsPanel,
  peoplePanel,
  boxCardsPanel,
  mapPanel,
  destinationsPanel,
  cadPanel,
  officesPanel,
  ratesPanel,
  nerisPanel,
  signInsPanel,
];

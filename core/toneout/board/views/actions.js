// The buttons that act on a request, its team and its incident.

import { greaterAlarm, upgrade } from "../actions/alarms.js";
import * as incidents from "../actions/incidents.js";
import { addUnit } from "../actions/named-units.js";
import { callPar } from "../actions/par.js";
import { cancelRequest, changeLevel, changeOrders, closeRequest } from "../actions/requests.js";
import { teamButtons } from "../actions/teams.js";
import { h } from "../dom.js";
import { button, hashFor, panel } from "../parts.js";
import { dispatches, makesChanges, planOf } from "../session.js";

export function actionsPanel(request) {
  const { incident, jurisdiction, aidFor } = request;
  const plan = planOf(incident.jurisdiction.key);
  const owns = dispatches(incident.jurisdiction.key);
  const live = !incident.closedAt;
  const runs = !request.endedAt && dispatches(jurisdiction.key);
  const mayEnd = runs || (!request.endedAt && aidFor && dispatches(aidFor.jurisdiction.key));
  const hasLevels =
    runs && (planOf(jurisdiction.key).activationLevels.length > 1 || request.startAt);
  const hasCard = request.callType && !aidFor && !request.unasked && request.status !== "CANCELLED";
  const another = hashFor("new", { key: incident.jurisdiction.key, incident: incident.id });
  const onRequest = (label, action, style) => button(label, () => action(request), { style });
  const onIncident = (label, action, style) => button(label, () => action(incident), { style });
  const usual = [
    owns && live && onIncident("Call PAR…", callPar),
    owns && onIncident("Correct incident…", incidents.correctIncident),
    owns && live && hasCard && onRequest("Greater alarm…", greaterAlarm),
    owns && live && plan.callTypes.length > 0 && onRequest("Upgrade…", upgrade),
    live && makesChanges() && onRequest("Add a unit…", addUnit),
    owns && live && h("a.button", { href: another }, "Add a request"),
    runs && !aidFor && onRequest("Change orders…", changeOrders),
    hasLevels && onRequest("Change level…", changeLevel),
    owns && live && plan.talkGroups.length > 0 && onIncident("Talk group…", incidents.setTalkGroup),
    ...(teamButtons(request) ?? []),
    owns && !live && onIncident("Reopen incident…", incidents.reopenIncident),
  ];
  // Each of these has a class that fixes its place, so that none takes another's.
  const endings = [
    mayEnd && onRequest("Close request…", closeRequest, "close-request"),
    mayEnd && onRequest("Cancel request…", cancelRequest, "cancel-request"),
    owns && live && onIncident("Close incident…", incidents.closeIncident, "close-incident"),
    owns && onIncident("Merge incident…", incidents.mergeIncident, "merge"),
  ];
  if (![...usual, ...endings].some(Boolean)) return null;
  return panel("Actions", h("div.actions", usual), h("div.actions.endings", endings));
}

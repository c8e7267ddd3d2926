// Actions on a team: its leader, its departure and its own talk group.

import { instantOf, localTime, typedOf } from "../clock.js";
import { ask, prepare, radios, selectField, textField, timeField } from "../dialogs.js";
import { DEPART, SET_LEADER, SET_TEAM_TALK_GROUP } from "../mutations.js";
import { button } from "../parts.js";
import { actsFor, dispatches, planOf } from "../session.js";
import { unitChoices } from "./named-units.js";

export function teamButtons(request) {
  const { team, slots, assignments, endedAt } = request;
  if (!team) return null;
  const runs = dispatches(team.jurisdiction.key);
  const leader = assignments.find(({ id }) => id === team.leader?.id);
  const mayName = runs && !endedAt && !request.aidFor && !slots.some((slot) => slot.leader);
  const mayReport = (runs || (leader && actsFor(leader.resource))) && request.action === "SEND";
  return [
    mayName && button("Name the leader…", () => nameLeader(request)),
    mayReport && button("Departure…", () => reportDeparture(request)),
    runs && !endedAt && button("Team talk group…", () => setTeamTalkGroup(request)),
  ];
}

function nameLeader({ team, assignments }) {
  const title = `Who leads ${team.callSign}?`;
  const members = assignments.filter((each) => !each.endedAt).map(({ resource }) => resource);
  prepare(title, async () => {
    const filter = { jurisdictions: [team.jurisdiction.key], statuses: ["AVAILABLE"] };
    const free = await unitChoices(filter);
    const choices = members.map(({ id, callSign }) => ({ value: id, label: callSign }));
    if (free.length) choices.push({ value: "other", label: "Another unit, which joins the team" });
    ask({
      title,
      fields: ({ member }) => [
        radios("member", "The commander's choice", choices),
        member === "other" && selectField("other", "Unit", free),
      ],
      confirm: "Name the leader",
      run: async ({ member, other }, send) => {
        await send(SET_LEADER, { teamId: team.id, resourceId: other ?? member });
        return "The leader is named.";
      },
    });
  });
}

function reportDeparture({ team, endedAt, jurisdiction: { timeZone } }) {
  const value = team.eta ? typedOf(team.eta, timeZone).slice(0, -3) : "";
  const hint = team.departedAt
    ? `It is on record as ${localTime(team.departedAt, timeZone)}.`
    : !endedAt && "Left empty, it is now.";
  ask({
    title: `Departure of ${team.callSign}`,
    text: "Every unit at the rendezvous becomes en route.",
    fields: [
      timeField("eta", "ETA", timeZone, { required: true, value }),
      timeField("at", "Left at", timeZone, { required: Boolean(endedAt), hint: hint || "" }),
    ],
    confirm: "Report departure",
    run: async (given, send) => {
      const [eta, at] = [given.eta, given.at].map((typed) => instantOf(typed, timeZone));
      await send(DEPART, { teamId: team.id, eta, at });
      return `${team.callSign} has departed. Its ETA is ${localTime(eta, timeZone)}.`;
    },
  });
}

function setTeamTalkGroup({ team, incident }) {
  const { talkGroups } = planOf(team.jurisdiction.key);
  const beside = talkGroups.find(({ name }) => name === incident.talkGroup)?.support;
  const value = team.talkGroup ?? beside;
  ask({
    title: `Talk group within ${team.callSign}`,
    text: "It is for the team's own traffic. Its units are paged the change.",
    fields: [textField("talkGroup", "Talk group", { required: true, value })],
    confirm: "Set talk group",
    run: async (given, send) => {
      const { talkGroup } = (await send(SET_TEAM_TALK_GROUP, { teamId: team.id, ...given })).team;
      return `${team.callSign} uses ${talkGroup} within the team.`;
    },
  });
}

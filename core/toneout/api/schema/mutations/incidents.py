"""Running an incident and its teams."""

from toneout.api.schema.arguments import mutation
from toneout.api.schema.declarations import graphql_type
from toneout.api.schema.types import payloads
from toneout.operations.incidents import (
    close,
    correct,
    merge,
    notes,
    par,
    reopen,
    talk_groups,
    teams,
)


@graphql_type
class IncidentMutations:
    assign_leader = mutation(teams.assign_leader, payloads.TeamPayload)
    report_departure = mutation(teams.report_departure, payloads.TeamPayload)
    set_team_talk_group = mutation(talk_groups.set_team_talk_group, payloads.TeamPayload)
    call_par = mutation(par.call_par, payloads.ParPayload)
    answer_par = mutation(par.answer_par, payloads.ParPayload)
    account_for_missing = mutation(par.account_for_missing, payloads.AssignmentPayload)
    set_talk_group = mutation(talk_groups.set_talk_group, payloads.IncidentPayload)
    close_incident = mutation(close.close_incident, payloads.IncidentPayload)
    correct_incident = mutation(correct.correct_incident, payloads.IncidentPayload)
    merge_incidents = mutation(merge.merge_incidents, payloads.IncidentPayload)
    reopen_incident = mutation(reopen.reopen_incident, payloads.IncidentPayload)
    add_incident_note = mutation(notes.add_incident_note, payloads.IncidentPayload)

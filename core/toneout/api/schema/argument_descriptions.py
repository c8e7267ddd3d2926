"""Describes the arguments of fields. A use case's parameters have no place of their own for it."""

from graphql import GraphQLObjectType, GraphQLSchema, assert_object_type

_KEY = "The key of the jurisdiction."
_REVISION = "From `Call.revision`. It is refused if CAD has changed the type or place since."

#: For an argument that means the same wherever it appears.
_BY_NAME = {
    "access": "The role and scope to give.",
    "accountId": "The account.",
    "after": "A cursor. Only rows after it are given.",
    "agencyId": "The agency.",
    "approvedBy": "Who approved by phone or radio, if the caller does not hold the office.",
    "assignmentId": "The unit's assignment.",
    "before": "A cursor. Only rows before it are given.",
    "callId": "From `AttentionItem.callId`.",
    "coverId": "From `AttentionItem.coverId`.",
    "deniedBy": "Who refused by phone or radio, if the caller does not hold the office.",
    "destinationId": "The destination.",
    "filter": "Which rows to give. Leave it out for all that the token may see.",
    "first": "How many rows to give from the start: 1,000 at most, and 100 if no count is given.",
    "id": "Its id.",
    "incidentId": "The incident.",
    "input": "What to do. Each of its fields is described on its type.",
    "invitationId": "The invitation.",
    "jurisdiction": _KEY,
    "jurisdictions": "Their keys. Leave it out for all in the token's scope.",
    "last": "How many rows to give from the end, 1,000 at most. They keep the list's order.",
    "messageId": "From `AttentionItem.messageId`.",
    "messageIds": "From `AttentionItem.messageId`.",
    "need": "What is needed, and where.",
    "newestFirst": "The same as `orderBy: NEWEST_FIRST`.",
    "orderBy": "OLDEST_FIRST if left out. A cursor works only in the order that it came from.",
    "overrideReason": "Why the plan's card is departed from, where the plan allows that.",
    "pageIds": "The pages.",
    "parId": "The PAR.",
    "personId": "The person.",
    "personIds": "The people.",
    "reason": "Why, for the log.",
    "recallId": "The recall.",
    "requestId": "The request.",
    "resourceId": "The unit.",
    "resourceIds": "The units.",
    "teamId": "The team.",
    "tokenId": "The token or sign-in.",
}
_CREW = {
    "crew": "Everyone who is named on the new crew.",
    "staffing": "The size of the whole crew, named or not.",
}
#: By field. These come before the descriptions above.
_BY_FIELD = {
    "Jurisdiction.staffing": {"onDuty": "How many are on duty. Else the listed crews are counted."},
    "Overview.openRequests": {"statuses": "Only those in one of these states."},
    "Subscription.eventBatches": {"after": "As for `events`."},
    "Query.completeAddress": {"typed": "What has been typed so far.", "first": "How many at most."},
    "Query.coverage": {
        "kind": "The kind of unit that gives cover.",
        "withinSeconds": "The travel time that counts as covered.",
    },
    "Query.findAddress": {"address": "As it was typed."},
    "Query.jurisdiction": {"key": _KEY},
    "Query.node": {"id": "The id of an object of any type."},
    "Query.recommend": {
        "incidentId": "An open incident that the request would be added to.",
        "rendezvous": "As `RequestInput.rendezvous`.",
        "automatic": "As `RequestInput.automatic`.",
        "withRotation": "As `RequestInput.withRotation`.",
        "cadNumber": "As `RequestInput.cadNumber`.",
    },
    "Query.roadLines": {
        "within": "The area to draw. Leave it out for the whole map.",
        "mostPoints": "How many points the answer may hold.",
    },
    "Subscription.events": {
        "after": "An event's `cursor`, or `latestCursor`. Leave it out to start now.",
        "types": "Only these, such as `assignment.paged`. An unknown type is an error.",
        "incidentId": "Only events of this incident, and of all merged with it.",
        "requestId": "Only events of this request and of the aid to it.",
    },
    "Mutation.accountForMissing": {
        "personIds": "The named people who are found.",
        "unnamed": "How many of its unnamed crew are found.",
    },
    "Mutation.addAgency": {
        "name": "The new agency's name.",
        "separate": "Confirms that it is not the agency whose name it resembles.",
    },
    "Mutation.advanceClock": {"to": "The new time."},
    "Mutation.answerPar": {
        "missingPersonIds": "The named people who are not accounted for.",
        "unnamedMissing": "How many of its unnamed crew are not accounted for.",
    },
    "Mutation.approveUntilDeployed": {"approved": "False withdraws the approval."},
    "Mutation.assignLeader": {"resourceId": "The unit that is to lead."},
    "Mutation.changeAccount": {
        "name": "Their new name. Leave it out to keep it.",
        "access": "Their whole new role and scope. Leave it out to keep them.",
    },
    "Mutation.chooseJurisdictions": {
        "on": "The keys of the plans to switch on.",
        "off": "The keys of the plans to switch off.",
    },
    "Mutation.createToken": {"name": "How the log will name it."},
    "Mutation.divertResource": {"requestId": "The request that the unit is to go to."},
    "Mutation.escalateAlarm": {
        "requestId": "A request of the incident.",
        "slots": "What to add. Leave it out for the plan's next alarm.",
    },
    "Mutation.invitePerson": {"name": "Whom the link is for."},
    "Mutation.removeStation": {"name": "The station's name."},
    "Mutation.renameAgency": {"name": "Its new name."},
    "Mutation.renamePerson": {"name": "Their new name.", "badge": "Their new badge number."},
    "Mutation.renameStation": {"name": "Its name now.", "newName": "Its new name."},
    "Mutation.reorderRotation": {"ids": "Agencies or overhead resources, the first in turn first."},
    "Mutation.reportDeparture": {
        "eta": "When the team expects to reach the incident.",
        "at": "When it left, if that was before now.",
    },
    "Mutation.reportPosition": {"position": "Where the unit is."},
    "Mutation.requestAid": {
        "requestId": "The borrower's request.",
        "lender": "The key of the jurisdiction to ask.",
        "reach": "How far the lender's units would go.",
    },
    "Mutation.restaffResource": _CREW,
    "Mutation.rotateCrew": _CREW | {"at": "When the crew changed, if that was before now."},
    "Mutation.selfAssign": {
        "resourceId": "The closer company.",
        "replacingId": "The assignment whose place it takes.",
    },
    "Mutation.setActivationLevel": {
        "level": "The key of one of the plan's `activationLevels`.",
        "responseCode": "1, 2 or 3, for the units that it sends.",
    },
    "Mutation.setAssignmentStatus": {
        "status": "Its new status. `Assignment.nextStatuses` lists those that it can take.",
        "replace": "With RELEASED, pages another unit for its place.",
        "at": "When it happened, if that was before now.",
    },
    "Mutation.setAvailability": {
        "availability": "Their new status.",
        "until": "When AVAILABLE lapses.",
    },
    "Mutation.setBoxCard": {"box": "The box's number.", "resourceIds": "First due first."},
    "Mutation.setCoverStatus": {"status": "EN_ROUTE, ON_SCENE or DECLINED."},
    "Mutation.setDispatchMode": {
        "mode": "The key of one of the plan's `dispatchModes`.",
        "active": "True switches it on, and false off.",
    },
    "Mutation.setLastDeployment": {
        "id": "An agency or an overhead resource.",
        "at": "When it last deployed. Null is never.",
    },
    "Mutation.setMeanings": {
        "words": "Words, and the kinds that they mean.",
        "prefixes": "Prefixes of call signs, and the kinds that they mean.",
        "forgetWords": "Words whose meanings are dropped.",
        "forgetPrefixes": "Prefixes whose meanings are dropped.",
    },
    "Mutation.recordReturn": {"at": "When it was back. Leave it out to clear that time."},
    "Mutation.setRates": {
        "rates": "Those to add, or to correct.",
        "remove": "Those that were entered in error.",
    },
    "Mutation.setOffDuty": {"until": "When their time off ends by itself."},
    "Mutation.setOfficeHolder": {"office": "The office's key.", "name": "Who holds it."},
    "Mutation.setTalkGroup": {"talkGroup": "Its name. Leave it out for the first that is free."},
    "Mutation.setTeamTalkGroup": {
        "talkGroup": "Its name. Leave it out for the one beside the incident's."
    },
    "Mutation.shareClosestUnits": {
        "jurisdiction": "The key of the jurisdiction whose units are shown.",
        "neighbor": "The key of the jurisdiction that may see them.",
        "shared": "False ends the agreement.",
    },
    "Mutation.substituteResource": {
        "assignmentId": "The assignment of the unit that is replaced.",
        "resourceId": "The unit that goes instead.",
    },
    "Mutation.dismissCall": {"revision": _REVISION},
    "Mutation.dispatchCall": {
        "callType": "A call type or a template, in place of CAD's.",
        "revision": _REVISION,
    },
    "Mutation.setCadMeanings": {
        "meanings": "Each replaces any meaning that its word has.",
        "forget": "Words that go back to their usual meaning, or to none.",
    },
    "Mutation.upsertPeople": {
        "agency": "Their agency's name.",
        "people": "Those to add or change.",
    },
    "Mutation.upsertResources": {"resources": "The units to add or change."},
}


def describe_arguments(schema: GraphQLSchema) -> None:
    """Leaves alone an argument that was declared with a description."""
    for kind in schema.type_map.values():
        if isinstance(kind, GraphQLObjectType) and not kind.name.startswith("__"):
            for field in kind.fields.values():
                for name, argument in field.args.items():
                    argument.description = argument.description or _BY_NAME.get(name)
    for path, descriptions in _BY_FIELD.items():
        type_name, field_name = path.split(".")
        arguments = assert_object_type(schema.type_map[type_name]).fields[field_name].args
        for name, description in descriptions.items():
            arguments[name].description = description

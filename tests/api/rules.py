"""Who may read each field. A new type or field fails the access tests until it is listed here."""

#: Types whose rows another party can reach, through a shared roster or a jurisdiction's name.
#: Each has the fields that such a party sees, then those that are null or empty for it.
GUARDED = {
    "Jurisdiction": (
        """id key name timeZone source nearestReach kinds teamTemplates activationLevels phantomIds
        targetHazards callTypes assignmentClasses conditions numbers talkGroups hasUntilDeployed
        offices coverKinds planSections alarms""",
        """dispatchModes agencies boxCards meanings rotation staffing stations
        sharesClosestUnitsWith""",
    ),
    "Agency": (
        "id cacheKey name zone jurisdiction nerisId",
        "rates tags keepHome stations untilDeployedApproved lastDeployedAt",
    ),
    "Person": (
        "id cacheKey name qualifications agency",
        "tags phone badge offDuty offDutyUntil linked linkedTo",
    ),
    "Resource": (
        """id callSign jurisdiction agency kinds nimsType tankGallons equipment station status
        retired zone nerisId cacheKey""",
        """staffing crew crewAway companion latitude longitude availability availableUntil
        lastDeployedAt assignment crewOffDuty position covering""",
    ),
    "Request": (
        """id name status jurisdiction incident team template callType assignmentClass phantomId
        alarm reach level action slots source responseCode rendezvous rendezvousBy startAt orders
        staging assignments shortfalls aid aidFor requestedBy requestedAt endedAt endReason
        unasked orderNumber alarmName""",
        "passedOver approvals notes pages leavesUncovered closerNeighbors",
    ),
    "Assignment": (
        """id resource request lent slots status nextStatuses history crew crewHistory headcount
        reason source responseCode radioPhrase pagedAt acknowledgeBy readyBy rendezvousBy
        committedUntil overdue endedAt endReason booked callOutState alertAcknowledgedAt missing
        returnedAt crewChangedAt""",
        "bookingRisk",
    ),
    "Incident": (
        """id name jurisdiction address latitude longitude box talkGroup openedAt closedAt requests
        pars cadNumber mergedInto notes district agency zone numbers callArrivedAt callAnsweredAt
        callCreatedAt""",
        "",
    ),
    "IncidentNote": ("text shared writtenBy writtenAt", ""),
    "Team": ("id callSign jurisdiction request active leader roster talkGroup departedAt eta", ""),
    "Par": ("id calledAt entries unaccounted complete", ""),
    "ParEntry": ("assignment person answeredAt unnamedMissing accounted", ""),
    "MissingReport": ("person headcount reportedAt", ""),
    "CrewSpell": ("person boardedAt leftAt relieved", ""),
    "StatusChange": ("status at", ""),
    "Shortfall": ("slot missing reason explanation triedAt missingGallons missingPeople", ""),
    "Office": ("key name", "holder"),
    "Neighbour": ("key name", ""),
}

#: The plans' own content, which any token may read.
PUBLIC = """Source TeamTemplate Slot ActivationLevel PhantomId TargetHazard CallType AssignmentClass
    Condition Number StatedNumber TalkGroup PageInfo UserError Viewer PlanSection PlanRule"""

#: Reached only through a private field or a list that the token's scope filters.
OWN = """JurisdictionChoice LoadedPlan
    DispatchMode BoxCard Rotation WeekList ListedTeam NextTeam Pick StaffingReport HomeFloor
    CompanyStaffing Station PassedOver Approval Note Page Delivery Destination Event Recommendation
    NeededApproval JurisdictionSummary KindCount Fieldable AttentionItem ImportReport ImportedRow
    ImportPreview ImportColumn ImportField ImportQuestion ImportExample ImportSkipped ImportValue
    Meaning Rate
    ImportProblem StandInPage UnitPosition MoveUp FireStation StationCover RecommendedMoveUp
    PlannedCover Recall
    Coverage CloserUnit MapPlace AddressLookup CountyMap MapLayer LayerCount Bounds RoadLine
    Access Account Invitation Token
    Call Message CadMeaning
    SetupGap Overview"""

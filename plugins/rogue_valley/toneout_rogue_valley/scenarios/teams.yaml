# Rosters are made up. Every scenario starts on Wednesday 2026-06-03 at 10:00.

- name: An incident's first team goes at once, and its second waits for the Board Chief
  section: Implementation Procedures, I
  roster: &leaders
    - {agency: Alder, callSign: BC1, kinds: [command], staffing: 2}
    - {agency: Birch, callSign: BC2, kinds: [command], staffing: 2}
    - {agency: Cedar, callSign: BC3, kinds: [command], staffing: 2}
    - {agency: Dogwood, callSign: BC4, kinds: [command], staffing: 2}
  steps:
    - &first
      call: first
      requestResources: &team {need: {template: task_force}}
      expect: {team: RV1, units: [BC1], waits_for: []}
    - &second
      requestResources: {<<: *team, incident: first}
      expect:
        status: AWAITING_APPROVAL
        team: RV2
        units: []
        waits_for: [fire_defense_board_chief]
        pages: [[to fire_defense_board_chief, already called one team]]
    - as: dispatcher
      approveRequest: {}
      expect: {error: FORBIDDEN, units: []}
    - as: fire_defense_board_chief
      approveRequest: {}
      expect: {units: {BC2: PAGED}}

- name: An approval that is not given is asked for again, and units are picked when it comes
  section: Implementation Procedures, I
  roster: *leaders
  steps:
    - *first
    - *second
    - after: 10m
      setAvailability: {resources: [BC2], availability: OUT_OF_SERVICE}
      expect: {pages: [[to fire_defense_board_chief, RV2, still waits]]}
    - as: dispatcher
      approveRequest: {approvedBy: Sample Board Chief}
      expect: {units: [BC3], events: [[Sample Board Chief, recorded by dispatcher]]}

- name: A team that the Board Chief denies sends nobody, and frees its call sign
  section: Implementation Procedures, I
  roster: *leaders
  steps:
    - *first
    - *second
    - as: fire_defense_board_chief
      denyRequest: {reason: The county needs the cover.}
      expect: {status: CANCELLED, resources: {BC2: AVAILABLE}, pages: [[to dispatcher, needs the cover]]}
    - requestResources: *team
      expect: {team: RV2, units: [BC2]}

- name: Teams take the lowest free call sign, and from RV3 on they are make-up teams
  section: Make-Up Teams
  roster: *leaders
  steps:
    - *first
    - requestResources: *team
      expect: {team: RV2, waits_for: []}
    - call: third
      requestResources: *team
      expect: {team: RV3, waits_for: [fire_defense_board_chief], units: []}
    - requestResources: *team
      expect: {team: RV4, waits_for: [fire_defense_board_chief], units: []}
    - closeRequest: {request: first}
      expect: {of: third, team: RV1, waits_for: [], units: [BC1]}
    - requestResources: {<<: *team, teamNumber: RV9}
      expect: {error: PLAN_FORBIDS, says: [lowest free call sign]}
    - requestResources: *team
      expect: {team: RV3, waits_for: [fire_defense_board_chief], units: []}

- name: An agency that has not signed the agreement is not sent
  section: Team Member Agency Responsibilities, I
  roster: *leaders
  steps:
    - updateAgency: {agency: Alder, input: {tags: [non_signer]}}
    - requestResources: *team
      expect: {units: [BC2], passed_over: {BC1: has not signed}}
    - substituteResource: {assignment: BC2, resource: BC1}
      expect: {error: PLAN_FORBIDS, says: [has not signed], units: [BC2]}

- name: A new member goes on make-up teams only
  section: Team Member Agency Responsibilities, footnote
  roster: *leaders
  steps:
    - updateAgency: {agency: Alder, input: {tags: [new_member]}}
    - requestResources: *team
      expect: {team: RV1, units: [BC2], passed_over: {BC1: make-up teams only}}
    - requestResources: *team
      expect: {team: RV2, units: [BC3]}
    - requestResources: *team
    - as: fire_defense_board_chief
      approveRequest: {}
      expect: {team: RV3, units: [BC1]}

- name: An agency keeps home the units that it cannot back-fill
  section: Team Member Agency Responsibilities, V
  roster: *leaders
  steps:
    - updateAgency: {agency: Alder, input: {keepHome: [{kind: command, units: 1}]}}
    - requestResources: *team
      expect: {units: [BC2], passed_over: {BC1: keeps 1 command at home}}

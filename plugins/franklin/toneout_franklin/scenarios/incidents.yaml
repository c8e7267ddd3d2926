# The units and people are made up.

- name: Dispatch may send a team unasked only while no unit is on scene
  section: II.B
  roster: &county
    - agency: Company 1
      callSign: Engine 1
      kinds: [engine]
      crew: [{name: Sample Captain}, {name: Sample Driver}, {name: Sample Firefighter}]
    - {agency: Company 1, callSign: Tanker 1, kinds: [tender], staffing: 2}
    - {agency: Company 2, callSign: Tanker 2, kinds: [tender], staffing: 1}
    - {agency: Company 3, callSign: Tanker 3, kinds: [tender], staffing: 1}
    - {agency: Company 2, callSign: Brush 2, kinds: [brush], staffing: 2}
    - {agency: Company 3, callSign: Duty Officer 3, kinds: [command], staffing: 1}
  steps:
    - requestResources: {need: &water {template: water_supply_task_force}, automatic: true, unitOnScene: true}
      expect: {error: PLAN_FORBIDS, says: [II.B], resources: {Engine 1: AVAILABLE}}
    - call: barn
      requestResources: {need: *water, automatic: true}
      expect: {status: FILLED, notes: [AUTOMATIC_DISPATCH]}
    - {after: 9m, setAssignmentStatus: {assignment: Engine 1, status: ON_SCENE}}
    - requestResources: {incident: barn, need: &brush {template: strike_team, kind: brush}, automatic: true}
      expect: {error: PLAN_FORBIDS, says: [II.B], resources: {Brush 2: AVAILABLE}}
    - requestResources: {incident: barn, need: *brush}
      expect: {units: [Brush 2]}

- name: A team sent unasked still gets its replacements after the first unit arrives
  section: II.B
  roster: *county
  steps:
    - requestResources: {need: *water, automatic: true}
    - setAssignmentStatus: {assignment: Engine 1, status: ON_SCENE}
    - upsertResources: {resources: [{agency: Company 4, callSign: Tanker 4, kinds: [tender]}]}
    - setAssignmentStatus: {assignment: Tanker 3, status: DECLINED}
      expect: {status: FILLED, units: [Engine 1, Tanker 1, Tanker 2, Tanker 4]}

- name: The page carries the orders and the staging, and names no duty officer
  section: II.A, III.A and III.C
  roster: *county
  steps:
    - requestResources:
        need: {template: strike_team, kind: brush, location: {address: 40 Ridge Road}}
        orders: Approach from the north.
        staging: LEVEL_II
        stagingLocation: 1 Field Road
      expect:
        pages:
          - ["Brush 2, respond", 40 Ridge Road, Level II at 1 Field Road, Approach from the north, Ops 5]
        no_pages: [Duty Officer]

- name: With no unit on scene an incident gets a free tactical group, and with none free it still goes
  section: III.B
  roster: *county
  steps:
    - {call: first, requestResources: {need: *brush}, expect: {talk_group: Ops 5}}
    - {requestResources: {incident: first, need: *brush}, expect: {talk_group: Ops 5}}
    - {call: second, requestResources: {need: *brush}, expect: {talk_group: Ops 8}}
    - {requestResources: {need: *brush}, expect: {talk_group: Ops 11}}
    - {requestResources: {need: *brush}, expect: {talk_group: Ops 14}}
    - requestResources: {need: *water}
      expect: {status: FILLED, talk_group: null, notes: [NO_TALK_GROUP]}
    - closeIncident: {incident: second}
    - setTalkGroup: {}
      expect: {talk_group: Ops 8, pages: [[to Engine 1, now on talk group Ops 8]]}

- name: With a unit on scene the commander chooses the tactical group
  section: IV.A
  roster: *county
  steps:
    - requestResources: {need: *brush}
    - requestResources: {need: *water, unitOnScene: true}
      expect: {talk_group: null, notes: [TALK_GROUP_WANTED]}
    - setTalkGroup: {talkGroup: Ops 5}
      expect: {error: CONFLICT, says: ["Free: Ops 8, Ops 11, Ops 14"], talk_group: null}
    - {setTalkGroup: {talkGroup: ops 11}, expect: {talk_group: Ops 11}}

- name: A team may get a support group of its own
  section: IV.B
  roster: *county
  steps:
    - requestResources: {need: *water}
    - setTeamTalkGroup: {talkGroup: Ops8}
      expect: {error: PLAN_FORBIDS, says: [[tactical group, IV.A]], team_talk_group: null}
    - setTeamTalkGroup: {}
      expect: {talk_group: Ops 5, team_talk_group: Ops 6, pages: [[to Tanker 1, Ops 6]]}
    - requestResources: {need: *brush}
    - {setTeamTalkGroup: {}, expect: {error: PLAN_SILENT, says: [Name a talk group]}}
    - {setTeamTalkGroup: {talkGroup: ops6}, expect: {error: CONFLICT, says: [Ops 6 is in use]}}
    - {setTeamTalkGroup: {talkGroup: Ops 9}, expect: {team_talk_group: Ops 9}}

- name: A team has no leader until the commander assigns one
  section: III.C and IV.C
  roster: *county
  steps:
    - setBoxCard: {box: 7-1, resources: [Engine 1, Tanker 1, Tanker 2, Tanker 3]}
    - requestResources: {need: {template: water_supply_task_force, location: {box: 7-1}}}
      expect: {leader: null, resources: {Duty Officer 3: AVAILABLE}}
    - after: 6m
      assignLeader: {resource: Duty Officer 3}
      expect:
        status: FILLED
        leader: Duty Officer 3
        resources: {Duty Officer 3: COMMITTED}
        pages: ["Duty Officer 3, you lead Water Supply Task Force 1"]
        no_notes: [OFF_BOX_CARD]
    - substituteResource: {assignment: Duty Officer 3, resource: Brush 2}
      expect: {leader: Brush 2}
    - assignLeader: {resource: Engine 1}
      expect: {leader: Engine 1, pages: [[to Brush 2, Engine 1 now leads]]}
    - {setAssignmentStatus: {assignment: Engine 1, status: RELEASED}, expect: {leader: null}}

- name: A PAR covers every unit and person of the incident's teams, and shows who has not answered
  section: IV.D
  roster: *county
  steps:
    - {call: barn, requestResources: {need: *water}}
    - requestResources: {incident: barn, need: *brush}
    - {after: 20m, callPar: {}}
    - {as: {agency: Company 1}, answerPar: {assignment: Tanker 1}}
    - answerPar: {assignment: Tanker 2}
    - answerPar: {assignment: Tanker 3}
      expect:
        query: &par >
          { incidents { nodes { pars { complete unaccounted {
            assignment { resource { callSign } } person { name } unnamedMissing } } } } }
        data:
          incidents:
            nodes:
              - pars:
                  - complete: false
                    unaccounted:
                      - {assignment: {resource: {callSign: Engine 1}}, person: null}
                      - {person: {name: Sample Captain}}
                      - {person: {name: Sample Driver}}
                      - {person: {name: Sample Firefighter}}
                      - {assignment: {resource: {callSign: Brush 2}}, unnamedMissing: 2}
    - answerPar: {assignment: Brush 2}
    - answerPar: {assignment: Engine 1}
      expect: {query: *par, data: &everyone {incidents: {nodes: [{pars: [{complete: true}]}]}}}

- name: A missing firefighter is raised to the dispatcher, and keeps the PAR open until found
  section: IV.D
  roster: *county
  steps:
    - setAvailability: {resources: [Tanker 2, Tanker 3], availability: OUT_OF_SERVICE}
    - requestResources: {need: *water}
    - callPar: {}
    - answerPar: {assignment: Tanker 1, unnamedMissing: 1}
      expect: {pages: [[to dispatcher, Tanker 1 cannot account for 1 unnamed]]}
    - answerPar: {assignment: Tanker 1}
    - answerPar: {assignment: Engine 1, missingPersons: [Sample Firefighter]}
      expect:
        pages: [[to dispatcher, Engine 1 cannot account for Sample Firefighter]]
        query: *par
        data:
          incidents:
            nodes: [{pars: [{complete: false, unaccounted: [{person: {name: Sample Firefighter}}]}]}]
    - {after: 2m, answerPar: {assignment: Engine 1}, expect: {query: *par, data: *everyone}}

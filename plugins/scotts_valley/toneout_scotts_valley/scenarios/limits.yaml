# Rosters are made up, but for the unit numbers of SCO. Each starts on Wednesday 2026-06-03 at 10:00.

- name: A second resource out of district waits for the duty chief
  section: Initial Attack, Immediate and Planned Need
  roster: &engines
    - {agency: SCO, callSign: E2510, kinds: [engine], staffing: 3}
    - {agency: SCO, callSign: E2511, kinds: [engine], staffing: 3}
    - {agency: SCO, callSign: E2512, kinds: [engine], staffing: 3}
  steps:
    - requestResources: &engine {need: {slots: [{kinds: [engine], count: 1}]}}
      expect: {units: [E2510], no_pages: [to duty_chief, to fire_chief]}
    - requestResources: *engine
      expect: {status: AWAITING_APPROVAL, units: [], pages: [[to duty_chief, 2 resources out of district]]}
    - as: fire_chief
      approveRequest: {}
      expect: {error: FORBIDDEN, units: []}
    - as: duty_chief
      approveRequest: {}
      expect: {units: [E2511]}
    - requestResources: *engine
    - as: duty_chief
      denyRequest: {reason: It is the last engine at home.}
      expect: {status: CANCELLED, resources: {E2512: AVAILABLE}}

- name: Work inside the district, and a resource that is home again, do not count
  section: Initial Attack, Immediate and Planned Need
  roster: *engines
  steps:
    - requestResources: {need: {slots: [{kinds: [engine], count: 2}], reach: IN_DISTRICT}}
      expect: {units: [E2510, E2511]}
    - call: first
      requestResources: *engine
      expect: {units: [E2512]}
    - setAssignmentStatus: {assignment: E2510, status: RELEASED}
    - call: second
      requestResources: *engine
      expect: {waits_for: [duty_chief]}
    - closeRequest: {request: first}
      expect: {of: second, waits_for: [], units: [E2510]}

- name: The district's limits bind no other agency
  section: Scope
  roster:
    - {agency: Alder, callSign: E1, kinds: [engine], staffing: 3}
    - {agency: Alder, callSign: E2, kinds: [engine], staffing: 3}
    - {agency: Alder, callSign: E3, kinds: [engine], staffing: 3}
  steps:
    - requestResources: {need: {slots: [{kinds: [engine], count: 3}], level: planned_need, reach: OUT_OF_COUNTY}}
      expect: {units: [E1, E2, E3], no_pages: [to duty_chief, to fire_chief]}

- name: Only the district's second engine waits, and the duty chief's no keeps only it home
  section: Initial Attack, Immediate and Planned Need
  roster:
    - {agency: SCO, callSign: E2510, kinds: [engine], nimsType: 1, staffing: 3}
    - {agency: SCO, callSign: E2511, kinds: [engine], nimsType: 1, staffing: 3}
    - {agency: Alder, callSign: E3111, kinds: [engine], nimsType: 1, staffing: 3}
    - {agency: Birch, callSign: E3411, kinds: [engine], nimsType: 1, staffing: 3}
  steps:
    - requestResources: {need: {template: strike_team_type_1}}
      expect: {waits_for: [duty_chief], units: [E2510, E3111, E3411]}
    - as: duty_chief
      denyRequest: {reason: Red flag day at home.}
      expect: {status: PARTLY_FILLED, units: [E2510, E3111, E3411]}

- name: Staffing the district comes first
  section: Staffing and Callback Guidelines
  roster: *engines
  steps:
    - updateAgency: {agency: SCO, input: {keepHome: [{kind: engine, units: 2}]}}
    - requestResources: {need: {slots: [{kinds: [engine], count: 2}]}}
      expect: {units: [E2510], short: {Engine: 1}, passed_over: {E2511: keeps 2 engine at home}}

- name: The fire chief is told of every response out of county
  section: Strike Team Conditions, Controls and Activations
  roster: *engines
  steps:
    - requestResources: {need: {slots: [{kinds: [engine], count: 1}], reach: ADJOINING_COUNTY}}
      expect: {units: [E2510], pages: [[to fire_chief, out of county, E2510]]}
    - setAssignmentStatus: {assignment: E2510, status: DECLINED}
      expect: {units: [E2511], pages: [[to fire_chief, out of county, E2511]]}

- name: An eighth person out of county is refused
  section: Staffing and Callback Guidelines
  roster:
    - {agency: SCO, callSign: E2510, kinds: [engine], staffing: 4}
    - {agency: SCO, callSign: E2511, kinds: [engine], staffing: 3}
    - {agency: SCO, callSign: BC2502, kinds: [command], staffing: 1}
  steps:
    - requestResources: {need: {slots: [{kinds: [engine], count: 2}], reach: OUT_OF_COUNTY}}
    - as: duty_chief
      approveRequest: {}
      expect: {units: [E2510, E2511]}
    - requestResources: &chief_away {need: {slots: [{kinds: [command], count: 1}], reach: OUT_OF_COUNTY}}
      expect: {error: PLAN_FORBIDS, says: [at most 7 people], resources: {BC2502: AVAILABLE}}
    - rotateCrew: {assignment: E2511, staffing: 4}
      expect: {error: PLAN_FORBIDS, says: [at most 7 people], assignments: {E2511: {headcount: 3}}}
    - requestResources: {need: {slots: [{kinds: [command], count: 1}], reach: IN_COUNTY}}
      expect: {waits_for: [duty_chief]}

- name: A third battalion chief out of county is refused
  section: Staffing and Callback Guidelines
  roster:
    - {agency: SCO, callSign: BC1, kinds: [command], crew: [{name: Sample Chief 1, tags: [battalion_chief]}]}
    - {agency: SCO, callSign: BC2, kinds: [command], crew: [{name: Sample Chief 2, tags: [battalion_chief]}]}
    - {agency: SCO, callSign: BC3, kinds: [command], crew: [{name: Sample Chief 3, tags: [battalion_chief]}]}
  steps:
    - requestResources: *chief_away
    - requestResources: *chief_away
    - as: duty_chief
      approveRequest: {}
      expect: {units: [BC2]}
    - requestResources: *chief_away
      expect: {error: PLAN_FORBIDS, says: [at most 2 battalion chiefs], resources: {BC3: AVAILABLE}}

- name: A sixth union member out of county is the duty chief's to approve
  section: Staffing and Callback Guidelines
  roster:
    - agency: SCO
      callSign: E2510
      kinds: [engine]
      crew: [&m1 {name: Sample Member 1, tags: [iaff_3577]}, &m2 {<<: *m1, name: Sample Member 2},
             &m3 {<<: *m1, name: Sample Member 3}, &m4 {<<: *m1, name: Sample Member 4},
             &m5 {<<: *m1, name: Sample Member 5}]
    - {agency: SCO, callSign: BC2502, kinds: [command], crew: [&m6 {<<: *m1, name: Sample Member 6}]}
  steps:
    - requestResources: {need: {slots: [{kinds: [engine], count: 1}], reach: OUT_OF_COUNTY}}
      expect: {units: [E2510]}
    - recommend: *chief_away
      expect: {waits_for: [duty_chief], notes: [6 IAFF 3577 members]}
    - as: dispatcher
      rotateCrew: {assignment: E2510, crew: &six [*m1, *m2, *m3, *m4, *m5, *m6]}
      expect: {error: PLAN_FORBIDS, assignments: {E2510: {headcount: 5}}}
    - as: dispatcher
      rotateCrew: {assignment: E2510, crew: *six, approvedBy: Sample Duty Chief}
      expect: {assignments: {E2510: {headcount: 6}}, events: [[Sample Duty Chief, 6 IAFF 3577 members]]}

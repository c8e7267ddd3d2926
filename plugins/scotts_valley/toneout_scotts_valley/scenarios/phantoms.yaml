# Rosters are made up, but for the unit numbers of SCO. Each starts on Wednesday 2026-06-03 at 10:00.

- name: E2519 waits for the duty chief to name the engine, which is then given its radio phrase
  section: Phantom Engine Identifiers; Type 1 Strike Team Activation
  roster: &district
    - {agency: SCO, callSign: E2510, kinds: [engine], nimsType: 1, staffing: 4}
    - {agency: SCO, callSign: E2511, kinds: [engine], nimsType: 1, staffing: 4}
    - {agency: SCO, callSign: E2512, kinds: [engine], nimsType: 1, staffing: 4}
    - {agency: SCO, callSign: E2537, kinds: [engine], nimsType: 3, staffing: 4}
    - {agency: SCO, callSign: E2538, kinds: [engine], nimsType: 3, staffing: 4}
  steps:
    - requestResources: &type_1 {need: {phantomId: E2519}}
      expect: {status: AWAITING_APPROVAL, units: [], pages: [[to duty_chief, "E2510, E2511, E2512"]]}
    - as: dispatcher
      resolvePhantom: {resource: E2511}
      expect: {error: FORBIDDEN, units: []}
    - as: duty_chief
      approveRequest: {}
      expect: {error: CONFLICT, says: [Name the unit], units: []}
    - as: duty_chief
      resolvePhantom: {resource: E2511}
      expect:
        status: FILLED
        assignments: {E2511: {status: PAGED, radioPhrase: Engine 2511 responding in place of Engine 2519}}
        pages: [[to E2511, Engine 2511 responding in place of Engine 2519]]

- name: A phantom stands only for its own engines, and only for one that can go
  section: Type 1 Strike Team Activation
  roster: *district
  steps:
    - requestResources: *type_1
    - setAvailability: {resources: [E2510], availability: OUT_OF_SERVICE}
    - as: duty_chief
      resolvePhantom: {resource: E2538}
      expect: {error: PLAN_FORBIDS, says: ["E2519 stands for E2510, E2511, E2512"]}
    - as: duty_chief
      resolvePhantom: {resource: E2510}
      expect: {error: CONFLICT, says: [out of service], status: AWAITING_APPROVAL, units: []}

- name: A phantom is never a resource
  section: Phantom Engine Identifiers
  steps:
    - upsertResources: {resources: [{agency: SCO, callSign: e 2519, kinds: [engine]}]}
      expect: {error: INVALID, says: [phantom ID]}
    - requestResources: *type_1
      expect: {query: "{ resources { nodes { callSign } } }", data: {resources: {nodes: []}}}

- name: If the named engine cannot go after all, the duty chief names another
  section: Phantom Engine Identifiers
  roster: *district
  steps:
    - requestResources: *type_1
    - {as: duty_chief, resolvePhantom: {resource: E2511}}
    - setAssignmentStatus: {assignment: E2511, status: DECLINED}
      expect: {units: [], waits_for: [duty_chief]}
    - {as: duty_chief, resolvePhantom: {resource: E2512}}
    - as: {agency: SCO}
      setAssignmentStatus: {assignment: E2512, status: RELEASED, reason: Pump failure.}
      expect: {units: [], waits_for: [duty_chief]}
    - as: duty_chief
      resolvePhantom: {resource: E2510}
      expect: {status: FILLED, units: [E2510]}

- name: A reserved engine that breaks down is the duty chief's to replace
  section: Phantom Engine Identifiers
  roster: *district
  steps:
    - requestResources: {need: {phantomId: E2519, level: planned_need}, startAt: 2026-06-04 05:00}
    - as: duty_chief
      resolvePhantom: {resource: E2511}
      expect: {units: {E2511: STANDBY}}
    - setAvailability: {resources: [E2511], availability: OUT_OF_SERVICE}
    - at: 2026-06-04 05:00
      expect: {units: [], waits_for: [duty_chief]}

- name: E2538 is the first Type 3 out, though the duty chief may name E2537
  section: Type 3 Strike Team Activation
  roster: *district
  steps:
    - recommend: &one_type_3 {need: {slots: [{kinds: [engine], nimsTypes: [3], count: 1}]}}
      expect: {units: [E2538], passed_over: {E2537: second out}}
    - requestResources: {need: {phantomId: E2539}}
      expect: {pages: [[to duty_chief, "would take: E2538"]]}
    - as: duty_chief
      resolvePhantom: {resource: E2537}
      expect: {notes: [NOT_FIRST_OUT, Engine 2537 responding in place of Engine 2539]}

- name: E2537 goes only when E2538 cannot, even if it is closer
  section: Type 3 Strike Team Activation
  roster:
    - {agency: SCO, callSign: E2537, kinds: [engine], nimsType: 3, staffing: 4, latitude: 37.07, longitude: -122.0}
    - {agency: SCO, callSign: E2538, kinds: [engine], nimsType: 3, staffing: 4, latitude: 37.05, longitude: -122.0}
  steps:
    - recommend: &north {need: {slots: [{kinds: [engine], count: 1}], location: {latitude: 37.2, longitude: -122.0}}}
      expect: {units: [E2538]}
    - setAvailability: {resources: [E2538], availability: OUT_OF_SERVICE}
    - requestResources: *north
      expect: {units: [E2537], no_notes: [NOT_FIRST_OUT]}

- name: An engine that is known beforehand is dispatched directly
  section: Type 1 Strike Team Activation
  roster: *district
  steps:
    - setAvailability: {resources: [E2510, E2512], availability: UNAVAILABLE}
    - requestResources: {need: {template: strike_team_type_1}}
      expect: {waits_for: [], assignments: {E2511: {status: PAGED, radioPhrase: null}}}

- name: Naming the engine is also the duty chief's approval of a second resource
  section: Phantom Engine Identifiers
  roster: *district
  steps:
    - requestResources: *one_type_3
    - requestResources: *type_1
    - as: duty_chief
      resolvePhantom: {resource: E2510}
      expect: {status: FILLED, waits_for: [], events: [[Approved, 2 resources out of district]]}

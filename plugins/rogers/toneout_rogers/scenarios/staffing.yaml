# The units and positions are made up. Calls are at latitude 36.30, so a lower latitude is closer.

- name: An engine or ladder needs a crew of three, and a medic two
  section: Policy, minimum staffing
  roster: &thin
    - {agency: Rogers, callSign: E2, kinds: [engine], staffing: 2, latitude: 36.31, longitude: -94.1}
    - {agency: Rogers, callSign: L1, kinds: [ladder], latitude: 36.32, longitude: -94.1}
    - {agency: Rogers, callSign: E3, kinds: [engine], staffing: 3, latitude: 36.33, longitude: -94.1}
    - {agency: Rogers, callSign: M1, kinds: [ambulance], staffing: 1, latitude: 36.31, longitude: -94.1}
    - {agency: Rogers, callSign: M2, kinds: [ambulance], staffing: 2, latitude: 36.35, longitude: -94.1}
  steps:
    - requestResources:
        need: {callType: Motor Vehicle Accident, location: &here {latitude: 36.3, longitude: -94.1}}
      expect:
        units: [E3, M2]
        passed_over: {E2: has a crew of 2, L1: has no crew on record, M1: has a crew of 1}
        notes: [CREW_UNVERIFIED]

- name: A short crew goes only if the Battalion Chief approves, and the Fire Chief is told
  section: Policy, minimum staffing
  roster: *thin
  steps:
    - requestResources: {need: {callType: Car Fire, location: *here}}
    - substituteResource: {assignment: E3, resource: E2}
      expect: {error: PLAN_FORBIDS, says: [[battalion chief, SOP 207]], units: [E3]}
    - selfAssign: {resource: E2}
      expect: {error: PLAN_FORBIDS, says: [has a crew of 2], units: [E3]}
    - as: dispatcher
      substituteResource: {assignment: E3, resource: E2, approvedBy: Sample Battalion Chief}
      expect:
        units: [E2]
        pages: [[to fire_chief, E2 goes below its minimum crew]]
        events: [Sample Battalion Chief]

- name: A peak-volume medic is in service for the hours given
  section: Policy, minimum staffing
  roster:
    - {agency: Rogers, callSign: M7, kinds: [ambulance], staffing: 2, latitude: 36.31, longitude: -94.1}
    - {agency: Rogers, callSign: M2, kinds: [ambulance], staffing: 2, latitude: 36.35, longitude: -94.1}
  steps:
    - setAvailability: {resources: [M7], availability: AVAILABLE, until: "2026-06-03 19:00"}
    - at: 2026-06-03 18:59
      recommend: {need: &medical {callType: Medical Emergency Priority 2, location: *here}}
      expect: {units: [M7]}
    - {at: "2026-06-03 19:00", recommend: {need: *medical}, expect: {units: [M2]}}

- name: The staffing matrix is compared with the crews on the units
  section: Policy, staffing matrix
  roster: sample
  steps:
    - expect:
        query: &totals '{ jurisdiction(key: "rogers") { staffing { onDuty column belowMinimum surplus } } }'
        data: {jurisdiction: {staffing: {onDuty: 38, column: 38, belowMinimum: false, surplus: 0}}}
    - upsertResources: {resources: [{agency: Rogers Fire Department, callSign: L1, staffing: 7}]}
      expect:
        query: *totals
        data: {jurisdiction: {staffing: {onDuty: 42, column: 40, belowMinimum: false, surplus: 2}}}
    - upsertResources:
        resources:
          - {agency: Rogers Fire Department, callSign: L1, staffing: 3}
          - {agency: Rogers Fire Department, callSign: E2, crew: []}
      expect:
        query: *totals
        data: {jurisdiction: {staffing: {onDuty: 34, column: 35, belowMinimum: true, surplus: 0}}}

- name: Under Red Flag a grass fire gets a brush unit, whose companion is one of the two companies
  section: Dispatch Modes of Operation; Policy, brush fire units
  roster: &brush
    - {agency: Rogers, callSign: E2, kinds: [engine], staffing: 3, latitude: 36.31, longitude: -94.1}
    - {agency: Rogers, callSign: L1, kinds: [ladder], staffing: 3, latitude: 36.34, longitude: -94.1}
    - {agency: Rogers, callSign: E3, kinds: [engine], staffing: 3, latitude: 36.33, longitude: -94.1}
    - {agency: Rogers, callSign: BFU3, kinds: [brush], companion: E3, latitude: 36.33, longitude: -94.1}
    - {agency: Rogers, callSign: E6, kinds: [engine], staffing: 3, latitude: 36.36, longitude: -94.1}
    - {agency: Rogers, callSign: BFU6, kinds: [brush], companion: E6, latitude: 36.36, longitude: -94.1}
    - {agency: Rogers, callSign: E8, kinds: [engine], staffing: 3, latitude: 36.38, longitude: -94.1}
    - {agency: Rogers, callSign: BFU8, kinds: [brush], companion: E8, latitude: 36.38, longitude: -94.1}
  steps:
    - recommend: {need: &grass {callType: Grass Fire, location: *here}}
      expect: {units: [E2, E3]}
    - &red_flag {as: fire_chief, setDispatchMode: {mode: red_flag, active: true}}
    - requestResources: {need: *grass}
      expect:
        units: [E2, E3, BFU3]
        pages: [[to E3, Your firefighter drives BFU3], [to BFU3, Go with E3]]

- name: Red Flag adds a brush unit to outdoor fire and smoke investigations
  section: Dispatch Modes of Operation
  roster: *brush
  steps:
    - *red_flag
    - requestResources: {need: {callType: Investigate Fire Outside, location: *here}}
      expect: {units: [E2, E3, BFU3]}
    - requestResources: {need: {callType: "Smoke Outside, Investigation", location: *here}}
      expect: {units: [L1, E6, BFU6]}

- name: A brush unit never goes without its companion company
  section: Policy, brush fire units
  roster: *brush
  steps:
    - *red_flag
    - setAvailability: {resources: [E3], availability: OUT_OF_SERVICE}
    - upsertResources: {resources: [{agency: Rogers, callSign: BFU8, companion: null, staffing: 2}]}
    - requestResources: {need: *grass}
      expect:
        units: [E2, L1, E6, BFU6]
        passed_over: {BFU3: E3 is out of service, BFU8: it has none}
    - substituteResource: {assignment: BFU6, resource: BFU3}
      expect: {error: PLAN_FORBIDS, says: [brush fire units], units: [E2, L1, E6, BFU6]}

- name: When a companion company drops out, its brush unit goes with it
  section: Policy, brush fire units
  roster: *brush
  steps:
    - *red_flag
    - requestResources: {need: *grass}
    - after: 1m
      setAssignmentStatus: {assignment: E3, status: DECLINED, reason: Will not start.}
      expect: {status: FILLED, units: [E2, L1, E6, BFU6], resources: {BFU3: AVAILABLE}}

- name: A company that went only to staff a brush unit returns when that unit does
  section: Policy, brush fire units
  roster: *brush
  steps:
    - requestResources: {need: {slots: [{kinds: [BFU], count: 1}], location: *here}}
      expect: {units: [BFU3, E3], assignments: {E3: {slots: [Companion company]}}}
    - substituteResource: {assignment: E3, resource: E2}
      expect: {error: PLAN_FORBIDS, says: [brush fire units], units: [BFU3, E3]}
    - setAssignmentStatus: {assignment: BFU3, status: DECLINED}
      expect: {units: [BFU6, E6], resources: {E3: AVAILABLE}}
    - substituteResource: {assignment: BFU6, resource: BFU8}
      expect: {status: FILLED, units: [BFU8, E8]}

- name: The firefighter who drives the brush unit still counts with the company
  section: Policy, brush fire units
  roster:
    - agency: Rogers
      callSign: E3
      kinds: [engine]
      crew: [{name: Sample Captain}, {name: Sample Driver}, {name: Sample Firefighter}]
    - {agency: Rogers, callSign: BFU3, kinds: [brush], companion: E3, crew: [{name: Sample Firefighter}]}
  steps:
    - *red_flag
    - requestResources: {need: {callType: Investigate Fire Outside}}
      expect:
        assignments: {E3: {crew: [Sample Captain, Sample Driver]}, BFU3: {crew: [Sample Firefighter]}}
        query: '{ jurisdiction(key: "rogers") { staffing { onDuty } } }'
        data: {jurisdiction: {staffing: {onDuty: 3}}}

- name: A company that staffs a brush unit is not sent home by a closer one
  section: Policy, assignment by proximity; Policy, brush fire units
  roster: *brush
  steps:
    - *red_flag
    - setAvailability: {resources: [E2], availability: UNAVAILABLE}
    - requestResources: {need: {callType: Investigate Fire Outside, location: *here}}
    - setAvailability: {resources: [E2], availability: AVAILABLE}
    - selfAssign: {resource: E2}
      expect:
        status: FILLED
        units: [E2, E3, BFU3]
        assignments: {E2: {slots: [Fire company]}, E3: {slots: [Companion company]}}

- name: A brush unit's companion does not keep a closer company at home
  section: Policy, brush fire units
  roster:
    - {agency: Rogers, callSign: E2, kinds: [engine], staffing: 3, latitude: 36.02, longitude: -94}
    - {agency: Rogers, callSign: E8, kinds: [engine], staffing: 3, latitude: 36.15, longitude: -94}
    - {agency: Rogers, callSign: BFU8, kinds: [brush], companion: E8, latitude: 36.15, longitude: -94}
  steps:
    - setDispatchMode: {mode: red_flag, active: true}
    - recommend: {need: {callType: Investigate Fire Outside, location: {latitude: 36.15, longitude: -94}}}
      expect: {units: [E8, BFU8]}
    - recommend: {need: {callType: Investigate Fire Outside}}
      expect: {units: [E8, BFU8]}
    - requestResources: {need: {callType: Investigate Fire Outside, location: {latitude: 36.02, longitude: -94}}}
      expect:
        units: [E2, E8, BFU8]
        assignments: {E2: {slots: [Fire company]}, E8: {slots: [Companion company]}}

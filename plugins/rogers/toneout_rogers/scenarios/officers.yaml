# The units and positions are made up. Calls are at latitude 36.30, so a lower latitude is closer.

- name: The closest unit goes, by its last position or else by its station
  section: Policy, assignment by proximity
  roster:
    - {agency: Rogers, callSign: E2, kinds: [engine], staffing: 3, station: 2}
    - {agency: Rogers, callSign: E3, kinds: [engine], staffing: 3, station: 3}
    - {agency: Rogers, callSign: E4, kinds: [engine], staffing: 3, station: 4}
  steps:
    - updateAgency:
        agency: Rogers
        input:
          stations:
            - {name: 3, latitude: 36.34, longitude: -94.1}
            - {name: 4, latitude: 36.32, longitude: -94.1}
    - recommend: {need: &car {callType: Car Fire, location: &here {latitude: 36.3, longitude: -94.1}}}
      expect: {units: [E4], passed_over: {E2: "ranked 3 of 3: closest first; distance unknown"}}
    - upsertResources: {resources: [{agency: Rogers, callSign: E3, latitude: 36.31, longitude: -94.1}]}
    - recommend: {need: *car}
      expect: {units: [E3], no_notes: [NO_POSITION]}
    - recommend: {need: {callType: Car Fire, location: {address: 9 Elm Ct}}}
      expect: {units: [E2], notes: [NO_POSITION]}

- name: A closer company assigns itself, and the farthest returns to service
  section: Policy, assignment by proximity
  roster: &city
    - {agency: Rogers, callSign: E2, kinds: [engine], staffing: 3, latitude: 36.32, longitude: -94.1}
    - {agency: Rogers, callSign: E3, kinds: [engine], staffing: 3, latitude: 36.33, longitude: -94.1}
    - {agency: Rogers, callSign: E4, kinds: [engine], staffing: 3, latitude: 36.34, longitude: -94.1}
    - {agency: Rogers, callSign: E7, kinds: [engine], staffing: 3, latitude: 36.37, longitude: -94.1}
    - {agency: Rogers, callSign: M1, kinds: [ambulance], staffing: 2, latitude: 36.32, longitude: -94.1}
  steps:
    - requestResources: {need: &grass {callType: Grass Fire, location: *here}}
      expect: {units: [E2, E3]}
    - &moves_closer
      upsertResources: {resources: [{agency: Rogers, callSign: E7, latitude: 36.31, longitude: -94.1}]}
    - as: {agency: Rogers}
      selfAssign: {resource: E7}
      expect:
        status: FILLED
        units: {E2: PAGED, E7: ACKNOWLEDGED}
        resources: {E3: AVAILABLE}
        pages: [["E3, stand down", E3 returns to service]]
        events: ["Rogers: E7 assigned itself as closer"]

- name: A company that is no closer, or of another kind, may not assign itself
  section: Policy, assignment by proximity
  roster: *city
  steps:
    - requestResources: {need: *car}
    - selfAssign: {resource: E7}
      expect: {error: PLAN_FORBIDS, says: [[no closer than E2, SOP 207]], units: [E2]}
    - selfAssign: {resource: M1}
      expect: {error: PLAN_FORBIDS, units: [E2]}
    - setAssignmentStatus: {assignment: E2, status: ON_SCENE}
    - *moves_closer
    - selfAssign: {resource: E7}
      expect: {error: PLAN_FORBIDS, says: [No unit on its way], units: [E2]}

- name: A company that assigns itself to a call that is short sends nobody home
  section: Policy, assignment by proximity
  roster: *city
  steps:
    - setAvailability: {resources: [E3, E4, E7], availability: UNAVAILABLE}
    - requestResources: {need: *grass}
      expect: {units: [E2], short: {Fire company: 1}}
    - setAvailability: {resources: [E7], availability: AVAILABLE}
    - selfAssign: {resource: E7}
      expect: {status: FILLED, units: [E2, E7]}

- name: The company that was sent home goes after all if the closer one drops out
  section: Policy, assignment by proximity
  roster: *city
  steps:
    - requestResources: {need: *car}
    - *moves_closer
    - {selfAssign: {resource: E7}, expect: {units: [E7]}}
    - {after: 1m, setAssignmentStatus: {assignment: E7, status: DECLINED}, expect: {units: [E2]}}

- name: An officer diverts a company to a higher-priority call, and the call it leaves gets the next
  section: Policy, simultaneous incidents
  roster: *city
  steps:
    - call: lift
      requestResources: {need: &lift {callType: Assist with Lifting, location: *here}}
    - setAssignmentStatus: {assignment: E2, status: EN_ROUTE}
    - after: 2m
      requestResources: {need: {callType: Medical Emergency Priority 1, location: *here}}
      expect: {units: [E3, M1]}
    - as: {agency: Rogers}
      divertResource: {resource: E2, reason: Cardiac arrest one block away.}
      expect: {units: [E2, E3, M1], events: [[E2 was diverted, Cardiac arrest one block away]]}
    - expect: {of: lift, status: FILLED, units: [E4]}

- name: A company is not diverted from an emergency to a non-emergency
  section: Policy, simultaneous incidents
  roster: *city
  steps:
    - {call: car, requestResources: {need: *car}}
    - requestResources: {need: *lift}
    - divertResource: {resource: E2, reason: It is on the way.}
      expect: {error: PLAN_FORBIDS, says: [[not of higher priority, SOP 207]], of: car, units: [E2]}
    - escalateAlarm: {request: car}
    - divertResource: {resource: E2, reason: It is the same fire.}
      expect: {error: CONFLICT, says: [on no other call], of: car, units: [E2]}

- name: An officer departs from the card only with a reason, which is logged
  section: Policy, temporary deviation
  roster: *city
  steps:
    - requestResources:
        need: &two {callType: Car Fire, location: *here, slots: [{kinds: [engine], count: 2}]}
      expect: {error: PLAN_FORBIDS, says: [[Give a reason, SOP 207]], resources: {E2: AVAILABLE}}
    - requestResources: {need: *two, overrideReason: Fuel tanker involved.}
      expect: {units: [E2, E3], events: ["Departs from the run card: Fuel tanker involved."]}
    - assignResource: {resource: M1, reason: Driver is burned.}
      expect: {units: [E2, E3, M1], events: [[M1 was assigned, Driver is burned]]}

- name: The Fire Chief is told of every response outside the city
  section: Policy, mutual aid
  roster: *city
  steps:
    - call: aid
      requestResources: {need: {callType: Car Fire, location: *here, reach: IN_COUNTY}}
      expect: {units: [E2], pages: [[to fire_chief, "outside the city: E2"]]}
    - setAssignmentStatus: {assignment: E2, status: DECLINED}
      expect: {pages: [[to fire_chief, "outside the city: E3"]]}
    - requestResources: {incident: aid, need: {assignmentClass: I}}
      expect: {pages: [[to fire_chief, "outside the city: M1"]]}
    - requestResources: {need: *car}
      expect: {no_pages: [to fire_chief]}
    - requestResources: {need: {callType: Aircraft Emergency (at XNA), location: *here}}
      expect: {pages: [[to fire_chief, outside the city]]}

- name: A call with an address in another town may be outside the city
  section: Policy, mutual aid
  roster: *city
  steps:
    - requestResources: {need: {callType: Car Fire, location: {address: 100 Bentonville Rd}}}
      expect: {no_notes: [MAY_BE_OUTSIDE_CITY], no_pages: [to fire_chief]}
    - requestResources: {need: {callType: Car Fire, location: {address: 100 Main St Bentonville}}}
      expect:
        notes: [MAY_BE_OUTSIDE_CITY]
        pages: [[to fire_chief, in Bentonville, may be outside the city]]

- name: The department can keep engines in the city while it gives aid
  section: Policy, mutual aid
  roster: *city
  steps:
    - updateAgency: {agency: Rogers, input: {keepHome: [{kind: engine, units: 3}]}}
    - recommend: {need: *grass}
      expect: {units: [E2, E3]}
    - requestResources: {need: {callType: Grass Fire, location: *here, reach: IN_COUNTY}}
      expect: {units: [E2], short: {Fire company: 1}, passed_over: {E3: keeps 3 engine at home}}

# The units and positions are made up. Calls are at latitude 36.30, so a lower latitude is closer.

- name: A house fire gets the closest three engines, a ladder, a medic, a rescue and a chief
  section: Table of call types
  roster: &city
    - {agency: Rogers, callSign: E2, kinds: [engine], staffing: 3, latitude: 36.31, longitude: -94.1}
    - {agency: Rogers, callSign: L1, kinds: [ladder], staffing: 3, latitude: 36.32, longitude: -94.1}
    - {agency: Rogers, callSign: E3, kinds: [engine], staffing: 3, latitude: 36.33, longitude: -94.1}
    - {agency: Rogers, callSign: E4, kinds: [engine], staffing: 3, latitude: 36.34, longitude: -94.1}
    - {agency: Rogers, callSign: L5, kinds: [ladder], staffing: 3, latitude: 36.35, longitude: -94.1}
    - {agency: Rogers, callSign: E6, kinds: [engine], staffing: 3, latitude: 36.36, longitude: -94.1}
    - {agency: Rogers, callSign: M1, kinds: [ambulance], staffing: 2, latitude: 36.32, longitude: -94.1}
    - {agency: Rogers, callSign: M2, kinds: [ambulance], staffing: 2, latitude: 36.35, longitude: -94.1}
    - {agency: Rogers, callSign: R2, kinds: [rescue], staffing: 2, latitude: 36.31, longitude: -94.1}
    - {agency: Rogers, callSign: BC1, kinds: [command], staffing: 1, latitude: 36.32, longitude: -94.1}
    - {agency: Rogers, callSign: Boat, kinds: [boat], staffing: 2, latitude: 36.32, longitude: -94.1}
  steps:
    - requestResources:
        need: {callType: house  FIRE, location: &here {address: 9 Elm Ct, latitude: 36.3, longitude: -94.1}}
      expect:
        status: FILLED
        units: {E2: PAGED, E3: PAGED, E4: PAGED, L1: PAGED, M1: PAGED, R2: PAGED, BC1: PAGED}
        passed_over: {E6: was not needed}
        notes: [class A]
        pages:
          - ["E2, respond: House Fire at 9 Elm Ct. Emergency response.", Also assigned, BC1]
        no_pages: [to fire_chief]

- name: A lift assist is paged as a non-emergency response
  section: Table of call types, response type
  roster: *city
  steps:
    - requestResources: {need: {callType: Assist with Lifting, location: *here}}
      expect: {units: [E2], pages: [Non-emergency response]}

- name: A fire company is an engine or a ladder, whichever is closer
  section: Apparatus Assignment Classifications
  roster: *city
  steps:
    - requestResources: {need: {callType: Car Fire, location: *here}}
      expect: {units: [E2]}
    - requestResources: {need: {callType: Car Fire, location: *here}}
      expect: {units: [L1]}

- name: No other ladder stands in for L5, and a missing optional medic is no shortfall
  section: Apparatus Assignment Classifications
  roster: *city
  steps:
    - recommend: {need: {assignmentClass: "Y", location: *here}}
      expect: {units: [L5, R2, E2, BC1, M1]}
    - setAvailability: {resources: [L5, M1, M2], availability: OUT_OF_SERVICE}
    - requestResources: {need: {assignmentClass: "Y", location: *here}}
      expect:
        status: PARTLY_FILLED
        units: [R2, E2, BC1]
        short: {L5: 1}
        notes: [OPTIONAL_UNFILLED]

- name: Lowell goes on its automatic aid class, and never in place of a Rogers company
  section: Apparatus Assignment Classifications
  roster: *city
  steps:
    - upsertResources:
        resources:
          - {agency: Lowell, callSign: LFD, kinds: [engine], staffing: 3, latitude: 36.3, longitude: -94.1}
    - recommend: {need: {assignmentClass: A, location: *here}}
      expect: {units: [E2, E3, E4, L1, M1, R2, BC1], passed_over: {LFD: automatic aid}}
    - requestResources: {need: {assignmentClass: A (Lowell Auto Aid), location: *here}}
      expect: {units: [E2, E3, E4, L1, M1, R2, BC1, LFD]}

- name: The company sent may carry the gas monitor itself, or another unit brings it
  section: Table of call types
  roster: *city
  steps:
    - recommend: {need: &monoxide {callType: Carbon Monoxide No Symptoms, location: *here}}
      expect: {units: [E2], short: {Gas monitor: 1}}
    - upsertResources: {resources: [{agency: Rogers, callSign: R2, equipment: [Gas Monitor]}]}
    - recommend: {need: *monoxide}
      expect: {units: [E2, R2], short: {}}
    - upsertResources: {resources: [{agency: Rogers, callSign: E2, equipment: [gas_monitor]}]}
    - requestResources: {need: *monoxide}
      expect: {units: [E2], pages: [Bring the gas monitor]}

- name: A water rescue takes the boat
  section: Table of call types
  roster: *city
  steps:
    - requestResources: {need: {callType: Water Rescue, location: *here}}
      expect: {units: [E2, E3, L1, L5, R2, M1, BC1, Boat]}

- name: A major emergency takes every available unit
  section: Table of call types
  roster: *city
  steps:
    - requestResources: {need: {callType: Medical Emergency Priority 2, location: *here}}
    - setAvailability: {resources: [E6], availability: OUT_OF_SERVICE}
    - upsertResources: {resources: [{agency: Rogers, callSign: E4, staffing: 2}]}
    - requestResources: {need: {callType: Major Emergency, location: *here}}
      expect: {status: FILLED, units: [E2, E3, L1, L5, M2, R2, BC1, Boat]}

- name: A move up needs the dispatcher to say which units
  section: Table of call types
  roster: *city
  steps:
    - requestResources: {need: {callType: Move Up, location: *here}}
      expect: {error: PLAN_SILENT, says: [Send slots, SOP 207]}
    - requestResources:
        need: {callType: Move Up, location: *here, slots: [{kinds: [engine], count: 1}]}
      expect: {units: [E2], pages: [Non-emergency response]}

- name: A call that went short waits for the dispatcher, even when a unit frees up
  section: Policy, simultaneous incidents
  roster: *city
  steps:
    - setAvailability: {resources: [M2], availability: OUT_OF_SERVICE}
    - requestResources: {need: {callType: Medical Emergency Priority 2, location: *here}}
    - requestResources: {need: {callType: Medical Emergency Priority 1, location: *here}}
      expect: {units: [E2], short: {Medic: 1}, pages: [[to dispatcher, short of 1 x Medic]]}
    - after: 5m
      setAssignmentStatus: {assignment: M1, status: RELEASED}
      expect: {units: [E2], short: {Medic: 1}}
    - refillRequest: {}
      expect: {status: FILLED, units: [E2, M1]}

- name: A car fire upgraded to class A counts the company already there
  section: Table of call types, greater alarm
  roster: *city
  steps:
    - requestResources: {need: {callType: Car Fire, location: *here}}
    - after: 5m
      setAssignmentStatus: {assignment: E2, status: ON_SCENE}
    - escalateAlarm: {}
      expect: {units: [E3, E4, L1, M1, R2, BC1], notes: [Tops the incident up to class A]}
    - escalateAlarm: {}
      expect: {error: PLAN_SILENT, says: [already has a full class A, SOP 207]}
    - escalateAlarm: {slots: [{kinds: [ladder], count: 1}]}
      expect: {units: [L5], no_notes: [OVERRIDE], pages: [alarm 3]}

- name: A company that has been released does not count toward a greater alarm
  section: Table of call types, greater alarm
  roster: *city
  steps:
    - requestResources: {need: {callType: Motor Vehicle Accident, location: *here}}
      expect: {units: [E2, M1]}
    - setAssignmentStatus: {assignment: M1, status: RELEASED, reason: Transporting a patient.}
    - setAvailability: {resources: [M1], availability: UNAVAILABLE}
    - escalateAlarm: {}
      expect: {units: [L1, M2, BC1, R2]}

- name: A greater alarm that names a bare class sends that class once more
  section: Table of call types, greater alarm
  roster: *city
  steps:
    - requestResources: {need: {callType: Medical Emergency Priority 1, location: *here}}
      expect: {units: [E2, M1]}
    - escalateAlarm: {}
      expect: {units: [L1, M2], notes: [Sends one more class G]}

- name: The second alarm at a house fire needs the commander to say which units
  section: Table of call types, greater alarm
  roster: *city
  steps:
    - requestResources: {need: {callType: House Fire, location: *here}}
    - escalateAlarm: {}
      expect: {error: PLAN_SILENT, says: [Send slots, SOP 207], resources: {E6: AVAILABLE}}
    - escalateAlarm: {slots: [{kinds: [engine], count: 2}, {kinds: [ladder], count: 1}]}
      expect: {units: [E6, L5], short: {Engine: 1}, pages: [[alarm 2, 9 Elm Ct]]}

- name: A school is a target hazard on weekdays from seven until five
  section: Specialized Response Plans
  start: 2026-06-05 06:59
  roster: *city
  steps:
    - recommend:
        need: &school
          callType: Business Alarm
          location: {address: 1801 S 13th St, latitude: 36.3, longitude: -94.1}
      expect: {units: [E2], notes: [OUTSIDE_HOURS]}
    - {at: "2026-06-05 07:00", recommend: {need: *school}, expect: {units: [E2, L1, BC1]}}
    - {at: "2026-06-05 16:59", recommend: {need: *school}, expect: {units: [E2, L1, BC1]}}
    - {at: "2026-06-05 17:00", recommend: {need: *school}, expect: {units: [E2]}}
    - {at: "2026-06-06 10:00", recommend: {need: *school}, expect: {units: [E2]}}

- name: A residential fire alarm at a nursing home is class E at any hour
  section: Specialized Response Plans
  start: 2026-06-07 03:00
  roster: *city
  steps:
    - requestResources:
        need:
          callType: Residential Fire Alarm
          location: &home {address: 2001 S Hampton Pl, latitude: 36.3, longitude: -94.1}
      expect: {units: [E2, L1, BC1], notes: [Jamestown Health and Rehabilitation]}

- name: A commercial building fire at a listed high-rise gets a second ladder
  section: Specialized Response Plans
  roster: *city
  steps:
    - recommend:
        need:
          callType: &commercial Building Fire (Commercial, Multi-Family or Industrial)
          location: *home
      expect: {units: [E2, E3, E4, L1, M1, R2, BC1]}
    - requestResources:
        need:
          callType: *commercial
          location: {address: 5100 W JB Hunt Dr, latitude: 36.3, longitude: -94.1}
      expect: {units: [E2, E3, E4, L1, L5, M1, R2, BC1]}

- name: An address matches however it is typed, and is kept as typed
  section: Specialized Response Plans
  roster: *city
  steps:
    - requestResources:
        need:
          callType: Business Alarm
          location:
            address: &typed 1801 South Thirteenth Street, Suite 4, Rogers, AR 72758
            latitude: 36.3
            longitude: -94.1
      expect:
        units: [E2, L1, BC1]
        notes: [Bonnie Grimes Elementary]
        query: "{ incidents { nodes { address } } }"
        data: {incidents: {nodes: [{address: *typed}]}}

- name: An address with a part left out matches where only one building fits
  section: Specialized Response Plans
  roster: *city
  steps:
    - recommend: {need: {callType: Business Alarm, location: {address: 4610 West Walnut}}}
      expect: {notes: [Hyatt Place Hotel, Check the street type, class E]}
    - recommend: {need: {callType: Business Alarm, location: {address: 2710 Rife Medical Ln}}}
      expect: {notes: [Mercy Medical Center, Check the direction, class E]}

- name: A near miss is suggested and never taken
  section: Specialized Response Plans
  roster: *city
  steps:
    - recommend: {need: {callType: Business Alarm, location: {address: 1801 N 13th St}}}
      expect: &suggested {notes: [Did you mean Bonnie Grimes Elementary, class H], no_notes: [TARGET_HAZARD]}
    - recommend: {need: {callType: Business Alarm, location: {address: 1803 S 13th St}}}
      expect: *suggested
    - recommend: {need: {callType: Business Alarm, location: {address: "1801 S 13th St, Springdale"}}}
      expect: *suggested
    - recommend: {need: {callType: Business Alarm}}
      expect: {notes: [NO_ADDRESS, class H]}

- name: A mode is switched only with the approval of the Fire Chief
  section: Dispatch Modes of Operation
  roster: *city
  steps:
    - as: dispatcher
      setDispatchMode: {mode: storm, active: true}
      expect:
        error: FORBIDDEN
        says: [[the Fire Chief, Dispatch Modes of Operation]]
        query: '{ jurisdiction(key: "rogers") { dispatchModes { active } } }'
        data: {jurisdiction: {dispatchModes: [{active: false}, {active: false}]}}
    - as: battalion_chief
      setDispatchMode: {mode: storm, active: true}
      expect: {error: FORBIDDEN}
    - as: dispatcher
      setDispatchMode: {mode: storm, active: true, approvedBy: Sample Fire Chief}
      expect: {events: ["Storm Mode is on, approved by Sample Fire Chief, recorded by dispatcher"]}
    - as: fire_chief
      setDispatchMode: {mode: storm, active: false}
      expect: {events: [Storm Mode is off]}

- name: Storm Mode cuts two responses to one company, and leaves residential alarms alone
  section: Dispatch Modes of Operation
  roster: *city
  steps:
    - requestResources: {need: {callType: Business Alarm, location: *home}}
    - {as: fire_chief, setDispatchMode: {mode: storm, active: true}, expect: {units: [E2, L1, BC1]}}
    - closeRequest: {}
    - recommend: {need: {callType: Business Alarm, location: *home}}
      expect: {units: [E2], notes: [MODE_APPLIED]}
    - recommend: {need: {callType: Water Rescue / Limited Threat, location: *here}}
      expect: {units: [E2]}
    - recommend: {need: {callType: Residential Fire Alarm, location: *home}}
      expect: {units: [E2, L1, BC1], no_notes: [MODE_APPLIED]}

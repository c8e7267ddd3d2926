# The units are made up. Calls are at latitude 39.90, so a lower number is closer.

- name: A Water Supply Task Force is three tankers and an engine, in the order of the box card
  section: I.A and III.A
  roster: &county
    - {agency: Company 1, callSign: Engine 1, kinds: [engine], latitude: 39.91, longitude: -77.6}
    - {agency: Company 2, callSign: Engine 2, kinds: [engine], latitude: 39.92, longitude: -77.6}
    - {agency: Company 1, callSign: Tanker 1, kinds: [tender], latitude: 39.91, longitude: -77.6}
    - {agency: Company 2, callSign: Tanker 2, kinds: [tender], latitude: 39.92, longitude: -77.6}
    - {agency: Company 3, callSign: Tanker 3, kinds: [tender], latitude: 39.93, longitude: -77.6}
    - {agency: Company 4, callSign: Tanker 4, kinds: [tender], latitude: 39.94, longitude: -77.6}
    - {agency: Company 1, callSign: Brush 1, kinds: [brush], latitude: 39.91, longitude: -77.6}
    - {agency: Company 2, callSign: Brush 2, kinds: [brush], latitude: 39.92, longitude: -77.6}
    - {agency: Company 3, callSign: Brush 3, kinds: [brush], latitude: 39.93, longitude: -77.6}
    - {agency: Company 4, callSign: Brush 4, kinds: [brush], latitude: 39.94, longitude: -77.6}
    - {agency: Company 5, callSign: Brush 5, kinds: [brush], latitude: 39.95, longitude: -77.6}
  steps:
    - setBoxCard: {box: 7-1, resources: [Engine 2, Tanker 4, Tanker 3, Tanker 2, Tanker 1, Engine 1]}
    - requestResources:
        need: &water
          template: water_supply_task_force
          location: {box: 7-1, address: 123 First Road, latitude: 39.9, longitude: -77.6}
      expect:
        status: FILLED
        units: {Engine 2: PAGED, Tanker 4: PAGED, Tanker 3: PAGED, Tanker 2: PAGED}
        passed_over: {Tanker 1: number 5 on the card for box 7-1}
        no_notes: [BOX_CARD]

- name: Units that are not on the box card follow it by distance, with a note
  section: III.A
  roster: *county
  steps:
    - recommend: {need: *water}
      expect: {units: [Engine 1, Tanker 1, Tanker 2, Tanker 3], notes: [Box 7-1 has no card]}
    - setBoxCard: {box: 7-1, resources: [Engine 2, Tanker 4, Tanker 3, Tanker 2]}
    - setAvailability: {resources: [Tanker 2], availability: OUT_OF_SERVICE}
    - requestResources: {need: *water}
      expect:
        units: [Engine 2, Tanker 4, Tanker 3, Tanker 1]
        notes: ["Not on the card for box 7-1: Tanker 1."]

- name: A new box card replaces the old one, and an empty one removes it
  section: I
  roster: *county
  steps:
    - {as: dispatcher, setBoxCard: {box: 7-1, resources: [Engine 1, Tanker 1]}}
    - setBoxCard: {box: 7-1, resources: [Engine 2, Engine 2]}
      expect: {error: INVALID, says: [Engine 2 is on the card twice]}
    - setBoxCard: {box: 7-1, resources: [Tanker 4, Engine 2]}
      expect:
        query: &cards '{ jurisdiction(key: "franklin") { boxCards { box resources { callSign } } } }'
        data:
          jurisdiction:
            boxCards: [{box: 7-1, resources: [{callSign: Tanker 4}, {callSign: Engine 2}]}]
    - setBoxCard: {box: 7-1, resources: []}
      expect: {query: *cards, data: {jurisdiction: {boxCards: []}}}

- name: A unit that declines is replaced by the next on the card
  section: III.A
  roster: *county
  steps:
    - setBoxCard: {box: 7-1, resources: [Engine 2, Tanker 4, Tanker 3, Tanker 2, Tanker 1]}
    - requestResources: {need: *water}
    - after: 3m
      as: {agency: Company 4}
      setAssignmentStatus: {assignment: Tanker 4, status: DECLINED, reason: No driver.}
      expect: {status: FILLED, units: [Engine 2, Tanker 3, Tanker 2, Tanker 1]}

- name: A Brush Task Force is three brush trucks, an engine and a tanker
  section: I.B
  roster: *county
  steps:
    - requestResources:
        need: {template: brush_task_force, location: &here {latitude: 39.9, longitude: -77.6}}
      expect: {units: [Brush 1, Brush 2, Brush 3, Engine 1, Tanker 1]}

- name: A strike team is five units of the kind asked for
  section: I.D
  roster: *county
  steps:
    - requestResources: {need: {template: strike_team, location: *here}}
      expect: {error: PLAN_SILENT, says: [[Say in kind, I.D]]}
    - requestResources: {need: {template: strike_team, kind: brush truck, location: *here}}
      expect: {team: Brush Strike Team 1, units: [Brush 1, Brush 2, Brush 3, Brush 4, Brush 5]}

- name: A request cannot change what a task force holds
  section: I
  roster: *county
  steps:
    - requestResources: {need: {template: brush_task_force, slots: [{kinds: [engine], count: 2}]}}
      expect: {error: PLAN_FORBIDS, says: [[Op-5, I.B]], resources: {Engine 1: AVAILABLE}}
    - requestResources: {need: *water}
    - substituteResource: {assignment: Tanker 3, resource: Brush 1}
      expect: {error: PLAN_FORBIDS, says: [I.A], units: [Engine 1, Tanker 1, Tanker 2, Tanker 3]}

- name: An engine-tanker fills a tanker's place or the engine's, never both
  section: I.A
  roster:
    - {agency: Company 1, callSign: Engine-Tanker 1, kinds: [engine-tanker], latitude: 39.91, longitude: -77.6}
    - {agency: Company 2, callSign: Tanker 2, kinds: [tanker], latitude: 39.92, longitude: -77.6}
    - {agency: Company 3, callSign: Tanker 3, kinds: [tanker], latitude: 39.93, longitude: -77.6}
    - {agency: Company 4, callSign: Tanker 4, kinds: [tanker], latitude: 39.94, longitude: -77.6}
    - {agency: Company 5, callSign: Engine 5, kinds: [engine], latitude: 39.95, longitude: -77.6}
  steps:
    - setAvailability: {resources: [Engine 5], availability: OUT_OF_SERVICE}
    - recommend: {need: *water}
      expect:
        units: [Engine-Tanker 1, Tanker 2, Tanker 3, Tanker 4]
        assignments: {Engine-Tanker 1: {slots: [Engine]}}
    - setAvailability: {resources: [Engine 5], availability: AVAILABLE}
    - setAvailability: {resources: [Tanker 4], availability: OUT_OF_SERVICE}
    - recommend: {need: *water}
      expect:
        units: [Engine-Tanker 1, Tanker 2, Tanker 3, Engine 5]
        assignments: {Engine-Tanker 1: {slots: [Tanker]}}
    - setAvailability: {resources: [Engine 5], availability: OUT_OF_SERVICE}
    - requestResources: {need: *water}
      expect: {status: PARTLY_FILLED, units: [Engine-Tanker 1, Tanker 2, Tanker 3]}

- name: A team that is short goes at once, and fills when a unit frees up
  section: III.A
  roster: *county
  steps:
    - setAvailability: {resources: [Tanker 3, Tanker 4], availability: UNAVAILABLE}
    - requestResources: {need: *water}
      expect: {status: PARTLY_FILLED, units: [Engine 1, Tanker 1, Tanker 2], short: {Tanker: 1}}
    - after: 8m
      setAvailability: {resources: [Tanker 4], availability: AVAILABLE}
      expect: {status: FILLED, pages: ["Tanker 4, respond"]}

- name: An ALS ambulance counts as a transport unit and as the ALS provider
  section: Terminology B and I.C
  roster: &ems
    - {agency: Company 1, callSign: Medic 1, kinds: [ALS provider], latitude: 39.91, longitude: -77.6}
    - {agency: Company 2, callSign: Ambulance 2, kinds: [BLS ambulance], latitude: 39.92, longitude: -77.6}
    - {agency: Company 3, callSign: MICU 3, kinds: [ALS ambulance], latitude: 39.93, longitude: -77.6}
    - {agency: Company 4, callSign: Ambulance 4, kinds: [BLS ambulance], latitude: 39.94, longitude: -77.6}
    - {agency: Company 5, callSign: Ambulance 5, kinds: [BLS ambulance], latitude: 39.95, longitude: -77.6}
    - {agency: Company 1, callSign: Tanker 1, kinds: [tanker], latitude: 39.91, longitude: -77.6}
    - {agency: Company 2, callSign: Squad 2, kinds: [rescue squad], latitude: 39.92, longitude: -77.6}
    - {agency: Company 3, callSign: Truck 3, kinds: [truck], latitude: 39.93, longitude: -77.6}
    - {agency: Company 4, callSign: Engine 4, kinds: [engine], latitude: 39.94, longitude: -77.6}
  steps:
    - requestResources: {need: &medical {template: ems_task_force, location: *here}}
      expect:
        units: [Ambulance 2, MICU 3, Ambulance 4, Squad 2]
        assignments: {MICU 3: {slots: [Transport unit, ALS provider]}}

- name: With no ALS ambulance on the team, a separate provider goes
  section: I.C
  roster: *ems
  steps:
    - requestResources: {need: *medical}
    - setAssignmentStatus: {assignment: MICU 3, status: DECLINED}
      expect: {status: FILLED, units: [Ambulance 2, Ambulance 4, Ambulance 5, Medic 1, Squad 2]}

- name: A manpower unit is an engine, a truck or a rescue squad
  section: Terminology E
  roster: *ems
  steps:
    - requestResources: {need: *medical}
      expect: {assignments: {Squad 2: {slots: [Manpower unit]}}}
    - setAssignmentStatus: {assignment: Squad 2, status: DECLINED}
      expect: {assignments: {Truck 3: {slots: [Manpower unit]}}}
    - setAssignmentStatus: {assignment: Truck 3, status: DECLINED}
      expect: {assignments: {Engine 4: {slots: [Manpower unit]}}}
    - setAssignmentStatus: {assignment: Engine 4, status: DECLINED}
      expect: {short: {Manpower unit: 1}, resources: {Tanker 1: AVAILABLE}}

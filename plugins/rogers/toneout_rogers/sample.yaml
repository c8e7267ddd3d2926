# A made-up roster. The call signs and stations of the SOP's staffing matrix are real, and are
# crewed to its column for 38 on duty. The other units, the positions and every person are invented.
roster:
  - {agency: Rogers Fire Department, callSign: L1, kinds: [ladder], station: 1, equipment: [gas_monitor],
     crew: [{name: Sample Captain 1}, {name: Sample Driver 1}, {name: Sample Firefighter 1}]}
  - {agency: Rogers Fire Department, callSign: M1, kinds: [ambulance, als], station: 1,
     crew: [{name: Sample Paramedic 1}, {name: Sample EMT 1}]}
  - {agency: Rogers Fire Department, callSign: BC1, kinds: [command], station: 1,
     crew: [{name: Sample Battalion Chief 1}, {name: Sample Aide 1}]}
  - {agency: Rogers Fire Department, callSign: E2, kinds: [engine], station: 2, nimsType: 1, tankGallons: 750,
     crew: [{name: Sample Captain 2}, {name: Sample Driver 2}, {name: Sample Firefighter 2}, {name: Sample Firefighter 3}]}
  - {agency: Rogers Fire Department, callSign: R2, kinds: [rescue], station: 2, equipment: [gas_monitor],
     crew: [{name: Sample Captain 3}, {name: Sample Driver 3}, {name: Sample Firefighter 4}]}
  - {agency: Rogers Fire Department, callSign: M2, kinds: [ambulance, als], station: 2,
     crew: [{name: Sample Paramedic 2}, {name: Sample EMT 2}]}
  - {agency: Rogers Fire Department, callSign: E3, kinds: [engine], station: 3, nimsType: 1, tankGallons: 750,
     crew: [{name: Sample Captain 4}, {name: Sample Driver 4}, {name: Sample Firefighter 5}]}
  - {agency: Rogers Fire Department, callSign: BFU3, kinds: [brush], station: 3, nimsType: 6, companion: E3}
  - {agency: Rogers Fire Department, callSign: ARFF3, kinds: [arff], station: 3,
     crew: [{name: Sample Driver 5}]}
  - {agency: Rogers Fire Department, callSign: E4, kinds: [engine], station: 4, nimsType: 1, tankGallons: 750,
     crew: [{name: Sample Captain 5}, {name: Sample Driver 6}, {name: Sample Firefighter 6}]}
  - {agency: Rogers Fire Department, callSign: M4, kinds: [ambulance, als], station: 4,
     crew: [{name: Sample Paramedic 3}, {name: Sample EMT 3}]}
  - {agency: Rogers Fire Department, callSign: L5, kinds: [ladder], station: 5, equipment: [gas_monitor],
     crew: [{name: Sample Captain 6}, {name: Sample Driver 7}, {name: Sample Firefighter 7}]}
  - {agency: Rogers Fire Department, callSign: M5, kinds: [ambulance, als], station: 5,
     crew: [{name: Sample Paramedic 4}, {name: Sample EMT 4}]}
  - {agency: Rogers Fire Department, callSign: R5, kinds: [rescue], station: 5,
     crew: [{name: Sample Captain 7}, {name: Sample Driver 8}]}
  - {agency: Rogers Fire Department, callSign: BC5, kinds: [command], station: 5,
     crew: [{name: Sample Battalion Chief 2}]}
  - {agency: Rogers Fire Department, callSign: E6, kinds: [engine], station: 6, nimsType: 1, tankGallons: 750, equipment: [gas_monitor],
     crew: [{name: Sample Captain 8}, {name: Sample Driver 9}, {name: Sample Firefighter 8}]}
  - {agency: Rogers Fire Department, callSign: BFU6, kinds: [brush], station: 6, nimsType: 6, companion: E6}
  - {agency: Rogers Fire Department, callSign: E7, kinds: [engine], station: 7, nimsType: 1, tankGallons: 750,
     crew: [{name: Sample Captain 9}, {name: Sample Driver 10}, {name: Sample Firefighter 9}]}
  - {agency: Rogers Fire Department, callSign: M7, kinds: [ambulance, als], station: 7, staffing: 0}
  - {agency: Rogers Fire Department, callSign: E8, kinds: [engine], station: 8, nimsType: 1, tankGallons: 750,
     crew: [{name: Sample Captain 10}, {name: Sample Driver 11}, {name: Sample Firefighter 10}]}
  - {agency: Rogers Fire Department, callSign: BFU8, kinds: [brush], station: 8, nimsType: 6, companion: E8}
  - {agency: Rogers Fire Department, callSign: Boat 1, kinds: [boat], station: 1,
     crew: [{name: Sample Boat Operator 1}, {name: Sample Firefighter 11}]}
  - {agency: Rogers Fire Department, callSign: E9, kinds: [engine], station: 1, nimsType: 1, tankGallons: 750, staffing: 0}
  - {agency: Lowell Fire Department, callSign: LFD, kinds: [engine], station: Lowell, latitude: 36.2554, longitude: -94.1308, nimsType: 1,
     crew: [{name: Sample Captain 11}, {name: Sample Driver 12}, {name: Sample Firefighter 12}]}

map: [sample_map/town.osm, sample_map/boxes.geojson]

steps:
  - updateAgency:
      agency: Rogers Fire Department
      input:
        stations:
          - {name: 1, latitude: 36.334, longitude: -94.117}
          - {name: 2, latitude: 36.308, longitude: -94.139}
          - {name: 3, latitude: 36.372, longitude: -94.111}
          - {name: 4, latitude: 36.339, longitude: -94.16}
          - {name: 5, latitude: 36.299, longitude: -94.184}
          - {name: 6, latitude: 36.271, longitude: -94.171}
          - {name: 7, latitude: 36.297, longitude: -94.117}
          - {name: 8, latitude: 36.323, longitude: -94.201}
  - setOfficeHolder: {office: fire_chief, name: Sample Fire Chief}
  - setOfficeHolder: {office: battalion_chief, name: Sample Battalion Chief 1}
  - setAvailability: {resources: [E9, M7], availability: OUT_OF_SERVICE}
  - requestResources:
      need:
        callType: Motor Vehicle Accident
        location: {address: N 24th St and W Olive St, latitude: 36.341, longitude: -94.151}
    expect: {units: [E4, M4]}
  - setAssignmentStatus: {assignment: E4, status: ON_SCENE}
  - setAssignmentStatus: {assignment: M4, status: EN_ROUTE}
  - requestResources:
      need:
        callType: Dumpster Fire
        location: {address: 3100 S 1st St, latitude: 36.299, longitude: -94.118}
    expect: {units: [E7]}
  - setAssignmentStatus: {assignment: E7, status: EN_ROUTE}

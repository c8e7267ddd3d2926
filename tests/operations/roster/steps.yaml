# The units and people are made up.

- name: A team takes a volunteer of two companies once, and a driver who comes back on duty
  section: II.B
  roster:
    - {agency: Company 1, callSign: Engine 1, kinds: [engine], crew: [{name: Sample Driver}]}
    - {agency: Company 2, callSign: Tanker 2, kinds: [tender], crew: [{name: Sample Driver}]}
    - {agency: Company 3, callSign: Tanker 3, kinds: [tender], crew: [{name: Sample Cadet}]}
  steps:
    - linkPeople: {persons: [Sample Driver (Company 1), Sample Driver (Company 2)]}
    - renamePerson: {person: Sample Cadet, name: Sample Senior}
    - renameAgency: {agency: Company 3, name: Company 30}
    - renameResource: {input: {resource: Tanker 3, callSign: Tanker 30}}
    - setOffDuty: {persons: [Sample Senior], until: +5m}
    - requestResources: {need: {template: water_supply_task_force}}
      expect: {units: [Engine 1]}
    - after: 5m
      expect: {units: [Engine 1, Tanker 30]}

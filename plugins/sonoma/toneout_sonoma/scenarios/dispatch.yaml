# Rosters are made up. Unless a scenario says otherwise, it starts on Wednesday 2026-06-03 at 10:00.

- name: The page holds the five agencies, the type, the leader, the XSN number, the place and the time
  section: Procedures, the dispatch
  roster: &county
    - {agency: Alder, callSign: E1, kinds: [engine], nimsType: 3, staffing: 3}
    - {agency: Birch, callSign: E2, kinds: [engine], nimsType: 3, staffing: 3}
    - {agency: Cedar, callSign: E3, kinds: [engine], nimsType: 3, staffing: 3}
    - {agency: Dogwood, callSign: E4, kinds: [engine], nimsType: 3, staffing: 3}
    - {agency: Elm, callSign: E5, kinds: [engine], nimsType: 3, staffing: 3}
    - {agency: Fir, callSign: E6, kinds: [engine], nimsType: 3, staffing: 3}
    - {agency: Gum, callSign: E7, kinds: [engine], nimsType: 3, staffing: 3}
    - {agency: Alder, callSign: STL1, kinds: [overhead], crew: [{name: Sample Chief 1, qualifications: [STEN]}]}
    - {agency: Birch, callSign: STL2, kinds: [overhead], crew: [{name: Sample Chief 2, qualifications: [STEN]}]}
  steps:
    - &status {setAvailability: {resources: all, availability: AVAILABLE}}
    - requestResources: &team {need: {template: strike_team_type_3}, rendezvous: Fairgrounds}
      expect:
        units: {E1: PAGED, E2: PAGED, E3: PAGED, E4: PAGED, E5: PAGED, STL1: PAGED}
        leader: STL1
        pages:
          - [to E5, "Alder, Birch, Cedar, Dogwood, Elm", Type 3 Engine Strike Team, Sample Chief 1,
             XSN-0001C, Fairgrounds by Wed 3 Jun 12:00, Acknowledge by Wed 3 Jun 10:05]
        no_pages: [to E6, to STL2]

- name: XSN numbers are given by the requester, or count up
  section: Procedures, the dispatch
  roster: *county
  steps:
    - requestResources: {need: {template: strike_team_type_1}}
      expect: {team: XSN-0001A, notes: [NO_RENDEZVOUS]}
    - requestResources: {need: {template: strike_team_type_3}, teamNumber: xsn 2375}
      expect: {team: XSN-2375C}
    - requestResources: {need: {template: strike_team_type_1}}
      expect: {team: XSN-2376A}
    - requestResources: {need: {template: strike_team_type_1}, teamNumber: 2380C}
      expect: {error: PLAN_FORBIDS, says: [2375A]}
    - requestResources: {need: {template: strike_team_type_3}, teamNumber: 2375C}
      expect: {error: CONFLICT, says: [active team]}

- name: Five minutes of silence pages the next agency, and a late answer is told so
  section: Procedures, the dispatch
  roster: *county
  steps:
    - *status
    - requestResources: &one_engine {need: {template: single_resource, slots: [{kinds: [engine], count: 1}]}}
    - after: 4m 59s
      expect: {units: {E1: PAGED}}
    - after: 1s
      expect:
        units: {E2: PAGED}
        assignments: {E1: {status: TIMED_OUT}, E2: {acknowledgeBy: 2026-06-03 10:10, rendezvousBy: 2026-06-03 12:05}}
    - setAssignmentStatus: {assignment: E1, status: ACKNOWLEDGED}
      expect: {error: CONFLICT, says: [Too late], units: {E2: PAGED}}
    - setAssignmentStatus: {assignment: E2, status: ACKNOWLEDGED}
    - after: 1h
      expect: {units: {E2: ACKNOWLEDGED}}

- name: Those who stay silent together are replaced together
  section: Procedures, the dispatch
  roster: *county
  steps:
    - *status
    - requestResources: *team
    - setAssignmentStatus: {assignment: E1, status: ACKNOWLEDGED}
    - setAssignmentStatus: {assignment: E2, status: ACKNOWLEDGED}
    - setAssignmentStatus: {assignment: E3, status: ACKNOWLEDGED}
    - after: 5m
      expect:
        units: [E1, E2, E3, E6, E7, STL2]
        leader: STL2
        pages: [[to E6, "Alder, Birch, Cedar, Fir, Gum", Sample Chief 2], [to E1, STL2 now leads]]

- name: A leader or trainee who refuses is replaced by the next one
  section: Procedures, the dispatch
  roster:
    - {agency: Alder, callSign: STL1, kinds: [overhead], crew: [{name: Sample Chief 1, qualifications: [STEN]}]}
    - {agency: Alder, callSign: STL2, kinds: [overhead], crew: [{name: Sample Chief 2, qualifications: [STEN]}]}
    - {agency: Birch, callSign: T1, kinds: [overhead], crew: [{name: Sample Trainee 1, qualifications: [STEN-T]}]}
    - {agency: Birch, callSign: T2, kinds: [overhead], crew: [{name: Sample Trainee 2, qualifications: [STEN-T]}]}
  steps:
    - *status
    - requestResources: *team
      expect: {units: [STL1, T1]}
    - setAssignmentStatus: {assignment: STL1, status: DECLINED}
      expect: {units: [STL2, T1], leader: STL2}
    - setAssignmentStatus: {assignment: T1, status: DECLINED}
      expect: {units: [STL2, T2]}
    - setAssignmentStatus: {assignment: T2, status: DECLINED}
      expect: {units: [STL2], short: {Type 3 engine: 5}}

- name: A skipped agency is not paged again, and the dispatcher hears when the list runs out
  section: Procedures, the dispatch
  roster: &two
    - {agency: Alder, callSign: E1, kinds: [engine], staffing: 3}
    - {agency: Alder, callSign: E11, kinds: [engine], staffing: 3}
    - {agency: Birch, callSign: E2, kinds: [engine], staffing: 3}
  steps:
    - *status
    - requestResources: *one_engine
    - setAssignmentStatus: {assignment: E1, status: DECLINED}
      expect: {units: [E2]}
    - after: 5m
      expect: {status: UNFILLED, units: [], short: {Engine: 1}, pages: [[to dispatcher, is short of]]}
    - after: 10m
      expect: {units: [], pages: [[to dispatcher, still waits]]}

- name: The dispatcher may give an open place to a unit that calls in late
  section: Procedures, the dispatch
  roster: *two
  steps:
    - *status
    - requestResources: *one_engine
    - after: 12m
      assignResource: {resource: E2, reason: It called in by phone.}
      expect: {status: FILLED, units: {E2: PAGED}, events: [It called in by phone]}

- name: A short team takes an agency that statuses afterwards
  section: Procedures, General Status Keeping
  roster: *county
  steps:
    - setAvailability: {resources: [E2, E3, E4, E5, STL1], availability: AVAILABLE}
    - requestResources: *team
      expect: {status: PARTLY_FILLED, short: {Type 3 engine: 1}}
    - after: 2m
      setAvailability: {resources: [E7], availability: AVAILABLE}
      expect: {status: FILLED, assignments: {E7: {acknowledgeBy: 2026-06-03 10:07}}}

- name: The rendezvous is due two hours after the page, unless the request gives a later time
  section: Definitions, Planned Need Availability
  roster: *county
  steps:
    - *status
    - requestResources: {<<: *one_engine, rendezvousBy: 2026-06-04 06:00}
      expect: {assignments: {E1: {rendezvousBy: 2026-06-04 06:00}}}
    - setAssignmentStatus: {assignment: E1, status: ACKNOWLEDGED}
    - requestResources: {<<: *one_engine, rendezvousBy: 2026-06-03 11:00}
      expect: {assignments: {E2: {rendezvousBy: 2026-06-03 12:00}}, notes: [RENDEZVOUS_LATER]}
    - setAssignmentStatus: {assignment: E2, status: EN_ROUTE}
    - after: 2h
      expect:
        assignments: {E2: {overdue: [RENDEZVOUS_BY]}}
        pages: [[to dispatcher, E2 has not reached the rendezvous]]
        no_pages: [E1 has not]
    - setAssignmentStatus: {assignment: E2, status: AT_RENDEZVOUS}
      expect: {assignments: {E2: {overdue: []}}}

- name: Companies are committed for 9 days and overhead for 14
  section: Definitions, Planned Need Availability
  roster: *county
  steps:
    - *status
    - requestResources: *team
      expect:
        assignments: {E1: {committedUntil: 2026-06-12 10:00}, STL1: {committedUntil: 2026-06-17 10:00}}

- name: Units are toned out as the request arrives, and held for later only with a reason
  section: Guideline 9
  roster: *county
  steps:
    - *status
    - requestResources: {<<: *one_engine, startAt: 2026-06-04 06:00}
      expect: {error: PLAN_FORBIDS, says: [give a time to meet by], resources: {E1: AVAILABLE}}
    - requestResources: {<<: *one_engine, startAt: 2026-06-04 06:00, overrideReason: The order is not firm yet.}
      expect: {units: {E1: STANDBY}}
    - at: 2026-06-04 06:00
      expect: {assignments: {E1: {status: PAGED, acknowledgeBy: 2026-06-04 06:05}}}

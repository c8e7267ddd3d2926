// What a Relay app would declare. Only relay-compiler reads this file.
graphql`
  query rosterQuery($id: ID!) {
    team(id: $id) { ...roster_team }
    jurisdictions { ...roster_jurisdiction }
    ...roster_units
  }
`;
graphql`
  fragment roster_team on Team @refetchable(queryName: "rosterTeamQuery") {
    callSign
    roster { status resource { cacheKey callSign } }
    request { assignments { resource { cacheKey callSign } } }
  }
`;
graphql`
  fragment roster_jurisdiction on Jurisdiction @refetchable(queryName: "rosterJurisdictionQuery") {
    name
  }
`;
graphql`
  fragment roster_units on Query
  @refetchable(queryName: "rosterUnitsQuery")
  @argumentDefinitions(
    first: { type: "Int", defaultValue: 2 }
    after: { type: "String" }
    last: { type: "Int" }
    before: { type: "String" }
  ) {
    resources(first: $first, after: $after, last: $last, before: $before, orderBy: CALL_SIGN_ASC)
      @connection(key: "roster_resources") {
      edges { node { cacheKey callSign } }
    }
  }
`;
graphql`
  subscription rosterSubscription($id: ID!) {
    team(id: $id) { ...roster_team }
  }
`;

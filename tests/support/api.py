"""Short ways to call the API, the same in this process and over HTTP."""

from datetime import datetime, timedelta

import graphql
import httpx

from toneout.api.schema.root import schema

ERRORS = "errors { code message field choices source { document section } }"
ASSIGNMENT = """id status endedAt lent acknowledgeBy responseCode slots { label }
    resource { id callSign agency { id name } } crew { id name }"""
REQUEST = f"""id status incident {{ id }} team {{ id callSign }} assignments {{ {ASSIGNMENT} }}
    shortfalls {{ slot {{ label }} missing reason }} notes {{ code message }}
    approvals {{ office status }} pages {{ id recipient text state purpose }}"""
ADVICE = f"""complete {ERRORS} jurisdiction {{ key }} notes {{ code message }}
    approvals {{ office }} shortfalls {{ slot {{ label }} missing reason }}
    picks {{ resource {{ id callSign kinds agency {{ name }} }} slots {{ label }} reason }}
    passedOver {{ resource {{ callSign }} reason }}"""


class Api:
    """One token's view. Subclasses say how a document is sent."""

    def post(self, query, /, **variables):
        raise NotImplementedError

    def __call__(self, query, /, **variables):
        body = self.post(query, **variables)
        assert "errors" not in body, body["errors"]
        return body["data"]

    def field(self, name, selection, /, **arguments):
        """One root field, its arguments sent as variables."""
        return self(document_for(name, selection, arguments), **arguments)[name]

    def attempt(self, name, selection="", /, **arguments):
        """A mutation's payload, errors and all."""
        return self.field(name, f"{ERRORS} {selection}", **arguments)

    def do(self, name, selection="", /, **arguments):
        payload = self.attempt(name, selection, **arguments)
        assert not payload["errors"], payload["errors"]
        return payload

    def refusal(self, name, /, **arguments):
        errors = self.attempt(name, **arguments)["errors"]
        assert errors, f"{name} was not refused"
        return errors[0]

    def upsert(self, jurisdiction, resources):
        """Returns the ids by call sign."""
        selection = "resources { id callSign }"
        payload = self.do(
            "upsertResources", selection, jurisdiction=jurisdiction, resources=resources
        )
        return {unit["callSign"]: unit["id"] for unit in payload["resources"]}

    def request(self, jurisdiction, /, input=None, **need):
        given = {"need": {"jurisdiction": jurisdiction, **need}, **(input or {})}
        return self.change_request("requestResources", input=given)

    def change_request(self, name, /, **arguments):
        return self.do(name, f"request {{ {REQUEST} }}", **arguments)["request"]

    def reread(self, request):
        return self.field("request", REQUEST, id=request["id"])

    def recommend(self, jurisdiction, /, **need):
        return self.field("recommend", ADVICE, need={"jurisdiction": jurisdiction, **need})

    def move(self, assignment, status, **more):
        self.do("setAssignmentStatus", assignmentId=assignment["id"], status=status, **more)

    def now(self):
        return datetime.fromisoformat(self("{ now }")["now"])

    def advance(self, **duration):
        self.do("advanceClock", to=(self.now() + timedelta(**duration)).isoformat())

    def events(self):
        events, after = [], None
        while True:
            selection = "nodes { cursor type at actor summary } pageInfo { hasNextPage endCursor }"
            page = self.field("events", selection, first=1000, after=after)
            events += page["nodes"]
            after = page["pageInfo"]["endCursor"]
            if not page["pageInfo"]["hasNextPage"]:
                return events


class LocalApi(Api):
    def __init__(self, client):
        self.post = client.post


class HttpApi(Api):
    def __init__(self, address, token):
        self.token = token
        headers = {"authorization": f"Bearer {token}"} if token else {}
        self.http = httpx.Client(base_url=address, headers=headers, timeout=90, trust_env=False)

    def post(self, query, /, **variables):
        return self.http.post("/graphql", json={"query": query, "variables": variables}).json()


def document_for(name, selection, arguments):
    kind = "mutation" if name in schema.mutation_type.fields else "query"
    field = schema.get_root_type(graphql.OperationType(kind)).fields[name]
    declared = ", ".join(f"${key}: {field.args[key].type}" for key in arguments)
    passed = ", ".join(f"{key}: ${key}" for key in arguments)
    body = f"{{ {selection} }}" if selection else ""
    if not arguments:
        return f"{kind} {{ {name} {body} }}"
    return f"{kind}({declared}) {{ {name}({passed}) {body} }}"


def current(request):
    """A request's current assignments, by call sign."""
    return {a["resource"]["callSign"]: a for a in request["assignments"] if not a["endedAt"]}


def picked(advice):
    return sorted(pick["resource"]["callSign"] for pick in advice["picks"])

"""What the tests of Sonoma, Rogue Valley and Scotts Valley share."""

from tests.support.api import current


def catalogue(api, key, selection):
    return api.field("jurisdiction", selection, key=key)


def places(request):
    """The call signs in each slot of a request."""
    found = {}
    for call_sign, assignment in current(request).items():
        for slot in assignment["slots"]:
            found.setdefault(slot["label"], set()).add(call_sign)
    return found


def forbidden_by(api, name, /, **arguments):
    """The section that forbids a step, which must leave the log as it was."""
    before = api.events()
    error = api.refusal(name, **arguments)
    assert error["code"] == "PLAN_FORBIDS", error
    assert api.events() == before
    return error["source"]["section"]


def unfillable(api, key, slots=None, **need):
    """Each template and level that the roster cannot fill. `slots` completes the open ones."""
    plan = catalogue(api, key, "teamTemplates { key } activationLevels { key }")
    return [
        (template["key"], level["key"])
        for template in plan["teamTemplates"]
        for level in plan["activationLevels"]
        if not api.recommend(
            key,
            template=template["key"],
            level=level["key"],
            slots=(slots or {}).get(template["key"]),
            **need,
        )["complete"]
    ]

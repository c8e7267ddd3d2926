"""Finds the templates that a plugin's sample roster has too few units to fill."""

from collections.abc import Iterator
from typing import Any

from toneout.drills.client import Mismatch
from toneout.drills.drill import Drill, open_drill
from toneout.drills.faults import explain, faults_logged
from toneout.drills.scenarios import import_sample_map, load_sample
from toneout.plan.loaded import Plan

_OPEN = "{ incidents(filter: {active: true}, first: 1000) { nodes { id } } }"
_CLOSE = "mutation($id: ID!) { closeIncident(incidentId: $id) { errors { message } } }"
_RECOMMEND = """query($need: NeedInput!) { recommend(need: $need) {
    errors { message } shortfalls { slot { label } missing reason }
} }"""


def gaps_in_sample(plan: Plan) -> list[str]:
    """Play the sample, release every unit, and then try each template that has fixed slots."""
    sample = load_sample(plan)
    with open_drill(plan) as drill, faults_logged() as faults:
        drill.play(sample)
        import_sample_map(drill.region, plan)
        for incident in drill.query(_OPEN)["incidents"]["nodes"]:
            drill.query(_CLOSE, id=incident["id"])
        drill.step(setAvailability={"resources": "all", "availability": "AVAILABLE"})
        gaps = list(_gaps(drill))
    if faults:
        raise Mismatch(f"trying its templates: {explain(faults[0])}")
    return gaps


def _gaps(drill: Drill) -> Iterator[str]:
    for template in drill.plan.templates:
        if template.takes_slots:
            continue
        if not template.takes_kind:
            if short := _shortfalls(drill, template=template.key):
                yield f"{template.key}: {short}"
        elif kinds := [
            k for k in template.takes_kind if _shortfalls(drill, template=template.key, kind=k)
        ]:
            yield f"{template.key} of the kind {', '.join(kinds)}."


def _shortfalls(drill: Drill, **need: Any) -> str:
    """Describe what the need is short of. Every condition is set, so every slot is tried."""
    conditions = [condition.key for condition in drill.plan.jurisdiction.conditions]
    need |= {"jurisdiction": drill.plan.key, "conditions": conditions}
    advice = drill.query(_RECOMMEND, need=need)["recommend"]
    short = (
        f"short of {each['missing']} {each['slot']['label']}. {each['reason']}"
        for each in advice["shortfalls"]
    )
    return " ".join([*(error["message"] for error in advice["errors"]), *short])

"""Each of the API's mutations has a control on the board, or a reason here for having none."""

import re
from pathlib import Path

from toneout.api.schema.root import schema

BOARD = Path(__file__).parents[2] / "core/toneout/board"

WITHOUT_A_CONTROL = {
    "reportCall": "A CAD sends it. A dispatcher types a call into the command line.",
    "reportPosition": "A unit's own device reports it, through the API or the crew's page.",
    "shareClosestUnits": "It is a standing agreement between jurisdictions, made by an admin.",
    "linkPeople": "It is done once, when a person joins a second agency.",
    "unlinkPerson": "It corrects a link that was made while keeping the roster.",
    "approveUntilDeployed": "It is a standing permission for an agency, not a step in a call.",
    "reorderRotation": "The order is set between deployments. A dispatcher can page any unit.",
    "setLastDeployment": "It carries an agency's history over from before Toneout.",
    "redrawWeekList": "The list is drawn by itself each week. A dispatcher can page any unit.",
}


def with_a_control():
    """The mutations that the board declares, and that one of its actions then uses."""
    declared = re.findall(
        r'export const (\w+) = \w+\(\s*"(\w+)"', (BOARD / "mutations.js").read_text()
    )
    modules = [*BOARD.glob("actions/*.js"), *BOARD.glob("setup/**/*.js")]
    actions = "".join(path.read_text() for path in modules)
    actions = re.sub(r"^import [^;]*;", "", actions, flags=re.MULTILINE)
    return {name for constant, name in declared if re.search(rf"\b{constant}\b", actions)}


def test_each_mutation_has_a_control_or_a_reason_for_none():
    assert set(schema.mutation_type.fields) - with_a_control() == set(WITHOUT_A_CONTROL)

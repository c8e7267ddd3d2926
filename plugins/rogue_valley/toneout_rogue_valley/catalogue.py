"""The plan's teams, levels and minimum crews."""

from dataclasses import replace
from datetime import timedelta
from pathlib import Path

from toneout.plan import (
    Action,
    ActivationLevel,
    CrewMinimum,
    Jurisdiction,
    Office,
    Slot,
    Source,
    Staffing,
    TeamTemplate,
    Vocabulary,
    hookimpl,
)

BOARD_CHIEF = "fire_defense_board_chief"


def cite(section: str) -> Source:
    return Source("RVFCA 4.04, Rogue Valley Regional Mobilization Plan (2024-07-23)", section)


CONFIGURATIONS = cite("Task Force / Strike Team Configurations")


@hookimpl
def toneout_jurisdiction() -> Jurisdiction:
    chief = Office(
        BOARD_CHIEF, "Fire Defense Board Chief", cite("Fire Defense Board Chief Responsibilities")
    )
    return Jurisdiction(
        "rogue_valley",
        "Rogue Valley, Oregon",
        "America/Los_Angeles",
        cite("Purpose"),
        state="OR",
        offices=(chief,),
        pools_call_signs=True,
    )


def _engines(count: int, *types: int) -> Slot:
    label = f"Type {' or '.join(map(str, types))} engine"
    return Slot(label, ("engine",), count, nims_types=types, min_crew=2)


@hookimpl
def toneout_team_templates() -> list[TeamTemplate]:
    leader = Slot("Leader", ("command",), leader=True)
    tender = Slot("Water tender", ("tender",), min_crew=1)
    large_tender = replace(tender, min_tank_gallons=1500)
    teams: dict[str, tuple[str, *tuple[Slot, ...]]] = {
        "task_force": ("Task Force", _engines(2, 3), _engines(2, 6), tender),
        "strike_team_type_1": ("Strike Team (Type 1)", _engines(5, 1)),
        "strike_team_type_3": ("Strike Team (Type 3)", _engines(5, 2, 3), large_tender),
        "strike_team_type_6": ("Strike Team (Type 6)", _engines(5, 6), large_tender),
        "strike_team_tender": ("Strike Team (Tender)", replace(large_tender, count=4)),
    }
    return [
        TeamTemplate(key, team[0], (leader, *team[1:]), CONFIGURATIONS)
        for key, team in teams.items()
    ]


@hookimpl
def toneout_activation_levels() -> list[ActivationLevel]:
    source = cite("Activation Levels")
    return [
        ActivationLevel("alert", "Alert", source, action=Action.ALERT, urgency=1),
        ActivationLevel(
            "standby",
            "Standby",
            source,
            action=Action.HOLD,
            urgency=2,
            ready_within=timedelta(minutes=3),
        ),
        ActivationLevel("respond", "Respond", source, urgency=3, response_codes=(3, 1)),
    ]


@hookimpl
def toneout_staffing() -> Staffing:
    return Staffing(
        minimums=(
            CrewMinimum(("engine", "ladder"), 2, CONFIGURATIONS),
            CrewMinimum(("tender",), 1, CONFIGURATIONS),
        )
    )


@hookimpl
def toneout_vocabulary() -> Vocabulary:
    return Vocabulary(
        words={"water tender": ("tender",), "command vehicle": ("command",)},
        prefixes={"E": ("engine",), "WT": ("tender",), "BC": ("command",)},
    )


@hookimpl
def toneout_sample_roster() -> Path:
    return Path(__file__).with_name("sample.yaml")


@hookimpl
def toneout_scenarios() -> Path:
    return Path(__file__).with_name("scenarios")

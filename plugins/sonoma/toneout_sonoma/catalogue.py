"""The guideline's teams, its one level and its week."""

from datetime import datetime, time, timedelta
from pathlib import Path

from toneout.plan import (
    ActivationLevel,
    Announcement,
    Jurisdiction,
    ListDrawing,
    Office,
    Slot,
    Source,
    StatusKeeping,
    TeamTemplate,
    Vocabulary,
    Weekly,
    hookimpl,
)

STRIKE_TEAMS = ("strike_team_type_1", "strike_team_type_3")
_MONDAY, _SUNDAY = 0, 6
_DEADLINE = time(9)


def cite(section: str) -> Source:
    return Source("Sonoma County Active Status SOG", section)


@hookimpl
def toneout_jurisdiction() -> Jurisdiction:
    return Jurisdiction(
        "sonoma",
        "Sonoma County, California",
        "America/Los_Angeles",
        cite("Description"),
        state="CA",
        offices=(
            Office("duty_officer", "REDCOM Duty Officer", cite("Definitions")),
            Office("op_area_coordinator", "Operational Area Coordinator", cite("Guideline 3")),
        ),
        numbers_every_order=True,
    )


@hookimpl
def toneout_team_templates() -> list[TeamTemplate]:
    source = cite("Procedures, the dispatch").as_reading()
    leader = Slot("Strike team leader", ("overhead",), qualifications=("STEN",), leader=True)
    trainee = Slot("Leader trainee", ("overhead",), qualifications=("STEN-T",), optional=True)
    return [
        *(
            TeamTemplate(
                f"strike_team_type_{n}",
                f"Type {n} Engine Strike Team",
                (Slot(f"Type {n} engine", ("engine",), 5, nims_types=(n,)), leader, trainee),
                source,
            )
            for n in (1, 3)
        ),
        TeamTemplate("task_force", "Task Force", (), cite("Description"), takes_slots=True),
        TeamTemplate(
            "single_resource",
            "Single Resource",
            (),
            cite("Description"),
            takes_slots=True,
            team=False,
        ),
        TeamTemplate("overhead", "Overhead", (), cite("Guideline 5"), takes_slots=True, team=False),
    ]


@hookimpl
def toneout_activation_levels() -> list[ActivationLevel]:
    planned = ActivationLevel(
        "planned_need",
        "Planned Need",
        cite("Definitions, Planned Need Availability"),
        acknowledge_within=timedelta(minutes=5),
        rendezvous_within=timedelta(hours=2),
    )
    return [planned]


@hookimpl
def toneout_status_keeping() -> StatusKeeping:
    return StatusKeeping(
        cite("Guidelines 3 to 5"),
        starts_available=False,
        until_deployed_office="op_area_coordinator",
        status_for_another=True,
        rotation_office="duty_officer",
    )


@hookimpl
def toneout_availability_lapses(given: datetime) -> datetime:
    """A status given after the Sunday reminder's day begins is meant for the coming week."""
    monday = given.date() + timedelta(days=7 - given.weekday())
    if given.weekday() == _SUNDAY:
        monday += timedelta(days=7)
    return datetime.combine(monday, _DEADLINE, given.tzinfo)


@hookimpl
def toneout_schedule() -> list[Weekly]:
    source = cite("Procedures, Weekly Status Keeping")
    reminder = Announcement(
        "All agencies: update your status by Monday 09:00. "
        "Duty Officer for the coming week: {duty_officer}."
    )
    return [
        Weekly("reminder", _SUNDAY, time(9), reminder, source.as_reading()),
        Weekly("list", _MONDAY, _DEADLINE, ListDrawing(STRIKE_TEAMS, time(12)), source),
    ]


@hookimpl
def toneout_vocabulary() -> Vocabulary:
    return Vocabulary(
        words={"strike team leader": ("overhead",), "water tender": ("tender",)},
        prefixes={"E": ("engine",), "WT": ("tender",)},
    )


@hookimpl
def toneout_sample_roster() -> Path:
    return Path(__file__).with_name("sample.yaml")


@hookimpl
def toneout_scenarios() -> Path:
    return Path(__file__).with_name("scenarios")

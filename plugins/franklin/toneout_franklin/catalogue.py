"""The guideline's teams and talk groups."""

from pathlib import Path

from toneout.plan import (
    KINDS,
    Jurisdiction,
    Slot,
    Source,
    TalkGroup,
    TeamTemplate,
    Vocabulary,
    hookimpl,
)


def cite(section: str) -> Source:
    return Source("Franklin County SOG Op-5 TFST (2023-09-26)", section)


@hookimpl
def toneout_jurisdiction() -> Jurisdiction:
    return Jurisdiction(
        "franklin",
        "Franklin County, Pennsylvania",
        "America/New_York",
        cite("Scope"),
        state="PA",
        talk_groups=(
            TalkGroup("Ops 5", cite("IV.A and IV.B"), support="Ops 6"),
            TalkGroup("Ops 8", cite("IV.A")),
            TalkGroup("Ops 11", cite("IV.A")),
            TalkGroup("Ops 14", cite("IV.A")),
        ),
    )


@hookimpl
def toneout_team_templates() -> list[TeamTemplate]:
    engine = Slot("Engine", ("engine",))
    return [
        TeamTemplate(
            "water_supply_task_force",
            "Water Supply Task Force",
            (Slot("Tanker", ("tender",), 3), engine),
            cite("I.A"),
        ),
        TeamTemplate(
            "brush_task_force",
            "Brush Task Force",
            (Slot("Brush truck", ("brush",), 3), engine, Slot("Tanker", ("tender",))),
            cite("I.B"),
        ),
        TeamTemplate(
            "ems_task_force",
            "EMS Task Force",
            (
                Slot("Transport unit", ("ambulance",), 3),
                Slot("ALS provider", ("als",), shared=True),
                Slot("Manpower unit", ("engine", "ladder", "rescue")),
            ),
            cite("I.C"),
        ),
        TeamTemplate(
            "strike_team", "Strike Team", (Slot("Unit", (), 5),), cite("I.D"), takes_kind=KINDS
        ),
    ]


@hookimpl
def toneout_vocabulary() -> Vocabulary:
    return Vocabulary(
        words={
            "tanker": ("tender",),
            "engine-tanker": ("engine", "tender"),
            "truck": ("ladder",),
            "brush truck": ("brush",),
            "rescue squad": ("rescue",),
            "transport unit": ("ambulance",),
            "BLS ambulance": ("ambulance",),
            "ALS ambulance": ("ambulance", "als"),
            "ALS provider": ("als",),
            "duty officer": ("command",),
        },
        prefixes={"E": ("engine",), "ET": ("engine", "tender")},
    )


@hookimpl
def toneout_sample_roster() -> Path:
    return Path(__file__).with_name("sample.yaml")


@hookimpl
def toneout_scenarios() -> Path:
    return Path(__file__).with_name("scenarios")

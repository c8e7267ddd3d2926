"""The SOP's teams, levels and phantom engines."""

from dataclasses import replace
from datetime import timedelta
from pathlib import Path

from toneout.plan import (
    ActivationLevel,
    Jurisdiction,
    Office,
    PhantomId,
    Slot,
    Source,
    TeamTemplate,
    Vocabulary,
    hookimpl,
)

#: Every name that the SOP gives it: a roster that used another would escape the district's limits.
DISTRICT = ("SCO", "SVFPD", "Scotts Valley", "Scotts Valley Fire Protection District")
DUTY_CHIEF, FIRE_CHIEF = "duty_chief", "fire_chief"

# A leader may be kept as a person, or as the chief's vehicle that they ride in.
_LEADS = ("overhead", "command")
_STEN = Slot("Strike team leader", _LEADS, qualifications=("STEN",), leader=True)
_TFLD = Slot("Task force leader", _LEADS, qualifications=("TFLD", "STEN"), leader=True)
# The area coordinator assigns it, and the requester may already have one in mind.
_TFLD_IF_FREE = replace(_TFLD, optional=True)
_TRAINEE = Slot("Leader trainee", _LEADS, qualifications=("STEN-T",), optional=True)


def cite(section: str) -> Source:
    return Source("Scotts Valley Fire Protection District SOP 2400 (2026-03-23)", section)


@hookimpl
def toneout_jurisdiction() -> Jurisdiction:
    source = cite("Strike Team Conditions, Controls and Activations")
    return Jurisdiction(
        "scotts_valley",
        "Scotts Valley, California",
        "America/Los_Angeles",
        cite("Scope"),
        state="CA",
        offices=(
            Office(DUTY_CHIEF, "Duty Chief", source),
            Office(FIRE_CHIEF, "Fire Chief", source),
        ),
    )


@hookimpl
def toneout_team_templates() -> list[TeamTemplate]:
    tenders = (Slot("Water tender", ("tender",), 3), _TFLD)
    listed, by_tenders = cite("Procedure"), cite("Water Tender Task Force")
    return [
        *(
            TeamTemplate(
                f"strike_team_type_{n}",
                f"Type {n} Engine Strike Team",
                (Slot(f"Type {n} engine", ("engine",), 5, nims_types=(n,)), _STEN, _TRAINEE),
                listed.as_reading(),
            )
            for n in (1, 3)
        ),
        TeamTemplate("water_tender_task_force", "Water Tender Task Force", tenders, by_tenders),
        TeamTemplate(
            "medical_transport_task_force",
            "Medical Transport Task Force",
            (_TFLD_IF_FREE, _TRAINEE),
            listed,
            takes_slots=True,
        ),
        TeamTemplate(
            "structure_protection_task_force",
            "Structure Protection Task Force",
            (_TFLD_IF_FREE, _TRAINEE),
            by_tenders,
            takes_slots=True,
        ),
        TeamTemplate(
            "single_resource",
            "Single Resource",
            (),
            cite("Single Resource Activation"),
            takes_slots=True,
            team=False,
        ),
    ]


@hookimpl
def toneout_adjust_slots(slots: tuple[Slot, ...]) -> list[Slot] | None:
    """Where a task force's requester lists its leader or trainee, that place is not doubled."""
    if _TFLD_IF_FREE not in slots:
        return None
    adjusted = list(slots)
    for standard in (_TFLD_IF_FREE, _TRAINEE):
        for slot in slots:
            asked = {qualification.upper() for qualification in slot.qualifications}
            if slot != standard and standard in adjusted and asked & set(standard.qualifications):
                adjusted.remove(standard)
                if standard.leader:
                    # Of several who could lead, one does.
                    place = adjusted.index(slot)
                    rest = [replace(slot, count=slot.count - 1)] if slot.count > 1 else []
                    adjusted[place : place + 1] = [replace(slot, count=1, leader=True), *rest]
    return adjusted


@hookimpl
def toneout_activation_levels() -> list[ActivationLevel]:
    levels = (
        ("initial_attack", "Initial Attack", 3, 1, (3,)),
        ("immediate_need", "Immediate Need", 2, 30, (2, 3)),
        ("planned_need", "Planned Need", 1, 60, (1, 2)),
    )
    return [
        ActivationLevel(
            key,
            name,
            cite(f"{name} Responses"),
            urgency=urgency,
            ready_within=timedelta(minutes=minutes),
            response_codes=codes,
        )
        for key, name, urgency, minutes, codes in levels
    ]


@hookimpl
def toneout_phantom_ids() -> list[PhantomId]:
    return [
        PhantomId(
            f"E{number}",
            Slot(
                f"Type {nims_type} engine",
                ("engine",),
                nims_types=(nims_type,),
                call_signs=real,
                agencies=DISTRICT,
            ),
            DUTY_CHIEF,
            f"Engine {{number}} responding in place of Engine {number}",
            cite(f"Phantom Engine Identifiers; Type {nims_type} Strike Team Activation"),
        )
        for number, nims_type, real in (
            (2519, 1, ("E2510", "E2511", "E2512")),
            (2539, 3, ("E2538", "E2537")),
        )
    ]


@hookimpl
def toneout_vocabulary() -> Vocabulary:
    return Vocabulary(
        words={"water tender": ("tender",), "battalion chief": ("command",)},
        prefixes={"E": ("engine",), "WT": ("tender",), "BC": ("command",)},
        call_signs=("E2537", "E2538", "WT-2550"),
        agencies=DISTRICT,
    )


@hookimpl
def toneout_sample_roster() -> Path:
    return Path(__file__).with_name("sample.yaml")


@hookimpl
def toneout_scenarios() -> Path:
    return Path(__file__).with_name("scenarios")

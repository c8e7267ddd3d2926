"""The department, its staffing and its words."""

from pathlib import Path

from toneout.plan import (
    CrewMinimum,
    CrewWaiver,
    Escort,
    Jurisdiction,
    MatrixRow,
    Office,
    Reach,
    Source,
    Staffing,
    StaffingMatrix,
    Vocabulary,
    hookimpl,
    read_table,
)

DATA = Path(__file__).with_name("data")
FIRE_CHIEF, BATTALION_CHIEF = "fire_chief", "battalion_chief"
_OTHER_TOWNS = (
    "Avoca", "Bella Vista", "Bentonville", "Bethel Heights", "Cave Springs", "Centerton", "Decatur",
    "Elm Springs", "Eureka Springs", "Fayetteville", "Garfield", "Gateway", "Gentry", "Gravette",
    "Highfill", "Hiwasse", "Lowell", "Pea Ridge", "Siloam Springs", "Springdale", "Springtown",
    "Sulphur Springs", "Tontitown",
)  # fmt: skip


def cite(section: str) -> Source:
    return Source("Rogers Fire Department SOP 207 (July 2019)", section)


@hookimpl
def toneout_jurisdiction() -> Jurisdiction:
    return Jurisdiction(
        "rogers",
        "Rogers, Arkansas",
        "America/Chicago",
        cite("Purpose"),
        offices=(
            Office(FIRE_CHIEF, "Fire Chief", cite("Policy")),
            Office(BATTALION_CHIEF, "Battalion Chief", cite("Policy, minimum staffing")),
        ),
        nearest_reach=Reach.IN_DISTRICT,
        towns=("Rogers", "Little Flock"),
        other_towns=_OTHER_TOWNS,
        state="AR",
        postcodes=("72756", "72757", "72758"),
        self_assignment=cite("Policy, assignment by proximity"),
        diversion=cite("Policy, simultaneous incidents"),
        departure_from_card=cite("Policy, temporary deviation"),
    )


@hookimpl
def toneout_staffing() -> Staffing:
    source = cite("Policy, minimum staffing")
    rows = tuple(
        MatrixRow(
            row["station"],
            row["company"],
            row["call sign"],
            {int(on_duty): int(seats) for on_duty, seats in row.items() if on_duty.isdigit()},
        )
        for row in read_table(DATA / "staffing_matrix.csv")
    )
    return Staffing(
        minimums=(
            CrewMinimum(("engine", "ladder"), 3, source),
            CrewMinimum(("ambulance",), 2, source),
        ),
        waiver=CrewWaiver(BATTALION_CHIEF, FIRE_CHIEF, source),
        escort=Escort(("brush",), cite("Policy, brush fire units")),
        matrix=StaffingMatrix(rows, cite("Policy, staffing matrix")),
    )


@hookimpl
def toneout_vocabulary() -> Vocabulary:
    return Vocabulary(
        words={
            "medic": ("ambulance",),
            "Med": ("ambulance",),
            "BFU": ("brush",),
            "brush fire unit": ("brush",),
            "BC": ("command",),
            "battalion chief": ("command",),
            "airport fire rig": ("arff",),
        },
        prefixes={
            "E": ("engine",),
            "L": ("ladder",),
            "R": ("rescue",),
            "M": ("ambulance",),
            "Med": ("ambulance",),
            "BFU": ("brush",),
            "BC": ("command",),
        },
    )


@hookimpl
def toneout_sample_roster() -> Path:
    return Path(__file__).with_name("sample.yaml")


@hookimpl
def toneout_scenarios() -> Path:
    return Path(__file__).with_name("scenarios")

"""Compares the staffing matrix with the crews that are really on the units."""

from collections.abc import Sequence
from dataclasses import dataclass

from toneout.plan import MatrixRow, StaffingMatrix, Unit


@dataclass(frozen=True)
class Seats:
    row: MatrixRow
    required: int
    #: None where the company is not on the roster or has no crew on record.
    actual: int | None


@dataclass(frozen=True)
class Comparison:
    on_duty: int
    column: int
    below_minimum: bool
    surplus: int
    companies: tuple[Seats, ...]


def compare(matrix: StaffingMatrix, units: Sequence[Unit], on_duty: int | None) -> Comparison:
    """With no `on_duty` given, it is the sum of the crews of the matrix's companies."""
    crews = [(row, _crew_of(row, units)) for row in matrix.rows]
    if on_duty is None:
        on_duty = sum(crew or 0 for _, crew in crews)
    columns = sorted(matrix.rows[0].seats)
    column = max((c for c in columns if c <= on_duty), default=columns[0])
    companies = tuple(Seats(row, row.seats[column], crew) for row, crew in crews)
    return Comparison(on_duty, column, on_duty < columns[0], max(0, on_duty - column), companies)


def _crew_of(row: MatrixRow, units: Sequence[Unit]) -> int | None:
    company = next((u for u in units if u.is_called(row.call_sign, row.company)), None)
    if company is None or company.headcount is None:
        return None
    # People who left the company's rig to drive its companion unit still count as its crew.
    driving = (len(u.crew) for u in units if u.companion_id == company.id and u.out_at)
    return company.headcount + (sum(driving) if company.out_at else 0)

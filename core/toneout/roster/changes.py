"""What an entry does to the roster, once that is decided and before it is written."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from sqlmodel import SQLModel

from toneout.context.unit_of_work import UnitOfWork
from toneout.store.tables import AgencyRow, PersonRow
from toneout.text import join_names

#: The old and new value of each field that changed, by its name.
Differences = dict[str, tuple[object, object]]


@dataclass(eq=False)
class Change:
    """To one resource, person or station. Its rows are drafts."""

    agency: AgencyRow
    row: Any
    name: str
    added: bool
    fields: Differences
    #: Those who must be written with it.
    people: Sequence[PersonRow] = ()

    @property
    def drafts(self) -> list[SQLModel]:
        return [self.agency, self.row, *self.people]


C = TypeVar("C", bound=Change)


def by_agency(changes: Iterable[C]) -> dict[AgencyRow, list[C]]:
    groups = defaultdict(list)
    for change in changes:
        groups[change.agency].append(change)
    return groups


def set_fields(row: SQLModel, values: dict[str, Any]) -> Differences:
    changed: Differences = {
        name: (was, value) for name, value in values.items() if (was := getattr(row, name)) != value
    }
    for name in changed:
        setattr(row, name, values[name])
    return changed


def log_changes(uow: UnitOfWork, type: str, changes: Iterable[Change]) -> None:
    """Logs one event for each agency, so that a large import does not bury the log."""
    for agency, own in by_agency(changes).items():
        added = [change.name for change in own if change.added]
        changed = [
            f"{change.name} ({', '.join(change.fields).replace('_', ' ')})"
            for change in own
            if change.fields and not change.added
        ]
        parts = [
            f"{verb} {join_names(names)}"
            for verb, names in (("added", added), ("changed", changed))
            if names
        ]
        if parts:
            summary = f"{agency.name}: {'; '.join(parts)}."
            uow.log(type, summary, agency.jurisdiction, agency_ids=[agency.id])
            uow.jurisdictions_with_free_units.add(agency.jurisdiction)

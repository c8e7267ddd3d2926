"""Weighs a set of units against a limit, both as a number and as rows for the solver."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace

from toneout.dispatch.program import Program
from toneout.plan import Limit


@dataclass(frozen=True)
class SharedCrew:
    """The people of one crew who also ride other units."""

    #: For each of them, the units that would take them away.
    seats: tuple[frozenset[int], ...]
    #: How many of them the crew can do without.
    spare: int


@dataclass(frozen=True)
class HomeUnit:
    """A unit that counts toward a floor for as long as it could answer a call."""

    #: It is lost if any of these goes: itself, or a unit that it cannot do without.
    needs: frozenset[int]
    #: It is also lost if one of these falls short: its own crew, or its escort's.
    crews: tuple[SharedCrew, ...] = ()

    @property
    def depends_on(self) -> frozenset[int]:
        return self.needs.union(*(seat for crew in self.crews for seat in crew.seats))

    def is_lost(self, gone: Collection[int]) -> bool:
        return not self.needs.isdisjoint(gone) or any(
            sum(not seat.isdisjoint(gone) for seat in crew.seats) > crew.spare
            for crew in self.crews
        )


@dataclass(frozen=True, kw_only=True)
class Floor(Limit):
    """A limit on the units lost. `weights` has those that only one departure can cost."""

    #: The rest. Each weighs 1 when lost, however many departures had a part in it.
    entangled: tuple[HomeUnit, ...] = ()
    #: Units that are counted as having gone already.
    gone: frozenset[int] = frozenset()


def _entangled(limit: Limit) -> tuple[HomeUnit, ...]:
    return limit.entangled if isinstance(limit, Floor) else ()


def entangling_units(limit: Limit) -> set[int]:
    """The units whose weight depends on who else goes."""
    return {unit_id for home in _entangled(limit) for unit_id in home.depends_on}


def can_bind(limit: Limit) -> bool:
    return sum(limit.weights.values()) + len(_entangled(limit)) > limit.at_most


def weigh(limit: Limit, sent: Collection[int]) -> int:
    weight = sum(limit.weights.get(unit_id, 0) for unit_id in sent)
    if isinstance(limit, Floor) and limit.entangled:
        gone = limit.gone.union(sent)
        weight += sum(home.is_lost(gone) for home in limit.entangled)
    return weight


def held_back(limit: Limit, sent: Collection[int]) -> list[int]:
    """The units that could not join those sent without going over the limit."""
    used, entangling = weigh(limit, sent), entangling_units(limit)
    added = {**limit.weights, **{i: weigh(limit, {*sent, i}) - used for i in entangling}}
    return [i for i, weight in added.items() if weight and used + weight > limit.at_most]


def after_sending(limit: Limit, sent: Collection[int]) -> Limit:
    """What is left of the limit once these units have gone."""
    left = replace(
        limit,
        weights={i: weight for i, weight in limit.weights.items() if i not in sent},
        at_most=limit.at_most - sum(limit.weights.get(i, 0) for i in sent),
    )
    return replace(left, gone=left.gone.union(sent)) if isinstance(left, Floor) else left


def weight_terms(program: Program, limit: Limit, goes: Mapping[int, int]) -> dict[int, int]:
    """The limit's weight as a sum of variables. `goes` has each candidate's variable."""
    terms = {goes[unit]: weight for unit, weight in limit.weights.items() if unit in goes}
    if isinstance(limit, Floor) and can_bind(limit):
        for home in limit.entangled:
            lost = _any_goes(program, home.needs, goes, limit.gone)
            for crew in home.crews:
                away = [_any_goes(program, seat, goes, limit.gone) for seat in crew.seats]
                program.at_most(dict.fromkeys(away, 1) | {lost: -len(away)}, crew.spare)
            terms[lost] = 1
    return terms


def _any_goes(
    program: Program, unit_ids: frozenset[int], goes: Mapping[int, int], gone: frozenset[int]
) -> int:
    """A variable that must be 1 if any of these units goes."""
    variable = program.variable()
    if unit_ids & gone:
        program.at_most({variable: -1}, -1)
    for unit_id in sorted(i for i in unit_ids if i in goes):
        program.at_most({goes[unit_id]: 1, variable: -1}, 0)
    return variable

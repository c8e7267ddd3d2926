"""Chooses the fewest move-ups that mend cover: the relocation problem of Kolesar and Walker."""

from collections.abc import Collection, Mapping, Sequence

from toneout.dispatch.program import Program

#: A unit's number and a station's.
Move = tuple[int, int]


def choose_move_ups(
    reach_of_unit: Mapping[int, Collection[int]],
    reach_of_station: Mapping[int, Collection[int]],
    seconds: Mapping[Move, int],
    gaps: Collection[int],
    limits: Sequence[tuple[Collection[Move], int]] = (),
) -> list[Move]:
    """Closes as many of the `gaps` as it can and opens none, by the fewest and shortest moves.

    A reach is the areas that a free unit covers where it is, or would cover from a station.
    `seconds` holds the moves that are allowed, and each limit says how many of some may be made.
    """
    if not (gaps and seconds):
        return []
    program = Program()
    moves = {move: program.variable() for move in seconds}
    of_unit: dict[int, list[int]] = {unit: [] for unit in reach_of_unit}
    for (unit, _), column in moves.items():
        of_unit[unit].append(column)
    for columns in filter(None, of_unit.values()):
        program.at_most(dict.fromkeys(columns, 1), 1)
    for limited, most in limits:
        program.at_most({moves[move]: 1 for move in limited}, most)
    closed = {area: program.variable() for area in gaps}
    for area in {*gaps, *(area for reach in reach_of_unit.values() for area in reach)}:
        near = {unit for unit, reach in reach_of_unit.items() if area in reach}
        # How many fewer units would cover the area after each move.
        loss = {
            column: change
            for (unit, station), column in moves.items()
            if (change := (unit in near) - (area in reach_of_station[station]))
        }
        if area in closed:
            program.at_most(loss | {closed[area]: 1}, len(near))
        elif loss:
            program.at_most(loss, len(near) - 1)
    program.minimize(dict.fromkeys(closed.values(), -1))
    program.minimize(dict.fromkeys(moves.values(), 1))
    program.minimize({column: seconds[move] for move, column in moves.items()})
    return [move for move, column in moves.items() if program.values[column]]

"""Wraps the HiGHS solver: a small integer program, minimized for one objective after another."""

from collections.abc import Iterable, Mapping

import highspy
import numpy as np

Terms = Mapping[int, int]

_OPTIONS: dict[str, bool | int | float | str] = {
    "output_flag": False,
    "mip_rel_gap": 0.0,
    # On programs this small, presolve and this heuristic take longer than the search.
    "presolve": "off",
    "mip_heuristic_run_feasibility_jump": False,
    "threads": 1,
}


class Program:
    """Variables are whole numbers from 0 up. Declare them and the rows, then minimize."""

    def __init__(self) -> None:
        self._uppers: list[int] = []
        self._rows: list[tuple[Terms, int]] = []
        self._highs: highspy.Highs | None = None
        self.values: list[int] = []

    def variable(self, upper: int = 1) -> int:
        self._uppers.append(upper)
        return len(self._uppers) - 1

    def at_most(self, terms: Terms, bound: int) -> None:
        self._rows.append((terms, bound))

    def total(self, terms: Terms) -> int:
        return sum(weight * self.values[column] for column, weight in terms.items())

    def minimize(self, terms: Terms, *, keep: bool = True) -> None:
        """With `keep`, no later objective may make this one worse."""
        highs = self._loaded()
        size = len(self._uppers)
        costs = np.zeros(size)
        costs[list(terms)] = list(terms.values())
        highs.changeColsCost(size, np.arange(size, dtype=np.int32), costs)
        highs.run()
        if (status := highs.getModelStatus()) != highspy.HighsModelStatus.kOptimal:
            raise ArithmeticError(f"HiGHS ended with {highs.modelStatusToString(status)}")
        self.values = [round(value) for value in highs.getSolution().col_value]
        if keep:
            self.at_most(terms, self.total(terms))

    def freeze(self, columns: Iterable[int]) -> None:
        """Fixes variables at the values that they have now."""
        indexes = np.array(list(columns), dtype=np.int32)
        values = np.array([self.values[column] for column in indexes], dtype=np.float64)
        self._loaded().changeColsBounds(len(indexes), indexes, values, values)

    def _loaded(self) -> highspy.Highs:
        if self._highs is None:
            self._highs = highspy.Highs()  # type: ignore[no-untyped-call]
            for option, value in _OPTIONS.items():
                self._highs.setOptionValue(option, value)
            size = len(self._uppers)
            self._highs.addVars(size, np.zeros(size), np.array(self._uppers, dtype=np.float64))
            integer = np.full(size, int(highspy.HighsVarType.kInteger), dtype=np.uint8)
            self._highs.changeColsIntegrality(size, np.arange(size, dtype=np.int32), integer)
        if rows := self._rows:
            self._rows = []
            starts = np.cumsum([0, *(len(terms) for terms, _ in rows)], dtype=np.int32)
            self._highs.addRows(
                len(rows),
                np.full(len(rows), -highspy.kHighsInf),
                np.array([bound for _, bound in rows], dtype=np.float64),
                int(starts[-1]),
                starts[:-1],
                np.array([column for terms, _ in rows for column in terms], dtype=np.int32),
                np.array([w for terms, _ in rows for w in terms.values()], dtype=np.float64),
            )
        return self._highs

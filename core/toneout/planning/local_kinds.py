"""A jurisdiction's kinds: its plan's, and those that its roster and its answers add."""

from functools import cached_property

from sqlmodel import col, select

from toneout.context.unit_of_work import ReadContext
from toneout.plan import word_key
from toneout.plan.kinds.words import SUPPORT_KINDS, Kinds, kinds_for, plan_kinds_for, unit_kinds_for
from toneout.plan.loaded import Plan
from toneout.store.tables import MeaningRow, ResourceRow


class LocalKinds:
    """Reads the database only for a word that the plan does not define, and only once."""

    def __init__(self, ctx: ReadContext, plan: Plan, *, of_units: bool = False) -> None:
        """With `of_units`, words describe units and do not ask for them."""
        self._ctx, self.plan = ctx, plan
        self._usual = unit_kinds_for if of_units else kinds_for

    @cached_property
    def meanings(self) -> list[MeaningRow]:
        rows = self._ctx.rows(MeaningRow, col(MeaningRow.jurisdiction) == self.plan.key)
        return sorted(rows, key=lambda row: (row.is_prefix, row.key))

    @cached_property
    def _on_roster(self) -> set[str]:
        own = col(ResourceRow.jurisdiction) == self.plan.key, ~col(ResourceRow.retired)
        query = select(col(ResourceRow.kinds)).where(*own).distinct()
        return {kind for (kinds,) in self._ctx.session.plain_rows(query) for kind in kinds}

    @cached_property
    def kinds(self) -> Kinds:
        own = self._on_roster.union(*(row.kinds for row in self.meanings))
        return tuple(dict.fromkeys((*self.plan.kinds, *SUPPORT_KINDS, *sorted(own))))

    def kinds_for(self, word: str) -> Kinds | None:
        if meant := plan_kinds_for(word, self.plan.vocabulary):
            return meant
        if (key := word_key(word)) in self._on_roster:
            return (key,)
        for row in self.meanings:
            if not row.is_prefix and row.key == key and row.kinds:
                return row.kinds
        return self._usual(word, self.plan.vocabulary) or ((key,) if key in self.kinds else None)

"""Moves a pier's legs to where the new model has them, and keeps the steel that was typed on them."""

import math
from collections.abc import Callable, Sequence

from corewall.core.errors import InputError
from corewall.core.units import LENGTH
from corewall.workbook_templates.revising.merging import Findings, Values
from corewall.workbook_templates.revising.tables import InputTable, Row
from corewall.xl_functions.cells import ErrorInInput, quote
from corewall.xl_functions.etabs.tables.labels import MemberKey

_PLAN = ("x0", "y0", "x1", "y1", "t")
_NOT_STEEL = ("pier", "storey", "leg", *_PLAN)
_PARALLEL = math.cos(math.radians(20))

_Plan = tuple[float, ...]


class LegMerger:
    """`old` is what the import last wrote, and `new` what it gives now."""

    def __init__(self, table: InputTable, old: Sequence[Values], new: Sequence[Values]) -> None:
        self._table = table
        self._old, self._new = self._grouped(old), self._grouped(new)
        self._merged: dict[MemberKey, Findings] = {}

    def _grouped(self, legs: Sequence[Values]) -> dict[MemberKey, list[Values]]:
        groups: dict[MemberKey, list[Values]] = {}
        for leg in legs:
            groups.setdefault(self._table.key(leg), []).append(leg)
        return groups

    def _plan(self, leg: Values) -> _Plan:
        """In the workbook's units. It is empty if the leg cannot be read."""
        fields, units = self._table.fields, self._table.units
        try:
            numbers = [fields[name].read(leg.get(name), units) for name in _PLAN]
        except (InputError, ErrorInInput):
            return ()
        return tuple(round(number / units.to_base[LENGTH], 6) for number in numbers if isinstance(number, float))

    def _same(self, first: Sequence[Values], second: Sequence[Values]) -> bool:
        plans = [sorted(min(p, _turned(p)) for p in map(self._plan, legs)) for legs in (first, second)]
        return plans[0] == plans[1]

    def _rows(self, key: MemberKey) -> list[Row]:
        return self._table.rows_of(key) or self._table.rows_of(("", key[1]))

    def merge(self, member: Row, found: Findings) -> None:
        """For a pier that has legs in the model. Where legs that served every storey no longer do, they stay, and
        this storey gets its own."""
        key = self._table.key(member.cells)
        if not (self._table.rows_of(key) or key in self._old or key in self._new):
            key = "", key[1]
        if key not in self._merged:
            self._merged[key] = self._merge(key, member)
        found.extend(self._merged[key])

    def _merge(self, key: MemberKey, member: Row) -> Findings:
        old, new = (legs.get(key) or legs.get(("", key[1]), []) for legs in (self._old, self._new))
        rows, found = self._rows(key), Findings()
        typed = [row.as_read for row in rows]
        if self._same(typed, new):
            return found
        if rows and old and self._same(old, new):
            found.kept.append("its legs are not the model's")
        elif rows and not old:
            found.to_check.append("its legs stay as you typed them, but the model's differ")
        elif rows and (not self._same(typed, old) or any(row.formulas for row in rows)):
            found.held.append("its legs in the model changed, and you have changed them too")
        else:
            self._replace(key, member, new, found)
        return found

    def stretch(self, member: Row, old: Values, new: Values) -> bool:
        """A rectangle that was written as one leg follows the model's lw and tw. False if it is not such a leg."""
        rows = self._rows(key := self._table.key(member.cells))
        lw, tw, old_lw, old_tw = (values.get(name) for values in (new, old) for name in ("lw", "tw"))
        plan = self._plan(rows[0].cells) if len(rows) == 1 and not rows[0].formulas else ()
        if not (plan and isinstance(lw, float) and isinstance(old_lw, float) and isinstance(tw, float)):
            return False
        x0, y0, x1, y1, t = plan
        if not (math.isclose(math.hypot(x1 - x0, y1 - y0), old_lw, rel_tol=1e-6) and self._table.same("t", t, old_tw)):
            return False
        moved = (x0, y0, x0 + (x1 - x0) * lw / old_lw, y0 + (y1 - y0) * lw / old_lw, tw)
        if not self._same([rows[0].cells], [leg := dict(zip(_PLAN, moved, strict=True))]):
            self._replace(key, member, [leg], Findings())
        return True

    def _replace(self, key: MemberKey, member: Row, new: Sequence[Values], found: Findings) -> None:
        table, names = self._table, {"pier": member.get("pier"), "storey": member.get("storey") if key[0] else None}
        rows, in_place = self._rows(key), bool(table.rows_of(key))
        before = [self._plan(row.as_read) for row in rows]
        partners = _partners(before, [self._plan(leg) for leg in new])
        for index, leg in enumerate(new):
            row, plan = (rows[partners[index]] if index in partners else None), self._plan(leg)
            if row and _alignment(self._plan(row.as_read), plan) < 0:  # its zones stay at their own ends
                leg = {**leg, **dict(zip(_PLAN, _turned(plan), strict=True))}
            if row and in_place:
                for name in _PLAN:
                    row.put(name, leg[name])
            else:
                kept = (
                    {name: cell for name in row.cells if name not in _PLAN and (cell := row.get(name))} if row else {}
                )
                table.add({**leg, **kept, **names}, (rows[-1].position or 0) + 1 if in_place else None)
        for row in (row for index, row in enumerate(rows) if index not in partners.values()):
            steel = [
                f"{table.heading(n)} {table.shown(row.get(n))}" for n in row.cells if n not in _NOT_STEEL and row.get(n)
            ]
            if steel:
                found.held.append(f"a leg that has left the model had steel of its own: {', '.join(steel)}")
            for name in list(row.cells) if in_place else ():
                row.put(name, None)
        if rows:
            found.resized.append(f"legs {_described(before)} to {_described([self._plan(leg) for leg in new])}")


def plans_of(key: Callable[[Values], MemberKey], legs: Sequence[Values]) -> dict[MemberKey, set[tuple[str, ...]]]:
    """The import's legs by storey and pier, to the figures that a cell keeps."""
    plans: dict[MemberKey, set[tuple[str, ...]]] = {}
    for leg in legs:
        plans.setdefault(key(leg), set()).add(tuple(quote(leg.get(name)) for name in _PLAN))
    return plans


def _turned(plan: _Plan) -> _Plan:
    return (*plan[2:4], *plan[:2], *plan[4:])


def _alignment(first: _Plan, second: _Plan) -> float:
    """The cosine of the angle between two legs."""
    (x, y), (u, v) = ((plan[2] - plan[0], plan[3] - plan[1]) for plan in (first, second))
    return (x * u + y * v) / (math.hypot(x, y) * math.hypot(u, v) or 1.0)


def _partners(old: list[_Plan], new: list[_Plan]) -> dict[int, int]:
    """For each new leg, the nearest old one that runs the same way."""
    pairs = sorted(
        (math.hypot(a[0] + a[2] - b[0] - b[2], a[1] + a[3] - b[1] - b[3]), j, i)
        for i, a in enumerate(old)
        for j, b in enumerate(new)
        if a and b and abs(_alignment(a, b)) >= _PARALLEL
    )
    partners: dict[int, int] = {}
    for _, j, i in pairs:
        if j not in partners and i not in partners.values():
            partners[j] = i
    return partners


def _described(plans: list[_Plan]) -> str:
    return " + ".join(f"{math.hypot(p[2] - p[0], p[3] - p[1]):.5g} x {p[4]:.5g}" for p in plans if p)

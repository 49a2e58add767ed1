"""Reads the table of legs, and gives each row of a wall schedule its section."""

from dataclasses import replace
from typing import Any

from corewall.core.errors import InputError
from corewall.core.units import UnitSystem
from corewall.core.walls.design.lift import bare_section
from corewall.core.walls.design.rules import Rules
from corewall.core.walls.layout import Shape
from corewall.core.walls.legs.plan import Leg
from corewall.core.walls.legs.section import LegSection, leg_section
from corewall.core.walls.legs.steel import EndSteel, ReinforcedLeg, WebSteel, legs_of, zones_of
from corewall.xl_functions.arguments.headings import in_headings
from corewall.xl_functions.cells import as_rows, is_blank, is_range
from corewall.xl_functions.etabs.tables.labels import MemberKey, listed, member_key
from corewall.xl_functions.schedules.columns import LEG_FIELDS, NEEDS_INPUT, ZONE_HEADINGS
from corewall.xl_functions.schedules.member_table import Entry, MemberTable, NeedsInput

_BARS = ("vertical_bar", "horizontal_bar", "end_bars", "end_bars_0", "end_bars_1")
# A leg, any zones of its own, and the rest of its row.
_GivenLeg = tuple[Leg, tuple[EndSteel | None, EndSteel | None], dict[str, Any]]


class LegSource:
    """Legs with no storey serve every storey of their pier that has none of its own."""

    def __init__(self, legs: object, units: UnitSystem) -> None:
        self._rows: dict[MemberKey, list[Entry]] = {}
        self._trouble = ""
        rows = as_rows(legs, "legs") if is_range(legs) else []
        if all(is_blank(cell) for row in rows for cell in row):
            return
        try:
            table = MemberTable(rows, LEG_FIELDS, None, units)
        except InputError as error:
            self._trouble = str(error)
            return
        for entry in table.entries:
            if not entry.label("pier"):
                self._trouble = entry.remarks[0] if not entry.cells else f"row {entry.position + 1} names no pier"
            self._rows.setdefault(member_key(entry.label("storey"), entry.label("pier")), []).append(entry)

    def notes(self, scheduled: set[MemberKey]) -> list[str]:
        """`scheduled` are the rows whose shape is "legs"."""
        known = scheduled | {("", pier) for _, pier in scheduled}
        idle = [
            " at ".join(filter(None, (rows[0].label("pier"), rows[0].label("storey"))))
            for key, rows in self._rows.items()
            if key not in known and key[1]
        ]
        return (
            [f'Legs not used, since no row with the shape "legs" has their names: {listed(idle, 4)}.'] if idle else []
        )

    def content(self, pier: str) -> str:
        """All that the table says of one pier."""
        own = [row for (_, name), rows in self._rows.items() if name == pier for row in rows]
        return repr([self._trouble, *((row.position, row.cells, row.remarks) for row in own)])

    def rows_of(self, key: MemberKey) -> list[Entry]:
        if self._trouble:
            raise InputError(f"the table of legs cannot be read: {self._trouble}")
        rows = self._rows.get(key) or self._rows.get(("", key[1]))
        if not rows:
            raise NeedsInput("list this pier's legs in the table of legs")
        for row in rows:
            if row.status:
                refusal = NeedsInput if row.status == NEEDS_INPUT else InputError
                raise refusal(f"row {row.position + 1} of the legs: {in_headings(row.remarks[0], LEG_FIELDS)}")
        return rows


def has_steel(values: dict[str, Any], key: MemberKey, source: LegSource) -> bool:
    rows = [values, *(row.values for row in source.rows_of(key))] if values["shape"] == "legs" else [values]
    return any(row.get(name) is not None for row in rows for name in _BARS)


def section_from(values: dict[str, Any], key: MemberKey, source: LegSource) -> LegSection:
    """The row's own steel is the default for every leg and zone."""
    legs, zone = _legs_and_zone(values, key, source)
    reinforced = [
        ReinforcedLeg(
            leg, _web({name: own.get(name) or values[name] for name in WebSteel._fields}, ends[0] or zone), ends
        )
        for leg, ends, own in legs
    ]
    if values["cover"] is None:
        raise NeedsInput("give cover")
    return leg_section(tuple(reinforced), zone, values["cover"])


def bare_section_from(rules: Rules, values: dict[str, Any], key: MemberKey, source: LegSource) -> LegSection:
    legs, zone = _legs_and_zone(values, key, source)
    return bare_section(rules, [(leg, ends) for leg, ends, _ in legs], zone, values["cover"] or rules.usual_cover)


def legs_from(values: dict[str, Any], key: MemberKey, source: LegSource) -> tuple[Leg, ...]:
    return tuple(leg for leg, _, _ in _legs_and_zone(values, key, source)[0])


def _legs_and_zone(values: dict[str, Any], key: MemberKey, source: LegSource) -> tuple[list[_GivenLeg], EndSteel]:
    zone = EndSteel(
        **{name: values[heading] for name, heading in ZONE_HEADINGS.items()},
        **{name: values[name] for name in ("hx", "hoop_leg", "overlap")},
    )
    if values["shape"] == "legs":
        return [_leg(row.values, zone) for row in source.rows_of(key)], zone
    if missing := [name for name in ("lw", "tw") if values[name] is None]:
        raise NeedsInput(f"give {', '.join(missing)}")
    shape = Shape.of(*(values[name] for name in ("shape", "lw", "tw", "bf", "tf")))
    return [(leg, (None, None), {}) for leg in legs_of(shape)], zones_of(shape, zone)


def _web(values: dict[str, Any], zone: EndSteel) -> WebSteel | None:
    missing = [name for name in WebSteel._fields if values[name] is None]
    if not missing:
        return WebSteel(*(values[name] for name in WebSteel._fields))
    if zone.bars is None or zone.hoop is None:  # only a cage with hoops can stand in for the web's steel
        raise NeedsInput(f"give {', '.join(missing)}")
    return None


def _leg(own: dict[str, Any], zone: EndSteel) -> _GivenLeg:
    ends = []
    for end in (0, 1):
        typed = {
            name: value for name, heading in ZONE_HEADINGS.items() if (value := own[f"{heading}_{end}"]) is not None
        }
        ends.append(replace(zone, **typed) if typed else None)
    leg = Leg(own["x0"], own["y0"], own["x1"], own["y1"], own["t"], own["leg"] or "")
    return leg, (ends[0], ends[1]), own

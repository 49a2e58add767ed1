"""A proposed wall as the inputs that would check it."""

from typing import NamedTuple

from corewall.core.bars import Bar, Bars
from corewall.core.units import LENGTH, UnitSystem
from corewall.core.walls.legs.steel import EndSteel, WebSteel
from corewall.xl_functions.schedules.columns import ZONE_HEADINGS
from corewall.xl_functions.schedules.member_table import Entry
from corewall.xl_functions.schedules.wall_model import WallModel


class Accepted(NamedTuple):
    """Cells by heading, in the user's units. None clears a cell."""

    row: dict[str, object]
    legs: list[dict[str, object]]  # if any, they replace those of this pier and storey


def accepted_inputs(entry: Entry, units: UnitSystem) -> Accepted | None:
    """None unless the row is in design mode and has a proposal."""
    model = entry.model
    if not isinstance(model, WallModel) or not model.designed or model.advice:
        return None
    storey, shape = model.result.storey, entry.values["shape"]
    section, first = storey.section, storey.section.given[0]
    row: dict[str, object] = {
        "mode": "check",
        "cover": _cell(section.cover, units),
        "hx": None,
        "hoop_leg": None,
        "overlap": None,
    }
    if shape in ("rectangle", "barbell") and first.ends[0] == first.ends[1]:
        return Accepted(row | _web_cells(first.web, units) | _zone_cells(first.ends[0], "", units), [])
    row |= _web_cells(None, units) | _zone_cells(None, "", units)
    if shape != "legs":
        row |= {"shape": "legs", "signs": "as given" if storey.signs_known else "both"}
    legs = []
    for index, given in enumerate(section.given):
        leg = section.as_given(index)
        cells: dict[str, object] = {
            "pier": entry.label("pier"),
            "storey": entry.label("storey") or None,
            "leg": leg.name,
        }
        cells |= {name: _cell(getattr(leg, name), units) for name in ("x0", "y0", "x1", "y1", "t")}
        cells |= (
            _web_cells(given.web, units)
            | _zone_cells(given.ends[0], "_0", units)
            | _zone_cells(given.ends[1], "_1", units)
        )
        legs.append(cells)
    return Accepted(row, legs)


def _cell(value: Bar | Bars | float | None, units: UnitSystem) -> object:
    if value is None or isinstance(value, Bar | Bars):
        return value and value.name
    return round(value / units.to_base[LENGTH], 6) + 0.0


def _web_cells(web: WebSteel | None, units: UnitSystem) -> dict[str, object]:
    return {name: web and _cell(getattr(web, name), units) for name in WebSteel._fields}


def _zone_cells(steel: EndSteel | None, suffix: str, units: UnitSystem) -> dict[str, object]:
    values = {heading: getattr(steel, name, None) for name, heading in ZONE_HEADINGS.items()}
    return {
        heading + suffix: value if heading.startswith("legs") else _cell(value, units)
        for heading, value in values.items()
    }

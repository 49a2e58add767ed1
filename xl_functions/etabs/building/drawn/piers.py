"""A schedule's piers, from the model."""

import math
from collections.abc import Iterator
from dataclasses import replace

from corewall.core.units import UnitSystem
from corewall.core.walls.legs.plan import Leg
from corewall.xl_functions.etabs import text_model
from corewall.xl_functions.etabs.building.drawn.agreement import SectionTable
from corewall.xl_functions.etabs.building.drawn.heights import Walls
from corewall.xl_functions.etabs.building.drawn.index import Members, length_in, strength_in
from corewall.xl_functions.etabs.building.drawn.lines import line_names
from corewall.xl_functions.etabs.building.drawn.sections import Section, has_short_leg, leg_names, section_of
from corewall.xl_functions.etabs.building.heights import Names
from corewall.xl_functions.etabs.building.members import TURNED_AXES, Drawn, Pier, Position, axis_angle, turned_piers
from corewall.xl_functions.etabs.building.records import Record
from corewall.xl_functions.etabs.text_model.local_axes import likely_axis
from corewall.xl_functions.etabs.text_model.plan import SNAP

_BOTH_SIGNS = "its axis angle is not known, so both signs of every force are tried"
_LIKELY_AXIS = "local 2 is taken along its longest leg: confirm that, or export Pier Section Properties with AxisAngle"


def drawn_piers(piers: Members[text_model.Pier], names: Names, table: SectionTable, units: UnitSystem) -> list[Pier]:
    walls = Walls(piers)
    sections = {
        key: _section(piers.read[key], table.records.get(key), table, units) for key in names if key in piers.read
    }
    for key in turned_piers({key: section.local.axis_angle for key, section in sections.items()}):
        sections[key] = sections[key]._replace(doubt="; ".join(filter(None, (sections[key].doubt, TURNED_AXES))))
    lines, found = line_names(sections), []
    for key, (storey, name) in names.items():
        storey_height, height = piers.storeys[piers.numbers[key[0]]].height, walls.height(key)
        hu = length_in(units, storey_height)
        if section := sections.get(key):
            own = piers.read[key]
            remarks = [*own.remarks, *section.remarks, *_axis_remarks(section)]
            drawn = _drawn(own, section, storey_height, units)
            drawn = replace(drawn, lines=(lines.get((key, 0)), lines.get((key, 1))))
        else:
            remarks, drawn = [], Drawn(hu, doubt=f"it cannot be read from the model: {piers.unread[key]}")
        rectangle = section.local.legs[0] if section and section.is_rectangle and not section.doubt else None
        found.append(
            Pier(
                storey=storey,
                name=name,
                lw=length_in(units, rectangle.length) if rectangle else None,
                tw=length_in(units, rectangle.thickness) if rectangle else None,
                storey_height=hu,
                height_above=length_in(units, height.above) if height else None,
                wall_height=length_in(units, height.whole) if height else None,
                storeys_above=height.storeys_above if height else None,
                material=", ".join(piers.read[key].materials) if section else None,
                shape_known=rectangle is not None,
                remark="; ".join(filter(None, [drawn.doubt, *remarks, *walls.remarks(key)])),
                ends_here=bool(height and height.ends_here),
                drawn=replace(drawn, goes_on_below=bool(height and height.goes_on_below)),
            )
        )
    return found


def _section(pier: text_model.Pier, record: Record | None, table: SectionTable, units: UnitSystem) -> Section:
    angle = axis_angle(record, units)
    if angle is not None or record is None or pier.bottom.is_planar:
        return section_of(pier, angle)
    # A table with no angle still shows, by its width, along which leg local 2 lies.
    angles = [likely_axis(pier), *(leg.line.angle for leg in pier.bottom.legs)]
    fitting = [angle for angle in angles if not table.pier_differences(pier, record, angle)] or angles
    section = section_of(pier, fitting[0])
    is_clear = all(abs(math.remainder(angle - fitting[0], 180)) < 2 for angle in fitting)
    return section._replace(local=replace(section.local, sign_known=False, direction_known=is_clear))


def _axis_remarks(section: Section) -> Iterator[str]:
    if not section.local.sign_known and not section.is_rectangle:
        yield _BOTH_SIGNS
    if not section.local.direction_known:
        yield _LIKELY_AXIS


def _drawn(pier: text_model.Pier, section: Section, storey_height: float, units: UnitSystem) -> Drawn:
    local, own_height = section.local, pier.top.z - pier.bottom.z
    legs = []
    for leg, name in zip(local.legs, leg_names(local.legs), strict=True):
        x0, y0, x1, y1, t = (length_in(units, mm) for mm in (*leg.start, *leg.end, leg.thickness))
        legs.append(Leg(x0, y0, x1, y1, t, name))
    # Beside an opening, a wall pier hinges over its own height. A longer wall is braced only at the floors.
    is_wall_pier = own_height < storey_height - SNAP and has_short_leg(section.cut)
    hu = pier.clear_height or (own_height if is_wall_pier else storey_height)
    x, y = (length_in(units, mm) for mm in local.origin)
    return Drawn(
        hu=length_in(units, hu),
        fc=strength_in(units, pier.fc),
        lightweight=pier.lightweight,
        legs=() if section.is_rectangle and not section.doubt else tuple(legs),
        signs_known=local.sign_known,
        position=Position(x, y, round(local.axis_angle, 3) + 0.0),
        doubt=section.doubt,
    )

"""The example building's schedules: its export, completed with the choices that an engineer would add."""

import tempfile
from dataclasses import replace
from pathlib import Path

from corewall.core.units import UnitSystem
from corewall.workbook_templates.contents import Contents, beams_of, walls_of
from corewall.workbook_templates.examples.export import NON_SEISMIC, Building, write_export
from corewall.workbook_templates.examples.round_values import restated
from corewall.xl_functions.etabs.building.model import Model, import_model
from corewall.xl_functions.schedules.columns import BEAM_FIELDS, LEG_FIELDS, WALL_FIELDS

_ABOUT = "The example is an invented building of eight storeys. Replace its members, and paste your own forces."
_OWN_CAGE = {
    "mode": "check",
    "layout": "diagonal",
    "layers": 2,
    "hoop": "D16",
    "s": 125,
    "legs_vertical": 3,
    "legs_horizontal": 6,
    "perimeter_bar": "D16",
}
_WEB = {"fc": 35, "vertical_bar": "D20", "vertical_spacing": 175, "horizontal_bar": "D16", "horizontal_spacing": 200}
_HINGE = {
    "end_bars": "18-D25",
    "lbe": 1400,
    "hoop": "D16",
    "s": 100,
    "legs_across": 8,
    "legs_along": 3,
    "horizontal_bar": "D20",
    "horizontal_spacing": 150,
}
_ABOVE = {"end_bars": "10-D20", "lbe": 700, "hoop": "D12", "s": 100, "legs_across": 4, "legs_along": 2}
_CORE_HINGE = _HINGE | {"end_bars": "14-D25", "lbe": 1050, "legs_across": 6}
_CORE_ABOVE = _ABOVE | {"end_bars": "12-D20", "lbe": 850, "legs_across": 5}


def example_model(units: UnitSystem) -> Model:
    with tempfile.TemporaryDirectory() as folder:
        export = Path(folder, "example export.xlsx")
        write_export(export, Building(), units)
        return import_model([export], units)


def example_beams(model: Model, units: UnitSystem) -> Contents:
    contents = replace(beams_of(model), imported=beams_of(model))
    own = {("L1", "B1"): _OWN_CAGE | {"bars": "4-D28"}, ("L3", "B1"): _OWN_CAGE | {"bars": "4-D20"}}
    contents.members.sort(key=lambda member: str(member["beam"]))
    for member in contents.members:
        member |= restated({"fc": 35, **own.get((str(member["storey"]), str(member["beam"])), {})}, BEAM_FIELDS, units)
    contents.settings = restated({"fy": 420}, BEAM_FIELDS, units)
    contents.non_seismic = NON_SEISMIC
    contents.notes = [_ABOUT + " Two beams are checked as typed, and one of them fails."]
    return contents


def walls_with_legs(model: Model, building: Building, units: UnitSystem) -> Contents:
    """An export does not give a core's true shape, so the engineer types its legs."""
    contents, cores = replace(walls_of(model), imported=walls_of(model)), building.named_cores()
    contents.legs = [
        restated({"pier": name, **leg}, LEG_FIELDS, units) for name, core in cores.items() for leg in core.legs()
    ]
    for member in contents.members:
        if member["pier"] in cores:
            member |= {"shape": "legs", "lw": None, "tw": None}
    return contents


def example_walls(model: Model, units: UnitSystem) -> Contents:
    contents = walls_with_legs(model, Building(), units)
    for member in contents.members:
        is_core = member["shape"] == "legs"
        hinge, above = (_CORE_HINGE, _CORE_ABOVE) if is_core else (_HINGE, _ABOVE)
        choices = _WEB | (hinge if member["storey"] in ("L1", "L2") else above)
        if member["storey"] == "L1":
            choices |= {"critical": "yes", "du": 250} | ({"du_across": 250} if is_core else {})
        if (member["storey"], member["pier"]) == ("L3", "W1"):
            choices |= {"horizontal_spacing": 350, "end_bars": "12-D25", "lbe": 900, "legs_across": 5}
        if (member["storey"], member["pier"]) == ("L3", "W2"):
            choices |= {"end_bars": "10-D25"}
        member |= restated(choices, WALL_FIELDS, units)
    contents.settings = restated({"fy": 420, "cover": 40}, WALL_FIELDS, units)
    contents.non_seismic = NON_SEISMIC
    contents.notes = [_ABOUT + " One storey fails in shear. C1 is a C-shaped core, whose legs are on the Legs sheet."]
    return contents

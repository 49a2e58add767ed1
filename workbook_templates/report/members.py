"""What the report says of one member of a schedule."""

from dataclasses import dataclass, field

from markupsafe import Markup

from corewall.core.units import FORCE, MOMENT, UnitSystem, figure
from corewall.workbook_templates.drawings.beams import beam_drawings
from corewall.workbook_templates.drawings.walls import wall_drawings
from corewall.workbook_templates.report.working import member_working
from corewall.workbook_templates.sheets.draft import label_of
from corewall.xl_functions.cells import is_blank
from corewall.xl_functions.results import heading
from corewall.xl_functions.schedules.beams import BeamModel
from corewall.xl_functions.schedules.member_table import Entry, MemberTable
from corewall.xl_functions.schedules.wall_model import WallModel
from corewall.xl_functions.working.rows import Row

_MOST_LOADS_LISTED = 16


@dataclass
class MemberView:
    anchor: str
    title: str
    entry: Entry
    shown: bool
    remark: str = ""
    inputs: list[tuple[str, str]] = field(default_factory=list)
    outputs: list[tuple[str, str]] = field(default_factory=list)
    load_headings: list[str] = field(default_factory=list)
    loads: list[list[str]] = field(default_factory=list)
    loads_note: str = ""
    working: list[Row] = field(default_factory=list)
    drawings: list[tuple[str, Markup]] = field(default_factory=list)


def fill_in(view: MemberView, table: MemberTable, outputs: list[tuple[str, str]]) -> None:
    entry, units = view.entry, table.units
    view.inputs = [
        (label_of(f, units), entry.label(f.name)) for f in table.fields if not is_blank(entry.cells.get(f.name))
    ]
    view.outputs = outputs
    view.working = member_working(entry, table)
    if isinstance(entry.model, BeamModel):
        view.drawings = beam_drawings(entry.model, units)
    elif isinstance(entry.model, WallModel):
        view.drawings = wall_drawings(entry.model, units)
        _list_loads(view, entry.model, units)


def _list_loads(view: MemberView, model: WallModel, units: UnitSystem) -> None:
    forces = model.result.storey.forces
    names = forces.names
    critical = [
        hinge
        for section in model.wall.critical
        if section.position == model.position
        for hinge in section.hinges.values()
    ]
    governing = {check.case for check in view.entry.checks} | {hinge.Mpr_case for hinge in critical}
    listed = [i for i, name in enumerate(names) if len(names) <= _MOST_LOADS_LISTED or name in governing]
    if len(listed) < len(names):
        view.loads_note = f"Those that govern a check, of {len(names)}."
    columns = [
        (name, values / units.to_base[kind], kind)
        for name, values, kind in (
            ("Pu", forces.Pu, FORCE), ("V2", forces.V2, FORCE), ("M3", forces.M3, MOMENT),
            ("V3", forces.V3, FORCE), ("M2", forces.M2, MOMENT), ("T", forces.T, MOMENT),
        )
        if name in ("Pu", "V2", "M3") or values.any()
    ]  # fmt: skip
    view.load_headings = ["Combination", *(heading(name, kind, units) for name, _, kind in columns), "Seismic"]
    view.loads = [
        [names[i], *(figure(values[i]) for _, values, _ in columns), "yes" if forces.seismic[i] else "no"]
        for i in listed
    ]

"""The coupling-beam schedule as it would stand on a drawing."""

import math

from corewall.core.aci import Aci
from corewall.core.coupling.beam import usual_cover
from corewall.core.units import LENGTH, STRESS, UnitSystem, figure
from corewall.xl_functions.etabs.tables.labels import natural_order
from corewall.xl_functions.schedules.columns import BEAM_FIELDS, BEAM_RESULTS
from corewall.xl_functions.schedules.issue_table import (
    NO_STEEL,
    IssueColumn,
    Line,
    Results,
    Specification,
    headings_of,
    lines_of,
    size,
)
from corewall.xl_functions.schedules.levels import Members
from corewall.xl_functions.schedules.member_table import Entry, MemberTable

# These about fill A3 at 10 points. A fifth more, and they would print at 8.
COLUMNS = (
    IssueColumn("Mark", 7),
    IssueColumn("Beams", 17),
    IssueColumn("Levels", 22),
    IssueColumn("Width x depth", 12, LENGTH),
    IssueColumn("Clear span", 7, LENGTH),
    IssueColumn("f'c", 9, STRESS),
    IssueColumn("Layout", 15),
    IssueColumn("Main bars", 27),
    IssueColumn("Layers", 7),
    IssueColumn("Embedment", 12, LENGTH),
    IssueColumn("Hoops and crossties", 12),
    IssueColumn("Legs vertical x horizontal", 11),
    IssueColumn("Perimeter or side bars", 13),
    IssueColumn("Status", 12),
)
KEY = (
    "Embedment is along the bar, from the wall's face. Layers are those of one group, or of each of the top and the "
    "bottom. Hoops run the whole span; where groups are confined, they go round each group. Splices are not given."
)
_CAGE = ("Mark", "Layout", "Bars", "Hoop", "s", "Legs vertical", "Legs horizontal")


def stated_cover(units: UnitSystem) -> float:
    """Where the settings give none."""
    return usual_cover(Aci(2019, units.metric))


def beam_issue(beams: object, results: object, settings: object, units: UnitSystem) -> list[Line]:
    table = MemberTable(beams, BEAM_FIELDS, settings, units)
    found = Results(table, results, BEAM_RESULTS, ("Status", "alpha", "Layers", "Embedment", "Perimeter bars", *_CAGE))
    members, usual = Members(table.entries, "beam"), Specification(table, settings, stated_cover(units))
    alike: dict[tuple[str, ...], list[Entry]] = {}
    for entry in table.entries:
        alike.setdefault(_described(entry, found, usual, units), []).append(entry)
    lines = [headings_of(COLUMNS, units)]
    for mark, *rest in sorted(alike, key=lambda cells: (not cells[0], natural_order(cells[0]))):
        lines += lines_of(COLUMNS, [[mark or "none"]], members.places(alike[mark, *rest]), [rest])
    return lines


def embedment_shown(length: float, units: UnitSystem) -> float:
    """In the user's units, rounded up to 1 mm or 0.1 in."""
    step = 1.0 if units.labels[LENGTH] == "mm" else 0.1
    return math.ceil(length / step - 1e-6) * step


def _described(entry: Entry, results: Results, usual: Specification, units: UnitSystem) -> tuple[str, ...]:
    values, at = entry.values, entry.position
    bw, h, ln = (size(values.get(name), LENGTH, units) for name in ("bw", "h", "ln"))
    concrete = f"{bw} x {h}" if bw else "", ln, size(values.get("fc"), STRESS, units)
    mark, layout, bars, hoop, s, vertical, horizontal = (results.text(at, name) for name in _CAGE)
    if not (bars and values):
        return mark, *concrete, "", NO_STEEL, *[""] * 5, results.status(at)
    if layout == "conventional":
        top, _, bottom = bars.partition(" / ")
        bars, horizontal = f"{top} top, {bottom} bottom" if bottom else f"{top} top and bottom", "2"
    else:
        bars = f"2 groups of {bars} at {figure(results.number(at, 'alpha') or 0.0, 3)}°"
    embedment = results.number(at, "Embedment") or 0.0
    if values["embedment"] and values["bars"] and values["mode"] != "design":
        embedment = values["embedment"] / units.to_base[LENGTH]  # the result is then what is needed, not what is built
    steel = bars, results.text(at, "Layers"), figure(embedment_shown(embedment, units)), f"{hoop} at {s}"
    layout = "; ".join([layout, *usual.exceptions(entry)])
    sides = results.text(at, "Perimeter bars")
    return mark, *concrete, layout, *steel, f"{vertical} x {horizontal}", sides, results.status(at)

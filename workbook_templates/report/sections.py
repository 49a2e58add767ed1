"""A wall's section in figures: enough to place its concrete and every vertical bar."""

from collections import Counter
from itertools import groupby

from corewall.core.maths import Array
from corewall.core.units import AREA, LENGTH, UnitSystem, figure
from corewall.core.walls.legs.section import LegSection
from corewall.workbook_templates.report.members import Listing, Member, amount
from corewall.xl_functions.schedules.wall_model import WallModel
from corewall.xl_functions.schedules.wall_steel import spaced


def turning(section: LegSection) -> str:
    if abs(section.turn) < 1e-6:
        return ""
    return (
        f" The section's own x is {figure(section.turn, 6)}° anticlockwise from the pier's axis 2. With that angle's "
        "cosine and sine, Vux = V2 cos + V3 sin and Vuy = V3 cos − V2 sin; Muy and Mux follow from M3 and M2 alike."
    )


def wall_steel(member: Member, model: WallModel) -> Listing:
    units, section = member.table.units, model.result.storey.section
    web = f"Vertical: {member.text('Vertical bars')}. Horizontal: {member.text('Horizontal bars')}"
    rows = [["Web bars", web + ("" if all(own.whole for own in section.placed) else ". On each face")]]
    if model.cages:
        rows.append(["Zones", f"{member.text('Mark')}. {member.text('Zones')} (hoop legs across the wall x along it)"])
    shared = (
        "Where two legs overlap, each lists its own bars. Of two within half the smaller's spacing, or two diameters, "
        "Ast counts only the larger, or else the longer leg's."
    )
    note = shared * (len(section.given) > 1)
    return Listing(
        _with_units("Section and steel", units),
        (),
        [*rows, *legs_and_bars(section, units), _bar_sizes(section, units)],
        note,
    )


def bare_steel(title: str, section: LegSection, units: UnitSystem) -> Listing:
    """Of a wall whose results do not describe its steel."""
    webs = (
        f"{leg.name + ': ' if len(section.given) > 1 else ''}vertical "
        f"{spaced(web.vertical_bar, web.vertical_spacing, units)}, horizontal "
        f"{spaced(web.horizontal_bar, web.horizontal_spacing, units)}"
        for leg, given in zip(section.plan.legs, section.given, strict=True)
        if (web := given.web)
    )
    hoops = (
        f"{zone.name}: {spaced(own.hoop, own.s, units)}, {own.legs_across:g} legs across, {own.legs_along:g} along"
        for zone in section.zones
        if (own := zone.hoops)
    )
    rows = [row for row in (["Web bars", "; ".join(webs)], ["Hoops", "; ".join(hoops)]) if row[1]]
    return Listing(_with_units(title, units), (), [*rows, *legs_and_bars(section, units), _bar_sizes(section, units)])


def _with_units(title: str, units: UnitSystem) -> str:
    return f"{title} ({units.labels[LENGTH]}, {units.labels[AREA]})"


def legs_and_bars(section: LegSection, units: UnitSystem) -> list[list[str]]:
    """The place of the concrete and of every vertical bar."""

    def point(x: float, y: float) -> str:
        return f"({amount(round(x, 2), LENGTH, units, 5)}, {amount(round(y, 2), LENGTH, units, 5)})"

    rows, listed = [], dict[str, str]()
    for leg, own, (start, end) in zip(section.plan.legs, section.placed, section.plan.extents, strict=True):
        size = f"{amount(own.length, LENGTH, units)} x {amount(leg.t, LENGTH, units)}"
        place = f"{size}, from {point(*leg.point(start))} to {point(*leg.point(end))}"
        for x0, y0, x1, y1 in own.rectangles[1:].tolist():
            thickness, first, last = (amount(length, LENGTH, units) for length in (y1 - y0, x0, x1))
            place += f", {thickness} thick from {first} to {last}"
        bars = f"Bars (number × area) along it: {_stations(own.bars, units)}. In all, {_area(own.bars, units)}"
        if (twin := listed.setdefault(bars, leg.name)) != leg.name:
            bars = f"Bars as in {twin}"
        rows.append([leg.name if len(section.given) > 1 else "Wall", f"{place}. {bars}"])
    whole = section.section
    properties = f"Ag = {units.show(whole.Ag, AREA)}, with its centroid at {point(*whole.centroid)}"
    properties += f", and forces acting at {point(*whole.origin.tolist())}" * any(whole.offset)
    lengths = " and ".join(
        f"{amount(section.lw(axis), LENGTH, units)} along {'xy'[axis]}" for axis in section.directions
    )
    properties += f". Overall lw = {lengths}" * (len(section.given) > 1)
    return [*rows, ["Section", f"{properties}. Ast = {_area(whole.bars, units)}"]]


def _bar_sizes(section: LegSection, units: UnitSystem) -> list[str]:
    webs, zones = [given.web for given in section.given if given.web], [z.steel for z in section.zones if z.steel]
    bars = {bar for web in webs for bar in (web.vertical_bar, web.horizontal_bar)}
    bars |= {steel.bars.bar for steel in zones if steel.bars} | {steel.hoop for steel in zones if steel.hoop}
    sizes = "; ".join(
        f"{bar.name}: {amount(bar.db, LENGTH, units)}, {amount(bar.Ab, AREA, units)}"
        for bar in sorted(bars, key=lambda bar: bar.db)
    )
    rings = dict.fromkeys(
        f"{zone.steel.bars.name} in {amount(zone.lbe, LENGTH, units)} stand {zone.counts[0]} along each face and "
        f"{zone.counts[1]} across each end"
        for zone in section.zones
        if zone.steel and zone.steel.bars and zone.lbe
    )
    return ["Bar sizes", ". ".join([f"Diameter and area of {sizes}", *(["; ".join(rings)] if rings else [])])]


def _area(bars: Array, units: UnitSystem) -> str:
    counts = sorted(Counter(bars[:, 2].tolist()).items(), reverse=True)
    terms = " + ".join(f"{count}\u00a0×\u00a0{amount(area, AREA, units)}" for area, count in counts)
    return f"{terms} = {amount(float(bars[:, 2].sum()), AREA, units, 5)}"


def _stations(bars: Array, units: UnitSystem) -> str:
    """Like bars at even steps are given by the first and the last."""
    sets: dict[tuple[float, float], list[float]] = {}
    for x, y, area in bars.tolist():
        sets.setdefault((round(x, 3), area), []).append(round(abs(y), 3))
    texts, before = [], None
    for (count, area, y), alike in groupby(sorted(sets.items()), key=lambda one: (len(one[1]), one[0][1], max(one[1]))):
        runs: list[list[float]] = []
        for (x, _), _ in alike:
            if runs and (len(runs[-1]) < 2 or abs(x - runs[-1][-1] - runs[-1][1] + runs[-1][0]) < 0.01):
                runs[-1].append(x)
            else:
                runs.append([x])
        places = ", ".join(_run(run, units) for run in runs)
        across = f"[over ±{amount(y, LENGTH, units)} across] " * (y != before)
        texts.append(f"{across}{count}\u00a0×\u00a0{amount(area, AREA, units)} at {places}")
        before = y
    return "; ".join(texts)


def _run(places: list[float], units: UnitSystem) -> str:
    texts = [amount(x, LENGTH, units, 5) for x in places]
    if len(places) < 4:
        return ", ".join(texts)
    return f"each of {len(places)} even places from {texts[0]} to {texts[-1]}"

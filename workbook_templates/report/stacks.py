"""Each wall, and each stack of beams, over its height: the chart, and a row for each member."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from markupsafe import Markup

from corewall.core.checks import Check, Status
from corewall.core.units import FORCE, MOMENT, STRESS, Kind
from corewall.workbook_templates.drawings.height_charts import Band, Panel, height_chart
from corewall.workbook_templates.report.contents import Part, Report, Stack
from corewall.workbook_templates.report.members import NO_STEEL, Listing, Member, amount, note_numbers, ratio_text
from corewall.xl_functions.etabs.tables.labels import label_key
from corewall.xl_functions.results import heading

# The table has a column for this, and it would make a note for every beam.
_IN_A_COLUMN = "shear is checked for Ve"
_FEWEST_POOLED = 3


class Overview(NamedTuple):
    stack: Stack
    chart: list[Markup]
    caption: str
    members: Listing
    sections: list[tuple[str, str]]  # a wall's, by letter
    remarks: list[str]  # numbered from 1


def overviews(report: Report, part: Part) -> list[Overview]:
    stacks = _pooled(part.stacks)
    if part.of_walls:
        return [_of_wall(stack) for stack in stacks]
    walls = [stack.members for other in report.parts if other.of_walls for stack in other.stacks]
    orders = [[label_key(m.storey) for m in _downward(wall)] for wall in walls if all(map(_height_above, wall))]
    return [_of_beams(stack, orders) for stack in stacks]


def _pooled(stacks: list[Stack]) -> list[Stack]:
    """Members of one storey have no height to chart, so several share a table."""
    alone = [stack for stack in stacks if len(stack.members) == 1]
    if len(alone) < _FEWEST_POOLED:
        return stacks
    pool = Stack(alone[0].anchor, "of one storey", [stack.members[0] for stack in alone], is_pooled=True)
    return [*(stack for stack in stacks if len(stack.members) > 1), pool]


def _height_above(member: Member) -> float:
    return float(member.entry.values.get("height_above") or 0.0)


def _downward(members: Sequence[Member]) -> list[Member]:
    return sorted(members, key=_height_above) if all(map(_height_above, members)) else list(members)


def _strength(member: Member, name: str, kind: Kind) -> Check | None:
    """The worst of a member's legs, or of its ways of bending."""
    found = [c for c in member.entry.checks if c.kind is kind and c.name.partition(",")[0] == name]
    return max(found, key=lambda check: check.ratio or 0.0, default=None)


def _panel(title: str, kind: Kind, members: Sequence[Member], find: Callable[[Member], Check | None]) -> Panel:
    pairs = [(find(member), member.has_steel) for member in members]
    return Panel(title, kind, [(c.demand, c.capacity if ok else None) if c else (None, None) for c, ok in pairs])


def _flexure(member: Member) -> Check | None:
    return _strength(member, "Flexure", MOMENT) or _strength(member, "End moment", MOMENT)


def _shear(member: Member) -> Check | None:
    return _strength(member, "Shear", FORCE)


def _band(member: Member, bottom: float, top: float) -> Band:
    status = member.entry.status
    ratio = member.ratio if status in (Status.OK, Status.FAIL) else None
    return Band(member.storey, bottom, top, ratio, status == Status.OK)


def _verdict(member: Member, remarks: dict[str, int]) -> list[str]:
    own = [part for part in member.remark.split("; ") if part and not part.startswith(_IN_A_COLUMN)]
    combination = member.text("Combination").partition(" (envelope")[0]  # the working says which corner
    return [member.ratio_text, member.entry.status, member.governing, combination, note_numbers(own, remarks)]


_VERDICT = "Ratio", "Status", "Governing check", "Combination", "Notes"


def _of_wall(stack: Stack) -> Overview:
    members, units = stack.members if stack.is_pooled else _downward(stack.members), stack.members[0].table.units
    to_scale = all(map(_height_above, members))
    depths = [_height_above(member) if to_scale else place + 1.0 for place, member in enumerate(members)]
    bands, rows, sections, remarks = [], list[list[str | Member]](), dict[str, str](), dict[str, int]()
    for member, depth, above in zip(members, depths, [0.0, *depths], strict=False):
        band, cells = _band(member, -depth, -above), [""] * 7
        if wall := member.wall:
            reaches = wall.result.context.reach.values()
            band = band._replace(
                in_hinge=any(reach.in_hinge for reach in reaches),
                is_critical=any(reach.is_critical for reach in reaches),
                detail=wall.result.boundary if member.has_steel else "no steel",
            )
            cells[1:3] = amount(wall.result.storey.materials.fc, STRESS, units), "yes" if band.in_hinge else ""
            if member.has_steel:
                cells[0] = sections.setdefault(member.section_in_words, _letters(len(sections)))
                ratios = (ratio_text(member.number(name)) for name in ("Flexure ratio", "Shear ratio"))
                cells[3:] = band.detail, amount(member.number("Ve"), FORCE, units), *ratios
        bands.append(band)
        rows.append([member, *cells, *_verdict(member, remarks)])
    panels = _panel("Moment", MOMENT, members, _flexure), _panel("Shear", FORCE, members, _shear)
    has_chart = stack.has_height and any(member.wall for member in members)
    has_legs = any(member.wall and len(member.wall.result.storey.section.given) > 1 for member in members)
    caption = "Each storey's governing combination" + (", and in shear its governing leg." if has_legs else ".")
    if any(member.is_near_miss for member in members):
        caption += f" {NO_STEEL} where no capacity is drawn; the ratio there is that of the nearest trial."
    headings = "Member", "Section", heading("f'c", STRESS, units), "Hinge", "Boundary", heading("Ve", FORCE, units)
    return Overview(
        stack,
        height_chart(bands, panels, "Boundary", units) if has_chart else [],
        caption + ("" if to_scale else " The storeys are in the schedule's order.") if has_chart else "",
        Listing("", [*headings, "Flexure", "Shear", *_VERDICT], rows),
        [(letter, words) for words, letter in sections.items()],
        list(remarks),
    )


def _letters(number: int) -> str:
    return (_letters(number // 26 - 1) if number >= 26 else "") + chr(ord("A") + number % 26)


def _of_beams(stack: Stack, orders: Sequence[list[str]]) -> Overview:
    """A beam has no height of its own, so a wall that passes all its storeys gives their order."""
    members, units = stack.members, stack.members[0].table.units
    order = next((one for one in orders if {label_key(member.storey) for member in members} <= set(one)), None)
    if order and stack.has_height:
        members = sorted(members, key=lambda member: order.index(label_key(member.storey)))
    bands = [_band(one, -at - 1.0, -at)._replace(detail=one.text("Mark")) for at, one in enumerate(members)]
    rows, remarks = list[list[str | Member]](), dict[str, int]()
    for member in members:
        forces = [amount(member.number(name), FORCE, units) for name in ("Vu", "Ve", "phi Vn")]
        ratios = [ratio_text(check.ratio if check else None) for check in (_flexure(member), _shear(member))]
        fc = amount(member.entry.values.get("fc"), STRESS, units)
        rows.append([member, member.text("Mark"), fc, *forces, *ratios, *_verdict(member, remarks)])
    panels = _panel("Moment", MOMENT, members, _flexure), _panel("Shear", FORCE, members, _shear)
    forces = [heading(name, FORCE, units) for name in ("Vu", "Ve", "phi Vn")]
    no_flexure = any(member.has_steel and _flexure(member) is None for member in members)
    captions = (
        "" if order or not stack.has_height else "The storeys are in the schedule's order.",
        "Diagonal bars carry the moment with the shear, so those beams have no flexure ratio." if no_flexure else "",
    )
    return Overview(
        stack,
        height_chart(bands, panels, "Mark", units) if stack.has_height and any(m.has_steel for m in members) else [],
        " ".join(filter(None, captions)),
        Listing("", ["Member", "Mark", heading("f'c", STRESS, units), *forces, "Flexure", "Shear", *_VERDICT], rows),
        [],
        list(remarks),
    )

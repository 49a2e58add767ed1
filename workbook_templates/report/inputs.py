"""A member's inputs as a reader meets them: in words, with the symbol that the working uses."""

from corewall.core.units import Kind, UnitSystem
from corewall.workbook_templates.report.members import Member, amount
from corewall.xl_functions.arguments import Argument, Number
from corewall.xl_functions.arguments.headings import heading_of

# Any other input's heading reads well as it stands.
_WORDS = {
    "critical": "Marked as the critical storey", "shape": "Section", "lw": "Length lw", "tw": "Thickness tw",
    "bf": "Flange width bf", "tf": "Flange thickness tf", "height_above": "Height above the storey's base h,above",
    "storeys": "Storeys from here up", "hw": "Wall height hw", "hu": "Unsupported height hu",
    "hn": "Building height hn", "material": "Concrete", "vertical_bar": "Vertical bars",
    "vertical_spacing": "Vertical bars at", "horizontal_bar": "Horizontal bars",
    "horizontal_spacing": "Horizontal bars at", "end_bars": "Bars in each zone", "cover": "Cover cc", "fc": "fc",
    "lam": "lambda", "du": "Design displacement du", "du_across": "Design displacement along y",
    "waive_floor": "Lower limit on Omega_v waived", "method": "Amplification by", "Omega_v": "Stated Mpr/Mu",
    "Omega_o": "System overstrength Omega_o", "pier_Omega_o": "Omega_o for wall piers", "lbe": "Zone length lbe",
    "bcf": "Flange overhang bcf", "tcf": "Flange thickness tcf", "hoop": "Hoops", "s": "Hoop spacing s",
    "legs_across": "Hoop legs across the wall", "legs_along": "Hoop legs along the wall", "hx": "Stated hx",
    "hoop_leg": "Longest side of a hoop", "overlap": "Overlap of hoops",
    "all_combinations": "Every combination counts for Mpr/Mu", "Vu_across": "Vu along y",
    "Mu_across": "Mu toward y", "Vu_gravity": "Gravity part of Vu", "signs": "Signs of the forces",
    "ends_here": "The wall ends at this storey", "zone_thickness": "Zone thickness",
    "line": "Shares shear along x with line", "line_across": "Shares shear along y with line",
    "bar_sizes": "Bars allowed", "spacing_step": "Spacings in steps of", "most_steel": "Greatest steel ratio",
    "target_ratio": "Greatest ratio aimed at", "marks": "Most marks", "lift": "Storeys in a lift",
    "hold": "Held back because", "ln": "Span ln", "h": "Depth h", "bw": "Width bw",
    "legs_vertical": "Vertical legs", "legs_horizontal": "Horizontal legs", "confinement": "Hoops confine the",
    "perimeter_bar": "Perimeter bars", "perimeter_spacing": "Perimeter bars at", "group_width": "Width of a group",
    "group_depth": "Depth of a group", "y": "Face to a group's centroid y", "cb_Ktr": "Stated (cb + Ktr)/db",
    "laterally_stable": "Shown to be laterally stable", "series": "Series of bars",
    "largest_bar": "Largest bar allowed", "most_embedment": "Wall length for embedment", "wu": "Gravity load wu",
    "redistribute": "Shear may be redistributed", "alpha": "Angle alpha",
    "fce": "Expected fce", "fye": "Expected fye", "Ie": "Importance factor Ie",
    "demand_factor": "Stated factor on the mean shear", "shear_demand": "Stated shear demand",
    "V_gravity": "Shear under the model's gravity load", "V_dead": "Shear under dead load",
    "V_live": "Shear under live load", "fibre_model": "Modelled with fibres", "confined": "The concrete is confined",
    "strain_limits": "Strain limits from", "confined_limit": "Strain limit, confined",
    "unconfined_limit": "Strain limit, unconfined", "tension_limit": "Strain limit in tension",
    "rotation_limit": "Limit on a beam's rotation", "shear_only": "Strains are checked elsewhere",
}  # fmt: skip
_ANSWERS = {("shape", "legs"): "given leg by leg", ("signs", "both"): "every sign is tried"}


def in_words(name: str) -> str:
    return _WORDS.get(name) or heading_of(name)


def with_unit(value: float | None, kind: Kind, units: UnitSystem) -> str:
    return f"{amount(value, kind, units)} {units.labels[kind]}".strip()


def given_in_words(member: Member, field: Argument) -> str:
    """Empty if nothing is typed."""
    text, units = member.given(field), member.table.units
    if isinstance(field, Number) and isinstance(member.entry.values.get(field.name), float):
        return text and f"{text} {units.labels[field.kind]}".strip()
    answer = text.casefold()
    return _ANSWERS.get((field.name, answer)) or {"true": "yes", "false": "no"}.get(answer, text)

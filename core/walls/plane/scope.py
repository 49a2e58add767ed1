"""What a check in one plane leaves open."""

from corewall.core.aci import Aci
from corewall.core.checks import Check, check_at_most, left_to_drawings, not_checked
from corewall.core.maths import above, at_least
from corewall.core.provision import assumption
from corewall.core.units import LENGTH
from corewall.core.walls import layout, piers, shear
from corewall.core.walls.profile import Profile
from corewall.core.walls.wall import CriticalSection, Loads, Wall
from corewall.core.working import recording

OUT_OF_PLANE = assumption("WALL_CHECK works in the wall's own plane, unless a minor-axis moment is given")


def effective_flange_checks(aci: Aci, profile: Profile, wall: Wall) -> list[Check]:
    overhang, name, clause = profile.overhang, "Effective flange", layout.EFFECTIVE_FLANGE.of(aci)
    if overhang < 1e-6 * profile.lw:
        return []
    if above(overhang, 0.25 * wall.hwcs):
        return [not_checked(name, clause, "a flange overhangs more than hwcs/4: give only its effective width")]
    return [check_at_most(name, LENGTH, clause, overhang, 0.25 * wall.hwcs)]


def pier_checks(aci: Aci, profile: Profile, wall: Wall) -> list[Check]:
    with recording(None):
        kind = piers.segment_type(aci, wall.hu, profile.lw, profile.tw / profile.webs)
    if kind == "wall":
        return []
    why = "by hu/lw and lw/tw this segment is a wall pier: check it with WALL_PIER_CHECK"
    return [not_checked("Wall pier rules", piers.PIER_RULES.of(aci), why)]


def drawing_requirements(
    aci: Aci, profile: Profile, wall: Wall, loads: Loads, critical: CriticalSection | None
) -> list[Check]:
    """`critical` is None away from the critical section."""
    items = [("Splices and cut-offs", shear.SPLICES.of(aci), "laps, cut-offs and development are not among the inputs")]
    if loads.Mu_minor is None or not loads.Mu_minor.any():
        items.append(("Out-of-plane strength", OUT_OF_PLANE, "only in-plane forces were checked"))
    else:
        items.append(("Shear across the wall", OUT_OF_PLANE, "only the shear along the web was checked"))
    if not profile.start.is_uniform(profile.lw):
        flanges = "they are taken as fully effective, and their own shear, distributed steel and tips are not checked"
        items.append(("Flanges or columns", OUT_OF_PLANE, flanges))
    requirements = [left_to_drawings(*item) for item in items]
    if critical and at_least(wall.hw / profile.lw, 2.0):
        extent = "max(lw, Mu/3Vu) above and below the critical section, with at most half stopped at one level"
        height = left_to_drawings("Height of the end steel", shear.END_STEEL.of(aci), extent)
        requirements.append(height._replace(kind=LENGTH, demand=critical.end_steel_height))
    return requirements

"""Every check of one storey, once the rest of its wall is known."""

from typing import NamedTuple

import numpy as np

from corewall.core.aci import Aci
from corewall.core.checks import Check, left_to_drawings
from corewall.core.detailing import material_checks
from corewall.core.errors import InputError
from corewall.core.walls import confinement, shear
from corewall.core.walls.legs.amounts import steel_amount
from corewall.core.walls.storey import edges, wall_piers
from corewall.core.walls.storey.corner_ties import FlangeTies, repeated_hoop_remark
from corewall.core.walls.storey.edges import NONE, SPECIAL, TIES, Need, Site, Stress
from corewall.core.walls.storey.flexure import Flexure, check_flexure
from corewall.core.walls.storey.group_cap import own_group_check
from corewall.core.walls.storey.leg_shear import GroupShare, LegShears, check_legs
from corewall.core.walls.storey.model import Context, Edge, Storey
from corewall.core.walls.storey.unused_forces import unused_force_items
from corewall.core.walls.storey.zone_checks import check_zones
from corewall.core.working import heading, recording, remembered

_material_checks = remembered(material_checks)


class Bent(NamedTuple):
    """What can be found for a storey before the wall's critical sections are known."""

    storey: Storey
    flexure: Flexure
    sites: list[Site]
    stresses: dict[Edge, Stress]


class Direction(NamedTuple):
    """The largest shears along one axis."""

    axis: int
    Vu: float
    Ve: float
    share: GroupShare


class StoreyResult(NamedTuple):
    storey: Storey
    context: Context
    checks: list[Check]
    left_to_drawings: list[Check]  # requirements that no input describes, all "not checked"
    flexure: Flexure
    legs: LegShears
    directions: list[Direction]  # that with the larger design shear first
    needs: list[Need]  # one for each of the section's zones
    remarks: list[str]
    flange_ties: list[FlangeTies]

    @property
    def c(self) -> float:
        return max(face.c for face in self.flexure.faces)

    @property
    def boundary(self) -> str:
        kinds = {need.kind for need in self.needs}
        return SPECIAL if SPECIAL in kinds else TIES if TIES in kinds else NONE

    @property
    def steel_amount(self) -> float:
        return steel_amount(self.storey.section) + sum(ties.amount for ties in self.flange_ties)

    @property
    def lbe_required(self) -> float:
        return max(need.length for need in self.needs)


def bend(aci: Aci, storey: Storey) -> Bent:
    if not storey.forces.seismic.any():
        raise InputError("no load combination is marked as seismic, so a special wall cannot be checked")
    flexure = check_flexure(aci, storey)
    sites = edges.sites_of(aci, storey, flexure.faces)
    return Bent(storey, flexure, sites, edges.site_stresses(aci, storey, sites))


def check_storey(aci: Aci, bent: Bent, context: Context) -> StoreyResult:
    storey, section = bent.storey, bent.storey.section
    legs = check_legs(aci, storey, context)
    groups = [
        own_group_check(aci, share, axis if len(legs.shares) > 1 else None)
        for axis, share in legs.shares.items()
        if not storey.on_line[axis]
    ]
    zones = check_zones(aci, storey, context, bent.sites, bent.stresses)
    unused, ignored = unused_force_items(aci, storey)
    heading("Materials")
    checks = [*bent.flexure.checks, *legs.checks, *groups, *zones.checks, *_material_checks(aci, *storey.materials)]
    directions = [
        Direction(axis, float(np.abs(storey.shears[axis]).max()), float(share.Ve.max()), share)
        for axis, share in legs.shares.items()
    ]
    directions.sort(key=lambda direction: -direction.Ve)
    piers = [leg for leg in range(len(section.given)) if wall_piers.pier_kind(aci, storey, leg)]
    subject = "it" if len(section.given) == 1 else ", ".join(section.plan.legs[leg].name for leg in piers)
    remarks = [f"as a wall pier, {subject} takes Ve from Mpr at both ends of hu, its clear height"] if piers else []
    return StoreyResult(
        storey=storey,
        context=context,
        checks=[*checks, *wall_piers.flanged_pier_checks(aci, storey), *unused],
        left_to_drawings=[
            *zones.left_to_drawings,
            *legs.left_to_drawings,
            *_requirements(aci, storey, directions, zones.needs),
            *ignored,
        ],
        flexure=bent.flexure,
        legs=legs,
        directions=directions,
        needs=zones.needs,
        remarks=[*remarks, *(repeated_hoop_remark(section, ties) for ties in zones.flange_ties)],
        flange_ties=zones.flange_ties,
    )


def _requirements(aci: Aci, storey: Storey, directions: list[Direction], needs: list[Need]) -> list[Check]:
    splices = "laps, cut-offs and development are not among the inputs"
    items = [left_to_drawings("Splices and cut-offs", shear.SPLICES.of(aci), splices)]
    section, (fc, _, _, lam) = storey.section, storey.materials
    for direction in directions:
        webs = section.webs(direction.axis)
        Acv = section.web_area(direction.axis)
        with recording(None):
            hooks = confinement.end_hooks_needed(
                aci, direction.Vu if aci.edition == 2019 else direction.Ve, Acv, fc, lam
            )
        if hooks and any(needs[2 * leg + end].kind != SPECIAL for leg in webs for end in (0, 1)):
            return [*items, confinement.end_hooks_requirement(aci)]
    return items

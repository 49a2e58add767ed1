"""The cap on the shear of all the segments that share a line of force."""

from collections.abc import Sequence

import numpy as np

from corewall.core.aci import Aci
from corewall.core.checks import Check, check_at_most, not_checked
from corewall.core.maths import above, anywhere
from corewall.core.provision import assumption
from corewall.core.units import FORCE
from corewall.core.walls.shear import CAPS
from corewall.core.walls.storey.leg_shear import GroupShare
from corewall.core.working import Table, heading, note, tabulate

LINE_OF_FORCE = assumption(
    "The legs of one pier along a direction are a group, and so are the piers given one line at a storey. Their design "
    "shears are added by size, one combination at a time"
)

OWN_SHARE = "Share of the group's shear cap"


def own_group_check(aci: Aci, share: GroupShare, axis: int | None) -> Check:
    """If every segment keeps within its share, so does the group. A lone one that takes more may still be sound."""
    name = OWN_SHARE if share.webs == 1 else "Cap on the group's shear"
    name += "" if axis is None else f", along {'xy'[axis]}"
    Ve, phi_Vn_max = share.Ve, share.capacity
    if share.show is not None:
        heading(name)
        share.show()
    if share.webs == 1 and anywhere(above(Ve, phi_Vn_max)):
        why = (
            "this wall takes more than its share of the group's shear cap: give the piers that share its force one line"
        )
        return not_checked(name, CAPS.of(aci), why)
    return check_at_most(name, FORCE, CAPS.of(aci), Ve, phi_Vn_max, share.names)


def line_check(aci: Aci, own: GroupShare, line: Sequence[GroupShare | None], name: str) -> Check:
    """For one pier of a line. `line` holds every pier's share, and None for one that has no result."""
    title, known = f"Cap on the group's shear, line {name}", [share for share in line if share is not None]
    if len(known) < len(line):
        if anywhere(above(own.Ve, own.capacity)):
            return not_checked(title, CAPS.of(aci), f"another pier of line {name} has no result yet")
        return own_group_check(aci, own, None)
    added = (
        f"The design shears and the caps of the {len(known)} piers on this line are added, each from its own working."
    )
    note(added if len(known) > 1 else "No other pier is on this line.", LINE_OF_FORCE)
    together = all(list(share.names) == list(own.names) for share in known)
    Ve = np.sum([share.Ve if together else share.Ve.max() for share in known], axis=0)
    phi_Vn_max = sum(share.capacity for share in known)
    return check_at_most(title, FORCE, CAPS.of(aci), Ve, phi_Vn_max, own.names if together else ())


def show_line(aci: Aci, own: GroupShare, piers: Sequence[tuple[str, GroupShare | None]], name: str) -> None:
    """For a recorder: this pier's part in the cap, then each named pier's, and the check of their sums."""
    known = [(pier, share) for pier, share in piers if share is not None]
    together = all(list(share.names) == list(own.names) for _, share in known)

    def table_for(case: int) -> Table:
        rows = [(pier, [float(s.Ve[case] if together else s.Ve.max()), s.capacity]) for pier, s in known]
        sums = [sum(values[column] for _, values in rows) for column in (0, 1)]
        return Table(f"The piers of line {name}", ("Ve", "phi_Vn_max"), [*rows, ("Sum", sums)])

    if len(known) == len(piers) and own.show is not None:
        heading(f"Cap on the group's shear, line {name}")
        own.show()
        if len(known) > 1:
            tabulate(LINE_OF_FORCE, table_for)
    line_check(aci, own, [share for _, share in piers], name)


def enough_for_the_line(failed: Check, t: float, fc: float) -> tuple[float, float]:
    """The thickness, and the f'c, either of which would raise a line's cap to its shear if every pier had the like."""
    ratio = failed.ratio or 1.0
    return t * ratio, fc * ratio**2

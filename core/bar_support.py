"""How hoops and ties hold longitudinal bars. Walls, piers and coupling beams all call these clauses."""

from corewall.core.aci import Aci, AciClause
from corewall.core.bars import Bar
from corewall.core.checks import Check, check_at_least, not_required
from corewall.core.maths import at_most, ceil
from corewall.core.provision import SECONDARY
from corewall.core.units import INCH, LENGTH, RATIO
from corewall.core.working import step

HOOP_SIZE = AciClause("25.7.2.2", "Least size of a hoop or tie", evidence_2025=SECONDARY)
ALTERNATE_BARS = AciClause(
    "25.7.2.3", "Corner bars and every second bar are held, and no free bar is far from one", evidence_2025=SECONDARY
)


def least_hoop_diameter(aci: Aci, db: float) -> float:
    """Round bars of diameter `db`. The SI figures are the diameters of No. 10, No. 13 and No. 32."""
    small = at_most(db, aci.pick(32.3 / INCH, 32.3))
    return step("db,hoop,min", LENGTH, HOOP_SIZE.of(aci), aci.pick(0.375, 9.5) if small else aci.pick(0.5, 12.7))


def hoop_size_check(aci: Aci, hoop: Bar, db: float) -> Check:
    least = least_hoop_diameter(aci, db)
    return check_at_least("Hoop size", LENGTH, HOOP_SIZE.of(aci), hoop.db, least)


def legs_needed(aci: Aci, bars: int, length: float, db: float) -> int:
    """To hold a row of `bars`, evenly spread over `length` between the centres of its corner bars."""
    if bars <= 2:
        return bars
    n, s_row, clause = bars, length / (bars - 1), ALTERNATE_BARS.of(aci)
    return int(step("legs_min", RATIO, clause, ceil((n + 1) / 2) if at_most(s_row - db, aci.pick(6, 150)) else n))


def support_check(aci: Aci, name: str, bars: int, length: float, db: float, legs: float) -> Check:
    """Of one row of bars, as in `legs_needed`."""
    clause = ALTERNATE_BARS.of(aci)
    if bars <= 2:
        return not_required(name, clause, "only corner bars stand in this row")
    needed = legs_needed(aci, bars, length, db)
    rule = f"every second bar of {bars}" if needed < bars else f"all {bars} bars, over 6 in. (150 mm) clear"
    legs_min = float(needed)
    return check_at_least(name, RATIO, clause, legs, legs_min)._replace(governing=rule)

"""The distributed steel that a leg could have."""

import math
from functools import lru_cache
from itertools import compress
from typing import NamedTuple

import numpy as np

from corewall.core.bars import Bar
from corewall.core.maths import Array, Flags, Mask, Num, above, at_least, at_most, minimum, where
from corewall.core.walls import confinement, shear
from corewall.core.walls.design.needs import LegNeed, ShearNeed
from corewall.core.walls.design.rules import Rules
from corewall.core.walls.legs.amounts import horizontal_amount
from corewall.core.walls.legs.steel import WebSteel
from corewall.core.walls.storey.model import Materials

_CLOSE_SPACING = 1.02  # on the cost of bars under 6 in. (150 mm) apart
_LARGER_THAN_BELOW = 1.15  # on the cost of a horizontal bar larger than that in the lift below


class Webs(NamedTuple):
    """One element for each pairing of vertical and horizontal steel."""

    steel: list[WebSteel]
    db: Array  # of the vertical bar, as are the next three
    Ab: Array
    s: Array
    awkwardness: Array
    waste_above: Array  # over the least steel, for each unit of length
    horizontal_db: Array
    horizontal_cost: Array
    least_rho_l: Array
    most_s: Array
    Avf: Array

    def take(self, which: Flags) -> "Webs":
        return Webs([*compress(self.steel, which)], *(column[which] for column in self[1:]))


def shear_needs(need: LegNeed) -> list[ShearNeed]:
    """Those worth meeting. If none can be met, the one that asks least, which is then bound to fail."""
    return list(dict.fromkeys(one for one in need.shear if one.reachable)) or need.shear[-1:]


def least_rho_t(rules: Rules, need: LegNeed, length: float, t: float, materials: Materials, db: float | None) -> float:
    fc, _, fyt, lam = materials
    return float(shear.least_horizontal_ratio(rules.aci, need.Vu, length * t, fc, lam, db, fyt))


def most_spacings(rules: Rules, need: LegNeed, sheared: ShearNeed, length: float, t: float) -> tuple[float, float]:
    """Of the vertical bars, and of the horizontal."""
    vertical, horizontal = (
        float(minimum(*shear.spacing_limits(rules.aci, t, length, parts if sheared.needs_steel else None).values()))
        for parts in (3, 5)
    )
    vertical = min(vertical, confinement.greatest_tie_hx(rules.aci) if need.is_tied else math.inf)
    return vertical, min(horizontal, rules.aci.pick(6, 150) if "pier" in need.kinds else math.inf)


def _is_usual(rules: Rules, db: Num, s: Num, smallest: Bar) -> Mask:
    """Bars go over 12 in. (300 mm) apart only where the office has none smaller."""
    return at_most(s, rules.aci.pick(12, 300)) | at_most(db, smallest.db)


def _awkwardness(rules: Rules, s: Num) -> Num:
    return where(at_least(s, rules.aci.pick(5.9, 150)), 1.0, _CLOSE_SPACING)


@lru_cache(maxsize=256)
def _verticals(rules: Rules, t: float) -> tuple[list[Bar], Array]:
    """The bars, and rows of db, Ab, s, the awkwardness, and the least waste of any steel that lines up with them."""
    bars = rules.web_bars(t)
    spacings = rules.spacings(float(minimum(*shear.spacing_limits(rules.aci, t, math.inf, None).values()))).tolist()
    options = [(bar, s) for bar in bars for s in spacings if _is_usual(rules, bar.db, s, bars[0])]
    over_least = [(2 * bar.Ab / s - 0.0025 * t, s) for bar, s in options if at_least(2 * bar.Ab / s, 0.0025 * t)]
    waste = {
        s: min((more for more, wider in over_least if round(wider / s, 6).is_integer()), default=0.0) for s in spacings
    }
    rows = [(bar.db, bar.Ab, s, _awkwardness(rules, s), waste[s]) for bar, s in options]
    return [bar for bar, _ in options], np.array(rows, float)


def _horizontal(
    rules: Rules,
    need: LegNeed,
    sheared: ShearNeed,
    length: float,
    t: float,
    cover: float,
    materials: Materials,
    largest: Bar | None,
) -> tuple[Bar, float, float]:
    """The lightest that is enough, or else the heaviest, with its spacing and its cost."""
    bars, s = rules.web_bars(t), rules.spacings(most_spacings(rules, need, sheared, length, t)[1])
    db, Ab = np.array([(bar.db, bar.Ab) for bar in bars]).T[:, :, None]
    rho_t = 2 * Ab / (t * s)
    least = np.array([[max(sheared.rho_t, least_rho_t(rules, need, length, t, materials, bar.db))] for bar in bars])
    cost = np.asarray(horizontal_amount(length, cover, db, Ab, s) * _awkwardness(rules, s))
    preferred = cost * np.where(above(db, largest.db if largest else math.inf), _LARGER_THAN_BELOW, 1.0)
    enough = np.asarray(at_least(rho_t, least) & _is_usual(rules, db, s, bars[0]))
    best = np.where(enough, preferred, np.inf).argmin() if enough.any() else rho_t.argmax()
    i, j = divmod(int(best), len(s))
    return bars[i], float(s[j]), float(cost[i, j])


def webs_for(
    rules: Rules, need: LegNeed, length: float, t: float, cover: float, materials: Materials, largest: Bar | None
) -> Webs:
    """`largest` is the horizontal bar of the lift below."""
    bars, table = _verticals(rules, t)
    rho_l = 2 * table[:, 1] / (t * table[:, 2])
    can_be_tied: Mask = True
    if need.is_tied:  # a thin bar would bring the web's hoops too close together
        tie_spacing = np.asarray(confinement.spacing_by_grade(rules.aci, table[:, 0], materials.fy, need.in_hinge))
        can_be_tied = at_least(tie_spacing, min(rules.aci.pick(2.75, 70), float(tie_spacing.max())))
    steel, parts = [], []
    for sheared in shear_needs(need):
        bar, s, cost = _horizontal(rules, need, sheared, length, t, cover, materials, largest)
        least = float(shear.least_vertical_ratio(rules.aci, need.hw_lw, 2 * bar.Ab / (t * s)))
        most_s = most_spacings(rules, need, sheared, length, t)[0]
        fits = at_most(rho_l, max(rules.most_steel / 2, 1.5 * least)) & at_most(table[:, 2], max(most_s, table[0, 2]))
        fits &= at_least(rho_l, min(least, rho_l.max()))
        rows = np.flatnonzero(fits & can_be_tied if np.any(fits & can_be_tied) else fits)
        steel += [
            WebSteel(bars[row], spacing, bar, s)
            for row, spacing in zip(rows.tolist(), table[rows, 2].tolist(), strict=True)
        ]
        parts.append(
            np.column_stack([table[rows], np.tile([bar.db, cost, least, most_s, sheared.Avf], (len(rows), 1))])
        )
    return Webs(steel, *np.vstack(parts).T[:, :, None])

"""For a lift that no steel can save: the least thickness, and the least f'c, that would."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from corewall.core.checks import Status
from corewall.core.errors import InputError
from corewall.core.walls.design.lift import Judge, Setting, bare_section, design_lift
from corewall.core.walls.design.rules import Rules
from corewall.core.walls.legs.steel import EndSteel
from corewall.core.walls.storey.group_cap import OWN_SHARE
from corewall.core.walls.storey.model import Storey


class Advice(NamedTuple):
    thickness: float | None  # that every thinner leg would need
    fc: float | None
    most_thickness: float  # that was tried
    most_fc: float


def advise(rules: Rules, storeys: Mapping[int, Storey], judge: Judge) -> Advice:
    """Each is tried alone, under the same forces, by designing the lift again."""
    aci, (section, materials) = rules.aci, next((storey.section, storey.materials) for storey in storeys.values())
    rules = replace(rules, only_types=None, target=1.0)

    def works(change: Callable[[Storey], Storey]) -> bool:
        # Off any line, a pier is held to its own share of the group's cap, so the advice needs nothing of the others.
        changed = {at: replace(change(storey), on_line=(False, False)) for at, storey in storeys.items()}
        try:
            trial = design_lift(rules, changed, judge, Setting())
        except InputError:
            return False
        checks = (check for result in trial.results.values() for check in result.checks)
        return not trial.faults and all(c.status is Status.OK for c in checks if c.name.startswith(OWN_SHARE))

    def works_with_thickness(t: float) -> bool:
        legs = []
        for index, own in enumerate(section.placed):
            leg = section.as_given(index)
            first, second = (end if end and (end.thickness or 0.0) > t else None for end in own.ends)
            legs.append((leg._replace(t=max(leg.t, t)), (first, second)))
        try:
            thicker = bare_section(rules, legs, EndSteel(), section.cover)
        except InputError:
            return False
        return works(lambda storey: replace(storey, section=thicker))

    thinnest = min(leg.t for leg in section.plan.legs)
    thicknesses = _steps(
        thinnest, max(3 * thinnest, aci.pick(24, 600)), aci.pick(1, 25) * (1 if thinnest < aci.pick(16, 400) else 2)
    )
    strengths = _steps(
        materials.fc, aci.pick(5000, 35) if materials.lam < 1 else aci.pick(12_000, 80), aci.pick(500, 5)
    )
    return Advice(
        thickness=_least(thicknesses, works_with_thickness),
        fc=_least(strengths, lambda fc: works(lambda storey: replace(storey, materials=materials._replace(fc=fc)))),
        most_thickness=thicknesses[-1],
        most_fc=max([materials.fc, *strengths]),
    )


def _steps(above: float, most: float, step: float) -> list[float]:
    return [float(n * step) for n in range(math.floor(above / step + 1e-6) + 1, math.floor(most / step) + 1)]


def _least(values: Sequence[float], works: Callable[[float], bool]) -> float | None:
    """Strides that double, then halving. More is not always better, so it starts from the least."""
    failed, stride = -1, 1
    while failed < len(values) - 1:
        trying = min(failed + stride, len(values) - 1)
        if works(values[trying]):
            while trying - failed > 1:
                middle = (failed + trying) // 2
                failed, trying = (failed, middle) if works(values[middle]) else (middle, trying)
            return values[trying]
        failed, stride = trying, 2 * stride
    return None

"""An Ie/Ig that holds a beam's shear deformation, in a model that has shear deformation of its own."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from corewall.core.maths import Num
from corewall.core.provision import assumption
from corewall.core.stiffness.entries import Member
from corewall.core.stiffness.table import StiffnessTable
from corewall.core.units import RATIO
from corewall.core.working import recording, step

SPLIT = assumption(
    "Split shear: the flexural modifier is Ie/Ig of an endless span, and the shear modifier gives the rest of the "
    "code's flexibility in double curvature"
)
MODELLED_SHEAR = assumption("A modelled beam, frame or shell, has a shear area of 5/6 Ag, and G = Ec/2.4")

_UNCRACKED = 5 / 6 / 2.4  # G Av/(Ec Ag)


class BeamModifiers(NamedTuple):
    flexural: Num
    shear: Num


def split_modifiers(table: StiffnessTable, component: str, member: Member) -> BeamModifiers:
    """Together they make the modelled beam as stiff in double curvature as a shear-rigid one with the code's Ie/Ig."""
    factor, span_ratio = table.factor(component, "flexural", member), member.span()
    with recording(None):
        endless = table.factor(component, "flexural", replace(member, span_ratio=math.inf))
    f = step("f", RATIO, SPLIT, endless)
    g = step("g", RATIO, SPLIT, 1 / (span_ratio**2 * (1 / factor - 1 / f)))
    return BeamModifiers(f, step("shear modifier", RATIO, MODELLED_SHEAR, g / _UNCRACKED))


def shear_over_drawn_span(shear: float, span_ratio: float, drawn_ratio: float) -> float:
    """A split shear modifier that gives the Ie/Ig of `span_ratio` to a beam that is modelled with another ln/h."""
    return shear * (span_ratio / drawn_ratio) ** 2


def shortfall(factor: Num, span_ratio: Num, shear: float = 1.0) -> Num:
    """The part of the code's stiffness that a beam lacks, with Ie/Ig as its flexural modifier and this shear modifier.

    A frame whose shear modifier is 0 has no shear deformation.
    """
    added = factor / (shear * _UNCRACKED * span_ratio**2) if shear else 0.0
    return added / (1 + added)


def shortfall_of_pair(factor: float, span_ratio: float, flexural: float, shear: float) -> float:
    """The same for any two modifiers. It is negative for a beam that is stiffer than the code's `factor`."""
    return float(1 - flexural * (1 - shortfall(flexural, span_ratio, shear)) / factor)


def softer(part: Num) -> str:
    most = np.max(part)
    return f"{abs(most):.1%} {'stiffer' if most < 0 else 'softer'} than the code's figure"

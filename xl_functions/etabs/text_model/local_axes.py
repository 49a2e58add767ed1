"""A pier's legs in the axes in which ETABS gives its forces."""

import math
from dataclasses import dataclass, replace

from corewall.core.errors import InputError
from corewall.xl_functions.etabs.text_model.legs import Cut, Leg
from corewall.xl_functions.etabs.text_model.piers import Pier
from corewall.xl_functions.etabs.text_model.plan import Line, Point


@dataclass(frozen=True)
class LocalSection:
    """x is local 2 and y is local 3, from the centroid of the legs, which is at `origin` in plan."""

    legs: tuple[Leg, ...]
    axis_angle: float  # degrees from global X to local 2
    origin: Point
    sign_known: bool  # if not, the axes may be turned through 180 degrees
    direction_known: bool  # if not, local 2 may lie along another leg


def local_legs(pier: Pier, axis_angle: float | None = None, cut: Cut | None = None) -> LocalSection:
    """The pier's bottom, or another of its cuts. `axis_angle` is the section table's AxisAngle."""
    if axis_angle is not None and not math.isfinite(axis_angle):
        raise InputError("the pier's axis angle must be a number")
    cut = cut or pier.bottom
    given = axis_angle is not None
    angle = likely_axis(pier) if axis_angle is None else axis_angle
    axis = Line.at_angle(cut.centroid, angle)

    def local(point: Point) -> Point:
        # Rounded so that a wall along the axis has y = 0 exactly.
        return round(axis.along(point), 6) + 0.0, round(axis.across(point), 6) + 0.0

    legs = tuple(replace(leg, start=local(leg.start), end=local(leg.end)) for leg in cut.legs)
    return LocalSection(legs, angle, axis.origin, given, given or (pier.bottom.is_planar and pier.top.is_planar))


def likely_axis(pier: Pier) -> float:
    """Along the longest leg at the bottom, within (-90, 90] degrees."""
    return max(pier.bottom.legs, key=lambda leg: round(leg.length)).line.angle

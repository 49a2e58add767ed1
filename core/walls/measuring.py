"""Shows the lengths and properties that are read from a wall's section, for a recorder."""

from itertools import pairwise

import numpy as np

from corewall.core.maths import cos, sin
from corewall.core.provision import Provision
from corewall.core.units import INERTIA, LENGTH
from corewall.core.walls.profile import Profile
from corewall.core.walls.section import CrossSection
from corewall.core.working import Table, note, step, tabulate

_Rows = list[tuple[str, list[float | None]]]


def show_farthest_bar(section: CrossSection, angle: float, clause: Provision) -> None:
    """dt, from the places of the most compressed corner and of the bar farthest from it."""
    way = np.array([cos(angle), sin(angle)])
    x_face, y_face = (section.vertices[(section.vertices @ way).argmax()] + section.origin).tolist()
    x_bar, y_bar = section.bars[(section.bar_positions @ way).argmin(), :2].tolist()
    if abs(way[1]) < 1e-9:
        step("dt", LENGTH, clause, abs(x_face - x_bar))
    elif abs(way[0]) < 1e-9:
        step("dt", LENGTH, clause, abs(y_face - y_bar))
    else:
        step("dt", LENGTH, clause, (x_face - x_bar) * cos(angle) + (y_face - y_bar) * sin(angle))


def show_second_moments(section: CrossSection, clause: Provision, *, both: bool) -> None:
    """Of the gross section about its centroid: Iy, and Ix if `both`."""
    edges = section.edges + section.offset
    steps = np.abs(edges[:, 1] - edges[:, 0])
    if (steps.min(axis=1) > 1e-9 * section.size).any():
        note(
            "With k = x₁ y₂ − x₂ y₁ for each side of the outline, from the centroid: Iy = Σ k (x₁² + x₁ x₂ + x₂²)/12, "
            "Ix likewise in y, and Ixy = Σ k (2 x₁ y₁ + x₁ y₂ + x₂ y₁ + 2 x₂ y₂)/24.",
            clause,
        )
        _tabulate(section, clause, ("x_1", "y_1", "x_2", "y_2"), _sides(edges))
    elif len(pieces := min((_rectangles(edges, axis) for axis in (0, 1)), key=len)) == 1:
        lx, ly = pieces[0][:2]
        step("Iy", INERTIA, clause, ly * lx**3 / 12)
        if both:
            step("Ix", INERTIA, clause, lx * ly**3 / 12)
    else:
        note(
            "A rectangle adds A (lx²/12 + xg²) to Iy, A (ly²/12 + yg²) to Ix and A xg yg to Ixy, with A = lx ly.",
            clause,
        )
        rows: _Rows = [
            (str(n), [lx, ly, x, y, lx * ly * (lx**2 / 12 + x**2), lx * ly * (ly**2 / 12 + y**2), lx * ly * x * y])
            for n, (lx, ly, x, y) in enumerate(pieces, 1)
        ]
        _tabulate(section, clause, ("lx", "ly", "x", "y"), rows)


def _tabulate(section: CrossSection, clause: Provision, places: tuple[str, ...], rows: _Rows) -> None:
    Iy, Ix, Ixy = section.second_moments
    count = 7 if abs(Ixy) > 1e-6 * min(Ix, Iy) else 6
    rows = [(name, row[:count]) for name, row in [*rows, ("Sum", [None, None, None, None, Iy, Ix, Ixy])]]
    table = Table("Moments of inertia of the gross section", (*places, "Iy", "Ix", "Ixy")[:count], rows)
    tabulate(clause, lambda _: table)


def _sides(edges: np.ndarray) -> _Rows:
    rows: _Rows = []
    for n, (x1, y1, x2, y2) in enumerate(edges.reshape(-1, 4).tolist(), 1):
        k, product = x1 * y2 - x2 * y1, 2 * x1 * y1 + x1 * y2 + x2 * y1 + 2 * x2 * y2
        parts = k * (x1**2 + x1 * x2 + x2**2) / 12, k * (y1**2 + y1 * y2 + y2**2) / 12, k * product / 24
        rows.append((str(n), [x1, y1, x2, y2, *parts]))
    return rows


def _rectangles(edges: np.ndarray, axis: int) -> list[tuple[float, float, float, float]]:
    """The sides and the centre of each, when an outline that is square to the axes is cut across one of them."""
    levels = np.unique(edges[:, :, axis].round(6)).tolist()
    spans: dict[tuple[float, float], list[list[float]]] = {}
    for low, high in pairwise(levels):
        cut = (edges[:, :, axis].min(axis=1) < (low + high) / 2) & (edges[:, :, axis].max(axis=1) > (low + high) / 2)
        faces = np.sort(edges[cut, 0, 1 - axis].round(6)).tolist()
        for across in zip(faces[::2], faces[1::2], strict=True):
            runs = spans.setdefault(across, [])
            if runs and runs[-1][1] == low:
                runs[-1][1] = high
            else:
                runs.append([low, high])
    pieces = []
    for across, runs in spans.items():
        for run in runs:
            (x0, x1), (y0, y1) = (across, run) if axis else (run, across)
            pieces.append((x1 - x0, y1 - y0, (x0 + x1) / 2, (y0 + y1) / 2))
    return pieces


def show_length_served(profile: Profile, clause: Provision) -> None:
    """By the bars of `Profile.lightest_stretch`."""
    lw, (x_before, x_bars, x_after) = profile.lw, profile.lightest_places
    if x_before is not None and x_after is not None:
        step("served", LENGTH, clause, (x_after - x_before) / 2)
    elif x_after is not None:
        step("served", LENGTH, clause, (x_bars + x_after) / 2)
    elif x_before is not None:
        step("served", LENGTH, clause, lw - (x_before + x_bars) / 2)
    else:
        step("served", LENGTH, clause, lw)


def show_widest_gap(profile: Profile, clause: Provision) -> None:
    x_before, x_after = profile.widest_gap_ends
    step("widest_bar_gap", LENGTH, clause, x_after - x_before)

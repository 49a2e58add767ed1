"""Demand against capacity over the height of a wall or a stack of beams."""

from collections.abc import Sequence
from typing import NamedTuple

from markupsafe import Markup

from corewall.core.units import Kind, UnitSystem, figure
from corewall.workbook_templates.drawings.canvas import Canvas, Point
from corewall.workbook_templates.drawings.strength_charts import ticks
from corewall.xl_functions.results import heading

_PANEL, _STRIP, _TOP, _BOTTOM = 186, 46, 16, 18
_LINE = 11  # the pixels that a label needs
_LARGEST_RATIO = 2.0
_LONGEST_LABEL = 12


class Band(NamedTuple):
    """One storey."""

    name: str
    bottom: float
    top: float
    ratio: float | None
    passes: bool
    in_hinge: bool = False
    is_critical: bool = False
    detail: str = ""  # a wall's kind of boundary, or a beam's mark


class Panel(NamedTuple):
    title: str
    kind: Kind
    values: Sequence[tuple[float | None, float | None]]  # each band's demand and capacity
    means: Sequence[float | None] = ()  # under a suite of ground motions


def height_chart(bands: Sequence[Band], panels: Sequence[Panel], strip: str, units: UnitSystem) -> list[Markup]:
    """Pictures of one height, to stand side by side. `strip` heads the bands' details."""
    height = _TOP + _BOTTOM + min(max(12 * len(bands), 42), 190)
    drawn = [_forces(bands, panel, height, units) for panel in panels if any(demand for demand, _ in panel.values)]
    return [_storeys(bands, strip, height), *drawn, _ratios(bands, height)]


def _frame(title: str, bands: Sequence[Band], right: float, size: Point, left: float) -> Canvas:
    low, high = min(band.bottom for band in bands), max(band.top for band in bands)
    canvas = Canvas(title, (0, low), (right, high), size, (left, _TOP, 14, _BOTTOM), to_scale=False)
    canvas.text(title, (right / 2, high), (0, -5))
    return canvas


def _axes(title: str, bands: Sequence[Band], right: float, height: float) -> Canvas:
    canvas = _frame(title, bands, right, (_PANEL, height), 6)
    low, high = min(band.bottom for band in bands), max(band.top for band in bands)
    for band in bands:
        if band.in_hinge:
            canvas.box("hinge", (0, band.bottom), (right, band.top))
    marks = ticks(0, right)
    is_crowded = marks[1] * canvas.scales[0] < 5.2 * len(figure(marks[-1])) + 6
    for x in marks[:: 2 if is_crowded else 1]:
        canvas.path("grid", [(x, low), (x, high)])
        if (right - x) * canvas.scales[0] + 14 > 2.6 * len(figure(x)):
            canvas.text(figure(x), (x, low), (0, 12))
    canvas.path("axis", [(0, high), (0, low), (right, low)])
    for band in bands:
        if band.is_critical:
            canvas.path("critical", [(0, band.bottom), (right, band.bottom)])
    return canvas


def _forces(bands: Sequence[Band], panel: Panel, height: float, units: UnitSystem) -> Markup:
    size = units.to_base[panel.kind]
    right = 1.06 * max(value or 0.0 for pair in panel.values for value in pair) / size
    canvas = _axes(heading(panel.title, panel.kind, units), bands, right, height)
    lines = dict(zip(("acting", "resisting"), zip(*panel.values, strict=True), strict=True))
    for kind, values in (lines | ({"mean": tuple(panel.means)} if panel.means else {})).items():
        runs: list[list[Point]] = [[]]
        for band, value in sorted(zip(bands, values, strict=True), key=lambda pair: pair[0].bottom):
            if value is None:
                runs.append([])
            else:
                runs[-1] += [(value / size, band.bottom), (value / size, band.top)]
        for run in filter(None, runs):
            canvas.path(kind, run)
    return canvas.svg()


def _ratios(bands: Sequence[Band], height: float) -> Markup:
    right = 1.1 * min(max(1.0, *(band.ratio or 0.0 for band in bands)), _LARGEST_RATIO)
    canvas = _axes("Governing ratio", bands, right, height)
    for band in bands:
        gap = 0.15 * (band.top - band.bottom) if len(bands) <= 24 else 0.0
        length = right if band.ratio is None else min(band.ratio, right)
        kind = "ratio-none" if band.ratio is None else "passing" if band.passes else "failing"
        canvas.box(kind, (0, band.bottom + gap), (length, band.top - gap))
    canvas.path("resisting", [(1, min(band.bottom for band in bands)), (1, max(band.top for band in bands))])
    return canvas.svg()


def _storeys(bands: Sequence[Band], strip: str, height: float) -> Markup:
    names = [name if len(name := band.name) <= _LONGEST_LABEL else f"{name[: _LONGEST_LABEL - 1]}…" for band in bands]
    left = 10 + 6.5 * max(map(len, names))
    canvas = _frame(strip, bands, 1, (left + _STRIP + 14, height), left)
    runs: list[Band] = []
    labelled = float("inf")
    for band, name in sorted(zip(bands, names, strict=True), key=lambda pair: pair[0].bottom):
        middle = (0.0, (band.bottom + band.top) / 2)
        if labelled - canvas.pixel(middle)[1] >= _LINE:
            canvas.text(name, middle, (-4, 3), "end")
            labelled = canvas.pixel(middle)[1]
        if runs and runs[-1].detail == band.detail:
            runs[-1] = runs[-1]._replace(top=band.top)
        else:
            runs.append(band)
    for run in runs:
        canvas.box(run.detail if run.detail in ("special", "ties") else "plain", (0, run.bottom), (1, run.top))
        if (run.top - run.bottom) * canvas.scales[1] >= _LINE - 1 and len(run.detail) <= 8:
            canvas.text(run.detail, (0.5, (run.bottom + run.top) / 2), (0, 3))
    return canvas.svg()

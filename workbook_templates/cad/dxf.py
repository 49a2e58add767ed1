"""Writes shapes as DXF, full size in the user's unit of length."""

import math
import re
from collections.abc import Iterable
from pathlib import Path as File

from ezdxf.document import Drawing
from ezdxf.enums import InsertUnits, MTextEntityAlignment
from ezdxf.filemanagement import new

from corewall.core.units import LENGTH, UnitSystem
from corewall.workbook_templates.drawings.shapes import (
    CAPITAL_HEIGHT,
    LINE_HEIGHT,
    Callout,
    Dimension,
    Dot,
    Path,
    Point,
    Region,
    Shape,
    Text,
    text_width,
)
from corewall.xl_functions.working.symbols import phrase

# By the kind of shape: the layer's name, its colour, and its line weight in hundredths of a millimetre.
LAYERS = {
    "concrete": ("S-CONCRETE", 7, 35),
    "wall": ("S-CONCRETE-BEYOND", 8, 18),
    "bar": ("S-REBAR-MAIN", 6, 25),
    "minor": ("S-REBAR-SECONDARY", 94, 18),
    "hoop": ("S-REBAR-HOOPS", 150, 18),
    "dimension": ("S-DIMENSIONS", 7, 13),
    "callout": ("S-CALLOUTS", 7, 13),
    "text": ("S-TEXT", 7, 18),
    "table": ("S-SCHEDULE", 7, 18),
    "warning": ("S-NOT-OK", 1, 50),
}
_STYLE = "Corewall"
_BEYOND_THE_LINE = {"dimtad": 4, "dimexe": 0.0}  # for text that would cross its extension lines
_UNITS = {"mm": (InsertUnits.Millimeters, 0), "cm": (InsertUnits.Centimeters, 1), "in": (InsertUnits.Inches, 2)}
_ANCHORS = {
    "start": MTextEntityAlignment.MIDDLE_LEFT,
    "middle": MTextEntityAlignment.MIDDLE_CENTER,
    "end": MTextEntityAlignment.MIDDLE_RIGHT,
}
# Braces part a % or a backslash from what follows, which CAD would read as %%c, a field, or \U+0041.
_PLAIN = str.maketrans({"\\": "{\\\\}", "{": "\\{", "}": "\\}", "%": "{%}", "^": "^ "})
_NOT_PRINTED = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff]")


def plot_scale(units: UnitSystem) -> int:
    """Text is 2.5 mm or 3/32 in. high when plotted at one to this."""
    return 20 if units.metric else 24


def pixel_size(units: UnitSystem) -> float:
    """In the core's unit of length."""
    return plot_scale(units) * (2.5 if units.metric else 3 / 32) / CAPITAL_HEIGHT


def as_mtext(text: str) -> str:
    return _NOT_PRINTED.sub(" ", text).translate(_PLAIN)


class Dxf:
    """Its points are in the core's units, like those of the shapes."""

    def __init__(self, units: UnitSystem) -> None:
        insert_units, decimals = _UNITS[units.labels[LENGTH]]
        self.pixel, self._unit = pixel_size(units), units.to_base[LENGTH]
        self._document: Drawing = new("R2013", units=insert_units)
        self._space = self._document.modelspace()
        for name, colour, weight in LAYERS.values():
            self._document.layers.add(name, color=colour, lineweight=weight)
        self._document.styles.add(_STYLE, font="arial.ttf")
        pixel = self.pixel / self._unit
        sizes = {"dimtxt": CAPITAL_HEIGHT, "dimasz": 5, "dimgap": 2.5, "dimexo": 3, "dimexe": 3}
        form = {"dimtxsty": _STYLE, "dimtad": 1, "dimtih": 0, "dimtoh": 0, "dimtix": 1, "dimtofl": 1, "dimscale": 1}
        digits = {"dimlfac": 1, "dimdec": decimals, "dimzin": 8, "dimdsep": ord(".")}
        style = self._document.dimstyles.new(_STYLE, {k: size * pixel for k, size in sizes.items()} | form | digits)
        style.set_arrows(blk="OBLIQUE")

    def _at(self, point: Point) -> Point:
        return point[0] / self._unit, point[1] / self._unit

    def line(self, kind: str, points: Iterable[Point], closed: bool = False, thickness: float | None = None) -> None:
        attributes = {"layer": LAYERS[kind][0], "const_width": (thickness or 0.0) / self._unit}
        self._space.add_lwpolyline(map(self._at, points), close=closed, dxfattribs=attributes)

    def words(
        self, kind: str, text: str, at: Point, anchor: str = "start", size: float = 1.0, degrees: float = 0.0
    ) -> None:
        """One line, with `at` at half its height."""
        attributes = {
            "layer": LAYERS[kind][0],
            "style": _STYLE,
            "char_height": size * CAPITAL_HEIGHT * self.pixel / self._unit,
        }
        self._space.add_mtext(as_mtext(text), attributes).set_location(self._at(at), degrees, _ANCHORS[anchor])

    def draw(self, shape: Shape, origin: Point) -> None:
        def moved(point: Point, shift: Point = (0, 0)) -> Point:
            return origin[0] + point[0] + shift[0] * self.pixel, origin[1] + point[1] - shift[1] * self.pixel

        match shape:
            case Path(kind, points, closed, thickness):
                self.line(kind, map(moved, points), closed, thickness)
            case Region(kind, rings):
                for ring in rings:
                    self.line(kind, map(moved, ring), closed=True)
            case Dot(kind, centre, diameter):
                self._space.add_blockref(self._bar(diameter), self._at(moved(centre)), {"layer": LAYERS[kind][0]})
            case Text(text, at, (dx, dy), anchor, upright):
                middle = (dx - CAPITAL_HEIGHT / 2, dy) if upright else (dx, dy - CAPITAL_HEIGHT / 2)
                self.words("text", text, moved(at, middle), anchor, degrees=90 * upright)
            case Dimension(text, start, end, offset):
                is_tight = offset > 0 and text_width(text.rpartition(" ")[0]) + 4 > math.dist(start, end) / self.pixel
                self._space.add_aligned_dim(
                    self._at(moved(start)),
                    self._at(moved(end)),
                    -offset * self.pixel / self._unit,
                    text=f"{_with_subscripts(shape.name)}<>",
                    dimstyle=_STYLE,
                    override=_BEYOND_THE_LINE if is_tight else None,
                    dxfattribs={"layer": LAYERS["dimension"][0]},
                ).render()
            case Callout(lines, at, (dx, dy)):
                ends = [self._at(moved(at)), self._at(moved(at, (dx, dy)))]
                self._space.add_leader(ends, _STYLE, dxfattribs={"layer": LAYERS["callout"][0], "has_hookline": 0})
                for number, line in enumerate(lines):
                    shift = dx + math.copysign(3, dx), dy + LINE_HEIGHT * (number - (len(lines) - 1) / 2)
                    self.words("callout", line, moved(at, shift), "start" if dx > 0 else "end")

    def _bar(self, diameter: float) -> str:
        """The name of a block: a filled circle, which CAD can count."""
        name, radius = f"BAR-{diameter / self._unit:.4g}", diameter / self._unit / 2
        if name not in self._document.blocks:
            block = self._document.blocks.new(name)
            block.add_circle((0, 0), radius)
            block.add_hatch(color=256).paths.add_edge_path().add_arc((0, 0), radius)
        return name

    def save(self, file: File, low: Point, high: Point) -> None:
        """It opens with all between those corners in view."""
        (x0, y0), (x1, y1) = self._at(low), self._at(high)
        self._space.reset_extents((x0, y0, 0), (x1, y1, 0))
        self._document.set_modelspace_vport(1.05 * max(y1 - y0, (x1 - x0) / 1.5), ((x0 + x1) / 2, (y0 + y1) / 2))
        self._document.saveas(file)


def _with_subscripts(name: str) -> str:
    """A subscript is only smaller: a lowered one would push the text onto the dimension's line."""
    return "".join(
        as_mtext(part)
        if isinstance(part, str)
        else part.letter + rf"{{\H0.7x;{part.subscript}}}" * bool(part.subscript)
        for part in phrase(name)[0].parts
    )

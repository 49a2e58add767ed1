"""Describes a drawing at one scale, in the core's units with y upward. It is written as SVG, or by `dxf`."""

from collections.abc import Iterable, Sequence

from markupsafe import Markup, escape

from corewall.workbook_templates.drawings.shapes import Dimension, Dot, Path, Region, Shape, Text
from corewall.workbook_templates.drawings.shapes import Point as Point
from corewall.workbook_templates.drawings.svg import element


class Canvas:
    """Classes are styled by the report's sheet. `margins` are in pixels: left, top, right, bottom.

    It fits `size`, unless `scale` gives the pixels to a unit of length."""

    def __init__(
        self,
        title: str,
        low: Point,
        high: Point,
        size: Point,
        margins: tuple[float, float, float, float] = (14, 14, 52, 44),
        *,
        to_scale: bool = True,
        scale: float | None = None,
    ) -> None:
        left, top, right, bottom = margins
        spans = (high[0] - low[0], high[1] - low[1])
        scales = ((size[0] - left - right) / spans[0], (size[1] - top - bottom) / spans[1])
        self.scales = (scale or min(scales),) * 2 if to_scale else scales
        self.size = (spans[0] * self.scales[0] + left + right, spans[1] * self.scales[1] + top + bottom)
        self._origin = (left - low[0] * self.scales[0], top + high[1] * self.scales[1])
        self._title, self.shapes = title, list[Shape]()

    def pixel(self, point: Point) -> Point:
        return self._origin[0] + point[0] * self.scales[0], self._origin[1] - point[1] * self.scales[1]

    def path(self, kind: str, points: Iterable[Point], *, closed: bool = False, thickness: float | None = None) -> None:
        """`thickness` is a real size, such as a bar's diameter."""
        self.shapes.append(Path(kind, list(points), closed, thickness))

    def region(self, kind: str, rings: Iterable[Iterable[Point]]) -> None:
        """Rings that run the other way are holes."""
        self.shapes.append(Region(kind, [list(ring) for ring in rings]))

    def box(self, kind: str, low: Point, high: Point, thickness: float | None = None) -> None:
        self.path(kind, [low, (high[0], low[1]), high, (low[0], high[1])], closed=True, thickness=thickness)

    def dot(self, kind: str, centre: Point, diameter: float = 0.0, least_radius: float = 0.9) -> None:
        self.shapes.append(Dot(kind, centre, diameter, least_radius))

    def text(
        self,
        text: str,
        at: Point,
        shift: Point = (0, 0),
        anchor: str = "middle",
        *,
        upright: bool = False,
        has_symbols: bool = False,
    ) -> None:
        self.shapes.append(Text(text, at, shift, anchor, upright, has_symbols))

    def dimension(self, text: str, start: Point, end: Point, offset: float = 14) -> None:
        """Below a pair of points, or to the right of a vertical pair, by `offset` pixels."""
        self.shapes.append(Dimension(text, min(start, end), max(start, end), offset))

    def callouts(self, notes: Iterable[tuple[Sequence[str], Sequence[Point]]]) -> None:
        """Each is lines of text, and the points that its leader may go to. Draw all else first."""
        from corewall.workbook_templates.drawings.callouts import Room

        room = Room(self.shapes, self.pixel)
        self.shapes += [room.place(lines, targets) for lines, targets in notes]

    def svg(self) -> Markup:
        width, height = self.size
        parts = "".join(element(shape, self.pixel, self.scales[0]) for shape in self.shapes)
        return Markup(
            f'<svg role="img" width="{width:.0f}" height="{height:.0f}" viewBox="0 0 {width:.1f} {height:.1f}">'
            f"<title>{escape(self._title)}</title>{parts}</svg>"
        )


def spread(first: float, last: float, count: float) -> list[float]:
    """Evenly, with both ends."""
    return [first + (last - first) * i / (count - 1) for i in range(int(count))] if count > 1 else [(first + last) / 2]


def some_of(places: list[float], count: float) -> list[float]:
    """`count` of the places, as evenly as they allow, with the first and the last."""
    return [places[round(index)] for index in spread(0, len(places) - 1, min(count, len(places)))]

"""Draws in SVG at one scale, from coordinates in the core's units with y upward."""

from collections.abc import Iterable

from markupsafe import Markup, escape

Point = tuple[float, float]


class Canvas:
    """Classes are styled by the report's sheet. `margins` are in pixels: left, top, right, bottom."""

    def __init__(
        self,
        title: str,
        low: Point,
        high: Point,
        size: Point,
        margins: tuple[float, float, float, float] = (14, 14, 52, 44),
        *,
        to_scale: bool = True,
    ) -> None:
        left, top, right, bottom = margins
        spans = (high[0] - low[0], high[1] - low[1])
        scales = ((size[0] - left - right) / spans[0], (size[1] - top - bottom) / spans[1])
        self.scales = (min(scales),) * 2 if to_scale else scales
        self.size = (spans[0] * self.scales[0] + left + right, spans[1] * self.scales[1] + top + bottom)
        self._origin = (left - low[0] * self.scales[0], top + high[1] * self.scales[1])
        self._title, self._parts = title, list[str]()

    def pixel(self, point: Point) -> Point:
        return self._origin[0] + point[0] * self.scales[0], self._origin[1] - point[1] * self.scales[1]

    def path(self, kind: str, points: Iterable[Point], *, closed: bool = False, thickness: float | None = None) -> None:
        """`thickness` is a real size, such as a bar's diameter."""
        self._pixel_path(kind, map(self.pixel, points), closed, thickness)

    def _pixel_path(
        self, kind: str, pixels: Iterable[Point], closed: bool = False, thickness: float | None = None
    ) -> None:
        course = "L".join(f"{x:.1f} {y:.1f}" for x, y in pixels)
        width = f' stroke-width="{max(thickness * self.scales[0], 0.5):.2f}"' if thickness else ""
        self._parts.append(f'<path class="{kind}" d="M{course}{"Z" if closed else ""}"{width}/>')

    def region(self, kind: str, rings: Iterable[Iterable[Point]]) -> None:
        """Rings that run the other way are holes."""
        courses = ("L".join(f"{x:.1f} {y:.1f}" for x, y in map(self.pixel, ring)) for ring in rings)
        self._parts.append(f'<path class="{kind}" d="{"".join(f"M{course}Z" for course in courses)}"/>')

    def box(self, kind: str, low: Point, high: Point, thickness: float | None = None) -> None:
        self.path(kind, [low, (high[0], low[1]), high, (low[0], high[1])], closed=True, thickness=thickness)

    def dot(self, kind: str, centre: Point, diameter: float = 0.0, least_radius: float = 0.9) -> None:
        x, y = self.pixel(centre)
        radius = max(diameter * self.scales[0] / 2, least_radius)
        self._parts.append(f'<circle class="{kind}" cx="{x:.1f}" cy="{y:.1f}" r="{radius:.2f}"/>')

    def text(
        self, text: str, at: Point, shift: Point = (0, 0), anchor: str = "middle", *, upright: bool = False
    ) -> None:
        x, y = (a + b for a, b in zip(self.pixel(at), shift, strict=True))
        turn = f' transform="rotate(-90 {x:.1f} {y:.1f})"' if upright else ""
        self._parts.append(f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}"{turn}>{escape(text)}</text>')

    def dimension(self, text: str, start: Point, end: Point, offset: float = 14) -> None:
        """Below a horizontal pair of points, or to the right of a vertical pair, by `offset` pixels."""
        horizontal = start[1] == end[1]
        dx, dy = (0.0, offset) if horizontal else (offset, 0.0)
        ends = [(x + dx, y + dy) for x, y in map(self.pixel, (start, end))]
        self._pixel_path("dimension", ends)
        for x, y in ends:
            self._pixel_path("dimension", [(x - 3, y + 3), (x + 3, y - 3)])
        middle = ((start[0] + end[0]) / 2, (start[1] + end[1]) / 2)
        self.text(text, middle, (0, dy + 13) if horizontal else (dx + 13, 0), upright=not horizontal)

    def svg(self) -> Markup:
        width, height = self.size
        return Markup(
            f'<svg role="img" width="{width:.0f}" height="{height:.0f}" viewBox="0 0 {width:.1f} {height:.1f}">'
            f"<title>{escape(self._title)}</title>{''.join(self._parts)}</svg>"
        )


def spread(first: float, last: float, count: float) -> list[float]:
    """Evenly, with both ends."""
    return [first + (last - first) * i / (count - 1) for i in range(int(count))] if count > 1 else [(first + last) / 2]


def some_of(places: list[float], count: float) -> list[float]:
    """`count` of the places, as evenly as they allow, with the first and the last."""
    return [places[round(index)] for index in spread(0, len(places) - 1, min(count, len(places)))]

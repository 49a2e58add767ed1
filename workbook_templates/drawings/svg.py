"""Writes shapes as SVG. Their classes are styled by the report's sheet."""

import math
from collections.abc import Callable, Iterable

from markupsafe import Markup, escape

from corewall.workbook_templates.drawings.shapes import (
    LINE_HEIGHT,
    Callout,
    Dimension,
    Dot,
    Path,
    Point,
    Region,
    Shape,
    Text,
)
from corewall.xl_functions.working.expression import Label, Symbol
from corewall.xl_functions.working.mathml import LETTERS
from corewall.xl_functions.working.symbols import phrase, prose


def element(shape: Shape, pixel: Callable[[Point], Point], scale: float) -> str:
    match shape:
        case Path(kind, points, closed, thickness):
            width = f' stroke-width="{max(thickness * scale, 0.5):.2f}"' if thickness else ""
            return f'<path class="{kind}" d="{_course(map(pixel, points))}{"Z" if closed else ""}"{width}/>'
        case Region(kind, rings):
            return f'<path class="{kind}" d="{"".join(_course(map(pixel, ring)) + "Z" for ring in rings)}"/>'
        case Dot(kind, centre, diameter, least_radius):
            (x, y), radius = pixel(centre), max(diameter * scale / 2, least_radius)
            return f'<circle class="{kind}" cx="{x:.1f}" cy="{y:.1f}" r="{radius:.2f}"/>'
        case Text(text, at, shift, anchor, upright, has_symbols):
            return _text(
                _with_symbols(prose(text)) if has_symbols else text,
                _moved(pixel(at), shift),
                anchor,
                -90 if upright else 0,
            )
        case Dimension():
            return _dimension(shape, pixel)
        case Callout(lines, at, shift):
            (x, y), side = _moved(pixel(at), shift), math.copysign(1, shift[0])
            first = y + 3.6 - LINE_HEIGHT * (len(lines) - 1) / 2
            return _thin([pixel(at), (x, y)]) + "".join(
                _text(line, (x + 3 * side, first + LINE_HEIGHT * n), "start" if side > 0 else "end")
                for n, line in enumerate(lines)
            )


def _moved(point: Point, way: Point, times: float = 1.0) -> Point:
    return point[0] + way[0] * times, point[1] + way[1] * times


def _course(pixels: Iterable[Point]) -> str:
    return "M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in pixels)


def _thin(pixels: Iterable[Point]) -> str:
    return f'<path class="dimension" d="{_course(pixels)}"/>'


def _with_symbols(label: Label) -> Markup:
    return Markup().join(part if isinstance(part, str) else _symbol(part) for part in label.parts)


def _symbol(symbol: Symbol) -> Markup:
    letter = Markup('<tspan class="letter">{}</tspan>').format(LETTERS.get(symbol.letter, symbol.letter))
    return letter + Markup('<tspan class="subscript">{}</tspan>' * bool(symbol.subscript)).format(
        symbol.subscript.lstrip(",")
    )


def _text(text: str, at: Point, anchor: str, degrees: float = 0) -> str:
    x, y = at
    turn = f' transform="rotate({degrees:.0f} {x:.1f} {y:.1f})"' if round(degrees) else ""
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}"{turn}>{escape(text)}</text>'


def _dimension(shape: Dimension, pixel: Callable[[Point], Point]) -> str:
    (x0, y0), (x1, y1) = ends = [_moved(pixel(end), shape.side, shape.offset) for end in (shape.start, shape.end)]
    ticks = "".join(_thin([(x - 3, y + 3), (x + 3, y - 3)]) for x, y in ends)
    middle = _moved(((x0 + x1) / 2, (y0 + y1) / 2), shape.side, 14 if shape.offset >= 0 else -5)
    return (
        _thin(ends)
        + ticks
        + _text(
            _with_symbols(phrase(shape.name)[0]) + shape.text.removeprefix(shape.name),
            middle,
            "middle",
            math.degrees(math.atan2(y1 - y0, x1 - x0)),
        )
    )

"""Sets headings, tables and details out down the model space, so that none overlaps another."""

import math
import textwrap
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate

from corewall.core.checks import Status
from corewall.workbook_templates.cad.details import Detail
from corewall.workbook_templates.cad.dxf import Dxf
from corewall.workbook_templates.drawings.canvas import Canvas
from corewall.workbook_templates.drawings.shapes import (
    LINE_HEIGHT,
    Callout,
    Dimension,
    Path,
    Point,
    Region,
    Shape,
    text_width,
)
from corewall.xl_functions.schedules.issue_table import Line

# In pixels. The width is about that of an A0 sheet.
_WIDTH, _GAP, _PADDING, _TITLE = 3200.0, 60.0, 6.0, 1.4
_LEAST_NOTE_WIDTH = 60  # characters


class Layout:
    """Positions are in pixels from the top left."""

    def __init__(self, dxf: Dxf) -> None:
        self._dxf, self._y, self._right = dxf, 0.0, 0.0

    def _at(self, x: float, y: float) -> Point:
        return x * self._dxf.pixel, -y * self._dxf.pixel

    @property
    def corners(self) -> tuple[Point, Point]:
        return self._at(0, self._y), self._at(self._right, 0)

    def _write(self, kind: str, text: str, x: float, y: float, size: float = 1.0) -> float:
        """Returns the top of the next line."""
        self._dxf.words(kind, text, self._at(x, y + size * LINE_HEIGHT / 2), size=size)
        self._right = max(self._right, x + size * text_width(text))
        return y + size * LINE_HEIGHT

    def heading(self, title: str, notes: Iterable[str] = (), warnings: Iterable[str] = ()) -> None:
        self._y = self._write("text", title, 0, self._y, 2.0) + _PADDING
        for kind, size, texts in (("text", 1.0, notes), ("warning", _TITLE, warnings)):
            for line in (line for text in texts for line in textwrap.wrap(text, int(200 / size))):
                self._y = self._write(kind, line, 0, self._y, size)
        self._y += LINE_HEIGHT

    def table(self, lines: Sequence[Line]) -> None:
        """The first line is its headings. The last column is a status, which starts each item."""
        widths = [max(map(text_width, column)) + 2 * _PADDING for column in zip(*lines, strict=True)]
        edges, top, kind = [0.0, *accumulate(widths)], self._y, "table"
        for number, line in enumerate(lines):
            if line[-1]:
                self._y += _PADDING / 2 if number else 0
                self._dxf.line("table", [self._at(0, self._y), self._at(edges[-1], self._y)])
                self._y += _PADDING / 2
                kind = "warning" if number and line[-1] != Status.OK else "table"
            for x, text in zip(edges, line, strict=False):
                if text:
                    self._write(kind, text, x + _PADDING, self._y)
            self._y += LINE_HEIGHT
        self._y += _PADDING / 2
        self._dxf.line("table", [self._at(0, self._y), self._at(edges[-1], self._y)])
        for x in edges:
            self._dxf.line("table", [self._at(x, top), self._at(x, self._y)])
        self._y += _GAP

    def details(self, details: Iterable[Detail]) -> None:
        """In rows, each detail under its title. One that is not OK has a frame round it."""
        x, bottom = 0.0, self._y - _GAP
        for detail in details:
            boxes = [self._extent(view) for view in detail.views]
            starts = [0.0, *accumulate(right - left + _GAP / 2 for left, _, right, _ in boxes)]
            letters = max(int(starts[-1] / 6), _LEAST_NOTE_WIDTH)
            texts = [("text", detail.title, _TITLE)]
            for kind, given in (("text", detail.notes), ("warning", detail.warnings)):
                texts += [(kind, line, 1.0) for text in given for line in textwrap.wrap(text, letters)]
            width = max(starts[-1] - _GAP / 2, *(size * text_width(text) for _, text, size in texts))
            if x and x + width > _WIDTH:
                x, self._y = 0.0, bottom + _GAP
            y = self._y
            for kind, text, size in texts:
                y = self._write(kind, text, x, y, size)
            y += _PADDING - min(top for _, top, _, _ in boxes)
            for view, (left, _, _, _), start in zip(detail.views, boxes, starts, strict=False):
                for shape in view.shapes:
                    self._dxf.draw(shape, self._at(x + start - left, y))
            y += max(box[3] for box in boxes)
            if detail.warnings:
                x0, y0, x1, y1 = x - 12, self._y - 8, x + width + 12, y + 8
                self._dxf.line("warning", [self._at(*at) for at in ((x0, y0), (x1, y0), (x1, y1), (x0, y1))], True)
            self._right, x, bottom = max(self._right, x + width), x + width + _GAP, max(bottom, y)
        self._y = bottom + _GAP

    def _extent(self, view: Canvas) -> tuple[float, float, float, float]:
        """Left, top, right and bottom, from the view's own origin."""
        xs, ys = zip(*(point for shape in view.shapes for point in self._reach(shape)), strict=True)
        return min(xs), min(ys), max(xs), max(ys)

    def _reach(self, shape: Shape) -> Iterator[Point]:
        def pixel(point: Point, dx: float = 0.0, dy: float = 0.0) -> Point:
            return point[0] / self._dxf.pixel + dx, dy - point[1] / self._dxf.pixel

        match shape:
            case Path(points=points):
                yield from map(pixel, points)
            case Region(rings=rings):
                yield from (pixel(point) for ring in rings for point in ring)
            case Dimension(text, start, end, offset):
                (dx, dy), half = shape.side, text_width(text) / 2
                middle = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
                for out in (offset - LINE_HEIGHT, offset + LINE_HEIGHT):
                    yield from (pixel(at, dx * out, dy * out) for at in (start, end))
                    yield from (pixel(middle, dx * out - dy * way, dy * out + dx * way) for way in (-half, half))
            case Callout(lines, at, (dx, dy)):
                far, half = dx + math.copysign(max(map(text_width, lines)) + 3, dx), LINE_HEIGHT * len(lines) / 2
                yield from (pixel(at, far, dy - half), pixel(at, far, dy + half))

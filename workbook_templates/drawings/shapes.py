"""What a drawing is made of. Points are in the core's units with y upward; offsets are in pixels with y downward."""

import math
import unicodedata
from typing import NamedTuple

Point = tuple[float, float]

CAPITAL_HEIGHT, LINE_HEIGHT = 7.2, 13.0  # pixels, of text that is 10 high


class Path(NamedTuple):
    kind: str
    points: list[Point]
    closed: bool
    thickness: float | None


class Region(NamedTuple):
    kind: str
    rings: list[list[Point]]


class Dot(NamedTuple):
    kind: str
    centre: Point
    diameter: float
    least_radius: float


class Text(NamedTuple):
    """`at` with `shift` is on its baseline."""

    text: str
    at: Point
    shift: Point
    anchor: str
    upright: bool
    has_symbols: bool = False  # never so for a user's text


class Dimension(NamedTuple):
    """Its line lies `offset` to the right of the way from `start` to `end`. Any name in `text` ends with "= "."""

    text: str
    start: Point
    end: Point
    offset: float

    @property
    def name(self) -> str:
        return "".join(self.text.rpartition("= ")[:2])

    @property
    def side(self) -> Point:
        """A step of one pixel to that right."""
        length = math.dist(self.start, self.end)
        return (self.end[1] - self.start[1]) / length, (self.end[0] - self.start[0]) / length


class Callout(NamedTuple):
    """A leader from `at` to `shift` away, where the lines of text start, on the side away from `at`."""

    lines: tuple[str, ...]
    at: Point
    shift: Point


Shape = Path | Region | Dot | Text | Dimension | Callout


def text_width(text: str) -> float:
    """In pixels, and on the wide side for Arial."""
    return sum(map(_width, text))


def _width(letter: str) -> float:
    if letter in "MWmw@%" or unicodedata.east_asian_width(letter) in "WF":
        return 10.0
    return 3.4 if letter in " ,.:;'()-Ifijlrt" else 7.6 if letter.isupper() else 6.0

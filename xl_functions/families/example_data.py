"""Ranges that the functions' examples share."""

# A 6000 x 400 wall with two curtains of 30 bars. Its strengths were computed with concreteproperties 0.7.0.
RECTANGLE = [[0.0, -200.0, 6000.0, 200.0]]
RECTANGLE_BARS = [[60 + 5880 * i / 29, y, 314.0] for i in range(30) for y in (-140.0, 140.0)]

"""Arithmetic from the provisions that shares nothing with the product. Units are lb and in., or N and mm."""

import math
import re
from types import SimpleNamespace

# diameter and area
_INCHES = {
    "#3": (0.375, 0.11), "#4": (0.5, 0.2), "#5": (0.625, 0.31), "#6": (0.75, 0.44), "#7": (0.875, 0.6),
    "#8": (1, 0.79), "#9": (1.128, 1), "#10": (1.27, 1.27), "#11": (1.41, 1.56),
}  # fmt: skip
_MILLIMETRES = {
    "No. 10": (9.5, 71), "No. 13": (12.7, 129), "No. 16": (15.9, 199), "No. 19": (19.1, 284), "No. 22": (22.2, 387),
    "No. 25": (25.4, 510), "No. 29": (28.7, 645), "No. 32": (32.3, 819), "No. 36": (35.8, 1006),
    "10M": (11.3, 100), "15M": (16, 200), "20M": (19.5, 300), "25M": (25.2, 500), "30M": (29.9, 700),
    "35M": (35.7, 1000),
} | {f"D{db}": (db, math.pi * db**2 / 4) for db in (10, 12, 16, 20, 25, 28, 32, 36)}  # fmt: skip


def bars(text, us):
    count, name = re.fullmatch(r"(?:(\d+)-)?(.+)", text).groups()
    (db, Ab), unit = (_INCHES[name], 25.4) if name in _INCHES else (_MILLIMETRES[name], 1)
    scale = unit / 25.4 if us else unit
    return SimpleNamespace(count=int(count or 1), db=db * scale, Ab=Ab * scale**2, name=name)


def bisect(too_low, low, high):
    for _ in range(45):
        middle = (low + high) / 2
        low, high = (middle, high) if too_low(middle) else (low, middle)
    return low


def bending(bw, layers, fc, fy, us):
    """Mn and phi by strain compatibility, for `layers` of (depth, area)."""
    Es, (ordinary, slope, high) = (29e6, (4000, 1000, 8000)) if us else (200e3, (28, 7, 55))
    beta1 = 0.65 if fc >= high else min(0.85, 0.85 - 0.05 * (fc - ordinary) / slope)

    def tensions(c):
        steel = [(depth, area * max(-fy, min(fy, Es * 0.003 * (depth - c) / c))) for depth, area in layers]
        return [*steel, (beta1 * c / 2, -0.85 * fc * bw * beta1 * c)]

    deepest = max(layers)[0]
    c = bisect(lambda c: sum(force for _, force in tensions(c)) > 0, 0, deepest)
    phi = min(0.9, max(0.65, 0.65 + (0.003 * (deepest - c) / c - fy / Es) * 0.25 / 0.003))
    return sum(depth * force for depth, force in tensions(c)), phi


def embedment(db, fc, fy, us, edition, cb=None):
    """Of an uncoated top bar, by default at the least clear spacing."""
    psi_s = 0.8 if db <= (19.1 / 25.4 if us else 19.1) * 1.000001 else 1
    psi_g = (1, 1.15, 1.3)[grade(fy, us)]
    cb = min(cb or (db + max(db, 1 if us else 25)) / 2, 2.5 * db)
    ld = (0.075 if us else 1 / 1.1) * fy / min(fc**0.5, 100 if us else 8.3) * 1.3 * psi_s * psi_g * db**2 / cb
    least = 12 if us else 300
    return 1.25 * max(ld, least) if edition == "ACI318-19" else max(1.25 * ld, least)


def grade(fy, us):
    """0, 1 and 2 for Grades 60, 80 and 100."""
    return sum(fy > limit * 1.000001 for limit in ((60_000, 80_000) if us else (420, 550)))

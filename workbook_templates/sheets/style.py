"""The look that every template shares."""

from collections.abc import Mapping
from typing import Any

import xlsxwriter

from corewall.core.units import ANGLE, FORCE, LENGTH, MASS, MOMENT, STEEL_CONTENT, Kind, UnitSystem

NAVY, BLUE, RULE, GREY = "#1F3552", "#3D6491", "#C5CCD6", "#5A6472"
SERIES_COLOURS = ("#1F3552", "#3D7EBF", "#6FB1E0", "#A8CBE6", "#C0392B", "#E08E2B", "#2E8B57", "#7D5BA6")

_CELL = {"border": 1, "border_color": RULE, "valign": "vcenter", "align": "center"}
_HEADING = _CELL | {"bold": True, "font_color": "white", "text_wrap": True, "border_color": "white"}
_STYLES: dict[str, dict[str, Any]] = {
    "plain": {"valign": "vcenter"},
    "title": {"bold": True, "font_size": 16, "font_color": NAVY, "valign": "vcenter"},
    "section": {"bold": True, "font_size": 11, "font_color": NAVY, "valign": "bottom"},
    "note": {"font_color": GREY, "valign": "top", "text_wrap": True, "font_size": 9},
    "label": {"font_color": GREY, "valign": "vcenter"},
    "summary": {"bold": True, "font_size": 11, "valign": "vcenter"},
    "banner": {"bold": True, "font_color": "#9C0006", "valign": "vcenter", "text_wrap": True},
    "input": _CELL | {"font_color": "#1538A8", "bg_color": "#FFFBE8"},
    "result": _CELL,
    "input heading": _HEADING | {"bg_color": BLUE},
    "result heading": _HEADING | {"bg_color": NAVY},
    "end": {"bg_color": "#E6E9EE", "font_color": GREY, "italic": True, "font_size": 9},
}
# For conditional formats.
GOOD = {"bg_color": "#D5EFD9", "font_color": "#14602A"}
BAD = {"bg_color": "#F8CFCF", "font_color": "#9C0006"}
OPEN = {"bg_color": "#FFE9B3", "font_color": "#7A5200"}

LEFT: dict[str, Any] = {"align": "left", "indent": 1}
WRAPPED: dict[str, Any] = LEFT | {"text_wrap": True}


class Styles:
    def __init__(self, workbook: xlsxwriter.Workbook) -> None:
        self._workbook = workbook
        self._made: dict[tuple[object, ...], Any] = {}

    def __call__(self, name: str, **changes: Any) -> Any:
        key = (name, *sorted(changes.items()))
        if key not in self._made:
            self._made[key] = self._workbook.add_format(_STYLES[name] | changes)
        return self._made[key]

    def highlight(self, colours: Mapping[str, object]) -> Any:
        return self._workbook.add_format(dict(colours))


def number_format(kind: Kind, units: UnitSystem) -> str:
    """About three or four significant digits for a member of ordinary size."""
    if kind in (LENGTH, FORCE, MOMENT):
        return "#,##0" if units.name == "SI" or kind is MOMENT else "#,##0.0"
    if kind in (MASS, STEEL_CONTENT):
        return "#,##0"
    return "0.0" if kind is ANGLE else "0.00"

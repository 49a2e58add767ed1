"""Everything outside the cells that says where a cell is, moved for an insertion."""

import html
import re
from collections.abc import Sequence

from lxml import etree

from corewall.workbook_templates.revising.editing.insertion import COLUMNS, ROWS, Insertion
from corewall.xl_functions.hosts.headless.grid.addresses import read_area
from corewall.xl_functions.hosts.headless.xlsx.package import Element, escaped

_FORMULA_TAGS = [f"{{*}}{tag}" for tag in ("f", "formula", "formula1", "formula2")] + [
    "{*}calculatedColumnFormula",
    "{*}totalsRowFormula",
]
_FORMULA_ATTRIBUTES = ("location", "textlink", "fmlaLink", "fmlaRange", "fmlaTxbx", "linkedCell", "listFillRange")
_ADDRESS_ATTRIBUTES = ("ref", "sqref", "activeCell")
_SHAPE_DATA = re.compile(r"(<(?:\w+:)?(Row|Column|Anchor|FmlaLink|FmlaRange)>)([^<]*)")


def move_formulas(root: Element, insertion: Insertion, home: str) -> None:
    """In a chart, a table, a drawing, or a sheet's conditional formats, validations, links and controls.
    It comes before `move_places`."""
    for element in root.iter(*_FORMULA_TAGS):
        if element.text and element.text.strip():
            element.text = insertion.formula(element.text, home, _rule_moves_by(element, insertion, home))
    for element in root.iter("{*}*"):
        is_threshold = etree.QName(element).localname == "cfvo"
        for attribute in ("val",) if is_threshold else _FORMULA_ATTRIBUTES:
            leaves_the_workbook = any(str(key).endswith("}id") for key in element.attrib) and attribute == "location"
            if (text := element.get(attribute)) and not leaves_the_workbook:
                element.set(attribute, insertion.formula(text, home))


def _rule_moves_by(formula: Element, insertion: Insertion, home: str) -> int | None:
    """A rule is written for the first cell of its range, and its relative rows go with that cell."""
    if insertion.axis == ROWS and home == insertion.sheet:
        for rule in list(formula.iterancestors())[:-1]:
            first = (rule.get("sqref") or rule.findtext("{*}sqref") or "").partition(" ")[0]
            if area := read_area(first):
                return insertion.area(area).top - area.top
    return None


def move_places(root: Element, insertion: Insertion, headings: Sequence[str] = ()) -> None:
    """In the sheet itself, and in its comments, tables and drawings. `headings` are those of new columns."""
    if insertion.axis == COLUMNS:
        _add_table_columns(root, insertion, headings)
        _move_filters(root, insertion)
    for element in root.iter("{*}*"):
        for attribute in _ADDRESS_ATTRIBUTES:
            if text := element.get(attribute):
                element.set(attribute, insertion.addresses(text))
    for element in root.iter("{*}sqref"):
        element.text = insertion.addresses(element.text or "")
    for corner in root.iter("{*}from", "{*}to"):
        for element in corner.iterfind(("{*}row", "{*}col")[insertion.axis]):
            element.text = str(insertion.position(int(element.text or 0)))
    for page_break in root.iterfind(("{*}rowBreaks/{*}brk", "{*}colBreaks/{*}brk")[insertion.axis]):
        page_break.set("id", str(insertion.position(int(page_break.get("id", "0")))))
    split = ("ySplit", "xSplit")[insertion.axis]
    for pane in root.iter("{*}pane"):
        if pane.get("state", "").startswith("frozen") and (frozen := int(float(pane.get(split, "0")))):
            pane.set(split, str(now := insertion.position(frozen - 1) + 1))
            if now != frozen:
                pane.attrib.pop("topLeftCell", "")


def _add_table_columns(root: Element, insertion: Insertion, headings: Sequence[str]) -> None:
    columns, old = root.find("{*}tableColumns"), read_area(root.get("ref", ""))
    if columns is None or old is None:
        return
    area, numbers = insertion.area(old), [int(column.get("id", "0")) for column in columns]
    lines = [line for at in sorted(insertion.counts) for line in insertion.new_lines(at)]
    for number, (line, heading) in enumerate(zip(lines, headings, strict=True), max(numbers) + 1):
        if area.left <= line < area.right:
            columns.insert(line - area.left, etree.Element(columns[0].tag, id=str(number), name=escaped(heading)))
    columns.set("count", str(len(columns)))


def _move_filters(root: Element, insertion: Insertion) -> None:
    for table in root.iter("{*}autoFilter"):
        if area := read_area(table.get("ref", "")):
            for column in table.iterfind("{*}filterColumn"):
                index = insertion.position(area.left + int(column.get("colId", "0")))
                column.set("colId", str(index - insertion.area(area).left))


def move_pivot_source(root: Element, insertion: Insertion) -> None:
    for source in root.iter("{*}worksheetSource"):
        if source.get("sheet", "").lower() == insertion.sheet.lower() and (text := source.get("ref")):
            source.set("ref", insertion.address(text))


def moved_shapes(drawing: bytes, insertion: Insertion, home: str) -> bytes:
    """The boxes of comments, and old controls. Their drawing is often not valid XML, so it is edited as text."""

    def move(match: re.Match[str]) -> str:
        opening, tag, text = match.groups()
        if tag.startswith("Fmla"):
            return opening + html.escape(insertion.formula(html.unescape(text), home), quote=False)
        if home != insertion.sheet or tag == ("Column", "Row")[insertion.axis]:
            return match[0]
        numbers = [int(number) for number in re.findall(r"-?\d+", text)]
        corners = ((2, 6), (0, 4))[insertion.axis] if tag == "Anchor" else (0,)
        return opening + ", ".join(str(insertion.position(n) if i in corners else n) for i, n in enumerate(numbers))

    return _SHAPE_DATA.sub(move, drawing.decode(errors="surrogateescape")).encode(errors="surrogateescape")

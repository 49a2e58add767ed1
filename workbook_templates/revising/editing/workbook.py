"""A workbook under edit: insertions that reach every part of it, new sheets, names and formats, and saving."""

import posixpath
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from copy import deepcopy
from itertools import count
from pathlib import Path

from lxml import etree

from corewall.workbook_templates.revising.editing import references
from corewall.workbook_templates.revising.editing.insertion import COLUMNS, ROWS, Insertion, extent, with_extent
from corewall.workbook_templates.revising.editing.sheet import SheetEdit
from corewall.xl_functions.hosts.headless.evaluator.syntax import split_qualifier
from corewall.xl_functions.hosts.headless.grid.addresses import Area, full_address, read_area
from corewall.xl_functions.hosts.headless.xlsx.package import (
    CONTENT_TYPES,
    Element,
    Package,
    relationship_id,
    relationships_part,
    remove,
    serialised,
    unescaped,
)
from corewall.xl_functions.hosts.headless.xlsx.sheet_xml import SheetXml

_ATTACHED = ("comments", "threadedComment", "table", "drawing", "pivotTable", "ctrlProp")
_CHARTS = (".chart+xml", ".chartex+xml")
_WORKSHEET = "application/vnd.openxmlformats-officedocument.spreadsheetml.worksheet+xml"
_BY_TEXT = re.compile(r"\b(INDIRECT|OFFSET)\(", re.IGNORECASE)
_NEW_SHEET = (
    '<worksheet xmlns="{}"><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr><dimension ref="A1"/><sheetViews>'
    '<sheetView showGridLines="0" workbookViewId="0"><pane ySplit="{frozen}" topLeftCell="A{first}" '
    'activePane="bottomLeft" state="frozen"/></sheetView></sheetViews><sheetData/>{merged}'
    '<pageSetup orientation="landscape" fitToHeight="0"/></worksheet>'
)


class WorkbookEdit:
    def __init__(self, package: Package) -> None:
        self._package = package
        self._trees: dict[str, tuple[Element, list[bytes]]] = {}
        self._other: dict[str, bytes | None] = {}
        self._part = next(iter(package.related("", "officeDocument")), "xl/workbook.xml")
        self._root = self._tree(self._part)
        self._namespace = str(self._root.tag).removesuffix("workbook")
        related = package.relationships(self._part)
        self._parts = {
            unescaped(entry.get("name", "")): related[key].target
            for entry in self._entries()
            if (key := relationship_id(entry)) in related and related[key].kind == "worksheet"
        }
        self._sheets: dict[str, SheetEdit] = {}
        # Formulas that find cells by text or by counting, which no insertion can follow.
        self.not_followed: set[str] = set()

    def _entries(self) -> list[Element]:
        return self._root.findall("{*}sheets/{*}sheet")

    def _names(self) -> list[Element]:
        return self._root.findall("{*}definedNames/{*}definedName")

    def _tree(self, part: str) -> Element:
        if part not in self._trees:
            root = self._package.xml(part)
            self._trees[part] = root, serialised(root)
        return self._trees[part][0]

    def sheet(self, name: str) -> SheetEdit:
        if name not in self._sheets:
            xml = SheetXml(self._package, self._parts[name])
            blocks = list(xml.blocks())
            self._sheets[name] = SheetEdit(self._package, name, self._parts[name], xml.surroundings(), blocks)
        return self._sheets[name]

    def insert_rows(self, name: str, counts: Mapping[int, int], span: tuple[int, int] | None = None) -> Insertion:
        """Each new row is like the one above it; at the top of `span`, like the one below."""
        insertion, sheet = self._insertion(name, ROWS, counts, span), self.sheet(name)
        followers = list(self._arrays_that_follow(insertion))
        self._insert(insertion)
        for at in counts:
            source, neighbour = (at, at + 1) if span and at == span[0] else (at - 1, at - 2)
            if span and source == span[0]:
                neighbour = source + 1
            sheet.copy_row(insertion.position(source), insertion.position(neighbour), insertion.new_lines(at))
        for other, last in sorted(set(followers), key=lambda found: -found[1]):
            self.insert_rows(other, {last: insertion.total})
        return insertion

    def _arrays_that_follow(self, insertion: Insertion) -> Iterator[tuple[str, int]]:
        """Arrays on other sheets that have a row for each of the table's, with their last rows. They need more."""
        rows = insertion.span[1] - insertion.span[0] if insertion.span else 0
        for name in self._parts if rows > 1 else ():
            lasts = [
                area.bottom - 1
                for _, _, formula in self.sheet(name).formulas()
                if name != insertion.sheet
                and (area := read_area(formula.get("ref", "")))
                and area.height >= rows
                and insertion.reads_span(formula.text or "", name)
            ]
            # Arrays that stand side by side share the new rows.
            yield from ((name, last) for last in lasts if not any(0 < last - other < rows - 1 for other in lasts))

    def insert_columns(
        self, name: str, at: int, headings: Sequence[str], span: tuple[int, int] | None = None
    ) -> Insertion:
        insertion = self._insertion(name, COLUMNS, {at: len(headings)}, span)
        self._insert(insertion, headings)
        return insertion

    def _insertion(self, name: str, axis: int, counts: Mapping[int, int], span: tuple[int, int] | None) -> Insertion:
        return Insertion(name, axis, counts, span, {n.get("name", "").lower(): n.text or "" for n in self._names()})

    def _insert(self, insertion: Insertion, headings: Sequence[str] = ()) -> None:
        for name in self._parts:
            sheet = self.sheet(name)
            for _, _, formula in sheet.formulas():
                if text := formula.text:
                    formula.text = insertion.formula(text, name)
                    mentions = name == insertion.sheet or insertion.sheet.lower() in text.lower()
                    if mentions and (function := _BY_TEXT.search(text)):
                        self.not_followed.add(f"{function[1].upper()} on the sheet {name}")
            related = self._package.relationships(sheet.part).values()
            attached = [self._tree(item.target) for item in related if item.kind in _ATTACHED]
            for root in (sheet.root, *attached):
                references.move_formulas(root, insertion, name)
                if name == insertion.sheet:
                    references.move_places(root, insertion, headings)
            for part in (item.target for item in related if item.kind == "vmlDrawing"):
                with self._package.open(part) as stream:
                    self._other[part] = references.moved_shapes(self._other.get(part) or stream.read(), insertion, name)
        self.sheet(insertion.sheet).move_cells(insertion)
        for defined in self._names():
            # A name's relative addresses are counted from the cell that uses it.
            defined.text = insertion.formula(defined.text or "", relative_by=0)
        for part, kind in self._package.content_types().items():
            if kind.endswith(_CHARTS) and part in self._package:
                references.move_formulas(self._tree(part), insertion, "")
            elif kind.endswith("pivotCacheDefinition+xml") and part in self._package:
                references.move_pivot_source(self._tree(part), insertion)

    def stretch_print_area(self, name: str, axis: int, reached: int, wanted: int) -> None:
        """One that ended with what was there, at `reached`, now goes on to `wanted`."""
        for defined in self._names():
            qualifier, address, _ = split_qualifier(defined.text or "")
            area = read_area(address) if defined.get("name") == "_xlnm.Print_Area" and qualifier == name else None
            if area and reached <= extent(area, axis)[1] < wanted:
                defined.text = full_address(name, with_extent(area, axis, area[axis], wanted), "$")

    def add_sheet(self, wanted: str, frozen_rows: int, hidden: bool = False, merges: bool = False) -> SheetEdit:
        """After the others, under the first free name of "Wanted", "Wanted 2" and so on."""
        entries, folder = self._entries(), posixpath.dirname(self._part)
        name = _first_free(wanted, " ", (unescaped(entry.get("name", "")) for entry in entries))
        parts = (posixpath.join(folder, f"worksheets/sheet{number}.xml") for number in count(len(entries) + 1))
        part = next(part for part in parts if part not in self._package and part not in self._parts.values())
        listing, types = self._tree(relationships_part(self._part)), self._tree(CONTENT_TYPES)
        key = _first_free("rIdSheet", "", (item.get("Id", "") for item in listing))
        kind = next(kind for item in listing if (kind := item.get("Type", "")).endswith("/worksheet"))
        etree.SubElement(listing, listing[0].tag, Id=key, Type=kind, Target=posixpath.relpath(part, folder or "."))
        override = str(types.tag).removesuffix("Types") + "Override"
        etree.SubElement(types, override, PartName=f"/{part}", ContentType=_WORKSHEET)
        number = max(int(entry.get("sheetId", "0")) for entry in entries) + 1
        entry = etree.Element(entries[0].tag, name=name, sheetId=str(number), state="hidden" if hidden else "visible")
        entries[-1].addnext(entry)
        entry.set(next(str(key) for key in entries[0].attrib if str(key).endswith("}id")), key)
        xml = _NEW_SHEET.format(
            self._namespace.strip("{}"), frozen=frozen_rows, first=frozen_rows + 1, merged="<mergeCells/>" * merges
        )
        self._parts[name] = part
        self._sheets[name] = SheetEdit(self._package, name, part, etree.fromstring(xml))
        return self._sheets[name]

    def define(self, wanted: str, sheet: str, area: Area) -> str:
        """Returns the name that it got."""
        name = _first_free(wanted, "_", (defined.get("name", "") for defined in self._names()))
        holder = self._root.find("{*}definedNames")
        if holder is None:
            holder = etree.Element(self._namespace + "definedNames")
            list(self._root.iterchildren("{*}sheets", "{*}functionGroups", "{*}externalReferences"))[-1].addnext(holder)
        etree.SubElement(holder, self._namespace + "definedName", name=name).text = full_address(sheet, area, "$")
        return name

    def restyled(self, style: str, bold: bool = False, **alignment: str) -> str:
        """A new format: an old one with another alignment."""
        root = self._tree(self._package.related(self._part, "styles")[0])
        formats, fonts = next(root.iterfind("{*}cellXfs")), next(root.iterfind("{*}fonts"))
        made = deepcopy(formats[int(style)])
        made[:] = [etree.Element(self._namespace + "alignment", alignment)]
        made.set("applyAlignment", "1")
        if bold:
            font = deepcopy(fonts[int(made.get("fontId", "0"))])
            font[:] = [
                etree.Element(self._namespace + "b"),
                *(part for part in font if part.tag != self._namespace + "b"),
            ]
            fonts.append(font)
            fonts.set("count", str(len(fonts)))
            made.attrib.update({"fontId": str(len(fonts) - 1), "applyFont": "1"})
        formats.append(made)
        formats.set("count", str(len(formats)))
        return str(len(formats) - 1)

    def save(self, target: Path) -> None:
        self._drop_calculation_chain()
        changes: dict[str, Iterable[bytes] | None] = {
            part: None if content is None else [content] for part, content in self._other.items()
        }
        changes |= {part: now for part, (root, before) in self._trees.items() if (now := serialised(root)) != before}
        changes |= {sheet.part: sheet.pieces() for sheet in self._sheets.values() if sheet.is_changed}
        self._package.save(target, changes)

    def _drop_calculation_chain(self) -> None:
        """It lists the formulas by address. Excel makes another."""
        for part in self._package.related(self._part, "calcChain"):
            self._other[part] = None
            for item in [*self._tree(relationships_part(self._part)), *self._tree(CONTENT_TYPES)]:
                if item.get("Type", "").endswith("/calcChain") or item.get("PartName") == f"/{part}":
                    remove(item)


def _first_free(wanted: str, joiner: str, taken: Iterable[str]) -> str:
    used = {name.lower() for name in taken}
    names = (wanted if number == 1 else f"{wanted}{joiner}{number}" for number in count(1))
    return next(name for name in names if name.lower() not in used)

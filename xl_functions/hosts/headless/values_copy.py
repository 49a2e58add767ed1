"""The changes that free a workbook of Corewall: our formulas become values, and the link to the add-in goes."""

import html
import re
from collections.abc import Iterable, Iterator

from corewall.xl_functions.cells import Cell, CellError, Result
from corewall.xl_functions.hosts.headless.evaluator.calculator import Calculator
from corewall.xl_functions.hosts.headless.evaluator.own_calls import is_ours
from corewall.xl_functions.hosts.headless.evaluator.syntax import Token, called, split_qualifier, tokens
from corewall.xl_functions.hosts.headless.evaluator.values import NotCalculated, to_text
from corewall.xl_functions.hosts.headless.grid.addresses import moved, read_area
from corewall.xl_functions.hosts.headless.grid.book import DefinedName
from corewall.xl_functions.hosts.headless.grid.sheets import Formula, Sheet
from corewall.xl_functions.hosts.headless.xlsx.book_reader import name_scope
from corewall.xl_functions.hosts.headless.xlsx.cell_xml import storable_error
from corewall.xl_functions.hosts.headless.xlsx.package import (
    CONTENT_TYPES,
    Element,
    Package,
    escaped,
    relationship_id,
    relationships_part,
    remove,
    serialised,
)
from corewall.xl_functions.hosts.headless.xlsx.sheet_writer import SheetWriter
from corewall.xl_functions.hosts.headless.xlsx.sheet_xml import SheetXml

# Excel's limits for a formula, and for text inside one.
_MAX_FORMULA, _MAX_TEXT = 8192, 255
_MAY_CHANGE = re.compile(r"\[[0-9]|#|ANCHORARRAY", re.IGNORECASE)
_LINK_NUMBER = re.compile(r"^('?)\[([0-9]+)\]")
_EMBEDDED_FORMULA = re.compile(
    rb"(<(?:[\w.-]+:)?(?:f|formula[12]?|calculatedColumnFormula|totalsRowFormula)(?:\s[^>/]*)?>)([^<]+)"
)


class ValuesCopy:
    def __init__(self, package: Package, calculator: Calculator) -> None:
        self._package, self._calculator, self._book = package, calculator, calculator.book
        kept = [n for n in range(1, len(self._book.links) + 1) if not self._book.is_add_in(f"[{n}]")]
        self._link_numbers = {old: new for new, old in enumerate(kept, 1)}
        self._own_names = set[DefinedName]()
        while found := {n for n in self._book.names.values() if self._name_needs_us(n)} - self._own_names:
            self._own_names |= found
        self.frozen = {
            formula
            for formula in calculator.formulas
            if (formula in calculator.calls and calculator.calls[formula].made)
            or self._needs_us(formula.text, formula.sheet)
        }

    def _name_needs_us(self, name: DefinedName) -> bool:
        return self._needs_us(name.text, name.scope)

    def _needs_us(self, text: str, sheet: Sheet | None) -> bool:
        for token in _readable_tokens(text):
            if token.kind not in ("Func", "Range"):
                continue
            qualifier, name = called(token)
            if qualifier and self._book.is_add_in(qualifier):
                return True
            if token.kind == "Func" and is_ours(self._book, qualifier, name):
                return True
            if self._book.find_name(name, self._book.sheets.get(qualifier.lower(), sheet)) in self._own_names:
                return True
        return False

    def rewritten(self, text: str, sheet: Sheet | None) -> str:
        """A formula that stays: other links have new numbers, and a frozen spill is a range."""
        if not _MAY_CHANGE.search(text):
            return text
        result: list[Token] = []
        for kind, written in _readable_tokens(text):
            if kind in ("Func", "Range"):
                written = _LINK_NUMBER.sub(lambda m: f"{m[1]}[{self._link_numbers.get(int(m[2]), m[2])}]", written)
            result.append(Token(kind, written))
            self._fix_spill(result, sheet)
        return "".join(token.text for token in result) or text

    def _fix_spill(self, result: list[Token], sheet: Sheet | None) -> None:
        """If the tokens end with A1# or ANCHORARRAY(A1), for a formula that is frozen, put its range there."""
        kinds = [token.kind for token in result[-3:]]
        if kinds == ["Func", "Range", "Close"] and called(result[-3])[1] == "ANCHORARRAY":
            count = 3
        elif kinds[-2:] == ["Range", "OpPostfix"] and result[-1].text == "#":
            count = 2
        else:
            return
        written = result[-2].text
        qualifier, address, _ = split_qualifier(written)
        if name := self._book.find_name(address, self._book.sheets.get(qualifier.lower(), sheet)):
            written = name.text
            qualifier, address, _ = split_qualifier(written)
        area, source = read_area(address), self._book.sheets.get(qualifier.lower()) if qualifier else sheet
        formula = source.formulas.get(area[:2]) if area and source else None
        if formula is not None and formula in self.frozen:
            result[-count:] = [Token("Range", written.removesuffix(address) + formula.area.text("$"))]

    def rewritten_xml(self, xml: bytes, sheet: Sheet | None) -> bytes:
        """For the formulas of charts, tables, validations and conditional formats."""

        def rewrite(match: re.Match[bytes]) -> bytes:
            old = html.unescape(match[2].decode())
            text = self.rewritten(old, sheet)
            return match[0] if text == old else match[1] + html.escape(text, quote=False).encode()

        return _EMBEDDED_FORMULA.sub(rewrite, xml)

    def changes(self, workbook: Element) -> dict[str, Iterable[bytes] | None]:
        """The changed parts. The workbook part is changed in place."""
        self._change_names(workbook)
        changes = self._remove_parts(workbook) | dict(self._charts_and_tables())
        for sheet in self._book.sheets.values():
            if (
                sheet.formulas
                or sheet.frames
                or self.rewritten_xml(sheet.xml_after_rows, sheet) != sheet.xml_after_rows
            ):
                changes[sheet.part] = _ValuesWriter(self._package, sheet, self).pieces()
        return changes

    def _change_names(self, workbook: Element) -> None:
        for element in workbook.findall("{*}definedNames/{*}definedName"):
            name = self._book.names[name_scope(self._book, element), element.get("name", "").lower()]
            if name in self._own_names:
                element.text = escaped(_constant_text(self._calculator.name_value(name)))
            elif (text := self.rewritten(name.text, name.scope)) != name.text:
                element.text = escaped(text)

    def _remove_parts(self, workbook: Element) -> dict[str, Iterable[bytes] | None]:
        """The add-in's link, and the calculation chain, which would be wrong and which Excel rebuilds."""
        related = self._package.relationships(self._book.part)
        ids = {key for key, item in related.items() if item.kind == "calcChain" and self.frozen}
        for links in workbook.findall("{*}externalReferences"):
            for number, link in enumerate(list(links), 1):
                if number not in self._link_numbers:
                    ids.add(relationship_id(link))
                    remove(link)
            if not len(links):
                remove(links)
        parts = [related[key].target for key in ids]
        changes: dict[str, Iterable[bytes] | None] = dict.fromkeys([*parts, *map(relationships_part, parts)])
        listings = {
            relationships_part(self._book.part): ("Id", ids),
            CONTENT_TYPES: ("PartName", {f"/{part}" for part in parts}),
        }
        for listing, (attribute, gone) in listings.items() if ids else ():
            root = self._package.xml(listing)
            root[:] = [item for item in root if item.get(attribute) not in gone]
            changes[listing] = serialised(root)
        return changes

    def _charts_and_tables(self) -> Iterator[tuple[str, list[bytes]]]:
        owners = {p: s for s in self._book.sheets.values() if s.part for p in self._package.related(s.part, "table")}
        charts = [part for part, kind in self._package.content_types().items() if kind.endswith(".chart+xml")]
        for part in filter(self._package.__contains__, [*owners, *charts]):
            root = self._package.xml(part)
            before = serialised(root)[0]
            for element in list(root.iter("{*}calculatedColumnFormula", "{*}totalsRowFormula")):
                if self._needs_us(element.text or "", owners[part]):
                    if str(element.tag).endswith("totalsRowFormula") and (column := element.getparent()) is not None:
                        column.attrib.pop("totalsRowFunction", "")
                    remove(element)
            if (after := self.rewritten_xml(serialised(root)[0], owners.get(part))) != before:
                yield part, [after]


class _ValuesWriter(SheetWriter):
    def __init__(self, package: Package, sheet: Sheet, copy: ValuesCopy) -> None:
        super().__init__(package, sheet)
        self._copy = copy
        # A shared formula's text stands in its first cell only. If one cell of the group changes, each needs its own.
        self._unshared = {
            formula.text for formula in sheet.formulas.values() if formula in copy.frozen or self._changes(formula)
        }

    def _changes(self, formula: Formula) -> bool:
        text = _own_text(formula) if _MAY_CHANGE.search(formula.text) else ""
        return self._copy.rewritten(text, self.sheet) != text

    def keeps(self, formula: Formula) -> bool:
        return formula not in self._copy.frozen

    def finish_formula(self, formula: Formula, element: Element) -> None:
        super().finish_formula(formula, element)
        if formula.text in self._unshared:
            element.text = escaped(self._copy.rewritten(_own_text(formula), self.sheet))
            for attribute in ("t", "ref", "si") if element.get("t") == "shared" else ():
                element.attrib.pop(attribute, "")

    def finish_tail(self, xml: SheetXml) -> bytes:
        return self._copy.rewritten_xml(xml.tail, self.sheet)


def _own_text(formula: Formula) -> str:
    """A shared formula as it reads in this cell."""
    pieces = []
    for kind, written in _readable_tokens(formula.text):
        address = split_qualifier(written).text if kind == "Range" else ""
        pieces.append(written.removesuffix(address) + moved(address, *formula.offset))
    return "".join(pieces) or formula.text


def _readable_tokens(text: str) -> list[Token]:
    try:
        return tokens(text)
    except NotCalculated:
        return []


def _constant_text(value: Result) -> str:
    if isinstance(value, list):
        text = "{" + ";".join(",".join(map(_cell_text, row)) for row in value) + "}"
        return text if len(text) <= _MAX_FORMULA else "#N/A"
    return _cell_text(value)


def _cell_text(cell: Cell) -> str:
    if isinstance(cell, CellError):
        return storable_error(cell)
    if cell is None or isinstance(cell, str):
        return '"' + to_text(cell).replace('"', '""') + '"' if len(to_text(cell)) <= _MAX_TEXT else "#N/A"
    return repr(cell).upper()

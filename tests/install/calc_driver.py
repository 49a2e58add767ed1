"""Run by LibreOffice's own Python: connects to a running Calc and carries out one JSON command a line."""

import json
import sys
import time

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.connection import NoConnectException

ERRORS = {503: "#NUM!", 519: "#VALUE!", 524: "#REF!", 525: "#NAME?", 532: "#DIV/0!", 32767: "#N/A"}


def connect(pipe):
    local = uno.getComponentContext()
    resolver = local.ServiceManager.createInstanceWithContext("com.sun.star.bridge.UnoUrlResolver", local)
    for _ in range(600):
        try:
            remote = resolver.resolve(f"uno:pipe,name={pipe};urp;StarOffice.ComponentContext")
        except NoConnectException:
            time.sleep(0.1)
        else:
            return remote.ServiceManager.createInstanceWithContext("com.sun.star.frame.Desktop", remote)
    raise TimeoutError("LibreOffice did not start")


def read(area):
    def error(row, column):
        number = area.getCellByPosition(column, row).getError()
        return {"error": ERRORS.get(number, f"Err:{number}")}

    return [[error(r, c) if v is None else v for c, v in enumerate(row)] for r, row in enumerate(area.getDataArray())]


class Commands:
    def __init__(self, desktop):
        self.desktop, self.document = desktop, None

    def area(self, address):
        named = self.document.NamedRanges
        if named.hasByName(address):
            return named.getByName(address).getReferredCells()
        return self.document.Sheets.getByIndex(0).getCellRangeByName(address)

    def open(self, url="private:factory/scalc"):
        if self.document:
            self.document.close(True)
        self.document = self.desktop.loadComponentFromURL(url, "_blank", 0, (PropertyValue("Hidden", 0, True, 0),))

    def recalculate(self):
        self.document.calculateAll()

    def put(self, address, rows):
        cells = (tuple("" if v is None else v if isinstance(v, str) else float(v) for v in row) for row in rows)
        self.area(address).setDataArray(tuple(cells))

    def formulas(self, address, rows):
        self.area(address).setFormulaArray(tuple(map(tuple, rows)))

    def array_formula(self, address, formula):
        self.area(address).setArrayFormula(formula)

    def values(self, address):
        return read(self.area(address))

    def sheet_values(self, name):
        sheet = self.document.Sheets.getByName(name)
        cursor = sheet.createCursor()
        cursor.gotoEndOfUsedArea(False)
        return read(sheet.getCellRangeByPosition(0, 0, cursor.RangeAddress.EndColumn, cursor.RangeAddress.EndRow))

    def save(self, url):
        self.document.storeToURL(url, (PropertyValue("FilterName", 0, "Calc MS Excel 2007 XML", 0),))


if __name__ == "__main__":
    commands = Commands(connect(sys.argv[1]))
    for line in sys.stdin:
        name, *arguments = json.loads(line)
        print(json.dumps(getattr(commands, name)(*arguments)), flush=True)

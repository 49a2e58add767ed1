"""Run by LibreOffice's own Python: connects to a running Calc and carries out one JSON command a line."""

import json
import sys
import time
from contextlib import suppress

import uno
import unohelper
from com.sun.star.accessibility import AccessibleRole
from com.sun.star.awt import XCallback
from com.sun.star.beans import PropertyValue
from com.sun.star.connection import NoConnectException
from com.sun.star.uno import Exception as UnoException

DIALOGS = (AccessibleRole.DIALOG, AccessibleRole.ALERT)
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
            return lambda name: remote.ServiceManager.createInstanceWithContext(f"com.sun.star.{name}", remote)
    raise TimeoutError("LibreOffice did not start")


def read(area):
    def error(row, column):
        number = area.getCellByPosition(column, row).getError()
        return {"error": ERRORS.get(number, f"Err:{number}")}

    return [[error(r, c) if v is None else v for c, v in enumerate(row)] for r, row in enumerate(area.getDataArray())]


class Click(unohelper.Base, XCallback):
    """Called back on Calc's main thread, where a real click is handled."""

    def __init__(self, dispatch):
        self.dispatch, self.done = dispatch, False

    def notify(self, _):
        try:
            self.dispatch()
        finally:
            self.done = True


def controls(accessible):
    """Those that hold words or take them, each with its role."""
    context = accessible.getAccessibleContext()
    role = context.getAccessibleRole()
    if role in (AccessibleRole.LABEL, AccessibleRole.STATIC, AccessibleRole.TEXT, AccessibleRole.PUSH_BUTTON):
        yield role, context
    elif role not in (AccessibleRole.TABLE, AccessibleRole.TREE, AccessibleRole.LIST):
        for number in range(context.getAccessibleChildCount()):
            yield from controls(context.getAccessibleChild(number))


def words_of(control):
    with suppress(AttributeError, UnoException):  # some claim to have a text, and fail to give it
        return f"{control.getAccessibleName()} {control.getText()}"
    return control.getAccessibleName()


class Commands:
    def __init__(self, service):
        self.service, self.desktop, self.document = service, service("frame.Desktop"), None
        self.toolkit = service("awt.Toolkit")

    def show(self, url):
        """In a window, as a user opens it."""
        self.document = self.desktop.loadComponentFromURL(url, "_blank", 0, ())
        self.toolkit.processEventsToIdle()

    def turn_to(self, title):
        self.document = next(each for each in self.desktop.Components if getattr(each, "Title", "").startswith(title))

    def select(self, address):
        self.document.CurrentController.select(self.area(address))

    def click(self, titles, answers):
        """A menu item. Each answer is the texts to type in a dialog, by their labels, and the button to press.
        Gives the words of each dialog."""
        path = PropertyValue("nodepath", 0, "/org.openoffice.Office.Addons/AddonUI/OfficeMenuBar/org.corewall.menu", 0)
        settings = self.service("configuration.ConfigurationProvider")
        item = settings.createInstanceWithArguments("com.sun.star.configuration.ConfigurationAccess", (path,))
        for title in titles:
            item = next(i for i in map(item.Submenu.getByName, item.Submenu.ElementNames) if i.Title == title)
        frame, helper = self.document.CurrentController.Frame, self.service("frame.DispatchHelper")
        self.desktop.setActiveFrame(frame)
        click = Click(lambda: helper.executeDispatch(frame, item.URL, "", 0, ()))
        self.service("awt.AsyncCallback").addCallback(click, None)
        seen, answered = [], []
        while not click.done:
            time.sleep(0.3)
            if (dialog := self.dialog()) and dialog not in answered:
                answered.append(dialog)
                seen.append(self.answer(dialog, *(answers.pop(0) if answers else ({}, "Cancel OK No"))))
        return seen

    def dialog(self):
        toolkit = self.toolkit
        for number in reversed(range(toolkit.TopWindowCount)):
            with suppress(AttributeError, UnoException):  # it may have closed since it was counted
                window = toolkit.getTopWindow(number)
                if window.isVisible() and window.getAccessibleContext().AccessibleRole in DIALOGS:
                    return window
        return None

    def answer(self, dialog, texts, buttons):
        found = [(role, control, control.getAccessibleName()) for role, control in controls(dialog)]
        words = " | ".join(words_of(control) for role, control, _ in found if role != AccessibleRole.PUSH_BUTTON)
        for label, text in texts.items():
            assert label in words, words
            at = next(number for number, (_, _, name) in enumerate(found) if name.startswith(label))
            next(control for role, control, _ in found[at:] if role == AccessibleRole.TEXT).setText(text)
        pushed = {name: control for role, control, name in found if role == AccessibleRole.PUSH_BUTTON}
        next(pushed[name] for name in [*buttons.split(), "Cancel", "OK"] if name in pushed).doAccessibleAction(0)
        return words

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

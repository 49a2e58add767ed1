"""Calls every function against its stored expected value, so that a user can confirm an installation."""

from corewall.workbook_templates.sheets import style
from corewall.workbook_templates.sheets.draft import Book, Page, text_literal
from corewall.xl_functions.registry import WorksheetFunction, functions

_TOP = 6
# What hosts differ in, beyond the functions themselves: a name, a formula and its expected value.
_HOST_TESTS = (
    ("A range in, a range out", 'SUM(COUPLING_IE({1200;1800},600,3,"ACI"))', 0.14 + 0.21),
    ("A skipped argument", 'COUPLING_IE(1800,600,,"ACI")', 0.21),
    ("A value with its unit", 'CONCRETE_EC("4 ksi","US")', 57_000 * 4000**0.5),
    (
        "A refusal is an error value",
        'IF(CONCRETE_EC(25)>0,IF(ISERROR(CONCRETE_EC(5000)),"refused","accepted"))',
        "refused",
    ),
)


class _Data:
    """A sheet for the examples' ranges."""

    def __init__(self, page: Page) -> None:
        self.page, self._row, self._written = page, 0, dict[str, str]()

    def literal(self, value: object, owner: str) -> str:
        if isinstance(value, list):
            return self._range(value, owner)
        return "" if value is None else text_literal(value) if isinstance(value, str) else repr(value)

    def _range(self, rows: list[list[object]], owner: str) -> str:
        if repr(rows) not in self._written:
            self.page.put(self._row, 0, f"For {owner}", self.page.style("section"))
            for offset, row in enumerate(rows, self._row + 1):
                for column, value in enumerate(row):
                    self.page.put(offset, column, value, self.page.style("result"))
            self._written[repr(rows)] = "Data!" + self.page.area(
                self._row + 1, 0, self._row + len(rows), len(rows[0]) - 1
            )
            self._row += len(rows) + 2
        return self._written[repr(rows)]


def _test_of(function: WorksheetFunction, data: _Data) -> tuple[str, str, float | str]:
    arguments, expected, (row, column) = function.example
    call = f"{function.name}({','.join(data.literal(value, function.name) for value in arguments)})"
    if function.name == "RC_VERSION":  # a later version must pass too
        return function.name, f'IF(ISTEXT({call}),"text","other")', "text"
    return function.name, call if function.returns is not None else f"INDEX({call},{row + 1},{column + 1})", expected


def _afresh(formula: str) -> str:
    """NOW makes a spreadsheet program calculate the cell on opening, so that a stored PASS cannot stand in for one."""
    return f'IF(NOW()>0,{formula},"")'


def build(book: Book) -> None:
    page = book.page("Self-test", [34, 22, 22, 10], landscape=False)
    data = _Data(book.page("Data", [17] * 18))
    tests = [*(_test_of(function, data) for function in functions().values()), *_HOST_TESTS]
    page.put(0, 0, book.title, page.style("title"))
    page.sheet.set_row(0, 26)
    page.put(
        1,
        0,
        "If the workbook is in Protected View, enable editing first: until then these are stored values.",
        page.style("label"),
    )
    for column, title in enumerate(("Test", "Expected", "Found", "Result")):
        page.put(_TOP - 1, column, title, page.style("result heading"))
    shown = page.style("result", num_format="#,##0.0###")
    for row, (name, formula, expected) in enumerate(tests, _TOP):
        page.put(row, 0, name, page.style("result", **style.LEFT))
        page.put(row, 1, expected, shown)
        page.sheet.write_array_formula(row, 2, row, 2, f"{{={_afresh(formula)}}}", shown)
        wanted, found = f"B{row + 1}", f"C{row + 1}"
        agrees = f"{found}={wanted}" if isinstance(expected, str) else f"ABS({found}-{wanted})<=0.001*ABS({wanted})"
        page.sheet.write_formula(
            row, 3, "=" + _afresh(f'IFERROR(IF({agrees},"PASS","FAIL"),"FAIL")'), page.style("result", bold=True)
        )
    last = _TOP + len(tests) - 1
    passes = _afresh(f'COUNTIF({page.area(_TOP, 3, last, 3)},"PASS")')
    page.sheet.write_formula(
        3, 0, f'=IF({passes}={len(tests)},"PASS","FAIL")', page.style("result", bold=True, font_size=20)
    )
    page.sheet.set_row(3, 36)
    page.define("verdict", "$A$4")
    advice = f'IF({passes}=0,". The add-in is not loaded, or cannot start: run corewall doctor.",".")'
    page.span(
        3,
        1,
        3,
        f'={passes}&" of {len(tests)} tests pass"&{advice}',
        page.style("plain", indent=1, text_wrap=True),
        formula=True,
    )
    for area, cell in (((3, 0, 3, 0), "$A$4"), ((_TOP, 3, last, 3), f"D{_TOP + 1}")):
        page.highlight(area, f'{cell}="PASS"', style.GOOD)
        page.highlight(area, f'{cell}<>"PASS"', style.BAD)
    page.sheet.freeze_panes(_TOP, 0)
    page.sheet.repeat_rows(_TOP - 1)

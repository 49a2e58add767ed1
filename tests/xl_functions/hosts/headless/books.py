"""Workbooks for the tests: through XlsxWriter, or as hand-written XML in the forms that Excel saves."""

import tempfile
import zipfile
from functools import cache
from pathlib import Path
from xml.sax.saxutils import escape

import openpyxl
import xlsxwriter

from corewall.install.libreoffice.program import run_headless

MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
RELATED = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
TYPES = "application/vnd.openxmlformats-officedocument.spreadsheetml"
ADD_IN = "file:///C:\\Users\\me\\AppData\\Roaming\\Microsoft\\Excel\\XLSTART\\Corewall.xlam"


def ec(fc):
    """ACI 318M 19.2.2.1(b), by separate arithmetic. Most tests use squares: 16 gives 18,800 and 25 gives 23,500."""
    return 4700 * fc**0.5


def make(path, cells, names=(), **other_sheets):
    """Cells by address. "{=...}" is a fixed array and "#=..." a dynamic one. Formulas store a stale 999."""
    with xlsxwriter.Workbook(path) as book:
        for name, content in {"S": cells, **other_sheets}.items():
            sheet = book.add_worksheet(name)
            for address, value in content.items():
                area = address if ":" in address else f"{address}:{address}"
                if str(value).startswith("{="):
                    sheet.write_array_formula(area, value, None, 999)
                elif str(value).startswith("#="):
                    sheet.write_dynamic_array_formula(area, value[1:], None, 999)
                elif str(value).startswith("="):
                    sheet.write_formula(address, value, None, 999)
                else:
                    sheet.write(address, value)
        for name, text in dict(names).items():
            book.define_name(name, text)
    return path


def _relationships(items):
    entries = "".join(
        f'<Relationship Id="r{i}" Type="{RELATED}/{kind}" Target="{escape(target)}"'
        + (' TargetMode="External"/>' if kind == "externalLinkPath" else "/>")
        for i, (kind, target) in enumerate(items)
    )
    return (
        f'<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">{entries}</Relationships>'
    )


def by_hand(path, rows, links=(), names="", after_rows="", settings=""):
    """One sheet, S, with a calculation chain and a link to each of the files `links`."""
    linked = [f"externalLinks/externalLink{n}.xml" for n in range(1, len(links) + 1)]
    related = [("worksheet", "worksheets/sheet1.xml"), ("calcChain", "calcChain.xml")]
    related += [("externalLink", part) for part in linked]
    references = "".join(f'<externalReference r:id="r{i + 2}"/>' for i in range(len(links)))
    overrides = "".join(
        f'<Override PartName="/xl/{part}" ContentType="{TYPES}.{kind}+xml"/>'
        for kind, part in [("sheet.main", "workbook.xml"), *related]
    )
    content = {
        "[Content_Types].xml": '<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"><Default'
        ' Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
        f"{overrides}</Types>",
        "_rels/.rels": _relationships([("officeDocument", "xl/workbook.xml")]),
        "xl/workbook.xml": f'<workbook xmlns="{MAIN}" xmlns:r="{RELATED}">'
        '<sheets><sheet name="S" sheetId="1" r:id="r0"/></sheets>'
        + (references and f"<externalReferences>{references}</externalReferences>")
        + (names and f"<definedNames>{names}</definedNames>")
        + f"{settings}</workbook>",
        "xl/_rels/workbook.xml.rels": _relationships(related),
        "xl/calcChain.xml": f'<calcChain xmlns="{MAIN}"><c r="B1" i="1"/></calcChain>',
        "xl/worksheets/sheet1.xml": f'<worksheet xmlns="{MAIN}"><sheetData>{rows}</sheetData>{after_rows}</worksheet>',
    }
    for part, file in zip(linked, links, strict=True):
        content[f"xl/{part}"] = (
            f'<externalLink xmlns="{MAIN}"><externalBook xmlns:r="{RELATED}" r:id="r0"/></externalLink>'
        )
        content["xl/" + part.replace("/", "/_rels/") + ".rels"] = _relationships([("externalLinkPath", file)])
    return pack(path, content)


def formula_rows(*formulas):
    """Column A, each with a stale value."""
    return "".join(
        f'<row r="{n}"><c r="A{n}"><f>{escape(text)}</f><v>999</v></c></row>' for n, text in enumerate(formulas, 1)
    )


def pack(path, content):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as package:
        for name, data in content.items():
            package.writestr(name, data)
    return path


def parts(path):
    with zipfile.ZipFile(path) as package:
        return {name: package.read(name) for name in package.namelist()}


def stored(path, area, sheet="S", formulas=False):
    """What openpyxl, an independent reader, finds in a range, in reading order."""
    cells = openpyxl.load_workbook(path, data_only=not formulas)[sheet][area if ":" in area else f"{area}:{area}"]
    return [cell.value for row in cells for cell in row]


@cache
def recalculating_profile():
    """Unless told to, LibreOffice would keep the stored values. A new profile costs it a second start."""
    profile = tempfile.TemporaryDirectory()
    settings = Path(profile.name, "user/registrymodifications.xcu")
    settings.parent.mkdir()
    settings.write_text(
        '<oor:items xmlns:oor="http://openoffice.org/2001/registry">'
        '<item oor:path="/org.openoffice.Office.Calc/Formula/Load">'
        '<prop oor:name="OOXMLRecalcMode"><value>0</value></prop></item></oor:items>'
    )
    return profile


def through_libreoffice(path):
    """Opened, recalculated and saved again."""
    folder = path.parent / "libreoffice"
    run_headless(Path(recalculating_profile().name), "--convert-to", "xlsx", "--outdir", folder, path)
    return folder / path.name

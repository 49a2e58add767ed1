"""Builds corewall.xlam from xlwings' add-in template and the registry. The same source gives the same bytes."""

import importlib.metadata
import io
import re
import tempfile
import zipfile
from pathlib import Path
from xml.sax.saxutils import escape

from pyopenvba import ExcelFile  # type: ignore[import-untyped]
from pyopenvba.vba import VBAModuleKind  # type: ignore[import-untyped]

from corewall.core import VERSION
from corewall.core.errors import InputError
from corewall.core.units import FORCE, LENGTH, MKS, SI, STRESS, US
from corewall.install.actions.buttons import GROUPS
from corewall.install.excel.wrappers import argument_help, wrapper_module
from corewall.install.places import EXCEL_CONFIGURATION, HELP_FILE
from corewall.install.rendering import render
from corewall.workbook_templates.catalogue import TEMPLATES
from corewall.xl_functions.registry import functions

XLWINGS_VERSION = "0.37.8"
BRIDGE = "corewall.xl_functions.hosts.excel"

_RIBBON_PART = "customUI/customUI14.xml"
_RIBBON_RELATIONSHIP = (
    '<Relationship Id="corewallRibbon" Type="http://schemas.microsoft.com/office/2007/relationships/ui/extensibility"'
    f' Target="{_RIBBON_PART}"/>'
)
_PROPERTIES = (
    '<cp:coreProperties xmlns:cp="http://schemas.openxmlformats.org/package/2006/metadata/core-properties"'
    ' xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:title>Corewall</dc:title>'
    f"<dc:description>Corewall {VERSION}: concrete walls and coupling beams</dc:description></cp:coreProperties>"
)


def _xlwings_template() -> bytes:
    """Found without importing xlwings, whose exit hook can end a running Excel."""
    xlwings = importlib.metadata.distribution("xlwings")
    if xlwings.version != XLWINGS_VERSION:
        raise InputError(f"xlwings {xlwings.version} is installed, but the add-in needs {XLWINGS_VERSION}")
    return Path(str(xlwings.locate_file("xlwings/quickstart_addin.xlam"))).read_bytes()


def _vba(name: str) -> str:
    return render(
        "corewall.install.excel",
        name,
        xlwings_version=XLWINGS_VERSION,
        bridge=BRIDGE,
        actions="corewall.install.excel.ribbon_actions",
        configuration=EXCEL_CONFIGURATION,
        help_file=HELP_FILE,
        prefixes=" ".join(sorted({"".join(name.partition("_")[:2]) for name in functions()})),
    )


def _as_stored(source: str) -> str:
    return "".join(f"{line}\r\n" for line in source.splitlines()).encode("cp1252", "replace").decode("cp1252")


def _with_our_modules(template: bytes) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "addin.xlam")
        path.write_bytes(template)
        with ExcelFile(path) as addin:
            notice = re.findall(r"(?s)'xlwings is distributed.*?SUCH DAMAGE\.", addin.get_module("xlwings"))[0]
            project = addin.vba_project()
            for name in ("Module1", "Dictionary", "xlwings"):
                project.delete_module(name)
            for name, source, kind in (
                ("XlwingsDll", f"{notice}\n\n{_vba('XlwingsDll.cls')}", VBAModuleKind.other),
                ("PythonLink", _vba("PythonLink.cls"), VBAModuleKind.other),
                ("ButtonHost", _vba("ButtonHost.cls"), VBAModuleKind.other),
                ("NameMender", _vba("NameMender.cls"), VBAModuleKind.other),
                ("CorewallRibbon", _vba("CorewallRibbon.bas"), VBAModuleKind.standard),
                ("CorewallFunctions", wrapper_module(functions().values()), VBAModuleKind.standard),
            ):
                project.add_module(name, _as_stored(source), kind=kind)
            addin.set_module("ThisWorkbook", _as_stored(_vba("ThisWorkbook.cls")))
            addin.save()
        return path.read_bytes()


def _argument_help() -> str:
    """Where Excel itself keeps what Application.MacroOptions is told."""
    names = ""
    for function in functions().values():
        if function.arguments:
            helps = "".join(
                f'<x14:argumentDescription index="{i}">{escape(argument_help(argument))}</x14:argumentDescription>'
                for i, argument in enumerate(function.arguments)
            )
            names += (
                f'<x14:definedName name="{function.name}"><x14:argumentDescriptions count="{len(function.arguments)}">'
                f"{helps}</x14:argumentDescriptions></x14:definedName>"
            )
    return (
        '<ext uri="{8193D73E-4604-4355-AFF4-8A2333D13BE4}"'
        ' xmlns:x14="http://schemas.microsoft.com/office/spreadsheetml/2009/9/main">'
        f"<x14:definedNames>{names}</x14:definedNames></ext>"
    )


def _ribbon() -> str:
    systems = {units.name: ", ".join(units.labels[k] for k in (LENGTH, STRESS, FORCE)) for units in (SI, US, MKS)}
    return render("corewall.install.excel", "customUI.xml", templates=TEMPLATES, unit_systems=systems, groups=GROUPS)


def build_addin() -> bytes:
    with zipfile.ZipFile(io.BytesIO(_with_our_modules(_xlwings_template()))) as package:
        parts = {name: package.read(name) for name in package.namelist()}
    for name, end, addition in (
        ("xl/workbook.xml", b"</extLst>", _argument_help()),
        ("_rels/.rels", b"</Relationships>", _RIBBON_RELATIONSHIP),
    ):
        parts[name] = parts[name].replace(end, addition.encode() + end)
    parts[_RIBBON_PART] = _ribbon().encode()
    parts["docProps/core.xml"] = _PROPERTIES.encode()
    built = io.BytesIO()
    with zipfile.ZipFile(built, "w") as package:
        for name, content in parts.items():
            package.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return built.getvalue()

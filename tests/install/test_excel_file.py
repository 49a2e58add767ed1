"""The built corewall.xlam, read back by oletools and lxml and linted by pyvbaanalysis."""

import importlib.metadata
import posixpath
import re
import subprocess
import sys
import warnings
import zipfile
from dataclasses import replace
from pathlib import Path

import pytest
from lxml import etree
from pyvbaanalysis import analyze_module, analyze_office_file

from corewall.install.actions.buttons import BUTTONS
from corewall.install.excel.addin import build_addin
from corewall.install.excel.wrappers import parameter_names, wrapper_module
from corewall.workbook_templates.catalogue import TEMPLATES
from corewall.xl_functions.arguments import Text
from corewall.xl_functions.registry import functions


def read_modules(path):
    with warnings.catch_warnings(action="ignore"):  # oletools uses pyparsing's old names
        from oletools.olevba import VBA_Parser

        macros = list(VBA_Parser(str(path)).extract_macros())
    return {Path(name).stem: code.replace("\r\n", "\n") for _, _, name, code in macros}


@pytest.fixture(scope="module")
def modules(addin):
    return read_modules(addin)


@pytest.fixture(scope="module")
def parts(addin):
    with zipfile.ZipFile(addin) as package:
        assert package.testzip() is None
        names = [name for name in package.namelist() if not name.endswith(".bin")]
        return {name: etree.fromstring(package.read(name)) for name in names} | {"xl/vbaProject.bin": None}


def test_the_linter_finds_nothing(addin):
    found = [(name, p.code, p.message) for name, problems in analyze_office_file(addin).items() for p in problems]
    assert found == []


def test_procedures_end_and_lines_are_within_vbas_limits(modules):
    for name, code in modules.items():
        for kind in ("Function", "Sub"):  # the linter misses a lost End
            edges = re.findall(rf"(?m)^(Public|Private|End) {kind}\b", code)
            assert [edge == "End" for edge in edges] == [False, True] * (len(edges) // 2), name
        assert max(map(len, code.splitlines())) <= 1023, name
        assert not re.search(r"(.* _\n){25}", code), name


def test_a_cell_can_call_the_registered_functions_and_nothing_else(modules):
    standard = "\n".join(code for code in modules.values() if "VB_Base" not in code)
    assert re.findall(r"(?m)^(?:Public |Private )?(?:Declare .*)?Function (\w+)", standard) == list(functions())


def test_nothing_is_volatile_or_takes_settings_from_a_workbook(modules):
    code = re.sub(r"(?m)^ *'.*", "", "\n".join(modules.values()))
    assert not re.findall(r"Volatile|RunPython|VBProject|MacroOptions", code)
    assert [name for name in modules if "ActiveWorkbook" in modules[name]] == ["ButtonHost"]


def test_the_dll_is_declared_as_xlwings_declares_it_and_its_notice_travels(modules):
    template = importlib.metadata.distribution("xlwings").locate_file("xlwings/quickstart_addin.xlam")
    declaration = r"Declare PtrSafe Function XLPyDLLActivateAuto .*"
    ours = re.findall(declaration, modules["XlwingsDll"])
    assert len(ours) == 2
    assert ours == re.findall(declaration, read_modules(template)["xlwings"])
    notice = (Path(__file__).parents[2] / "NOTICE").read_text().split("\n\n", 1)[1]
    assert notice in re.sub(r"(?m)^'", "", modules["XlwingsDll"])


def test_every_function_and_argument_has_wizard_help(modules, parts):
    described = dict(re.findall(r'Attribute (\w+)\.VB_Description = "(.*)"', modules["CorewallFunctions"]))
    helps = {name.get("name"): [a.text for a in name[0]] for name in parts["xl/workbook.xml"].iter("{*}definedName")}
    for name, function in functions().items():
        assert described[name].replace('""', '"')[:30] == function.summary[:30]
        assert 0 < len(described[name].replace('""', '"')) <= 255
        for argument, text in zip(function.arguments, helps.get(name, []), strict=True):
            assert argument.help[:30] in text
            assert len(text) <= 255


@pytest.mark.parametrize("name", functions())
def test_names_are_allowed_in_excel_and_vba(name):
    assert re.fullmatch(r"[A-Z][A-Z0-9_]*", name)
    assert not re.fullmatch(r"[A-Z]{1,3}\d+|R\d*C?\d*|C\d*", name), "it would be read as a cell"
    parameters = [parameter.lower() for parameter in parameter_names(functions()[name])]
    assert all(re.fullmatch(r"[a-z][a-z0-9_]*", parameter) for parameter in parameters)
    assert len({*parameters, name.lower()}) == len(parameters) + 1
    assert len(parameters) <= 60


def test_clashing_argument_names_are_made_safe():
    names = [
        "As",
        "type",
        "len",
        "Scale",
        "name",
        "t",
        "T",
        "concrete_ec",
        "ln",
        *(f"{'x' * 40}{i}" for i in range(50)),
    ]
    function = replace(functions()["CONCRETE_EC"], arguments=tuple(Text(name, "Help") for name in names))
    assert parameter_names(function)[:9] == ["As_", "type_", "len_", "Scale_", "name_", "t", "T_", "concrete_ec_", "ln"]
    module = wrapper_module([function])
    assert [p.message for p in analyze_module(module + "Public CorewallPython\n") if "reserved" in p.message] == []
    assert max(map(len, module.splitlines())) <= 1023
    assert not re.search(r"(.* _\n){25}", module)


def test_every_part_has_a_type_and_every_relationship_a_target(parts):
    types = parts["[Content_Types].xml"]
    overridden = {entry.get("PartName")[1:] for entry in types.iter("{*}Override")}
    defaults = {entry.get("Extension") for entry in types.iter("{*}Default")}
    assert overridden <= set(parts)
    assert all(name in overridden or name.rpartition(".")[2] in defaults for name in parts)
    targets = {
        posixpath.join(name.rpartition("_rels/")[0], relationship.get("Target"))
        for name, part in parts.items()
        if name.endswith(".rels")
        for relationship in part
    }
    assert targets == {name for name in parts if not name.endswith((".rels", "Types].xml"))}


def test_the_ribbon_offers_each_template_in_each_unit_system_and_its_callbacks_exist(parts, modules):
    ribbon = parts["customUI/customUI14.xml"]
    assert etree.QName(ribbon).namespace == "http://schemas.microsoft.com/office/2009/07/customui"
    identifiers = ribbon.xpath("//@id")
    assert len(identifiers) == len(set(identifiers))
    templates = {f"{name} {units}" for name in TEMPLATES for units in ("SI", "US", "MKS")}
    assert set(ribbon.xpath("//@tag")) == templates | set(BUTTONS)
    callbacks = re.findall(r"Public Sub (\w+)\(control As Object\)", modules["CorewallRibbon"])
    assert set(ribbon.xpath("//@onAction")) == set(callbacks)
    assert all(0 < len(text) <= 1024 for text in ribbon.xpath("//@label | //@supertip"))


def test_the_build_is_reproducible(addin):
    assert build_addin() == addin.read_bytes()


@pytest.mark.parametrize(
    ("program", "unwanted"),
    [
        ("import corewall.xl_functions.hosts.excel as m; m.evaluate('RC_VERSION')", "pandas formualizer xlwings.pro"),
        (
            "import corewall.xl_functions.hosts.pipe as m; m.answer('[\"RC_VERSION\", []]')",
            "pandas formualizer xlwings",
        ),
        ("import corewall.install.doctor as m; m.build_addin()", "xlwings"),
    ],
)
def test_what_is_not_needed_is_not_imported(program, unwanted):
    program += "; import sys; print(*sys.modules); import pandas"
    loaded = subprocess.check_output([sys.executable, "-I", "-c", program], text=True).split()
    assert not set(unwanted.split()) & set(loaded)


def test_xlwings_exit_hook_cannot_end_excel():
    program = (
        f"import sys; sys.path.append({str(Path(__file__).parents[2])!r})\n"
        "from tests.install.simulated_excel import com_server; com_server()\n"
        "sys.modules['xlwings._xlwindows'].Apps.cleanup = lambda: print('ended Excel')"
    )
    assert subprocess.check_output([sys.executable, "-I", "-c", program], text=True) == ""

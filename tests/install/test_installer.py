"""Install, upgrade, uninstall and doctor, in temporary folders laid out as on Windows."""

import locale
import re
import shlex
import sys
from dataclasses import replace
from pathlib import Path

import pytest

from corewall.cli.main import main
from corewall.core.errors import InputError
from corewall.install import doctor, installer, start
from corewall.install.excel import configuration
from corewall.install.excel.configuration import DLL_NAMES, Configuration
from corewall.install.libreoffice.completeness import Lack, Part, find_lack
from corewall.install.places import Places
from corewall.xl_functions.registry import functions

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="a shell script stands in for python.exe")

STANDARD = "user/basic/Standard"
USERS_INDEX = """<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE library:library PUBLIC "-//OpenOffice.org//DTD OfficeDocument 1.0//EN" "library.dtd">
<library:library xmlns:library="http://openoffice.org/2000/library" library:name="Standard">
 <library:element library:name="Mine"/>
</library:library>"""


def write(path, text=""):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)
    return path


IN_THE_DLL = '#!/bin/sh\ncase "$3" in *.dll_trial) {}; exit;; esac\n'  # the real DLL runs in .ci/windows
REAL_PYTHON = IN_THE_DLL.format("echo 0.35") + f'exec {shlex.quote(sys.executable)} "$@"'
BROKEN_DLL = IN_THE_DLL.format("echo Windows cannot load it >&2; false") + "echo 0.35"
QUICK_PYTHON = "#!/bin/sh\necho 0.35"  # where passing the trial call is only a step towards what is tested


def new_environment(folder, script=QUICK_PYTHON):
    for name in (*DLL_NAMES, "pyvenv.cfg"):
        write(folder / name)
    python = write(folder / "Scripts/python.exe", script)
    python.chmod(0o755)
    return python


def snapshot(folder):
    """Every file but the environments'."""
    files = (path for path in folder.rglob("*") if path.is_file() and "/python-" not in path.as_posix())
    return {path: path.read_bytes().replace(b"'", b'"').strip() for path in files}


@pytest.fixture
def places(tmp_path, addin, monkeypatch):
    for module in (installer, doctor):
        monkeypatch.setattr(module, "build_addin", addin.read_bytes)
        monkeypatch.setattr(module, "find_lack", lambda soffice: None)
    home = tmp_path / "Zoë & Søn (work)"
    write(home / "XLSTART/PERSONAL.XLSB", "mine")
    write(home / "profile" / STANDARD / "Mine.xba", "mine")
    write(home / "profile" / STANDARD / "script.xlb", USERS_INDEX)
    return Places(new_environment(home / "Corewall/python-1"), home / "Corewall", home / "XLSTART", home / "profile")


def test_installing_again_upgrades_and_uninstall_leaves_only_what_was_there(places, tmp_path, addin):
    before = snapshot(tmp_path)
    installer.install(places)
    newer = replace(places, python=new_environment(places.programs / "python-2", REAL_PYTHON))
    installer.install(newer)
    assert (places.excel_startup / "corewall.xlam").read_bytes() == addin.read_bytes()
    assert Configuration.read(places.programs / "excel.conf") == (newer.python, places.programs / "python-2")
    index = (places.libreoffice_profile / STANDARD / "script.xlb").read_text()
    assert re.findall(r'element library:name="(\w+)"', index) == ["Mine", "Corewall"]
    installer.uninstall(newer)
    assert snapshot(tmp_path) == before
    assert not places.programs.exists()
    assert installer.uninstall(newer) == ["Corewall's add-ins are not installed."]


def test_uninstall_keeps_a_users_files_in_our_folder(places):
    kept = write(places.programs / "python-notes/tower.xlsx")
    installer.uninstall(places)
    assert [path for path in places.programs.rglob("*") if path.is_file()] == [kept]


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda p: p.python.write_text("#!/bin/sh\necho 'No module named numpy' >&2; exit 1"), "No module named numpy"),
        (lambda p: p.python.write_text("#!/bin/sh\necho 0.5"), "gave 0.5 instead of 0.35"),
        (lambda p: (p.python.parents[1] / DLL_NAMES[1]).unlink(), "antivirus"),
        (lambda p: p.python.write_text(BROKEN_DLL), "Windows cannot load it"),
        (lambda p: write(p.excel_startup / "~$corewall.xlam"), "open in a spreadsheet program"),
        (lambda p: (p.programs / "help.html").chmod(0o444), "read-only"),  # the last file to be written
        (lambda p: write(p.libreoffice_profile / STANDARD / "script.xlb", "<"), "damaged"),
    ],
)
def test_a_failed_install_changes_nothing(places, tmp_path, spoil, cause):
    installer.install(places)
    for older in (places.excel_startup / "corewall.xlam", places.programs / "help.html"):
        older.write_text("an older version")
    newer = replace(places, python=new_environment(places.programs / "python-2"))
    spoil(newer)
    before = snapshot(tmp_path)
    with pytest.raises(InputError, match=cause):
        installer.install(newer)
    assert snapshot(tmp_path) == before


def test_a_python_with_no_dlls_is_not_blamed_on_the_antivirus(places, monkeypatch):
    monkeypatch.setattr(start, "this_python_unfit", lambda: start.unfit_for_addins("win-amd64", "C:", (3, 16)))
    (places.python.parents[1] / DLL_NAMES[1]).unlink()
    with pytest.raises(InputError, match=r"this is Python 3\.16.*3\.11 to 3\.15"):
        installer.install(places)


def test_the_first_formula_is_given_with_both_separators(places):
    last = installer.install(replace(places, libreoffice_profile=None))[-1]
    assert '(1800,600,3,"NZS")' in last
    assert '(1800;600;3;"NZS")' in last


def test_a_users_own_module_of_our_name_is_neither_replaced_nor_removed(places):
    own = write(places.libreoffice_profile / STANDARD / "Corewall.xba", "mine")
    with pytest.raises(InputError, match="rename it"):
        installer.install(places)
    installer.uninstall(places)
    assert own.read_text() == "mine"


def test_no_spreadsheet_program_is_refused(places):
    nowhere = replace(places, excel_startup=None, libreoffice_profile=None)
    with pytest.raises(InputError, match="corewall calc"):
        installer.install(nowhere)
    assert faults(nowhere) == ["Spreadsheet program"]


@pytest.fixture
def partial_libreoffice(places, monkeypatch):
    for module in (installer, doctor):
        monkeypatch.setattr(module, "find_lack", lambda soffice: Lack(Part.SCRIPT_PROVIDER, "it has no provider"))


def test_a_partial_libreoffice_is_refused_with_its_remedy(places, partial_libreoffice, tmp_path):
    places, before = replace(places, excel_startup=None), snapshot(tmp_path)
    with pytest.raises(InputError, match=r"no provider.*libreoffice-script-provider-python"):
        installer.install(places)
    assert snapshot(tmp_path) == before
    finding = next(finding for finding in doctor.examine(places) if finding.remedy)
    assert (finding.detail, finding.remedy) == ("it has no provider", Part.SCRIPT_PROVIDER.value)


def test_a_partial_libreoffice_does_not_keep_the_addin_from_excel(places, partial_libreoffice):
    assert "LibreOffice: NOT installed. it has no provider" in installer.install(places)[1]
    assert (places.excel_startup / "corewall.xlam").is_file()
    assert not (places.libreoffice_profile / STANDARD / "Corewall.xba").exists()


def test_a_profile_without_its_program_is_used_only_when_named(places, monkeypatch):
    monkeypatch.setattr(installer, "find_soffice", lambda: None)
    monkeypatch.setattr(installer, "find_lack", find_lack)
    with pytest.raises(InputError, match="LibreOffice is not installed"):
        installer.install(replace(places, excel_startup=None))
    assert "NOT tried" in installer.install(replace(places, excel_startup=None, profile_was_named=True))[0]


MAKES_A_PROFILE = '#!/bin/sh\n/bin/mkdir -p "${1#*file://}/user/basic/Standard"\n'


@pytest.mark.parametrize(
    ("script", "part", "detail"),
    [
        ("#!/bin/sh\necho 'libmergedlo.so: not found' >&2; exit 127", Part.PROGRAM, "status 127: libmergedlo.so"),
        ("not a program", Part.PROGRAM, "does not start"),
        (MAKES_A_PROFILE, Part.CALC, "no Calc"),
        (MAKES_A_PROFILE + 'test -z "$7" || echo no loader > "$7/trial.csv"', Part.PYTHON, "python3-uno"),
        (MAKES_A_PROFILE + 'test -z "$7" || echo no provider > "$7/trial.csv"', Part.SCRIPT_PROVIDER, "provider"),
    ],
)
def test_what_libreoffice_lacks_is_named(tmp_path, monkeypatch, script, part, detail):
    soffice = write(tmp_path / "soffice", script)
    soffice.chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    lack = find_lack(soffice)
    assert lack.part is part
    assert detail in lack.detail


def test_a_folder_beyond_the_code_page_needs_its_short_name(monkeypatch):
    monkeypatch.setattr(locale, "getencoding", lambda: "cp1252")
    assert configuration.spelt_for_dll(Path("/Users/Zoë")) == Path("/Users/Zoë")
    with pytest.raises(InputError, match="system locale"):
        configuration.spelt_for_dll(Path("/Users/壁"))
    monkeypatch.setattr(configuration, "_short_path", lambda folder: Path("/Users/5899~1"))
    assert configuration.spelt_for_dll(Path("/Users/壁")) == Path("/Users/5899~1")


def test_output_only_writes_files_and_the_help_needs_no_network(tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path))
    assert main(["install", "--output", str(tmp_path / "out")]) == 0
    assert {path.name for path in tmp_path.rglob("*")} == {
        *("out", "corewall.xlam", "help.html", "Corewall.xba", "corewall_calc.py", "corewall_menu.py")
    }
    page = (tmp_path / "out/help.html").read_text("utf-8")
    assert re.findall(r'<h3 id="(\w+)"', page) == list(functions())
    assert not re.findall(r'src=|href="[^#]|url\(', page)


def faults(places):
    return [finding.link for finding in doctor.examine(places) if finding.remedy]


@pytest.mark.parametrize(
    ("spoil", "expected"),
    [
        (lambda p: p.python.write_text(REAL_PYTHON), []),
        (lambda p: (p.excel_startup / "corewall.xlam").unlink(), ["Excel add-in"]),
        (lambda p: (p.excel_startup / "corewall.xlam").write_text("old"), ["Excel add-in"]),
        (lambda p: (p.programs / "excel.conf").write_text("odd"), ["Excel configuration"]),
        (lambda p: p.python.unlink(), ["Excel configuration"]),
        (lambda p: (p.python.parents[1] / DLL_NAMES[0]).unlink(), ["xlwings' DLL"]),
        (lambda p: p.python.write_text("#!/bin/sh\nexit 1"), ["Trial call for Excel"]),
        (lambda p: p.python.write_text(BROKEN_DLL), ["Trial call through the DLL"]),
    ],
)
def test_doctor_names_the_broken_link_to_excel(places, spoil, expected):
    places = replace(places, libreoffice_profile=None)
    installer.install(places)
    spoil(places)
    assert faults(places) == expected


def test_doctor_names_a_wrong_xlwings(places, monkeypatch):
    monkeypatch.setattr(doctor, "XLWINGS_VERSION", "0.1")
    assert "xlwings" in faults(places)


@pytest.mark.parametrize(
    ("spoilt", "content", "expected"),
    [
        ("Scripts/python/corewall_calc.py", "", "LibreOffice add-in"),
        ("basic/Standard/Corewall.xba", "<", "LibreOffice add-in"),
        ("basic/Standard/script.xlb", USERS_INDEX, "LibreOffice add-in"),
        ("Scripts/python/corewall_calc.json", "[]", "LibreOffice configuration"),
        ("Scripts/python/corewall_calc.json", '{"python": "/bin/sh"}', "Trial call for LibreOffice"),
    ],
)
def test_doctor_names_the_broken_link_to_libreoffice(places, spoilt, content, expected):
    places = replace(places, excel_startup=None)
    installer.install(places)
    write(places.libreoffice_profile / "user" / spoilt, content)
    assert faults(places) == [expected]


def test_doctor_makes_a_call_in_real_libreoffice(own_profile, tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.delenv("XDG_DATA_HOME", raising=False)
    profile = ["--libreoffice-profile", str(own_profile)]
    assert main(["doctor", *profile]) == 0
    assert "ok    Trial call in LibreOffice" in capsys.readouterr().out
    assert main(["uninstall", *profile]) == 0
    assert main(["doctor", *profile]) == 1
    assert "install Corewall again" in capsys.readouterr().out

"""What is said when Windows blocks a file, or a DLL is damaged. The error numbers are Windows' own."""

import sys
from importlib.metadata import PathDistribution
from pathlib import Path

import pytest

from corewall.cli.main import main
from corewall.install import blocking, doctor
from corewall.install.excel.dll_trial import damaged_dlls

EMPTY_SHA256 = "47DEQpj8HBSa-_TImW-5JCeuQeRkm5NMpJWZG3hSuFU"  # the published digest of no bytes, as RECORD spells it


@pytest.mark.parametrize(
    ("number", "is_on", "cause"),
    [
        (4551, False, "App Control policy"),
        (1260, True, "AppLocker"),
        (225, False, "antivirus"),
        (193, True, "Smart App Control is on, and may be"),
        (193, False, None),
    ],
)
def test_what_blocks_a_file_is_named_once(monkeypatch, number, is_on, cause):
    monkeypatch.setattr(blocking, "smart_app_control_is_on", lambda: is_on)
    error = OSError()
    error.winerror = number
    said = blocking.with_cause("it does not load", error)
    assert (cause in said and "it-staff.md" in said) if cause else said == "it does not load"
    assert blocking.with_cause(said) == said


def test_doctor_names_the_cause_when_its_own_packages_are_blocked(monkeypatch, capsys):
    monkeypatch.setattr(blocking, "smart_app_control_is_on", lambda: True)
    monkeypatch.setitem(sys.modules, "corewall.install.doctor", None)
    assert main(["doctor"]) == 1
    assert "Smart App Control is on" in capsys.readouterr().err


@pytest.mark.parametrize(
    "rule", ["Block all Office applications from creating child processes", "Block Win32 API calls from Office macros"]
)
def test_doctor_and_the_page_for_it_staff_name_defenders_rules(rule):
    assert rule in doctor.BEYOND_OUR_SIGHT
    assert rule in (Path(__file__).parents[2] / "docs/it-staff.md").read_text("utf-8")


def test_a_dll_that_differs_from_pips_record_is_damaged(tmp_path):
    (tmp_path / "info").mkdir()
    (tmp_path / "info/RECORD").write_text(f"sound.dll,sha256={EMPTY_SHA256},0\nspoilt.dll,sha256={EMPTY_SHA256},0\n")
    (tmp_path / "sound.dll").write_bytes(b"")
    (tmp_path / "spoilt.dll").write_bytes(b"MZ")
    assert damaged_dlls(PathDistribution(tmp_path / "info").files) == ["spoilt.dll"]

"""The whole job: ETABS's files and typed settings in, a workbook out."""

import openpyxl
import pytest

from corewall.cli.main import main
from corewall.core.units import MKS, SI, US
from corewall.workbook_templates.catalogue import new_workbook
from corewall.workbook_templates.contents import beams_of, walls_of
from corewall.workbook_templates.examples.export import NON_SEISMIC, Building, write_export
from corewall.workbook_templates.examples.model_file import write_model
from corewall.xl_functions.etabs.building.model import import_model
from tests.workbook_templates.editing import cell_under
from tests.xl_functions.etabs.text_model.drawn import Drawing


def example_files(folder, units=SI):
    files = [folder / "model.e2k", folder / "export.xlsx"]
    for write, path in zip((write_model, write_export), files, strict=True):
        write(path, Building(storeys=2), units)
    return files


@pytest.mark.parametrize(("units", "hu", "fc"), [(SI, 3000, 35), (US, 120, 5000), (MKS, 300, 350)])
def test_the_example_model_matches_its_export(tmp_path, units, hu, fc):
    model = import_model(example_files(tmp_path, units), units)
    walls = walls_of(model)
    assert {(row["pier"], row["shape"], row["line"], row["hu"], row["fc"]) for row in walls.members} == {
        ("W1", "rectangle", "X1", hu, fc),
        ("W2", "rectangle", "X1", hu, fc),
        ("C1", "legs", "X2", hu, fc),
    }
    assert [leg["leg"] for leg in walls.legs] == ["web", "flange 1", "flange 2"]
    assert set(beams_of(model).non_seismic.split(", ")) == set(NON_SEISMIC.split(", "))


def test_settings_reach_their_cells_and_the_beams_are_designed(tmp_path, capsys):
    settings = [
        "FY=60 ksi",
        "f'c=28",
        "lam=0.9",
        "code=318-25",
        "job number==1+1",
        "cases=*EQX, 1.4D",
        "non-seismic=1.4d",
    ]
    files, target = map(str, example_files(tmp_path)), tmp_path / "a.xlsx"
    flags = [f"--set={setting}" for setting in settings]
    assert main(["new", "coupling-beams", "--etabs", *files, "--design", *flags, "-o", str(target)]) == 0
    printed = capsys.readouterr()
    assert printed.out.endswith("4 members: 4 OK, 0 failing, 0 unchecked\n")
    assert "fc is not used for 4 members" in printed.err
    book = openpyxl.load_workbook(target)
    cells = {row[0]: row[1] for row in book["Settings"].iter_rows(values_only=True)}
    assert [cells[name] for name in ("fy (MPa)", "lam", "Code", "Non-seismic")] == ["60 ksi", 0.9, "ACI318-25", "1.4D"]
    assert len(cells["Cases"].split(", ")) == 5
    assert ("=1+1", "s") in [(cell.value, cell.data_type) for cell in book["Beams"][4]]


@pytest.mark.parametrize(
    ("flags", "reason"),
    [
        ("walls --set covr=40", "did you mean cover"),
        ("walls --set fy", "NAME=VALUE"),
        ("walls --set fy=", "no value"),
        ("walls --set fy=60000", "looks like psi"),
        ("walls --set fy(psi)=420", "says psi"),
        ("walls --set fy=420 --set FY=500", "twice"),
        ("walls --set hoop=thick", "hoop"),
        ("walls --set code=EC8", "ACI318-19"),
        ("walls --set cases=A --cases B", "twice"),
        ("coupling-beams --set du=100", 'no setting "du"'),
    ],
)
def test_a_bad_setting_is_refused_before_any_file_is_read(tmp_path, capsys, flags, reason):
    assert main(["new", *flags.split(), "--etabs", "missing.e2k", "-o", str(tmp_path / "a.xlsx")]) == 1
    assert reason in capsys.readouterr().err


@pytest.mark.parametrize(
    ("settings", "asked"), [({}, "give lam; its concrete is lightweight"), ({"lam": "0.75"}, "force table")]
)
def test_a_row_says_what_the_model_could_not_give(tmp_path, settings, asked):
    drawing = (
        Drawing().wall((0, 0), (3, 0), section="Light").wall((0, 5), (3, 5), 'PIER "P2"', storey="L3", section="Layers")
    )
    (tmp_path / "a.e2k").write_text(drawing.text)
    steel = {"fy": "420", "cover": "40", "vertical_bar": "D16", "horizontal_bar": "D16"}
    steel |= {"vertical_spacing": "200", "horizontal_spacing": "200"}
    made = new_workbook("walls", tmp_path / "a.xlsx", SI, [tmp_path / "a.e2k"], settings=(steel | settings).items())
    assert made.summary == "2 members: 0 OK, 0 failing, 2 unchecked"
    sheet = openpyxl.load_workbook(tmp_path / "a.xlsx", data_only=True)["Walls"]
    assert [cell_under(sheet, "Status", row).value for row in (10, 11)] == ["needs input"] * 2
    assert "no section with a plain thickness" in cell_under(sheet, "Remark", 10).value
    assert asked in cell_under(sheet, "Remark", 11).value


def test_the_demo_goes_from_its_model_to_designed_schedules(demo):
    for name, count in (("walls", 24), ("coupling-beams", 16)):
        sheet = openpyxl.load_workbook(demo / f"designed-{name}.xlsx", data_only=True).worksheets[0]
        assert sheet["A6"].value == f"{count} members: {count} OK, 0 failing, 0 unchecked"
        assert {cell_under(sheet, "Mode", row).value for row in range(10, 10 + count)} == {"design"}
    assert "40 members: 40 OK" in (demo / "report.html").read_text("utf-8")

"""Every value in a printed formula is an input that is shown, an earlier step, or has a stated source."""

import pytest

from corewall.core.units import SI, US
from corewall.workbook_templates.catalogue import write_template
from corewall.workbook_templates.contents import Contents
from corewall.workbook_templates.report import member_pages
from corewall.workbook_templates.report.abridging import Worked
from corewall.workbook_templates.report.contents import read_workbooks
from corewall.workbook_templates.report.working import key_to
from corewall.xl_functions.working.formula_text import label_text, sentence_text
from tests.workbook_templates.cad.test_drawings import SETTINGS, WALL
from tests.workbook_templates.report.following import unexplained
from tests.xl_functions.working.test_working import count_calculated

ACROSS = {"Vu_across": "150 kN", "Mu_across": "900 kN-m", "Tu": "40 kN-m"}
PIER = {"tw": "300 mm", "hoop": "D12", "s": "75 mm", "Pu": "900 kN", "Vu": "100 kN", "Mu": "150 kN-m"}
WALLS = {
    "plane": {"du": "300 mm", "Pu": "12000 kN", "hx": "250 mm"},
    "barbell": {"shape": "barbell", "bf": "700 mm", "tf": "900 mm", "du": "450 mm", "Pu": "20000 kN"},
    "wide T": {"shape": "T", "bf": "9000 mm", "tf": "400 mm", "height_above": "12 m", "Pu": "-500 kN"} | ACROSS,
    "L": {"shape": "L", "bf": "2500 mm", "tf": "400 mm", "Pu": "16000 kN"} | ACROSS,
    "skew": {"shape": "legs", "lw": None, "tw": None, "Pu": "14000 kN"} | ACROSS,
    "piers": {"shape": "legs", "lw": None, "tw": None, "lbe": "400 mm", "end_bars": "8-D20", "legs_across": 3},
    "column": PIER | {"lw": "700 mm", "lbe": "700 mm", "end_bars": "12-D20", "legs_across": 4, "Pu": "2500 kN"},
    "pier": PIER | {"lw": "1400 mm", "lbe": "400 mm", "end_bars": "8-D20", "legs_across": 3},
}
LEGS = {"skew": [(0, 0, 5000, 500), (5000, 500, 6000, 3000)], "piers": [(0, 0, 4000, 0), (5000, 0, 6300, 0)]}
BEAM = {"storey": "L1", "ln": "1800 mm", "h": "1200 mm", "bw": "450 mm", "Vu": "500 kN", "hoop": "D12", "s": "100 mm"}
DIAGONAL = {"layout": "diagonal", "bars": "9-D25", "layers": 3, "legs_vertical": 3, "legs_horizontal": 3}
CONVENTIONAL = {"layout": "conventional", "ln": "5000 mm", "bars": "8-D25", "legs_vertical": 3, "wu": "20 kN/m"}
BEAMS = {
    "groups": DIAGONAL | {"confinement": "groups"},
    "stated y": DIAGONAL | {"y": "250 mm", "legs_vertical": 5, "legs_horizontal": 7, "Mu": "400 kN-m"},
    "layers": CONVENTIONAL | {"layers": 2, "bottom_bars": "6-D20"},
    "unequal": CONVENTIONAL | {"layers": 1, "bars": "5-D25", "bottom_bars": "4-D20", "Vu": "900 kN"},
}
SKIN = {"perimeter_bar": "D12", "perimeter_spacing": "200 mm", "embedment": "2500 mm"}


def members_of(folder, units, code):
    legs = [
        {"pier": pier, "t": "400 mm"}
        | {name: f"{at} mm" for name, at in zip(("x0", "y0", "x1", "y1"), ends, strict=True)}
        for pier, own in LEGS.items()
        for ends in own
    ]
    walls = [WALL | {"pier": name, "hn": "30 m"} | own for name, own in WALLS.items()]
    beams = [BEAM | SKIN | {"beam": name} | own for name, own in BEAMS.items()]
    for template, rows in (("walls", walls), ("coupling-beams", beams)):
        contents = Contents(rows, settings=SETTINGS, legs=legs * (template == "walls"), code=code)
        write_template(template, folder / f"{template}.xlsx", units, contents, rows=len(rows) + 1)
    return read_workbooks([folder / "walls.xlsx", folder / "coupling-beams.xlsx"]).members


@pytest.fixture(autouse=True)
def no_drawings(monkeypatch):
    monkeypatch.setattr(member_pages, "wall_drawings", lambda *_, **__: [("", "")])


@pytest.mark.parametrize(("units", "code"), [(SI, "ACI318-19"), (US, "ACI318-25")], ids=["SI-19", "US-25"])
def test_every_kind_of_member_can_be_followed_whole_or_in_brief(tmp_path, units, code):
    workings = []
    for member in members_of(tmp_path, units, code):
        pages = member_pages.pages_of(member)
        assert count_calculated(pages.working) > 15, (member.title, member.remark)
        assert not unexplained(pages), member.title
        workings.append((pages.working, units))
        if member.wall:
            member.is_brief = True
            brief = member_pages.pages_of(member, Worked())
            assert not unexplained(brief), member.title
            assert member.text("Governing check") in [row.text for row in brief.working if row.check]
            assert len(brief.working) < len(pages.working)
    assert not {label_text(label): own for label, own in key_to(workings).symbols if len(own) > 1}


@pytest.fixture(scope="module")
def of_the_demo(demo):
    members = read_workbooks([demo / f"{name}.xlsx" for name in ("walls", "coupling-beams", "performance")]).members
    return [member for member in members if member.storey in ("L1", "L4")]


def test_an_abridged_working_keeps_all_that_it_rests_on(of_the_demo):
    worked = Worked()
    for member in of_the_demo:
        assert not unexplained(member_pages.pages_of(member, worked)), member.title


def test_a_missing_step_or_input_is_caught(of_the_demo):
    pages = member_pages.pages_of(next(member for member in of_the_demo if member.title == "W1 at L1"))
    pages.working = [row for row in pages.working if not (row.label and label_text(row.label) == "dt")]
    del pages.inputs["fc"]
    assert {"dt", "f'c"} == {fault.partition(" = ")[0] for fault in unexplained(pages)}


def test_a_biaxial_strength_names_its_parts_and_gives_a_fine_angle(of_the_demo):
    rows = member_pages.pages_of(next(member for member in of_the_demo if member.title == "C1 at L4")).working
    first = {label_text(row.label): row for row in reversed(rows) if row.label}
    assert sentence_text(first["Mn"].formula) == "sqrt(M,axis^2 + M,cross^2)"
    assert first["θ"].result.value == pytest.approx(first["θ"].exact, abs=1e-4)
    assert "/ 7 MPa" in sentence_text(first["β1"].values)

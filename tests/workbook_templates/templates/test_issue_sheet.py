"""The Issue sheet and the folded columns, as openpyxl reads them."""

import openpyxl

from corewall.core.units import SI
from corewall.workbook_templates.catalogue import write_template
from corewall.workbook_templates.contents import Contents
from corewall.workbook_templates.revising.accepting import accept
from corewall.workbook_templates.revising.adding import add_rows

BEAM = {"beam": "B1", "ln": 1800, "h": 1200, "bw": 400, "Vu": 900, "mode": "design"}


def lines(path):
    sheet = openpyxl.load_workbook(path, data_only=True)["Issue"]
    return sheet["A5"].value or "", [row for row in sheet.iter_rows(min_row=7, values_only=True) if any(row)]


def folded(path):
    sheet = openpyxl.load_workbook(path).worksheets[0]
    spans = [range(one.min, one.max + 1) for one in sheet.column_dimensions.values() if one.hidden]
    return {sheet.cell(9, column).value for span in spans for column in span}


def test_the_demo_shows_its_failure(demo):
    for name in ("walls", "coupling-beams"):
        banner, found = lines(demo / f"{name}.xlsx")
        assert banner.startswith("NOT FOR CONSTRUCTION")
        assert [line[-1] for line in found].count("FAIL") == 1


def test_it_follows_accepting_and_adding_rows(tmp_path):
    first, second, third = (tmp_path / f"{n}.xlsx" for n in (1, 2, 3))
    members = [BEAM | {"storey": f"L{n}"} for n in (3, 2, 1)]
    write_template("coupling-beams", first, SI, Contents(members, settings={"fc": 35, "fy": 420}), rows=4)
    accept(first, second)
    add_rows(second, third, 7)
    banner, found = lines(first)
    assert (banner, found[0][:5], found[0][-1]) == ("", ("CB1", "B1", "L1 to L3", "400 x 1200", "1800"), "OK")
    assert lines(second) == lines(third) == (banner, found)
    assert {"Material", "Bars", "Hoop"} <= folded(first)
    assert folded(third) & {"Material", "Bars", "Hoop"} == {"Material"}
    blocks = [openpyxl.load_workbook(path)["Issue"]["A6"].value.ref for path in (first, third)]
    assert blocks == ["A6:N20", "A6:N27"]
    assert openpyxl.load_workbook(third, data_only=True)["Issue"]["A27"].value in (None, "")


def test_it_states_the_cover_that_a_design_takes_by_default(demo):
    for name, cover in (("walls", 25), ("coupling-beams", 40)):  # the defaults that the manual gives
        sheet = openpyxl.load_workbook(demo / f"designed-{name}.xlsx", data_only=True)["Issue"]
        assert f"Clear cover {cover} mm." in sheet["A3"].value

"""The DXF, read back with ezdxf. Expected sizes and counts are the inputs, or arithmetic on them."""

import math
import re
from collections import Counter
from itertools import combinations

import ezdxf
import pytest
import shapely

from corewall.cli.main import main
from corewall.core.errors import InputError
from corewall.core.units import MKS, SI, US
from corewall.workbook_templates.cad.document import write_drawings
from corewall.workbook_templates.cad.dxf import as_mtext
from corewall.workbook_templates.catalogue import write_template
from corewall.workbook_templates.contents import Contents
from corewall.workbook_templates.drawings.shapes import text_width

WALL = {
    "pier": "W1", "storey": "L1", "critical": "yes", "shape": "rectangle", "lw": "6000 mm", "tw": "400 mm",
    "height_above": "30 m", "storeys": 10, "hu": "3 m", "vertical_bar": "D20", "vertical_spacing": "200 mm",
    "horizontal_bar": "D16", "horizontal_spacing": "200 mm", "end_bars": "14-D25", "lbe": "900 mm", "hoop": "D12",
    "s": "100 mm", "legs_across": 6, "legs_along": 3, "Pu": "3000 kN", "Vu": "500 kN", "Mu": "9000 kN-m",
}  # fmt: skip
BEAM = {"beam": "B1", "storey": "L1", "ln": 1800, "h": 1200, "bw": 400, "Vu": 900}
CAGE = {
    "layout": "diagonal", "bars": "6-D28", "layers": 3, "hoop": "D16", "s": 100, "legs_vertical": 3,
    "legs_horizontal": 7, "embedment": 2600, "mark": "CB9",
}  # fmt: skip
SETTINGS = {"fc": "35 MPa", "fy": "420 MPa", "cover": "40 mm"}


def workbook(folder, template, members, units=SI):
    path = folder / f"{template}-{units.name}.xlsx"
    write_template(template, path, units, Contents(members, settings=SETTINGS), rows=len(members) + 1)
    return path


def drawn(*workbooks):
    target = workbooks[0].with_suffix(".dxf")
    write_drawings(workbooks, target)
    return ezdxf.readfile(target)


def texts(document, layer="*"):
    query = "MTEXT" if layer == "*" else f'MTEXT[layer=="{layer}"]'
    return [entity.plain_text() for entity in document.modelspace().query(query)]


def measured(document):
    """With _ before a subscript."""
    subscript, found = re.compile(r"\{\\H0.7x;(\w+)\}"), document.modelspace().query("DIMENSION")
    return [(subscript.sub(r"_\1", d.dxf.text), round(d.get_measurement(), 2)) for d in found]


@pytest.mark.parametrize(("units", "code", "mm"), [(SI, 4, 1), (MKS, 5, 10), (US, 1, 25.4)])
def test_a_wall_is_full_size_with_every_bar_and_tie(tmp_path, units, code, mm):
    document = drawn(workbook(tmp_path, "walls", [WALL], units))
    space = document.modelspace()
    assert document.units == code
    assert not document.audit().has_errors
    sizes = [("<>", 900), ("<>", 4200), ("<>", 900), ("<>", 6000), ("<>", 400), ("l_be = <>", 900), ("<>", 400)]
    assert measured(document) == [(text, round(size / mm, 2)) for text, size in sizes]
    bars = Counter(round(2 * mm * bar.block().query("CIRCLE")[0].dxf.radius) for bar in space.query("INSERT"))
    # Two zones and the zone's own detail; 6000 - 2 (900 - 68.5) = 4337 needs 22 gaps, so 21 pairs.
    assert bars == {25: 3 * 14, 20: 42}
    ties = space.query('LWPOLYLINE[layer=="S-REBAR-HOOPS"]')
    assert [round(tie.dxf.const_width * mm) for tie in ties] == [12] * 3 * (1 + 4 + 1)
    assert {"BE1", "14-D25 vertical", "6 legs across, 3 along"} <= set(texts(document, "S-CALLOUTS"))
    assert all(entity.dxf.layer.startswith("S-") for entity in space)


def test_a_beam_has_the_embedment_that_was_typed(tmp_path):
    document = drawn(workbook(tmp_path, "coupling-beams", [BEAM | CAGE, BEAM | CAGE | {"storey": "L2"}]))
    assert dict(measured(document)) == {"l_n = <>": 1800, "h = <>": 1200, "embedment = <>": 2600, "b_w = <>": 400}
    assert len(document.modelspace().query('INSERT[layer=="S-REBAR-MAIN"]')) == 12
    assert {"CB9", "L1 to L2", "2600"} <= set(texts(document))


def test_the_hoops_of_a_group_are_given_their_size(tmp_path):
    cage = CAGE | {"confinement": "groups", "group_width": 220, "group_depth": 200, "legs_horizontal": 2}
    assert "220 mm wide x 200 mm outside" in texts(drawn(workbook(tmp_path, "coupling-beams", [BEAM | cage])))


def test_what_is_not_ok_is_marked_and_a_wall_that_no_steel_saves_is_not_drawn(tmp_path):
    hopeless = WALL | {"pier": "W3", "mode": "design", "lw": "2000 mm", "Vu": "90000 kN"}
    document = drawn(workbook(tmp_path, "walls", [WALL, WALL | {"pier": "W2", "Mu": "90000 kN-m"}, hopeless]))
    warnings = texts(document, "S-NOT-OK")
    assert "NOT FOR CONSTRUCTION: 2 of 3 members not OK." in warnings
    assert "Not drawn, having no valid steel: W3 at L1." in warnings
    assert warnings.count("NOT OK (FAIL): W2 at L1") == 2  # at the section, and at the zone
    assert [text for text in texts(document) if text.startswith("WALL SECTION")] == ["WALL SECTION 1"]
    assert ("<>", 2000) not in measured(document)


def test_a_name_stays_text(tmp_path):
    name = r"%%c\P{a}^J"
    document = drawn(workbook(tmp_path, "walls", [WALL | {"pier": name, "storey": "one\ntwo"}]))
    assert f"{name} at one two" in [e.plain_text(fast=False) for e in document.modelspace().query("MTEXT")]
    assert as_mtext(r"\U+0041 %<x>% ^") == r"{\\}U+0041 {%}<x>{%} ^ "


def test_no_text_of_the_demo_overlaps_other_text_or_the_concrete(demo, tmp_path):
    write_drawings([demo / "walls.xlsx", demo / "coupling-beams.xlsx"], tmp_path / "demo.dxf")
    space, boxes = ezdxf.readfile(tmp_path / "demo.dxf").modelspace(), []
    for text in space.query("MTEXT"):
        (x, y, _), height = text.dxf.insert, text.dxf.char_height
        width = text_width(text.plain_text()) * height / 7.2
        left = x - width * (text.dxf.attachment_point - 4) / 2
        boxes.append(shapely.box(left, y - 0.7 * height, left + width, y + 0.7 * height))
    outlines = [shapely.Polygon(line.vertices()) for line in space.query('LWPOLYLINE[layer=="S-CONCRETE"]')]
    assert len(boxes) > 300
    assert not any(a.intersects(b) for a, b in combinations(outlines, 2))
    assert len(shapely.STRtree(boxes + outlines).query(boxes, "intersects")[0]) == len(boxes)
    assert all(math.dist(*leader.vertices) > 0 for leader in space.query("LEADER"))


def test_the_command_overwrites_only_when_told_to(tmp_path, capsys):
    source = workbook(tmp_path, "coupling-beams", [BEAM])
    target = source.with_suffix(".dxf")
    target.write_text("mine")
    assert main(["drawings", str(source)]) == 1
    assert target.read_text() == "mine"
    assert main(["drawings", str(source), "--overwrite"]) == 0
    assert "1 member: 1 OK, 0 failing, 0 unchecked" in capsys.readouterr().out
    assert ezdxf.readfile(target).modelspace().query("DIMENSION")


def test_refusals(demo, tmp_path):
    inches, target = workbook(tmp_path, "walls", [WALL], US), tmp_path / "out.dxf"
    for sources, output, why in (
        ([inches], tmp_path / "out.dwg", "must end in .dxf"),
        ([demo / "stiffness.xlsx"], target, "no wall or coupling-beam schedule"),
        ([demo / "performance.xlsx"], target, "no wall or coupling-beam schedule"),
        ([inches, demo / "coupling-beams.xlsx"], target, "different units"),
        ([workbook(tmp_path, "walls", [])], target, "no members"),
    ):
        with pytest.raises(InputError, match=why):
            write_drawings(sources, output)
        assert not output.exists()

import math
import re

import pytest
from lxml import html

from corewall.cli.main import main
from tests.workbook_templates.cad.test_drawings import BEAM, CAGE, workbook
from tests.workbook_templates.editing import cell_under, edited


def report_of(path, *flags):
    assert main(["report", str(path), *flags]) == 0
    return html.parse(path.with_suffix(".html")).getroot()


@pytest.fixture(scope="module")
def page(demo, tmp_path_factory):
    """Of the templates' examples, whose steel is typed."""
    target = tmp_path_factory.mktemp("report") / "typed.html"
    workbooks = str(demo / "coupling-beams.xlsx"), str(demo / "walls.xlsx")
    assert main(["report", *workbooks, "--all", "-o", str(target)]) == 0
    return html.parse(target).getroot()


def member(page, title):
    return page.xpath("//section[starts-with(div/h2, $title)]", title=title)[0]


def points(path):
    return [tuple(map(float, pair.split())) for pair in re.split("[ML]", path.get("d").replace("Z", ""))[1:]]


def test_it_is_one_file_with_a_summary_and_every_member(page):
    assert not page.xpath("//script | //link | //img | //*[@src] | //a[not(starts-with(@href, '#'))]")
    assert page.xpath("string(//p[@class='total'])") == "40 members: 38 OK, 2 failing, 0 unchecked"
    links = {link[1:] for link in page.xpath("//a/@href")}
    assert set(page.xpath("//section/@id")) <= links <= set(page.xpath("//@id"))
    assert len(page.xpath("//section")) == 40


def test_a_check_shows_its_clause_formula_values_and_result(page):
    text = " ".join(member(page, "B1 at L3").text_content().split())
    assert "=2Avdfysin(α) =2×1257 mm²×420 MPa×sin(" in text  # 4 bars of 20 mm
    assert re.search(r"18\.10\.7\.4 . ?Shear Vu ≤ϕVn: [\d.]+ kN >0.85×[\d.]+ kN .*? FAIL", text)
    assert page.text_content().count("Provisions to confirm against the standard") == 1
    assert page.text_content().count("area of the bars in one diagonal group") == 1
    assert "Not checked" in text


def test_the_beam_is_drawn_to_scale_with_its_bars(page):
    elevation, section = member(page, "B1 at L1").xpath(".//svg")
    (x0, y0), _, (x1, y1), _ = points(elevation.xpath("path[@class='concrete']")[0])
    assert abs((x1 - x0) / (y1 - y0)) == pytest.approx(1500 / 900, rel=0.01)
    (xa, ya), (xb, yb) = points(elevation.xpath("path[@class='bar']")[0])
    alpha = float(member(page, "B1 at L1").xpath("string(.//div[dt='Angle α']/dd)").removesuffix(" deg"))
    assert math.degrees(math.atan(abs((yb - ya) / (xb - xa)))) == pytest.approx(alpha, abs=0.1)
    assert len(section.xpath("circle[@class='bar']")) == 2 * 4
    assert section.xpath("text/tspan/text()") == ["b", "w", "h"]  # symbols, with a subscript


def test_every_drawn_bar_lies_inside_the_hoop(page):
    for section in page.xpath("//svg[title='Section']"):
        xs, ys = zip(*points(section.xpath("path[@class='hoop']")[0]), strict=True)
        x0, x1, y0, y1 = min(xs), max(xs), min(ys), max(ys)
        for bar in section.xpath("circle"):
            x, y, r = (float(bar.get(name)) for name in ("cx", "cy", "r"))
            assert x0 < x - r < x + r < x1
            assert y0 < y - r < y + r < y1


def test_a_wall_has_its_boundary_elements_and_its_demands(page):
    section, _, interaction = member(page, "W1 at L1").xpath(".//svg")
    (x0, _), (x1, _), *_ = points(section.xpath("path[@class='concrete']")[0])
    zones = [points(zone) for zone in section.xpath("path[@class='zone']")]
    assert [abs(zone[1][0] - zone[0][0]) / (x1 - x0) for zone in zones] == pytest.approx([1400 / 5000] * 2, rel=0.01)
    assert len(interaction.xpath("circle[@class='demand']")) == 2 + 8 * 2 * 2  # gravity; then seismic, 2 ends, 2 ways
    assert not member(page, "W1 at Roof").xpath(".//path[@class='zone']")


def test_the_core_is_drawn_as_a_c_with_its_demands_inside_its_contour(page):
    section, _, contour = member(page, "C1 at L1").xpath(".//svg")
    xs, ys = zip(*points(section.xpath("path[@class='concrete']")[0]), strict=True)
    assert (max(ys) - min(ys)) / (max(xs) - min(xs)) == pytest.approx(3200 / 6400, rel=0.01)
    xs, ys = zip(*points(contour.xpath("path[@class='design']")[0]), strict=True)
    assert "The red dot is the set of forces that governs" in contour.getnext().text_content()
    (demand,) = contour.xpath("circle[@class='demand']")
    assert min(xs) < float(demand.get("cx")) < max(xs)
    assert min(ys) < float(demand.get("cy")) < max(ys)


def test_it_is_worked_from_the_inputs_and_users_text_stays_text(demo, tmp_path):
    def edit(book):
        book["Beams"]["A4"] = "<b>Tower</b> & podium"
        cell_under(book["Beams"], "Beam", 10).value = "<script>alert(1)</script>"
        cell_under(book["Beams"], "f'c", 11).value = 5000

    edited(demo / "coupling-beams.xlsx", tmp_path / "a.xlsx", edit)
    page = report_of(tmp_path / "a.xlsx", "--members", "L7")
    assert not page.xpath("//script")
    assert "<b>Tower</b> & podium" in page.xpath("string(//header)")
    assert "<script>alert(1)</script> at Roof" in page.xpath("string(//body)")
    assert "looks like psi" in member(page, "B1 at L7").text_content()
    assert len(page.xpath("//section")) == 2


@pytest.mark.parametrize("shape", ["barbell", "T", "C", "box"])
def test_other_shapes_are_drawn(demo, tmp_path, shape):
    def edit(book):
        for heading, value in {"Shape": shape, "bf": 1400, "tf": 700, "Legs across": 2}.items():
            cell_under(book["Walls"], heading, 10).value = value

    edited(demo / "walls.xlsx", tmp_path / "a.xlsx", edit)
    section = member(report_of(tmp_path / "a.xlsx", "--members", "Roof"), "W1 at Roof").xpath(".//svg")[0]
    xs, ys = zip(
        *(point for outline in section.xpath("path[@class='concrete']") for point in points(outline)), strict=True
    )
    assert (max(ys) - min(ys)) / (max(xs) - min(xs)) == pytest.approx(1400 / 5000, rel=0.01)


def test_a_workbook_with_no_schedule_reports_its_own_calls(demo, tmp_path):
    assert main(["report", str(demo / "quick-check.xlsx"), "-o", str(tmp_path / "a.html")]) == 0
    fractions = html.parse(tmp_path / "a.html").xpath("//mfrac")
    assert ["0.7", "1.7", "2.7", "3", "2"] in [fraction.xpath(".//mn/text()") for fraction in fractions]


def test_the_inputs_are_those_typed_in_the_units_of_their_headings(tmp_path):
    page = report_of(workbook(tmp_path, "coupling-beams", [BEAM | CAGE]))
    assert page.xpath("//div[dt='Embedment']/dd/text()") == [f"{CAGE['embedment']} mm"]
    assert page.xpath("//div[dt='Cover cc']/dd/text()") == ["40 mm"]
    assert page.xpath("//div[dt='fy']/dd/text()") == ["420 MPa"]  # typed as "420 MPa"
    assert len(page.xpath("//dt[.='Embedment needed']")) == 1

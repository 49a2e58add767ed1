"""Expected values are the workbooks' own saved cells, the example building's sizes, or arithmetic done here."""

import re

import openpyxl
import pytest
from lxml import html

from corewall.cli.main import main
from corewall.workbook_templates.report.contents import read_workbooks
from corewall.workbook_templates.report.plans import plans_of
from tests.workbook_templates.cad.test_drawings import WALL, workbook
from tests.workbook_templates.editing import cell_under, edited


def written(target, *arguments):
    assert main(["report", *map(str, arguments), "-o", str(target)]) == 0
    return html.parse(target).getroot()


def words(element):
    return " ".join(element.text_content().split())


def worked(page):
    return {title.text.strip(): words(title.find("small")) for title in page.xpath("//section/div/h2")}


def rows(page, kind):
    found = page.xpath("//div[contains(@class, $kind)]//tr[td]", kind=f"listing {kind}")
    return [[words(cell) for cell in row] for row in found]


def saved(path, name, count, *headings):
    sheet = openpyxl.load_workbook(path, data_only=True).worksheets[0]
    columns = {str(cell.value).split(" (")[0]: cell.column for cell in sheet[9]}  # of two alike, the result
    return [[sheet.cell(row, columns[h]).value for h in (name, "Storey", *headings)] for row in range(10, 10 + count)]


@pytest.fixture(scope="module")
def page(demo):
    return html.parse(demo / "report.html").getroot()


def test_every_member_has_a_row_and_only_the_governing_ones_their_working(page, demo):
    walls = saved(demo / "designed-walls.xlsx", "Pier", 24, "Pier", "Ratio")
    beams = saved(demo / "designed-coupling-beams.xlsx", "Beam", 16, "Mark", "Ratio")
    ratios = {f"{name} at {storey}": (group, ratio) for name, storey, group, ratio in walls + beams}
    assert {row[0]: row[-5] for row in rows(page, "members")} == {k: f"{v[1]:.2f}" for k, v in ratios.items()}
    highest = {group: max(r for g, r in ratios.values() if g == group) for group, _ in ratios.values()}
    assert sorted(ratios[title] for title in worked(page)) == sorted(highest.items())


def test_the_parts_come_in_order_and_every_link_leads_somewhere(page):
    chapters = page.xpath("//h2[@class='chapter']/@id")
    assert chapters == ["basis", "failures", "totals", "plan", "members", "working", "confirm", "symbols"]
    assert [link[1:] for link in page.xpath("//nav//li/a/@href")] == chapters
    assert {link[1:] for link in page.xpath("//a/@href")} <= set(page.xpath("//@id"))


def test_the_totals_are_the_sums_of_the_rows(page, demo):
    total = next(row for row in rows(page, "totals") if row[0] == "Total")
    steel = sum(row[2] for row in saved(demo / "designed-walls.xlsx", "Pier", 24, "Steel"))
    assert total[-3] == f"{steel:,.0f}"
    assert float(total[-2]) == pytest.approx((5 + 4 + 6.4 + 2 * 2.8) * 0.4 * 8 * 3.2, abs=0.05)


def test_the_plan_has_the_piers_where_the_model_does(page):
    outlines = []
    for path in page.xpath("//svg[title='Plan']/path[starts-with(@class, 'ratio-')]"):
        xs = [float(x) for x in re.findall(r"[ML]([-\d.]+)", path.get("d"))]
        outlines.append((min(xs), max(xs)))
    core, first, second = outlines
    scale = 5000 / (first[1] - first[0])
    assert [(b - a) * scale for a, b in (core, second)] == pytest.approx([6400, 4000], rel=0.01)
    assert (second[0] - first[1]) * scale == pytest.approx(1500 + 200, abs=250)  # the beams between them


def test_a_wall_s_chart_shades_its_hinge_and_keeps_demand_within_strength(page):
    (stack,) = page.xpath("//div[@class='stack'][starts-with(div/h3, 'Wall W1')]")
    (moment,) = stack.xpath(".//svg[starts-with(title, 'Moment')]")
    assert len(moment.xpath("path[@class='hinge']")) == 2  # lw = 5 m reaches into the second 3.2 m storey
    demand, strength = (
        [float(x) for x in re.findall(r"[ML]([-\d.]+)", moment.xpath("string(path[@class=$c]/@d)", c=kind))]
        for kind in ("acting", "resisting")
    )
    assert len(demand) == 2 * 8
    assert all(a < b for a, b in zip(demand, strength, strict=True))
    assert stack.xpath(".//svg[title='Boundary']/path[@class='special']")


def test_the_printed_bars_add_up_to_the_area_that_the_working_uses(page):
    text = words(page.xpath("//section[starts-with(div/h2, 'W1')]")[0]).replace("\u202f", "")
    stations = re.search(r"along it: (.*?)\. In all", text)[1]
    total = 0.0
    for count, area, places in re.findall(r"(\d+) × ([\d.]+) at ([^;]+)", stations):
        runs = [int(run[1]) if (run := re.match(r"each of (\d+)", place)) else 1 for place in places.split(", ")]
        total += int(count) * float(area) * sum(runs)
    used = re.search(r"=−0\.9×420 MPa×([\d ]+) mm²", text)[1]
    assert total == pytest.approx(float(used.replace(" ", "")), rel=1e-3)
    assert "The piers of line X1" in text


def test_a_core_works_its_governing_leg_and_lists_the_others(page):
    (core,) = page.xpath("//section[starts-with(div/h2, 'C1')]")
    assert 1 <= len(core.xpath(".//div[@class='row check'][b='Shear']")) < 3
    (table,) = core.xpath(".//div[h3='Shear and web steel: every ratio']")
    assert [words(cell) for cell in table.xpath(".//th")] == ["Check", "web", "flange 1", "flange 2"]


def test_failures_come_first_and_their_working_stops_at_the_stated_number(demo, tmp_path):
    def edit(book):
        for row in range(10, 14):
            cell_under(book["Beams"], "Vu", row).value = 9000
            cell_under(book["Beams"], "Mode", row).value = "design"

    edited(demo / "coupling-beams.xlsx", tmp_path / "a.xlsx", edit)
    page = written(tmp_path / "a.html", tmp_path / "a.xlsx", "--failures", 2)
    assert sum(why.startswith("A failure") for why in worked(page).values()) == 2
    assert ["FAIL", "No cage works"] in [[row[0], row[5]] for row in rows(page, "failures")]
    assert "They leave out 4 members with no valid steel" in words(page)


def test_a_wall_that_no_steel_saves_is_not_shown_as_a_design(demo, tmp_path):
    def edit(book):
        sheet = book["Walls"]
        for row in range(10, 34):
            if cell_under(sheet, "Pier", row).value != "W2":
                cell_under(sheet, "hu", row).value = None  # needs input, so it costs no design
            elif cell_under(sheet, "Storey", row).value == "L1":
                cell_under(sheet, "tw", row).value = 150

    edited(demo / "designed-walls.xlsx", tmp_path / "a.xlsx", edit)
    page = written(tmp_path / "a.html", tmp_path / "a.xlsx")
    (section,) = page.xpath("//section[starts-with(div/h2, 'W2 at L1')]")
    assert "There is no design for this storey" in words(section)
    assert not section.xpath(".//svg | .//h3[starts-with(., 'Section and steel')]")
    assert section.xpath(".//h3[starts-with(., 'The trial that fails: not to be built')]")
    (row,) = (row for row in rows(page, "members") if row[0] == "W2 at L1")
    assert (row[1], row[-4], row[-3].partition(":")[0]) == ("", "FAIL", "No steel works")
    assert len(page.xpath("//svg[title='Plan']/*[@class='ratio-over']")) == 1


def test_the_fingerprint_follows_the_inputs_and_not_the_title_block(demo, tmp_path):
    def fingerprint(name, edit):
        edited(demo / "coupling-beams.xlsx", tmp_path / f"{name}.xlsx", edit)
        page = written(tmp_path / f"{name}.html", tmp_path / f"{name}.xlsx", "--members", "Roof")
        assert len(page.xpath("//style")) == 1 and not page.xpath("//b[.='x']")
        return page.xpath("string(//*[@id='fingerprint'])")

    def rename(book):
        book["Beams"]["A4"] = '"</style><b>x</b>'

    def strengthen(book):
        cell_under(book["Beams"], "f'c", 11).value = 41

    assert fingerprint("a", lambda book: None) == fingerprint("b", rename) != fingerprint("c", strengthen)


@pytest.mark.parametrize(
    ("flags", "why"),
    [("--failures -1", "cannot be negative"), ("--in-full -1", "cannot be negative"), ("--in-full 2 --all", "always")],
)
def test_a_number_that_makes_no_sense_is_refused(demo, tmp_path, capsys, flags, why):
    assert main(["report", str(demo / "walls.xlsx"), *flags.split(), "-o", str(tmp_path / "a.html")]) != 0
    assert why in capsys.readouterr().err


def test_an_upper_storey_gives_the_forces_and_the_strength_of_the_critical_one(demo, tmp_path):
    page = written(tmp_path / "a.html", demo / "walls.xlsx", "--members", "L4")
    (section,) = page.xpath("//section[starts-with(div/h2, 'W1 at L4')]")
    (table,) = section.xpath(".//div[h3='The critical storey, L1']")
    assert "along it: [over ±" in words(section.xpath(".//div[starts-with(h3, 'The critical storey, L1: its')]")[0])
    moments = {words(row[3]).lstrip("-") for row in table.xpath(".//tr[td]")}
    steps = [words(row).replace(" ", "") for row in section.xpath(".//div[@class='row step']")]
    at = next(at for at, text in enumerate(steps) if text.startswith("m="))
    Mn = re.fullmatch(r"Mn=Mc\+Ms=.*=(\d+)kN·m", steps[at - 1])[1]
    assert re.search(rf"={Mn}kN·m({'|'.join(moments)})kN·m", steps[at])


def test_a_beam_names_its_moments_and_no_line_of_a_formula_starts_with_a_sign(page):
    (section,) = page.xpath("//section[starts-with(div/h2, 'B2')][1]")
    labels = [words(label) for label in section.xpath(".//div[@class='row step']/math[1]")]
    assert labels.index("Mn") < labels.index("Mpr") < labels.index("Ve")
    assert labels.count("ϕ") == 2  # for flexure, and for shear
    pieces = [words(piece) for piece in page.xpath("//span[@class='values']/math")]
    assert any(piece.endswith("+") for piece in pieces)
    assert not any(piece.startswith(("+", "×")) for piece in pieces)


def test_the_largest_ratio_of_each_check_in_a_core_is_worked(page):
    (core,) = page.xpath("//section[starts-with(div/h2, 'C1')]")
    verdicts = core.xpath(".//div[@class='row check']")
    shown = {(words(row.find("b")), *re.findall(r"([\d.]+) OK$", words(row))) for row in verdicts}
    tabled = core.xpath(".//div[contains(h3, 'every ratio')]//tr[td][not(contains(td[1], ' needed'))]")
    assert len(tabled) > 10
    for name, *cells in ([words(cell) for cell in row] for row in tabled):
        assert (name.removesuffix(" †"), max(cell for cell in cells if cell != "n/r")) in shown


def test_a_zone_that_is_not_worked_still_shows_why_it_needs_its_element(page):
    (table,) = page.xpath("//section[starts-with(div/h2, 'C1')]//div[h3='Boundary: every ratio']")
    zones = [words(cell) for cell in table.xpath(".//th")]
    element, ties = (dict(zip(zones, map(words, row), strict=True)) for row in table.xpath(".//tr[td]")[:2])
    # From the printed forces and section, for 1.2D+L+EQY at the bottom. The limits are 0.2 and 0.15 of 35 MPa.
    mean, across, along = 6525e3 / 4.8e6, 11_058e6 * 2253.3 / 4.556e12, 3875e6 / 28.93e12
    for zone, x, limit in (("flange 1 tip", 3200, "> 7 MPa"), ("flange 2 tip", -2800, "≥ 5.25 MPa")):
        answer, sigma, rest = element[zone].split(" ", 2)
        assert (answer, float(sigma), rest) == ("yes:", pytest.approx(mean + across + along * x, rel=1e-3), limit)
    assert ties["web at flange 1"] == "yes: 1.005 > 0.6667%"  # 8 x 201.1 in 400 x 400, against 2.8/420


def test_a_leg_that_is_worked_for_a_later_check_ends_in_its_own_verdict(page):
    (core,) = page.xpath("//section[starts-with(div/h2, 'C1')]")
    after = core.xpath(".//h4[.='Shear and web steel: flange 2']/following::div[@class='row check'][1]")
    assert [words(row.find("b")) for row in after] == ["Shear"]


def test_a_building_with_many_walls_works_every_one_and_pools_those_of_one_storey(tmp_path):
    # The shear rises from wall to wall, and only the first is governed by its moment.
    walls = [WALL | {"pier": f"W{n}", "Vu": f"{500 + 100 * n} kN", "Mu": "4000 kN-m"} for n in range(1, 6)]
    walls[0] |= {"Vu": "100 kN", "Mu": "12000 kN-m"}
    page = written(tmp_path / "a.html", workbook(tmp_path, "walls", walls), "--in-full", 3)
    sections = dict(zip(worked(page), page.xpath("//section"), strict=True))
    assert list(sections) == [f"W{n} at L1" for n in range(1, 6)]
    brief = [title for title, one in sections.items() if one.xpath(".//h3[.='Every check, where it is worst']")]
    assert brief == ["W2 at L1", "W3 at L1"]
    for title, section in sections.items():
        (governs,) = section.xpath(".//div[@class='row check'][.//i='governs']")
        assert words(governs).endswith(f"{section.xpath('string(.//p/b)')} OK")
        assert section.xpath(".//svg[title='Wall section']")
        assert "Sliding at the joint" in words(section)
        assert ("Axial force and flexure" in words(section)) == (title not in brief)
    assert "Of the 5 walls, 3 have every check worked" in words(page)
    assert "--in-full 5" in words(page)
    assert [words(title) for title in page.xpath("//div[@class='stack']/div/h3")] == ["Walls of one storey"]
    assert len(rows(page, "members")) == 5


def test_only_a_rule_of_detailing_stands_above_the_governing_ratio_and_it_is_marked(page):
    above = 0
    for section in page.xpath("//section"):
        governing = float(section.xpath("string(.//p[@class='governs']/b)"))
        assert len(section.xpath(".//i[.='governs']")) == 1
        for verdict in section.xpath(".//span[@class='verdict']"):
            if (ratio := re.search(r"([\d.]+) OK$", words(verdict))) and float(ratio[1]) > governing:
                assert verdict.findtext("i") == "detailing"
                above += 1
    assert above > 10


def test_a_rule_that_is_referred_to_an_earlier_member_is_worked_there(page):
    sections, count = dict(zip(worked(page), page.xpath("//section"), strict=True)), 0
    for note in page.xpath("//div[@class='row note'][starts-with(normalize-space(), 'Detailing')]"):
        for title, listed in re.findall(r"as for (.+?): (.+?)\.(?: And|$)", words(note)):
            checks = sections[title].xpath(".//div[@class='row check']")
            there = {f"{words(row.find('b')).partition(',')[0]} {words(row).split()[-2]}" for row in checks}
            assert set(listed.split("; ")) <= there
            count += 1
    assert count > 10


def test_a_set_of_forces_with_a_long_name_is_called_by_its_number(demo, tmp_path):
    name = " with accidental eccentricity"

    def edit(book):
        for row in book["Forces"].iter_rows():
            for cell in (cell for cell in row if "EQX" in str(cell.value)):
                cell.value += name

    edited(demo / "walls.xlsx", tmp_path / "a.xlsx", edit)
    (section,) = written(tmp_path / "a.html", tmp_path / "a.xlsx", "--members", "L1").xpath(
        "//section[starts-with(div/h2, 'W1')]"
    )
    listed = dict(words(row[0]).lower().split(": ") for row in section.xpath(".//div[h3='Factored forces']//tr[td]"))
    working = words(section.xpath(".//div[@class='working']")[0])
    assert any(name in own for own in listed.values())
    assert name not in working
    assert set() < set(re.findall(r"set \d+", working)) <= set(listed)


def test_every_pier_is_on_some_plan(tmp_path):
    walls = [WALL | {"pier": f"W{n}", "storey": f"L{n}", "plan_x": f"{n} m", "plan_y": "0 m"} for n in range(8)]
    (part,) = read_workbooks([workbook(tmp_path, "walls", walls)]).parts
    plans = plans_of(part)
    assert [re.search(r"W\d", drawing)[0] for _, drawing, _ in plans.drawings] == [wall["pier"] for wall in walls]
    assert not plans.note

"""Syntax, encodings, units, privacy and limits."""

import pytest

from corewall.core.errors import InputError
from corewall.xl_functions.etabs.text_model import MAX_BYTES, limits, read_model
from corewall.xl_functions.etabs.text_model.plan import Grid
from tests.xl_functions.etabs.text_model.drawn import VERSION_9, Drawing, everything, plan, two_piers, with_commas


def test_version_9_in_us_units():
    model = read_model(VERSION_9.encode())
    assert (model.version, model.force_unit, model.length_unit, model.unread) == ("9.7.4", "kip", "in", {})
    assert [storey.name for storey in model.storeys] == ["BASE", "2", "ROOF"]
    assert [storey.level for storey in model.storeys] == pytest.approx([0, 3657.6, 7315.2])
    pier, beam = model.pier("2", "P2"), model.spandrel("2", "S1").only_beam()
    assert plan(pier.bottom) == [(0, 4267.2, 0, 7315.2, 304.8)]
    assert (pier.fc, pier.panels[0].section) == (pytest.approx(34.47379), '12" WALL')
    assert (beam.ln, beam.h, beam.bw) == pytest.approx((1219.2, 762, 304.8))
    assert len(beam.objects[0].lines) == 2


@pytest.mark.parametrize(
    ("units", "mm", "mpa"),
    [('"TONF" "M"', 1000, 0.00980665), ('"kgf" "cm"', 10, 0.0980665), ('"LB" "FT"', 304.8, 4.788026e-5)],
)
def test_units(units, mm, mpa):
    pier = read_model(two_piers().text.replace('"KN"  "M"', units).encode()).pier("L1", "P1")
    assert (pier.bottom.legs[0].length, pier.fc) == pytest.approx((3 * mm, 40000 * mpa))


@pytest.mark.parametrize(("mark", "line_end"), [(".", "\n"), (",", "\r\n"), (",", "\r")])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252", "utf-16", "utf-16-be"])
def test_any_encoding_gives_the_same_model_and_true_spans(encoding, mark, line_end):
    text = everything().text.replace("$ CONTROLS", "\n\n$ CONTROLS é")
    text = with_commas(text) if mark == "," else text
    data = text.replace("\n", line_end).encode(encoding)
    model = read_model(data)
    assert model.decimal_mark == mark
    assert bool(model.remarks) == (encoding == "cp1252")
    assert plan(model.pier("L1", "P1").bottom) == [(0, 0, 0, 2250, 200), (0, 0, 3000, 0, 300)]
    assert model.spandrel("L1", "Viga ñ€").only_beam().h == pytest.approx(900)
    assert (len(model.panels), len(model.frames)) == (6, 2)
    for item in (*model.panels, *model.frames):
        (span,) = item.lines
        line = data[span.start : span.end].decode(model.encoding)
        assert line == text.split("\n")[span.line - 1]
        assert f'ASSIGN  "{item.name}"  "{item.storey}"' in line


def test_a_number_that_might_hold_a_thousands_separator_is_not_guessed():
    model = read_model(two_piers().text.replace("FC 40000", "FC 40,000").encode())
    pier = model.pier("L1", "P1")
    assert pier.fc is None
    assert "40,000" in pier.remarks[0]


def test_objects_carry_both_sets_of_modifiers():
    drawing = Drawing().wall((0, 0), (3, 0), 'PROPMODF22 0.35 ANG 90 PIER "P1" SPANDREL "S1"')
    model = drawing.frame((3, 0), (5, 0), 'PROPMODI33 0.2 PROPMODT 0.3 PIER "None"').read()
    (panel,), (frame,) = model.panels, model.frames
    assert (panel.section, panel.pier, panel.spandrel, panel.angle) == ("W300", "P1", "S1", 90)
    assert (panel.section_modifiers, panel.object_modifiers) == ({"F11": 0.5, "F22": 0.7}, {"F22": 0.35})
    assert (frame.section_modifiers, frame.object_modifiers) == ({"I3": 0.5, "J": 0.1}, {"I3": 0.2, "J": 0.3})
    assert (frame.pier, frame.thickness, frame.depth) == (None, 250, 800)


def test_nothing_private_is_kept():
    model = everything().read()
    assert [storey.name for storey in model.storeys] == ["Base", "L1", "L2", "L3"]
    assert "Private" not in repr(vars(model))


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("  END\n$ END OF MODEL FILE", "", "cut short"),
        ("ENDCOMMENTS", "", "cut short"),
        ("$ END OF MODEL FILE", '$ File\nUNITS "N" "MM"', "after its END"),
        ("UNITS", "", "one UNITS line"),
        ("TITLE1", 'UNITS "N" "MM"\nTITLE1', "several"),
        ('"KN"', '"STONE"', "STONE"),
        ("HEIGHT 4.5", "HEIGHT 0", '"L1" .line 9. has no HEIGHT'),
        ("HEIGHT 4.5", "HEIGHT nan", "not a usable number"),
        ("ELEV -0.5", "HEIGHT 3", "base is missing"),
        ('STORY "L3"', 'STORY "L2"', "twice"),
        ('HEIGHT 3\n  STORY "L2"', 'HEIGHT 3 TOWER "A"\n  STORY "L2" TOWER "B"', "several towers"),
        ("STORY", "FLOOR", "not an ETABS text model"),
    ],
)
def test_refusals_name_the_cause(old, new, cause):
    with pytest.raises(InputError, match=cause) as refusal:
        read_model(two_piers().text.replace(old, new).encode())
    assert "Private" not in str(refusal.value)


@pytest.mark.parametrize("data", [b"", b"PK\x03\x04\x81\x00", b"\xff\xfea", bytes(100)])
def test_other_files_are_refused(data):
    with pytest.raises(InputError, match="not an ETABS text model"):
        read_model(data)


@pytest.mark.parametrize(
    ("line", "count", "things"),
    [
        (" ", MAX_BYTES, "bytes"),
        ("\n", limits.MAX_LINES, "lines"),
        ("AREAASSIGN\n", limits.MAX_OBJECTS, "assignments"),
        ('STORY "{}" HEIGHT 3\n', limits.MAX_STOREYS, "storeys"),
        ('COMBO "{}"\n', limits.MAX_COMBINATIONS, "combinations"),
    ],
)
def test_limits(line, count, things):
    extra = "".join(map(line.format, range(count + 1))) if "{" in line else line * (count + 1)
    with pytest.raises(InputError, match=f"{things}, and the limit is {count:,}"):
        read_model((extra + VERSION_9).encode())


def test_heaped_panels_are_refused_before_any_search(monkeypatch):
    monkeypatch.setattr(Grid, "near", None)
    drawing = Drawing()
    for _ in range(700):
        drawing.wall((0, 0), (3, 0), "", down=(1, 0))
    with pytest.raises(InputError, match="lie in the same place"):
        drawing.read()


def test_a_search_stops_when_its_budget_is_spent():
    grid = Grid(limits.Budget(0, "spent"))
    for item in range(1000):
        grid.add(item, [(0, 0)], range(1))
    with pytest.raises(InputError, match="spent"):
        [grid.near([(0, 0)], 0, range(1)) for _ in range(1000)]

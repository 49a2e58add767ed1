"""Expected values are arithmetic on the codes' tables and on the sections of the drawn model.

Section W300 has f11 0.5 and f22 0.7, and the frame section CB, 800 mm deep, has I3 0.5. Every opening is 2 m wide.
"""

import codecs
import re

import openpyxl
import pytest

from corewall.cli.main import main
from corewall.core.errors import InputError
from corewall.core.units import MKS, SI, US
from corewall.workbook_templates.catalogue import new_workbook
from corewall.workbook_templates.modifiers import write_modifiers
from corewall.workbook_templates.templates.model_stiffness import contents_of
from corewall.xl_functions.etabs.modifiers import plan
from corewall.xl_functions.etabs.text_model import read_model
from tests.core.stiffness.test_shear_split import H, timoshenko
from tests.promises.released import WORKBOOKS
from tests.workbook_templates.editing import cell_under
from tests.xl_functions.etabs.text_model.drawn import VERSION_9, Drawing, two_piers, with_commas

NZS = {"code": "NZS", "mu": "3", "layout": "diagonal"}


def coupled(shell='SPANDREL "S1"', frame='SPANDREL "S2"'):
    """A shell beam of ln/h = 2 at L1, and a frame of ln/h = 2.5 at L2, drawn a metre into each wall."""
    drawing = two_piers("L2", two_piers()).wall((3, 0), (5, 0), shell, down=(1, 0))
    return drawing.frame((2, 0), (6, 0), frame, storey="L2")


def run(folder, model, code="ACI318-19", options=(), **settings):
    source, target = folder / "model.e2k", folder / "out.e2k"
    source.write_bytes(model.text.encode() if isinstance(model, Drawing) else model)
    given = [] if "workbook" in options else {"code": code, **settings}.items()
    written = write_modifiers(source, target, settings=given, overwrite=True, **dict(options))
    return target.read_bytes(), written


def products(data, label, storey="L1"):
    """Section times object, of the first object with this label, where that is not 1."""
    model = read_model(data)
    item = next(o for o in (*model.panels, *model.frames) if label in (o.pier, o.spandrel) and o.storey == storey)
    section, own = item.section_modifiers, item.object_modifiers
    found = {name: round(section.get(name, 1) * own.get(name, 1), 6) for name in {*section, *own}}
    return {name: value for name, value in found.items() if value != 1}


def as_modelled(data, label, span_ratio, storey="L1"):
    """Ie/Ig of the shear-rigid beam that is as stiff as the written one, taken as a Timoshenko beam."""
    found = products(data, label, storey)
    flexure, shear = ("I3", "A2") if "I3" in found else ("F11", "F12")
    return pytest.approx(timoshenko(span_ratio * H, found[flexure], found.get(shear, 1)), rel=1e-5)


def test_section_and_object_multiply_to_the_codes_values(tmp_path):
    data, written = run(tmp_path, coupled('PROPMODF11 0.9 PROPMODF12 0.4 PROPMODW 0 SPANDREL "S1"'))
    assert products(data, "P1") == {"F11": 0.5, "F22": 0.35, "F12": 0.5, "M11": 0.25, "M22": 0.25, "M12": 0.25}
    assert products(data, "S1") == {"F11": 0.14, "F22": 0.7, "W": 0}  # 0.4 Ec Ag is all of G A, so f12 is 1
    assert products(data, "S2", "L2") == {"I3": 0.175, "J": 0.1}
    assert b'"W300" PROPMODF22 0.5 PROPMODF12 0.5 PROPMODM11 0.25 PROPMODM22 0.25 PROPMODM12 0.25  PIER "P1"' in data
    assert b'SECTION "W300"  PROPMODF11 0.28 PROPMODW 0 SPANDREL "S1"' in data
    assert b'SECTION "CB" PROPMODI33 0.35  SPANDREL "S2"' in data
    assert written.summary == "6 objects changed, 0 already right, 0 left alone"
    assert "  spandrel S1 at L1, ln/h = 2 as drawn: f11 0.45 -> 0.14, f12 0.4 -> 1" in written.listing
    assert any(note.startswith("1 object made stiffer") for note in written.notes)


@pytest.mark.parametrize(
    ("encoding", "mark", "end", "commas"),
    [
        ("utf-8", b"", "\n", False),
        ("utf-8", codecs.BOM_UTF8, "\r\n", True),
        ("cp1252", b"", "\r\n", True),
        ("utf-16-le", codecs.BOM_UTF16_LE, "\r\n", False),
        ("utf-16-be", b"", "\r", False),
    ],
)
def test_every_other_byte_stays_and_a_second_run_changes_nothing(tmp_path, encoding, mark, end, commas):
    text = coupled('SPANDREL "Viga ñ€ PROPMODF11 9"  ').floor((0, 0), (9, 6)).text.replace("\n", end)
    text = with_commas(text) if commas else text
    data, _ = run(tmp_path, mark + text.encode(encoding), "ASCE41-23")
    assert data.startswith(mark)
    result = data[len(mark) :].decode(encoding)
    assert re.subn(rf" PROPMOD\w+ 0[{',' if commas else '.'}]\d+", "", result) == (text, 4 * 2 + 2 + 2)
    assert products(data, "P2")["F22"] == 0.25  # 0.25/0.7 does not end
    again, written = run(tmp_path, data, "ASCE41-23")
    assert (again, written.summary) == (data, "0 objects changed, 6 already right, 0 left alone")


def test_keys_on_further_lines_in_small_letters_and_against_quotes(tmp_path):
    text = VERSION_9.replace("9.7.4", "18.1.1").replace(
        '  LOADCASE "DEAD"',
        '  AREAASSIGN "W3" "2" PROPMODF12 0.3\n  AREAASSIGN "W1" "2" propmodf22"0.9"\n  LOADCASE "DEAD"',
    )
    data, written = run(tmp_path, text.encode(), "TBI-SLE")
    assert b'"W3" "2" PROPMODF12 1\n' in data and b'"W1" "2" propmodf22 0.75\n' in data
    assert b'PROPMODM12 0.25 PIER  "P2"' in data
    assert products(data, "S1", "2") == {"F11": 0.112}
    assert any("this model is from 18.1.1" in note for note in written.notes)


@pytest.mark.parametrize(
    ("settings", "printed"),
    [
        (NZS, lambda r: 0.7 / (1.7 + 2.7 / r**2)),
        (NZS | {"mu": "2.125"}, lambda r: (1 / (1.7 + 1.3 / r**2) + 0.7 / (1.7 + 2.7 / r**2)) / 2),
        ({"code": "PAULAY", "layout": "conventional"}, lambda r: 0.2 / (1 + 3 / r**2)),
    ],
)
def test_shear_deformation_is_not_counted_twice(tmp_path, settings, printed):
    drawing = coupled('PROPMODF12 0.5 SPANDREL "S1"').add('SHELLPROP "W300" F12MOD 0.4')
    data, written = run(tmp_path, drawing.add('FRAMESECTION "CB" A2MOD 100'), **settings)
    assert (as_modelled(data, "S1", 2), as_modelled(data, "S2", 2.5, "L2")) == (printed(2), printed(2.5))
    assert "Shear is counted once" in (notes := " ".join(written.notes)) and "Mesh each shell beam" in notes


def test_a_section_with_no_shear_area_takes_the_codes_figure_whole(tmp_path):
    data, written = run(tmp_path, coupled().add('FRAMESECTION "CB" A2MOD 0'), **NZS)
    assert products(data, "S2", "L2") == {"I3": round(0.7 / (1.7 + 2.7 / 6.25), 6), "A2": 0, "J": 0.1}
    assert 'whole, not split: "spandrel S2 at L2' in " ".join(written.notes)
    assert run(tmp_path, data, **NZS)[0] == data


def test_counting_shear_twice_is_a_choice_whose_cost_is_stated(tmp_path, capsys):
    unsplit = NZS | {"split_shear": "no"}
    data, written = run(tmp_path, coupled('PROPMODF12 0.5 SPANDREL "S1"', 'PROPMODA2 0.4 SPANDREL "S2"'), **unsplit)
    assert products(data, "S1") == {"F11": round(0.7 / (1.7 + 2.7 / 4), 6), "F22": 0.7}
    assert products(data, "S2", "L2") == {"I3": round(0.7 / (1.7 + 2.7 / 6.25), 6), "J": 0.1}
    assert "  4 objects: NZS3101-95 gives no stiffness for a wall" in written.listing
    # 2.88 Ie/Ig (h/ln)^2 is 0.2122 of the code's flexibility, and 0.002122 with a shear modifier of 100.
    assert "spandrel S1 at L1 with ln/h = 2, is 17.5% softer" in " ".join(written.notes)
    flags = ["--code", "nzs", "--mu", "3", "--layout", "diagonal", "--no-split-shear", "-o", str(tmp_path / "b.e2k")]
    assert main(["modifiers", str(tmp_path / "model.e2k"), *flags]) == 0
    assert (tmp_path / "b.e2k").read_bytes() == data
    assert "counted twice, as you chose: the worst beam is 17.5% softer" in capsys.readouterr().out.splitlines()[-1]
    data, written = run(tmp_path, coupled('PROPMODF12 100 SPANDREL "S1"', 'PROPMODA2 0 SPANDREL "S2"'), **unsplit)
    assert (products(data, "S1")["F12"], products(data, "S2", "L2")["A2"]) == (100, 0)
    assert "is 0.2% softer" in " ".join(written.notes)


def test_split_shear_sets_both_modifiers_whatever_was_there(tmp_path):
    """0.7/1.7 in flexure, and 0.7/2.7 Ec Ag in shear, over the 5/6 Ag Ec/2.4 that the model has."""
    flexure, shear = round(0.7 / 1.7, 6), round(0.7 / 2.7 * 2.88, 6)
    drawing = coupled('PROPMODF12 100 SPANDREL "S1"', 'PROPMODA2 0 SPANDREL "S2"')
    data, written = run(tmp_path, drawing, **NZS)
    assert products(data, "S1") == {"F11": flexure, "F12": shear, "F22": 0.7}
    assert products(data, "S2", "L2") == {"I3": flexure, "A2": shear, "J": 0.1}
    assert "split into flexure and shear in 2 beams" in (notes := " ".join(written.notes)) and "softer" not in notes
    assert run(tmp_path, data, **NZS, split_shear="yes")[0] == data
    flags = ["--code", "nzs", "--mu", "3", "--layout", "diagonal", "--split-shear", "-o", str(tmp_path / "b.e2k")]
    (tmp_path / "model.e2k").write_bytes(drawing.text.encode())
    assert main(["modifiers", str(tmp_path / "model.e2k"), *flags]) == 0
    assert (tmp_path / "b.e2k").read_bytes() == data
    assert "changes nothing here" in " ".join(run(tmp_path, drawing, split_shear="yes")[1].notes)


def test_split_shear_suits_one_frame_across_openings_of_different_widths(tmp_path):
    drawing = two_piers().wall((12, 0), (14, 0), 'PIER "P3"').frame((0, 0), (14, 0), 'SPANDREL "S1"')
    data, _ = run(tmp_path, drawing, "PAULAY", layout="diagonal")
    assert products(data, "S1") == {"I3": 0.4, "A2": 0.384, "J": 0.1}
    for differing in (NZS | {"mu": "2"}, NZS | {"split_shear": "no"}):
        with pytest.raises(InputError, match="several openings"):
            run(tmp_path, drawing, **differing)


def test_a_code_that_gives_shear_apart_from_flexure(tmp_path):
    data, _ = run(tmp_path, coupled(), "CSA", layout="conventional", RdRo="2.6", gamma_w="1.3")
    assert products(data, "S2", "L2") == {"I3": 0.4, "A2": 0.15, "J": 0.1}
    assert products(data, "P1") == {"F11": 0.5, "F22": 0.65}


def test_each_beam_of_a_label_has_its_own_span_and_an_unlabelled_one_is_found(tmp_path):
    drawing = coupled(frame="").wall((12, 0), (14, 0), 'PIER "P3"').wall((9, 0), (12, 0), 'SPANDREL "S1"', down=(1, 0))
    data, written = run(tmp_path, drawing)
    assert re.findall(rb"PROPMOD(?:F11|I33) (\S+)", data) == [b"0.28", b"0.35", b"0.42"]
    assert any("no spandrel label" in note for note in written.notes)


def test_each_object_left_alone_is_named_with_its_reason(tmp_path):
    drawing = two_piers().wall((12, 0), (14, 0), 'PIER "P3"').add('SHELLPROP "Light" F22MOD 0')
    reasons = {}
    for reason, draw in {
        "several openings": lambda: drawing.frame((0, 0), (14, 0)),
        "no pier or spandrel label": lambda: drawing.wall((0, 5), (3, 5), ""),
        "not concrete": lambda: drawing.wall((0, 6), (3, 6), section="Brick"),
        "cannot be read": lambda: drawing.wall((0, 7), (3, 7), section="Layers"),
        "turned by 90": lambda: drawing.wall((0, 8), (3, 8), 'ANG 90 PIER "P4"'),
        "both a pier and a spandrel": lambda: drawing.wall((0, 9), (3, 9), 'PIER "P5" SPANDREL "S5"'),
        "f22 modifier is 0": lambda: drawing.wall((0, 10), (3, 10), section="Light"),
        "ln/h = 30": lambda: drawing.wall((0, 11), (3, 11), 'SPANDREL "S6"', down=(0.1, 0)),
        "is a column": lambda: drawing.frame((20, 0), (20, 0)),
        "not a coupling beam": lambda: drawing.frame((20, 0), (25, 0)),
    }.items():
        reasons[reason] = draw().lines[-1]
    data, written = run(tmp_path, drawing)
    assert written.summary == "3 objects changed, 0 already right, 10 left alone"
    for reason, line in reasons.items():
        assert f"{line}\n" in data.decode()
        assert reason in written.listing[written.listing.index(f"    at L1: {line.split(chr(34))[1]}") - 1]


@pytest.mark.parametrize(("choice", "values"), [("pier", (0.5, 0.35)), ("spandrel", (0.14, 0.7))])
def test_the_user_can_choose_for_both_labels_and_turned_axes(tmp_path, choice, values):
    drawing = coupled('PIER "P9" SPANDREL "S1"').wall((0, 8), (3, 8), 'ANG 90 PIER "P4"', section="W200")
    drawing.wall((0, 9), (3, 9), 'ANG 30 PIER "P5"', section="W200")
    data, _ = run(tmp_path, drawing, "ACI318-19", {"both_labels": choice, "turned_axes": True})
    assert (products(data, "S1")["F11"], products(data, "S1")["F22"]) == values
    assert products(data, "P4") == {"F11": 0.35, "F12": 0.5, "M11": 0.25, "M22": 0.25, "M12": 0.25}
    assert products(data, "P5") == {}


@pytest.mark.parametrize(
    ("model", "settings", "message"),
    [
        (coupled(), {"code": "NZS", "layout": "diagonal"}, "mu is needed"),
        (coupled(), {"code": "PAULAY"}, "layout is needed"),
        (coupled(), NZS | {"mu": "9"}, "give 1 to 6"),
        (coupled(), {"code": "ASCE41"}, "the editions differ"),
        (VERSION_9.encode(), {}, "from ETABS 9.7.4"),
        (coupled().text.replace("PROGRAM", "$").encode(), {}, "which version"),
        (Drawing().wall((0, 0), (3, 0), ""), {}, "no concrete piers or coupling beams"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusals_write_nothing(tmp_path, model, settings, message):
    with pytest.raises(InputError, match=message):
        run(tmp_path, model, **settings)
    assert [path.name for path in tmp_path.iterdir()] == ["model.e2k"]


def test_a_copy_that_does_not_read_back_is_not_saved(tmp_path, monkeypatch):
    monkeypatch.setattr(plan, "with_modifiers", lambda data, *_: data)
    with pytest.raises(InputError, match="does not read back"):
        run(tmp_path, coupled())
    assert not (tmp_path / "out.e2k").exists()


def test_the_command_never_overwrites_the_model_and_says_how_to_confirm_the_copy(tmp_path, capsys):
    model, copy, link = tmp_path / "model.e2k", tmp_path / "copy.e2k", tmp_path / "link.e2k"
    model.write_bytes(data := coupled().text.encode())
    link.hardlink_to(model)
    command = ["modifiers", str(model), "--code", "nzs", "--mu", "3", "--layout", "diagonal", "-o"]
    assert main([*command, str(copy)]) == 0
    printed = capsys.readouterr().out
    assert "has been imported into ETABS yet. To confirm" in printed and "Private" not in printed
    assert printed.endswith("2 objects changed, 0 already right, 4 left alone\n")
    for target, message in ((model, "never written over"), (link, "never written over"), (tmp_path / "a.EDB", ".e2k")):
        assert main([*command, str(target), "--overwrite"]) == 1
        assert message in capsys.readouterr().err
    assert main([*command, str(copy)]) == 1
    assert model.read_bytes() == data


@pytest.fixture(scope="module")
def workbook(tmp_path_factory):
    """Its rows, from 10: P1 and P2 at L2, P1 and P2 at L1, S2, S1."""
    folder = tmp_path_factory.mktemp("stiffness")
    (folder / "model.e2k").write_bytes(coupled().text.encode())
    new_workbook("stiffness", folder / "book.xlsx", US, [folder / "model.e2k"])
    return folder / "book.xlsx"


def run_edited(folder, workbook, edits, model=None):
    book = openpyxl.load_workbook(workbook)
    for (heading, row), value in edits.items():
        cell_under(book["Stiffness"], heading, row).value = value
    book.save(folder / "edited.xlsx")
    return run(folder, model or coupled(), options={"workbook": folder / "edited.xlsx"})


def test_the_workbook_lists_spans_and_modifiers_now_and_by_the_code(workbook):
    sheet = openpyxl.load_workbook(workbook, data_only=True)["Stiffness"]
    headings = ("Member", "Element", "ln", "ln/h", "Modifiers now", "f11", "f22", "Moment of inertia")
    rows = [[cell_under(sheet, heading, row).value or None for heading in headings] for row in (10, 14, 15)]
    assert rows == [
        ["P1", "shell", None, None, "f11 = 0.5; f22 = 0.7", "keep", 0.35, None],
        pytest.approx(["S2", "frame", 2000 / 25.4, 2.5, "Moment of inertia = 0.5", None, None, 0.175]),
        pytest.approx(["S1", "shell", 2000 / 25.4, 2, "f11 = 0.5; f22 = 0.7", 0.14, "keep", None]),
    ]


@pytest.mark.parametrize("units", [SI, US, MKS])
def test_an_unedited_workbook_writes_what_its_code_does(tmp_path, units):
    drawing = coupled('SPANDREL "=1+1"', 'SPANDREL "007"')
    by_code, _ = run(tmp_path, drawing, **NZS)
    made = new_workbook("stiffness", tmp_path / "a.xlsx", units, [tmp_path / "model.e2k"], settings=NZS.items())
    assert made.summary == "6 members: 2 OK, 0 failing, 4 unchecked"
    sheet = openpyxl.load_workbook(tmp_path / "a.xlsx", data_only=True)["Stiffness"]
    assert cell_under(sheet, "Remark", 15).value.startswith("Ie/Ig = 0.295 is split")  # 0.7/(1.7 + 2.7/4)
    assert run(tmp_path, drawing, options={"workbook": tmp_path / "a.xlsx"})[0] == by_code


def test_a_released_workbook_still_writes_its_model(tmp_path):
    saved = WORKBOOKS / "format-2" / "stiffness-of-a-model.xlsx"
    assert run(tmp_path, coupled(), options={"workbook": saved})[0] == run(tmp_path, coupled(), **NZS)[0]


def test_the_list_warns_of_objects_that_will_not_be_written():
    contents = contents_of(coupled('ANG 90 SPANDREL "S1"').wall((0, 5), (3, 5), "").read(), SI)
    assert contents.members[-1]["model_note"].startswith("1 of 1 objects will be left alone: its local axes are turned")
    assert [note.split(",")[0] for note in contents.notes] == ["1 object will be left alone", "1 object not listed"]
    assert "not written: the model is from ETABS 9.7.4" in contents_of(read_model(VERSION_9.encode()), US).notes[0]


def test_the_workbook_is_taken_as_edited(tmp_path, workbook):
    edits = {("Skip", 10): "yes", ("Member", 11): "P7", ("Code", 12): "ACI318-19-ELASTIC", ("Span ratio", 14): 4}
    edits |= {("Component", 12): "wall uncracked", ("Your f22", 13): 0.6, ("Code", 15): "ACI318-19-ELASTIC"}
    data, written = run_edited(tmp_path, workbook, edits | {("Your f11", 15): 0.2})
    assert products(data, "P1", "L2") == products(data, "P2", "L2") == products(data, "P1") == {"F11": 0.5, "F22": 0.7}
    assert [products(data, "P2")["F22"], products(data, "S1")["F11"]] == [0.6, 0.2]
    assert products(data, "S2", "L2")["I3"] == 0.28
    assert written.summary == "3 objects changed, 1 already right, 2 left alone"
    assert {"  1 object: its row is marked Skip", "  1 object: the workbook has no row for it"} < set(written.listing)
    assert any('not found in the model: "pier P7 at L2"' in note for note in written.notes)


def by_paulay(folder, workbook, split_shear="yes"):
    book = openpyxl.load_workbook(workbook)
    settings = {name.value: value for name, value in book["Settings"].iter_rows(max_col=2)}
    settings["Code"].value, settings["Layout"].value, settings["Split shear"].value = "PAULAY", "diagonal", split_shear
    book.save(folder / "paulay.xlsx")
    return folder / "paulay.xlsx"


def test_a_blank_setting_splits_every_beam_but_one_with_both_values_of_its_own(tmp_path, workbook):
    edits = {("Your inertia", 14): 0.4, ("Your shear area", 14): 2}
    data, written = run_edited(tmp_path, by_paulay(tmp_path, workbook, None), edits)
    assert products(data, "S1") == {"F11": 0.4, "F12": 0.384, "F22": 0.7}
    assert products(data, "S2", "L2") == {"I3": 0.4, "A2": 2, "J": 0.1}
    assert "S2 at L2 with ln/h = 2.5, is 35.5% stiffer" in " ".join(written.notes)  # 1.48/(1 + 0.4 x 1.44/6.25)


@pytest.mark.parametrize("no", ["no", False, 0])
def test_the_workbook_can_choose_to_count_shear_twice(tmp_path, workbook, no):
    data, written = run_edited(tmp_path, by_paulay(tmp_path, workbook, no), {("Your shear area", 14): 2})
    assert products(data, "S2", "L2") == {"I3": round(0.4 / 1.48, 6), "A2": 2, "J": 0.1}
    assert "counted twice, as you chose: the worst beam is 14.1% softer" in written.summary  # 2.88 x 0.2286/4 = 0.1646


def test_a_shear_value_may_not_be_reduced_under_a_whole_ie(tmp_path, workbook):
    with pytest.raises(InputError, match="reducing f12 would count it twice"):
        run_edited(tmp_path, by_paulay(tmp_path, workbook, "no"), {("Your f12", 15): 0.5})


def test_a_typed_span_ratio_sets_the_stiffness_of_the_beam_as_it_is_drawn(tmp_path, workbook):
    edits, paulay = {("Span ratio", 14): 4, ("Span ratio", 15): 1}, by_paulay(tmp_path, workbook)
    data, _ = run_edited(tmp_path, paulay, edits)
    assert (as_modelled(data, "S2", 2.5, "L2"), as_modelled(data, "S1", 2)) == (0.4 / (1 + 3 / 16), 0.4 / 4)
    data, written = run_edited(tmp_path, paulay, edits, coupled().text.replace("D 0.8", "D 0.9").encode())
    assert "  1 object: its ln or h is not its row's: make the workbook again" in written.listing


def test_a_new_list_of_members_counts_shear_once(tmp_path):
    new_workbook("stiffness", tmp_path / "plain.xlsx")
    sheet = openpyxl.load_workbook(tmp_path / "plain.xlsx", data_only=True)["Stiffness"]
    flexure, shear = (cell_under(sheet, heading, 20).value for heading in ("Moment of inertia", "Shear area"))
    assert timoshenko(3 * H, flexure, shear) == pytest.approx(0.7 / (1.7 + 2.7 / 9))


def test_a_name_that_was_typed_again_still_finds_its_member(tmp_path, workbook):
    drawing = coupled('SPANDREL "Viga ñ"')
    data, written = run_edited(tmp_path, workbook, {("Member", 15): "viga\u00a0n\u0303", ("Storey", 10): "l2"}, drawing)
    assert (products(data, "Viga ñ")["F11"], written.summary[:9]) == (0.14, "6 objects")


def test_a_beam_that_changed_since_the_workbook_is_left_alone(tmp_path, workbook):
    data, written = run_edited(tmp_path, workbook, {}, coupled().text.replace("D 0.8", "D 0.9").encode())
    assert products(data, "S2", "L2")["I3"] == 0.5
    assert any("its ln or h is not its row's" in line for line in written.listing)


@pytest.mark.parametrize(
    ("edits", "message"),
    [
        ({("Code", 15): "PAULAY", ("Layout", 15): "diagonal", ("Your f12", 15): 0.5}, "S1 at L1.*count it twice"),
        ({("Code", 14): "PAULAY", ("Layout", 14): "diagonal", ("Your inertia", 14): 0.3}, "Your shear area together"),
        ({("Your f22", 14): 0.5}, "a frame has no f22"),
        ({("Your f22", 10): 0}, "out of range"),
        ({("Code", 15): "NZS"}, "mu is needed"),
        ({("Member", 11): "P1"}, "two rows for P1 at L2"),
        ({("Member", 30): "P1"}, "below the end line"),
    ],
)
def test_a_fault_in_the_workbook_stops_the_writing(tmp_path, workbook, edits, message):
    with pytest.raises(InputError, match=message):
        run_edited(tmp_path, workbook, edits)
    assert not (tmp_path / "out.e2k").exists()


def test_a_workbook_that_was_not_made_from_a_model_is_refused(tmp_path):
    new_workbook("stiffness", tmp_path / "plain.xlsx")
    with pytest.raises(InputError, match="new stiffness --etabs"):
        run(tmp_path, coupled(), options={"workbook": tmp_path / "plain.xlsx"})

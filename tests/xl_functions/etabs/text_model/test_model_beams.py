import pytest

from corewall.core.errors import InputError
from corewall.xl_functions.etabs.text_model import spandrel_mismatches
from tests.xl_functions.etabs.text_model.drawn import Drawing, two_piers

S1 = 'SPANDREL "S1"'


def meshed(keys):
    drawing = two_piers()
    for down in ((0.9, 0.4), (0.4, 0)):
        drawing.wall((3, 0), (4, 0), keys, down=down).wall((5, 0), (4, 0), keys, down=down)
    return drawing


def sizes(beams):
    return [(round(beam.ln, 3), round(beam.h, 3), beam.bw) for beam in beams]


def test_a_meshed_spandrel():
    model = meshed(S1).read()
    beam = model.spandrel("L1", "S1").only_beam()
    assert sizes([beam]) == [(2000, 900, 300)]
    assert (beam.start, beam.end, beam.z_range) == ((3000, 0), (5000, 0), (3100, 4000))
    assert (beam.fc, beam.piers, beam.is_frame, model.unlabelled_beams) == (40, ("P1", "P2"), False, ())


def test_a_label_over_separate_beams_is_not_paired_with_forces():
    spandrel = meshed(S1).wall((3, 6), (4.5, 6), S1, down=(0.6, 0)).read().spandrel("L1", "S1")
    assert sizes(spandrel.beams) == [(2000, 900, 300), (1500, 600, 300)]
    with pytest.raises(InputError, match='"S1" at "L1" covers 2 separate beams'):
        spandrel.only_beam()
    assert "2 separate beams" in spandrel_mismatches(spandrel, 2000, 900, 300)[0]


def test_a_sill_goes_with_the_lintel_below_it():
    drawing = meshed(S1).wall((3, 0), (5, 0), S1, storey="L2", down=(3, 2.2))
    model = drawing.wall((3, 0), (5, 0), S1, storey="L2", down=(0.5, 0)).read()
    low, high = model.spandrel("L1", "S1"), model.spandrel("L2", "S1")
    assert sizes(low.beams + high.beams) == [(2000, 1700, 300), (2000, 500, 300)]
    assert (len(low.remarks), high.remarks) == (1, ())


@pytest.mark.parametrize("keys", [S1, ""])
def test_a_frame_that_runs_into_the_walls_has_its_clear_span(keys):
    model = two_piers().frame((2, 0), (4, 0), keys).frame((4, 0), (6, 0), keys).read()
    (beam,) = model.spandrel("L1", "S1").beams if keys else model.unlabelled_beams
    assert sizes([beam]) == [(2000, 800, 250)]
    assert (beam.drawn_length, beam.is_frame, beam.piers) == (4000, True, ("P1", "P2"))


@pytest.mark.parametrize(
    ("drawing", "cause"),
    [
        (meshed(S1).wall((3, 0), (4, 0), S1, down=(1.5, 0.9)), "depth varies"),
        (meshed(S1).frame((3, 0), (5, 0), S1), "both panels and frames"),
        (meshed(S1).wall((3.2, 0), (3.6, 0), 'OPENING "Yes"', section=None, down=(0.6, 0.2)), "opening"),
        (two_piers().frame((3, 0), (5, 0), S1 + " ANG 90"), "turned"),
        (two_piers().frame((1, 0), (2, 0), S1), "within a wall"),
    ],
)
def test_spandrels_that_cannot_be_read(drawing, cause):
    with pytest.raises(InputError, match=f'spandrel "S1" at "L1" cannot be read: .*{cause}'):
        drawing.read().spandrel("L1", "S1")


def test_an_unlabelled_shell_beam():
    (beam,) = meshed("").read().unlabelled_beams
    assert (sizes([beam]), beam.storey, len(beam.objects)) == ([(2000, 900, 300)], "L1", 4)


@pytest.mark.parametrize(
    "drawing",
    [
        meshed("").wall((3, 0), (5, 0), "", down=(4.5, 0.9)),
        meshed("").wall((3, 0), (5, 0), "", storey="L2").wall((3, 0), (5, 0), "", storey="L3"),
        meshed('PIER "P1"'),
        two_piers().wall((3, 0), (4, 0), "", down=(1, 0)),
        two_piers().wall((3, 0), (5, 0), "", down=(1, 0), section="Brick"),
        two_piers().frame((3, 0), (5, 0), 'RELEASE "M3I M3J"'),
        two_piers().frame((3, 0), (5, 0)).frame((4, 0), (4, 0)),
        two_piers().frame((3, 0), (3, 4)).wall((0, 4), (9, 4), ""),
        Drawing().frame((3, 0), (5, 0)),
    ],
    ids=["solid", "wall over", "in a pier", "corbel", "masonry", "pinned", "propped", "across", "no walls"],
)
def test_what_is_no_coupling_beam(drawing):
    assert drawing.read().unlabelled_beams == ()


def test_the_spandrel_table():
    spandrel = meshed(S1).read().spandrel("L1", "S1")
    ends = [(5000, 0, 3550), (3000, 0, 3550)]
    assert spandrel_mismatches(spandrel, 2000.4, 900, 300, centroids=ends, material="C40") == ()
    reasons = spandrel_mismatches(spandrel, 2100, 800, 250, centroids=[(5000, 0, 3550), (3000, 100, 3550)])
    assert reasons == tuple(
        f'spandrel "S1" at "L1": {what} is {ours} mm in the model, but {theirs} mm in the table'
        for what, ours, theirs in [
            ("its length", 2000, 2100),
            ("its depth", 900, 800),
            ("its thickness", 300, 250),
            ("Y of its centre", 0, 50),
        ]
    )

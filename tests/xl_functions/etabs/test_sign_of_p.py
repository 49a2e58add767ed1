"""Each table is written with ETABS's sign, and must be suspected only once that is reversed."""

import pytest

from corewall.core.errors import InputError
from corewall.core.units import SI
from corewall.xl_functions import WALL_SCHEDULE
from corewall.xl_functions.etabs.building.model import import_model
from corewall.xl_functions.etabs.member_forces.loads import member_loads
from tests.xl_functions.etabs.exports import as_2015, forces, save_csv
from tests.xl_functions.schedules.tables import by_heading


def row(name, case, P, end="Bottom", step="", kind="Combination"):
    return ["L1", name, case, kind, step, end, float(P), 10.0, 0.0, 50.0]


def flipped(rows):
    return [[*each[:6], -each[6], *each[7:]] for each in rows]


UPLIFT = [row("A", "0.9D+E", 3000, "Top"), row("A", "0.9D+E", 2900)]
TABLES = {
    "gravity": [row("A", "1.4D", -900)],
    "a hanger": [row("A", "1,2D+1,6L", -900), row("B", "1,2D+1,6L", 40)],
    "a dead load beside uplift": [row("A", "Dead", -900, kind="LinStatic"), *UPLIFT],
    "both ways": [row("A", "U1", 3000), row("A", "U2", -5000)],
    "a coupled pair": [row("A", "U1", 3000), row("B", "U1", -12000)],
    "own weight": [row("A", "U1", -900, "Top"), row("A", "U1", -950)],
    "an envelope": [row("A", "ENV", 3000, step="Max"), row("A", "ENV", -2000, step="Min")],
}


@pytest.mark.parametrize("rows", TABLES.values(), ids=TABLES)
@pytest.mark.parametrize("named", [False, True])
def test_the_sign_is_judged_on_every_case(tmp_path, rows, named):
    cases = [rows[-1][2]] if named else []
    for table, expected in ((forces(*rows), False), (forces(*flipped(rows)), True)):
        model = import_model([save_csv(tmp_path / "a.csv", table)], SI, cases)
        assert any("looks reversed" in caution for caution in model.cautions) is expected
        assert member_loads(table, "Pier", SI, cases).sign_reversed is expected
        assert member_loads(model.pier_forces, "Pier", SI, model.pier_cases).sign_reversed is expected


def test_real_tension_and_spectra_are_not_suspected():
    spectra = [row(f"W{n}", "RSX", 900, step="Max", kind="LinRespSpec") for n in range(9)]
    lateral = [row("A", "EQX", 900, kind="LinStatic"), row("B", "EQX", -899, kind="LinStatic")]
    for table in (forces(*UPLIFT), forces(*spectra), as_2015(forces(*spectra)), forces(*lateral)):
        assert not member_loads(table, "Pier", SI).sign_reversed


def test_reversed_gravity_is_not_taken_for_a_spectrum():
    table = as_2015(forces(*(row(f"W{n}", "1.4D", 900) for n in range(9))))
    assert member_loads(table, "Pier", SI, ["1.4D"]).sign_reversed


def test_files_with_opposite_signs_are_refused(tmp_path):
    files = [save_csv(tmp_path / f"{name}.csv", forces(row(name, "1.4D", P))) for name, P in (("a", -900), ("b", 500))]
    with pytest.raises(InputError, match=r"b\.csv the sign of P looks reversed"):
        import_model(files, SI)


@pytest.mark.parametrize(("P", "status"), [(-100, "OK"), (100, "not checked")])
def test_naming_the_cases_does_not_pass_a_reversed_table(P, status):
    wall = {
        "storey": "L1", "pier": "A", "critical": "yes", "shape": "rectangle", "lw": 6000, "tw": 400, "hu": 3000,
        "height_above": 6000, "storeys": 2, "fc": 40, "fy": 420, "cover": 34, "vertical_bar": "D16",
        "vertical_spacing": 200, "horizontal_bar": "D16", "horizontal_spacing": 200,
    }  # fmt: skip
    rows = forces(row("A", "1.4D", P), row("A", "U", P))
    (result,) = by_heading(WALL_SCHEDULE([list(wall), list(wall.values())], rows, cases="U"))
    assert result["Status"] == status
    assert ("looks reversed" in str(result)) is (P > 0)

"""What a schedule keeps between calls may never change an answer. The reference is the same call with nothing kept."""

import copy

import numpy as np
import pytest

from corewall.core.recent import Recent
from corewall.core.units import SI
from corewall.core.walls.height import bent_storeys
from corewall.xl_functions.cells import CellError
from corewall.xl_functions.dispatch import call
from corewall.xl_functions.registry import functions
from corewall.xl_functions.schedules import beams, kept, walls
from corewall.xl_functions.support.stamps import Stamped, stamp_of
from tests.xl_functions.schedules.tables import by_heading, force_table, pier_forces, table

STEEL = {
    "vertical_bar": "D20", "vertical_spacing": 200, "horizontal_bar": "D16", "horizontal_spacing": 200,
    "end_bars": "10-D25", "lbe": 700, "hoop": "D16", "s": 100, "legs_across": 4, "legs_along": 3, "hu": 3000,
}  # fmt: skip
CASES = (("D+E", 1.0), ("D-E", -1.0), ("Wind", 1.3))


def wall_call():
    """W1 and W2 share a line, and C1 is an L."""
    members = [
        {"storey": storey, "pier": pier, "height_above": above, "storeys": above / 3000, **STEEL}
        | ({"shape": "legs"} if pier == "C1" else {"shape": "rectangle", "lw": 4000, "tw": 400, "line": "A"})
        for pier in ("W1", "W2", "C1")
        for storey, above in (("L2", 27_000), ("L1", 30_000))
    ]
    forces = pier_forces(*(
        (m["storey"], m["pier"], case, "Bottom", 3000, 1500 * k, 40 * k, 0, 10 * k, m["height_above"] * 0.3 * k)
        for m in members
        for case, k in CASES
    ))  # fmt: skip
    legs = table(*({"pier": "C1", "x0": 0, "y0": 0, "x1": x, "y1": y, "t": 400} for x, y in ((4000, 0), (0, 3000))))
    settings = [["fc", 40], ["fy", 420], ["cover", 40]]
    given = {"walls": table(*members), "forces": forces, "settings": settings, "units": "SI", "legs": legs}
    return "WALL_SCHEDULE", given | {"non_seismic": "Wind"}


def beam_call():
    members = [{"storey": "L1", "beam": name, "ln": 3000, "h": 700, "bw": 400} for name in ("B1", "B2")]
    forces = force_table("Spandrel", *(
        ("L1", m["beam"], case, end, 0, 150 * k + 30 * side * k * k, -225 * k * side)
        for m in members
        for case, k in CASES
        for end, side in (("Left", -1), ("Right", 1))
    ))  # fmt: skip
    given = {"beams": table(*members), "forces": forces, "settings": [["fc", 40], ["fy", 420]], "units": "SI"}
    return "COUPLING_SCHEDULE", given | {"non_seismic": "Wind"}


def run(name, given):
    return call(name, [given.get(argument.name) for argument in functions()[name].arguments])


def run_cold(name, given):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(kept, "_TABLES", Recent(1))
        patch.setattr(bent_storeys, "KEPT", Recent(1))
        return run(name, given)


def edit(given, argument, value, row=None, column=None):
    """A range is edited in place, as a script might."""
    if row is None:
        given[argument] = value
    else:
        given[argument][row][given[argument][0].index(column) if isinstance(column, str) else column] = value


SHARED_EDITS = [
    ("settings", 30, 0, 1), ("forces", 2500, 3, 6), ("forces", "N", 2, 6), ("forces", CellError("#N/A"), 4, 5),
    ("non_seismic", "D+E"), ("cases", "D+E"), ("cases", "nonsense"), ("cases", CellError("#REF!")), ("units", "MKS"),
    ("forces", None), ("code", "ACI318-25"),
]  # fmt: skip
EDITS = {
    wall_call: [
        *SHARED_EDITS, ("legs", 500, 1, "t"), ("legs", "thick", 1, "t"), ("legs", None, 2, "pier"),
        ("walls", 300, 2, "tw"), ("walls", True, 2, "storeys"), ("walls", "L1", 1, "storey"),
        ("walls", "W2", 1, "pier"), ("walls", "A", 6, "line"), ("walls", None, 4, "lw"),
    ],
    beam_call: [*SHARED_EDITS, ("beams", 900, 1, "h"), ("beams", "B1", 2, "beam")],
}  # fmt: skip


@pytest.mark.parametrize(("make", "change"), [(make, change) for make, changes in EDITS.items() for change in changes])
def test_an_edit_and_its_undoing_give_the_cold_answers(make, change):
    name, given = make()
    before = run(name, given)
    edit(given, *change)
    after = run(name, given)
    assert after == run_cold(name, given)
    assert after != before or change[0] == "code" or "line" in change  # which need not govern
    assert run(name, given) == after
    assert run(*make()) == before


@pytest.mark.parametrize("make", EDITS)
def test_every_argument_is_edited_above(make):
    """A new argument must go into what its schedule gives `work_once`."""
    arguments = {argument.name for argument in functions()[make()[0]].arguments}
    assert arguments - {"stamp"} == {change[0] for change in EDITS[make]}


def worked(monkeypatch, module, name):
    calls, real = [], getattr(module, name)
    monkeypatch.setattr(module, name, lambda *given, **named: calls.append(given) or real(*given, **named))
    return calls


def test_only_the_edited_wall_is_worked_but_its_line_follows(monkeypatch):
    kept.forget()
    name, given = wall_call()
    for row in range(1, 5):
        edit(given, "walls", 2500, row, "lw")
    before = by_heading(run(name, given))
    reads, wall_runs = worked(monkeypatch, kept, "member_loads"), worked(monkeypatch, walls, "_work_wall")
    edit(given, "walls", None, 4, "lw")
    after = by_heading(run(name, given))
    assert (len(reads), len(wall_runs)) == (0, 1)
    assert after[1] != before[1]  # W1 at L1, whose partner on the line now has no result
    assert after[4:] == before[4:]


def test_only_the_edited_storey_is_bent(monkeypatch):
    kept.forget()
    name, given = wall_call()
    run(name, given)
    bends = worked(monkeypatch, bent_storeys, "bend")
    edit(given, "walls", 150, 5, "vertical_spacing")
    run(name, given)
    assert len(bends) == 1


def test_only_the_edited_beam_is_worked(monkeypatch):
    kept.forget()
    name, given = beam_call()
    run(name, given)
    designs = worked(monkeypatch, beams, "_work_beam")
    edit(given, "beams", 800, 2, "h")
    run(name, given)
    assert len(designs) == 1


def test_what_a_caller_does_to_a_result_does_not_reach_the_next():
    name, given = wall_call()
    kept.forget()
    for _ in range(2):
        found = walls.wall_schedule(**(given | {"units": SI, "code": 2019, "cases": None}))
        for entry in found.entries:
            for part in (entry.checks, entry.remarks, entry.outputs, entry.values, found.notes):
                part.clear()
    result = run(name, given)
    expected = copy.deepcopy(result)
    result[1][0] = "spoilt"
    assert run(name, given) == expected == run_cold(name, given)


def test_a_stamp_tells_apart_all_that_a_table_reads_differently():
    cells = [
        1.0,
        1.0 + 2e-16,
        True,
        "1",
        None,
        "",
        np.float64(2),
        CellError("#N/A"),
        CellError("#REF!"),
        "#N/A",
        "\ud800",
    ]
    tables = [[[cell]] for cell in cells] + [[[1.0, 2.0]], [[1.0], [2.0]], [[0.0]] * 6000, [[0.0]] * 5999 + [[1.0]]]
    assert len(set(map(stamp_of, tables))) == len(tables)
    assert stamp_of([["ab", "ab"]]) == stamp_of((("ab", "".join("ab")),)) == Stamped([["ab", "ab"]]).stamp


def test_the_store_drops_what_has_gone_longest_unused():
    store = Recent(5)
    for key in "ab":
        store.put(key, key, 2)
    store.get("a")
    store.put("c", "c", 2)
    assert [store.get(key) for key in "abc"] == ["a", None, "c"]
    store.put("d", "d", 9)
    assert [store.get(key) for key in "acd"] == [None, None, "d"]

"""Damaged tables and files give finite forces or a refusal, never a crash. Set COREWALL_FUZZ_RUNS for a long run."""

import contextlib
import datetime
import io
import os
import random

import numpy as np
import pytest

from corewall.core.errors import InputError
from corewall.core.units import SI
from corewall.xl_functions.cells import CellError
from corewall.xl_functions.etabs.building.model import import_model
from corewall.xl_functions.etabs.files.printout import printout
from corewall.xl_functions.etabs.member_forces.loads import member_loads
from corewall.xl_functions.etabs.tables.numbers import read_numbers
from tests.xl_functions.etabs import exports

RUNS = int(os.environ.get("COREWALL_FUZZ_RUNS", "60"))
TEXTS = ["", " ", "Max", "Min", "Mode", "Top", "Pier", "P", "kN", "m", "Height", "TABLE:", "TABLE: Pier Forces", "{x}"]
TEXTS += ["1,234", "1.234,5", "1e999", "-", "1_0", "\u0663", "#REF!", "=1", "x" * 300, "LinRespSpec", "L1", "0", "\n"]
CELLS = [*TEXTS, None, True, 0.0, -1.0, 1e308, float("nan"), 10**40, CellError("#N/A"), datetime.date(2020, 1, 2)]


def damaged(table, rng, cells):
    rows = [list(row) for row in table]
    for _ in range(rng.randint(1, 4)):
        row, column, action = rng.randrange(len(rows)), rng.randrange(len(rows[0])), rng.randrange(8)
        if action == 0 and len(rows) > 1:
            del rows[row]
        elif action == 1:
            rows.insert(row, list(rng.choice(rows)))
        elif action == 2:
            rows = [[*each[:column], *each[column + 1 :], ""] for each in rows]
        else:
            rows[row][column] = rng.choice(cells)
    return rows


def test_damaged_ranges():
    rng, read = random.Random(1), 0
    envelope = [["L1", "P2", "E", "Combination", step, "Top", -5.0, 1.0, 2.0, 3.0] for step in ("Max", "Min")]
    table = exports.pier_forces() + exports.forces(*envelope)[3:]
    for _ in range(RUNS):
        with contextlib.suppress(InputError):
            found = member_loads(damaged(rng.choice([table, exports.as_2015(table)]), rng, CELLS), "Pier", SI)
            assert sorted([*found.by_member, *found.problems]) == sorted(found.written)
            for loads in found.by_member.values():
                values = np.array([loads.P, loads.V, loads.M, loads.M_minor])
                assert values.shape == (4, len(loads.names))
                assert np.isfinite(values).all()
            read += 1
    assert read > RUNS / 4


def read_every_way(path, rng):
    with contextlib.suppress(InputError):
        name = rng.choice(["Pier Forces", "Pier Section Properties", "Story Definitions"])
        printout(path, name, SI).write(io.StringIO())
    try:
        model = import_model([path], SI)
    except InputError:
        return False
    assert all(
        size is None or 0 < size < 1e7 for pier in model.piers for size in (pier.lw, pier.tw, pier.storey_height)
    )
    return True


def test_damaged_tables_in_a_file(tmp_path):
    rng, read = random.Random(2), 0
    for _ in range(RUNS // 2):
        tables = [damaged(table, rng, TEXTS) if rng.random() < 0.3 else table for table in exports.whole_model()]
        path = exports.save_csv(
            tmp_path / "a.csv", [row for table in tables for row in table], separator=rng.choice(",;")
        )
        read += read_every_way(path, rng)
    assert read > RUNS / 20


@pytest.mark.parametrize("name", ["a.csv", "a.xlsx"])
def test_damaged_bytes(tmp_path, name):
    rng, path = random.Random(3), tmp_path / name
    clean = (exports.save_csv if name == "a.csv" else exports.save_workbook)(path, exports.pier_forces()).read_bytes()
    outcomes = set()
    for _ in range(RUNS // 2):
        at = rng.randrange(len(clean))
        path.write_bytes(clean[:at] + rng.choice([b"", rng.randbytes(1) + clean[at + 1 :]]))
        outcomes.add(read_every_way(path, rng))
    assert outcomes == {True, False}


def test_numbers_written_in_any_style_read_back():
    rng = random.Random(4)
    values = [round(rng.uniform(-1, 1) * 10 ** rng.randint(-2, 9), rng.randint(0, 4)) for _ in range(RUNS * 5)]
    for decimal, thousands in [(".", ""), (".", ","), (",", ""), (",", "."), (",", " ")]:
        texts = [f"{value:,}".translate({ord("."): decimal, ord(","): thousands}) for value in values]
        assert read_numbers(np.array(texts, dtype=object), decimal).tolist() == values

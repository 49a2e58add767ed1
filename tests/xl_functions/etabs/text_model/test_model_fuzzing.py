"""A damaged model gives finite values or a refusal, never a crash. Set COREWALL_FUZZ_RUNS for a long run."""

import math
import os
import random
import re

import pytest

from corewall.core.errors import InputError
from corewall.xl_functions.etabs.text_model import (
    TabulatedSection,
    local_legs,
    pier_mismatches,
    read_model,
    spandrel_mismatches,
)
from tests.xl_functions.etabs.text_model.drawn import VERSION_9, everything, with_commas

RUNS = int(os.environ.get("COREWALL_FUZZ_RUNS", "100"))
NUMBERS = ["0", "1", "2", "3", "-1", "0.005", "0.011", "3.001", "1e15", "-1e15", "1e-300", "1e999", "1,000", "9" * 400]
WORDS = ["", '"', '""', "nan", "\u0663", "\x00", "\n", "{x}", "END", 'PIER "P1"', 'SPANDREL "S1"', 'OPENING "Yes"']


def damaged(text, rng):
    lines = [re.findall(r'"[^"]*"|\S+', line) for line in text.splitlines()]
    for _ in range(rng.randint(1, 6)):
        line, other, action = rng.choice(lines), rng.choice(lines), rng.randrange(8)
        place = rng.randrange(len(line))
        if action < 3:
            line[rng.choice([i for i, token in enumerate(line) if token[-1:].isdigit()] or [0])] = rng.choice(NUMBERS)
        elif action == 3:
            line[place] = rng.choice(WORDS)
        elif action == 4:
            line.append(rng.choice(WORDS))
        elif action == 5:
            line[place] = rng.choice([o[place] for o in lines if o[0] == line[0] and len(o) > place])
        elif action == 6:
            del line[place + 1 :]
        elif "Private" not in "".join(other):
            line[:] = other
    data = bytearray("\r\n".join(" ".join(line) for line in lines).encode())
    if rng.random() < 0.2:
        data[rng.randrange(len(data))] = rng.randrange(256)
    return bytes(data)


@pytest.mark.parametrize(
    "text", [everything().text, with_commas(everything().text), VERSION_9], ids=["22", "comma", "9"]
)
def test_damaged_models(text):
    rng, piers = random.Random(len(text) + text.count(",")), 0
    for _ in range(RUNS):
        try:
            model = read_model(damaged(text, rng))
        except InputError as error:
            assert "Tower.e2k" not in str(error)
            continue
        assert "Tower.e2k" not in repr(vars(model))
        for pier in model.piers.values():
            piers += 1
            for cut in filter(None, (pier.bottom, pier.top, pier.weakest)):
                assert all(0 < leg.area < math.inf for leg in local_legs(pier, cut=cut).legs)
            assert pier_mismatches(pier, TabulatedSection(-1e30, 1), axis_angle=rng.choice([None, 0, 90]))
        for spandrel in model.spandrels.values():
            assert all(0 < beam.ln * beam.h * beam.bw < math.inf for beam in spandrel.beams)
            assert spandrel_mismatches(spandrel, -1e30, 1, 1)
    assert piers > RUNS / 2

"""The working is read from the source of the core, so what it prints must evaluate to the result beside it."""

import math
import re

import pytest

from corewall.core.working import recording
from corewall.xl_functions.dispatch import arrange
from corewall.xl_functions.registry import functions
from corewall.xl_functions.single_call import call_single
from corewall.xl_functions.working.transcript import Transcript

ARITHMETIC = {
    "min": min, "max": max, "abs": abs, "sqrt": math.sqrt, "sin": lambda x: math.sin(math.radians(x)),
    "cos": lambda x: math.cos(math.radians(x)), "atan": lambda x: math.degrees(math.atan(x)),
}  # fmt: skip


def test_the_values_put_in_give_the_result_shown():
    checked = 0
    for function in functions().values():
        transcript = Transcript()
        with recording(transcript):
            call_single(function, arrange(function, function.example.arguments)[0])
        for line in transcript.lines():
            if line.values and line.check is None and isinstance(line.result, float) and "linear" not in line.values:
                assert set(re.findall(r"[a-z]{2,}", line.values)) <= set(ARITHMETIC), line
                # Values are printed to five digits, and some steps are differences of near neighbours.
                largest = max(abs(float(n)) for n in re.findall(r"[\d.]+(?:e[-+]\d+)?", line.values))
                slack = 1e-4 * largest if line.symbol in ("Pn", "M") else 1e-12
                assert eval(line.values.replace("^", "**"), dict(ARITHMETIC)) == pytest.approx(
                    line.result, rel=2e-3, abs=slack
                ), line
                checked += 1
    assert checked > 200

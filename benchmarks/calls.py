"""The Python side of a call from Excel. The COM hop itself cannot be timed without Excel."""

import statistics
import subprocess
import sys
from collections.abc import Iterator

from timing import Figure, at_most, median_seconds

from corewall.xl_functions.hosts.excel import evaluate

_IMPORT = """
import sys, time
started = time.perf_counter()
from corewall.xl_functions.hosts.excel import evaluate
evaluate("RC_VERSION")
print(time.perf_counter() - started)
assert not {"pandas", "formualizer"} & set(sys.modules)
"""


def measure() -> Iterator[Figure]:
    scalar = median_seconds(lambda: evaluate("COUPLING_IE", 1800.0, 600.0, 4.0, "NZS", None, None), 20_000)
    yield at_most("One `COUPLING_IE` call through the bridge", scalar * 1e6, 100, "microseconds")
    ln, h, mu = (
        tuple((low + step * (i % 997),) for i in range(100_000)) for low, step in ((1200, 2.0), (600, 0.5), (1, 0.005))
    )
    many = median_seconds(lambda: evaluate("COUPLING_IE", ln, h, mu, "NZS"), 9)
    yield at_most("100,000 beams in one `COUPLING_IE` call", many, 0.2, "s")
    starts = [float(subprocess.check_output([sys.executable, "-c", _IMPORT])) for _ in range(7)]
    yield at_most(
        "Importing the bridge and every function, without pandas or the engine", statistics.median(starts), 0.3, "s"
    )

"""Designing coupling beams through COUPLING_DESIGN."""

import gc
import random
import statistics
import time
from collections.abc import Iterator

from timing import Figure, at_most

from corewall.xl_functions import COUPLING_DESIGN, InputError


def measure() -> Iterator[Figure]:
    rng, designed, refused = random.Random(1), list[float](), list[float]()
    COUPLING_DESIGN(1800, 900, 400, 600, 40, 420)
    gc.freeze()  # or one beam's time would include a walk of the collector over every imported module
    while len(designed) < 1000:
        h, bw, fc = rng.randrange(500, 1500, 50), rng.randrange(300, 900, 50), rng.choice([30, 40, 50, 60])
        ln, Vu = h * rng.uniform(1, 4.5), rng.uniform(0.1, 0.7) * fc**0.5 * bw * h / 1000
        started, times = time.process_time(), designed
        try:
            COUPLING_DESIGN(ln, h, bw, Vu, fc, 420)
        except InputError:
            times = refused
        times.append(time.process_time() - started)
    yield at_most("Designing 1,000 different beams", sum(designed), 2, "s")
    yield at_most("The slowest of them", max(designed) * 1e3, 10, "ms")
    median, slowest = statistics.median(refused) * 1e3, max(refused) * 1e3
    yield Figure(
        f"Advice on a beam that nothing fits ({len(refused)} more)", f"median {median:.2g} ms, slowest {slowest:.2g} ms"
    )

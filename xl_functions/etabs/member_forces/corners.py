"""Turns envelope and spectrum rows, whose components do not act together, into the corners that bound them."""

from functools import cache
from itertools import starmap

import numpy as np
import pandas as pd

from corewall.xl_functions.etabs.member_forces.reading import COMPONENTS, MAX, MIN
from corewall.xl_functions.etabs.tables.labels import natural_order
from corewall.xl_functions.etabs.tables.table import Flags, mapped

_PAIR = ["member", "case_id", "step", "location"]
# Whether P, then M3, is ETABS's Max. Its Min of P is the most compression.
_CORNERS = {
    (False, True): ("most compression, max M", "+P, +M"),
    (False, False): ("most compression, min M", "+P, -M"),
    (True, True): ("least compression, max M", "-P, +M"),
    (True, False): ("least compression, min M", "-P, -M"),
}


def unpaired_extremes(forces: pd.DataFrame) -> pd.DataFrame:
    extremes = forces[forces["step_type"].isin((MAX, MIN))]
    return extremes[~extremes.duplicated(_PAIR, keep=False)]


def expand(forces: pd.DataFrame, spectrum: Flags) -> pd.DataFrame:
    """Sets of forces, still with ETABS's sign, in an order that the table's does not affect. Every Max has its Min."""
    forces = _in_order(forces)
    forces = forces[[*_PAIR, "case", "step_type", *COMPONENTS]].assign(label=_labels(forces), V2_opposite=forces["V2"])
    spectrum = spectrum[forces.index]
    forces = forces.reset_index(drop=True)
    is_max, is_min = ((forces["step_type"].to_numpy() == extreme) & ~spectrum for extreme in (MAX, MIN))
    if not (is_max | is_min | spectrum).any():
        return forces.assign(concurrent=True).take(np.argsort(forces["member"].to_numpy(), kind="stable"))
    maxima, magnitudes = forces[is_max], forces[spectrum]
    minima = maxima[_PAIR].merge(forces[is_min], on=_PAIR, how="left")
    sizes = magnitudes[list(COMPONENTS)].abs()
    parts = [forces[~(is_max | is_min | spectrum)].assign(concurrent=True)]
    for (max_P, max_M), (in_envelope, in_spectrum) in _CORNERS.items():
        if len(maxima):
            parts.append(_corner(maxima, maxima, minima, max_P, max_M, f" (envelope: {in_envelope})"))
        if len(magnitudes):
            parts.append(_corner(magnitudes, sizes, -sizes, max_P, max_M, f" (spectrum: {in_spectrum})"))
    sets: pd.DataFrame = pd.concat(parts)
    return sets.take(np.lexsort((sets.index, sets["member"])))


def _in_order(forces: pd.DataFrame) -> pd.DataFrame:
    """By case, step and end, so that a tie always goes to the same set. The index is each row's former position."""
    at_far_end = forces["location"].isin(("Bottom", "Right")).to_numpy()
    ranks = [_ranks(forces[column]) for column in ("step_type", "step", "case")]
    return forces.reset_index(drop=True).take(np.lexsort((ranks[0], at_far_end, *ranks[1:])))


def _ranks(names: pd.Series) -> np.typing.NDArray[np.int_]:
    places = {name: place for place, name in enumerate(sorted(names.unique(), key=natural_order))}
    return mapped(names, lambda name: places.get(name, 0), int)


def _labels(forces: pd.DataFrame) -> pd.Series:
    parts = zip(forces["case"].tolist(), forces["step"].tolist(), forces["location"].tolist(), strict=True)
    label = cache(lambda case, step, end: f"{case}, step {step}, {end}" if step else f"{case}, {end}")
    return pd.Series(list(starmap(label, parts)), index=forces.index, dtype=object)


def _corner(
    rows: pd.DataFrame, upper: pd.DataFrame, lower: pd.DataFrame, max_P: bool, max_M: bool, suffix: str
) -> pd.DataFrame:
    def largest(column: str) -> np.typing.NDArray[np.float64]:
        high, low = upper[column].to_numpy(), lower[column].to_numpy()
        return np.where(np.abs(high) >= np.abs(low), high, low)

    def extreme(column: str, greatest: bool) -> np.typing.NDArray[np.float64]:
        pick = np.maximum if greatest else np.minimum
        return np.asarray(pick(upper[column].to_numpy(), lower[column].to_numpy()))

    return rows.assign(
        P=extreme("P", max_P),
        M3=extreme("M3", max_M),
        V2=largest("V2"),
        V2_opposite=np.where(largest("V2") == extreme("V2", True), extreme("V2", False), extreme("V2", True)),
        V3=largest("V3"),
        T=largest("T"),
        M2=largest("M2"),
        label=rows["label"] + suffix,
        concurrent=False,
    )

"""Tells whether a table of pier forces has compression positive, against ETABS's sign."""

import re

import numpy as np
import pandas as pd

from corewall.xl_functions.etabs.member_forces.reading import MAX, MIN
from corewall.xl_functions.etabs.tables.table import Flags, mapped

REVERSED_SIGN = "the sign of P looks reversed, since gravity puts the walls in tension"
REMEDY = "P must have ETABS's sign, negative in compression"

_DEAD = re.compile(r"s?i?dl?|dlll|(super)?dead|(self)?weight|sw|gk?|grav(ity)?|cm|pp")
_WITH_DEAD = re.compile(r"r?ll?r?|live|roof|snow|qk?|cv|self|super|loads?|x|comb(o|ination)?|uls|u|c|lc")
_MOSTLY = 0.75
_NEARLY_ALL = 0.9
_NOISE = 0.05  # of the largest forces: what is left of lateral cases that cancel
_ROWS_TO_JUDGE = 8


def is_gravity(case: str) -> bool:
    """By a name such as "Dead" or "1.2D+1.6L"."""
    words = re.findall(r"[^\W\d_]+", case.casefold())
    return any(map(_DEAD.fullmatch, words)) and all(_DEAD.fullmatch(w) or _WITH_DEAD.fullmatch(w) for w in words)


def looks_reversed(forces: pd.DataFrame, load_cases: Flags) -> bool:
    """`forces` have signs: no spectra and no modes. A lateral load case says nothing of gravity."""
    shown = shown_reversed(forces)
    if shown is not None:
        return shown
    forces = forces[~load_cases] if not load_cases.all() else forces
    forces = forces[forces["P"].notna()]
    # Lateral loads act both ways, or pull one wall and push another, so what remains is gravity.
    extremes = forces.groupby("member")["P"].agg(["min", "max"]).to_numpy()
    middle = extremes.mean(axis=1)
    if np.abs(middle).sum() <= _NOISE * np.abs(extremes).max(axis=1, initial=0.0).sum() or middle.sum() <= 0:
        return False
    own_weight = _differences(forces, "location", "Bottom", "Top")
    if _positive_share(-own_weight) > _NEARLY_ALL:
        return False
    if _positive_share(own_weight) > _NEARLY_ALL:
        return True
    several = len(forces) >= _ROWS_TO_JUDGE or forces["case_id"].nunique() > 1 or forces["name"].nunique() > 1
    return several and _positive_share(middle) > _MOSTLY


def shown_reversed(forces: pd.DataFrame) -> bool | None:
    """What envelopes and gravity cases show, or None if there are none that do."""
    if _positive_share(_differences(forces, "step_type", MIN, MAX)) > _NEARLY_ALL:
        return True
    gravity = forces["P"].to_numpy()[mapped(forces["case"], is_gravity, bool)]
    return _positive_share(gravity) > _MOSTLY if np.nansum(np.abs(gravity)) else None


def _differences(forces: pd.DataFrame, column: str, first: str, second: str) -> np.typing.NDArray[np.float64]:
    """P of each row that has `first` in the column, less that of its fellow with `second`."""
    if not (forces[column].to_numpy() == first).any():
        return np.empty(0)
    keys = [key for key in ("member", "case_id", "step_type", "step", "location") if key != column]
    one, other = (forces.loc[forces[column] == value, [*keys, "P"]].drop_duplicates(keys) for value in (first, second))
    pairs = one.merge(other, on=keys)
    return np.asarray(pairs["P_x"] - pairs["P_y"], dtype=float)


def _positive_share(values: np.typing.NDArray[np.float64]) -> float:
    """By size, so that the small piers of a real model, some of which do hang, count for little."""
    total = float(np.nansum(np.abs(values)))
    return float(values[values > 0].sum()) / total if total else 0.0

"""Reads pier or spandrel forces into one frame, whatever the version of ETABS.

The frame has a row for each of ETABS's, with the columns:
  storey, name, case, case_type, step_type, step, location: text, "" where absent
  P, V2, V3, T, M2, M3: in the user's units and with ETABS's sign; NaN where unreadable
  member, case_id: numbers that are equal where the names are
  source, row: where it was read
  fault: why the row cannot be used, or ""
"""

import re
import unicodedata
from collections.abc import Sequence

import numpy as np
import pandas as pd

from corewall.core.errors import InputError
from corewall.core.units import FORCE, MOMENT, UnitSystem
from corewall.xl_functions.arguments.typed_text import name_key
from corewall.xl_functions.cells import is_blank, quote
from corewall.xl_functions.etabs.member_forces.case_names import split_extreme
from corewall.xl_functions.etabs.tables.labels import counted, label_key
from corewall.xl_functions.etabs.tables.layouts import COLUMN_KINDS, Member
from corewall.xl_functions.etabs.tables.numbers import Cells, why_unreadable
from corewall.xl_functions.etabs.tables.stated_units import StatedUnits
from corewall.xl_functions.etabs.tables.table import Table, factorized, mapped

COMPONENTS = ("P", "V2", "V3", "T", "M2", "M3")
MAX, MIN, MODE = "Max", "Min", "Mode"

_LOCATIONS = {
    "Pier": dict.fromkeys(("top", "t"), "Top") | dict.fromkeys(("bottom", "bot", "bott", "btm", "b", "base"), "Bottom"),
    "Spandrel": dict.fromkeys(("left", "l"), "Left") | dict.fromkeys(("right", "r"), "Right"),
}
_NOTHING = ("", "0", "none", "null", "nan", "na")  # as scripts and formulas write a blank
_STEP = "Step"
# One of several sets of forces that act together: "Step 3", or "Max M3" with the forces that correspond to it.
_NAMED_STEP = r"(step|stage|time)\d+|(max|min)(p|v2|v3|t|m2|m3)"
_STEP_TYPES = {
    "": "|".join(_NOTHING),
    MAX: r"(env(elope)?)?max(imum|imo)?(env(elope)?)?",
    MIN: r"(env(elope)?)?min(imum|imo)?(env(elope)?)?",
    MODE: r"(mode|modal)\d*",
    _STEP: rf"steps?|stage|multistep|{_NAMED_STEP}",
    "Step By Step": "stepbystep",
    "Time": "time(step)?",
    "Last Step": "(last|final)(step)?",
    "Single Value": "single(step|valued?)?",
}
_ROUNDING = {FORCE: 5.0, MOMENT: 5e3}  # N and N-mm: two exports of one model agree this well


def read_forces(
    tables: Sequence[Table], member: Member, units: UnitSystem, stated: StatedUnits, notes: list[str]
) -> pd.DataFrame:
    frames = [_read_table(table, member, units, stated, notes) for table in tables]
    forces = pd.concat(frames, ignore_index=True)
    storey, name, case = (_in_one_spelling(forces, column) for column in ("storey", "name", "case"))
    forces["member"] = pd.factorize(storey * (len(forces) + 1) + name)[0]
    forces["case_id"] = case
    return _without_repeats(forces, member, units, notes)


def _in_one_spelling(forces: pd.DataFrame, column: str) -> np.typing.NDArray[np.intp]:
    """Respells each name as the first of its spellings in the alphabet, so that the order of rows does not matter.
    Gives numbers that are equal where the names are."""
    codes, written = factorized(forces[column].to_numpy(dtype=object))
    chosen = {label_key(name): name for name in sorted(written, reverse=True)}
    forces[column] = pd.Series(mapped(written, lambda name: chosen.get(label_key(name), name))[codes], dtype=object)
    numbers: np.typing.NDArray[np.intp] = _identities(written)[codes]
    return numbers


def _identities(names: Cells | pd.Series) -> np.typing.NDArray[np.intp]:
    return factorized(mapped(names, label_key))[0]


def _read_table(table: Table, member: Member, units: UnitSystem, stated: StatedUnits, notes: list[str]) -> pd.DataFrame:
    table = table.named_rows(("Story", member), COMPONENTS, notes)
    cases = case_columns(table)
    case, step_type = cases["case"].to_numpy(), cases["step_type"].to_numpy()
    location = mapped(table.labels("Location"), lambda text: _LOCATIONS[member].get(name_key(text), text))
    values = {column: table.numbers(column, units, stated) for column in ("P", "V2", "M3")}
    for column in ("V3", "T", "M2"):
        given = not all(map(is_blank, table.column(column)))
        values[column] = table.numbers(column, units, stated) if given else np.zeros(len(case))
        if not given and column == "M2" and member == "Pier" and len(case):
            notes.append(f"{table.where} has no M2, so out-of-plane moments are taken as zero.")
    if overruled := [c for c in ("P", "M3") if stated.get(COLUMN_KINDS[c]) not in (None, table.unit(c, stated))]:
        own = table.unit(overruled[0], stated)
        notes.append(f"{table.where} gives its own units ({overruled[0]} in {own}), so the stated units are not used.")

    fault = np.full(len(case), "", dtype=object)
    ends = set(_LOCATIONS[member].values())
    for column, known, expected in (
        ("Step Type", mapped(step_type, lambda text: text in _STEP_TYPES, bool), "Max, Min or a single step"),
        ("Location", mapped(location, lambda text: text in ends, bool), " or ".join(sorted(ends))),
        ("Output Case", case != "", "a name"),
    ):
        cells = table.column(column)[~known]
        fault[~known] = [f"{column} is {'blank' if is_blank(c) else quote(c)}, not {expected}" for c in cells]
    for column in reversed(COMPONENTS):
        bad = np.isnan(values[column])
        fault[bad] = [why_unreadable(column, cell) for cell in table.column(column)[bad]]

    texts = {
        "storey": table.labels("Story"),
        "name": table.labels(member),
        "source": np.full(len(case), table.source, dtype=object),
        "step": _steps(table),
        "location": location,
        "fault": fault,
    }
    return cases.join(pd.DataFrame(texts, dtype=object)).assign(**values, row=table.row_numbers)


def case_columns(table: Table) -> pd.DataFrame:
    """The columns case, case_type, step_type and case_id."""
    case, step_type = table.labels("Output Case"), table.labels("Step Type")
    # An error in this column may hide a Max or a Min, so it must not read as a blank.
    step_type[(step_type == "") & ~mapped(table.column("Step Type"), is_blank, bool)] = "unreadable"
    step_type = mapped(step_type, _step_type)
    if marked := _extremes_in_names(table, set(case)):
        in_name = mapped(case, marked.__contains__, bool) & (step_type == "")
        step_type[in_name] = mapped(case[in_name], lambda name: split_extreme(name)[1].title())
        case[in_name] = mapped(case[in_name], lambda name: split_extreme(name)[0])
    texts = {"case": case, "case_type": table.labels("Case Type"), "step_type": step_type}
    return pd.DataFrame(texts, dtype=object).assign(case_id=_identities(case))


def _step_type(text: str) -> str:
    """Our name for it, or the text itself if it is none that we know."""
    key = re.sub("[\u0300-\u036f()]", "", unicodedata.normalize("NFD", name_key(text)))
    return next((name for name, pattern in _STEP_TYPES.items() if re.fullmatch(pattern, key)), text)


def _steps(table: Table) -> Cells:
    """What tells apart the rows of one case at one place. ETABS's API numbers a lone step 0."""
    number = mapped(table.column("Step Number"), lambda cell: "" if (key := label_key(cell)) in _NOTHING else key)
    named = mapped(table.labels("Step Type"), lambda text: text if re.fullmatch(_NAMED_STEP, name_key(text)) else "")
    if not named.any():
        return mapped(number, label_key) if number.any() else number
    steps: Cells = np.where(named == "", number, named + np.where(number == "", "", " ").astype(object) + number)
    return mapped(steps, label_key)


def _extremes_in_names(table: Table, cases: set[str]) -> set[str]:
    """Older versions write "ENV Max" and "ENV Min". Where the columns could have said so, those may be mere names."""
    parts = {case: split for case in cases if (split := split_extreme(case))[1]}
    keys = {(label_key(name), extreme.title()) for name, extreme in parts.values()}
    bare = not table.has("Step Type") and not table.has("Case Type")
    return {
        case
        for case, (name, extreme) in parts.items()
        if (bare and case.endswith(f" {extreme}"))
        or ({(label_key(name), MAX), (label_key(name), MIN)} <= keys and (bare or "env" in label_key(name)))
    }


def _without_repeats(forces: pd.DataFrame, member: Member, units: UnitSystem, notes: list[str]) -> pd.DataFrame:
    texts = [factorized(forces[column].to_numpy(dtype=object))[0] for column in ("step_type", "step", "location")]
    group = forces.groupby(["member", "case_id", *texts], sort=False).ngroup().to_numpy()
    if len(forces) == 0 or group.max() + 1 == len(forces):
        return forces
    fault = forces["fault"].to_numpy(dtype=object, copy=True)
    # Which of a row's copies is kept must not depend on their order.
    untyped = forces["case_type"].to_numpy() == ""
    ranked = np.lexsort((*(forces[column] for column in COMPONENTS), untyped, fault != ""))
    first = ranked[np.unique(group[ranked], return_index=True)[1]][group]
    repeated = (first != np.arange(len(forces))) & (fault == "") & (fault[first] == "")
    if not repeated.any():
        return forces
    same = repeated.copy()
    for column in COMPONENTS:
        values, kind = forces[column].to_numpy(), COLUMN_KINDS[column]
        same &= np.isclose(values, values[first], rtol=1e-6, atol=_ROUNDING[kind] / units.size(kind))
    source, row, step_type = (forces[column].to_numpy() for column in ("source", "row", "step_type"))
    for at in np.flatnonzero(repeated & ~same):
        earlier, later = source[first[at]], source[at]
        if earlier != later and step_type[at] != MODE:
            found = forces.iloc[at]
            raise InputError(
                f'{member.lower()} "{found["name"]}" at "{found["storey"]}" has other forces under "{found["case"]}" '
                f"in {earlier} (row {row[first[at]]}) and in {later} (row {row[at]}): import only one"
            )
        cause = "" if step_type[at] else ", as Max and Min do if the Step Type column is deleted"
        fault[at] = f"it repeats the case and location of row {row[first[at]]} with other forces{cause}"
    if same.any():
        notes.append(f"{member} Forces: left out {counted(int(same.sum()), 'repeated row')}.")
    return forces.assign(fault=pd.Series(fault, dtype=object)).iloc[np.flatnonzero(~same)].reset_index(drop=True)

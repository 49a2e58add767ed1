"""Reads pier or spandrel forces into one frame, whatever the version of ETABS.

The frame has a row for each of ETABS's, with the columns:
  storey, name, case, case_type, step_type, step, location: text, "" where absent
  P, V2, V3, T, M2, M3: in the user's units and with ETABS's sign; NaN where unreadable
  member, case_id: numbers that are equal where the names are
  source, row: where it was read
  fault: why the row cannot be used, or ""
"""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from corewall.core.errors import InputError
from corewall.core.units import FORCE, MOMENT, UnitSystem
from corewall.xl_functions.cells import is_blank, quote
from corewall.xl_functions.etabs.case_names import split_extreme
from corewall.xl_functions.etabs.labels import counted, label_key
from corewall.xl_functions.etabs.layouts import COLUMN_KINDS, Member
from corewall.xl_functions.etabs.numbers import Cells, why_unreadable
from corewall.xl_functions.etabs.stated_units import StatedUnits
from corewall.xl_functions.etabs.table import Table, mapped
from corewall.xl_functions.typed_text import name_key

COMPONENTS = ("P", "V2", "V3", "T", "M2", "M3")
MAX, MIN, MODE = "Max", "Min", "Mode"

_LOCATIONS = {
    "Pier": {"top": "Top", "bottom": "Bottom", "bot": "Bottom"},
    "Spandrel": {"left": "Left", "right": "Right"},
}
_STEP_TYPES = {
    "": "",
    **dict.fromkeys(("max", "maximum"), MAX),
    **dict.fromkeys(("min", "minimum"), MIN),
    "mode": MODE,
    **{name_key(name): name for name in ("Step By Step", "Step", "Time", "Last Step", "Single Value")},
}
_ROUNDING = {FORCE: 5.0, MOMENT: 5e3}  # N and N-mm: two exports of one model agree this well


def read_forces(
    tables: Sequence[Table], member: Member, units: UnitSystem, stated: StatedUnits, notes: list[str]
) -> pd.DataFrame:
    frames = [_read_table(table, member, units, stated, notes) for table in tables]
    forces = pd.concat(frames, ignore_index=True)
    storey, name, case = (_identities(forces[column]) for column in ("storey", "name", "case"))
    forces["member"] = pd.factorize(storey * (len(forces) + 1) + name)[0]
    forces["case_id"] = case
    return _without_repeats(forces, member, units, notes)


def _identities(names: Cells | pd.Series) -> np.typing.NDArray[np.intp]:
    return pd.factorize(mapped(names, label_key))[0]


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
        ("Step Type", mapped(step_type, lambda text: text in _STEP_TYPES.values(), bool), "Max, Min or a single step"),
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
        "step": mapped(table.column("Step Number"), label_key),
        "location": location,
        "fault": fault,
    }
    return cases.join(pd.DataFrame(texts, dtype=object)).assign(**values, row=table.row_numbers)


def case_columns(table: Table) -> pd.DataFrame:
    """The columns case, case_type, step_type and case_id."""
    case, step_type = table.labels("Output Case"), table.labels("Step Type")
    # An error in this column may hide a Max or a Min, so it must not read as a blank.
    step_type[(step_type == "") & ~mapped(table.column("Step Type"), is_blank, bool)] = "unreadable"
    if not table.has("Step Type") and not table.has("Case Type"):  # older versions write "ENV Max"
        step_type = mapped(case, lambda name: split_extreme(name)[1])
        case = mapped(case, lambda name: split_extreme(name)[0])
    step_type = mapped(step_type, lambda text: _STEP_TYPES.get(name_key(text), text))
    texts = {"case": case, "case_type": table.labels("Case Type"), "step_type": step_type}
    return pd.DataFrame(texts, dtype=object).assign(case_id=_identities(case))


def _without_repeats(forces: pd.DataFrame, member: Member, units: UnitSystem, notes: list[str]) -> pd.DataFrame:
    group = forces.groupby(["member", "case_id", "step_type", "step", "location"], sort=False).ngroup().to_numpy()
    first = np.unique(group, return_index=True)[1][group]
    fault = forces["fault"].to_numpy(dtype=object, copy=True)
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
        if earlier != later:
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

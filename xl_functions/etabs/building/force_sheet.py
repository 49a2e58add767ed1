"""The rows of a template's Forces sheet: a table as ETABS lays it out, cut down to what the design needs."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from corewall.core.units import UnitSystem
from corewall.xl_functions.cells import Rows
from corewall.xl_functions.etabs.member_forces.loads import find_problems, uneven_members, written_names
from corewall.xl_functions.etabs.member_forces.reading import COMPONENTS
from corewall.xl_functions.etabs.member_forces.selection import is_sign_reversed, select_rows, signed_rows
from corewall.xl_functions.etabs.tables.labels import counted, label_key
from corewall.xl_functions.etabs.tables.layouts import COLUMN_KINDS, FORCES, Member

_MOST_PROBLEMS_NAMED = 3


@dataclass(frozen=True)
class ForceSheet:
    rows: Rows = field(default_factory=list)
    cases: list[str] = field(default_factory=list)
    members: list[tuple[str, str]] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    cautions: list[str] = field(default_factory=list)
    cases_taken: list[str] = field(default_factory=list)


def force_sheet(forces: pd.DataFrame, member: Member, units: UnitSystem, cases: Sequence[str]) -> ForceSheet:
    selection, members = select_rows(forces, member, cases), written_names(forces)
    taken = forces[selection.taken]
    if taken.empty:
        return ForceSheet([], [], members, selection.notes, [f"{member} Forces: no rows are taken."])
    problems = find_problems(forces, selection)
    notes = selection.notes + uneven_members(taken, member, members)
    for number in sorted(problems)[:_MOST_PROBLEMS_NAMED]:
        notes.append(
            f'{member} "{members[number][1]}" at "{members[number][0]}" cannot be checked: {problems[number]}.'
        )
    if len(problems) > _MOST_PROBLEMS_NAMED:
        notes.append(f"{counted(len(problems), member.lower())} in all cannot be checked; the schedule says why.")
    cases_taken = [str(case) for case in taken["case"].unique() if case]
    present = set(map(label_key, cases_taken))
    own_cases = [case for case in cases if label_key(case) in present]
    if member == "Pier" and not selection.taken.all() and is_sign_reversed(taken) != selection.sign_reversed:
        taken = forces[selection.taken | signed_rows(forces)]  # the schedule needs the other cases to judge the sign
    return ForceSheet(_rows(taken, member, units), own_cases, members, notes, selection.cautions, cases_taken)


def _rows(forces: pd.DataFrame, member: Member, units: UnitSystem) -> Rows:
    texts = {
        "Story": "storey",
        member: "name",
        "Output Case": "case",
        "Case Type": "case_type",
        "Step Type": "step_type",
        "Step Number": "step",
        "Location": "location",
    }
    numbers = forces[list(COMPONENTS)].to_numpy() + 0.0  # a sheet has no minus zero
    cells = np.hstack([forces[list(texts.values())].to_numpy(dtype=object), numbers.astype(object)])
    # An unreadable cell stays unreadable, so that the schedule refuses its member until somebody mends it.
    cells[:, len(texts) :][np.isnan(numbers)] = "unreadable"
    data: Rows = cells.tolist()
    return [
        [f"TABLE:  {FORCES[member].title}", *[""] * (cells.shape[1] - 1)],
        [*texts, *COMPONENTS],
        [*[""] * len(texts), *(units.labels[COLUMN_KINDS[column]] for column in COMPONENTS)],
        *data,
    ]

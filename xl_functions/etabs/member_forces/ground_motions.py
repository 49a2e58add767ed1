"""Decides which cases of a force table are the records of a suite of ground motions."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import pandas as pd

from corewall.core.errors import InputError
from corewall.xl_functions.arguments.typed_text import name_key
from corewall.xl_functions.etabs.member_forces.reading import MAX, MIN
from corewall.xl_functions.etabs.member_forces.selection import spectrum_rows
from corewall.xl_functions.etabs.tables.labels import counted, listed, natural_order

# Of the median record's shear. A gravity ramp is run as a history too, and would lower the mean.
_TOO_WEAK, _WEAK = 0.2, 0.5
_LEAST_STEPS = 20
_NO_HISTORY = re.compile(r".*(static|staged|spec|moving|steady|psd).*")
_MCE, _LESSER_HAZARD = (re.compile(rf"(?<![a-z])({names})(?![a-z])", re.I) for names in ("MCER?", "SLE|DBE|DE"))


class Suite(NamedTuple):
    records: list[str]
    notes: list[str]
    doubts: list[str]  # why no member may pass on these


def find_suite(forces: pd.DataFrame, chosen: Sequence[str]) -> Suite:
    """`chosen` are names from `resolve_cases`. With none, the response histories are taken, nonlinear if any are."""
    named = forces[forces["case"] != ""]
    types = {str(case): name_key(kind) for case, kind in named.groupby("case")["case_type"].max().items()}
    histories = [case for case, kind in types.items() if "hist" in kind]
    records = [case for case in chosen if case in types]
    if not chosen:
        records = [case for case in histories if not types[case].startswith("lin")] or histories
    if not records:
        raise InputError(
            "no case is a response history: export a load case for each ground motion with its Case Type, or name "
            f"them as the cases to use. The cases are {listed(sorted(types, key=natural_order), most=12)}"
        )
    spectra = set(named["case"][spectrum_rows(named)]) if any(not types[case] for case in records) else set()
    if others := [case for case in records if _NO_HISTORY.fullmatch(types[case]) or case in spectra]:
        raise InputError(f"only ground motions can be the cases to use, and {listed(others)} cannot be one")
    taken = named[named["case"].isin(records)]
    peaks = taken[["V2", "V3"]].abs().groupby([taken["case"], taken["member"]]).max().max(axis=1)
    # Against each member's own median, so that a record which some members lack is judged fairly.
    medians = peaks.groupby(level=1).transform("median")
    sizes = (peaks.groupby(level=0).sum() / medians.groupby(level=0).sum()).to_dict()
    too_weak = [case for case in records if sizes[case] < _TOO_WEAK]
    records = sorted((case for case in records if case not in too_weak), key=natural_order)
    notes = [f"The suite has {counted(len(records), 'record')}: {listed(records, most=3)}."]
    if too_weak:
        notes.append(f"Left out, with too little shear to be ground motions of this suite: {listed(too_weak)}.")
    if weak := [case for case in records if sizes[case] < _WEAK]:
        notes.append(f"Under half the usual shear, so confirm that they are of the same hazard: {listed(weak)}.")
    if untold := [case for case in records if case not in histories]:
        notes.append(f"No Case Type shows these to be histories, so confirm that each is one: {listed(untold)}.")
    doubts = []
    lesser = [case for case in records if _LESSER_HAZARD.search(case) and not _MCE.search(case)]
    if lesser and any(map(_MCE.search, records)):
        names = listed(lesser, most=2)
        doubts.append(f"name the MCE records as the cases to use, since a lesser hazard lowers the mean: {names}")
    if linear := [case for case in records if types[case].startswith("lin")]:
        doubts.append(f"Appendix A needs nonlinear histories, and these are linear: {listed(linear, most=2)}")
    if no_peak := [case for case in records if not _has_peaks(taken[taken["case"] == case])]:
        doubts.append(f"export Max and Min or every step, or the peak may be missed: {listed(no_peak, most=2)}")
    return Suite(records, notes, doubts)


def _has_peaks(rows: pd.DataFrame) -> bool:
    return bool(rows["step_type"].isin((MAX, MIN)).any() or rows["step"].nunique() >= _LEAST_STEPS)
